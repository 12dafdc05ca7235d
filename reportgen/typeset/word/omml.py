"""A formula's tree as one of Word's own equations (OMML).

LibreOffice turns OMML into its own formula language and parses that. So a sign must have both its
operands, and a character that the language reserves must be marked as literal.
"""

from collections.abc import Iterator
from functools import lru_cache

from reportgen.typeset.formula import tree
from reportgen.typeset.formula.tree import Node, Role, Row, Symbol
from reportgen.typeset.numbers import grouped
from reportgen.typeset.word.markup import optional, tag, words
from reportgen.typeset.word.operands import (
    end_of_argument,
    end_of_term,
    is_sign,
    lacks_left_operand,
)

MATH_FONT = "Cambria Math"
_FONT = tag("w:rPr", tag("w:rFonts", ascii=MATH_FONT, hAnsi=MATH_FONT))
_UPRIGHT = tag("m:sty", val="p")
_LITERAL = tag("m:lit") + _UPRIGHT  # LibreOffice knows no upright style, but sets a literal so
_TEXT = tag("m:nor")
_SIGNS = {"·": "⋅"}  # the operator, for the punctuation mark that looks like it
_ACCENTS = {"hat": "\u0302", "bar": "\u0305"}
_NO_BREAK_SPACE, _THIN_SPACE, _EM_SPACE, _NO_SPACE = "\u00a0", "\u2009", "\u2003", "\u200b"
_THIN = 0.2  # ems, at the most
_PERCENT = Symbol("%", Role.UPRIGHT)


@lru_cache(maxsize=4096)
def equation(row: Row, stops: str = "") -> str:
    """`stops` is the text's punctuation after it, which LibreOffice would let begin a line."""
    return tag("m:oMath", _row(row), stops and tag("m:r", tag("m:rPr", _TEXT), words("m:t", stops)))


def displayed(row: Row, alignment: str) -> str:
    """An equation with full-sized fractions. It must be alone in its paragraph."""
    return tag("m:oMathPara", tag("m:oMathParaPr", tag("m:jc", val=alignment)), equation(row))


def _run(text: str, properties: str = "") -> str:
    return tag("m:r", optional("m:rPr", properties), _FONT, words("m:t", text))


_NO_OPERAND = _run("", _TEXT)


def _argument(name: str, row: Row) -> str:
    """Word would draw a dotted box for an empty argument."""
    return tag(name, _row(row) or _run(_NO_SPACE, _LITERAL))


def _centred(name: str, row: Row) -> str:
    """LibreOffice sets a part of a fraction flush left if it begins with a literal or text."""
    return tag(name, _run(_NO_SPACE), _row(row)) if _begins_upright(row) else _argument(name, row)


def _begins_upright(row: Row) -> bool:
    match row[:1]:
        case [Symbol(_, Role.BINARY)]:
            return lacks_left_operand(row, 0)
        case [Symbol(_, role)]:
            return role not in (Role.VARIABLE, Role.LARGE)
        case [tree.Scripts(base)]:
            return _begins_upright((base,))
        case [tree.Group(body)]:
            return _begins_upright(body)
    return False


def _row(row: Row) -> str:
    return "".join(_items(row))


def _items(row: Row) -> Iterator[str]:
    index = 0
    while index < len(row):
        node, role, end = row[index], tree.role_of(row[index]), index + 1
        if role is Role.LARGE:
            end = end_of_term(row, end)
            yield _large_operator(node, row[index + 1 : end])
        elif role is Role.FUNCTION and (end := end_of_argument(row, end)) > index + 1:
            yield tag("m:func", tag("m:fName", _node(node)), _argument("m:e", row[index + 1 : end]))
        elif isinstance(node, Symbol) and is_sign(node):
            if lacks_left_operand(row, index):
                yield _NO_OPERAND
            yield _run(_SIGNS.get(node.text, node.text), _UPRIGHT)
            if end == len(row):
                yield _NO_OPERAND
        elif isinstance(node, Symbol) and role is Role.PUNCTUATION:
            # Without the space, Word would take «1, 2» for a decimal.
            is_spaced = end == len(row) or isinstance(row[end], tree.Space)
            yield _run(node.text + _THIN_SPACE * (not is_spaced), _LITERAL)
        else:
            if index and _follows_a_space(node) and not _gives_a_space(row[index - 1]):
                yield _run(_THIN_SPACE, _TEXT)
            yield _node(node)
        index = end


def _follows_a_space(node: Node) -> bool:
    return tree.role_of(node) is Role.UNIT or node == _PERCENT


def _gives_a_space(node: Node) -> bool:
    return isinstance(node, tree.Space) or tree.role_of(node) is Role.PUNCTUATION


def _large_operator(node: Node, operand: Row) -> str:
    scripts = node if isinstance(node, tree.Scripts) else tree.Scripts(node)
    assert isinstance(scripts.base, Symbol)
    properties = tag(
        "m:naryPr",
        tag("m:chr", val=scripts.base.text),
        "" if scripts.sub else tag("m:subHide", val=1),
        "" if scripts.sup else tag("m:supHide", val=1),
    )
    limits = tag("m:sub", _row(scripts.sub)), tag("m:sup", _row(scripts.sup))
    return tag("m:nary", properties, *limits, _argument("m:e", operand))


def _node(node: Node) -> str:
    match node:
        case Symbol(text, Role.VARIABLE):
            return _run(text)
        case Symbol(text, Role.TEXT | Role.UNIT):
            # A straight quote would end the text for LibreOffice.
            return _run(text.replace('"', "″"), _TEXT)
        case Symbol(text):
            return _run(text, _LITERAL)
        case tree.Digits(text):
            # In one run: Word sets no space after a comma that stands between two digits.
            return _run(grouped(text))
        case tree.Space(width):
            narrow = _THIN_SPACE if width <= _THIN else _NO_BREAK_SPACE
            return _run(_EM_SPACE * int(width) or narrow, _TEXT)
        case tree.Group(body):
            return _row(body)
        case tree.Fenced(opening, body, closing):
            brackets = tag("m:dPr", tag("m:begChr", val=opening), tag("m:endChr", val=closing))
            return tag("m:d", brackets, _argument("m:e", body))
        case tree.Fraction(numerator, denominator):
            return tag("m:f", _centred("m:num", numerator), _centred("m:den", denominator))
        case tree.Root(body, degree):
            hidden = "" if degree else tag("m:radPr", tag("m:degHide", val=1))
            return tag("m:rad", hidden, tag("m:deg", _row(degree)), _argument("m:e", body))
        case tree.Accent(kind, body):
            accent = tag("m:accPr", tag("m:chr", val=_ACCENTS[kind]))
            return tag("m:acc", accent, _argument("m:e", body))
        case tree.Scripts():
            return _scripts(node)
    raise TypeError(f"{node} has not been settled")


def _scripts(node: tree.Scripts) -> str:
    is_compound_unit = (
        isinstance(node.base, Symbol)
        and node.base.role is Role.UNIT
        and not node.base.text.isalpha()
    )
    body: Row = (node.base,)
    base = _argument("m:e", (tree.Fenced("(", body, ")"),) if is_compound_unit else body)
    sub, sup = _argument("m:sub", node.sub), _argument("m:sup", node.sup)
    if node.sub and node.sup:
        return tag("m:sSubSup", base, sub, sup)
    return tag("m:sSub", base, sub) if node.sub else tag("m:sSup", base, sup)
