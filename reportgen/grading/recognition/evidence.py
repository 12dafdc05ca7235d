"""The words of a text that speak for its being a certain work of this course."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from reportgen.grading.title_page import Title
from reportgen.works.marking.signs import Signs

_FEWEST_TERMS = 3  # a course of statistics has its one example about lamps
_HEADING_WEIGHT = 1.5  # in steps: it settles a near tie, and yields to what the text does

# «Надежность» alone will not do: in statistics it is the confidence level.
_SUBJECT = re.compile(
    r"""(?:теори|кафедр|основ|дисциплин|курс|показател)\w+\W+надежност
    | надежност\w+\s+(?:машин|техническ|объект|издели|и\s+диагност)""",
    re.VERBOSE,
)
_TERM = re.compile(r"наработк|безотказн|отказавш|интенсивност\w+\s+отказ")
_OTHER_CHAPTERS = re.compile(
    r"""резервирован | марковск | коэффициент\w*\s+готовности | дерев\w+\s+отказов
    | структурн\w+\s+схем | (?:последовательн|параллельн)\w+\s+соединени
    | надежност\w+\s+программ | имитационн""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Document:
    title: Title
    text: str  # in lower case

    @cached_property
    def terms(self) -> int:
        """How many terms of reliability it uses, counted no further than is needed."""
        return len(list(islice(_TERM.finditer(self.text), _FEWEST_TERMS)))

    @cached_property
    def is_on_reliability(self) -> bool:
        return bool(_SUBJECT.search(self.title.text)) or self.terms == _FEWEST_TERMS


@dataclass(frozen=True)
class Evidence:
    """The words of one document that speak for one work. Each kind is sought only if asked for."""

    work: str
    signs: Signs
    document: Document
    data_shares: Callable[[], tuple[float, float]]  # of the best variant and of the usual one

    @property
    def topic(self) -> str:
        return _found(self.signs.topic, self.document.title.text)

    @cached_property
    def heading(self) -> str:
        return _found(self.signs.heading, self.document.title.text)

    @cached_property
    def phrases(self) -> list[str]:
        return [words for one in self.signs.phrases if (words := _found(one, self.document.text))]

    @cached_property
    def steps(self) -> list[str]:
        """The words of each step; empty for one that is missing."""
        return [_found(step, self.document.text) for step in self.signs.steps]

    @cached_property
    def is_in_its_setting(self) -> bool:
        """On reliability, and without the methods of another work on it."""
        text = self.document.text
        return self.document.is_on_reliability and not (
            _OTHER_CHAPTERS.search(text) or _found(self.signs.foreign, text)
        )

    @property
    def weight(self) -> float:
        steps = sum(map(bool, self.steps))
        return steps + len(self.phrases) + _HEADING_WEIGHT * bool(self.heading)


def _found(pattern: str, text: str) -> str:
    match = re.search(pattern, text)
    return " ".join(match[0].split()) if match else ""
