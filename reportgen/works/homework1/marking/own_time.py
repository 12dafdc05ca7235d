"""The time at which a student has solved problem 2, where that is not the task's."""

import re
from collections import defaultdict
from dataclasses import dataclass

from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.rules import Rule, Table, decide

FUNCTIONS = {"task2_p": "[PpR]", "task2_q": "[QqF]", "task2_hazard": "λ"}


@dataclass(slots=True)
class _Times:
    paper: Paper
    task_time: float
    functions: dict[float, set[str]]  # those that the problem gives at each time


def own_time(paper: Paper, problem: list[Statement], task_time: float) -> float | None:
    functions = defaultdict(set)
    for statement in problem:
        for key, letters in FUNCTIONS.items():
            if symbol := statement.function(letters):
                argument = re.fullmatch(r"(?:t=)?([1-9]\d+)ч?", symbol.argument or "")
                if time := float(argument[1]) if argument else terms.time_supposed(statement):
                    functions[time].add(key)
    found = decide(RULES, _Times(paper, task_time, functions))
    return found[0] if found else None


def _only(times: set[float]) -> float | None:
    return times.pop() if len(times) == 1 else None


def _tasks_time_is_used(times: _Times) -> bool:
    """Beside a value at the task's time, those at other times are points of the graph."""
    return times.task_time in times.functions


def _time_that_is_stated(times: _Times) -> float | None:
    """The text gives one of these times as its t, or asks for the values at it."""
    cited = (one for one in times.paper.statements if not one.working and not one.supposed)
    stated = {one.number.value for one in cited if one.named("t") and not one.bound}
    asked = re.findall(r"\b(?:за|в течение|в момент|для)(?: врем\w+)? (\d+) ?ч", times.paper.lower)
    return _only(times.functions.keys() & {*stated, *map(float, asked)})


def _time_of_several_functions(times: _Times) -> float | None:
    """At one time only are two or three of P, Q and λ given."""
    return _only({time for time, keys in times.functions.items() if len(keys) > 1})


_SECOND = "Задача 1⏎Задача 2⏎"  # opens the examples
RULES: Table[_Times, float] = (
    Rule(_tasks_time_is_used, f"{_SECOND}P(2100) = 0,401; t = 400; Q(400) = 0,00003", "homework1"),
    Rule(_time_that_is_stated, f"{_SECOND}Дано: t = 2200 ч.⏎P(2200) = 0,309", "homework1"),
    Rule(_time_of_several_functions, f"{_SECOND}P(2200) = 0,309; Q(2200) = 0,691", "homework1"),
)
