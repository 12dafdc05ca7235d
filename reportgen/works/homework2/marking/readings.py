"""Where the answers of homework 2 stand in a student's text."""

import re
from collections.abc import Collection, Iterator

from reportgen.works.exercises.sections import Sections
from reportgen.works.homework2.engine import Task
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.reading import Reading

_PROBLEMS = {"1": r"прибор", "2": r"чмм|машин", "3": r"аппарат"}
_SUBJECTS = {
    "other": rf"{terms.MEAN}|{terms.QUANTITIES['other']}|параметр|отклонени|логарифм",
    "life": rf"{terms.LIFE}|наработк[аиу]\b|ресурс|врем[яе]|проработа|работоспособ|процентная",
}
_LIFE = r"t(?!ср|\^).*|T(?:γ.*|[pр]|\d\d.*|0,.*)"
_LEVEL = r"(?<![\d,.])(?:0[,.](\d\d?)0*|(\d\d))(?!\d|[,.]\d)"


def read(paper: Paper, task: Task, given: Collection[float]) -> Iterator[Reading]:
    levels = {
        "task1_t1": task.instrument_levels[0],
        "task1_t2": task.instrument_levels[1],
        "task2_t": task.machine_level,
        "task3_t": task.apparatus_level,
    }
    worked = 0
    for statement, problem, numbered in Sections(paper, _PROBLEMS, given).results():
        if not _is_life(statement):
            continue
        keys = [key for key in levels if not problem or key.startswith(f"task{problem}")]
        sure = numbered or bool(statement.working)
        if statement.named("T"):  # also the law's scale or mean
            sure = sure and "ln" in statement.working
        if len(keys) > 1:
            keys = _by_level(paper, statement, {key: levels[key] for key in keys})
        if problem == 1 and not keys and statement.working and worked < 2:
            keys = [f"task1_t{worked + 1}"]  # in the order asked; `twins` guards against a swap
        worked += problem == 1 and bool(statement.working)
        if len(keys) == 1:
            yield Reading.of(keys[0], statement, sure)


def _is_life(statement: Statement) -> bool:
    if statement.number.percent:
        return False
    if statement.symbols:
        is_level = any(re.search(_LEVEL, symbol.argument or "") for symbol in statement.symbols)
        is_result = statement.function("T[12]?") and (is_level or statement.working)
        return bool(statement.function(_LIFE) or is_result)
    is_level = statement.number.value < 1 or statement.says(r"вероятност\w+:? $")
    is_life = statement.says(rf"{terms.ANSWER}|% - $") or statement.subject(_SUBJECTS) == "life"
    return is_life and not is_level


def _by_level(paper: Paper, statement: Statement, levels: dict[str, float]) -> list[str]:
    """By its symbol, or else by the probability that is named nearest to it."""

    def named_in(text: str) -> list[str]:
        named = [float(f"0.{a or b}") for a, b in re.findall(_LEVEL, text)]
        return [key for level in named for key in levels if abs(levels[key] - level) < 1e-9]

    def last_of(keys: list[str]) -> list[str]:
        return keys[-1:] if list(levels.values()).count(levels[keys[-1]]) == 1 else []

    names = " ".join(f"{symbol.index} {symbol.argument or ''}" for symbol in statement.symbols)
    if (index := re.fullmatch(r"(?:γ,?)?([12]) *", names)) and f"task1_t{index[1]}" in levels:
        return [f"task1_t{index[1]}"]
    sentence, after = paper.before(statement), paper.after(statement)
    following = re.match(r" ?[(-]? ?(?:при|для|с вер)[^;]{0,25}", after)
    trailing = following[0] if following and not re.search(_LEVEL, sentence) else ""
    # The working's other numbers may look like levels, so only a quantile's index counts.
    quantiles = " ".join(re.findall(r"[Uu]_?\{?[^ ·*}]*", statement.working))
    for place in (names, trailing, quantiles, statement.label):
        if len(set(keys := named_in(place))) == 1:
            return last_of(keys)
    if (keys := named_in(paper.line_before(statement))) and "соответственно" not in after:
        return last_of(keys)
    return last_of(keys) if len(set(keys := named_in(sentence))) == 1 else []
