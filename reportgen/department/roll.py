"""Who gets which report, and under what file name."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from reportgen import files, works
from reportgen.department.selection import Selection
from reportgen.errors import InputError, quoted
from reportgen.intake.roster import RosterRow
from reportgen.report import file_stem
from reportgen.typeset.profile import TitlePage
from reportgen.works.variant_set import VariantSet


@dataclass(frozen=True)
class Copy:
    stem: str  # the file's name, less its format's ending
    origin: str  # how a message names it
    options: dict[str, object]
    title: TitlePage


@dataclass(frozen=True)
class Roll:
    variants: VariantSet
    copies: list[Copy] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def of_variants(selection: Selection, title: TitlePage) -> Roll:
    width = len(str(selection.variant_count))  # so that the names sort
    copies = [
        Copy(f"{selection.work}-variant-{n:0{width}}", f"Вариант {n}", {"variant": n}, title)
        for n in selection.variants
    ]
    return Roll(selection.whole, copies)


def of_students(selection: Selection, rows: Sequence[RosterRow], title: TitlePage) -> Roll:
    roll, kind = Roll(selection.whole), works.find(selection.work)
    by_record_book = any(option.name == "record_book" for option in kind.options)
    if not by_record_book and not any(row.variant for row in rows):
        count = selection.variant_count
        roll.notes.append(
            f"В списке нет столбца «Вариант»: вариантом служит номер по списку, после {count}-го "
            "счет начинается заново."
        )
        rows = [
            replace(row, variant=str(((row.number or place) - 1) % count + 1))
            for place, row in enumerate(rows, 1)
        ]
    taken: set[str] = set()
    for row in rows:
        origin = f"Строка {row.row}, {quoted(row.student)}" if row.student else f"Строка {row.row}"
        try:
            options = _options(row, by_record_book)
            group = row.group or title.group
            page = replace(title, student=row.student, group=group, female=row.female)
            report = file_stem(selection.solved(**options))
        except InputError as error:
            roll.failures.append(f"{origin}. {str(error).replace(' (--variant)', '')}")
            continue
        stem = "_".join(filter(None, [files.safe_stem(f"{page.student} {page.group}"), report]))
        roll.copies.append(Copy(_unused_name(stem, taken), origin, options, page))
    return roll


def _options(row: RosterRow, by_record_book: bool) -> dict[str, object]:
    if row.problem:
        raise InputError(row.problem)
    given = {"variant": row.variant, "record_book": row.record_book if by_record_book else None}
    if not any(given.values()):
        raise InputError(f"Не указан {'номер зачетной книжки' if by_record_book else 'вариант'}.")
    return {name: value for name, value in given.items() if value}


def _unused_name(stem: str, taken: set[str]) -> str:
    """Windows and macOS do not tell letter cases apart."""
    name, count = stem, 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem}_{count}"
    taken.add(name.casefold())
    return name
