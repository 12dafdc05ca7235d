"""Pictures and embedded objects of a DOCX: an equation's text, or what stands for the rest."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from xml.etree.ElementTree import Element

from reportgen.grading.reading import mathtype
from reportgen.grading.reading.mathtype import preview, storage
from reportgen.grading.reading.transcript import MEGABYTE, PICTURE, TALLEST_FORMULA
from reportgen.grading.reading.word_package import DAMAGE, Package, Relation
from reportgen.grading.reading.word_pages import FIGURE_LINE, LINE_HEIGHT

SEAM = "\x04"  # the edge of an object, which parts two words though no space was typed

_EQUATIONS = ("Equation", "MathType", "DSEquations")
_LARGEST_OBJECT = MEGABYTE
_ALL_EQUATIONS = 4 * MEGABYTE  # of MTEF in one file: some ten thousand equations
_EMU_PER_POINT = 12700
_POINTS = {"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}
_HEIGHT = re.compile(r"(?<![-\w])height: ?([0-9]{0,4}\.?[0-9]{1,20})(pt|in|cm|mm|px)")
_SMALLEST_SEEN, _TALLEST_FIGURE = 3, 720  # points

_Extract = Callable[[bytes], bytes]


class Objects:
    def __init__(self, package: Package, relations: Mapping[str, Relation]) -> None:
        self._package, self._relations = package, relations
        self._found: dict[tuple[str, _Extract], bytes] = {}
        self._bytes_left = _ALL_EQUATIONS
        self.equations = self.equations_read = 0

    def text(self, item: Element) -> str:
        """`item` is a drawing, a picture or an object."""
        height = _height(item)
        if 0 < height < _SMALLEST_SEEN:
            return ""
        lines = int(min(height, _TALLEST_FIGURE) // LINE_HEIGHT)
        embedded = next((one for one in item if one.tag in ("OLEObject", "objectEmbed")), None)
        program = "" if embedded is None else embedded.get("ProgID", embedded.get("progId", ""))
        is_equation = program.startswith(_EQUATIONS)
        if not program:  # LibreOffice does not name it
            is_equation = bool(self._taken(self._part(embedded), storage.in_object))
        equation = self._equation(item, embedded) if is_equation or not program else None
        self.equations += is_equation
        if equation is not None:
            self.equations_read += is_equation
            return f"{SEAM}{equation}{SEAM}" + FIGURE_LINE * (lines - equation.count("\n"))
        if is_equation or program.startswith("Mathcad"):
            return PICTURE
        if embedded is None and _image(item) is not None and 0 < height < TALLEST_FORMULA:
            return PICTURE
        return FIGURE_LINE * lines

    def _equation(self, item: Element, embedded: Element | None) -> str | None:
        name = self._part(_image(item))
        picture = name if name.lower().endswith(".wmf") else ""
        for part, extract in (
            (self._part(embedded), storage.in_object),
            (picture, storage.in_picture),
        ):
            if not 0 < len(mtef := self._taken(part, extract)) <= mathtype.LONGEST:
                continue
            drawn = self._taken(picture, preview.drawn_text)
            if (size := len(mtef) + len(drawn)) <= self._bytes_left:
                self._bytes_left -= size
                with suppress(ValueError):
                    return mathtype.equation_text(mtef, drawn)
        return None

    def _part(self, element: Element | None) -> str:
        name = "" if element is None else element.get("id") or element.get("embed", "")
        return self._relations[name].part if name in self._relations else ""

    def _taken(self, part: str, extract: _Extract) -> bytes:
        """What is extracted from a part; nothing if the part is absent, huge or damaged."""
        if (part, extract) not in self._found:
            self._found[part, extract] = b""
            if 0 < self._package.sizes.get(part, 0) <= _LARGEST_OBJECT:
                with suppress(*DAMAGE):
                    self._found[part, extract] = extract(self._package.read(part))
        return self._found[part, extract]


def _image(item: Element) -> Element | None:
    blip = item.find(".//blip")
    return item.find("*/imagedata") if blip is None else blip


def _height(item: Element) -> float:
    """In points; 0 if it is not stated."""
    if (extent := item.find(".//extent")) is not None:
        height = extent.get("cy", "")
        return int(height) / _EMU_PER_POINT if re.fullmatch("[0-9]{1,12}", height) else 0
    size = _HEIGHT.search(";".join(shape.get("style", "") for shape in item))
    return float(size[1]) * _POINTS[size[2]] if size else 0
