"""The sums with which a reader can check that a fit solves its likelihood equations."""

from dataclasses import dataclass

import numpy as np

from reportgen.stats.laws import Weibull
from reportgen.stats.likelihood.fitting import Fit
from reportgen.stats.lives import Array, Lives
from reportgen.works.life.records import Record, both_ends, records_at

_EQUATION_TERMS = (7, 3, 1)  # the most in full; the head and the tail of more
_TABLE_ROWS = (16, 8, 4)


@dataclass(frozen=True)
class Equation:
    """A sum over the records, which is zero at the maximum."""

    terms: list[float | None]  # None stands for those left out
    positive: float  # the sum of the positive terms
    negative: float  # and of the negative ones, without its sign


@dataclass(frozen=True)
class PowerSums:
    """For Weibull's equations without inspections, in x = t/t_max, whose powers stay in range."""

    powers: float  # Σ m·x^η over all records
    weighted: float  # Σ m·x^η·ln x over all records
    logarithms: float  # Σ m·ln x over the failures
    reduced: float  # Σ m·ln(t/θ) over the failures


@dataclass(frozen=True)
class Working:
    by_location: Equation
    by_spread: Equation
    parts: dict[str, float]  # of ln L, by the kinds of record that the data have
    squares: float  # Σ m·z² over the exact failures
    logarithms: float  # Σ m·ln t over them
    records: list[Record]  # a few, with what each adds to ln L, and what the others do
    terms: list[float]
    other_terms: float
    power_sums: PowerSums | None


def work_out(fit: Fit) -> Working:
    lives, best = fit.likelihood.lives, fit.best
    terms = fit.likelihood.by_record(best.location, best.spread)
    scores = (fit.likelihood.ends - best.location) / best.spread
    kinds = {
        "exact": lives.is_exact,
        "survivor": lives.is_survivor,
        "inspected": lives.is_inspected,
    }
    exact = lives.is_exact
    shown = both_ends(len(lives), *_TABLE_ROWS)
    has_power_sums = isinstance(fit.law, Weibull) and not lives.inspected_failures
    return Working(
        _equation(-terms.by_move),
        _equation(-terms.by_stretch),
        {kind: float(terms.log[is_it].sum()) for kind, is_it in kinds.items() if is_it.any()},
        float((lives.counts[exact] * scores[exact] ** 2).sum()),
        float((lives.counts[exact] * np.log(lives.ends[exact])).sum()),
        records_at(lives, shown),
        terms.log[shown].tolist(),
        float(np.delete(terms.log, shown).sum()),
        _power_sums(lives, 1 / best.spread, scores) if has_power_sums else None,
    )


def _equation(terms: Array) -> Equation:
    most, head, _ = _EQUATION_TERMS
    shown: list[float | None] = terms[both_ends(len(terms), *_EQUATION_TERMS)].tolist()
    if len(terms) > most:
        shown.insert(head, None)
    return Equation(shown, float(terms[terms > 0].sum()), float(-terms[terms < 0].sum()))


def _power_sums(lives: Lives, shape: float, scores: Array) -> PowerSums:
    worked, exact = lives.starts > 0, lives.is_exact
    logarithms = np.log(lives.starts[worked] / lives.longest)
    powers = lives.counts[worked] * np.exp(shape * logarithms)
    return PowerSums(
        float(powers.sum()),
        float((powers * logarithms).sum()),
        float((lives.counts[exact] * logarithms[exact[worked]]).sum()),
        float((lives.counts[exact] * scores[exact]).sum() / shape),
    )
