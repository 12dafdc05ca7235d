"""Opening up a page that would end too early, with a little more air at its joints.

Floats fill most gaps. One remains where a heading, its first lines and their formula go to the next
page together.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from weasyprint.formatting_structure.boxes import LineBox, TableRowBox

from reportgen.typeset.pdf.boxes import has_class
from reportgen.typeset.tree import HEADINGS

# Of the text's height.
_A_FIFTH = 0.19  # a little under, as a last line's box reaches lower than its ink
_WIDEST_GAP = 0.17  # that `spread` leaves
_MOST_PER_SHARE = 0.021  # 5.4 mm on the usual page
# Each joint's share of the air.
_BEFORE_HEADING, _BESIDE_FIGURE_OR_TABLE, _BESIDE_FORMULA, _ELSEWHERE = 2.5, 2, 1, 0.25


def spread(body: Any, top: float, bottom: float) -> None:
    """`body` is a page's laid-out text, which may take the room from `top` to `bottom`."""
    blocks, shares = _joints(body)
    if not any(shares):
        return
    height = bottom - top
    excess = bottom - _end(blocks[-1]) - _WIDEST_GAP * height
    step, shift = min(excess / sum(shares), _MOST_PER_SHARE * height), 0.0
    if step > 0:
        for box, share in zip(blocks[1:], shares, strict=True):
            shift += share * step
            box.translate(dy=shift)


def stays_too_empty(body: Any, top: float, bottom: float) -> bool:
    """Whether even `spread` would leave more than a fifth of the page."""
    blocks, shares = _joints(body)
    most_air = _MOST_PER_SHARE * sum(shares)
    return bool(blocks) and (bottom - _end(blocks[-1])) / (bottom - top) - most_air > _A_FIFTH


def _joints(body: Any) -> tuple[list[Any], list[float]]:
    """A page's blocks, and the share of the air between each two."""
    blocks = list(_blocks(body))
    return blocks, [_share(upper, lower) for upper, lower in pairwise(blocks)]


def _blocks(box: Any) -> Iterator[Any]:
    for child in box.children:
        if child.element_tag == "section" and child.element is not box.element:
            yield from _blocks(child)
        elif child.is_in_normal_flow():
            yield child


def _share(upper: Any, lower: Any) -> float:
    if upper.element_tag in HEADINGS:
        return 0
    if lower.element_tag in HEADINGS:
        return _BEFORE_HEADING
    return max(_share_beside(upper), _share_beside(lower))


def _share_beside(box: Any) -> float:
    if has_class(box.element, "formulas"):
        return _BESIDE_FORMULA
    if box.element_tag == "figure" or has_class(box.element, "fitted"):
        return _BESIDE_FIGURE_OR_TABLE
    return _ELSEWHERE


def _end(box: Any) -> float:
    """A box that goes on overleaf is stretched to the page's foot, so ask its last line or row."""
    inside = [child for child in box.children if child.is_in_normal_flow()]
    if inside and not isinstance(box, LineBox | TableRowBox):
        return _end(inside[-1])
    return float(box.border_box_y() + box.border_height())
