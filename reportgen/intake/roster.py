"""A list of students, as a dean's office keeps it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.errors import InputError, quoted
from reportgen.intake import limits
from reportgen.intake.cells import Cell, Row
from reportgen.intake.grid import read_grid
from reportgen.intake.source import Source
from reportgen.intake.values import to_number
from reportgen.intake.words.headings import tidy

# The first that matches wins.
_FIELDS = {
    "variant": r"вариант|^вар\b|variant",
    "record_book": r"зач[её]?т(н|к)|зач\.|\bз/?к\b|книжк|шифр"
    r"|record|grade ?book|student (id|n[ou])",
    "group": r"^(№ |номер |учебная )?(групп[аы]|гр\.?|group)$",
    "student": r"^ф\.? ?и\.? ?о\b|фамилия.+(имя|и\.|инициал)|^(студент|обучающийся|слушатель)$"
    r"|^(student( name)?|full ?name)$",
    "surname": r"^(фамилия|surname|last ?name|family name)",
    "first_name": r"^(имя|first ?name|given name|name)$",
    "patronymic": r"^(отчество|patronymic|middle name)",
    "sex": r"^(пол|sex|gender)( \(.*\))?$",
    "number": r"^(№|#|n|no\.?|nr\.?|номер)( ?п\.?[/ ]?п\.?| по списку| по порядку)?$|^п/п$",
}
_NAME_FIELDS = ("student", "surname", "first_name", "patronymic")
_GROUP = re.compile(r"(?:\bгрупп[аые]|\bгр\.|\bgroup)[\s:№]*«?([\w./-]*\d[\w./-]*|\w+ \d+\b)", re.I)
_GROUP_CODE = re.compile(r"[^\W\d]{1,6}-?\d[\w./-]*")
# «20-1234», «АТ-596784». A group's code may look so too, but it is the same in many rows.
_CODED_BOOK = re.compile(r"\d{2}[-/]\d{4,}|[^\W\d]{1,6}-?\d{6,}")
_NAME = re.compile(r"[A-ZА-ЯЁ](?:[^\W\d]|[-'’.])*(?: (?:[^\W\d]|[-'’.])+){0,4}")
_FOOTER = re.compile(
    r"(итого|всего|total|декан|зам\.|заместитель|староста|куратор|преподаватель|методист"
    r"|секретарь|подпись|дата|зав\.|заведующий|директор|составила?)(?!\w)"
)
_TITLE = re.compile(
    r"\b(список|ведомость|журнал|факультет|кафедра|институт|университет|дисциплина|курс|семестр"
    r"|list|roster|faculty|department|university|course)\b"
)
_LISTED = re.compile(r"(?:(\d+)[.)]? ?)?(\D+?)(?:[ ,–—-]+(\d{3,}))?")
_IS_FEMALE = {
    **dict.fromkeys(("ж", "жен", "женск", "женский", "женщина", "f", "female"), True),
    **dict.fromkeys(("м", "муж", "мужск", "мужской", "мужчина", "m", "male"), False),
}
_OWN_OPTIONS = ("sheet", "encoding", "separator")
_ROWS_EXAMINED = 30
_NOT_A_NAME = "Неясно, студент ли это. Поставьте над списком заголовок «ФИО» или уберите строку."


@dataclass(frozen=True)
class RosterRow:
    row: int  # in the file, from 1
    student: str
    group: str  # empty if the list names none
    record_book: str | None
    variant: str | None
    number: int | None  # the list's own №
    problem: str | None = None  # a Russian sentence on why no report should be made from this row
    female: bool | None = None  # None unless a column says


def read_roster(source: Source) -> tuple[RosterRow, ...]:
    """Raises InputError only if the file as a whole is not a roster."""
    try:
        rows = []
        for row in _students(read_grid(source, words=True).rows):
            rows.append(row)
            if len(rows) > limits.MOST_ROSTER_ROWS:
                most = limits.spaced(limits.MOST_ROSTER_ROWS)
                raise InputError(f"В списке больше {most} строк. Разделите его на части.")
        if not rows:
            raise InputError("В списке нет ни одного студента. Проверьте, тот ли это файл.")
    except InputError as error:
        raise InputError(
            str(error), error.option if error.option in _OWN_OPTIONS else "roster"
        ) from error
    return tuple(_with_repeats_marked(rows))


def _students(grid: Sequence[Row]) -> Iterator[RosterRow]:
    has_headings = any(map(_headings, grid[:_ROWS_EXAMINED]))
    if not has_headings and len(grid[0]) == 1:
        grid = tuple(map(_split_line, grid[: 2 * limits.MOST_ROSTER_ROWS]))
    columns = {} if has_headings else _guessed_columns(grid)
    group, is_listing = "", has_headings
    for row in grid:
        texts = [cell.text for cell in row if not cell.is_blank]
        if headings := _headings(row):
            columns = headings
            continue
        cells = {field: row[at] for field, at in columns.items() if not row[at].is_blank}
        if named := _group_named(cells, texts):
            group = named
        elif _holds_student(cells, texts):
            student = _student(row[0].row, cells, group)
            if not (has_headings or _is_plain_student(cells)):
                is_title = not is_listing and (
                    "number" in columns or not _NAME.fullmatch(student.student.title())
                )
                if is_title or _TITLE.search(tidy(student.student)):
                    continue
                student = replace(student, problem=_NOT_A_NAME)
            group, is_listing = student.group, True  # a merged cell names the group once
            yield student


def _group_named(cells: dict[str, Cell], texts: list[str]) -> str | None:
    """By a line of its own, not by a remark beside a student."""
    if len(texts) == 1 and _GROUP_CODE.fullmatch(texts[0]):
        return texts[0]
    name = cells.get("student") or cells.get("surname")
    if (
        name
        and _NAME.fullmatch(name.text)
        and not re.search(r"\b(групп|гр\.|group)", tidy(name.text))
    ):
        return None
    named = _GROUP.search(" ".join(texts))
    return named[1].rstrip(".") if named else None


def _is_plain_student(cells: dict[str, Cell]) -> bool:
    """In a list without headings, where a title or a signature may stand in the same column."""
    if any(cell.is_value for cell in cells.values()):
        return True
    name = cells["student"].text if "student" in cells else ""
    return _is_full_name(name) and not _TITLE.search(tidy(name))


def _headings(row: Row) -> dict[str, int]:
    columns: dict[str, int] = {}
    repeated = None
    for index, cell in enumerate(row):
        text = tidy(cell.text)
        field = _field(cell)
        if field in columns and field != "number":
            repeated = cell
        elif field and not re.search(r"^\S+ \d+$" if field == "variant" else r"\d", text):
            columns.setdefault(field, index)
    if "first_name" in columns and not {"student", "surname"} & columns.keys():
        columns["student"] = columns.pop("first_name")
    if not {"student", "surname"} & columns.keys():
        return {}
    others = [cell for cell in row if not cell.is_blank and not _field(cell)]
    if len(columns) == 1 < len(others) and all(_is_full_name(cell.text) for cell in others):
        raise others[0].refusal("в строке заголовков стоит имя. Запишите студентов в столбец")
    if repeated:
        raise repeated.refusal(
            f"заголовок {quoted(repeated.text)} повторяет по смыслу другой. Оставьте один столбец"
        )
    if "student" in columns:
        return {field: at for field, at in columns.items() if field not in _NAME_FIELDS[1:]}
    return columns


def _field(heading: Cell) -> str | None:
    text = tidy(heading.text)
    return next((name for name, form in _FIELDS.items() if re.search(form, text)), None)


def _split_line(row: Row) -> Row:
    """«1. Иванов И. И. 596784» as three cells."""
    cell = row[0]
    found = _LISTED.fullmatch(cell.text[:200])
    is_student = found and _NAME.fullmatch(found[2]) and not _GROUP.search(cell.text)
    parts = found.groups("") if found and is_student else ("", cell.text, "")
    return tuple(cell._replace(text=t, number=float(t) if t.isdecimal() else None) for t in parts)


def _guessed_columns(grid: Sequence[Row]) -> dict[str, int]:
    """With no headings, only what cannot be taken for anything else."""
    rows = [row for row in grid[:200] if any(_is_full_name(cell.text) for cell in row)]
    columns: dict[str, int] = {}
    for index, line in enumerate(zip(*rows, strict=True)):
        cells = [cell for cell in line if not cell.is_blank]
        kinds = {
            "student": sum(_is_full_name(cell.text) for cell in cells),
            "number": sum(cell.number == at for at, cell in enumerate(cells, 1) if not columns),
            "record_book": sum(cell.text.isdigit() and len(cell.text) > 3 for cell in cells)
            + len({cell.text for cell in cells if _CODED_BOOK.fullmatch(cell.text)}),
            "group": sum(bool(_GROUP_CODE.fullmatch(cell.text)) for cell in cells),
        }
        field = max(kinds, key=kinds.__getitem__)
        if cells and (2 * kinds[field] <= len(cells) or field in columns):
            raise cells[0].refusal(
                "начинается столбец без заголовка, и неясно, что в нем. Озаглавьте столбцы: "
                "«ФИО», «Группа», «№ зачетной книжки», «Вариант»"
            )
        if cells:
            columns[field] = index
    if "student" not in columns:
        raise InputError("В списке не найден столбец с фамилиями. Озаглавьте его «ФИО».")
    return columns


def _is_full_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text)) and " " in text and text.split()[1][0].isupper()


def _holds_student(cells: dict[str, Cell], texts: list[str]) -> bool:
    if not cells.keys() - {"number", "group", "sex"}:
        return False  # a spare numbered line, or a signature at the side
    is_form_row = len(texts) > 1 and texts == [str(n) for n in range(1, len(texts) + 1)]
    return not is_form_row and not _FOOTER.match(tidy(texts[0]))


def _student(row: int, cells: dict[str, Cell], group: str) -> RosterRow:
    names = [cells[field] for field in _NAME_FIELDS if field in cells]
    book, variant, number = (cells.get(field) for field in ("record_book", "variant", "number"))
    place = number and (number.number or to_number(number.text.rstrip(")")))
    return RosterRow(
        row,
        " ".join(cell.text for cell in names),
        cells["group"].text if "group" in cells else group,
        book and _record_book(book),
        variant and _digits(variant),
        int(place) if place and place.is_integer() and 0 < place < 10_000 else None,
        next(_problems(cells, names), None),
        _IS_FEMALE.get(tidy(cells["sex"].text).rstrip(".")) if "sex" in cells else None,
    )


def _digits(cell: Cell) -> str:
    """596784 from «596784,0», «596 784» and «№ 596784»; zeros in front are kept."""
    found = re.fullmatch(r"(?:№ ?)?([0-9][0-9 ]*)(?:[.,]0{1,2})?", cell.text)
    return found[1].replace(" ", "") if found else cell.text


def _record_book(cell: Cell) -> str:
    # Excel drops zeros in front. A variant needs three digits, and those before them do not count.
    return text.zfill(3) if (text := _digits(cell)).isdigit() else text


def _problems(cells: dict[str, Cell], names: list[Cell]) -> Iterator[str]:
    if not {"student", "surname"} & cells.keys():
        yield "Не указана фамилия студента."
    if any(cell.flaw == "hidden" for cell in names):
        yield "Строка скрыта. Отобразите или удалите ее."
    for field, cell in cells.items():
        where = f"В ячейке {cell.address}"
        if cell.flaw == "formula" and not cell.text:
            yield f"{where} формула без вычисленного значения. Сохраните файл в Excel заново."
        elif cell.flaw == "error" and field not in ("number", "sex"):
            yield f"{where} стоит ошибка {quoted(cell.text)}."
        elif cell.flaw == "date" and field in ("record_book", "variant"):
            yield f"{where} вместо номера стоит дата {quoted(cell.text)}. Введите номер как текст."
        elif field == "record_book" and re.fullmatch(r"[\d.,]+[eE][-+]?\d+", cell.text):
            yield (
                f"{where} номер зачетной книжки округлен до {quoted(cell.text)}, и его последние "
                "цифры потеряны. Введите номер как текст."
            )
        elif field in _NAME_FIELDS and not any(map(str.isalpha, cell.text)):
            yield f"{where} вместо имени стоит {quoted(cell.text)}."


def _with_repeats_marked(rows: list[RosterRow]) -> Iterator[RosterRow]:
    owners: dict[str, RosterRow] = {}
    for row in rows:
        if row.record_book and not row.problem:
            owner = owners.setdefault(row.record_book, row)
            if owner is not row:
                problem = (
                    f"Зачетная книжка {quoted(row.record_book)} уже указана в строке {owner.row}."
                )
                row = replace(row, problem=problem)
        yield row
