"""The tree of a document: what the parser builds, the passes complete and the writers print.

What HTML says well enough (paragraphs, headings, lists, emphasis) stays an `Element`, with the
template's own tags and classes, so that a template's CSS keeps its meaning. What has to be
numbered, measured or drawn has a node of its own.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from reportgen.typeset.figure.sketch import Sketch
from reportgen.typeset.formula.display import DisplayRow, Equation, InlineFormula
from reportgen.typeset.numbers import Number, grouped
from reportgen.typeset.slots import Unit

NO_BREAK_SPACE = "\u00a0"
HEADINGS = ("h1", "h2", "h3")

_WHITE_SPACE = " \t\n\r\f"  # HTML's own, without the no-break space
_MOST_ROWS_OF_SHORT_TABLE = 18  # in all its parts; with their captions, about half a page
_SUPERSCRIPTS = re.compile("([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")


@dataclass(slots=True)
class Text:
    """The template's own words. As in HTML, a run of spaces and line ends prints as one space."""

    text: str


@dataclass(slots=True)
class Value:
    """A number or a user's text, which a template printed with `{{ … }}`. No pass alters it."""

    value: Number | str

    def runs(self) -> list[tuple[str, bool]]:
        """The printed text in pieces, each with whether it is a superscript."""
        text = str(self.value)
        if isinstance(self.value, Number):
            text = grouped(text)
        elif isinstance(self.value, Unit):
            text = text.replace(" ", NO_BREAK_SPACE)
        return [
            (piece.translate(_FROM_SUPERSCRIPT), True) if index % 2 else (piece, False)
            for index, piece in enumerate(_SUPERSCRIPTS.split(text))
            if piece
        ]


@dataclass(slots=True)
class Reference:
    """`\\ref{name}`: the number of a figure, a table or a formula."""

    name: str
    number: str = ""


@dataclass(slots=True)
class Display:
    """`$$…$$`: one formula or several, between paragraphs."""

    source: str
    equations: list[Equation]
    may_pair: bool  # whether they may stand two to a row
    rows: list[DisplayRow] = field(default_factory=list)  # once fitted


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: "list[Node]" = field(default_factory=list)

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()

    def find(self, *tags: str) -> "Iterator[Element]":
        """Its own children that have one of the tags."""
        return (node for node in self.children if isinstance(node, Element) and node.tag in tags)


@dataclass(slots=True)
class Figure:
    """A numbered figure: one of the work's charts, or else the template's own picture."""

    name: str
    attributes: dict[str, str]
    caption: "list[Node]"
    labels: "dict[str, list[Node]]"
    content: "list[Node]"  # whatever else the <figure> holds
    number: str = ""
    sketch: Sketch | None = None  # once fitted, if it is a chart

    @property
    def title(self) -> "list[Node]":
        return [Text(f"Рисунок {self.number}{NO_BREAK_SPACE}— "), *stripped(self.caption)]


@dataclass(frozen=True, slots=True)
class Cell:
    tag: str  # "th" or "td"
    attributes: dict[str, str]  # without colspan and rowspan
    children: "list[Node]"
    column: int  # of the table as written, before any cut
    span: int = 1
    row_span: int = 1

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()


@dataclass(frozen=True, slots=True)
class Row:
    attributes: dict[str, str]
    cells: tuple[Cell, ...]  # without those that a cell above reaches down to
    in_head: bool
    band: int = 0  # the rows of one band stay on one page, between two rules


@dataclass(frozen=True, slots=True)
class Part:
    """What stands under one caption: a whole table, or some columns of one that is too wide."""

    head: list[Row]
    bands: list[list[Row]]
    widths: list[float]  # of the columns, in points
    size: int  # of the type, in points
    is_long: bool  # whether it can run over a page, with its head repeated


@dataclass(slots=True)
class Table:
    """A numbered table. A table without an id or a caption is an `Element`, set as written."""

    name: str
    attributes: dict[str, str]
    caption: "list[Node]"
    rows: list[Row]
    is_dense: bool = False
    most_folds: int = 1
    number: str = ""
    parts: list[Part] = field(default_factory=list)  # once fitted

    def title(self, part_index: int) -> "list[Node]":
        if part_index:
            return [Text(f"Продолжение таблицы {self.number}")]
        return [Text(f"Таблица {self.number}{NO_BREAK_SPACE}— "), *stripped(self.caption)]

    @property
    def is_short(self) -> bool:
        """Whether all its parts should stand on one page."""
        rows = sum(len(part.head) + sum(map(len, part.bands)) for part in self.parts)
        return rows <= _MOST_ROWS_OF_SHORT_TABLE


Node = Text | Value | Reference | InlineFormula | Display | Element | Figure | Table


def runs_inside(node: Node) -> Iterator[list[Node]]:
    """The lists of nodes directly inside a node, as the template wrote them."""
    match node:
        case Element():
            yield node.children
        case Figure():
            yield from (*node.labels.values(), node.content, node.caption)
        case Table():
            yield node.caption
            yield from (cell.children for row in node.rows for cell in row.cells)


def walk(nodes: Iterable[Node]) -> Iterator[Node]:
    """The nodes and all inside them, in reading order."""
    waiting = [*nodes][::-1]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, Element | Figure | Table):
            waiting += [child for run in runs_inside(node) for child in run][::-1]


def stripped(nodes: Iterable[Node]) -> list[Node]:
    """The nodes without the white space at their two ends."""
    kept = list(nodes)
    for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
        while kept and isinstance(node := kept[end], Text):
            if text := strip(node.text, _WHITE_SPACE):
                kept[end] = Text(text)
                break
            del kept[end]
    return kept


def is_blank(nodes: Iterable[Node]) -> bool:
    return not stripped(nodes)


def plain_text(nodes: Iterable[Node]) -> str:
    """The words on one line, with formulas in linear notation."""
    words = []
    for node in walk(nodes):
        match node:
            case Text(text) | Reference(number=text):
                words.append(text)
            case Value(value):
                words.append(str(value))
            case InlineFormula():
                words.append(node.spoken)
            case Element(tag="br"):
                words.append(" ")
    return " ".join("".join(words).split())


def description(figure: Figure) -> str:
    """The text alternative of a figure: its title, its axes and its other words."""
    labels = {key: plain_text(nodes) for key, nodes in figure.labels.items()}
    sentences = [plain_text(figure.title)]
    for x, y in (("x", "y"), ("x2", "y2")):
        if x in labels and y in labels:
            sentences.append(f"По горизонтали: {labels.pop(x)}; по вертикали: {labels.pop(y)}")
    if labels:
        sentences.append(f"Надписи: {'; '.join(labels.values())}")
    return ". ".join(sentences) + "."
