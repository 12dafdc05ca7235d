"""A composed report, which each writer prints in its own format."""

from dataclasses import dataclass

from reportgen.typeset.figure.sketch import Sketch
from reportgen.typeset.fonts import FAMILY
from reportgen.typeset.profile import Profile
from reportgen.typeset.tree import Element, Figure, plain_text, walk


@dataclass(frozen=True)
class Document:
    root: Element  # <html>
    profile: Profile

    @property
    def head(self) -> Element:
        return next(self.root.find("head"))

    @property
    def body(self) -> Element:
        return next(self.root.find("body", "frameset"))

    @property
    def title(self) -> str:
        return plain_text(self.head.find("title"))

    @property
    def author(self) -> str:
        entries = (meta.attributes for meta in self.head.find("meta"))
        return next((one.get("content", "") for one in entries if one.get("name") == "author"), "")

    @property
    def asks_for_shipped_font(self) -> bool:
        """An override's style may set the text in a font of the machine instead."""
        return FAMILY in plain_text(self.head.find("style"))

    @property
    def sketches(self) -> dict[str, Sketch]:
        """The charts that it shows, in order, by the ids of their figures."""
        figures = (node for node in walk([self.body]) if isinstance(node, Figure))
        return {figure.name: figure.sketch for figure in figures if figure.sketch}
