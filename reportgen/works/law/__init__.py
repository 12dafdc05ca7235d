"""A worked sheet for any one of the five laws."""

from dataclasses import replace

from reportgen.typeset.figure.chart import Axis, Chart
from reportgen.typeset.profile import IVANOVO
from reportgen.works.base import Answer, Work
from reportgen.works.exercises.answers import answer
from reportgen.works.exercises.export import (
    count_json,
    given_json,
    parameters_json,
    per_cent,
    point_json,
)
from reportgen.works.exercises.figures import PROBABILITY, counts_chart, marked_curve
from reportgen.works.law.engine import FlowSheet, FlowTask, Result, Task, TimeSheet, solve
from reportgen.works.law.options import OPTIONS, make_task


class LawSheet(Work[Task, Result]):
    name = "law"
    title = "Расчет по закону распределения"
    options = OPTIONS
    origin = IVANOVO

    task = staticmethod(make_task)
    solve = staticmethod(solve)

    def answers(self, task: Task, result: Result) -> list[Answer]:
        return _flow_answers(result) if isinstance(result, FlowSheet) else _time_answers(result)

    def figures(self, task: Task, result: Result) -> dict[str, Chart]:
        if isinstance(result, FlowSheet):
            asked = [result.count.failures] if result.count else []
            return {"counts": counts_chart(result.model.law, asked)}
        law, x = result.model.law, Axis(result.table[0].time, result.table[-1].time)
        time = [result.point.time] if result.point else []
        return {
            "p": marked_curve(law.reliability, x, PROBABILITY, result.marked_times),
            "q": marked_curve(law.cdf, x, PROBABILITY, time),
            "density": marked_curve(law.density, x, None, time),
            "hazard": marked_curve(law.hazard, x, None, time),
        }

    def export(self, task: Task, result: Result) -> tuple[object, object]:
        given = {**given_json(task.model), "unit": task.model.unit}
        if isinstance(task, FlowTask):
            given["failures"] = task.failures
        else:
            given |= {"time": task.time, "gamma": task.level and per_cent(task.level)}
            given |= {} if task.until is None else {"until": task.until}
        if isinstance(result, FlowSheet):
            parameters, table = {"expected": result.model.law.mean}, map(count_json, result.table)
        else:
            parameters, table = parameters_json(result.model.law), map(point_json, result.table)
        return given, {"parameters": parameters, "table": list(table)}


def _time_answers(sheet: TimeSheet) -> list[Answer]:
    at_time = point_json(sheet.point) if sheet.point else {}
    found = {
        **{name: at_time.get(name) for name in ("p", "q", "density", "hazard")},
        "mean": sheet.moments.mean,
        "variance": sheet.moments.variance,
        "deviation": sheet.moments.deviation,
        "t_gamma": sheet.life.meaningful_time if sheet.life else None,
    }
    answers = [answer(name, value, unit=sheet.model.unit) for name, value in found.items()]
    if sheet.range:
        title, symbol = "Вероятность отказа в промежутке", "Q(t_1; t_2)"
        chance = answer("q", sheet.range.probability)
        answers.append(replace(chance, key="q_between", title=title, symbol=symbol))
    return answers


def _flow_answers(sheet: FlowSheet) -> list[Answer]:
    law, at_count = sheet.model.law, count_json(sheet.count) if sheet.count else {}
    return [
        answer("p", sheet.no_failures.exactly),
        answer("q", sheet.no_failures.more_than),
        *(answer(name, at_count.get(name)) for name in ("p_m", "p_at_most")),
        Answer("mean", "Среднее число отказов", "M", 1, law.mean),
        Answer("variance", "Дисперсия числа отказов", "D", 1, law.variance),
        Answer("deviation", "Среднее квадратическое отклонение", r"\sigma_m", 1, law.deviation),
    ]


WORK = LawSheet()
