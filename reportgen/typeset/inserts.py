"""One composed document inside another, such as a worked example inside a manual.

An insert keeps its own numbers of figures and tables, and stays out of the contents.
"""

from collections.abc import Mapping

from markupsafe import Markup

from reportgen.typeset.document import Document
from reportgen.typeset.tree import HEADINGS, Element, Figure, Node, Table, walk

_MARK = "data-insert"


def placeholder(key: str) -> Markup:
    """What a template prints where the insert of this key is to stand."""
    return Markup('<div {}="{}"></div>').format(_MARK, key)


def put_inserts(document: Document, inserts: Mapping[str, Document]) -> None:
    def replacement(node: Node) -> list[Node]:
        if isinstance(node, Element) and (key := node.attributes.get(_MARK)):
            return _set_apart(inserts[key], key)
        return [node]

    for parent in [node for node in walk([document.body]) if isinstance(node, Element)]:
        parent.children = [node for child in parent.children for node in replacement(child)]


def _set_apart(insert: Document, key: str) -> list[Node]:
    """Its blocks, with names that cannot meet another's, and its headings of class `inserted`."""
    for node in walk(insert.body.children):
        if isinstance(node, Figure | Table):
            node.name = f"{key}-{node.name}"
        if isinstance(node, Figure | Table | Element) and "id" in node.attributes:
            node.attributes["id"] = f"{key}-{node.attributes['id']}"
        if isinstance(node, Element) and node.tag in HEADINGS:
            node.attributes["class"] = " ".join([*node.classes, "inserted"])
    return insert.body.children
