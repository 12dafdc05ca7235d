"""The pass that fills an element marked `data-headings` with the headings that follow it."""

import re

from reportgen.typeset.tree import Element, Node, Text, Value, plain_text, walk

_MARK = "data-headings"
_NUMBERED = re.compile(r"((?:[А-Я]\.)?\d[\d.]*) (.+)")  # «2.1 Термины», «П.4 Гамма-функция»


def fill_contents(body: Element) -> None:
    """Each entry links to its heading; the style sheet adds the page's number."""
    elements = [node for node in walk([body]) if isinstance(node, Element)]
    for at, contents in enumerate(elements):
        if _MARK in contents.attributes:
            headings = (one for one in elements[at:] if one.tag in ("h1", "h2"))
            contents.children = [_entry(one, place) for place, one in enumerate(headings, 1)]


def _entry(heading: Element, place: int) -> Element:
    target = heading.attributes.setdefault("id", f"heading-{place}")
    lines = (Text(". ") if _is_break(node) else node for node in heading.children)
    title = plain_text(lines).replace(" . ", ". ")
    words: list[Node] = [Value(title)]
    if numbered := _NUMBERED.fullmatch(title):
        words = [Element("span", {"class": "number"}, [Text(numbered[1])]), Value(numbered[2])]
    link = Element("a", {"href": f"#{target}"}, words)
    kind = "minor" if heading.tag == "h2" else "major" if numbered else "unnumbered"
    return Element("p", {"class": kind}, [link])


def _is_break(node: Node) -> bool:
    return isinstance(node, Element) and node.tag == "br"
