"""How a run of a DOCX looks, once its styles are applied: seen or not, raised or lowered."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element

Look = Mapping[str, str]

OFF = ("0", "false", "off")
_SMALLEST_SIZE = 6  # half-points
_LEAST_CONTRAST = 24  # of 255
_WHITE = 255.0
_LONGEST_LINEAGE = 20  # it also ends a loop of styles based on one another


class Styles:
    def __init__(self, root: Element | None) -> None:
        root = Element("styles") if root is None else root
        self._styles = {style.get("styleId", ""): style for style in root.iter("style")}
        self._resolved: dict[str, Look] = {}
        self._settings: dict[tuple[str, str], str | None] = {}
        self.defaults = _properties(root.find("docDefaults/rPrDefault/rPr"))
        usual = root.find("style[@type='paragraph'][@default='1']")
        self._usual_paragraph = "" if usual is None else usual.get("styleId", "")

    def of_table(self, table: Element, outer: Look) -> Look:
        """A table's style may shade any of its cells, so light text in it may well be seen."""
        style = self._styles.get(value(table, "tblPr/tblStyle"), Element("style"))
        fills = [fill for shading in style.iter("shd") if (fill := _fill(shading))]
        return {**outer, "fill": min(fills, key=_brightness)} if fills else outer

    def of_cell(self, cell: Element, outer: Look) -> Look:
        fill = _fill(child(cell, "tcPr/shd"))
        return {**outer, "fill": fill} if fill else outer

    def of_paragraph(self, paragraph: Element, outer: Look) -> Look:
        look = {**outer, **self._style(value(paragraph, "pPr/pStyle") or self._usual_paragraph)}
        if fill := _fill(child(paragraph, "pPr/shd")):
            look["fill"] = fill
        return look

    def of_run(self, run: Element, outer: Look) -> Look:
        look = outer
        for own in run.findall("rPr"):  # a run of an equation has two
            look = {**look, **self._style(value(own, "rStyle")), **_properties(own)}
        return look

    def setting(self, paragraph: Element, path: str, default: str = "") -> str:
        """A property of a paragraph: its own, or else that of the nearest style that has it."""
        if (own := child(paragraph, f"pPr/{path}")) is not None:
            return own.get("val", "")
        key = value(paragraph, "pPr/pStyle") or self._usual_paragraph, path
        if key not in self._settings:
            found = (child(style, f"pPr/{path}") for style in self.lineage(key[0]))
            self._settings[key] = next(
                (one.get("val", "") for one in found if one is not None), None
            )
        return default if (inherited := self._settings[key]) is None else inherited

    def lineage(self, name: str) -> list[Element]:
        """A style and those that it is based on, nearest first."""
        styles: list[Element] = []
        while name and name in self._styles and len(styles) < _LONGEST_LINEAGE:
            styles.append(self._styles[name])
            name = value(styles[-1], "basedOn")
        return styles

    def _style(self, name: str) -> Look:
        if name not in self._resolved:
            look: dict[str, str] = {}
            for style in reversed(self.lineage(name)):
                look |= _properties(style.find("rPr"))
                if fill := _fill(child(style, "pPr/shd")):
                    look["fill"] = fill
            self._resolved[name] = look
        return self._resolved[name]


def child(element: Element, path: str) -> Element | None:
    """As `find`, which is several times slower for a path than for a tag."""
    for tag in path.split("/"):
        if (found := element.find(tag)) is None:
            return None
        element = found
    return element


def value(element: Element, path: str, default: str = "") -> str:
    found = child(element, path)
    return default if found is None else found.get("val", "")


def is_on(element: Element, path: str) -> bool:
    return value(element, path, "0") not in OFF


def is_seen(look: Look) -> bool:
    if look.get("vanish", "0") not in OFF:
        return False
    if look.get("sz", "").isdecimal() and int(look["sz"]) < _SMALLEST_SIZE:
        return False
    if not _is_colour(colour := look.get("color", "")):
        return True  # "auto" stands out from any ground
    if (highlight := look.get("highlight", "none")) not in ("none", "white"):
        return highlight != "black" or _brightness(colour) >= _LEAST_CONTRAST
    ground = _brightness(look["fill"]) if "fill" in look else _WHITE
    return abs(_brightness(colour) - ground) >= _LEAST_CONTRAST


def _properties(properties: Element | None) -> dict[str, str]:
    look = {}
    for item in () if properties is None else properties:
        if item.tag in ("vanish", "sz", "color", "highlight", "vertAlign", "position"):
            look[item.tag] = item.get("val", "1")
        elif item.tag == "rFonts" and "ascii" in item.attrib:
            look["font"] = item.attrib["ascii"]
        elif item.tag == "shd" and (fill := _fill(item)):
            look["fill"] = fill
    return look


def _fill(shading: Element | None) -> str:
    fill = "" if shading is None else shading.get("fill", "")
    return fill if _is_colour(fill) else ""


def _is_colour(text: str) -> bool:
    return bool(re.fullmatch("[0-9A-Fa-f]{6}", text))


def _brightness(colour: str) -> float:
    red, green, blue = bytes.fromhex(colour)
    return 0.3 * red + 0.59 * green + 0.11 * blue
