"""How much room text and formulas will take in Word, which lays the pages out by itself.

Text is measured in the shipped face, whose letters are as wide as Times New Roman's. The widths of
Cambria Math's digits and signs were measured in PDFs that Word printed; the others are estimates.
"""

from functools import cache, lru_cache

from reportgen.typeset import fonts
from reportgen.typeset.fonts import Face
from reportgen.typeset.formula import tree
from reportgen.typeset.formula.tree import Node, Role, Row
from reportgen.typeset.numbers import grouped

# All in ems.
_DIGIT, _COMMA, _SIGN, _DOT = 0.554, 0.205, 0.747, 0.28
_GAPS = {Role.RELATION: 2 * 5 / 18, Role.BINARY: 2 * 4 / 18}  # on the two sides together
_THIN_GAP, _UNIT_GAP = 3 / 18, 0.25
_BRACKET, _RADICAL, _LARGE_OPERATOR, _PADDING = 0.45, 0.75, 1.35, 0.06
_LETTER_SCALE, _SCRIPT_SCALE = 1.15, 0.75


@cache
def _advance(char: str, face: Face) -> float:
    return fonts.text_width(char, face) if fonts.has_glyph(char) else 1


def text_width(text: str, bold: bool = False) -> float:
    """In ems."""
    face = Face.BOLD if bold else Face.REGULAR
    return sum(_advance(char, face) for char in text)


def line_count(text: str, width: float, indent: float = 0, bold: bool = False) -> int:
    """Without hyphenation. `width` and the first line's `indent` are in ems."""
    count, space = 0, text_width(" ")
    for line in text.split("\n"):
        count, x, indent = count + 1, indent, 0
        for word in line.split(" "):
            length = text_width(word, bold)
            if x > 0 and x + length > width:
                count, x = count + 1, 0
            while length > width > 0:
                count, length = count + 1, length - width
            x += length + space
    return count


@lru_cache(maxsize=4096)
def formula_width(row: Row, in_script: bool = False) -> float:
    """In ems of Cambria Math."""
    width = sum(_node_width(node, in_script) for node in row)
    for index, node in enumerate(row):
        role = tree.role_of(node)
        if role in (Role.FUNCTION, Role.LARGE, Role.PUNCTUATION):
            width += _THIN_GAP
        elif role is Role.UNIT:
            width += _UNIT_GAP
        elif role and not in_script and (role is Role.RELATION or tree.is_binary(row, index)):
            width += _GAPS[role]
    return width


def _node_width(node: Node, in_script: bool) -> float:
    match node:
        case tree.Digits(text):
            return sum(_DIGIT if char.isdigit() else _COMMA for char in grouped(text))
        case tree.Symbol(_, Role.BINARY | Role.RELATION):
            return _DOT if node == tree.TIMES else _SIGN
        case tree.Symbol(_, Role.LARGE):
            return _LARGE_OPERATOR
        case tree.Symbol(text, role):
            return max(_LETTER_SCALE * text_width(text), _DIGIT * (role is Role.VARIABLE))
        case tree.Space(width):
            return width
        case tree.Group(body) | tree.Accent(_, body):
            return formula_width(body, in_script)
        case tree.Fenced(opening, body, closing):
            return formula_width(body, in_script) + _BRACKET * len(opening + closing)
        case tree.Fraction(numerator, denominator):
            return max(formula_width(row, in_script) for row in (numerator, denominator)) + _PADDING
        case tree.Root(body):
            return formula_width(body, in_script) + _RADICAL
        case tree.Scripts(base, sub, sup):
            scripts = _SCRIPT_SCALE * max(formula_width(sub, True), formula_width(sup, True))
            if base == tree.Symbol("∑", Role.LARGE):
                return max(_LARGE_OPERATOR, scripts)
            return _node_width(base, in_script) + scripts + _PADDING
    raise TypeError(f"{node} has not been settled")
