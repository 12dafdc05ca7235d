"""Tall brackets and integrals that are drawn as shapes, and so have no text."""

import ctypes
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from pypdfium2 import raw

from reportgen.grading.reading.sheet import Box, Matrix, Piece

_HEIGHTS, _WIDTHS = (10, 90), (1.5, 14)  # points
_WIDEST = 0.5  # of the height
_RECTANGLE_SEGMENTS, _SQUARE_BRACKET_SEGMENTS, _MOST_SEGMENTS = 5, 13, 150
# By whether each of the long edges is on the left.
_SQUARE: dict[tuple[bool, ...], str] = {(True, True): "[", (False, False): "]"}
# By whether the upper and the lower tip point to the right.
_CURVED = {(True, True): "(", (False, False): ")", (True, False): "∫"}


def drawn_sign(path: Any, box: Box, placement: Callable[[], Matrix]) -> Piece | None:
    """The sign that a narrow filled outline looks like, if any."""
    width, height = box.right - box.left, box.top - box.bottom
    if not (_HEIGHTS[0] < height < _HEIGHTS[1] and _WIDTHS[0] < width < _WIDTHS[1]):
        return None
    count = raw.FPDFPath_CountSegments(path)
    if width > _WIDEST * height or not _RECTANGLE_SEGMENTS < count < _MOST_SEGMENTS:
        return None
    filling, stroked = ctypes.c_int(), ctypes.c_int()
    if not raw.FPDFPath_GetDrawMode(path, filling, stroked) or not filling.value:
        return None
    points = _points(path, count, placement())
    middle = (box.left + box.right) / 2
    if count <= _SQUARE_BRACKET_SEGMENTS:
        stem = [a[1] < middle for a, b in pairwise(points) if abs(a[0] - b[0]) > height / 2]
        text = _SQUARE.get(tuple(stem))
    else:
        text = _CURVED.get((max(points)[1] > middle, min(points)[1] > middle))
    if not text:
        return None
    return Piece(text, box.left, box.right, (box.bottom + box.top) / 2, 10, box.bottom, box.top)


def _points(path: Any, count: int, matrix: Matrix) -> list[tuple[float, float]]:
    """As (y, x), so that the highest is the greatest."""
    a, b, c, d, e, f = matrix
    x, y = ctypes.c_float(), ctypes.c_float()
    points = []
    for index in range(count):
        raw.FPDFPathSegment_GetPoint(raw.FPDFPath_GetPathSegment(path, index), x, y)
        points.append((b * x.value + d * y.value + f, a * x.value + c * y.value + e))
    return points
