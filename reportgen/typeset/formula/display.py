"""Formulas as a template writes them, `$…$` and `$$…$$`, set as boxes."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from reportgen.typeset.drawing import Box, overlay
from reportgen.typeset.formula.breaking import break_lines
from reportgen.typeset.formula.equalities import settle
from reportgen.typeset.formula.layout import DISPLAY, INLINE, lay_out
from reportgen.typeset.formula.notation import to_tex
from reportgen.typeset.formula.parse import parse
from reportgen.typeset.formula.tree import Row

_COLUMN_GAP = 1.5
_MOST_COLUMNS = 2
_LINE_GAP = 0.45
_LEAST_ASCENT, _LEAST_DESCENT = 0.85, 0.35  # so that lines of plain symbols are evenly spaced
_MOST_LINES_TOGETHER = 4


@dataclass(frozen=True)
class Formula:
    box: Box
    tex: str  # what is printed; formulas that share a row are separated by \qquad


@lru_cache(maxsize=4096)
def inline(source: str) -> Formula:
    row = settle(parse(source))
    return Formula(lay_out(row, INLINE), to_tex(row))


def display(source: str, width: float) -> list[Formula]:
    """The rows of a display, all of one width. A page may break between them."""
    rows = [settle(parse(formula)) for formula in _formulas(source)]
    boxes = [lay_out(row, DISPLAY) for row in rows]
    columns = 1 if "\\\\" in source else _MOST_COLUMNS
    formulas = _in_columns(rows, boxes, columns, width) or [
        formula
        for row, box in zip(rows, boxes, strict=True)
        for formula in _on_lines(row, [box] if box.width <= width else break_lines(row, width))
    ]
    widest = max(formula.box.width for formula in formulas)
    return [replace(formula, box=replace(formula.box, width=widest)) for formula in formulas]


def _formulas(source: str) -> list[str]:
    """The formulas between the separators, with semicolons and the closing punctuation."""
    *formulas, last = (part.strip() for part in re.split(r"\\and\b|\\\\", source))
    if last in ("", ".", ",", ";") and formulas:
        last = formulas.pop() + last
    return [*(formula if formula.endswith(",") else formula + ";" for formula in formulas), last]


def _in_columns(rows: list[Row], boxes: list[Box], columns: int, width: float) -> list[Formula]:
    if len(rows) < columns or columns == 1:
        return []
    widths = [max(box.width for box in boxes[column::columns]) for column in range(columns)]
    spare = width - sum(widths)
    if spare < _COLUMN_GAP * (columns - 1):
        return []
    gap = min(2 * _COLUMN_GAP, spare / (columns - 1))
    offsets = [sum(widths[:column]) + gap * column for column in range(columns)]
    formulas = []
    for start in range(0, len(rows), columns):
        cells = zip(offsets, boxes[start : start + columns], strict=False)
        tex = r" \qquad ".join(map(to_tex, rows[start : start + columns]))
        formulas.append(Formula(_with_strut(overlay((x, 0, box) for x, box in cells)), tex))
    return formulas


def _on_lines(row: Row, lines: list[Box]) -> list[Formula]:
    lines = [_with_strut(line) for line in lines]
    if len(lines) > _MOST_LINES_TOGETHER:
        return [Formula(line, "" if index else to_tex(row)) for index, line in enumerate(lines)]
    parts, y = [], lines[0].ascent
    for line in lines:
        parts.append((0.0, y - line.ascent, line))
        y -= line.height + _LINE_GAP
    return [Formula(overlay(parts), to_tex(row))]


def _with_strut(box: Box) -> Box:
    return replace(
        box, ascent=max(box.ascent, _LEAST_ASCENT), descent=max(box.descent, _LEAST_DESCENT)
    )
