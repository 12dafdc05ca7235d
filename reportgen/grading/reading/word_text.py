"""The body of a DOCX in the transcript's notation: paragraphs, tables and Word's equations."""

import re
from xml.etree.ElementTree import Element

from reportgen.grading.reading import symbol_font
from reportgen.grading.reading.transcript import HAT, PICTURE, TALLEST_FORMULA
from reportgen.grading.reading.word_numbering import Numbering
from reportgen.grading.reading.word_styles import Look, Styles, is_on, is_seen, value

# XML cannot hold these characters, so no text is mistaken for them.
FORCED_BREAK, RENDERED_BREAK = "\x01", "\x02"
FIGURE_LINE = "\x03"  # as much of a figure's height as a line of text takes

_UNSEEN = {"del", "moveFrom", "Fallback", "rt", "background"}
_SIGNS = {"tab": "\t", "ptab": "\t", "cr": "\n", "noBreakHyphen": "-"}
_SCRIPTS = {"subscript": "_", "superscript": "^"}
_HATS = (HAT, "^", "ˆ", "\u0303", "\u030c", "\u0311")
_BAR = "\u0304"
_EMU_PER_POINT = 12700
_LINE_HEIGHT, _TALLEST_FIGURE = 24, 720  # points


class Body:
    def __init__(self, styles: Styles, numbering: Numbering) -> None:
        self._styles, self._numbering = styles, numbering

    def text(self, document: Element) -> str:
        return self._children(document, self._styles.defaults)

    def _children(self, element: Element | None, look: Look) -> str:
        return "" if element is None else "".join(self._node(child, look) for child in element)

    def _node(self, element: Element, look: Look) -> str:
        match element.tag:
            case "r":
                return self._run(element, self._styles.of_run(element, look))
            case "p":
                return self._paragraph(element, look)
            case "tbl":
                return f"{self._children(element, self._styles.of_table(element, look))}\n"
            case "tr":
                return self._row(element, look)
            case "tc":
                return self._cell(element, look)
            case "oMathPara":
                lines = (self._node(line, look) for line in element.findall("oMath"))
                return "\n".join(lines)
            case tag if tag in _UNSEEN or tag.endswith("Pr"):
                return ""
        return self._equation(element, look)

    def _paragraph(self, paragraph: Element, outer: Look) -> str:
        text = self._numbering.label(paragraph)
        text += self._children(paragraph, self._styles.of_paragraph(paragraph, outer))
        if is_on(paragraph, "pPr/pageBreakBefore"):
            text = FORCED_BREAK + text
        section = paragraph.find("pPr/sectPr")
        ends_page = section is not None and value(section, "type") != "continuous"
        return f"{text}\n{FORCED_BREAK if ends_page else ''}"

    def _row(self, row: Element, look: Look) -> str:
        if row.find("trPr/del") is not None:
            return ""
        text = self._children(row, look)[:-1]
        # Each cell of a row notes the same end of a page.
        head, page_break, tail = text.partition(RENDERED_BREAK)
        return f"{head}{page_break}{tail.replace(RENDERED_BREAK, '')}\n"

    def _cell(self, cell: Element, look: Look) -> str:
        text = self._children(cell, self._styles.of_cell(cell, look)).strip()
        if cell.find("tbl") is None and text.count("=") < 2:  # else it only lays out a page
            text = re.sub(r"[\t\n]+", " ", text)
        span = value(cell, "tcPr/gridSpan")
        return text + "\t" * (int(span) if re.fullmatch("[1-9]", span) else 1)

    def _run(self, run: Element, look: Look) -> str:
        seen, text = is_seen(look), ""
        for item in run:
            if item.tag == "lastRenderedPageBreak":
                text += RENDERED_BREAK
            elif seen:
                text += self._run_item(item, look)
        script = _SCRIPTS.get(look.get("vertAlign", ""))
        if not script or not text.strip() or not text.isprintable():
            return text
        return f"{script}{{{text.strip()}}}{' ' * text.endswith(' ')}"

    def _run_item(self, item: Element, look: Look) -> str:
        match item.tag:
            case "t":
                text = (item.text or "").replace("\n", " ")
                return text.translate(symbol_font.BY_CODE) if look.get("font") == "Symbol" else text
            case "sym" if item.get("font") == "Symbol":
                return chr(0xF000 | int(item.get("char", "20"), 16) & 0xFF)
            case "br":
                return f"\n{FORCED_BREAK}" if item.get("type") == "page" else "\n"
            case "AlternateContent":
                return "".join(self._run_item(part, look) for part in item.findall("Choice[1]/*"))
            case "drawing" | "pict" | "object":
                if boxes := item.findall(".//txbxContent"):
                    return "\n" + "".join(self._children(b, self._styles.defaults) for b in boxes)
                if _is_formula_picture(item):
                    return PICTURE
                return FIGURE_LINE * (min(_height(item), _TALLEST_FIGURE) // _LINE_HEIGHT)
        return _SIGNS.get(item.tag, "")

    def _equation(self, element: Element, look: Look) -> str:
        def part(name: str) -> str:
            return self._children(element.find(name), look)

        def script(sign: str, name: str) -> str:
            return f"{sign}{{{text}}}" if (text := part(name).strip()) else ""

        match element.tag:
            case "f":
                return f"{{{part('num')}}}/{{{part('den')}}}"
            case "sSub" | "sSup" | "sSubSup":
                return part("e").rstrip() + script("_", "sub") + script("^", "sup")
            case "limLow":
                return part("e") + script("_", "lim")
            case "limUpp":
                return _with_accent(part("e")) if part("lim").strip() in _HATS else part("e")
            case "bar" | "acc" if _is_bar(element):
                return _with_accent(part("e"), _BAR)
            case "acc":
                hat = value(element, "accPr/chr", HAT) in _HATS
                return _with_accent(part("e")) if hat else part("e")
            case "rad":
                return f"√{{{part('e')}}}"
            case "nary":
                sign = value(element, "naryPr/chr", "∫")
                return f"{sign}{script('_', 'sub')}{script('^', 'sup')} {part('e')}"
            case "d":
                items = (self._children(item, look) for item in element.findall("e"))
                inside = value(element, "dPr/sepChr", "|").join(items)
                return (
                    value(element, "dPr/begChr", "(") + inside + value(element, "dPr/endChr", ")")
                )
            case "eqArr" | "m":
                lines = (self._children(line, look) for line in element if line.tag in ("e", "mr"))
                return "\n".join(lines).replace("&", "").replace("#", " ")
            case "phant" if element.find("phantPr/show") is not None:
                return part("e") if is_on(element, "phantPr/show") else ""
        return self._children(element, look)


def _is_bar(element: Element) -> bool:
    return value(element, "barPr/pos") == "top" or value(element, "accPr/chr") in (
        _BAR,
        "\u0305",
        "¯",
    )


def _with_accent(text: str, accent: str = HAT) -> str:
    text = text.strip()
    return text and text[0] + accent + text[1:]


def _is_formula_picture(item: Element) -> bool:
    if (ole := item.find("OLEObject")) is not None:
        return ole.get("ProgID", "").startswith(("Equation", "Mathcad"))
    is_picture = item.find(".//blip") is not None or item.find("shape[imagedata]") is not None
    return is_picture and 0 < _height(item) < TALLEST_FORMULA


def _height(item: Element) -> int:
    """In points; 0 if it is not stated."""
    if (extent := item.find("*/extent")) is not None:
        height = extent.get("cy", "")
        return int(height) // _EMU_PER_POINT if re.fullmatch("[0-9]{1,12}", height) else 0
    styles = "".join(shape.get("style", "") for shape in item.findall("shape"))
    size = re.search(r"height:([0-9]{1,4})[0-9.]*pt", styles)
    return int(size[1]) if size else 0
