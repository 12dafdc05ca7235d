"""A page of a PDF as lines of text: paragraphs joined, tables by rows, the page number dropped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.grading.reading.formula_layout import fold, put_on_hats
from reportgen.grading.reading.math_fonts import with_usual_signs
from reportgen.grading.reading.root_layout import find_roots
from reportgen.grading.reading.row_layout import rows
from reportgen.grading.reading.row_text import Row
from reportgen.grading.reading.sheet import Glyph, Piece, Sheet
from reportgen.grading.reading.stroke_layout import fold_slanted, modulus_bars
from reportgen.grading.reading.table_layout import (
    TableRow,
    joined_posts,
    ruled_tables,
    touch,
    unruled_tables,
)

_MOST_RULES, _MOST_RADICALS = 3000, 200  # more make a drawing, not a table or formulas
_MARGIN_SHARE = 0.12  # of the height, where a page number may stand
_PAGE_NUMBER = re.compile(r"(?i)(стр\.?|страница|лист)?[-–— ]*\d{1,3}( из \d+)?[-–— ]*")
_WORD = re.compile("[А-Яа-я]{3}")
# PDFium gives a hyphen at the end of a line as U+0002 or U+FFFE.
_HYPHENATED = re.compile("(?<=[а-яёА-Я])[-\u00ad\u2010\x02\ufffe]$")
_GOES_ON = re.compile("[а-яё]{2}")
_UNFINISHED = re.compile(r"(?:[а-я]{2}|[<≤]|\d ?[-–—])$")
_NUMBER_FIRST = re.compile(r"\d(?![\d.]*\)? ?[А-Я]|[.)] )")  # but not a heading's or an item's
_WRAPPED_ENDING = re.compile(r"(?<=[а-я]{6}) (?=(?:ь?н?ый|ая|ое|ой|ий|[ыяйь])\b)")
_DECIMAL = re.compile(r"[-−]?\d+[,.]\d+")
_WRAPPED_NUMBER = re.compile(r"\d+ ?[,.]\d* \d+")


@dataclass
class _Line:
    y: float
    text: str
    glyphs: tuple[Glyph, ...] = ()
    size: float = 0  # none for a table's row
    left: float = 0
    right: float = 0


def page_text(sheet: Sheet) -> str:
    return _paragraphs(_page_lines(sheet))


def page_glyphs(sheet: Sheet) -> list[Glyph]:
    """The glyphs in the order of the page's text."""
    return [glyph for line in _page_lines(sheet) for glyph in line.glyphs]


def _page_lines(sheet: Sheet) -> list[_Line]:
    horizontals, verticals = sheet.horizontals, sheet.verticals
    if len(horizontals) + len(verticals) > _MOST_RULES:
        horizontals, verticals = [], []
    pieces = put_on_hats(with_usual_signs(sheet.pieces), sheet.small_shapes[:_MOST_RULES])
    verticals = joined_posts(verticals)
    bars = modulus_bars(verticals, horizontals, pieces)
    verticals = [post for post in verticals if post not in bars]
    borders = {rule for rule in horizontals if any(touch(rule, post) for post in verticals)}
    rules = [rule for rule in horizontals if rule not in borders]
    radicals = sheet.radicals if len(sheet.radicals) < _MOST_RADICALS else []
    roots = find_roots(pieces, rules, radicals)
    hooks = {root.hook for root in roots}
    pieces = fold_slanted(pieces, [hook for hook, bar in radicals if not bar and hook not in hooks])
    pieces = fold([*pieces, *bars.values()], rules, roots)
    free, ruled = ruled_tables(pieces, sorted(borders, key=lambda rule: rule.top), verticals)
    text, unruled = unruled_tables(rows(free))
    tables = (line for row in ruled + unruled for line in _table_lines(row))
    lines = sorted([*_lines(text), *tables], key=lambda line: -line.y)
    for end in (0, -1):
        if lines and _is_page_number(lines[end], sheet):
            del lines[end]
    return lines


