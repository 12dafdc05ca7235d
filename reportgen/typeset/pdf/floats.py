"""Floats, which CSS lacks: a figure that does not fit moves past the text after it, as in a book.

The text fills the page, and the figure opens the next one. Short tables do the same. Figures keep
their order, and so do tables. Nothing floats past a forced break or a long table.

This takes over one function of WeasyPrint's layout, so that a report is laid out once. Like the
painter, it is used only with the versions that the tests have seen.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from math import inf
from typing import Any, NamedTuple

from weasyprint.formatting_structure.boxes import BlockBox
from weasyprint.layout import block

from reportgen.typeset.pdf.boxes import (
    bottom_margin,
    breakable,
    float_kind,
    is_forced,
    openings,
    runs_over_pages,
    weak_ties_loosened,
)
from reportgen.typeset.pdf.spacing import spread, stays_too_empty
from reportgen.typeset.tree import HEADINGS

# Gaps, as shares of the text's height. One that is no wider is left, or closed by `spread`.
_GAP_LEFT_BEFORE_TEXT = 0.15
_GAP_LEFT_BEFORE_A_HEADING = 0.22  # since a figure is better kept in its own section
_ANY_BREAK = {"break": "any", "page": None}

_weasyprints_layout = block.block_level_layout


class _Request(NamedTuple):
    """The arguments of `block_level_layout`."""

    context: Any
    box: Any
    bottom_space: float
    skip_stack: Any  # where in the box this page starts
    containing_block: Any
    page_is_empty: bool = True
    absolute_boxes: Any = None
    fixed_boxes: Any = None
    adjoining_margins: Any = None
    first_letter_style: Any = None
    first_line_style: Any = None
    discard: bool = False
    max_lines: Any = None

    def laid_out(self, **changes: Any) -> "_Result":
        return _Result(*_weasyprints_layout(*self._replace(**changes)))

    def tried(self, **changes: Any) -> "_Result":
        """Laid out with no trace left on the request, so that the result may be thrown away."""
        return self.laid_out(adjoining_margins=list(self.adjoining_margins or ()), **changes)


class _Result(NamedTuple):
    """What `block_level_layout` returns."""

    box: Any  # None if nothing of it fits
    resume_at: Any  # where in the box the next page starts; None if it has ended
    next_page: Any
    adjoining_margins: Any
    collapsing_through: bool
    max_lines: Any

    @property
    def ends_part(self) -> bool:
        return self.resume_at is None or self.next_page["break"] != "any"


@dataclass(frozen=True)
class _Backlog:
    """What a page leaves to the next."""

    floats: tuple[Any, ...] = ()
    ending: _Result | None = None  # the end of a part, which must wait until they are set


@contextmanager
def floating(font_config: Any) -> Iterator[None]:
    """Inside, the document with these fonts has floats. The caller's other documents have none."""
    floats = _Floats()

    def layout(*arguments: Any, **named: Any) -> Any:
        request = _Request(*arguments, **named)
        if request.context.font_config is not font_config or not isinstance(request.box, BlockBox):
            return _weasyprints_layout(*request)
        return floats.lay_out(request)

    block.block_level_layout = layout
    try:
        yield
    finally:
        block.block_level_layout = _weasyprints_layout


