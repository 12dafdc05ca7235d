"""The characters of one run of a DOCX, as its font and its raising make them look."""

import re
from xml.etree.ElementTree import Element

from reportgen.grading.reading import symbol_font
from reportgen.grading.reading.word_styles import Look

TEXT_TAGS = frozenset(("t", "instrText", "sym", "noBreakHyphen"))

_SCRIPTS = {"subscript": "_", "superscript": "^"}


def characters(item: Element, look: Look) -> str:
    """`item` has one of TEXT_TAGS."""
    if item.tag == "noBreakHyphen":
        return scripted("-", look)
    if item.tag == "sym":
        code = item.get("char", "")
        number = int(code, 16) if re.fullmatch("[0-9A-Fa-f]{1,4}", code) else 0
        return scripted(symbol_font.character(item.get("font", ""), number), look)
    text = (item.text or "").replace("\n", " ")
    if look.get("font") == "Symbol":
        text = text.translate(symbol_font.BY_CODE)
    return scripted(text, look)


def scripted(text: str, look: Look) -> str:
    script = _SCRIPTS.get(look.get("vertAlign", ""))
    if not script or not text.strip():
        return text
    return f"{script}{{{text.strip()}}}{' ' * text[-1].isspace()}"
