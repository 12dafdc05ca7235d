"""One cell of a user's table, and what its text says."""

import math
import re
import unicodedata
from typing import Literal, NamedTuple

from reportgen.errors import InputError, quoted
from reportgen.intake.dates import hours_in_words, hours_on_a_clock, is_date
from reportgen.intake.units import known_unit
from reportgen.intake.values import to_number

# Why a cell that stands for a value cannot be trusted to give one.
Flaw = Literal["date", "formula", "error", "hidden", "thousands"]

PROSE = 0  # the row and the column of a paragraph that stands beside a document's table

_PLAIN = re.compile(r"[0-9]{1,15}([.,][0-9]{1,20})?")
_GROUPED = {
    ",": re.compile(r"[-+]?[1-9][0-9]{0,2}((,[0-9]{3}){2,}|(,[0-9]{3})+\.[0-9]+)"),
    ".": re.compile(r"[-+]?[1-9][0-9]{0,2}((\.[0-9]{3}){2,}|(\.[0-9]{3})+,[0-9]+)"),
    "'": re.compile(r"[-+]?[1-9][0-9]{0,2}('[0-9]{3})+([.,][0-9]+)?"),
}
_ERROR = re.compile(r"#+|#[A-ZА-Я/0]+[!?]?")
_EXCEL_TEXT = re.compile(r"""="(.*)"|'([-+0-9].*)""")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
_DASHES = frozenset(["", "-", "--", "---", "–", "—", "−", "‒", "―", "‑"])
_NUMERAL = r"[0-9][0-9 .,]*(?:[eE][-+]?[0-9]+)?"
_SPAN = re.compile(
    rf"""
    (?: от[ ] | from[ ] | св\.[ ]? | свыше[ ] )? [(\[]? [ ]?
    ({_NUMERAL}?) [ ]?                                        # the start
    (?: [-–—−‒‑÷…;] | -- | \.\.\.? | ,[ ] | до | to ) [ ]?
    ({_NUMERAL}?) [ ]?                                        # the end
    [)\]]? [ ]? (?P<unit> [^\W\d]\D* )?
    """,
    re.I | re.X,
)
_OPEN = re.compile(
    rf"""
    (?: >=? | ≥ | более | больше | свыше | св\. | over | more[ ]than ) [ ]? ({_NUMERAL})
    | ({_NUMERAL}) (?: \+ | и[ ](?:более|больше|выше) | [-–—][ ]?(?:∞|inf|…|\.\.\.) )
    """,
    re.I | re.X,
)
_MISTYPED = re.compile(
    r"""
    ( [^\w\s]{0,2}[ ]? | до[ ] | [OoОоЗзlI](?=\d\d) )   # a sign, or a letter for a digit: ~5, O12
    \d [\d\W]*
    ( [^\W\d] [\d\W]* ){0,2}                            # and at most two letters: 1O0
    """,
    re.X,
)
_FULL_STOP = re.compile(r"^(\d+,\d+)\.$")
_MARKED = re.compile(r"(\d[\d .,]*?) ?(\*+|[fscсц]\.?)", re.I)
_WITH_UNIT = re.compile(r"([-+0-9 .,]+?) ?([^\W\d].*)")
_LONGEST_VALUE = 80  # characters; a longer text is words, whatever it holds

_FLAWS: dict[Flaw, str] = {
    "date": "стоит дата или время суток ({text}), а нужно число. Так Excel искажает записи вроде "
    "12.5 и 1-10: задайте ячейкам числовой или текстовый формат и введите значение заново",
    "formula": "стоит формула без вычисленного значения. Откройте файл в Excel или LibreOffice "
    "и сохраните его заново",
    "error": "вместо числа стоит ошибка {text}. Исправьте ее",
    "hidden": "значение скрыто, и неясно, входит ли оно в данные",
    "thousands": "запись {text} можно понять и как дробь, и как число с разделителем тысяч",
}
_CURES: dict[Flaw, str] = {
    "hidden": "Чтобы учесть скрытые строки и столбцы, укажите --hidden take, а чтобы пропустить — "
    "--hidden skip",
    "thousands": "Укажите, чем отделена дробная часть: --decimal comma или --decimal point",
}


