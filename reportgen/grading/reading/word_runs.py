"""The characters of one run of a DOCX, as its font and its raising make them look."""

import re
from xml.etree.ElementTree import Element

from reportgen.grading.reading import symbol_font
from reportgen.grading.reading.word_styles import Look

TEXT_TAGS = frozenset(("t", "instrText", "sym", "noBreakHyphen"))

_SCRIPTS = {"subscript": "_", "superscript": "^"}
_LEAST_SHIFT = 4  # half-points
_LARGEST_SCRIPT = 0.85  # of the size of its line's text
_USUAL_SIZE = 20


class Baseline:
    """Finds the scripts that are made by hand: smaller than the text before, and off its level."""

    def __init__(self) -> None:
        self._text: Look | None = None

    def look_of(self, look: Look) -> Look:
        """Call it for each run of a paragraph that has text, in order."""
        if "position" in look and "vertAlign" not in look and self._text is not None:
            shift = _measure(look, "position", 0) - _measure(self._text, "position", 0)
            size, full_size = (_measure(one, "sz", _USUAL_SIZE) for one in (look, self._text))
            if abs(shift) >= _LEAST_SHIFT and size <= _LARGEST_SCRIPT * full_size:
                return {**look, "vertAlign": "superscript" if shift > 0 else "subscript"}
        self._text = look
        return look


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


def _measure(look: Look, name: str, default: int) -> int:
    return int(look[name]) if re.fullmatch("-?[0-9]{1,4}", look.get(name, "")) else default
