"""A user's own observations, and what the method demands of them."""

from reportgen.errors import InputError
from reportgen.intake.source import Source
from reportgen.intake.table import read_pairs
from reportgen.stats.series import IntervalSeries, merge_empty
from reportgen.typeset.numbers import exact
from reportgen.works.coursework.engine import estimate_moments

_MOST_INTERVALS = 100
_MOST_ITEMS = 10**9
_TIME_RANGE = (1e-9, 1e15)
_FEWEST_FILLED = 4  # a two-parameter law leaves χ² with k − 3 degrees of freedom
_LEAST_VARIATION = 1e-4


def read_observations(source: Source) -> IntervalSeries:
    edges, counts = [0.0], list[int]()
    for line, time, failures in read_pairs(source):
        if time == failures == 0 and not counts:
            continue  # the start of the test, written out
        if time <= edges[-1]:
            raise _refusal(
                f"В строке {line} время {exact(time)} не больше предыдущего ({exact(edges[-1])}): "
                "время наблюдений должно возрастать от нуля."
            )
        if not _TIME_RANGE[0] <= time <= _TIME_RANGE[1]:
            low, high = map(exact, _TIME_RANGE)
            raise _refusal(f"В строке {line} время вне пределов от {low} до {high}.")
        if failures < 0 or not failures.is_integer():
            raise _refusal(
                f"В строке {line} число отказов равно {exact(failures)}, "
                "а должно быть целым и неотрицательным."
            )
        edges.append(time)
        counts.append(int(failures))
        if len(counts) > _MOST_INTERVALS:
            raise _refusal(f"В данных больше {_MOST_INTERVALS} интервалов. Укрупните их.")
    series = IntervalSeries(tuple(edges), tuple(counts))
    _check_usable(series)
    return series


def _check_usable(series: IntervalSeries) -> None:
    if (filled := sum(map(bool, series.counts))) < _FEWEST_FILLED:
        raise _refusal(
            f"Интервалов с отказами в данных {filled}, а нужно не меньше {_FEWEST_FILLED}: "
            "иначе у критерия χ² не остается степеней свободы."
        )
    if series.total > _MOST_ITEMS:
        raise _refusal(f"В данных больше {exact(_MOST_ITEMS)} отказов. Проверьте второй столбец.")
    if estimate_moments(merge_empty(series)[0]).cv < _LEAST_VARIATION:
        raise _refusal(
            f"Коэффициент вариации наработки меньше {exact(_LEAST_VARIATION)}: "
            "при таком малом разбросе закон распределения не подбирается."
        )


def _refusal(message: str) -> InputError:
    return InputError(message, "data")
