"""The shipped fonts: their metrics, and the outlines that formulas borrow."""

import io
import threading
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import cache, wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar, cast

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from reportgen.errors import InputError
from reportgen.resources import FONTS

# A private name, so that no font of the machine can stand in for ours.
FAMILY = "Reportgen Serif"
TYPEFACE = "LiberationSerif"  # what the files call themselves

# "M", "L", "C" or "Z", with the coordinates of its points.
Segment = tuple[str, tuple[float, ...]]


P = ParamSpec("P")
T = TypeVar("T")

_READING = threading.RLock()


def _read_once(read: Callable[P, T]) -> Callable[P, T]:
    """Cache a look into a font, one thread at a time: fontTools unpacks a font as it is read."""

    @wraps(read)
    def locked(*arguments: P.args, **options: P.kwargs) -> T:
        with _READING:
            return read(*arguments, **options)

    return cast(Callable[P, T], cache(locked))


class Face(Enum):
    REGULAR = "Regular"
    ITALIC = "Italic"
    BOLD = "Bold"
    BOLD_ITALIC = "BoldItalic"

    @property
    def path(self) -> Path:
        return FONTS / f"{TYPEFACE}-{self.value}.ttf"

    @property
    def style(self) -> str:
        return "italic" if "Italic" in self.value else "normal"

    @property
    def weight(self) -> int:
        return 700 if "Bold" in self.value else 400


@dataclass(frozen=True)
class Glyph:
    """Advance and ink box in ems, with y upwards."""

    advance: float
    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True)
class Outline:
    glyph: Glyph
    segments: tuple[Segment, ...]


def has_glyph(char: str) -> bool:
    return ord(char) in _cmap(Face.REGULAR.path)


@_read_once
def glyph(face: Face, char: str) -> Glyph:
    name = _cmap(face.path).get(ord(char))
    if name is None:
        raise InputError(f"Символа «{char}» (U+{ord(char):04X}) нет в шрифте отчета. Замените его.")
    return _measure(_font(face.path), name)


def text_width(text: str, face: Face = Face.REGULAR) -> float:
    return sum(glyph(face, char).advance for char in text)


@_read_once
def letter_outline(face: Face, char: str) -> tuple[Segment, ...]:
    font = _font(face.path)
    pen = _SegmentPen(font.getGlyphSet(), 1 / font["head"].unitsPerEm)
    font.getGlyphSet()[_cmap(face.path)[ord(char)]].draw(pen)
    return tuple(pen.segments)


def subset(face: Face, text: str, flavor: str | None = "woff") -> bytes:
    """The font cut down to `text`, to embed in a file."""
    from fontTools.subset import Options, Subsetter

    font = TTFont(io.BytesIO(face.path.read_bytes()), recalcTimestamp=False)
    options = Options(hinting=False, layout_features=["kern"], name_IDs=["*"])
    options.drop_tables += ["FFTM"]
    subsetter = Subsetter(options)
    subsetter.populate(text=text)
    subsetter.subset(font)
    font.flavor = flavor
    font.save(file := io.BytesIO())
    return file.getvalue()


_MATH_FONT = FONTS / "STIXTwoMath-Regular.ttf"


@_read_once
def math_constant(name: str) -> float:
    """A length from the math font's MATH table, in ems."""
    font = _font(_MATH_FONT)
    return float(getattr(font["MATH"].table.MathConstants, name).Value / font["head"].unitsPerEm)


def math_outline(char: str, height: float = 0) -> Outline:
    """The smallest size of a math glyph that is `height` ems tall, or the largest there is."""
    sizes = _sizes(char)
    return _outline(next((name for name, size in sizes if size >= height), sizes[-1][0]))


@_read_once
def _sizes(char: str) -> list[tuple[str, float]]:
    font = _font(_MATH_FONT)
    name = _cmap(_MATH_FONT)[ord(char)]
    variants = font["MATH"].table.MathVariants
    if name not in variants.VertGlyphCoverage.glyphs:
        return [(name, 0)]
    construction = variants.VertGlyphConstruction[variants.VertGlyphCoverage.glyphs.index(name)]
    return [
        (record.VariantGlyph, record.AdvanceMeasurement / font["head"].unitsPerEm)
        for record in construction.MathGlyphVariantRecord
    ]


@_read_once
def _outline(name: str) -> Outline:
    font = _font(_MATH_FONT)
    pen = _SegmentPen(font["glyf"], 1 / font["head"].unitsPerEm)
    font["glyf"][name].draw(pen, font["glyf"])
    return Outline(_measure(font, name), tuple(pen.segments))


def _measure(font: Any, name: str) -> Glyph:
    shape = font["glyf"][name]
    ink = (getattr(shape, side, 0) for side in ("xMin", "yMin", "xMax", "yMax"))
    return Glyph(*(length / font["head"].unitsPerEm for length in (font["hmtx"][name][0], *ink)))


@_read_once
def _font(path: Path) -> Any:
    return TTFont(io.BytesIO(path.read_bytes()), lazy=True)


@_read_once
def _cmap(path: Path) -> dict[int, str]:
    return dict(_font(path).getBestCmap())


class _SegmentPen(BasePen):  # type: ignore[misc]
    """Records an outline with cubic curves only, which SVG and PDF have in common."""

    def __init__(self, glyphs: Any, scale: float) -> None:
        super().__init__(glyphs)
        self.scale = scale
        self.segments: list[Segment] = []

    def _add(self, command: str, *points: tuple[float, float]) -> None:
        self.segments.append((command, tuple(c * self.scale for point in points for c in point)))

    def _moveTo(self, point: tuple[float, float]) -> None:
        self._add("M", point)

    def _lineTo(self, point: tuple[float, float]) -> None:
        self._add("L", point)

    def _curveToOne(self, *points: tuple[float, float]) -> None:
        self._add("C", *points)

    def _closePath(self) -> None:
        self._add("Z")
