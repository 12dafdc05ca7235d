"""The shared parts of a result as the JSON gives them."""

from reportgen.stats.laws import Exponential, Normal, Weibull
from reportgen.stats.series import as_written
from reportgen.works.exercises.flow import Count, Flow
from reportgen.works.exercises.model import Model, Point, TimeLaw


def given_json(model: Model | Flow) -> dict[str, object]:
    return {"law": model.law.name, **model.given}


def parameters_json(law: TimeLaw) -> dict[str, float]:
    """The law's own parameters, whatever it was given by."""
    match law:
        case Exponential():
            return {"rate": law.rate}
        case Normal():
            return {"mean": law.mean, "sigma": law.sigma}
        case Weibull():
            return {"scale": law.scale, "shape": law.shape}
    return {"sigma": law.sigma}


def point_json(point: Point) -> dict[str, float]:
    return {
        "time": point.time,
        "p": point.reliability,
        "q": point.failure,
        "density": point.density,
        "hazard": point.hazard,
    }


def count_json(count: Count) -> dict[str, float]:
    return {"failures": count.failures, "p_m": count.exactly, "p_at_most": count.at_most}


def per_cent(level: float) -> float:
    """0.07 as 7, not as 7.000000000000001."""
    return float(as_written(level) * 100)
