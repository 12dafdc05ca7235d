"""A list of contents for a browser, whose CSS has neither `leader()` nor `target-counter()`.

The document is printed once to learn its headings' pages, and again with their numbers. These stand
outside the flow of the text, so the second printing moves nothing.
"""

from collections.abc import Iterable, Iterator, Mapping
from urllib.parse import unquote

from reportgen.typeset.browser.finishing import opened
from reportgen.typeset.document import Document
from reportgen.typeset.fonts import text_width
from reportgen.typeset.tree import Element, Node, walk

_DOTS = "." * 250  # enough for a whole line of small type
# The dots fill what an entry has left of its last line. z-index keeps the order of reading.
# An entry that is not in a paragraph has one line. It may stand in columns, which a browser does
# not balance if they hold positioned boxes.
_LEADERS = """
.contents a::after {
  margin-left: .15em; height: 1lh; overflow: hidden;
  white-space: normal; overflow-wrap: anywhere; text-align: right;
}
.contents p { position: relative; z-index: 0; padding-right: 2.2em; }
.contents p a::before { position: absolute; z-index: 1; right: 0; bottom: 0; }
.contents p a::after {
  position: absolute; bottom: 0; width: -webkit-fill-available; margin-right: var(--page-width);
}
.contents > a { display: flex; }
.contents > a::before { order: 1; }
.contents > a::after { flex: 1; }
"""


def entries(document: Document) -> dict[str, str]:
    """The page of each entry, by its link's address. It is empty unless the template states it."""
    lists = (
        element
        for element in _elements([document.body])
        if "contents" in element.attributes.get("class", "").split()
    )
    links = (element.attributes for element in _elements(lists) if element.tag == "a")
    return {link.get("href", ""): link.get("data-page", "") for link in links}


def pages_in(printed: bytes, browser: str) -> dict[str, str]:
    """The page of each element that a link leads to, by that link's address."""
    import pikepdf

    with opened(printed, browser) as pdf:
        numbers = {page.obj.objgen: str(number) for number, page in enumerate(pdf.pages, 1)}
        named = pdf.Root.get("/Dests", pikepdf.Dictionary())
        return {f"#{unquote(name[1:])}": numbers[place[0].objgen] for name, place in named.items()}


def style(pages: Mapping[str, str]) -> str:
    """Gives the entries their dots and their pages."""
    rules = [_LEADERS]
    for address, page in pages.items():
        if page:
            link = f'.contents a[href="{_escaped(address)}"]'
            rules += [
                f'{link}::before {{ content: "{_escaped(page)}"; }}',
                f'{link}::after {{ content: "{_DOTS}" / ""; --page-width: {text_width(page)}em; }}',
            ]
    return f"<style>{''.join(rules)}</style>"


def _escaped(text: str) -> str:
    return "".join(char if char.isalnum() else f"\\{ord(char):06x}" for char in text)


def _elements(nodes: Iterable[Node]) -> Iterator[Element]:
    return (node for node in walk(nodes) if isinstance(node, Element))
