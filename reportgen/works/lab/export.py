"""The lab's task and result as the JSON gives them."""

from reportgen.works.lab.model import Result, Row, Task


def export(task: Task, result: Result) -> tuple[object, object]:
    given = {
        "n": len(task.times),
        "times": task.times,
        "intervals": task.intervals,
        "width": task.width,
        "alpha": task.alpha,
        "confidence": task.confidence,
        "unit": task.unit,
    }
    found = {
        "series": [_interval(row) for row in result.rows],
        "cv_suggests_normal": result.moments.suggests_normal,
        "accepted_by_usual_rule": result.verdict.usually_accepted,
        "student_quantile": result.estimate.quantile,
    }
    return given, found


def _interval(row: Row) -> dict[str, object]:
    return {
        "start": row.interval.start,
        "end": row.interval.end,
        "failures": row.interval.failures,
        "frequency": row.observed.share,
        "cdf": row.observed.cdf,
        "reliability": row.observed.reliability,
        # Not "hazard": the coursework's is per unit of time, and the lab's λ* is a pure number.
        "failures_per_survivor": row.observed.hazard,
        "normal_cdf": row.expected.cdf,
    }
