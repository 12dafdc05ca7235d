"""What makes a coursework awkward to teach by."""

from collections.abc import Iterator

from reportgen.typeset.numbers import exact, fixed, significant
from reportgen.works.coursework import by_hand
from reportgen.works.coursework.model import Result, Task

_LEAST_AGREEMENT = 0.1  # the winner's P
_LEAST_LEAD = 0.1  # over the other law's P
_LEAST_PROBABILITY = 0.001  # a smaller q_j is 0,000 by hand, and a student divides by it
_TRENDS = {
    "contrary": "Ход статистической интенсивности отказов противоречит выбранному закону.",
    "unseen": "По данным не видно, что интенсивность отказов меняется так, как по закону.",
    "unknown": "Отказов слишком мало, чтобы судить о ходе интенсивности.",
}


def faults(task: Task, result: Result) -> Iterator[str]:
    yield from _of_the_choice(result)
    if result.conclusion.support in _TRENDS:
        yield _TRENDS[result.conclusion.support]
    if result.conclusion.weak:
        yield "Выбран закон Вейбулла с η около 1: этап эксплуатации определяется неуверенно."
    if not (result.lookups.shape and result.lookups.shape.is_inside):
        yield "Коэффициент вариации лежит за пределами таблицы П.6."
    if result.reliability.t_gamma is None:
        yield "По нормальному закону гамма-процентная наработка отрицательна."
    if not result.estimates.law_is_inside:
        yield "R(t*) по закону лежит вне доверительного интервала."
    if not result.estimates.by_normal_law:
        yield "К t* отказало или уцелело не больше четырех объектов: формула границ r неприменима."
    if _hands_differ(task, result):
        yield "Расчет по печатным таблицам может привести к другому закону или этапу эксплуатации."


def _of_the_choice(result: Result) -> Iterator[str]:
    best, other = result.choice.best.test.p, result.choice.other.test.p
    if result.choice.best.rejected:
        yield "Оба закона отвергнуты."
    elif best < _LEAST_AGREEMENT:
        yield f"Даже лучший закон согласуется с данными слабо: P = {fixed(best, 3)}."
    if not result.choice.best.rejected and best - other < _LEAST_LEAD:
        yield f"Законы трудно различить: P = {fixed(best, 3)} и {fixed(other, 3)}."
    least = min(min(fit.test.probabilities) for fit in result.choice.fits)
    if least < _LEAST_PROBABILITY:
        yield (
            f"Вероятность попадания в один из интервалов меньше {exact(_LEAST_PROBABILITY)}: "
            f"q = {significant(least, 2)}."
        )


def _hands_differ(task: Task, result: Result) -> bool:
    right = result.choice.best.law.name, result.conclusion.period
    hands = (by_hand.ByHand(task, habit) for habit in (*by_hand.CAREFUL, *by_hand.ROUGH))
    return any((hand.law(), hand.period()) != right for hand in hands)
