"""The numbers of a table of results, each with the headings of its row and its column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from reportgen.grading import notation
from reportgen.grading.notation import NUMBER, SYMBOL, UNIT
from reportgen.works.marking.paper import Bound, Statement, Symbol, Written
from reportgen.works.marking.rules import Rule, Table, decide

_MOST_NUMBERS = 3  # under one heading; more make a series, not results
_MOST_COLUMNS, _LONGEST_HEADING = 12, 200
_VALUE = re.compile(rf"≈? ?((?:- ?)?{NUMBER})(?: ?{UNIT})?[.;]?")
_LIMIT = re.compile(
    r"(?:(?P<name>[PРp](?:\([^()]*\))?) ?)?"
    r"(?:(?P<below>[<≤]{1,2}|меньше|менее)|[>≥]{1,2}|больше|более) ?(?P<number>0[,.]\d{1,9})"
)
_SETTLED = re.compile(rf"{SYMBOL} ?[=≈]")  # a result of its own, and no heading
_MEASURE = re.compile(rf"(?:, ?| \(| \[)(?:{UNIT}|%)[)\]]?$")
# Not an operand, nor the symbol of a condition, as in «Наработка при γ = 90 %» or «за время t*».
_NAME = re.compile(
    rf"(?<![^ ,(])(?<![-+·/] )(?<!при )(?<!время )(?<!моменту )(?<!до момента )"
    rf"({SYMBOL})(?=$|[,)]| [А-Яа-я(])"
)
_DEFINED = re.compile(
    rf"""
    (?P<name> (?: [^=()]* [ ] )? (?<!при[ ]) {SYMBOL} ) [ ]? = [ ]?   # «Число связей s», or «c»
    (?! -? {NUMBER} (?: [ ]? {UNIT} )? (?: $ | [ ]?[(;,.] ) )          # not a value,
    (?= .* [A-Za-zΑ-ω] ) (?= .+ [-+·*/^(] . | √ )                      # but a formula in letters
    (?: (?![а-я]{{3}}) [^=≈;] )+
    """,
    re.X,
)
# Both «λ·10³» and «λ, 10⁻³» head thousandths; for a large quantity that is only a guess.
_FACTOR = re.compile(r",? ?[·*]? ?10\^\{?-?(\d)\}?")
_FORMULA = re.compile(
    r"""
    ^ [^=а-я]*
    (?: [·/+√∑Σ] | \)\^ | [\w)}] [ ]?-[ ]? [A-Za-z]       # an operator,
      | \b (?i:exp|ехр|ln) \( | [А-ЯA-Z]{4} \( )          # or a spreadsheet's function
    [^=]* $
    """,
    re.X,
)
_NUMBERED_FORMULA = re.compile(r"\t\(\d+(?:\.\d+)?\)\s*$")  # set with tabs, and yet no table
_TIME = re.compile(rf"t(?:\*|[_^]\{{\*\}})?(?:, ?{UNIT})?")
_OF_A_SHEET = re.compile(r"=|(?:[ABCEGH]\d{1,3}|[DF]\d\d)$")  # a formula, or a cell's address
_LEVELS = re.compile(r"(?:[А-Яа-я ]+ )?γ(?:,? ?\(?%\)?)?")  # opens a row that heads the lives
_LEVEL = re.compile(r"(?:(?:[Вв]ероятность|[Уу]ровень|[Гг]амма)(?: [γPpРр])?|γ)(?:,? ?\(?%\)?)?")
_UNIT = re.compile(UNIT)
_WORD = re.compile(r"[А-Яа-я]+\.?(?: ?\(.*)?")
_CYRILLIC_SYMBOL = re.compile(r"[ТР](?:ср|[нвсо])?\.?(?: ?\(.*)?")


@dataclass(frozen=True)
class _Cell:
    text: str
    start: int
    number: str | None
    bound: Bound = ""
    name: str = ""  # in «P < 0,01»


@dataclass(slots=True)
class _Headed:
    """What may name the number in a cell."""

    left: list[str]  # the words of its row, up to it
    above: list[str]  # its column's heading, if there is one
    in_row: int  # how many numbers its row has, after the first cell
    rows: int  # under the table's head
    paired: bool  # whether its row is names and values in turn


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
        if value := _VALUE.fullmatch(text):
            yield _Cell(text, start, value[1])
        elif limit := _LIMIT.fullmatch(text):
            bound: Bound = "below" if limit["below"] else "above"
            yield _Cell(text, start, limit["number"], bound, limit["name"] or "")
        else:
            defined = _DEFINED.fullmatch(text) if len(text) < _LONGEST_HEADING else None
            yield _Cell(defined["name"] if defined else text, start, None)
        start += len(text) + 1


def _table(rows: list[list[_Cell]]) -> Iterator[Statement]:
    head = [] if any(cell.number or _SETTLED.match(cell.text) for cell in rows[0]) else rows.pop(0)
    if not head and len(rows) > 1 and _LEVELS.fullmatch(rows[0][0].text):
        head = [replace(cell, text=f"при γ = {cell.text}") for cell in rows.pop(0)[1:]]
    if not head and sum(bool(cell.number) for cell in rows[0][1:]) > 1 and not _is_paired(rows[0]):
        return  # a series, whose first row gives the times
    has_own_columns = len({cell.text for cell in head}) > 2
    for row in rows:
        # A table without rules loses its empty corner, so headings align from the right.
        heads = dict(zip(range(len(row) - 1, -1, -1), reversed(head), strict=False))
        count = sum(bool(cell.number) for cell in row[1:])
        paired = not has_own_columns and _is_paired(row)
        condition = _condition(heads[0], row[0]) if 0 in heads else []
        for column, cell in enumerate(row):
            if not cell.number:
                continue
            near = row[max(column - _MOST_COLUMNS, 0) : column]
            left = [c.text for c in near if c.text and not c.number and not _SETTLED.match(c.text)]
            above = [heads[column].text] if column in heads else []
            if found := decide(RULES, _Headed(left, above, count, len(rows), paired)):
                headings = [text[:_LONGEST_HEADING] for text in found[0]]
                yield _statement(cell, headings + (condition if column else []), found[1])


def _condition(heading: _Cell, first: _Cell) -> list[str]:
    """The time or the level that opens a row, as one more heading of its other cells."""
    if first.number and _TIME.fullmatch(heading.text):
        return [f"при t = {first.number}"]
    return [f"при γ = {first.number}"] if first.number and _LEVEL.fullmatch(heading.text) else []


def _is_paired(row: list[_Cell]) -> bool:
    names, values = row[::2], row[1::2]
    if len(values) < 2 or not all(cell.number for cell in values):
        return False
    return all(cell.text and not cell.number for cell in names)


def _cell_after_its_own_name(cell: _Headed) -> list[str] | None:
    """Where names and values take turns in a row, a neighbour's name is not this value's."""
    return cell.left[-1:] if cell.paired else None


def _cell_of_a_named_row(cell: _Headed) -> list[str] | None:
    """A row that starts with words gives a few results, or one where the columns have no names."""
    is_result = cell.left and cell.in_row <= (_MOST_NUMBERS if cell.above else 1)
    return [*cell.left, *cell.above] if is_result else None


def _cell_of_a_short_column(cell: _Headed) -> list[str] | None:
    """A column's heading names the few numbers under it."""
    return [*cell.left, *cell.above] if cell.above and cell.rows <= _MOST_NUMBERS else None


RULES: Table[_Headed, list[str]] = (
    Rule(_cell_after_its_own_name, "T₀, ч\t35,5\tσ, ч\t9,541"),
    Rule(_cell_of_a_named_row, "Дисперсия, ч²\t91,035"),
    Rule(_cell_of_a_short_column, "T₀, ч\tσ, ч⏎35,5\t9,541"),
)


def _statement(cell: _Cell, headings: list[str], rule: str) -> Statement:
    assert cell.number
    in_percent = any(re.search(r"[,(] ?%\)?$|^%$", text) for text in headings)
    number = notation.number(cell.number + "%" * in_percent)
    if factor := _FACTOR.search(" ".join(headings)):
        scale = 10.0 ** -int(factor[1])
        number = Written(number.value * scale, number.step * scale)
        headings = [_FACTOR.sub("", text) for text in headings]
    names = (heading for heading in headings if not _FORMULA.search(_MEASURE.sub("", heading)))
    names = (name for name in names if not _OF_A_SHEET.match(name))
    symbols = tuple(symbol for name in names for symbol in _symbols(name))
    symbols += (notation.symbol(cell.name),) if cell.name else ()
    label = re.sub(r",(?!\d)", " ", " ".join(_MEASURE.sub("", text) for text in headings).lower())
    end = cell.start + len(cell.text)
    return Statement(
        number, cell.start, end, symbols, label, bound=cell.bound, plain=not factor, rule=rule
    )


def _symbols(heading: str) -> Iterator[Symbol]:
    """Those that stand apart in it, as in «Критерий χ², закон Вейбулла»; not its words."""
    for name in _NAME.findall(heading := _MEASURE.sub("", heading)):
        is_word = _WORD.fullmatch(name) and not _CYRILLIC_SYMBOL.fullmatch(name)
        if not _UNIT.fullmatch(name) and (not is_word or (name == heading and len(name) == 1)):
            yield notation.symbol(name)
