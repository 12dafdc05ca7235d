"""What can be seen on one page of a PDF, before it is put into lines."""

from dataclasses import dataclass, field
from typing import NamedTuple

Matrix = tuple[float, float, float, float, float, float]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Radical(NamedTuple):
    """A root's sign that is drawn. One that gets no bar may be a fraction's slash."""

    hook: Box
    bar: Box | None  # if it is a part of the same shape


class Glyph(NamedTuple):
    """One character, and where it stands."""

    text: str
    left: float
    right: float
    y: float
    size: float


@dataclass(slots=True, eq=False)
class Piece:
    """Text on one baseline in one size. Lengths are in points, and y grows upwards."""

    text: str
    left: float
    right: float
    y: float
    size: float
    bottom: float
    top: float
    spaced: bool = False  # it starts with a space, which its text leaves out
    is_fraction: bool = False
    glyphs: tuple[Glyph, ...] = ()  # in the order of `text`; complete only if asked for


@dataclass
class Sheet:
    width: float
    height: float
    pieces: list[Piece] = field(default_factory=list)
    horizontals: list[Box] = field(default_factory=list)
    verticals: list[Box] = field(default_factory=list)
    small_shapes: list[Box] = field(default_factory=list)  # some are hats
    radicals: list[Radical] = field(default_factory=list)
    largest_picture: float = 0  # as a share of the page
