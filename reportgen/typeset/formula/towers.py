"""A power of e with a power inside it is written exp(…): a script on a script is too small."""

from reportgen.typeset.formula import tree
from reportgen.typeset.formula.tree import Node, Role, Row, Symbol

_E, _EXP = Symbol("e", Role.VARIABLE), Symbol("exp", Role.FUNCTION)


def without_towers(row: Row) -> Row:
    """The row with each such power rewritten. Its numbers must be spelt: 10⁻⁵ is a power too."""
    nodes: list[Node] = []
    for node in row:
        node = tree.map_rows(node, without_towers)
        if isinstance(node, tree.Scripts) and node.base == _E and _has_power(node.sup):
            has_brackets = any(map(_is_bracketed, node.sup))
            opening, closing = "[]" if has_brackets else "()"
            nodes += (_EXP, tree.Fenced(opening, node.sup, closing))
        else:
            nodes.append(node)
    return tuple(nodes)


def _is_bracketed(node: Node) -> bool:
    return isinstance(node.base if isinstance(node, tree.Scripts) else node, tree.Fenced)


def _has_power(row: Row) -> bool:
    inner: list[Row] = []

    def note(one: Row) -> Row:
        inner.append(one)
        return one

    for node in row:
        if isinstance(node, tree.Scripts) and node.sup:
            return True
        tree.map_rows(node, note)
    return any(map(_has_power, inner))
