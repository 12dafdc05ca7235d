"""How the checker knows homework 1."""

import re
from collections.abc import Iterator, Mapping

from reportgen.works.base import Answer
from reportgen.works.exercises.sections import Sections
from reportgen.works.homework1.engine import Result, Task
from reportgen.works.marking import Fair, Marking, Reading, Stated, terms
from reportgen.works.marking.paper import Paper, Statement

_PROBLEMS = {"1": r"чмм", "2": r"чесальн", "3": r"издели|завод"}
_SUBJECTS = {
    "task1_mean": terms.MEAN,
    "task2_p": terms.RELIABILITY,
    "task2_q": terms.FAILURE,
    "task2_hazard": r"интенсивност[ьи] отказ",
    "task3_tested": r"(?:числ|количеств)\w+ (?:\w+ )?издели\w*(?!,? отказ)|(?:по|у)становлен[оы]?\b"
    r"|поставлен[оы]|испытывал\w+|объем партии|в партии",
    "other": terms.QUANTITIES["other"] + "|частот|плотност|отказа(?:ло|вш)",
}
_SOLE = {1: "task1_mean", 3: "task3_tested"}
_FUNCTIONS = {"task2_p": "[PpR]", "task2_q": "[QqF]", "task2_hazard": "λ"}


class Homework1Marking(Marking[Task, Result]):
    heading = r"(?:домашн\w+\s+(?:задани|работ)\w+|\bдз)\s*(?:№|no?\.?)?\s*-?1\b"
    vocabulary = (
        "чесальн",
        "частот\\w+ отказов",
        "издели",
        "интенсивност",
        "гамма-функци|[γг]\\(1",
    )
    stage_name = "задача"

    def data(self, task: Task) -> list[tuple[float, ...]]:
        given = (task.machine.given, task.carder.given, task.product.given)
        numbers = [value for values in given for value in values.values()]
        return [(number,) for number in (*numbers, task.time, task.test_time, task.failed)]

    def read(self, paper: Paper, task: Task) -> Iterator[Reading]:
        given = {number for (number,) in self.data(task)}
        for statement, problem, numbered in Sections(paper, _PROBLEMS, given).results():
            if (
                numbered
                and problem in _SOLE
                and not statement.symbols
                and statement.says(terms.ANSWER)
            ):
                yield Reading.of(_SOLE[problem], statement)
            elif found := _quantity(statement, task):
                key, sure = found
                # The later problems give a mean, and work out P and Q, of their own.
                if key.startswith(f"task{problem}") or (key == "task3_tested" and not numbered):
                    yield Reading.of(key, statement, sure and (numbered or bool(statement.working)))
                elif not problem:
                    yield Reading.of(key, statement, sure and _is_at(statement, task.time))

    def fair(
        self, task: Task, result: Result, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterator[Fair]:
        yield Fair.of(answers["task3_tested"], result.unrounded_tested)


def _is_at(statement: Statement, time: float) -> bool:
    return any(f"{time:g}" in (symbol.argument or "") for symbol in statement.symbols)


def _quantity(statement: Statement, task: Task) -> tuple[str, bool] | None:
    if statement.named(r"T(?:ср|0|1)|tср|[mM]t") or statement.function("M"):
        return "task1_mean", True
    if statement.named("N(?:0|общ)?"):
        return "task3_tested", True
    subject = statement.subject(_SUBJECTS)
    for key, letters in _FUNCTIONS.items():
        if symbol := statement.function(letters):
            if not re.fullmatch(rf"t|(?:t=)?{task.time:g}ч?", symbol.argument or "t"):
                return None
            if symbol.letter == "F":  # also the normal law's table
                return key, subject == key
            return key, True
    if subject is None or subject == "other":
        return None
    if subject == "task1_mean" and statement.named("T"):
        return subject, True
    if statement.symbols:
        return None
    is_chance = subject in ("task2_p", "task2_q", "task2_hazard")
    return None if is_chance and statement.number.value > 1 else (subject, True)


MARKING = Homework1Marking()
