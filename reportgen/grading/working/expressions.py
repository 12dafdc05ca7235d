"""The value of a side of an equality that is written in numbers alone.

Typed formulas are often ambiguous: `1/2π`, `√2·3`, or Φ by either of two tables. A side therefore
has several values, one for each way to read it, and is never blamed while any of them fits.
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from reportgen.grading import notation
from reportgen.grading.notation import NUMBER, UNIT
from reportgen.stats.laws.normal import STANDARD
from reportgen.works.marking.paper import Written

Token = str | Written

_MOST_TOKENS = 600
_LEAST_ROUNDED_WHOLE = 20  # a smaller whole number is a count or a power
_SHORT = 100  # units of its last digit
_TRUE_VALUES = -0.5, 1  # from a written one, in its last digits: rounded, or cut short
_TOKEN = re.compile(
    rf"""\s*(?:
        (?P<number>{NUMBER})(?:\ ?{UNIT})?
      | (?P<table>[ΦФF](?:_\{{[0o]\}}|_?0(?=\ ?\())|[ΦФ])  # the normal law's function
      | (?P<sign>ln|lg|exp|ехр|[ΓГeеπ√^+\-·*/|()\[\]{{}}])
    )""".replace(NUMBER, f"(?-x:{NUMBER})").replace(UNIT, f"(?-x:{UNIT})"),
    re.VERBOSE,
)
_REPEATED_SIGN = re.compile(r"([-+·*])\s*\1")  # on both sides of a line's end
_LOST_POWER = re.compile(r"[·*] ?10-\d")  # 10⁻⁷ typed flat, or a difference
_SPELLINGS = {"ехр": "exp", "Г": "Γ", "е": "e", "*": "·"}
_CONSTANTS = {"e": math.e, "π": math.pi}
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "ln": math.log,
    "lg": math.log10,
    "exp": math.exp,
    "Γ": math.gamma,
}
_TABLES: tuple[Callable[[float], float], ...] = (
    STANDARD.cdf,
    lambda x: STANDARD.cdf(x) - 0.5,  # Laplace's function
    lambda x: 2 * STANDARD.cdf(x) - 1,
)
_TABLE_STEP = 0.01  # of its argument; the nearest row may be taken


@dataclass(frozen=True)
class _Way:
    """One way to read the ambiguous parts."""

    divides_by_product: bool = False  # a/b·c is a/(b·c)
    root_reach: int = 0  # of a root without brackets: a factor, a product, or a sum
    power_reach: int = 0  # the same of a power, as in x^1/b
    log_reach: int = 0
    table: int = 0


@dataclass(frozen=True)
class Expression:
    tokens: tuple[Token, ...]
    value: float  # as it is read most plainly

    @property
    def is_number(self) -> bool:
        return sum(token != "-" for token in self.tokens) == 1

    @property
    def is_lookup(self) -> bool:
        """Whether it is one value of a tabulated function, such as Γ(1,94)."""
        return (
            self.tokens[0] in ("Γ", "Φ") and ")" not in self.tokens[:-1] and self.tokens[-1] == ")"
        )

    @property
    def numbers(self) -> list[Written]:
        return [token for token in self.tokens if isinstance(token, Written)]

    def ranges(self, trusts_short: bool = False) -> list[tuple[float, float]]:
        """For each way to read it: its value, and how far its numbers' rounding may move it.

        With `trusts_short`, a number of one or two digits is taken for a given one.
        """
        choices = (
            (False, True) if "/" in self.tokens else (False,),
            range(3 if "√" in self.tokens else 1),
            range(3 if "^" in self.tokens else 1),
            range(2 if "ln" in self.tokens or "lg" in self.tokens else 1),
            range(len(_TABLES) if "Φ" in self.tokens else 1),
        )
        ways = (_Way(*choice) for choice in product(*choices))
        values = {_value(self.tokens, way): way for way in ways}
        return [
            (value, self._uncertainty(value, way, trusts_short))
            for value, way in values.items()
            if value is not None
        ]

    def _uncertainty(self, value: float, way: _Way, trusts_short: bool) -> float:
        total = 0.0
        for index, token in enumerate(self.tokens):
            if isinstance(token, Written) and _may_be_rounded(token, trusts_short):
                moved = (Written(token.value + by * token.step, token.step) for by in _TRUE_VALUES)
                others = ((*self.tokens[:index], one, *self.tokens[index + 1 :]) for one in moved)
                total += max(_distance(_value(tokens, way), value) for tokens in others)
        # Two rows may err in opposite directions, as in a difference.
        return total + self.tokens.count("Φ") * STANDARD.density(0) * _TABLE_STEP / 2


def parse(text: str) -> Expression | None:
    """None if it holds a symbol or a word, or has no value."""
    text = _REPEATED_SIGN.sub(r"\1", text).strip()
    tokens: list[Token] = []
    position = 0
    while position < len(text):
        if not (match := _TOKEN.match(text, position)) or len(tokens) > _MOST_TOKENS:
            return None
        if match["number"]:
            tokens.append(notation.number(match["number"]))
        else:
            tokens.append("Φ" if match["table"] else _SPELLINGS.get(match["sign"], match["sign"]))
        position = match.end()
    value = None if _LOST_POWER.search(text) else _value(tuple(tokens), _Way())
    return None if value is None else Expression(tuple(tokens), value)


def _may_be_rounded(number: Written, trusts_short: bool) -> bool:
    """Whole tens are given times or a batch's size."""
    if trusts_short and number.value < _SHORT * number.step:
        return False
    return number.step != 1 or (number.value >= _LEAST_ROUNDED_WHOLE and number.value % 10 != 0)


def _distance(other: float | None, value: float) -> float:
    return math.inf if other is None else abs(other - value)


def _value(tokens: tuple[Token, ...], way: _Way) -> float | None:
    reader = _Reader(list(tokens[::-1]), way)
    try:
        value = reader.sum()
    except (ArithmeticError, ValueError, IndexError, RecursionError):
        return None
    return value if not reader.rest and math.isfinite(value) else None


@dataclass
class _Reader:
    """Recursive descent. What it cannot read raises ValueError, or IndexError at the end."""

    rest: list[Token]  # the next one last
    way: _Way

    def sum(self) -> float:
        value = self._product()
        while self._next in ("+", "-"):
            value += self._product()  # whose first factor takes the sign
        return value

    @property
    def _next(self) -> Token | None:
        return self.rest[-1] if self.rest else None

    def _product(self) -> float:
        value = self._factor()
        while True:
            if self._next == "/":
                self.rest.pop()
                value /= self._product() if self.way.divides_by_product else self._factor()
            elif self._next == "·":
                self.rest.pop()
                value *= self._factor()
            elif self._next in ("(", "[", "{", "√", "Φ", *_FUNCTIONS, *_CONSTANTS):
                value *= self._factor()
            else:
                return value

    def _factor(self) -> float:
        if self._next in ("+", "-"):
            return self._factor() if self.rest.pop() == "+" else -self._factor()
        value = self._atom()
        if self._next == "^":
            self.rest.pop()
            is_bracketed = self._next in ("(", "{")
            value = math.pow(value, self._operand(0 if is_bracketed else self.way.power_reach))
        return value

    def _atom(self) -> float:
        token = self.rest.pop()
        if isinstance(token, Written):
            return token.value
        if token in _CONSTANTS:
            return _CONSTANTS[token]
        if token in _CLOSING:
            return self._group(token)
        is_bracketed = self._next in ("(", "[", "{")
        if token == "√":
            reach = self.way.root_reach
            return math.sqrt(self._atom() if is_bracketed and not reach else self._operand(reach))
        if token == "Φ" and self._next == "(":
            return _TABLES[self.way.table](self._atom())
        if token in _FUNCTIONS and self._next in ("(", "["):
            return _FUNCTIONS[token](self._atom())
        if token in ("ln", "lg") and isinstance(self._next, Written):
            return _FUNCTIONS[token](self._operand(self.way.log_reach))
        raise ValueError(token)

    def _operand(self, reach: int) -> float:
        """What follows a sign that is typed without brackets. A quotient is also tried alone."""
        if reach != 1:
            return self.sum() if reach else self._factor()
        if not self.way.divides_by_product:
            return self._product()
        value = self._factor()
        if self._next == "/":
            self.rest.pop()
            value /= self._factor()
        return value

    def _group(self, opening: str) -> float:
        value = self.sum()
        if self.rest.pop() != _CLOSING[opening]:
            raise ValueError(opening)
        if opening == "{" and self.rest[-2:] == ["{", "/"]:  # a built-up fraction
            del self.rest[-2:]
            return value / self._group("{")
        return abs(value) if opening == "|" else value
