"""A user's own observations, and what the method demands of them."""

from collections.abc import Sequence

from reportgen.errors import InputError
from reportgen.intake.limits import MOST_FAILURES, MOST_INTERVALS
from reportgen.intake.records.record import Record, failure_times, interval_series
from reportgen.stats.grouping import Grouping, group_times
from reportgen.stats.series import IntervalSeries
from reportgen.typeset.numbers import exact
from reportgen.works.coursework.steps import variation_of

_FEWEST_FILLED = 4  # a two-parameter law leaves χ² with k − 3 degrees of freedom
_NO_FREEDOM = "иначе у критерия χ² не остается степеней свободы"
_LEAST_VARIATION = 1e-4


def failures_in(records: Sequence[Record]) -> IntervalSeries | tuple[float, ...]:
    """Their counts by intervals, or else their times."""
    return failure_times(records) if records[0].since is None else interval_series(records)


def observations_of(
    failures: IntervalSeries | tuple[float, ...], start: float | None
) -> tuple[IntervalSeries, Grouping | None]:
    """The series, and how it was made if the failure times themselves are given."""
    if isinstance(failures, IntervalSeries):
        series, grouping = failures, None
    else:
        grouping = _grouped(failures, start)
        series = grouping.series
    _check_usable(series)
    return series, grouping


def _grouped(times: tuple[float, ...], start: float | None) -> Grouping:
    if (distinct := len(set(times))) < _FEWEST_FILLED:
        raise _refusal(
            f"Различных наработок до отказа в данных {distinct}, а нужно не меньше "
            f"{_FEWEST_FILLED}: {_NO_FREEDOM}."
        )
    if min(times) > max(times) * (1 - _LEAST_VARIATION):
        raise _too_alike()
    if start is not None and start > min(times):
        raise InputError(
            f"Наименьшая наработка равна {exact(min(times))}, и первый интервал не может "
            "начинаться позже. Укажите в --start меньшее число.",
            "start",
        )
    if grouping := group_times(times, _FEWEST_FILLED, MOST_INTERVALS, start):
        return grouping
    raise _refusal(
        f"Наработки от {exact(min(times))} до {exact(max(times))} распределены так неравномерно, "
        f"что даже из {MOST_INTERVALS} равных интервалов отказы попадают меньше чем в "
        f"{_FEWEST_FILLED}. Проверьте крайние значения или сгруппируйте данные сами, в столбцы "
        "«Время» и «Число отказов»."
    )


def _check_usable(series: IntervalSeries) -> None:
    if (filled := sum(map(bool, series.counts))) < _FEWEST_FILLED:
        raise _refusal(
            f"Интервалов с отказами в данных {filled}, а нужно не меньше {_FEWEST_FILLED}: "
            f"{_NO_FREEDOM}."
        )
    if series.total > MOST_FAILURES:
        raise _refusal("В данных больше миллиарда отказов. Проверьте ряд с числом отказов.")
    if variation_of(series) < _LEAST_VARIATION:
        raise _too_alike()


def _too_alike() -> InputError:
    return _refusal(
        f"Коэффициент вариации наработки меньше {exact(_LEAST_VARIATION)}: "
        "при таком малом разбросе закон распределения не подбирается."
    )


def _refusal(message: str) -> InputError:
    return InputError(message, "data")
