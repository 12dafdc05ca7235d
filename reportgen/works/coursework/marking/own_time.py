"""The t* that a student never states, and shows only as the argument of R."""

import re
from dataclasses import replace

from reportgen.works.coursework.marking.rules.place import InWork
from reportgen.works.coursework.marking.rules.reliability import reliability
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading

_NEAR_A_LEVEL = 0.002  # an R so close to γ only checks the life that was found


def time_in_arguments(unread: list[InWork]) -> Reading | None:
    """The only time at which R is given after the tests, if the law's R is worked out at it."""
    at_times = [(time, place) for place in unread if (time := _time(place))]
    if len({time for time, _ in at_times}) != 1:
        return None
    for time, place in at_times:
        statement, whole = place.statement, replace(place.whole, t_star=time)
        found = reliability(replace(place, whole=whole))
        is_check = any(abs(statement.number.value - one) < _NEAR_A_LEVEL for one in whole.levels)
        if found and found.key == "r_law" and found.sure and statement.working and not is_check:
            reading = Reading.of("t_star", statement, rule="only_time_of_r")
            return replace(reading, value=Written(time, 1), worked=False)
    return None


def _time(place: InWork) -> int | None:
    symbol = place.statement.function("[RrP].*")
    if not symbol or not place.whole.tested or not place.late or place.statement.bound:
        return None
    argument = re.fullmatch(r"(?:t=)?([1-9]\d{0,8})ч?", symbol.argument or "")
    return int(argument[1]) if argument else None
