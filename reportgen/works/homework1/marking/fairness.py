"""The ways through homework 1 that are no mistake."""

import math
from collections.abc import Callable, Mapping
from functools import partial

from reportgen.stats.laws.normal import STANDARD, Normal
from reportgen.works.homework1.engine import Calculation, Task
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.replay import Route, other_way
from reportgen.works.rounding import half_up, significant
from reportgen.works.steps import Way


def routes(task: Task, evidence: Evidence) -> list[Route]:
    engine = Route(Calculation(task))
    # Each function from the one before it, so that a mistake in that one is carried on.
    first, second = sorted(("task2_p", "task2_q"), key=partial(_first_place, evidence))
    complement = {second: lambda steps: 1 - getattr(steps, first)()}
    chained = other_way(engine, task2_hazard=_quotient, **complement)
    hasty: list[Mapping[str, Way]] = [
        *(
            {"task1_mean": partial(_rough_mean, places=places, digits=digits)}
            for places in (2, 3)
            for digits in (2, 15)
        ),
        *({first: partial(_nearest_row, places=places, key=first)} for places in (1, 2)),
        {"gamma_value": _gamma_by_the_nearest_row},
        {"densities": _by_nearest_rows},
        *({"densities": partial(_by_printed_cells, read=read)} for read in _READINGS_OF_F0),
        {"task2_hazard": _by_the_table_of_hazards},
        {"density": lambda steps: round(steps.density(), 4)},
        {"failed_share": _share_by_the_nearest_row},
        {"failed_share": lambda steps: round(steps.failed_share(), 2) or 1},
    ]
    return [
        engine,
        other_way(chained, task3_tested=Calculation.unrounded_tested),
        other_way(chained, density=_by_the_table_of_densities),
        *(other_way(chained, "rough", **ways) for ways in hasty),
    ]


def _first_place(evidence: Evidence, key: str) -> float:
    return min((one.start for one in evidence.readings.get(key, ()) if one.sure), default=math.inf)


def _quotient(steps: Calculation) -> float:
    return steps.density() / steps.task2_p()


def _by_the_table_of_densities(steps: Calculation) -> float:
    return steps.standard_density() / steps.task.carder.given["sigma"]


def _rough_mean(steps: Calculation, places: int, digits: int) -> float:
    """The power 1/b magnifies its own rounding: 0,0006^0,56 is 3 % less than 0,0006^(1/1,8)."""
    given = steps.task.machine.given
    power = round(1 / given["shape"], places)
    return math.gamma(1 + power) / significant(given["rate"] ** power, digits)


def _gamma_by_the_nearest_row(steps: Calculation) -> float:
    return round(math.gamma(half_up(1 + 1 / steps.task.machine.given["shape"], 2)), 4)


def _nearest_row(steps: Calculation, places: int, key: str) -> float:
    surviving = STANDARD.cdf(round(steps.point().argument, places))
    return surviving if key == "task2_p" else 1 - surviving


def _share_by_the_nearest_row(steps: Calculation) -> float:
    if not isinstance(steps.task.product.law, Normal):
        return steps.failed_share()
    return round(STANDARD.cdf(-half_up(steps.test_end().argument, 2)), 4)


def _by_nearest_rows(steps: Calculation) -> list[float]:
    sigma = steps.task.carder.given["sigma"]
    return [STANDARD.density(half_up(row.argument, 2)) / sigma for row in steps.table()]


def _by_printed_cells(steps: Calculation, read: Callable[[float], float]) -> list[float]:
    """The table of f₀ has four decimals, which far from the mean are a single digit."""
    sigma = steps.task.carder.given["sigma"]
    return [
        (read(abs(row.argument)) if row.is_tabulated else row.standard_density) / sigma
        for row in steps.table()
    ]


def _nearest_cell(z: float) -> float:
    return round(STANDARD.density(half_up(z, 2)), 4)


def _between_cells(z: float) -> float:
    row, part = divmod(100 * z, 1)
    return (1 - part) * _nearest_cell(row / 100) + part * _nearest_cell((row + 1) / 100)


_READINGS_OF_F0 = (_nearest_cell, _between_cells, lambda z: round(_between_cells(z), 4))


def _by_the_table_of_hazards(steps: Calculation) -> float:
    return STANDARD.hazard(-round(steps.point().argument, 1)) / steps.task.carder.given["sigma"]
