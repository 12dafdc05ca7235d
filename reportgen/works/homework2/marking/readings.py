"""Where the answers of homework 2 stand in a student's text: which of the four each life is."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

from reportgen.works.exercises.sections import Sections
from reportgen.works.homework2.engine import Task
from reportgen.works.homework2.marking import lives
from reportgen.works.homework2.marking.lives import LEVEL
from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Rule, Table, Taken, take
from reportgen.works.marking.terms import ANSWER

_PROBLEMS = {"1": r"прибор", "2": r"чмм|машин", "3": r"аппарат"}
_SAME_LEVEL = 1e-9
_CALLED_A_LEVEL = re.compile(r"(?:γ\S* ?= ?|вероятност\w+ )[\d,.]*\d|[\d,.]+ ?-? ?(?:%|процентн)")


@dataclass(slots=True)
class _Life:
    paper: Paper
    statement: Statement
    problem: int  # 0 if it is not known
    levels: dict[str, float]  # of the answers that it may be
    worked: int  # how many lives of problem 1 were worked out before it
    rule: str  # that took it for a life
    numbered: bool  # whether a heading gives its problem
    # For each level that is not the task's, the answer that it stands in for, or None.
    stand_ins: Mapping[float, str | None] = field(default_factory=dict)

    @property
    def names(self) -> str:
        """The indices and arguments of its symbols."""
        return " ".join(f"{s.index} {s.argument or ''}" for s in self.statement.symbols)

    @property
    def other_level(self) -> float | None:
        """Its own level in problem 1, if that is neither of the task's."""
        label = " ".join(_CALLED_A_LEVEL.findall(self.statement.label))
        own = self.names if re.search(LEVEL, self.names) else label
        named = {float(f"0.{a or b}") for a, b in re.findall(LEVEL, own)}
        is_other = self.problem == 1 and len(named) == 1 and not self.keys_in(own)
        return named.pop() if is_other else None

    def keys_in(self, text: str) -> list[str]:
        """The answers whose levels a text names, in its order."""
        named = [float(f"0.{a or b}") for a, b in re.findall(LEVEL, text)]
        levels = self.levels.items()
        return [key for level in named for key, own in levels if abs(own - level) < _SAME_LEVEL]

    def only_level_in(self, text: str) -> Taken | None:
        keys = self.keys_in(text)
        return Taken(keys[0]) if len(set(keys)) == 1 else None


def read(paper: Paper, task: Task, given: Collection[float]) -> Iterator[Reading]:
    found = list(_lives(paper, task, given))
    stand_ins = _stand_ins(found)
    for life in found:
        life.stand_ins, statement = stand_ins, life.statement
        sure = life.numbered or bool(statement.working)
        if statement.named("T"):  # also the law's scale or mean
            sure = sure and ("ln" in statement.working or statement.says(ANSWER))
        if answer := take(RULES, life):
            yield Reading.of(answer.key, statement, sure, f"{life.rule}, {answer.rule}")


def _lives(paper: Paper, task: Task, given: Collection[float]) -> Iterator[_Life]:
    levels = {
        "task1_t1": task.instrument_levels[0],
        "task1_t2": task.instrument_levels[1],
        "task2_t": task.machine_level,
        "task3_t": task.apparatus_level,
    }
    worked = 0
    for statement, problem, numbered in Sections(paper, _PROBLEMS, given).results():
        if not (named := take(lives.RULES, statement)):
            continue
        own = {
            key: levels[key] for key in levels if not problem or key.startswith(f"task{problem}")
        }
        yield _Life(paper, statement, problem, own, worked, named.rule, numbered)
        worked += problem == 1 and bool(statement.working)


def _stand_ins(found: list[_Life]) -> Mapping[float, str | None]:
    """Other levels take, in their order, the places of the answers that the text does not give."""
    others = dict.fromkeys(level for life in found if (level := life.other_level))
    if not others:
        return {}
    given = {one.key for life in found if not life.other_level and (one := take(RULES, life))}
    missing = [key for key in ("task1_t1", "task1_t2") if key not in given]
    if len(missing) == len(others):
        return dict(zip(others, missing, strict=True))
    return {} if missing else others


