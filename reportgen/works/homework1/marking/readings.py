"""Where the answers of homework 1 stand in a student's text."""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from reportgen.works.exercises.sections import Sections
from reportgen.works.homework1.engine import Task
from reportgen.works.homework1.marking.own_time import FUNCTIONS, own_time
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Place, Rule, Table, Taken, take

_PROBLEMS = {"1": r"чмм", "2": r"чесальн", "3": r"издели|завод"}
_SUBJECTS = {
    "task1_mean": rf"{terms.MEAN}|наработка на отказ",
    "task2_p": rf"{terms.RELIABILITY}|не откажет|проработает",
    "task2_q": rf"{terms.FAILURE}|(?<!не )откажет",
    "task2_hazard": r"интенсивност(?:ь|и отказ)|опасность отказ",
    "task3_tested": r"(?:числ|количеств)\w+ (?:(?!отказ|исправн|работосп)\w+ )?издели\w*"
    r"(?!,? отказ)|(?:по|у)становлен[оы]?\b"
    r"|поставлен[оы]|находилось|испытывал\w+|испыта(?:ли|но)\b|(?:объем|размер) партии"
    r"|в партии|поставили|всего (?:было|изделий(?=:))|подверг\w+|испытать",
    "other": terms.QUANTITIES["other"] + "|частот|плотност|масштаб|отказа(?:ло|вш)",
}
_ROUNDING = 0.01  # by which «Ответ» may differ from the result that it repeats
_ANSWER_IN_WORDS = r"\bответ[:.] [а-я, ]+$"
_PART_OF_THE_BATCH = r"отка[зж]|исправн|работосп|оста[лн]|уцеле|выдерж|из строя|доработ|проработ"
_SOLE = {1: "task1_mean", 3: "task3_tested"}


@dataclass(slots=True)
class _InProblem(Place):
    problem: int  # 0 if it is not known
    numbered: bool  # whether a heading says so
    time: float  # of problem 2
    last: bool = False  # whether it works out the value that its problem ends with


def read(paper: Paper, task: Task, given: Collection[float]) -> Iterator[Reading]:
    places = [
        _InProblem(paper, statement, statement.subject(_SUBJECTS), problem, numbered, task.time)
        for statement, problem, numbered in Sections(paper, _PROBLEMS, given).results()
    ]
    finals = {place.problem: place.statement.number.value for place in places}
    for place in places:
        is_final = math.isclose(
            place.statement.number.value, finals[place.problem], rel_tol=_ROUNDING
        )
        place.last = place.numbered and is_final and bool(place.statement.working)
    found = list(_readings(places))
    yield from found
    missing = FUNCTIONS.keys() - {reading.key for reading in found if reading.sure}
    second = [place for place in places if place.problem == 2]
    if missing and (time := own_time(paper, [place.statement for place in second], task.time)):
        starts = {reading.start for reading in found}
        again = _readings([replace(place, time=time) for place in second])
        yield from (one for one in again if one.key in missing and one.start not in starts)


def _readings(places: list[_InProblem]) -> Iterator[Reading]:
    for place in places:
        if not (found := take(RULES, place)):
            continue
        statement, problem, numbered = place.statement, place.problem, place.numbered
        # The later problems give a mean, and work out P and Q, of their own.
        if found.key.startswith(f"task{problem}") or (found.key == "task3_tested" and not numbered):
            is_placed = numbered or bool(statement.working)
            yield Reading.of(found.key, statement, found.sure and is_placed, found.rule)
        elif not problem:
            is_placed = _is_at(statement, place.time)
            yield Reading.of(found.key, statement, found.sure and is_placed, found.rule)


def _is_at(statement: Statement, time: float) -> bool:
    return any(f"{time:g}" in (symbol.argument or "") for symbol in statement.symbols)


def _sole_answer(place: _InProblem) -> Taken | None:
    """«Ответ» gives a bare number, in a problem that has one answer."""
    statement = place.statement
    if not place.numbered or place.problem not in _SOLE or statement.symbols:
        return None
    return Taken(_SOLE[place.problem]) if statement.says(terms.ANSWER) else None


def _sole_answer_after_words(place: _InProblem) -> Taken | None:
    """«Ответ» gives one number there, after words that name nothing else."""
    statement = place.statement
    if not place.numbered or place.problem not in _SOLE or place.subject or statement.symbols:
        return None
    if not statement.says(_ANSWER_IN_WORDS) or statement.number.value <= 1:
        return None
    after = place.paper.after(statement)
    is_part = place.problem == 3 and re.search(_PART_OF_THE_BATCH, statement.label + after)
    return None if is_part or re.search(r"\d", after) else Taken(_SOLE[place.problem])


