"""Joining separately printed parts into one book: page numbers, bookmarks, live contents."""

import io
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem, Pdf

from reportgen.department.page_numbers import PageNumbers
from reportgen.typeset.profile import Margins

_LINK = "part:"  # the contents link to part:0, part:1, …


@dataclass(frozen=True)
class Entry:
    """A line of the contents."""

    title: str
    page: int


@dataclass(frozen=True)
class _Part:
    title: str
    pdf: bytes  # opened for one at a time: an open part takes several times its size
    page_count: int


class Binder(ExitStack):
    """With `duplex`, each part takes whole leaves, so that the next starts on a right-hand page."""

    def __init__(self, margins: Margins, duplex: bool) -> None:
        super().__init__()
        self._margins = margins
        self._duplex = duplex
        self._parts: list[_Part] = []

    def __enter__(self) -> Self:
        return self

    def add(self, pdf: bytes, title: str) -> None:
        with Pdf.open(io.BytesIO(pdf)) as opened:
            self._parts.append(_Part(title, pdf, len(opened.pages)))

    def save(self, path: Path, front_matter: Callable[[Sequence[Entry]], bytes]) -> None:
        """`front_matter` prints the cover and the contents, whose length moves every page."""
        book, front_length = None, 2
        while book is None or self._length(len(book.pages)) > front_length:
            front_length = self._length(len(book.pages)) if book else front_length
            entries = self._entries(front_length)
            book = self._open(front_matter(entries))
        bookmarks = _bookmarks(book, 0)
        unnumbered = {1, 2} if self._duplex else {1}  # the cover, and blank pages
        for entry, part in zip(entries, self._parts, strict=True):
            while len(book.pages) < entry.page - 1:
                self._add_blank_page(book)
                unnumbered.add(len(book.pages))
            with Pdf.open(io.BytesIO(part.pdf)) as opened:
                book.pages.extend(opened.pages)
                sections = _bookmarks(opened, entry.page - 1)
            mark = OutlineItem(entry.title, entry.page - 1)
            mark.children += [section for section in sections if section.title != entry.title]
            mark.is_closed = True
            bookmarks.append(mark)
        pages = list(book.pages)
        _aim_links(pages[:front_length], [pages[entry.page - 1] for entry in entries])
        PageNumbers(book, self._margins, self._duplex).stamp(
            {number: page for number, page in enumerate(pages, 1) if number not in unnumbered}
        )
        with book.open_outline() as outline:
            outline.root[:] = bookmarks
        book.Root.PageMode = Name.UseOutlines
        if self._duplex:
            book.Root.PageLayout = Name.TwoPageRight
        with path.open("wb") as file:
            streams = pikepdf.ObjectStreamMode.generate
            book.save(file, object_stream_mode=streams, deterministic_id=True)

    def _open(self, pdf: bytes) -> Pdf:
        return self.enter_context(Pdf.open(io.BytesIO(pdf)))

    def _length(self, page_count: int) -> int:
        return page_count + (page_count % 2 if self._duplex else 0)

    def _entries(self, front_length: int) -> list[Entry]:
        entries, page = [], front_length + 1
        for part in self._parts:
            entries.append(Entry(part.title, page))
            page += self._length(part.page_count)
        return entries

    @staticmethod
    def _add_blank_page(book: Pdf) -> None:
        _, _, width, height = map(float, book.pages[0].mediabox)
        book.add_blank_page(page_size=(width, height))


def _bookmarks(pdf: Pdf, offset: int) -> list[OutlineItem]:
    """A part's top-level bookmarks, for its place in the book."""
    indices = {page.obj.objgen: index for index, page in enumerate(pdf.pages)}
    return [
        OutlineItem(mark.title, offset + indices[mark.destination[0].objgen])
        for mark in pdf.open_outline().root
        if isinstance(mark.destination, Array)
    ]


def _aim_links(contents: Sequence[pikepdf.Page], targets: Sequence[pikepdf.Page]) -> None:
    for page in contents:
        for link in page.obj.get(Name.Annots, Array()).as_list():
            address = str(link.get(Name.A, Dictionary()).get(Name.URI, ""))
            if address.startswith(_LINK):
                del link[Name.A]
                link.Dest = Array([targets[int(address.removeprefix(_LINK))].obj, Name.Fit])
