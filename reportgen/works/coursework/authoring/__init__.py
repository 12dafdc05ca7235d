"""The coursework's variants in a workbook: t*, γ, β and the unit, then times over failures."""

from collections.abc import Hashable, Mapping
from itertools import pairwise

from reportgen.errors import InputError
from reportgen.intake import values
from reportgen.intake.limits import MOST_FAILURES, MOST_INTERVALS
from reportgen.stats.series import IntervalSeries
from reportgen.typeset.numbers import exact
from reportgen.works.authoring import Authoring, Column, Unfit, Values
from reportgen.works.authoring.columns import UNIT
from reportgen.works.coursework.authoring.drawing import candidates
from reportgen.works.coursework.authoring.screen import faults
from reportgen.works.coursework.model import Result, Task
from reportgen.works.coursework.observations import observations_of
from reportgen.works.ranges import whole_between
from reportgen.works.rounding import significant


class CourseworkAuthoring(Authoring[Task, Result]):
    columns = (
        Column("t_star", "t*", values.time),
        Column("gamma", "γ, %", values.level),
        Column("beta", "β", values.level),
        UNIT,
    )
    series = (
        Column("times", "время", values.time),
        Column("failures", "отказы", whole_between(0, MOST_FAILURES)),
    )
    advice = (
        "У каждого варианта две строки: время наблюдения и число отказов с момента предыдущего "
        "наблюдения. Отсчет ведется от нуля; число объектов равно сумме отказов."
    )

    candidates = staticmethod(candidates)
    faults = staticmethod(faults)

    def values(self, task: Task) -> Values:
        return {
            "t_star": task.t_star,
            "gamma": task.gamma,
            "beta": task.beta,
            "unit": task.unit,
            "times": task.observations.edges[1:],
            "failures": task.observations.counts,
        }

    def task(self, values: Values) -> Task:
        series = _series(values["times"], values["failures"])
        if values["t_star"] > (end := series.edges[-1]):
            raise Unfit(f"наработка t* больше времени испытаний ({exact(end)})", "t_star")
        return Task(series, values["t_star"], values["gamma"], values["beta"], values["unit"])

    def likenesses(self, task: Task, result: Result) -> Mapping[str, Hashable]:
        moments = result.moments.mean, result.moments.sigma
        return {
            "Числа отказов такие же": result.series.counts,
            "Среднее и σ почти такие же": tuple(significant(value, 3) for value in moments),
        }


def _series(times: tuple[float, ...], failures: tuple[int, ...]) -> IntervalSeries:
    if len(times) > len(failures):
        raise Unfit(
            "не указано число отказов; если их не было, поставьте 0", "failures", len(failures)
        )
    if len(failures) > len(times):
        raise Unfit("не указано время наблюдения", "times", len(times))
    if len(times) > MOST_INTERVALS:
        raise Unfit(f"интервалов больше {MOST_INTERVALS}", "times", MOST_INTERVALS)
    for index, (earlier, later) in enumerate(pairwise(times), 1):
        if later <= earlier:
            order = f"после {exact(earlier)} стоит {exact(later)}"
            raise Unfit(f"время должно возрастать, а {order}", "times", index)
    try:
        return observations_of(IntervalSeries((0.0, *times), failures), None)[0]
    except InputError as error:
        raise Unfit(str(error), "failures", None) from error


AUTHORING = CourseworkAuthoring()
