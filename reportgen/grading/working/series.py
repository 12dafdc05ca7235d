"""Every row and column of numbers in a text: in tables, in lists, and in runs of equalities."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from reportgen.grading import notation
from reportgen.grading.notation import NUMBER, SYMBOL, UNIT
from reportgen.works.marking.paper import Paper, Statement, Symbol, Written
from reportgen.works.marking.series import Cell, Series, Table

_FEWEST_LISTED, _FEWEST_IN_A_RUN = 5, 4
_PARTS_APART = 200  # characters between two parts of one table, for «Продолжение таблицы»
_BLANK_LINES = 6  # characters
_RUN_GAP = 400  # characters between two equalities of one run
_ONE = re.compile(rf"≈? ?(-?{NUMBER})(?: ?{UNIT})?[.;]?")
_RANGE = re.compile(rf"[(\[]? ?({NUMBER}) ?(?:[-;÷]|\.{{2,3}}|, ) ?({NUMBER}) ?[)\]]?")
_NOTHING = re.compile(r"[-∞]?|не опр\w*\.?")
_TOTAL = re.compile(r"(?i)сумма|итого|всего|[∑Σ]:?$")
_LISTED = re.compile(r"\d+(?:[,.]\d+)?")
_LIST = re.compile(
    rf"(?<![\d,.])(?:{_LISTED.pattern}(?:[,;]\s| )){{{_FEWEST_LISTED - 1},}}{_LISTED.pattern}"
)
_SYMBOL = re.compile(rf"(?:^|(?<=[ ,(]))(?![А-Яа-я]{{3}})({SYMBOL})")
_FACTOR = re.compile(r"10\^\{?-?(\d)")  # both «f·10³» and «f, 10⁻³» head thousandths


@dataclass(frozen=True)
class _Text:
    words: str
    cell: Cell | None  # None if it is words


def read_tables(paper: Paper) -> list[Table]:
    """In the order of the text. A grid without headings is given both across and down."""
    text = paper.text
    found: list[Table] = []
    for is_table, lines in groupby(re.finditer(r"[^\n]*\n?", text), lambda line: "\t" in line[0]):
        if is_table:
            found += _of_grid([list(_texts(line)) for line in lines])
    found += _lists(text)
    found += ((run,) for run in _runs(paper.statements))
    return _with_parts_joined(sorted(filter(None, found), key=_start))


def _start(table: Table) -> int:
    return table[0].cells[0].start


def _texts(line: re.Match[str]) -> Iterator[_Text]:
    start = line.start()
    for words in line[0].rstrip("\n").split("\t"):
        end = start + len(words)
        if match := _ONE.fullmatch(words) or _RANGE.fullmatch(words):
            yield _Text(words, Cell(tuple(map(notation.number, match.groups())), start, end))
        else:
            yield _Text(words, Cell((), start, end) if _NOTHING.fullmatch(words) else None)
        start = end + 1


def _of_grid(rows: list[list[_Text]]) -> Iterator[Table]:
    if any(_TOTAL.match(text.words) for text in rows[0][-1:]):
        rows = [row[:-1] if len(row) == len(rows[0]) else row for row in rows]
    rows = [row for row in rows if not any(_TOTAL.match(text.words) for text in row[:2])]
    rows = [row for row in rows if not _numbers_the_columns(row)]
    if len(rows) > 1 and _is_of_totals(rows[-1][0], rows[-2][0]):
        rows = rows[:-1]
    across = [series for row in rows if (series := _series(row))]
    for _, alike in groupby(across, lambda series: len(series.cells)):
        yield from _cut_at_repeats(list(alike))
    is_headed_across = sum(bool(series.heading) for series in across) > len(rows) / 2
    if rows and not is_headed_across:
        width = len(rows[-1])
        columns = zip(*(row for row in rows if len(row) == width), strict=True)
        down = [series for column in columns if (series := _series(column))]
        for _, alike in groupby(down, lambda series: len(series.cells)):
            yield from _cut_at_repeats(list(alike))


def _is_of_totals(last: _Text, above: _Text) -> bool:
    """By a row's first cell: it is blank under filled ones, or has words under numbers."""
    if last.words in ("", "-"):
        return above.words not in ("", "-")
    return not last.cell and bool(above.cell and above.cell.numbers)


