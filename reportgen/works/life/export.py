"""The task and the result as the JSON gives them."""

from reportgen.works.life.answers import QUANTITIES, closed, estimate_of
from reportgen.works.life.empirical import Empirical, steps_at
from reportgen.works.life.fits import LawFit
from reportgen.works.life.model import Analysis, Result, Task
from reportgen.works.life.records import evenly, records_at
from reportgen.works.life.without_failures import WithoutFailures

MOST_LISTED = 1000  # records, and steps: a million would take a gigabyte to write


def export(task: Task, result: Result) -> tuple[object, object]:
    analysis, bounds = result.analysis, result.without_failures
    empirical = analysis.empirical if analysis else None
    return _task(task), {
        "empirical": empirical and _empirical(empirical, task.confidence),
        "laws": {name: _law(name, analysis) for name in QUANTITIES},
        "close_laws": [fit.name for fit in analysis.choice.close] if analysis else [],
        "misfit": analysis and analysis.misfit.is_found,
        "without_failures": bounds and _without_failures(bounds),
    }


def _task(task: Task) -> dict[str, object]:
    lives = task.lives
    records = records_at(lives, range(len(lives))) if len(lives) <= MOST_LISTED else None
    return {
        "items": lives.items,
        "failures": lives.failures,
        "longest_time": lives.longest,
        "record_count": len(lives),
        "records": records and [{"from": r.start, "to": r.end, "count": r.count} for r in records],
        "gamma": round(task.reliability_level * 100, 12),
        "time": task.time,
        "confidence": task.confidence,
        "unit": task.unit,
        **({"product": task.product} if task.product else {}),
    }


def _empirical(empirical: Empirical, confidence: float) -> dict[str, object]:
    stairs = empirical.staircase
    return {
        "method": stairs.method,
        "step_count": len(stairs),
        "steps": [
            {
                "from": step.start,
                "to": step.end,
                "at_risk": step.at_risk,
                "failures": step.failures,
                "reliability": step.reliability,
                "lower": step.band and step.band.lower,
                "upper": step.band and step.band.upper,
            }
            for step in steps_at(stairs, evenly(len(stairs), MOST_LISTED), confidence)
        ],
    }


def _law(name: str, analysis: Analysis | None) -> dict[str, object]:
    if analysis and (fit := analysis.fits.get(name)):
        return {"refusal": None, "delta_aic": analysis.choice.excesses[name], **_estimates(fit)}
    return {"refusal": analysis.unfitted[name] if analysis else "no_failures"}


def _estimates(fit: LawFit) -> dict[str, object]:
    found = ((quantity, estimate_of(fit, quantity)) for quantity in QUANTITIES[fit.name])
    return {
        quantity.key: {
            "value": estimate.value,
            "likelihood_ratio": closed(estimate.ratio, quantity),
            "fisher": closed(estimate.fisher, quantity),
        }
        for quantity, estimate in found
    }


def _without_failures(bounds: WithoutFailures) -> dict[str, object]:
    return {
        "rate_upper1": bounds.worst.rate,
        "reliability_lower1": bounds.at_time and bounds.at_time.reliability,
        "t_gamma_lower1": bounds.shown_life,
        "items_needed": bounds.needed,
    }
