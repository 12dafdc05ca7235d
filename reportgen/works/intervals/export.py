"""The task and the result as the JSON gives them. The bounds themselves are in `answers`."""

from dataclasses import replace

from reportgen.works.intervals.answers import list_answers
from reportgen.works.intervals.constancy import Constancy
from reportgen.works.intervals.model import RateBound, Result, Task


def export(task: Task, result: Result) -> tuple[object, object]:
    return _task(task), _result(task, result)


def _task(task: Task) -> dict[str, object]:
    return {
        "plan": task.plan,
        "failures": task.failures,
        "total_time": task.total_time,
        "items": task.items,
        "duration": task.duration,
        "confidence": task.confidence,
        "time": task.time,
        "future_time": task.future_time,
        "proportion": task.proportion,
        "unit": task.unit,
        **({"product": task.product} if task.product else {}),
    }


def _result(task: Task, result: Result) -> dict[str, object]:
    log, prediction = task.log, result.prediction
    return {
        "log": log and {"periods": log.count, "case": log.case},
        "method": "fisher" if task.total_time is None else "chi2",
        "quantiles": {
            "rate_lower1": _quantile(result.one_sided.lower),
            "rate_upper1": _quantile(result.one_sided.upper),
            "rate_lower2": _quantile(result.two_sided.lower),
            "rate_upper2": _quantile(result.two_sided.upper),
        },
        "expected_failures": prediction and prediction.expected,
        **({"guaranteed": _guaranteed(task, result)} if result.guaranteed else {}),
        **({"constancy": result.constancy and _constancy(result.constancy)} if log else {}),
    }


def _guaranteed(task: Task, result: Result) -> dict[str, object]:
    """Under the keys of `answers`, which keep the standard's values."""
    answers = list_answers(task, replace(result, prediction=None, **vars(result.guaranteed)))
    return {one.key: one.value for one in answers if "_" in one.key}


def _constancy(test: Constancy) -> dict[str, object]:
    return {
        "method": "moments" if test.moments else "counts",
        "chi2": test.statistic,
        "dof": test.dof,
        "p": test.p,
        "verdict": test.verdict,
    }


def _quantile(bound: RateBound | None) -> dict[str, object] | None:
    if bound is None:
        return None
    return {
        "level": bound.quantile.level,
        "dof": bound.quantile.dofs,
        "value": bound.quantile.value,
    }
