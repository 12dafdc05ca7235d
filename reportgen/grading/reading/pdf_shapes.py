"""What the shapes on a page stand for: rules, and the signs that are drawn and have no text."""

from itertools import pairwise
from operator import itemgetter
from typing import Any

from reportgen.grading.reading.pdf_probe import THICKEST_RULE, Probe, count_segments
from reportgen.grading.reading.sheet import Box, Matrix, Piece, Radical, Sheet

Points = list[tuple[float, float]]

_RECTANGLE_POINTS, _SQUARE_BRACKET_POINTS, _ROOT_POINTS, _SIGN_POINTS = 5, 13, 20, 150
_BARE_ROOT_POINTS = 3  # Equation 3.0 draws the tick before the stroke apart
_MOST_BORDER_POINTS = 5000
# In points:
_SHORTEST_RULE = 3
_LOWEST_SIGN, _TALLEST_SIGN = 6, 90
_LOWEST_BRACKET, _NARROWEST_SIGN, _WIDEST_BRACKET = 10, 1.5, 14
_NOMINAL_SIZE = 10  # of a sign, until it is put into a row
_SLOPES = (0.02, 0.9)  # of a root's rising stroke or a fraction's slash, from the vertical
# By whether each of the long edges is on the left.
_SQUARE: dict[tuple[bool, ...], str] = {(True, True): "[", (False, False): "]"}
# By whether the upper and the lower tip point to the right.
_CURVED = {(True, True): "(", (False, False): ")", (True, False): "∫"}

_Y = itemgetter(1)


def add_rule(sheet: Sheet, box: Box) -> None:
    """Nothing is added unless the box is long and thin."""
    width, height = box.right - box.left, box.top - box.bottom
    if height <= THICKEST_RULE and width > _SHORTEST_RULE:
        sheet.horizontals.append(box)
    elif width <= THICKEST_RULE and height > _SHORTEST_RULE:
        sheet.verticals.append(box)


def add_path(sheet: Sheet, probe: Probe, path: Any, matrix: Matrix, box: Box) -> None:
    """Adds what a path stands for, if it is more than one rule."""
    width, height = box.right - box.left, box.top - box.bottom
    if width < _NARROWEST_SIGN or height < _LOWEST_SIGN:
        return
    count, is_filled = count_segments(path), probe.is_filled(path)
    if is_filled and count == _RECTANGLE_POINTS:
        return
    if is_filled and count % _RECTANGLE_POINTS == 0 and count <= _MOST_BORDER_POINTS:
        # «Print to PDF» draws many of a table's borders as one path.
        first = probe.points(path, matrix, _RECTANGLE_POINTS)
        if _is_rectangle(first):
            points = probe.points(path, matrix, count)
            for start in range(0, count, _RECTANGLE_POINTS):
                add_rule(sheet, _bounds(points[start : start + _RECTANGLE_POINTS]))
            return
    if height > _TALLEST_SIGN:
        return
    is_narrow = height > _LOWEST_BRACKET and width < min(_WIDEST_BRACKET, height / 2)
    if count > (_SIGN_POINTS if is_narrow and is_filled else _ROOT_POINTS):
        return
    points = probe.points(path, matrix, count)
    if count <= _ROOT_POINTS and (radical := _radical(points)):
        sheet.radicals.append(radical)
    elif is_narrow and is_filled and (text := _bracket(points, box)):
        y = (box.bottom + box.top) / 2
        sheet.pieces.append(Piece(text, box.left, box.right, y, _NOMINAL_SIZE, box.bottom, box.top))


def _radical(points: Points) -> Radical | None:
    """A root's sign rises steeply from its lowest point to its highest. A bar may go on."""
    if len(points) < 2:
        return None
    left, bottom, right, top = _bounds(points)
    foot = min(points, key=_Y)[0]
    tip = min(x for x, y in points if y > top - THICKEST_RULE / 2)
    if not _SLOPES[0] * (top - bottom) < tip - foot < _SLOPES[1] * (top - bottom):
        return None
    if any(x > tip + THICKEST_RULE and y < top - THICKEST_RULE for x, y in points):
        return None
    hook = Box(left, bottom, tip, top)
    if right < tip + THICKEST_RULE:
        return Radical(hook, None)
    has_tick = left < foot - 1 or len(points) == _BARE_ROOT_POINTS
    return Radical(hook, Box(tip, top, right, top)) if has_tick else None


def _bracket(points: Points, box: Box) -> str | None:
    middle, half = (box.left + box.right) / 2, (box.top - box.bottom) / 2
    if len(points) <= _SQUARE_BRACKET_POINTS:
        stem = (a[0] < middle for a, b in pairwise(points) if abs(a[1] - b[1]) > half)
        return _SQUARE.get(tuple(stem))
    upper, lower = max(points, key=_Y)[0], min(points, key=_Y)[0]
    spine = [x for x, y in points if abs(y - box.bottom - half) < half / 10]
    if spine and max(spine) - min(spine) > (box.right - box.left) / 2:
        return None  # the beak of a brace, or no sign at all
    return _CURVED.get((upper > middle, lower > middle))


def _is_rectangle(points: Points) -> bool:
    corners = {(round(x, 1), round(y, 1)) for x, y in points}
    return len(corners) == 4 and len({x for x, _ in corners}) == len({y for _, y in corners}) == 2


def _bounds(points: Points) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))
