"""How the checker knows homework 2, whose four answers all go by the symbol t."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from reportgen.works.base import Answer
from reportgen.works.exercises.sections import Sections
from reportgen.works.homework2.engine import Result, Task
from reportgen.works.marking import Fair, Marking, Reading, Stated, terms
from reportgen.works.marking.paper import Paper, Statement

_PROBLEMS = {"1": r"прибор", "2": r"чмм|машин", "3": r"аппарат"}
_SUBJECTS = {
    "other": rf"{terms.MEAN}|{terms.QUANTITIES['other']}|параметр|отклонени|логарифм",
    "life": rf"{terms.LIFE}|наработк[аиу]\b|ресурс|врем[яе]|проработа|работоспособ",
}
_LIFE = r"t(?!ср).*|T(?:γ.*|[pр]|\d\d.*|0,.*)"
_LEVEL = r"(?<![\d,.])(?:0[,.](\d\d?)0*|(\d\d))(?!\d|[,.]\d)"


class Homework2Marking(Marking[Task, Result]):
    heading = r"(?:домашн\w+\s+(?:задани|работ)\w+|\bдз)\s*(?:№|no?\.?)?\s*-?2\b"
    vocabulary = ("прибор", "аппарат", "работоспособн", "квантил", "\\bln")
    stage_name = "задача"

    def data(self, task: Task) -> list[tuple[float, ...]]:
        given = (task.instrument.given, task.machine.given, task.apparatus.given)
        return [(value,) for values in given for value in values.values()]

    def read(self, paper: Paper, task: Task) -> Iterator[Reading]:
        levels = {
            "task1_t1": task.instrument_levels[0],
            "task1_t2": task.instrument_levels[1],
            "task2_t": task.machine_level,
            "task3_t": task.apparatus_level,
        }
        worked = 0
        given = {number for (number,) in self.data(task)}
        for statement, problem, numbered in Sections(paper, _PROBLEMS, given).results():
            if not _is_life(statement):
                continue
            keys = [key for key in levels if not problem or key.startswith(f"task{problem}")]
            sure = numbered or bool(statement.working)
            if len(keys) > 1:
                keys = _by_level(paper, statement, {key: levels[key] for key in keys})
            if problem == 1 and not keys and statement.working and worked < 2:
                keys = [f"task1_t{worked + 1}"]  # in the order asked; `twins` guards against a swap
            worked += problem == 1 and bool(statement.working)
            if len(keys) == 1:
                yield Reading.of(keys[0], statement, sure)

    def fair(
        self, task: Task, result: Result, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterator[Fair]:
        for key, answer in answers.items():
            yield replace(Fair.of(answer), twins=tuple(answers.keys() - {key}))


def _is_life(statement: Statement) -> bool:
    if statement.symbols:
        return statement.function(_LIFE) is not None
    is_level = statement.number.value < 1 or statement.says(r"вероятност\w+:? $")
    return not is_level and (statement.says(terms.ANSWER) or statement.subject(_SUBJECTS) == "life")


def _by_level(paper: Paper, statement: Statement, levels: dict[str, float]) -> list[str]:
    """By the probability in its symbol, or else by the one named last before it."""
    names = " ".join(f"{symbol.index} {symbol.argument or ''}" for symbol in statement.symbols)
    line = paper.lower[paper.lower.rfind("\n", 0, statement.start) + 1 : statement.start]
    following = re.match(r" ?[(-]? ?(?:при|для|с вер)[^;]{0,25}", paper.after(statement))
    leading = re.search(_LEVEL, paper.before(statement))
    places = [names, following[0] if following and not leading else "", statement.working]
    for place in (*places, statement.label, line, paper.before(statement)):
        # The working's other numbers may look like levels, so only a quantile's index counts.
        text = (
            " ".join(re.findall(r"[Uu]_?\{?[^ ·*}]*", place))
            if place is statement.working
            else place
        )
        named = [float(f"0.{a or b}") for a, b in re.findall(_LEVEL, text)]
        keys = [key for level in named for key in levels if abs(levels[key] - level) < 1e-9]
        if len(set(keys)) == 1 or (
            keys and "соответственно" not in paper.after(statement) and place is line
        ):
            return keys[-1:] if list(levels.values()).count(levels[keys[-1]]) == 1 else []
        if place is names and (
            index := re.fullmatch(r"(?:γ,?)?([12]) *|γ([12]) *", names.strip() + " ")
        ):
            if (key := f"task1_t{index[1] or index[2]}") in levels:
                return [key]
    return []


MARKING = Homework2Marking()
