"""The numbers of a table of results, each with the headings of its row and its column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from reportgen.grading import notation
from reportgen.grading.notation import NUMBER, SYMBOL, UNIT
from reportgen.works.marking.paper import Statement, Symbol, Written

_MOST_NUMBERS = 3  # under one heading; more make a series, not results
_MOST_COLUMNS, _LONGEST_HEADING = 12, 200
_VALUE = re.compile(rf"≈? ?((?:- ?)?{NUMBER})(?: ?{UNIT})?[.;]?")
_SETTLED = re.compile(rf"{SYMBOL} ?[=≈]")  # a result of its own, and no heading
_MEASURE = re.compile(rf"(?:, ?| \(| \[)(?:{UNIT}|%)[)\]]?$")
# Not the symbol of a condition, as in «Наработка при γ = 90 %» or «за время t*».
_NAME = re.compile(rf"(?<![^ ,(])(?<!при )(?<!время )({SYMBOL})(?=$|[,)]| [А-Яа-я(])")
# Both «λ·10³» and «λ, 10⁻³» head thousandths; for a large quantity that is only a guess.
_FACTOR = re.compile(r",? ?[·*]? ?10\^\{?-?(\d)\}?")
_FORMULA = re.compile(r"^[^=а-я]*[·/+√∑Σ][^=]*$")
_NUMBERED_FORMULA = re.compile(r"\t\(\d+(?:\.\d+)?\)\s*$")  # set with tabs, and yet no table
_TIME = re.compile(rf"t(?:, ?{UNIT})?")
_CYRILLIC_SYMBOL = re.compile(r"[ТР](?:ср|[нвсо])?\.?(?: ?\(.*)?")


@dataclass(frozen=True)
class _Cell:
    text: str
    start: int
    number: str | None


def cell_statements(text: str) -> Iterator[Statement]:
    lines = re.finditer(r"[^\n]*\n?", text)
    for is_table, group in groupby(lines, key=_is_row):
        if is_table:
            yield from _table([list(_cells(line)) for line in group])


def _is_row(line: re.Match[str]) -> bool:
    return "\t" in line[0].strip(" \n") and not _NUMBERED_FORMULA.search(line[0])


def _cells(line: re.Match[str]) -> Iterator[_Cell]:
    start = line.start()
    for text in line[0].rstrip("\n").split("\t"):
        value = _VALUE.fullmatch(text)
        yield _Cell(text, start, value and value[1])
        start += len(text) + 1


def _table(rows: list[list[_Cell]]) -> Iterator[Statement]:
    head = [] if any(cell.number or _SETTLED.match(cell.text) for cell in rows[0]) else rows.pop(0)
    if not head and sum(bool(cell.number) for cell in rows[0][1:]) > 1:
        return  # a series, whose first row gives the times
    is_short = len(rows) <= _MOST_NUMBERS
    for row in rows:
        # A table without rules loses its empty corner, so headings align from the right.
        heads = dict(zip(range(len(row) - 1, -1, -1), reversed(head), strict=False))
        count = sum(bool(cell.number) for cell in row[1:])
        is_timed = bool(row[0].number and 0 in heads and _TIME.fullmatch(heads[0].text))
        for column, cell in enumerate(row):
            near = row[max(column - _MOST_COLUMNS, 0) : column]
            left = [c.text for c in near if c.text and not c.number and not _SETTLED.match(c.text)]
            above = [heads[column].text] if column in heads else []
            by_row = left and count <= (_MOST_NUMBERS if above else 1)
            if cell.number and (by_row or (above and is_short)):
                headings = [text[:_LONGEST_HEADING] for text in (*left, *above)]
                yield _statement(cell, headings + [f"при t = {row[0].number}"] * is_timed)


def _statement(cell: _Cell, headings: list[str]) -> Statement:
    assert cell.number
    in_percent = any(re.search(r"[,(] ?%\)?$|^%$", text) for text in headings)
    number = notation.number(cell.number + "%" * in_percent)
    if factor := _FACTOR.search(" ".join(headings)):
        scale = 10.0 ** -int(factor[1])
        number = Written(number.value * scale, number.step * scale)
        headings = [_FACTOR.sub("", text) for text in headings]
    names = (heading for heading in headings if not _FORMULA.search(_MEASURE.sub("", heading)))
    symbols = tuple(symbol for name in names for symbol in _symbols(name))
    label = re.sub(r",(?!\d)", " ", " ".join(_MEASURE.sub("", text) for text in headings).lower())
    end = cell.start + len(cell.text)
    return Statement(number, cell.start, end, symbols, label, plain=not factor)


def _symbols(heading: str) -> Iterator[Symbol]:
    """Those that stand apart in it, as in «Критерий χ², закон Вейбулла»; not its words."""
    for name in _NAME.findall(heading := _MEASURE.sub("", heading)):
        is_word = re.fullmatch(r"[А-Яа-я]+\.?(?: ?\(.*)?", name) and not _CYRILLIC_SYMBOL.fullmatch(
            name
        )
        if not re.fullmatch(UNIT, name) and (not is_word or (name == heading and len(name) == 1)):
            yield notation.symbol(name)
