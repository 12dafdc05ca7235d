"""The signs that are drawn to measure: rules, accents, roots, brackets, large operators."""

from dataclasses import replace
from functools import cache

from reportgen.typeset import fonts
from reportgen.typeset.drawing import (
    Box,
    Shape,
    overlay,
    polyline,
    rectangle,
    scaled,
    shape_box,
    text_box,
)
from reportgen.typeset.fonts import Face, Outline

RULE = 0.045  # as thick as the text face's minus
_SLANT = 0.26  # of the italic face
_PLAIN_BRACKET_REACH = (0.98, 0.45)  # the ascent and descent that a text bracket still encloses


@cache
def axis() -> float:
    """The height of the minus sign, on which fractions and brackets are centred."""
    minus = fonts.glyph(Face.REGULAR, "−")
    return (minus.top + minus.bottom) / 2


def rule(width: float, size: float) -> Box:
    half = RULE * size / 2
    return shape_box(Shape(rectangle(0, -half, width, half)), width, half, half)


def asterisk(size: float) -> Box:
    """Lowered to mid-height, as TeX has it, so that it can serve as either script."""
    box = text_box("*", size=size)
    drop = (box.ascent - box.descent) / 2 - 0.25 * size
    return overlay([(0, -drop, box)])


def borrowed(char: str, size: float) -> Box:
    """A sign that the text face lacks."""
    return _outline_box(fonts.math_outline(char), size, size)


def accent(kind: str, base: Box, is_italic: bool, size: float) -> Box:
    bottom = base.ascent + 0.08 * size
    centre = base.width / 2
    if is_italic:
        centre += _SLANT * (bottom - base.ascent / 2) * 0.55
    if kind == "bar":
        width = max(0.34 * size, base.width * 0.8)
        mark = rule(width, size)
        bottom += 0.03 * size
    else:
        width, height, stem = 0.34 * size, 0.17 * size, 0.045 * size
        corners = [
            (0, 0),
            (width / 2 - stem / 2, height),
            (width / 2 + stem / 2, height),
            (width, 0),
            (width - stem * 0.8, 0),
            (width / 2, height - 1.5 * stem),
            (stem * 0.8, 0),
        ]
        mark = shape_box(Shape(polyline(corners, closed=True)), width, height, 0)
    box = overlay([(0, 0, base), (centre - width / 2, bottom, mark)])
    return replace(box, overhang=base.overhang + box.width - base.width)


def radical(body: Box, degree: Box, size: float) -> Box:
    line = RULE * size
    top = max(body.ascent, 0.66 * size) + 0.17 * size + line
    bottom = -max(body.descent, 0.05 * size) - 0.03 * size
    hook = bottom + min(0.52 * (top - bottom), 0.85 * size)
    width = min(0.72 * size, 0.42 * size + 0.16 * (top - bottom))
    foot, end = 0.5 * width, width + body.width + 0.14 * size
    corners = [
        (0.04 * size, hook - 0.09 * size),
        (0.19 * size, hook),
        (foot + 0.008 * size, bottom + 0.17 * (hook - bottom) + 0.05 * size),
        (width - 0.6 * line, top),
        (end, top),
        (end, top - line),
        (width + 0.2 * line, top - line),
        (foot + 0.4 * line, bottom),
        (foot - 0.4 * line, bottom),
        (0.125 * size, hook - 0.085 * size),
        (0.055 * size, hook - 0.12 * size),
    ]
    sign = shape_box(Shape(polyline(corners, closed=True)), end + 0.05 * size, top, -bottom)
    indent = max(0, degree.width - 0.6 * width)
    return overlay(
        [
            (max(0, 0.6 * width - degree.width), hook + 0.06 * size + degree.descent, degree),
            (indent, 0, sign),
            (indent + width + 0.06 * size, 0, body),
        ]
    )


def bracket(char: str, body: Box, size: float) -> Box:
    """A bracket that encloses `body`: a character where that is enough, else an outline."""
    ascent, descent = _PLAIN_BRACKET_REACH
    if body.ascent <= ascent * size and body.descent <= descent * size:
        return text_box(char, size=size)
    height = body.height + 0.16 * size
    centre = (body.ascent - body.descent) / 2
    if char == "|":
        bar = rectangle(0.1 * size, -height / 2, (0.1 + RULE) * size, height / 2)
        return _centred(shape_box(Shape(bar), 0.25 * size, height / 2, height / 2), centre)
    outline = fonts.math_outline(char, height / size)
    stretch = height / (outline.glyph.top - outline.glyph.bottom)
    # Narrowed, since the math font is darker than the text face.
    return _centred(_outline_box(outline, 0.82 * size, stretch), centre)


def large_operator(char: str, display: bool, size: float) -> Box:
    if char != "∫":
        return _centred(text_box(char, size=size * (1.45 if display else 1)), axis() * size)
    outline = fonts.math_outline(char, 2 if display else 0)
    box = _outline_box(outline, 0.8 * size, 0.9 * size)
    box = replace(box, width=max(box.width, outline.glyph.right * 0.8 * size))
    return replace(_centred(box, axis() * size), overhang=0.5 * box.width)


def _outline_box(outline: Outline, x_scale: float, y_scale: float) -> Box:
    glyph = outline.glyph
    shape = Shape(scaled(outline.segments, x_scale, y_scale))
    return shape_box(shape, glyph.advance * x_scale, glyph.top * y_scale, -glyph.bottom * y_scale)


def _centred(box: Box, height: float) -> Box:
    return overlay([(0, height - (box.ascent - box.descent) / 2, box)])