class Cell(NamedTuple):
    text: str  # trimmed, with single ordinary spaces
    number: float | None  # None for words, blanks, and any cell with a flaw
    row: int  # in the file, from 1
    column: int
    flaw: Flaw | None = None
    elapsed_in: str | None = None  # the unit of a duration that is shown as 1500:30

    @property
    def address(self) -> str:
        """As a spreadsheet names it: B7."""
        return "text" if self.row == PROSE else f"{letters(self.column)}{self.row}"

    @property
    def is_empty(self) -> bool:
        return not self.text and not self.flaw

    @property
    def is_blank(self) -> bool:
        """Empty, or a dash in an unused cell."""
        return self.text in _DASHES and self.flaw in (None, "hidden")

    @property
    def is_value(self) -> bool:
        """Meant as a number or an interval, however spoilt: never a heading, never skipped."""
        if self.number is not None or self.flaw not in (None, "hidden"):
            return True
        if not (text := self.text) or text.isalpha():
            return False
        return len(text) <= _LONGEST_VALUE and bool(
            _MISTYPED.fullmatch(text) or self.span or self.exceeded is not None or self.measure
        )

    @property
    def is_words(self) -> bool:
        return not self.is_blank and not self.is_value

    @property
    def span(self) -> tuple[float, float] | None:
        """The ends of an interval written as 0–100, (0; 100] or «от 0 до 100»."""
        if self.number is not None or self.flaw or len(self.text) > _LONGEST_VALUE:
            return None
        found = _SPAN.fullmatch(self.text)
        if not found or (found["unit"] and not known_unit(found["unit"])):
            return None
        start, end = to_number(found[1]), to_number(found[2])
        return None if start is None or end is None else (start, end)

    @property
    def exceeded(self) -> float | None:
        """700, from «> 700», «700+» or «более 700»."""
        found = None if self.flaw else _OPEN.fullmatch(self.text[:_LONGEST_VALUE])
        return _number((found[1] or found[2]).strip()) if found else None

    @property
    def measure(self) -> tuple[float, str] | None:
        """A number with its unit, such as «120 ч»."""
        if self.flaw or not (found := _WITH_UNIT.fullmatch(self.text[:_LONGEST_VALUE])):
            return None
        number, unit = to_number(found[1]), known_unit(found[2])
        return None if number is None or unit is None else (number, unit)

    @property
    def marked(self) -> tuple[float, str] | None:
        """A number with a mark of its outcome, such as «530*» or «530 S»."""
        if self.number is not None or not (found := _MARKED.fullmatch(self.text[:_LONGEST_VALUE])):
            return None
        return None if (number := _number(found[1])) is None else (number, found[2].lower())

    @property
    def clock_hours(self) -> float | None:
        """1500.5, from a «1500:30» or «1500 ч 30 мин» that may yet be a time of day."""
        hours = hours_on_a_clock(self.text) if self.flaw == "date" else None
        return None if hours is None else rounded_duration(hours)

    @property
    def unit(self) -> str | None:
        """The one written after a number or an interval."""
        if self.number is not None:
            return self.elapsed_in
        if self.span and (found := _SPAN.fullmatch(self.text)):
            return known_unit(found["unit"] or "")
        return measure[1] if (measure := self.measure) else None

    def refusal(self, complaint: str, cure: str = "") -> "CellError":
        """`complaint` goes on from «В ячейке B7 (строка 7)»; `cure` is a sentence after it."""
        where = f"В ячейке {self.address} (строка {self.row})"
        message = f"{'В тексте документа' if self.row == PROSE else where} {complaint}."
        return CellError(f"{message} {cure}." if cure else message, self, has_cure=bool(cure))

    def required(self, what: str = "число") -> float:
        """The number, or a refusal that says why there is none."""
        if self.number is not None:
            return self.number
        is_in_words = self.flaw == "date" and hours_in_words(self.text) is not None
        if self.flaw and not is_in_words:  # no spreadsheet turns a number into «3 ч 20 мин»
            complaint = _FLAWS[self.flaw].format(text=quoted(self.text))
            raise self.refusal(complaint, _CURES.get(self.flaw, ""))
        if self.is_blank:
            raise self.refusal(f"нет значения, а должно быть {what}")
        raise self.refusal(f"записано {quoted(self.text)}, а должно быть {what}")


class CellError(InputError):
    """Bad input that has its place in the table."""

    def __init__(self, message: str, cell: Cell, has_cure: bool = True) -> None:
        super().__init__(message, "data")
        self.cell, self.has_cure = cell, has_cure

    def __reduce__(self) -> tuple[object, ...]:
        return CellError, (str(self), self.cell, self.has_cure)


Row = tuple[Cell, ...]


def letters(column: int) -> str:
    """A column's name in a spreadsheet: A for 1, AA for 27."""
    name = ""
    while column:
        column, letter = divmod(column - 1, 26)
        name = chr(ord("A") + letter) + name
    return name


def column_of(name: str) -> int:
    """A column's number, from its letters."""
    column = 0
    for letter in name:
        column = 26 * column + ord(letter) - ord("A") + 1
    return column


def text_cell(text: str, row: int, column: int) -> Cell:
    """The cell that holds this text, with its number if it is one."""
    if _PLAIN.fullmatch(text):
        return Cell(text, float(text.replace(",", ".")), row, column)
    if text.isalpha():
        return Cell(text, None, row, column)
    text = " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())
    if not text or len(text) > _LONGEST_VALUE:
        return Cell(text, None, row, column)
    if found := _EXCEL_TEXT.fullmatch(text):
        text = found[2] or found[1]
    if (number := _number(text)) is not None:
        return Cell(text, number, row, column)
    if is_date(text):
        return Cell(text, None, row, column, "date")
    if _ERROR.fullmatch(text) and text != "#":
        return Cell(text, None, row, column, "error")
    is_formula = text.startswith("=") and text.strip("= ")
    return Cell(text, None, row, column, "formula" if is_formula else None)


def rounded_duration(length: float) -> float:
    """To four decimals or five digits, whichever is finer: 20 minutes must not print as 15 digits.

    A ten-thousandth of an hour is a third of a second.
    """
    return round(length, 4) if abs(length) >= 1 else float(f"{length:.5g}")


def thousands_mark(text: str) -> str | None:
    """The mark that can only be parting thousands here, as in 1,234.5 or 1.234.567."""
    return next((mark for mark, form in _GROUPED.items() if form.fullmatch(text)), None)


def _number(text: str) -> float | None:
    text = text.replace("’", "'")
    text = _FULL_STOP.sub(r"\1", text)
    if text.startswith("–"):
        text = "-" + text[1:]
    if mark := thousands_mark(text):
        text = text.replace(mark, "")
    if re.search(r"[0-9]{4} |[.,][0-9]{0,2} ", text):
        return None  # «2840 300» and «1,5 300» are two numbers
    number = to_number(text)
    return number if number is not None and math.isfinite(number) else None