def _numbers_the_columns(row: Sequence[_Text]) -> bool:
    """The line «1 2 3 …» under a table's headings, as a standard asks."""
    return len(row) > 2 and all(text.words == str(n) for n, text in enumerate(row, 1))


def _series(line: Sequence[_Text]) -> Series | None:
    """Words, and then only numbers and dashes."""
    count = next((n for n, text in enumerate(line) if text.cell and text.words), len(line))
    cells = [text.cell for text in line[count:] if text.cell]
    if not any(cell.numbers for cell in cells) or count + len(cells) < len(line):
        return None
    while not line[count + len(cells) - 1].words:
        cells.pop()  # the last part of a table is padded
    heading = " ".join(text.words for text in line[:count]).strip()
    if factor := _FACTOR.search(heading):
        cells = [_scaled(cell, 10.0 ** -int(factor[1])) for cell in cells]
    return Series(heading.lower(), _symbols(heading), tuple(cells))


def _scaled(cell: Cell, scale: float) -> Cell:
    numbers = (Written(number.value * scale, number.step * scale) for number in cell.numbers)
    return replace(cell, numbers=tuple(numbers))


def _symbols(heading: str) -> tuple[Symbol, ...]:
    """Only the first: the rest are its formula, or its unit."""
    return tuple(notation.symbol(match[1]) for match in _SYMBOL.finditer(heading))[:1]


def _cut_at_repeats(lines: list[Series]) -> Iterator[Table]:
    """The parts of a long table may be stacked in one grid, or stand side by side."""
    first = lines[0].heading
    starts = [n for n, series in enumerate(lines) if not n or (first and series.heading == first)]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        yield tuple(lines[start:end])


def _with_parts_joined(tables: list[Table]) -> list[Table]:
    joined: list[Table] = []
    for table in tables:
        index = next((n for n in range(len(joined))[-3:] if _goes_on(joined[n], table)), None)
        if index is None:
            joined.append(table)
        else:
            pairs = zip(joined[index], table, strict=True)
            joined[index] = tuple(replace(a, cells=a.cells + b.cells) for a, b in pairs)
    return joined


def _goes_on(table: Table, part: Table) -> bool:
    """The same headings, with the first line's times still rising, or else directly after it."""
    if len(table) < 2 or [one.heading for one in table] != [one.heading for one in part]:
        return False
    gap, first = _start(part) - table[-1].cells[-1].end, table[0].values
    if len(first) > 1 and all(a < b for a, b in pairwise(first)):
        return gap < _PARTS_APART and part[0].values[0] > first[-1]
    return gap < len(part[0].heading) + _BLANK_LINES


def _lists(text: str) -> Iterator[Table]:
    """Lists of one length that follow one another make a table."""
    table: list[Series] = []
    end = 0
    for match in _LIST.finditer(text):
        items = _LISTED.finditer(text, *match.span())
        cells = tuple(Cell((notation.number(item[0]),), *item.span()) for item in items)
        heading = text[max(text.rfind("\n", 0, match.start() - 1) + 1, end) : match.start()]
        heading = re.split(r"[.;] ", heading)[-1].strip(" :=.;\n")
        if table and (len(cells) != len(table[0].cells) or match.start() - end > _PARTS_APART):
            yield tuple(table)
            table = []
        table.append(Series(heading.lower(), _symbols(heading), cells))
        end = match.end()
    yield tuple(table)


def _runs(statements: Sequence[Statement]) -> Iterator[Series]:
    """«F(15) = 0,01; F(20) = 0,04; …» and «q₁ = …; q₂ = …»."""
    runs: dict[tuple[str, bool, str], list[list[tuple[float, Statement]]]] = defaultdict(list)
    for statement in statements:
        if not statement.symbols or statement.bound:
            continue
        symbol = statement.symbols[0]
        if not (place := _LISTED.search(f"{symbol.argument or ''} {symbol.index}")):
            continue
        number = notation.number(place[0]).value
        kind = runs[symbol.letter, symbol.estimate, _LISTED.sub("", symbol.index)]
        last, before = kind[-1][-1] if kind else (number, statement)
        if number <= last or statement.start - before.end > _RUN_GAP:
            kind.append([])
        kind[-1].append((number, statement))
    for run in (run for kind in runs.values() for run in kind if len(run) >= _FEWEST_IN_A_RUN):
        cells = tuple(Cell((one.number,), one.start, one.end) for _, one in run)
        yield Series("", run[0][1].symbols[:1], cells)
