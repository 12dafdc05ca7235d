"""How the checker knows homework 1."""

import math
import re
from collections.abc import Iterator, Mapping

from reportgen.stats.laws.normal import STANDARD
from reportgen.works.base import Answer
from reportgen.works.exercises.sections import Sections
from reportgen.works.homework1.engine import Result, Task
from reportgen.works.marking import Fair, Marking, Reading, Stated, terms
from reportgen.works.marking.paper import Paper, Statement

_PROBLEMS = {"1": r"чмм", "2": r"чесальн", "3": r"издели|завод"}
_SUBJECTS = {
    "task1_mean": terms.MEAN,
    "task2_p": rf"{terms.RELIABILITY}|не откажет|проработает",
    "task2_q": rf"{terms.FAILURE}|(?<!не )откажет",
    "task2_hazard": r"интенсивност(?:ь|и отказ)",
    "task3_tested": r"(?:числ|количеств)\w+ (?:(?!отказ|исправн|работосп)\w+ )?издели\w*"
    r"(?!,? отказ)|(?:по|у)становлен[оы]?\b"
    r"|поставлен[оы]|находилось|испытывал\w+|испыта(?:ли|но)\b|объем партии|в партии",
    "other": terms.QUANTITIES["other"] + "|частот|плотност|масштаб|отказа(?:ло|вш)",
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
        yield Fair.of(answers["task1_mean"]).doubting_rounding(*_rough_means(task))
        point, sigma = result.point, task.carder.given["sigma"]
        rough = [STANDARD.cdf(round(point.argument, places)) for places in (1, 2)]
        yield Fair.of(answers["task2_p"]).doubting_rounding(*rough)
        yield Fair.of(answers["task2_q"]).doubting_rounding(*(1 - p for p in rough))
        hazards = [STANDARD.hazard(-round(point.argument, 1)) / sigma]
        hazards += [round(point.density, 4) / point.reliability]
        yield Fair.of(answers["task2_hazard"]).doubting_rounding(*hazards)
        tested = Fair.of(answers["task3_tested"], result.unrounded_tested)
        yield tested.doubting_rounding(task.failed / (round(result.test_end.failure, 2) or 1))


def _rough_means(task: Task) -> Iterator[float]:
    """The power 1/b magnifies its own rounding: 0,0006^0,56 is 3 % less than 0,0006^(1/1,8)."""
    for places in (2, 3):
        power = round(1 / task.machine.given["shape"], places)
        root = task.machine.given["rate"] ** power
        yield from (math.gamma(1 + power) / value for value in (root, float(f"{root:.2g}")))


def _is_at(statement: Statement, time: float) -> bool:
    return any(f"{time:g}" in (symbol.argument or "") for symbol in statement.symbols)


def _quantity(statement: Statement, task: Task) -> tuple[str, bool] | None:
    subject = statement.subject(_SUBJECTS)
    if statement.named(r"Tср|tср|[mM]t") or statement.function("M"):
        return "task1_mean", True
    if statement.named("T[01]?"):  # the law's scale goes by these too
        is_mean = subject == "task1_mean" or bool(re.search("[ΓГ]", statement.working))
        return ("task1_mean", is_mean) if is_mean or subject is None else None
    if statement.named("N(?:0|общ)?"):
        return "task3_tested", True
    if terms.time_supposed(statement) not in (None, task.time) and subject != "task3_tested":
        return None
    for key, letters in _FUNCTIONS.items():
        if symbol := statement.function(letters):
            if not re.fullmatch(rf"t|(?:t=)?{task.time:g}ч?", symbol.argument or "t"):
                return None
            # A bare F is also the normal law's table.
            return key, symbol.letter != "F" or subject == key or symbol.argument is not None
    if subject is None or subject == "other" or statement.symbols:
        return None
    is_chance = subject in _FUNCTIONS
    return None if is_chance and statement.number.value > 1 else (subject, True)


MARKING = Homework1Marking()
