"""A student's text, and the numbers that it states. `grading` makes these; a marking reads them."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Literal

Terms = Mapping[str, str]  # a name, and the pattern of lower-case text that means it
Bound = Literal["", "lower", "upper", "below", "above"]  # "below" is «P < 0,001»

# «Наработка, найденная по ряду, равна …»: the aside does not change what is spoken of.
_ASIDE = re.compile(
    r", (?:равн\w+|\w+(?:нн|ющ|ящ|ем)(?:ая|ое|ый|ую|ее|ий|ые|ие)|котор\w+|(?<=того, )что)\b"
)
# But not the «и» of «теоретической и статистической функций», nor the colon of «Ошибка: …».
_CLAUSE_END = re.compile(
    r"[,;](?!\d)|(?<!среднего)(?<!ошибка)(?<!ность)(?<!сумма)(?<!ницы):(?= [а-я])"
    r"|\b(?:а|(?<!ой )(?<!ым )(?<!ых )(?<!ого )и|тогда|откуда|дает|получ(?:аем|им))\b"
)
# All that may stand between a heading or «Найдем …» and its result.
_LEADS_ON = re.compile(
    r"[^а-я]*(?:(?:ответ|он[ао]?|рав[ен]\w+|составл\w+|получ\w+|тогда|отсюда|имеем|итого)\b[^а-я]*)*"
)
_WORD = re.compile(r"[а-я][а-я.]{2}")

_compiled = lru_cache(512)(re.compile)  # quicker than the cache of `re`, which also weighs flags


@lru_cache(8192)
def fits(pattern: str, name: str) -> bool:
    return re.fullmatch(pattern, name) is not None


@dataclass(frozen=True)
class Written:
    """A number as it is written."""

    value: float
    step: float  # what its last digit stands for
    percent: bool = False  # it had the sign, so it is no time; 5 % has the value 0.05


@dataclass(frozen=True)
class Symbol:
    """T̂₀, Т0 and T_o are all letter "T" with index "0"; only the first is an estimate."""

    letter: str  # Latin, where a Cyrillic letter looks the same
    index: str = ""  # in lower case, without spaces or full stops
    squared: bool = False
    estimate: bool = False  # under a hat, or with a star
    argument: str | None = None

    @cached_property
    def name(self) -> str:
        return self.letter + self.index + "²" * self.squared


@dataclass(frozen=True)
class Statement:
    """«T = … = 35,5 ч», «дисперсия равна 91», a cell of a table, or one end of an interval."""

    number: Written
    start: int
    end: int
    symbols: tuple[Symbol, ...] = ()  # all that the number is said to equal
    label: str = ""  # the words that lead up to it, in lower case
    working: str = ""  # the sides between the symbol and the number
    bound: Bound = ""
    plain: bool = True  # False where it is a guess that the number belongs to the label
    supposed: bool = False  # «при η = 1», «если v = 0,3»
    rule: str = ""  # the name of the rule that found it in the text

    @property
    def is_limit(self) -> bool:
        return self.bound in ("below", "above")

    @property
    def in_cell(self) -> bool:
        return self.rule.startswith("cell_")

    def named(self, pattern: str) -> Symbol | None:
        """A symbol without an argument whose name is `pattern`."""
        for symbol in self.symbols:
            if symbol.argument is None and fits(pattern, symbol.name):
                return symbol
        return None

    def function(self, pattern: str) -> Symbol | None:
        """A symbol whose name is `pattern`, with or without an argument."""
        for symbol in self.symbols:
            if fits(pattern, symbol.name):
                return symbol
        return None

    def says(self, pattern: str) -> bool:
        return _compiled(pattern).search(self.label) is not None

    def subject(self, terms: Terms) -> str | None:
        """The first term of the label's last clause that has any: Russian puts the head first."""
        for clause, matches in self._worded_clauses:
            for pattern in terms.values():
                if pattern not in matches:
                    matches[pattern] = _compiled(pattern).search(clause)
            found = ((matches[pattern], name) for name, pattern in terms.items())
            if hits := [(match.start(), -match.end(), name) for match, name in found if match]:
                return min(hits)[2]
        return None

    @cached_property
    def _worded_clauses(self) -> list[tuple[str, dict[str, re.Match[str] | None]]]:
        """From the last, each with its matches so far: the tables share most of their terms."""
        clauses = _CLAUSE_END.split(_ASIDE.sub(" ", self.label))
        return [(clause, {}) for clause in reversed(clauses) if _WORD.search(clause)]


@dataclass
class Paper:
    text: str  # in the notation of grading/notation.py
    sentence_starts: Sequence[int]
    statements: Sequence[Statement] = ()
    _mentions: dict[str, list[int]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.lower = self.text.lower()

    def sentences(self, start: int = 0) -> Iterator[tuple[int, str]]:
        """From the one that holds `start`, in lower case, each with its position."""
        starts = self.sentence_starts[bisect_right(self.sentence_starts, start) - 1 :]
        for begin, end in zip(starts, [*starts[1:], len(self.text)], strict=True):
            yield begin, self.lower[begin:end]

    def sentence_span(self, position: int) -> tuple[int, int]:
        starts = self.sentence_starts
        index = bisect_right(starts, position)
        return starts[index - 1], starts[index] if index < len(starts) else len(self.text)

    def before(self, statement: Statement, sentences: int = 1) -> str:
        """The statement's sentence up to it, and any more that are asked for before that."""
        index = max(bisect_right(self.sentence_starts, statement.start) - sentences, 0)
        return self.lower[self.sentence_starts[index] : statement.start]

    def announced(self, statement: Statement, terms: Terms) -> str | None:
        """The subject of the sentence before a first result that has no words of its own."""
        start, _ = self.sentence_span(statement.start)
        if not start or not _LEADS_ON.fullmatch(statement.label) or statement.in_cell:
            return None
        begin, _ = self.sentence_span(start - 1)
        earlier = bisect_right(self.statements, statement.start - 1, key=lambda one: one.start)
        if earlier and self.statements[earlier - 1].start >= begin:
            return None
        return replace(statement, label=self.lower[begin:start]).subject(terms)

    def line_before(self, statement: Statement) -> str:
        return self.lower[self.lower.rfind("\n", 0, statement.start) + 1 : statement.start]

    def after(self, statement: Statement) -> str:
        return self.lower[statement.end : self.sentence_span(statement.end - 1)[1]]

    def last_mention(self, topics: Terms, position: int) -> tuple[str | None, int]:
        """The topic that was named last before `position`, and where."""
        latest: tuple[str | None, int] = None, -1
        for name, pattern in topics.items():
            if pattern not in self._mentions:
                self._mentions[pattern] = [m.start() for m in re.finditer(pattern, self.lower)]
            places = self._mentions[pattern]
            if (count := bisect_right(places, position)) and places[count - 1] > latest[1]:
                latest = name, places[count - 1]
        return latest
