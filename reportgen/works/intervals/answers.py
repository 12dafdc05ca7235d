"""The standard's results as a flat list. A key ends in 1 for a one-sided bound, in 2 for two."""

from collections.abc import Iterator

from reportgen.works.base import Answer, Tolerance
from reportgen.works.intervals.model import BoundT, Estimate, Result, Sides, Task

_RELATIVE, _PROBABILITY = Tolerance(relative=0.01), Tolerance(absolute=0.002)
_CONFIDENCE, _PREDICTION, _TOLERANCE = 5, 6, 7  # the standard's sections stand for stages
_ENDS = {"lower": ("L", "Нижняя"), "upper": ("U", "Верхняя")}
_KINDS = {1: "одностороннего", 2: "двустороннего"}


def list_answers(task: Task, result: Result) -> list[Answer]:
    return [*_estimates(task, result), *_counts(result)]


def _estimates(task: Task, result: Result) -> Iterator[Answer]:
    def rate(key: str, title: str, symbol: str, found: Estimate | None) -> Answer:
        value = found.rate if found else None
        title += " интенсивности отказов"
        return Answer(f"rate{key}", title, symbol, _CONFIDENCE, value, _RELATIVE, task.unit, "-1")

    def mttf(key: str, title: str, symbol: str, found: Estimate | None) -> Answer:
        value = found.mttf if found else None
        title += " средней наработки"
        return Answer(f"mttf{key}", title, symbol, _CONFIDENCE, value, _RELATIVE, task.unit)

    def reliability(key: str, title: str, symbol: str, found: Estimate | None) -> Answer:
        value = found.survival.probability if found and found.survival else None
        title += " вероятности безотказной работы"
        return Answer(f"reliability{key}", title, symbol, _CONFIDENCE, value, _PROBABILITY)

    indicators = [(rate, r"\lambda"), (mttf, "m"), *([(reliability, "R")] if task.time else [])]
    for answer, letter in indicators:
        yield answer("", "Оценка", rf"\hat {letter}", result.point)
        for kind, rates in enumerate((result.one_sided, result.two_sided), 1):
            sides = rates if answer is rate else Sides(rates.upper, rates.lower)
            for key, title, index, bound in _named(sides, kind):
                yield answer(key, title, f"{letter}_{{{index}}}", bound)


def _counts(result: Result) -> Iterator[Answer]:
    if prediction := result.prediction:
        for kind, sides in enumerate((prediction.one_sided, prediction.two_sided), 1):
            for key, title, index, bound in _named(sides, kind):
                title = title.replace("интервала", "предикционного интервала")
                count = bound.count if bound else None
                yield Answer(f"prediction{key}", title, f"r_{{{index}}}", _PREDICTION, count)
    if result.tolerance:
        for key, title, index, limit in _named(result.tolerance, 1):
            title = title.replace("интервала", "толерантного интервала")
            count = limit.count if limit else None
            yield Answer(f"tolerance{key[:-1]}", title, f"l_{{{index}}}", _TOLERANCE, count)


def _named(sides: Sides[BoundT], kind: int) -> Iterator[tuple[str, str, str, BoundT | None]]:
    """Each bound with its key's ending, its title's opening and its symbol's index."""
    for (end, (letter, word)), bound in zip(_ENDS.items(), (sides.lower, sides.upper), strict=True):
        yield f"_{end}{kind}", f"{word} граница {_KINDS[kind]} интервала", f"{letter}{kind}", bound
