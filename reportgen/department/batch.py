"""A folder of reports: one per variant, or one per student of a roster."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from reportgen import files
from reportgen.department import pieces, roll
from reportgen.department.formats import Format
from reportgen.department.outcome import Batch, Progress
from reportgen.department.selection import select
from reportgen.errors import InputError, ReportgenError, SetupError, TemplateError
from reportgen.intake.roster import read_roster
from reportgen.intake.source import source
from reportgen.typeset.profile import Profile, TitlePage
from reportgen.works.data_options import ROSTER_OPTIONS
from reportgen.works.options import parse_options


def plan(
    work: str,
    variants: str | Iterable[int] | None,
    roster: object,
    sheet: str | None,
    title: TitlePage,
    set: object = None,
    **saved: str | None,
) -> roll.Roll:
    """`saved` holds the other options that say how the roster is saved."""
    selection, said = (
        select(work, variants, set),
        parse_options(ROSTER_OPTIONS, {"sheet": sheet, **saved}),
    )
    if roster is None:
        if name := next(iter(said), None):
            raise InputError(
                f"Параметр --{name} указывают только вместе со списком (--roster).", name
            )
        return roll.of_variants(selection, title)
    if variants is not None:
        raise InputError("Укажите что-то одно: --roster или --variants.", "variants")
    try:
        file = source(roster)
    except InputError as error:
        raise InputError(f"Список группы (--roster): {error}.", "roster") from error
    return roll.of_students(selection, read_roster(replace(file, **said)), title)


def write(
    planned: roll.Roll,
    folder: Path,
    format: Format,
    profile: Profile,
    jobs: int | None,
    progress: Progress | None,
) -> Batch:
    workers = pieces.job_count(jobs)
    copies, failures = planned.copies, list(planned.failures)
    work, of_set = planned.variants.work, {"set": planned.variants}
    files.make_folder(folder)
    store = pieces.Store(
        folder / work,
        [pieces.Piece(work, copy.options | of_set, copy.title, profile, format) for copy in copies],
    )
    written = {}
    with closing(pieces.made(store, workers, progress)) as made:
        for index, outcome in made:
            if isinstance(outcome, SetupError | TemplateError):
                raise outcome  # no other row would fare better
            try:
                if not isinstance(outcome, bytes):
                    raise outcome
                path = folder / f"{copies[index].stem}{format.ending}"
                files.write_whole(path, outcome)
                written[index] = path
            except ReportgenError as error:
                failures.append(f"{copies[index].origin}. {error}")
    if len(written) == len(copies):
        store.discard()
    paths = tuple(written[index] for index in sorted(written))
    return Batch(paths, tuple(failures), tuple(planned.notes))