def _mean_by_symbol(place: _InProblem) -> Taken | None:
    """It has a symbol that only a mean has."""
    is_mean = place.statement.named(r"Tср|tср|[mM]t") or place.statement.function("M")
    return Taken("task1_mean") if is_mean else None


def _mean_or_scale(place: _InProblem) -> Taken | bool:
    """T is also the law's scale, so it is surely the mean by its words, a Γ or its place."""
    if not place.statement.named("T[01]?"):
        return False
    if place.subject == "task1_mean" or re.search("[ΓГ]", place.statement.working):
        return Taken("task1_mean")
    if place.statement.says(terms.ANSWER) or (place.last and not place.subject):
        return Taken("task1_mean")
    return True if place.subject else Taken("task1_mean", sure=False)


def _batch_by_symbol(place: _InProblem) -> Taken | None:
    """N is the number of items that were tested."""
    return Taken("task3_tested") if place.statement.named("N(?:0|общ|исп|п)?") else None


def _supposed_at_another_time(place: _InProblem) -> bool:
    """A condition before it gives a time that is not the problem's."""
    is_other = terms.time_supposed(place.statement) not in (None, place.time)
    return is_other and place.subject != "task3_tested"


def _function_by_symbol(place: _InProblem) -> Taken | bool:
    """P, Q or λ, unless at another time; a bare F is also the normal law's table."""
    for key, letters in FUNCTIONS.items():
        if symbol := place.statement.function(letters):
            if not re.fullmatch(rf"t[1*з]?|(?:t=)?{place.time:g}(?:ч.*)?", symbol.argument or "t"):
                return True
            is_bare_f = symbol.letter == "F" and symbol.argument is None
            return Taken(key, not is_bare_f or place.subject == key)
    return False


def _chance_of_an_event(place: _InProblem) -> Taken | None:
    """P(T > t) is the reliability, and P(T < t) the chance of a failure."""
    symbol = place.statement.function("[Pp]")
    event = symbol and re.fullmatch(rf"t([<≤>≥])(?:t|{place.time:g}ч?)", symbol.argument or "")
    return Taken("task2_q" if event[1] in "<≤" else "task2_p") if event else None


def _too_large_for_a_function(place: _InProblem) -> bool:
    """Words alone do not make P, Q or λ of a number over 1."""
    return place.subject in FUNCTIONS and place.statement.number.value > 1


def _last_result(place: _InProblem) -> Taken | None:
    """Under a strange symbol, the last result of a problem with one answer may be that answer."""
    is_last = place.last and place.problem in _SOLE and place.statement.number.value > 1
    if not is_last or not place.statement.symbols:
        return None
    return Taken(_SOLE[place.problem], place.subject == _SOLE[place.problem])


def _answer_in_words(place: _InProblem) -> Taken | None:
    """Words name it, and it has no symbol."""
    if place.subject is None or place.subject == "other" or place.statement.symbols:
        return None
    return Taken(place.subject)


RULES: Table[_InProblem, Taken] = (
    Rule(_sole_answer, "Задача 1⏎Ответ: 54,8 ч.⏎Задача 2", "homework1"),
    Rule(_sole_answer_after_words, "Задача 2⏎Задача 3⏎Ответ: взяли 208 изделий.", "homework1"),
    Rule(_mean_by_symbol, "Тср = 0,8896/0,01622 = 54,85 ч", "homework1"),
    Rule(_mean_or_scale, "T = Γ(1,556)/0,01622 = 54,8 ч", "homework1"),
    Rule(_batch_by_symbol, "N = 186/0,8944 = 208", "homework1"),
    Rule(_supposed_at_another_time, "При t = 2000 P = 0,5.", "homework1"),
    Rule(_chance_of_an_event, "P(T < 2100) = 0,599", "homework1"),
    Rule(_function_by_symbol, "P(2100) = 0,4013", "homework1"),
    Rule(_too_large_for_a_function, "Рост интенсивности отказов составил 7,5 раза.", "homework1"),
    Rule(_last_result, "Задача 2⏎Задача 3⏎x = 186/0,8944 = 208", "homework1"),
    Rule(_answer_in_words, "Вероятность отказа равна 0,599.", "homework1"),
)
