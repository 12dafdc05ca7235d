"""For the department: booklets, a whole group's reports, the answer key, its own variants.

These functions are public. Each loads its machinery only when it is called.
"""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from reportgen.department.outcome import Batch, Progress
from reportgen.typeset.profile import Profile, TitlePage
from reportgen.works.variant_set import VariantSet

Variants = str | Iterable[int] | None
AnyPath = str | os.PathLike[str]
SetFile = AnyPath | bytes | VariantSet
SetFiles = SetFile | Sequence[SetFile] | None  # several, if they are of different works


def write_booklet(
    work: str,
    part: str,
    path: AnyPath,
    *,
    variants: Variants = None,
    set: SetFiles = None,
    duplex: bool = False,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    engine: str = "auto",
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Path:
    """`part` is "tasks", "manual", "answers" or "solutions".

    `variants` is numbers, or text: "1-20,35".
    """
    from reportgen.department import booklet, selection
    from reportgen.department.order import Order

    order = Order(
        selection.select(work, variants, set), duplex, title or TitlePage(), profile or Profile()
    )
    return booklet.write(order, part, Path(path), engine, jobs, progress)


def write_batch(
    work: str,
    folder: AnyPath,
    *,
    variants: Variants = None,
    set: SetFiles = None,
    roster: AnyPath | bytes | None = None,
    sheet: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    format: str = "pdf",
    pdfa: bool = False,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    engine: str = "auto",
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Batch:
    """A report per variant, or per student of a roster. A bad row does not stop the others.

    `format` is "pdf" or "docx". With `pdfa`, the PDFs are PDF/A.
    """
    from reportgen.department import batch, formats

    saved = {"separator": separator, "encoding": encoding}
    plan = batch.plan(work, variants, roster, sheet, title or TitlePage(), set, **saved)
    chosen = formats.chosen_format(format, pdfa, engine)
    return batch.write(plan, Path(folder), chosen, profile or Profile(), jobs, progress)


def write_key(work: str, path: AnyPath, *, variants: Variants = None, set: SetFiles = None) -> Path:
    """All answers and their tolerances as an XLSX workbook."""
    from reportgen.department import key, selection

    return key.write(selection.select(work, variants, set), Path(path))


def write_variants(
    work: str,
    path: AnyPath,
    *,
    seed: int | str | None = None,
    count: int | None = None,
    name: str | None = None,
    set: AnyPath | bytes | None = None,
) -> Path:
    """Write a set of variants as an XLSX workbook, with a sheet on what is awkward in each.

    It is the built-in set; or with `seed` a fresh one of `count` variants; or an edited `set`.
    """
    from reportgen.department import own_sets

    own_sets.write(work, Path(path), seed=seed, count=count, name=name, set=set)
    return Path(path)
