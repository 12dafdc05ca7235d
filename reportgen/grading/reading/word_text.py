"""The body of a DOCX in the transcript's notation, with its tracked changes accepted."""

import re
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from reportgen.grading.reading import word_fields, word_math, word_runs, word_tables
from reportgen.grading.reading.word_fields import Fields
from reportgen.grading.reading.word_numbering import Numbering
from reportgen.grading.reading.word_objects import SEAM, Objects
from reportgen.grading.reading.word_pages import (
    FIGURE_LINE,
    FORCED_BREAK,
    FRESH_PAGE,
    RENDERED_BREAK,
)
from reportgen.grading.reading.word_styles import OFF, Look, Styles, child, is_on, is_seen, value

_UNSEEN = {"del", "moveFrom", "Fallback", "rt", "background"}
_SIGNS = {"tab": "\t", "ptab": "\t", "cr": "\n"}
_DRAWINGS = ("drawing", "pict", "object")
_PAGE_MARKS = dict.fromkeys(map(ord, FORCED_BREAK + RENDERED_BREAK + FIGURE_LINE + FRESH_PAGE))
_BETWEEN_WORDS = re.compile(rf"(?<=[\w}})]){SEAM}[{SEAM}{FIGURE_LINE}]*(?=\w)")
_AFTER_RAISED_SIGN = re.compile(r"(?<=\^\{[-−–+]\}) +(?=\^\{)")


class Piece(NamedTuple):
    """A part of the text and its source: a child of a paragraph, or else the paragraph itself."""

    text: str
    paragraph: Element
    child: Element | None


