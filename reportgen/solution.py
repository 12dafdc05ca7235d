"""A solved task, and its JSON."""

import json
import math
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from reportgen import sets, works
from reportgen.intake.notices import Notice
from reportgen.intake.source import Source
from reportgen.works.base import Answer, Work
from reportgen.works.options import QUESTIONS

JSON_FORMAT = 1


@dataclass(frozen=True)
class Solved:
    """What the package itself knows of a solution. Not a part of the public API."""

    work: Work[Any, Any]
    task: Any
    result: Any
    inputs: tuple[Path, ...] = ()
    has_questions: bool = False

    @property
    def template(self) -> str:
        return "defence.html" if self.has_questions else self.work.template

    @property
    def set_name(self) -> str:
        """Empty unless the task is of a department's own set."""
        return getattr(self.task, "set_name", "")

    @property
    def answers(self) -> Sequence[Answer]:
        return self.work.answers(self.task, self.result)

    @property
    def notices(self) -> Sequence[Notice] | None:
        """None unless the data come from a file."""
        return getattr(self.task, "notices", None)


class Solution:
    """A solved task, as `solve` returns it."""

    def __init__(self, solved: Solved) -> None:
        self._solved = solved

    @property
    def work(self) -> str:
        return self._solved.work.name

    @property
    def variant(self) -> int | None:
        return getattr(self._solved.task, "variant", None)

    @property
    def answers(self) -> dict[str, Any]:
        """What a grader marks, by key. An undefined value is None."""
        return {answer.key: _plain(answer.value) for answer in self._solved.answers}

    @property
    def notices(self) -> list[dict[str, Any]]:
        """What was left out of the data file, and what was guessed in reading it."""
        return [_notice(notice) for notice in self._solved.notices or ()]

    def to_dict(self) -> dict[str, Any]:
        task, result = self._solved.work.export(self._solved.task, self._solved.result)
        return {
            "format": JSON_FORMAT,
            "work": self.work,
            "variant": self.variant,
            **({"set": self._solved.set_name} if self._solved.set_name else {}),
            "task": _plain(task),
            "result": _plain(result),
            "answers": self.answers,
            **({} if self._solved.notices is None else {"notices": self.notices}),
        }

    def to_json(self) -> str:
        # ASCII, so that it survives any console's code page.
        return json.dumps(self.to_dict(), indent=2, allow_nan=False)

    def __repr__(self) -> str:
        return f"<Solution of {self.work}, variant {self.variant}>"


def solve(work: str, /, **options: object) -> Solution:
    """Solve a task. The options are the command's, with underscores for dashes."""
    kind = works.find(work)
    given = sets.given_sets(options.pop("set", None)) if kind.variants else {}
    sets.check_fits(work, given)
    parsed = kind.parsed(options, given.get(work))
    task = kind.task(parsed)
    sources = (value for value in parsed.values() if isinstance(value, Source))
    inputs = (*(source.path for source in sources if source.path), *sets.paths_of(given))
    return Solution(Solved(kind, task, kind.solve(task), inputs, parsed.get(QUESTIONS.name, False)))


def internals(solution: Solution) -> Solved:
    return solution._solved


def _notice(notice: Notice) -> dict[str, Any]:
    return {
        "kind": notice.kind,
        "text": notice.text,
        "cells": list(notice.cells),
        "values": list(notice.values),
        "option": notice.option,
    }


def _plain(value: object) -> object:
    """The value in JSON's own types; what a float cannot hold is None."""
    match value:
        case Mapping():
            return {key: _plain(item) for key, item in value.items()}
        case list() | tuple():
            return [_plain(item) for item in value]
        case Decimal() if value and abs(value) < sys.float_info.min:
            return None
        case float() | Decimal():
            return float(value) if math.isfinite(value) else None
    return value
