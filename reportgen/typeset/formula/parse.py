"""TeX notation to a tree. Anything unknown is an error."""

import re
from collections.abc import Container

from reportgen.errors import TemplateError
from reportgen.typeset import slots
from reportgen.typeset.formula import tree, vocabulary
from reportgen.typeset.formula.tree import Node, Role, Row, Symbol
from reportgen.typeset.numbers import Number

_TOKEN = re.compile(
    rf"{slots.PATTERN}|\\(?:text|unit)\{{[^{{}}]*\}}|\\[a-zA-Z]+|\\.|[0-9]+(?:,[0-9]+)?|[а-яА-ЯёЁ]+|\S"
)
_END = ""
# Brackets always grow with their contents, so these change nothing.
_IGNORED = {r"\left", r"\right"}


def parse(source: str) -> Row:
    return _Parser(source).row_until({_END})[0]


class _Parser:
    def __init__(self, source: str) -> None:
        self.source = source
        tokens = [
            token for token in _TOKEN.findall(" ".join(source.split())) if token not in _IGNORED
        ]
        self.tokens = [_END, *reversed(tokens)]

    def row_until(self, ends: Container[str]) -> tuple[Row, str]:
        nodes: list[Node] = []
        while (token := self.tokens.pop()) not in ends:
            if token in ("^", "_"):
                nodes.append(self.script(token, nodes.pop() if nodes else tree.Group(())))
            else:
                nodes.append(self.atom(token))
        return tuple(nodes), token

    def script(self, token: str, base: Node) -> Node:
        scripts = base if isinstance(base, tree.Scripts) else tree.Scripts(base)
        if scripts.sup if token == "^" else scripts.sub:
            raise self.error(f"два знака «{token}» подряд")
        if token == "^":
            return tree.Scripts(scripts.base, scripts.sub, self.argument())
        return tree.Scripts(scripts.base, self.argument(), scripts.sup)

    def argument(self) -> Row:
        node = self.atom(self.tokens.pop())
        return node.body if isinstance(node, tree.Group) else (node,)

    def atom(self, token: str) -> Node:
        if token == _END:
            raise self.error("формула обрывается: не закрыта скобка или нет аргумента")
        if token in vocabulary.SYMBOLS:
            return vocabulary.SYMBOLS[token]
        if token in vocabulary.SPACES:
            return tree.Space(vocabulary.SPACES[token])
        if token in vocabulary.OPENINGS:
            body, closing = self.row_until(vocabulary.CLOSINGS)
            return tree.Fenced(vocabulary.OPENINGS[token], body, vocabulary.CLOSINGS[closing])
        if token in vocabulary.ACCENTS:
            return tree.Accent(vocabulary.ACCENTS[token], self.argument())
        if token == "{":
            return tree.Group(self.row_until({"}"})[0])
        if token == r"\frac":
            return tree.Fraction(self.argument(), self.argument())
        if token == r"\sqrt":
            return self.root()
        if token.startswith((r"\text{", r"\unit{")):
            role = Role.TEXT if token.startswith(r"\text") else Role.UNIT
            return Symbol(slots.to_text(token[len(r"\text{") : -1]), role)
        if re.fullmatch(slots.PATTERN, token):
            value = slots.decode(token)
            if isinstance(value, Number):
                return tree.Value(value)
            return Symbol(value, Role.UNIT if isinstance(value, slots.Unit) else Role.TEXT)
        if token[0].isdigit():
            return tree.Digits(token)
        if token.isalpha():
            return Symbol(token, Role.VARIABLE if token.isascii() else Role.TEXT)
        raise self.error(f"неизвестная команда или лишний знак «{token}»")

    def root(self) -> Node:
        degree: Row = ()
        if self.tokens[-1] == "[":
            self.tokens.pop()
            degree = self.row_until({"]"})[0]
        return tree.Root(self.argument(), degree)

    def error(self, cause: str) -> TemplateError:
        source = " ".join(slots.to_text(self.source).split())
        return TemplateError(f"Ошибка в формуле «{source}»: {cause}.")
