"""Printing one PDF on two cores: WeasyPrint in a process of its own, all else in this one.

    this process:  solve, compose   │ load matplotlib, draw │
    the other:     load WeasyPrint  │ lay the pages out     │ paint them

A command starts the other process before it imports anything heavy. Whatever goes wrong there, the
PDF is printed here instead, and any fault is then reported in the usual way.
"""

import gc
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from reportgen.workers import Pool, usable_cores

if TYPE_CHECKING:
    from reportgen.typeset.document import Document
    from reportgen.typeset.drawing import Box
    from reportgen.typeset.pdf.press import Pages

_send: Callable[..., Future[Any]] | None = None  # here, while the other process runs
_pages: "Pages | None" = None  # there, between the two steps


@contextmanager
def started() -> Iterator[None]:
    global _send
    if usable_cores() < 2:
        yield
        return
    with ThreadPoolExecutor(1) as queue, Pool(1) as pool:

        def send(function: Callable[..., Any], *arguments: object) -> Future[Any]:
            return queue.submit(lambda: pool.call(function, *arguments))

        send(_load)
        _send = send
        try:
            yield
        finally:
            _send = None


def to_pdf(document: "Document", pdfa: bool, tagged: bool) -> bytes | None:
    """None if there is no other process, or if it has failed."""
    if _send is None:
        return None
    from reportgen.typeset.pdf import markup

    html, pictures = markup.with_room_for_pictures(document)
    _send(_lay_out, html, len(pictures), pdfa, tagged)
    printed = _send(_paint, [picture.box() for picture in pictures])
    return None if printed.exception() else printed.result()


def _load() -> None:
    """Prints a scrap while there is time, as much of WeasyPrint loads only when first used."""
    from reportgen.typeset import pdf

    pdf.obstacle()
    gc.freeze()


def _lay_out(html: str, picture_count: int, pdfa: bool, tagged: bool) -> None:
    global _pages
    from reportgen.typeset.pdf import library, obstacle, press

    _pages = None
    if not obstacle() and library.knows_internals():
        _pages = press.Pages(html, picture_count, pdfa, tagged)
    gc.freeze()  # or the worker would look through the pages for garbage between the steps


def _paint(pictures: "Sequence[Box]") -> bytes | None:
    return _pages.pdf(pictures) if _pages else None
