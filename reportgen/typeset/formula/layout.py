"""A settled tree to boxes, by TeX's rules and the math font's constants.

Letters, digits and signs come from the text face, so that formulas match the prose. The math font
gives the distances, and the outlines of tall brackets and of signs that the text face lacks.
"""

from dataclasses import dataclass, replace
from functools import cache

from reportgen.typeset import fonts
from reportgen.typeset.drawing import Box, overlay, side_by_side, text_box
from reportgen.typeset.fonts import Face, math_constant
from reportgen.typeset.formula import signs, tree
from reportgen.typeset.formula.tree import Node, Role, Row
from reportgen.typeset.numbers import grouped

_SIZES = (1.0, 0.72, 0.58)
_THIN, _MEDIUM, _THICK, _WORD = 0.15, 0.2, 0.26, 0.25
_FRACTION_PADDING = 0.08


@dataclass(frozen=True)
class Style:
    display: bool = True
    level: int = 0  # 1 in a script, 2 in a script's script

    @property
    def size(self) -> float:
        return _SIZES[self.level]

    @property
    def script(self) -> "Style":
        return Style(False, min(self.level + 1, 2))

    def length(self, constant: str) -> float:
        return math_constant(constant) * self.size


DISPLAY, INLINE = Style(), Style(display=False)


def lay_out(row: Row, style: Style) -> Box:
    boxes = []
    for index, node in enumerate(row):
        if gap := gap_before(row, index, style):
            boxes.append(Box(gap))
        boxes.append(node_box(node, style))
    return side_by_side(boxes)


def gap_before(row: Row, index: int, style: Style) -> float:
    if index == 0 or isinstance(row[index], tree.Space):
        return 0
    before, node = row[index - 1], row[index]
    left, right = tree.role_of(before), tree.role_of(node)
    tightness = 0.2 if style.level else 1
    if isinstance(before, tree.Space):
        gap = 0.0
    elif right is Role.UNIT or node == tree.Symbol("%", Role.UPRIGHT):
        gap = _WORD * tightness
    elif Role.RELATION in (left, right):
        gap = _THICK * tightness
    elif tree.is_binary(row, index) or tree.is_binary(row, index - 1):
        gap = (0.1 if tree.TIMES in (before, node) else _MEDIUM) * tightness
    elif left is Role.PUNCTUATION:
        gap = _WORD
    elif left is Role.FUNCTION and isinstance(node, tree.Fenced):
        gap = 0.03
    elif {left, right} & {Role.FUNCTION, Role.LARGE} and left is not Role.BINARY:
        gap = _THIN
    elif isinstance(before, tree.Scripts) and not isinstance(node, tree.Fenced):
        gap = 0 if right in (Role.PUNCTUATION, Role.UPRIGHT) else 0.04 * tightness
    else:
        gap = 0
    return gap * style.size


def node_box(node: Node, style: Style) -> Box:
    match node:
        case tree.Symbol():
            return _symbol(node, style)
        case tree.Digits(text):
            return text_box(grouped(text), size=style.size)
        case tree.Space(width):
            return Box(width * style.size)
        case tree.Group(body):
            return lay_out(body, style)
        case tree.Fenced(opening, body, closing):
            inner = lay_out(body, style)
            left, right = (signs.bracket(char, inner, style.size) for char in (opening, closing))
            return side_by_side([left, inner, right])
        case tree.Fraction():
            return _fraction(node, style)
        case tree.Root(body, degree):
            index = lay_out(degree, style.script)
            return signs.radical(lay_out(body, style), index, style.size)
        case tree.Accent(kind, body):
            is_italic = len(body) == 1 and tree.role_of(body[0]) is Role.VARIABLE
            return signs.accent(kind, lay_out(body, style), is_italic, style.size)
        case tree.Scripts():
            return _scripts(node, style)
    raise TypeError(f"{node} has not been settled")


