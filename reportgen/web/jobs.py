"""What the worker processes do: all that is slow, and all that reads a user's file."""

import os
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TypeVar

import reportgen
from reportgen import Profile, ReportgenError, TitlePage, files, sets, works
from reportgen.errors import InputError, TemplateError
from reportgen.grading.annotation import annotated
from reportgen.grading.marks import Marks, submissions_of
from reportgen.grading.model import Submission
from reportgen.intake.reading import survey
from reportgen.intake.roster import read_roster
from reportgen.intake.source import Source
from reportgen.report import file_stem
from reportgen.sets.reading import read_set
from reportgen.typeset import engines
from reportgen.typeset.html import body_html
from reportgen.typeset.profile import Margins
from reportgen.typeset.templating import typeset
from reportgen.web import tables
from reportgen.web.faults import Fault
from reportgen.works.data_options import ROSTER_OPTIONS, given_choices, given_source
from reportgen.works.options import parse_options
from reportgen.works.variant_set import VariantSet

T = TypeVar("T")
Options = Mapping[str, object]

_PHONE_MARGINS = Margins(left=62, right=62)  # 325 pixels; a narrow phone's line has 332
_PHONE_FONT_SIZE = 12


@dataclass(frozen=True)
class Download:
    name: str
    content: bytes


Checked = tuple[Submission, Download | None]  # and its annotated copy


def run(job: Callable[..., T], scratch: str, profile: Profile, *arguments: object) -> T | Fault:
    """Temporary files go to `scratch`, which the server removes even if this process is killed."""
    _prepare(profile.templates)
    tempfile.tempdir = scratch
    try:
        return job(profile, *arguments)
    except ReportgenError:
        raise
    except Exception as error:
        return Fault.of(error)  # the pool would pass a raised error on with its message


@cache
def _prepare(templates: Path | None) -> None:
    # A library's warning may quote the file that it reads.
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in (sys.stdout, sys.stderr):
        os.dup2(nowhere, stream.fileno())
    # On Windows the old streams would go on treating it as a console, and fail.
    sys.stdout = sys.stderr = os.fdopen(nowhere, "w", encoding="utf-8", errors="replace")
    # Jinja chooses the folder of its compiled templates once, and it must not be a scratch one.
    typeset("web/given/base.html", {}, {}, Profile(templates=templates))


def given(profile: Profile, work: str, options: Options) -> str:
    """The task's data as a piece of HTML. Nothing is solved, so nothing can be given away."""
    kind = works.find(work)
    rest = dict(options)
    task = kind.task(kind.parsed(rest, sets.given_sets(rest.pop("set", None)).get(work)))
    return body_html(typeset(f"web/given/{work}.html", {"task": task}, {}, profile))


def table(profile: Profile, work: str, options: Options) -> tables.ShownTable:
    """How the file is read. It needs none of the task's other options."""
    kind = works.find(work)
    parsed = parse_options(kind.options, options)
    need = kind.need(parsed)
    assert need
    try:
        return tables.shown(survey(given_source(parsed), need, given_choices(parsed)), need)
    except InputError as refusal:
        return tables.ShownTable(refusal=refusal)


def report_html(profile: Profile, work: str, options: Options, title: TitlePage) -> str:
    return reportgen.render_html(reportgen.solve(work, **options), title=title, profile=profile)


def phone_html(profile: Profile, work: str, options: Options, title: TitlePage) -> str:
    """Set to a phone's line, so that formulas are broken and tables cut rather than shrunk."""
    narrow = replace(profile, margins=_PHONE_MARGINS, font_size=_PHONE_FONT_SIZE)
    try:
        return report_html(narrow, work, options, title)
    except TemplateError:  # something in it cannot be broken
        return report_html(profile, work, options, title)


def report_pdf(profile: Profile, work: str, options: Options, title: TitlePage) -> Download:
    solution = reportgen.solve(work, **options)
    content = reportgen.render_pdf(solution, title=title, profile=profile)
    return Download(f"{_stem(solution, title)}.pdf", content)


def report_docx(profile: Profile, work: str, options: Options, title: TitlePage) -> Download:
    solution = reportgen.solve(work, **options)
    content = reportgen.render_docx(solution, title=title, profile=profile)
    return Download(f"{_stem(solution, title)}.docx", content)


def _stem(solution: reportgen.Solution, title: TitlePage) -> str:
    return "-".join(filter(None, [file_stem(solution), files.safe_stem(title.student)]))


def handout(profile: Profile, work: str, part: str, variants: Sequence[VariantSet]) -> Download:
    path = Path(tempfile.gettempdir(), f"{work}-{part}.pdf")
    reportgen.write_booklet(work, part, path, set=variants, profile=profile)
    return Download(path.name, path.read_bytes())


def check(
    profile: Profile, file: tuple[str, bytes], options: Options, copy_reference: bool | None = None
) -> Sequence[Checked]:
    """With an annotated copy, unless `copy_reference` is None."""

    def copy_of(one: Submission) -> Download | None:
        if copy_reference is None or one.error:
            return None
        return Download(*annotated(one, file[1], copy_reference))

    found = submissions_of(reportgen.check([file], **options))  # type: ignore[arg-type]
    return [(one, copy_of(one)) for one in found]


def count_students(profile: Profile, roster: bytes, options: Options) -> int:
    """Raises InputError if the file is no roster."""
    return len(read_roster(replace(Source(roster), **parse_options(ROSTER_OPTIONS, options))))


def work_of_set(profile: Profile, workbook: bytes) -> str:
    """Raises InputError if the file is no sound set."""
    return read_set(workbook).variants.work


def marks_xlsx(profile: Profile, submissions: Sequence[Submission], reference: bool) -> Download:
    """The workbook is the grader's own, and always has the reference."""
    return Download("marks.xlsx", Marks(submissions).to_xlsx())


def marks_pdf(profile: Profile, submissions: Sequence[Submission], reference: bool) -> Download:
    return Download("marks.pdf", Marks(submissions).to_pdf(profile=profile, reference=reference))


def warm_up(profile: Profile) -> str:
    """Prints a report, so that the first student waits for no import. Gives the engine's notice."""
    work = works.with_variants()[0]
    report_pdf(profile, work.name, {"variant": work.variants[0]}, TitlePage())
    return engines.notice()
