"""The results as a flat list. Every key is always there; what the data do not give is None."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.stats.bounds import Bounds
from reportgen.stats.likelihood.ratio import Estimate
from reportgen.works.base import Answer, Tolerance
from reportgen.works.life.fits import LawFit
from reportgen.works.life.model import Result, Task

_DATA, _WITHOUT_LAW, _FITS, _CHOICE, _INDICATORS, _PERIOD = range(1, 7)  # the report's sections
_CLOSE = Tolerance(relative=0.001)


class Quantity(NamedTuple):
    key: str
    title: str
    symbol: str
    unit_power: str | None = None  # None if it has no unit
    is_logarithmic: bool = True  # then a bound of 0 is an open one


_MEAN = Quantity("mean", "Средняя наработка до отказа", "T_0", "")
_LIFE = Quantity("t_gamma", "Гамма-процентная наработка", r"t_\gamma", "")
_RELIABILITY = Quantity("reliability", "Вероятность безотказной работы", "R(t)", None, False)
QUANTITIES = {
    "exponential": [Quantity("rate", "Интенсивность отказов", r"\lambda", "-1")],
    "weibull": [
        Quantity("shape", "Параметр формы", r"\eta"),
        Quantity("scale", "Характеристическая наработка", r"\theta", ""),
    ],
    "lognormal": [
        Quantity("mu", "Среднее значение логарифма наработки", r"\mu", None, False),
        Quantity("sigma", "Среднее квадратическое отклонение логарифма", r"\sigma"),
    ],
    "normal": [Quantity("sigma", "Среднее квадратическое отклонение", r"\sigma_t", "")],
}
for _parameters in QUANTITIES.values():
    _parameters += [_MEAN, _LIFE, _RELIABILITY]


def list_answers(task: Task, result: Result) -> list[Answer]:
    analysis = result.analysis
    empirical = analysis.empirical if analysis else None
    life = empirical.life.end if empirical and empirical.life else None
    read_off = empirical.reliability if empirical else None
    reliability = read_off.lower if read_off and read_off.lower == read_off.upper else None
    fits = analysis.fits if analysis else {}
    return [
        Answer("items", "Число объектов", "n", _DATA, task.lives.items),
        Answer("failures", "Число отказов", "r", _DATA, task.lives.failures),
        _answer("empirical_t_gamma", _LIFE, _WITHOUT_LAW, life, task),
        _answer("empirical_reliability", _RELIABILITY, _WITHOUT_LAW, reliability, task),
        Answer("law", "Закон", "", _CHOICE, analysis.choice.best.name if analysis else None),
        Answer(
            "period", "Этап эксплуатации", "", _PERIOD, analysis.trend.period if analysis else None
        ),
        *(answer for law in QUANTITIES for answer in _of_law(law, fits.get(law), task)),
        *_without_failures(task, result),
    ]


def estimate_of(fit: LawFit, quantity: Quantity) -> Estimate:
    indicators = {"mean": fit.mean, "t_gamma": fit.life, "reliability": fit.reliability}
    return (fit.parameters | indicators)[quantity.key]


def closed(bounds: Bounds, quantity: Quantity) -> tuple[float | None, float]:
    """An open lower bound as None. The JSON writes an infinite one so itself."""
    return None if quantity.is_logarithmic and not bounds.lower else bounds.lower, bounds.upper


def _of_law(law: str, fit: LawFit | None, task: Task) -> Iterator[Answer]:
    log_likelihood, aic = (fit.log_likelihood, fit.aic) if fit else (None, None)
    yield Answer(f"{law}_loglik", "Логарифм правдоподобия", r"\ln L", _FITS, log_likelihood, _CLOSE)
    yield Answer(f"{law}_aic", "Критерий Акаике", r"\text{AIC}", _CHOICE, aic, _CLOSE)
    for quantity in QUANTITIES[law]:
        found = estimate_of(fit, quantity) if fit else None
        values = (found.value, *closed(found.ratio, quantity)) if found else (None,) * 3
        stage = _INDICATORS if quantity in (_MEAN, _LIFE, _RELIABILITY) else _FITS
        for ending, value in zip(("", "_lower", "_upper"), values, strict=True):
            yield _answer(f"{law}_{quantity.key}{ending}", quantity, stage, value, task)


def _without_failures(task: Task, result: Result) -> Iterator[Answer]:
    """One-sided, as the ending 1 says in `intervals` too."""
    found = result.without_failures
    values = (found.worst.mean, found.life, found.reliability) if found else (None,) * 3
    for quantity, value in zip((_MEAN, _LIFE, _RELIABILITY), values, strict=True):
        yield _answer(f"exponential_{quantity.key}_lower1", quantity, _INDICATORS, value, task)


def _answer(key: str, quantity: Quantity, stage: int, value: float | None, task: Task) -> Answer:
    unit = "" if quantity.unit_power is None else task.unit
    power = quantity.unit_power or ""
    return Answer(key, quantity.title, quantity.symbol, stage, value, _CLOSE, unit, power)
