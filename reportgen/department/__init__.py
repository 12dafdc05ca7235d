"""For the department: booklets, a whole group's reports, the answer key.

These functions are public. Each loads its machinery only when it is called.
"""

import os
from collections.abc import Iterable
from pathlib import Path

from reportgen.department.outcome import Batch, Progress
from reportgen.typeset.profile import Profile, TitlePage

Variants = str | Iterable[int] | None
AnyPath = str | os.PathLike[str]


def write_booklet(
    work: str,
    part: str,
    path: AnyPath,
    *,
    variants: Variants = None,
    duplex: bool = False,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Path:
    """`part` is "tasks", "manual", "answers" or "solutions".

    `variants` is numbers, or text: "1-20,35".
    """
    from reportgen.department import booklet, selection
    from reportgen.department.order import Order

    order = Order(
        selection.select(work, variants), duplex, title or TitlePage(), profile or Profile()
    )
    return booklet.write(order, part, Path(path), jobs, progress)


def write_batch(
    work: str,
    folder: AnyPath,
    *,
    variants: Variants = None,
    roster: AnyPath | bytes | None = None,
    sheet: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    format: str = "pdf",
    pdfa: bool = False,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Batch:
    """A report per variant, or per student of a roster. A bad row does not stop the others.

    `format` is "pdf" or "docx". With `pdfa`, the PDFs are PDF/A.
    """
    from reportgen.department import batch, formats

    saved = {"separator": separator, "encoding": encoding}
    plan = batch.plan(work, variants, roster, sheet, title or TitlePage(), **saved)
    chosen = formats.chosen_format(format, pdfa)
    return batch.write(plan, Path(folder), chosen, profile or Profile(), jobs, progress)


def write_key(work: str, path: AnyPath, *, variants: Variants = None) -> Path:
    """All answers and their tolerances as an XLSX workbook."""
    from reportgen.department import key, selection

    return key.write(selection.select(work, variants), Path(path))
