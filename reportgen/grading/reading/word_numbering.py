"""The numbers that Word itself puts before the items of a list, such as «Задача 2»."""

import re
from xml.etree.ElementTree import Element

from reportgen.grading.reading.word_styles import value

_LEVELS = 9


class Numbering:
    def __init__(self, root: Element | None) -> None:
        root = Element("numbering") if root is None else root
        kinds = {kind.get("abstractNumId"): kind for kind in root.findall("abstractNum")}
        self._lists = {
            item.get("numId"): kinds.get(value(item, "abstractNumId")) for item in root.iter("num")
        }
        self._counts: dict[str, list[int]] = {}

    def label(self, paragraph: Element) -> str:
        """Call it once for each paragraph, in order. Bullets and letters are left out."""
        name, depth = value(paragraph, "pPr/numPr/numId"), value(paragraph, "pPr/numPr/ilvl", "0")
        if (kind := self._lists.get(name)) is None or not re.fullmatch("[0-8]", depth):
            return ""
        counts, index = self._counts.setdefault(name, [0] * _LEVELS), int(depth)
        level = kind.find(f"lvl[@ilvl='{depth}']")
        if level is None or value(level, "numFmt") != "decimal":
            return ""
        start = value(level, "start")
        following = counts[index] + 1 if counts[index] or not start.isdecimal() else int(start[:4])
        counts[index:] = [following, *[0] * (_LEVELS - index - 1)]
        shape = value(level, "lvlText")[:40]
        return re.sub("%([1-9])", lambda place: str(counts[int(place[1]) - 1]), shape) + " "
