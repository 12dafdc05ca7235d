"""A list of contents for a browser, whose CSS has neither `leader()` nor `target-counter()`.

The document is printed once to learn its headings' pages, and again with their numbers. These stand
outside the flow of the text, so the second printing moves nothing.
"""

import io
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from reportgen.typeset.document import Document
from reportgen.typeset.tree import Element, Node, walk

_DOTS = "." * 250  # enough for a whole line of small type
# The dots fill what the entry has left of its last line, and the number covers their end.
LEADERS = f"""<style>
.contents p, .contents > a {{ position: relative; padding-right: 2.2em; }}
.contents a::after {{
  content: "{_DOTS}" / ""; position: absolute; bottom: 0; margin-left: .15em;
  width: -webkit-fill-available; height: 1lh; overflow: hidden;
  white-space: normal; overflow-wrap: anywhere; text-align: right;
}}
.contents a::before {{
  content: attr(data-page); position: absolute; z-index: 1; right: 0; bottom: 0; background: #fff;
}}
</style>"""


def targets(document: Document) -> set[str]:
    """The ids that the document's lists of contents lead to."""
    lists = (
        element
        for element in _elements([document.body])
        if "contents" in element.attributes.get("class", "").split()
    )
    addresses = (element.attributes.get("href", "") for element in _elements(lists))
    return {address[1:] for address in addresses if address.startswith("#")}


def page_numbers(targets: Iterable[str], printed: bytes) -> str:
    """The style that gives each entry the page on which its target was printed."""
    pages = _destinations(printed)
    rules = (
        f'.contents a[href="#{_escaped(target)}"]::before {{ content: "{pages[target]}"; }}\n'
        for target in sorted(targets)
        if target in pages
    )
    return f"<style>\n{''.join(rules)}</style>"


def _destinations(printed: bytes) -> dict[str, int]:
    """The page of each element that a link leads to, by its id."""
    import pikepdf

    with pikepdf.open(io.BytesIO(printed)) as pdf:
        numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages, 1)}
        named = pdf.Root.get("/Dests", pikepdf.Dictionary())
        return {unquote(name[1:]): numbers[place[0].objgen] for name, place in named.items()}


def _escaped(text: str) -> str:
    return "".join(char if char.isalnum() else f"\\{ord(char):06x}" for char in text)


def _elements(nodes: Iterable[Node]) -> Iterator[Element]:
    return (node for node in walk(nodes) if isinstance(node, Element))