class Body:
    def __init__(
        self, root: Element, styles: Styles, numbering: Numbering, objects: Objects
    ) -> None:
        self._root, self._styles, self._numbering, self._objects = root, styles, numbering, objects
        self._fields = Fields()
        self._rows = word_tables.Rows()
        self._baseline = word_runs.Baseline()
        self._boxes: list[Element] = []  # the text boxes that the current paragraph holds
        self._mid_line = False  # after a paragraph whose mark is deleted
        # A section's type says how it begins, so the next one's says how this one ends.
        sections = [*root.findall(".//pPr/sectPr"), *root.findall("body/sectPr")]
        self._page_ends = {
            section
            for section, following in pairwise([*sections, Element("sectPr")])
            if value(following, "type") not in ("continuous", "nextColumn")
        }
        self.pieces: list[Piece] = []

    def text(self) -> str:
        return self._children(self._root, self._styles.defaults).replace(SEAM, "")

    def _children(self, element: Element, look: Look) -> str:
        return "".join([self._node(one, look) for one in element])

    def _node(self, element: Element, look: Look) -> str:
        match element.tag:
            case "r":
                return self._run(element, look)
            case tag if tag.endswith("Pr") or tag in _UNSEEN:
                return ""
            case "p":
                return self._paragraph(element, look)
            case "tc":
                look = self._styles.of_cell(element, look)
                text = word_tables.cell(element, lambda: self._children(element, look))
                self._mid_line = False
                return text
            case "tr":
                return self._rows.text(element, lambda: self._children(element, look))
            case "tbl":
                opening, self._mid_line = "\n" * self._mid_line, False
                self._rows.after_split = False
                return f"{opening}{self._children(element, self._styles.of_table(element, look))}\n"
            case "oMath" | "oMathPara" if self._fields.in_instruction:
                return ""
            case "oMathPara":
                return "\n".join(filter(None, (self._node(line, look) for line in element)))
            case "fldSimple":
                result = self._children(element, look)
                drawn = "" if result else word_fields.drawn(element.get("instr", ""))
                return result or (self._fields.shown(drawn) if is_seen(look) else "")
            case tag if tag in word_math.STRUCTURES:
                return word_math.structure(element, lambda part: self._children(part, look))
        return self._children(element, look)

    def _paragraph(self, paragraph: Element, outer: Look) -> str:
        look = self._styles.of_paragraph(paragraph, outer)
        pieces, self._baseline = [], word_runs.Baseline()
        for part in paragraph:
            in_field = self._fields.in_instruction
            if text := self._node(part, look):
                in_field = in_field or self._fields.in_instruction
                pieces.append(Piece(text, paragraph, None if in_field else part))
        self._fields.end_paragraph()
        goes_on, section = _has_no_mark(paragraph), child(paragraph, "pPr/sectPr")
        text = _closed_up("".join([piece.text for piece in pieces]))
        if not self._mid_line and (pieces or (not goes_on and section is None)):
            pieces.insert(0, Piece(label := self._numbering.label(paragraph), paragraph, None))
            words = text.lstrip(f"\n{FORCED_BREAK}{RENDERED_BREAK}") if label else text
            text = text.removesuffix(words) + label + words  # a label is on its words' page
            if self._styles.setting(paragraph, "pageBreakBefore", "0") not in OFF:
                text = FRESH_PAGE + text
        if self._boxes:
            goes_on = False
            pieces.append(Piece(self._boxed_text(), paragraph, None))
            text += pieces[-1].text
        self.pieces += pieces
        self._mid_line = goes_on and (self._mid_line or bool(pieces))
        if goes_on:
            return text
        return f"{text}\n{FORCED_BREAK * (section in self._page_ends)}"

    def _boxed_text(self) -> str:
        """It follows its paragraph, since a box may be anchored in the middle of a number."""
        boxes, fields, known = self._boxes, self._fields, len(self.pieces)
        self._boxes, self._fields, self._mid_line = [], Fields(), False
        text = "".join(self._children(box, self._styles.defaults) for box in boxes)
        self._fields = fields
        del self.pieces[known:]
        return "\n" + text.translate(_PAGE_MARKS)

    def _run(self, run: Element, outer: Look) -> str:
        look = self._styles.of_run(run, outer)
        seen, text = is_seen(look), ""
        for item in run:
            match item.tag:
                case "rPr":
                    pass
                case "lastRenderedPageBreak":
                    text += RENDERED_BREAK
                case "ins" | "moveTo":  # in an equation, a change stands inside its run
                    text += self._run(item, look)
                case "fldChar":
                    drawn = self._fields.mark(item.get("fldCharType", ""))
                    text += word_runs.scripted(drawn, look) if seen else ""
                case "instrText" if seen:
                    self._fields.instruct(word_runs.characters(item, look))
                case _ if seen:
                    text += self._fields.shown(self._run_item(item, look))
        return text

    def _run_item(self, item: Element, look: Look) -> str:
        match item.tag:
            case tag if tag in word_runs.TEXT_TAGS:
                return word_runs.characters(item, self._baseline.look_of(look))
            case "br":
                return f"\n{FORCED_BREAK}" if item.get("type") == "page" else "\n"
            case "AlternateContent":
                return "".join(self._run_item(part, look) for part in item.findall("Choice[1]/*"))
            case tag if tag in _DRAWINGS and not self._fields.in_instruction:
                if boxes := _text_boxes(item):
                    self._boxes += boxes
                    return ""
                return self._objects.text(item)
        return _SIGNS.get(item.tag, "")


def _has_no_mark(paragraph: Element) -> bool:
    mark = child(paragraph, "pPr/rPr")
    if mark is None:
        return False
    return is_on(mark, "vanish") or any(one.tag in ("del", "moveFrom") for one in mark)


def _closed_up(text: str) -> str:
    if SEAM in text:
        text = _BETWEEN_WORDS.sub(r"\g<0> ", text).replace(SEAM, "")
    return _AFTER_RAISED_SIGN.sub("", text) if "^" in text else text


def _text_boxes(element: Element) -> list[Element]:
    """The outermost ones, each once."""
    if element.tag == "txbxContent":
        return [element]
    return [box for one in element if one.tag != "Fallback" for box in _text_boxes(one)]
