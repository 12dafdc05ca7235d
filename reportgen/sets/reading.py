"""A set from its workbook, as a person may have edited it and any spreadsheet saved it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from reportgen import works
from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell, Row
from reportgen.intake.grid import is_package, read_grid
from reportgen.intake.source import Source, source
from reportgen.sets import layout
from reportgen.sets.layout import SetFile
from reportgen.sets.sheet import folded, read_variants
from reportgen.works.authoring import authoring_of
from reportgen.works.variant_set import VariantSet

_ORIGIN = "Такие файлы создают команда reportgen variants и страница «Кафедра»."


def read_set(value: object) -> SetFile:
    """From a path or a file's bytes."""
    try:
        file = source(value)
    except InputError as error:
        raise InputError(f"Набор вариантов (--set): {error}.", "set") from error
    called = f"Набор вариантов «{file.path}»" if file.path else "Набор вариантов"
    if not is_package(file.content):
        raise InputError(f"{called} должен быть книгой XLSX, XLS или ODS. {_ORIGIN}", "set")
    with _sheet(file, layout.ABOUT_SHEET, called) as rows:
        _check_format(_required(rows, layout.FORMAT_LABEL))
        work = _work(_required(rows, layout.WORK_LABEL))
        name = _name(_required(rows, layout.NAME_LABEL))
        seed = _labelled(rows, layout.SEED_LABEL)
    with _sheet(file, layout.VARIANTS_SHEET, called) as rows:
        tasks, notes = read_variants(rows, authoring_of(works.find(work)))
    return SetFile(VariantSet.of(work, name, tasks, file.path), seed.text if seed else "", notes)


@contextmanager
def _sheet(file: Source, name: str, called: str) -> Iterator[Sequence[Row]]:
    """The sheet's rows. A refusal made in the block is told with the sheet's name."""
    try:
        # A filter hides rows, and a variant that is hidden is still somebody's.
        yield read_grid(replace(file, sheet=name, hidden="take")).rows
    except InputError as error:
        if error.option == "sheet":
            raise InputError(f"{called}: в файле нет листа «{name}». {_ORIGIN}", "set") from error
        raise InputError(f"{called}, лист «{name}». {error}", "set") from error


def _labelled(rows: Sequence[Row], label: str) -> Cell | None:
    """The cell next to the label, if it holds anything. Further cells are the lecturer's notes."""
    cells = [cell for row in rows for cell in row if not cell.is_empty]
    labels = [cell for cell in cells if folded(cell.text) == folded(label)]
    # A name may be the same word as a label, but then it stands further right.
    labels = [cell for cell in labels if cell.column == min(one.column for one in cells)]
    for cell in labels[1:]:
        raise cell.refusal(f"строка «{label}» начинается второй раз", "Оставьте одну")
    places = {(cell.row, cell.column + 1) for cell in labels}
    return next((cell for cell in cells if (cell.row, cell.column) in places), None)


def _required(rows: Sequence[Row], label: str) -> Cell:
    if (cell := _labelled(rows, label)) is None:
        raise InputError(f"Нет строки «{label}» или в ней не указано значение.")
    return cell


def _check_format(cell: Cell) -> None:
    if cell.required() != layout.FORMAT:
        raise cell.refusal(
            f"указан формат {quoted(cell.text)}, который этой версии программы неизвестен",
            "Обновите программу",
        )


def _work(cell: Cell) -> str:
    if (name := cell.text.lower()) in works.SUMMARIES and works.find(name).variants:
        return name
    for work in works.with_variants():
        if folded(work.title) == folded(name):
            return work.name
    names = ", ".join(work.name for work in works.with_variants())
    raise cell.refusal(f"записано {quoted(cell.text)}, а должно быть одно из слов: {names}")


def _name(cell: Cell) -> str:
    if cell.flaw in ("date", "error"):
        raise cell.refusal(f"вместо названия стоит {quoted(cell.text)}", "Введите его как текст")
    try:
        return layout.set_name(cell.text)
    except InputError as error:
        raise cell.refusal("название не годится", str(error).rstrip(".")) from error
