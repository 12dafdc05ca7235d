"""Every table: where it is printed, its function, and the arguments that it runs over there."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.stats import quantiles
from reportgen.stats.goodness import kolmogorov_p
from reportgen.stats.laws.normal import STANDARD
from reportgen.stats.laws.weibull import variation
from reportgen.works.tables import functions
from reportgen.works.tables.model import Result, Series, Table, Task, steps


@dataclass(frozen=True)
class Entry:
    document: str
    number: str
    function: Callable[..., float]
    arguments: Mapping[str, Series]  # the rows', then the columns'
    extra: Callable[..., Mapping[str, Series]] = field(default=lambda *_: {})


_DOF = steps(1, 30, 1)
_NEAR_ONE = steps(0.991, 0.999, 0.001) + steps(0.9991, 0.9999, 0.0001)
_SCORES = steps(-3.9, -2.1, 0.1) + steps(-2, 2, 0.01) + steps(2.1, 3.9, 0.1)
_CHI_SQUARE_LEVELS = steps(0.01, 0.05, 0.01) + steps(0.1, 0.9, 0.1) + steps(0.95, 0.99, 0.01)
_SHAPES = steps(0.11, 2.5, 0.01) + steps(2.55, 3, 0.05) + steps(3.1, 8, 0.1)
_TIMES = steps(0.1, 2, 0.1)  # in units of the Weibull scale
_EVEN_SHAPES = (*steps(0.2, 2, 0.2), 3, 4)
_EVEN_DOF = (*steps(2, 52, 2), 60, 62, 70, 72, 80, 82, 90, 92, *steps(100, 200, 10))
_LARGE_DOF = (30, 40, 60, 120, math.inf)

CATALOGUE = {
    "normal-cdf": Entry(
        "coursework",
        "П.1",
        STANDARD.cdf,
        {"z": _SCORES},
        lambda scores: {"difference": functions.cdf_differences(scores)},
    ),
    "laplace": Entry("coursework", "П.2", functions.laplace, {"z": steps(0, 5.99, 0.01)}),
    "normal-quantiles": Entry(
        "coursework",
        "П.3",
        quantiles.normal,
        {"probability": (0.001, *steps(0.01, 0.99, 0.01), *_NEAR_ONE, 0.99999)},
    ),
    "gamma": Entry(
        "coursework", "П.4", math.gamma, {"x": steps(1, 4, 0.01) + steps(4.1, 9.9, 0.1)}
    ),
    "reliability-quantiles": Entry(
        "coursework",
        "П.5",
        quantiles.normal,
        {"probability": steps(0.5, 0.9, 0.05) + steps(0.91, 0.99, 0.01) + _NEAR_ONE},
    ),
    "weibull-variation": Entry("coursework", "П.6", variation, {"shape": _SHAPES}),
    "chi2-quantiles": Entry(
        "coursework",
        "П.7",
        functions.chi_square,
        {"dof": _DOF, "probability": (*_CHI_SQUARE_LEVELS, 0.999)},
    ),
    "chi2-critical": Entry(
        "coursework",
        "П.8",
        functions.chi_square_critical,
        {"dof": _DOF, "tail": (0.001, *_CHI_SQUARE_LEVELS)},
    ),
    "student": Entry(
        "coursework",
        "П.9",
        functions.student,
        {
            "dof": (*_DOF, 40, 60, 120, math.inf),
            "confidence": steps(0.1, 0.9, 0.1) + steps(0.91, 0.99, 0.01),
        },
    ),
    "kolmogorov": Entry("lab", "2.4", kolmogorov_p, {"statistic": steps(0.1, 1, 0.1)}),
    "normal-reliability": Entry("laws", "1", STANDARD.cdf, {"x": steps(0, 4.09, 0.01)}),
    "gamma-short": Entry("laws", "2", math.gamma, {"x": steps(1, 2, 0.01)}),
    "poisson": Entry(
        "laws",
        "3",
        functions.poisson,
        {"count": steps(0, 20, 1), "mean": steps(0.1, 0.9, 0.1) + steps(1, 9, 1)},
    ),
    "weibull-reliability": Entry(
        "laws",
        "4",
        functions.weibull_reliability,
        {"time": _TIMES, "shape": steps(0.1, 2, 0.1) + steps(2.5, 4, 0.5)},
    ),
    "weibull-density": Entry(
        "laws",
        "5",
        functions.weibull_density,
        {"time": steps(0.1, 2.5, 0.1), "shape": _EVEN_SHAPES},
    ),
    "weibull-hazard": Entry(
        "laws", "6", functions.weibull_hazard, {"time": _TIMES, "shape": _EVEN_SHAPES}
    ),
    "normal-density": Entry("laws", "7", STANDARD.density, {"z": steps(0, 4.09, 0.01)}),
    "normal-hazard": Entry("laws", "8", functions.normal_hazard, {"y": steps(-6, 6, 0.1)}),
    "life-quantiles": Entry(
        "laws", "9", quantiles.normal, {"probability": steps(0.5, 0.999, 0.001)}
    ),
    "chi2-even": Entry(
        "gost",
        "D.1",
        functions.chi_square,
        {"dof": _EVEN_DOF, "probability": (0.05, 0.1, 0.9, 0.95)},
        lambda _, levels: {"normal_quantile": tuple(map(quantiles.normal, levels))},
    ),
    # The standard leaves out the means 10 and 10.5, between two of its pages.
    "poisson-cdf": Entry(
        "gost",
        "E.1",
        functions.poisson_cdf,
        {
            "count": steps(0, 54, 1),
            "mean": (0.0025, 0.005, 0.025, 0.05, 0.25, *steps(0.5, 36.5, 0.5)),
        },
        lambda counts, means: {
            "dof": tuple(2 * count + 2 for count in counts),
            "chi2": tuple(2 * mean for mean in means),
        },
    ),
    "fisher": Entry(
        "gost",
        "F.1",
        functions.fisher,
        {
            "denominator_dof": steps(2, 20, 2) + _LARGE_DOF,
            "numerator_dof": (*steps(2, 10, 2), 20, *_LARGE_DOF),
        },
    ),
}


def solve(task: Task) -> Result:
    return Result(tuple(map(_computed, task.names)))


def _computed(name: str) -> Table:
    entry = CATALOGUE[name]
    rows, *others = entry.arguments.values()
    columns = others[0] if others else ()
    values = tuple(
        tuple(entry.function(row, column) for column in columns) or (entry.function(row),)
        for row in rows
    )
    extra = entry.extra(rows, *others)
    arguments = tuple(entry.arguments)
    return Table(name, entry.document, entry.number, arguments, rows, columns, values, extra)
