"""Where the answers of homework 1 stand in a student's text."""

import re
from collections.abc import Collection, Iterator

from reportgen.works.exercises.sections import Sections
from reportgen.works.homework1.engine import Task
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.reading import Reading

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


def read(paper: Paper, task: Task, given: Collection[float]) -> Iterator[Reading]:
    for statement, problem, numbered in Sections(paper, _PROBLEMS, given).results():
        if numbered and problem in _SOLE and not statement.symbols and statement.says(terms.ANSWER):
            yield Reading.of(_SOLE[problem], statement)
        elif found := _quantity(statement, task):
            key, sure = found
            # The later problems give a mean, and work out P and Q, of their own.
            if key.startswith(f"task{problem}") or (key == "task3_tested" and not numbered):
                yield Reading.of(key, statement, sure and (numbered or bool(statement.working)))
            elif not problem:
                yield Reading.of(key, statement, sure and _is_at(statement, task.time))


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