class _Floats:
    def __init__(self) -> None:
        self._backlogs: dict[int, _Backlog] = {}  # by page, as a page may be laid out again
        self._waiting: list[Any] = []  # on the page in hand
        self._stand_ins: dict[Any, Any] = {}  # the empty boxes left where floats did not fit
        self._is_at_top = False  # while the waiting floats are set, and must not move again
        self._height = 0.0  # of the page's text

    def lay_out(self, request: _Request) -> _Result:
        box = request.box
        if box.element_tag == "body" and request.containing_block.element_tag == "html":
            return self._page(request)
        if request.skip_stack or request.page_is_empty or box.element is None or self._is_at_top:
            return request.laid_out()
        # A box that WeasyPrint wraps around loose text shares its parent's element.
        kind = float_kind(box) if box.element is not request.containing_block.element else None
        is_overtaking = any(kind == float_kind(other) for other in self._waiting)
        if kind and _may_move(request):
            return self._stand_in(request) if is_overtaking else self._here_or_later(request)
        if is_overtaking or (self._waiting and self._must_wait(request)):
            return _Result(None, None, dict(_ANY_BREAK), [], False, request.max_lines)
        return request.laid_out()

    def _must_wait(self, request: _Request) -> bool:
        """Whether a block goes to the next page, to stand after the floats that wait."""
        element = request.box.element
        is_nearly_full = self._room(request, request.box) <= _GAP_LEFT_BEFORE_A_HEADING
        return runs_over_pages(element) or (element.tag in HEADINGS and is_nearly_full)

    def _room(self, request: _Request, box: Any) -> float:
        """The share of the page that is left from the box's top down."""
        return float((request.context.page_bottom - box.position_y) / self._height)

    def _here_or_later(self, request: _Request) -> _Result:
        box = request.box
        room = self._room(request, box)
        following = _siblings(request)[1]
        tied = _tied_height(request, following[0]) if following else 0
        result = request.tried(bottom_space=request.bottom_space + tied)
        text = next((one for one in following if not float_kind(one)), None)
        is_last = text is None or runs_over_pages(text.element) or is_forced(text)
        ends_section = is_last or any(one.element_tag in HEADINGS for one in openings(text))
        gap_left = _GAP_LEFT_BEFORE_A_HEADING if ends_section else _GAP_LEFT_BEFORE_TEXT
        if result.box is not None or room <= gap_left:
            return result
        if is_last and any(map(runs_over_pages, box.element)):
            # No text is left to fill the page, so a table that can run over it does.
            return request.tried(box=breakable(box))
        return self._stand_in(request)

    def _stand_in(self, request: _Request) -> _Result:
        empty = request.box.copy_with_children([])
        empty.width = empty.height = empty.margin_top = empty.margin_bottom = 0
        self._stand_ins[empty] = request.box
        self._waiting.append(request.box)
        margins = request.adjoining_margins or []
        return _Result(empty, None, dict(_ANY_BREAK), margins, True, request.max_lines)

    def _page(self, request: _Request) -> _Result:
        """The floats that wait, then as much text as fits."""
        context, top = request.context, request.box.position_y
        self._height = context.page_bottom - top
        earlier = [page for page in self._backlogs if page < context.current_page]
        backlog = self._backlogs[max(earlier)] if earlier else _Backlog()
        result = self._filled(request, backlog)
        if result.box is None:
            return result
        if not result.ends_part and stays_too_empty(result.box, top, context.page_bottom):
            with weak_ties_loosened(request.box):
                result = self._filled(request, backlog)
        # Some that were passed over may have gone to the next page with the text before them.
        left = [box for box in backlog.floats if box in self._waiting]
        left += self._taken_out(result.box)
        ends_part = result.ends_part
        self._backlogs[context.current_page] = _Backlog(tuple(left), result if ends_part else None)
        if left and ends_part:
            resume_at = result.resume_at or {len(request.box.children): None}
            result = result._replace(resume_at=resume_at, next_page=dict(_ANY_BREAK))
        if left or not ends_part:
            spread(result.box, top, context.page_bottom)
        return result

    def _filled(self, request: _Request, backlog: _Backlog) -> _Result:
        self._waiting, self._stand_ins = [], {}
        return self._under_floats(request, backlog) if backlog.floats else request.tried()

    def _under_floats(self, request: _Request, backlog: _Backlog) -> _Result:
        frame = request.box.copy_with_children(backlog.floats)
        self._is_at_top = True
        floats = request.laid_out(box=frame, skip_stack=None, adjoining_margins=[])
        self._is_at_top = False
        placed = floats.box.children
        self._waiting = list(backlog.floats[len(placed) :])
        if backlog.ending:
            ending = backlog.ending
            return floats._replace(resume_at=ending.resume_at, next_page=ending.next_page)
        body = request.box.copy()
        body.position_y = placed[-1].border_box_y() + placed[-1].border_height()
        floats = floats._replace(resume_at=request.skip_stack, next_page=dict(_ANY_BREAK))
        if self._waiting and self._room(request, body) <= _GAP_LEFT_BEFORE_A_HEADING:
            return floats  # rather than a line or two among figures
        margins = [bottom_margin(placed[-1])]
        text = request.laid_out(box=body, page_is_empty=False, adjoining_margins=margins)
        if text.box is None:
            return floats
        text.box.children = [*placed, *text.box.children]
        return text

    def _taken_out(self, box: Any) -> list[Any]:
        """Removes the stand-ins from a laid-out box, and returns their floats."""
        if not self._stand_ins:
            return []
        found = []
        for child in box.children:
            if child in self._stand_ins:
                found.append(self._stand_ins[child])
            elif isinstance(child, BlockBox):
                found += self._taken_out(child)
        box.children = [child for child in box.children if child not in self._stand_ins]
        return found


def _siblings(request: _Request) -> tuple[list[Any], list[Any]]:
    """The boxes before this one and after it."""
    boxes = list(request.containing_block.children)
    index = boxes.index(request.box) if request.box in boxes else len(boxes)
    return boxes[:index], boxes[index + 1 :]


def _may_move(request: _Request) -> bool:
    """Not from under a heading or anything else that must stay with what follows it."""
    before = _siblings(request)[0]
    return bool(before) and block.block_level_page_break(before[-1], request.box) == "auto"


def _tied_height(request: _Request, following: Any) -> float:
    """The room needed by a block that may not start a page, such as «Ответ» under a figure."""
    if block.block_level_page_break(request.box, following) != "avoid":
        return 0
    following.position_x, following.position_y = request.box.position_x, request.box.position_y
    alone = request.tried(box=following, bottom_space=-inf).box
    return float(request.box.margin_bottom + alone.margin_height()) if alone else 0