@cache
def _symbol(symbol: tree.Symbol, style: Style) -> Box:
    if symbol.role is Role.LARGE:
        return signs.large_operator(symbol.text, style.display, style.size)
    if symbol.role in (Role.TEXT, Role.UNIT):
        return text_box(symbol.text, size=style.size)
    if symbol.text == "*":
        return signs.asterisk(style.size)
    if not fonts.has_glyph(symbol.text[0]):
        return signs.borrowed(symbol.text, style.size)
    face = Face.ITALIC if symbol.role is Role.VARIABLE else Face.REGULAR
    return text_box(symbol.text, face, style.size)


def _fraction(node: tree.Fraction, style: Style) -> Box:
    inner = style if style.display else style.script
    above, below = lay_out(node.numerator, inner), lay_out(node.denominator, inner)
    axis, half_rule = signs.axis() * style.size, signs.RULE * style.size / 2
    kind = "DisplayStyle" if style.display else ""
    gap = style.length("FractionNumDisplayStyleGapMin" if kind else "FractionNumeratorGapMin")
    # The font's shifts are from its own axis, which is lower than the text face's.
    lift = axis - style.length("AxisHeight")
    scale = 1 if style.display else inner.size / style.size
    up = lift + style.length(f"FractionNumerator{kind}ShiftUp") * scale
    down = style.length(f"FractionDenominator{kind}ShiftDown") * scale - lift
    up = max(up, axis + half_rule + gap + above.descent)
    down = max(down, below.ascent + gap + half_rule - axis)
    padding = _FRACTION_PADDING * style.size
    width = max(above.width, below.width) + 4 * padding
    return overlay(
        [
            ((width - above.width) / 2, up, above),
            (padding, axis, signs.rule(width - 2 * padding, style.size)),
            ((width - below.width) / 2, -down, below),
        ],
        width,
    )


def _scripts(node: tree.Scripts, style: Style) -> Box:
    base = node_box(_guarded(node.base), style)
    sub, sup = lay_out(node.sub, style.script), lay_out(node.sup, style.script)
    is_integral = node.base == tree.Symbol("∫", Role.LARGE)
    if tree.role_of(node) is Role.LARGE and style.display and not is_integral:
        return _limits(base, sub, sup, style)
    up = max(style.length("SuperscriptShiftUp"), sup.descent + style.length("SuperscriptBottomMin"))
    down = max(style.length("SubscriptShiftDown"), sub.ascent - style.length("SubscriptTopMax"))
    if not isinstance(node.base, tree.Symbol | tree.Digits | tree.Accent) or is_integral:
        up = max(up, base.ascent - 1.5 * style.length("SuperscriptBaselineDropMax"))
        down = max(down, base.descent + style.length("SubscriptBaselineDropMin") / 2)
    if node.sub and node.sup:
        clearance = (up - sup.descent) - (sub.ascent - down)
        shortfall = max(0, style.length("SubSuperscriptGapMin") - clearance)
        up, down = up + shortfall / 2, down + shortfall / 2
    kern = 0.03 * style.size
    box = overlay(
        [(0, 0, base), (base.width - base.overhang, -down, sub), (base.width + kern, up, sup)]
    )
    return replace(box, width=box.width + style.length("SpaceAfterScript"))


def _guarded(base: Node) -> Node:
    """A unit of several words takes brackets under a power: (тыс. км)⁻¹."""
    if isinstance(base, tree.Symbol) and base.role is Role.UNIT and not base.text.isalpha():
        return tree.Fenced("(", (base,), ")")
    return base


def _limits(operator: Box, lower: Box, upper: Box, style: Style) -> Box:
    width = max(operator.width, lower.width, upper.width)
    gap = style.length("UpperLimitGapMin")
    return overlay(
        [
            ((width - operator.width) / 2, 0, operator),
            ((width - lower.width) / 2, -operator.descent - gap - lower.ascent, lower),
            ((width - upper.width) / 2, operator.ascent + gap + upper.descent, upper),
        ]
    )
