"""The numbers that Word itself puts before the items of a list, such as «Задача 2»."""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from reportgen.grading.reading.word_styles import Styles, is_on, value

_LEVELS = 9
_LONGEST_LABEL = 40
_ROMAN = (
    ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"),
    ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"),
)


@dataclass
class _List:
    levels: dict[int, Element]
    restarts: dict[int, int]  # the numbers that it starts anew from, until they are used
    counts: dict[int, int]  # lists of one kind go on from one another, and share these

    def start(self, depth: int) -> int:
        return _number(value(self.levels[depth], "start")) if depth in self.levels else 0

    def advance(self, depth: int) -> None:
        for above in range(depth):
            self.counts.setdefault(above, self.start(above))
        following = self.counts[depth] + 1 if depth in self.counts else self.start(depth)
        self.counts[depth] = self.restarts.pop(depth, following)
        for below, level in self.levels.items():
            if depth < min(below, _number(value(level, "lvlRestart", str(below)))):
                self.counts.pop(below, None)

    def label(self, depth: int) -> str:
        level = self.levels[depth]
        places = re.split("%([1-9])", value(level, "lvlText")[:_LONGEST_LABEL])
        numbers = [self._shown(int(place) - 1, is_on(level, "isLgl")) for place in places[1::2]]
        if value(level, "numFmt") == "bullet" or not all(numbers):
            return ""
        places[1::2] = numbers
        return "".join(places)

    def _shown(self, depth: int, in_digits: bool) -> str:
        if depth not in self.levels:
            return ""
        count = self.counts.get(depth, self.start(depth))
        match "decimal" if in_digits else value(self.levels[depth], "numFmt", "decimal"):
            case "decimal":
                return str(count)
            case "decimalZero":
                return f"{count:02}"
            case "upperRoman" if count < 100:
                return _ROMAN[0][count // 10] + _ROMAN[1][count % 10]
        return ""


class Numbering:
    def __init__(self, root: Element | None, styles: Styles) -> None:
        root = Element("numbering") if root is None else root
        self._styles = styles
        self._kinds = {kind.get("abstractNumId", ""): kind for kind in root.findall("abstractNum")}
        self._instances = {item.get("numId", ""): item for item in root.findall("num")}
        self._lists: dict[str, _List | None] = {}
        self._counts: dict[Element, dict[int, int]] = {}

    def label(self, paragraph: Element) -> str:
        """Call it once for each paragraph, in order. Bullets and letters are left out."""
        if not self._instances:
            return ""
        name = self._styles.setting(paragraph, "numPr/numId")
        if name not in self._lists:
            self._lists[name] = self._list(name)
        if not (found := self._lists[name]):
            return ""
        if (depth := self._depth(paragraph, found)) not in found.levels:
            return ""
        found.advance(depth)
        label = found.label(depth)
        return label and f"{label} "

    def _depth(self, paragraph: Element, found: _List) -> int:
        if own := value(paragraph, "pPr/numPr/ilvl"):
            return _number(own)
        for style in self._styles.lineage(value(paragraph, "pPr/pStyle")):
            for depth, level in found.levels.items():
                if value(level, "pStyle") == style.get("styleId"):
                    return depth
        return _number(self._styles.setting(paragraph, "numPr/ilvl"))

    def _list(self, name: str) -> _List | None:
        kind = self._kind(name)
        if kind is not None and (link := value(kind, "numStyleLink")):
            styles = self._styles.lineage(link)
            kind = self._kind(value(styles[0], "pPr/numPr/numId")) if styles else None
        if kind is None:
            return None
        overrides = self._instances[name].findall("lvlOverride")
        levels = [*kind.findall("lvl"), *self._instances[name].findall("lvlOverride/lvl")]
        return _List(
            {depth: one for one in levels if (depth := _number(one.get("ilvl", ""))) < _LEVELS},
            {
                _number(override.get("ilvl", "")): _number(start)
                for override in overrides
                if (start := value(override, "startOverride"))
            },
            self._counts.setdefault(kind, {}),
        )

    def _kind(self, name: str) -> Element | None:
        instance = self._instances.get(name)
        return None if instance is None else self._kinds.get(value(instance, "abstractNumId"))


def _number(text: str) -> int:
    return int(text) if re.fullmatch("[0-9]{1,6}", text) else 0
