"""A settled tree back to TeX: the text alternative of a printed formula."""

import re

from reportgen.typeset.formula import tree, vocabulary
from reportgen.typeset.formula.tree import Node, Role, Row

_SYMBOLS = {symbol: name for name, symbol in reversed(vocabulary.SYMBOLS.items())}
_SPACES = {width: name for name, width in vocabulary.SPACES.items()}
_OPENINGS = {char: name for name, char in vocabulary.OPENINGS.items()}
_CLOSINGS = {char: name for name, char in vocabulary.CLOSINGS.items()}


def to_tex(row: Row) -> str:
    return " ".join(map(_node, row))


def _node(node: Node) -> str:
    match node:
        case tree.Symbol(text, Role.TEXT | Role.UNIT as role):
            return "\\" + role.name.lower() + "{" + re.sub(r"[{}\\]", "", text) + "}"
        case tree.Symbol(text):
            return _SYMBOLS.get(node, text)
        case tree.Digits(text):
            return text
        case tree.Value(number):
            return str(number)
        case tree.Space(width):
            return _SPACES[width]
        case tree.Group(body):
            return _braced(body)
        case tree.Fenced(opening, body, closing):
            return f"{_OPENINGS[opening]} {to_tex(body)} {_CLOSINGS[closing]}"
        case tree.Fraction(numerator, denominator):
            return r"\frac" + _braced(numerator) + _braced(denominator)
        case tree.Root(body, degree):
            return r"\sqrt" + (f"[{to_tex(degree)}]" if degree else "") + _braced(body)
        case tree.Accent(kind, body):
            return "\\" + kind + _braced(body)
        case tree.Scripts(base, sub, sup):
            scripts = (mark + _braced(row) for mark, row in (("_", sub), ("^", sup)) if row)
            return _node(base) + "".join(scripts)


def _braced(row: Row) -> str:
    return "{" + to_tex(row) + "}"
