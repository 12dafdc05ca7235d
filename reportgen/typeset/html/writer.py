"""The tree as HTML, with the spans that keep a line from breaking in the wrong place."""

import re
from collections.abc import Callable, Iterator, Sequence
from html import escape

from reportgen.typeset import prose
from reportgen.typeset.document import Document
from reportgen.typeset.drawing import side_by_side, text_box
from reportgen.typeset.formula.display import InlineFormula
from reportgen.typeset.html.pictures import Picture
from reportgen.typeset.html.tables import parts_html
from reportgen.typeset.html.tags import tag
from reportgen.typeset.numbers import Number
from reportgen.typeset.tree import (
    NO_BREAK_SPACE,
    Display,
    Element,
    Figure,
    Node,
    Reference,
    Table,
    Text,
    Value,
    description,
    plain_text,
    stripped,
)

FLOAT = "data-float"  # marks what may move past the text after it; the value is its kind

_PARAGRAPHS = frozenset({"p", "li"})
_RAW = frozenset({"style", "script"})
_LEAVES = (Text, Value, Reference, InlineFormula)
_STOPS = re.compile(r"[.,;:)]*")
_LONG_LAST_WORD = re.compile(r"[а-яё]{6,}[.,:;?]?")
_ABBREVIATION = re.compile(r"[А-Я][а-я]*[А-Я]{2,}[.,:;]?")
_LETTERED_NUMBER = re.compile(r"\b[А-Я]\.\d")
_LONGEST_TIED = 30  # characters of a word that must not be broken
_SPACES = " " + NO_BREAK_SPACE


class Writer:
    def __init__(
        self,
        picture_html: Callable[[Picture], str],
        hyphenate: Callable[[str], str] | None = None,
    ) -> None:
        self._picture_html = picture_html
        self._hyphenate = hyphenate

    def page(self, document: Document) -> str:
        return f"<!DOCTYPE html>\n{self._element(document.root, False)}\n"

    def nodes(self, nodes: Sequence[Node], in_paragraph: bool = False) -> str:
        if in_paragraph or any(isinstance(node, InlineFormula) for node in nodes):
            return self._running_text(nodes, in_paragraph, False)
        return "".join(self._node(node, False) for node in nodes)

    def _node(self, node: Node, in_paragraph: bool) -> str:
        match node:
            case Text(text) if in_paragraph and self._hyphenate:
                return escape(self._hyphenate(text), quote=False)
            case Text(text) | Reference(number=text):
                return escape(text, quote=False)
            case Value():
                return _value(node)
            case InlineFormula():
                return self._picture_html(Picture(node.box, "inline", node.spoken, node.tex))
            case Display():
                rows = (Picture(row.box, "display", row.spoken, row.tex) for row in node.rows)
                return tag("div", {"class": "formulas"}, "".join(map(self._picture_html, rows)))
            case Element():
                return self._element(node, in_paragraph)
            case Figure():
                return self._figure(node)
            case Table():
                return self._table(node)
        raise TypeError(node)

    def _element(self, element: Element, in_paragraph: bool) -> str:
        if element.tag in _RAW:
            inner = "".join(node.text for node in element.children if isinstance(node, Text))
        elif element.tag in _PARAGRAPHS:
            inner = self._running_text(stripped(element.children), True, True)
        else:
            inner = self.nodes(element.children, in_paragraph)
        return tag(element.tag, element.attributes, inner)

    def _running_text(self, nodes: Sequence[Node], in_paragraph: bool, is_whole: bool) -> str:
        words = prose.words(nodes)
        pieces: list[str] = []
        for index, word in enumerate(words):
            if index:
                pieces.append(" ")
            word = list(_with_stops_in_formulas(word))
            html = [self._node(node, in_paragraph) for node in word]
            if _is_unbreakable(word, in_paragraph, is_whole and index == len(words) - 1):
                html = [tag("span", {"class": "nowrap"}, "".join(html))]
            pieces += html
        return "".join(_with_safe_spaces(pieces) if in_paragraph else pieces)

    def _figure(self, figure: Figure) -> str:
        chart = figure.sketch and Picture(figure.sketch, "chart", description(figure))
        caption = self.nodes(figure.title)
        inner = self.nodes(figure.content) + tag("figcaption", {}, caption)
        attributes = figure.attributes | {FLOAT: "figure"}
        return tag("figure", attributes, (self._picture_html(chart) if chart else "") + inner)

    def _table(self, table: Table) -> str:
        titles = (table.title(index) for index in range(len(table.parts)))
        captions = [self._node(Element("p", {"class": "caption"}, one), False) for one in titles]
        parts = parts_html(table, captions, self.nodes)
        short = {"class": "fitted together", FLOAT: "table"} if table.is_short else {}
        return tag("div", {"id": table.name, "class": "fitted"} | short, parts)


def _value(value: Value) -> str:
    runs = value.runs()
    html = "".join(f"<sup>{escape(text)}</sup>" if up else escape(text) for text, up in runs)
    has_power = isinstance(value.value, Number) and len(runs) > 1
    return tag("span", {"class": "nowrap"}, html) if has_power else html


def _with_stops_in_formulas(word: list[Node]) -> Iterator[Node]:
    """A line may break beside any picture, so the punctuation after a formula is drawn with it."""
    taken = 0
    for node, following in zip(word, [*word[1:], None], strict=False):
        if isinstance(node, Text):
            if rest := node.text[taken:]:
                yield Text(rest)
            taken = 0
        elif isinstance(node, InlineFormula) and isinstance(following, Text):
            stops = found[0] if (found := _STOPS.match(following.text)) else ""
            taken = len(stops)
            yield InlineFormula(node.row, side_by_side([node.box, text_box(stops)]), stops)
        else:
            yield node


def _is_unbreakable(word: list[Node], in_paragraph: bool, is_last: bool) -> bool:
    """What touches a formula stays with it. A last word or an abbreviation is not hyphenated.

    Nor does a line break inside a number such as П.5, as it may after any full stop.
    """
    if in_paragraph and all(isinstance(node, _LEAVES) for node in word):
        is_short = len(text := plain_text(word)) <= _LONGEST_TIED
        if is_short and _LETTERED_NUMBER.search(text):
            return True
    match word:
        case [Text(text)] if in_paragraph:
            return bool(
                _ABBREVIATION.fullmatch(text) or (is_last and _LONG_LAST_WORD.fullmatch(text))
            )
        case [_, _, *_] if all(isinstance(node, _LEAVES) for node in word):
            return any(isinstance(node, InlineFormula) for node in word)
    return False


def _with_safe_spaces(pieces: list[str]) -> Iterator[str]:
    """Gives a space between text and an element an element of its own.

    Where a run of text fits but for its trailing space, WeasyPrint 70 hyphenates the run's first
    word and leaves the line half empty.
    """
    before = ">"
    for piece, following in zip(pieces, [*pieces[1:], ""], strict=False):
        ends_a_run = following.startswith("<") and piece.endswith(tuple(_SPACES))
        if ends_a_run and not (piece[:-1] or before).endswith(">"):
            piece = f"{piece[:-1]}<span>{piece[-1]}</span>"
        yield (before := piece)