def continued(page: str, following: str) -> str:
    """The page without its last line's end, if the sentence goes on over the leaf."""
    last, first = page[:-1].rpartition("\n")[2], following.partition("\n")[0]
    if not last or "\t" in last + first:
        return page
    if _HYPHENATED.search(last) and _GOES_ON.match(first):
        return page[:-2]
    is_cut = _GOES_ON.match(first) or (_UNFINISHED.search(last) and _NUMBER_FIRST.match(first))
    return f"{page[:-1]} " if is_cut else page


def _table_lines(row: TableRow) -> Iterator[_Line]:
    """One line, or several if rows of numbers have no rules between them."""
    cells = list(map(_cell_lines, row.cells))
    count = len(cells[0])
    is_stack = count > 1 and all(len(cell) == count for cell in cells)
    if is_stack and any(all(_DECIMAL.fullmatch(line.text) for line in cell) for cell in cells):
        parts = [[[cell[n]] for cell in cells] for n in range(count)]
    else:
        parts = [cells]
    for part in parts:
        glyphs = tuple(glyph for cell in part for line in cell for glyph in line.glyphs)
        yield _Line(row.y, "\t".join(map(_cell, part)), glyphs)


def _cell_lines(pieces: list[Piece]) -> list[_Line]:
    if len(pieces) == 1:  # most cells
        return [_Line(pieces[0].y, pieces[0].text, pieces[0].glyphs)]
    return list(_lines(rows(pieces)))


def _cell(lines: list[_Line]) -> str:
    text = lines[0].text if len(lines) == 1 else _paragraphs(lines).strip()
    if text.count("=") < 2:
        text = _WRAPPED_ENDING.sub("", re.sub(r"\s+", " ", text))
    return text.replace(" ", "") if _WRAPPED_NUMBER.fullmatch(text) else text


def _lines(found: list[Row]) -> Iterator[_Line]:
    for index, row in enumerate(found):
        text, glyphs = row.spelled()
        if _WORD.search(text) or not _is_debris(row, found[max(index - 1, 0) : index + 2]):
            right = max(piece.right for piece in row.pieces)
            yield _Line(row.y, text, glyphs, row.size, row.pieces[0].left, right)


def _is_debris(row: Row, neighbours: list[Row]) -> bool:
    """The limits of a sum, or the power of a tall bracket: as lines they would cut a formula."""
    return (
        any(
            row.size < 0.82 * other.size and abs(row.y - other.y) < 2.8 * other.size
            for other in neighbours
        )
        and sum(len(piece.text) for piece in row.pieces) < 12
    )


def _is_page_number(line: _Line, sheet: Sheet) -> bool:
    in_margin = min(line.y, sheet.height - line.y) < _MARGIN_SHARE * sheet.height
    return in_margin and bool(_PAGE_NUMBER.fullmatch(line.text))


def _paragraphs(lines: list[_Line]) -> str:
    edge = max((line.right for line in lines), default=0)
    parts = []
    for line, following in zip(lines, [*lines[1:], _Line(0, "")], strict=False):
        text, ending = line.text, "\n"
        if line.size and following.size:
            goes_on = bool(_GOES_ON.match(following.text))
            if goes_on and _HYPHENATED.search(text):
                text, ending = text[:-1], ""
            elif "\t" not in text and "\t" not in following.text:
                full = line.right > edge - 1.5 * line.size and following.left < line.left + 2
                long = line.right > edge - 7 * line.size
                cut = long and _UNFINISHED.search(text) and _NUMBER_FIRST.match(following.text)
                ending = " " if goes_on or cut or (full and _WORD.search(text)) else ending
        elif following.text and bool(line.size) != bool(following.size):
            ending = "\n\n" if following.size else ending  # a blank line ends a table
        parts.append(text + ending)
    return "".join(parts)
