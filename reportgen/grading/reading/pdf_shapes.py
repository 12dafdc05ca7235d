"""Tall brackets and integrals that are drawn as shapes, and so have no text."""

from itertools import pairwise
from operator import itemgetter
from typing import Any

from reportgen.grading.reading.pdf_probe import Probe, is_outline
from reportgen.grading.reading.sheet import Box, Matrix, Piece

_HEIGHTS, _WIDTHS = (10, 90), (1.5, 14)  # points
_WIDEST = 0.5  # of the height
_NOMINAL_SIZE = 10  # until the sign is put into a row
_SQUARE_BRACKET_SEGMENTS, _MOST_SEGMENTS = 13, 150
# By whether each of the long edges is on the left.
_SQUARE: dict[tuple[bool, ...], str] = {(True, True): "[", (False, False): "]"}
# By whether the upper and the lower tip point to the right.
_CURVED = {(True, True): "(", (False, False): ")", (True, False): "∫"}


def drawn_sign(probe: Probe, path: Any, matrix: Matrix, box: Box) -> Piece | None:
    """The sign that a narrow filled outline looks like, if any."""
    width, height = box.right - box.left, box.top - box.bottom
    if not (_HEIGHTS[0] < height < _HEIGHTS[1] and _WIDTHS[0] < width < _WIDTHS[1]):
        return None
    if width > _WIDEST * height or not is_outline(path) or not probe.is_filled(path):
        return None
    if not (points := probe.points(path, matrix, _MOST_SEGMENTS)):
        return None
    middle = (box.left + box.right) / 2
    if len(points) <= _SQUARE_BRACKET_SEGMENTS:
        stem = [a[0] < middle for a, b in pairwise(points) if abs(a[1] - b[1]) > height / 2]
        text = _SQUARE.get(tuple(stem))
    else:
        (upper, _), (lower, _) = max(points, key=itemgetter(1)), min(points, key=itemgetter(1))
        text = _CURVED.get((upper > middle, lower > middle))
    if not text:
        return None
    y = (box.bottom + box.top) / 2
    return Piece(text, box.left, box.right, y, _NOMINAL_SIZE, box.bottom, box.top)