def _only_life_of_its_problem(life: _Life) -> Taken | None:
    """Problems 2 and 3 have one answer each."""
    return Taken(next(iter(life.levels))) if len(life.levels) == 1 else None


def _life_by_its_number(life: _Life) -> Taken | None:
    """Its index is 1 or 2."""
    index = re.fullmatch(r"(?:γ,?)?([12]) *", life.names)
    return Taken(f"task1_t{index[1]}") if index else None


def _level_in_place_of_the_tasks(life: _Life) -> Taken | bool:
    """A life at another level is the answer that is missing, and no answer if both are given."""
    if not life.stand_ins or (level := life.other_level) is None:
        return False
    return Taken(key) if (key := life.stand_ins[level]) else True


def _level_in_the_symbol(life: _Life) -> Taken | None:
    """Its index or its argument is a level."""
    return life.only_level_in(life.names)


def _level_after_it(life: _Life) -> Taken | None:
    """A level follows it, and its sentence names none before it."""
    following = re.match(r" ?[(-]? ?(?:при|для|с вер)[^;]{0,25}", life.paper.after(life.statement))
    if not following or re.search(LEVEL, life.paper.before(life.statement)):
        return None
    return life.only_level_in(following[0])


def _level_of_the_quantile(life: _Life) -> Taken | None:
    """Its working has a quantile with a level for its index; other numbers may only look so."""
    return life.only_level_in(" ".join(re.findall(r"[Uu]_?\{?[^ ·*}]*", life.statement.working)))


def _level_in_the_label(life: _Life) -> Taken | None:
    """The words that lead up to it name one level."""
    return life.only_level_in(life.statement.label)


def _last_level_of_the_line(life: _Life) -> Taken | None:
    """The nearest level before it in its line, unless «соответственно» lists them all first."""
    keys = life.keys_in(life.paper.line_before(life.statement))
    if not keys or "соответственно" in life.paper.after(life.statement):
        return None
    is_shared = list(life.levels.values()).count(life.levels[keys[-1]]) > 1
    return None if is_shared else Taken(keys[-1])


def _level_in_the_sentence(life: _Life) -> Taken | None:
    """Its sentence, which may run over several lines, names one level."""
    return life.only_level_in(life.paper.before(life.statement))


def _in_the_order_asked(life: _Life) -> Taken | None:
    """Problem 1 works out its two lives in turn; `twins` guards against a swap."""
    is_next = life.problem == 1 and life.statement.working and life.worked < len(life.levels)
    return Taken(f"task1_t{life.worked + 1}") if is_next else None


RULES: Table[_Life, Taken] = (
    Rule(_only_life_of_its_problem, "Задача 2⏎Задача 3⏎t = 289,3 ч", "homework2"),
    Rule(_life_by_its_number, "Для прибора t₂ = 842,8 ч.", "homework2"),
    Rule(_level_in_place_of_the_tasks, "Для прибора t₅₄ = 970 ч, t₇₀ = 843 ч.", "homework2"),
    Rule(_level_in_the_symbol, "Для прибора t_{0,45} = 1037,8 ч.", "homework2"),
    Rule(_level_after_it, "Для прибора t = 842,8 ч при γ = 70 %.", "homework2"),
    Rule(_level_of_the_quantile, "Для прибора t = 1000 - U_{0,7}·300 = 842,8 ч.", "homework2"),
    Rule(_level_in_the_label, "Для прибора 70-процентная наработка равна 842,8 ч.", "homework2"),
    Rule(_last_level_of_the_line, "Прибор: γ = 70 %, U = 0,524, t = 842,8 ч.", "homework2"),
    Rule(_level_in_the_sentence, "Прибор: γ = 70 %,⏎U = 0,524,⏎t = 842,8 ч.", "homework2"),
    Rule(_in_the_order_asked, "Для прибора t = 1000 + 37,8 = 1037,8 ч.", "homework2"),
)
