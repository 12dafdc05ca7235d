"""The names and symbols of the answers that the exercises share."""

from reportgen.intake.units import HOURS
from reportgen.works.base import Answer, Tolerance

# By quantity: its title, its symbol, and the power of the unit of time in it, if it has one.
_QUANTITIES = {
    "p": ("Вероятность безотказной работы", "P(t)", None),
    "q": ("Вероятность отказа", "Q(t)", None),
    "density": ("Плотность распределения", "f(t)", "-1"),
    "hazard": ("Интенсивность отказов", r"\lambda(t)", "-1"),
    "mean": ("Средняя наработка", "T_{ср}", ""),
    "variance": ("Дисперсия наработки", "D", "2"),
    "deviation": ("Среднее квадратическое отклонение", r"\sigma_t", ""),
    "t_gamma": ("Гамма-процентная наработка", r"t_\gamma", ""),
    "p_m": ("Вероятность заданного числа отказов", "P_m", None),
    "p_at_most": ("Вероятность не более заданного числа отказов", r"P_{\le m}", None),
}
_EXACT = Tolerance()


def answer(
    quantity: str,
    value: float | None,
    key: str = "",
    stage: int = 1,
    tolerance: Tolerance = _EXACT,
    unit: str = HOURS,
) -> Answer:
    title, symbol, power = _QUANTITIES[quantity]
    unit = "" if power is None else unit
    return Answer(key or quantity, title, symbol, stage, value, tolerance, unit, power or "")
