"""The booklets of a work: its tasks, its manual, its answers and its full solutions."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from reportgen import files, sets
from reportgen.department import pieces
from reportgen.department.answers import gather
from reportgen.department.binding import Binder
from reportgen.department.formats import Pdf
from reportgen.department.handouts import manual, tasks
from reportgen.department.order import Order
from reportgen.department.outcome import Progress
from reportgen.errors import InputError, quoted
from reportgen.typeset import engines
from reportgen.typeset.document import Document
from reportgen.workers import WorkerLost

PARTS = ("tasks", "answers", "solutions", "manual")


def write(
    order: Order, part: str, path: Path, engine: str, jobs: int | None, progress: Progress | None
) -> Path:
    if part not in PARTS:
        raise InputError(f"Сборника {quoted(part)} нет. Есть: {', '.join(PARTS)}.", "part")
    files.ending(path, ".pdf")
    files.refuse_to_overwrite(path, (*order.profile.inputs, *sets.paths_of(order.selection.given)))
    files.check_writable(path)
    workers = pieces.job_count(jobs)
    if part == "solutions":
        untagged = Pdf(engines.chosen(engine), tagged=False)  # binding would break the tags
        _write_solutions(order, path, untagged, workers, progress)
    else:
        composed = {"tasks": tasks, "manual": manual, "answers": answers}[part]
        files.write_whole(path, engines.print_pdf(composed(order), engine))
    return path


def answers(order: Order) -> Document:
    own = f"{order.selection.work}/answers.html"
    return order.composed(own, "booklet/answers.html", key=gather(order.selection))


def _write_solutions(
    order: Order, path: Path, format: Pdf, jobs: int, progress: Progress | None
) -> None:
    variants = order.selection.variants
    store = pieces.Store(
        path,
        [
            pieces.Piece(
                order.selection.work,
                {"variant": variant, "set": order.selection.whole},
                order.title,
                order.profile,
                format,
                ["booklet/solution.html"],
                {"duplex": order.duplex},
            )
            for variant in variants
        ],
    )
    pdfs = {}
    with closing(pieces.made(store, jobs, progress)) as made:
        for index, outcome in made:
            if isinstance(outcome, WorkerLost):
                raise WorkerLost(
                    f"Вариант {variants[index]}. {outcome} Та же команда продолжит работу; "
                    "если не хватает памяти, уменьшите --jobs."
                )
            if not isinstance(outcome, bytes):
                raise outcome
            pdfs[index] = outcome
    with files.replacing(path) as scratch:
        _bind(order, [pdfs[index] for index in range(len(variants))], format, scratch)
    store.discard()


def _bind(order: Order, solutions: Sequence[bytes], format: Pdf, path: Path) -> None:
    with Binder(order.profile.margins, order.duplex) as binder:
        for variant, pdf in zip(order.selection.variants, solutions, strict=True):
            binder.add(pdf, f"Вариант {variant}")
        binder.add(
            format.write(order.composed("booklet/references.html")),
            "Список использованной литературы",
        )
        binder.save(
            path,
            lambda entries: format.write(order.composed("booklet/contents.html", entries=entries)),
        )
