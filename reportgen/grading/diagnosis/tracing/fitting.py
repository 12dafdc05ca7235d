"""The spare results that a slip gives, too nearly for chance."""

import math
from collections.abc import Iterator, Sequence

from reportgen.grading import verdicts
from reportgen.grading.diagnosis import bearing
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.results import number_of
from reportgen.grading.diagnosis.tracing.spare import Spare
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import FAIR_KINDS
from reportgen.works.marking.slips import Slip

_MOST_CHANCE = 0.02  # that some spare result would fit one of an answer's slips as well
_WORTH_WEIGHING = 0.02  # a number's distance from a replayed value, as a share
_NEIGHBOURS = 3  # whose distance tells how thickly the results lie
_FARTHEST_NEIGHBOUR = math.log(3)


def fitting(
    spare: Spare, account: Account, slips: Sequence[Slip], results: Sequence[Reading]
) -> Iterator[tuple[Reading, ...]]:
    """For each slip that gives one of an answer's results: that, and the others that show it."""
    for slip in slips if results else ():
        try:
            changed = account.with_slip(slip)
        except (ArithmeticError, ValueError):  # the changed task has no solution
            continue
        if not (own := _nearest(spare, changed, results)):
            continue
        key = own[1].key
        others = (name for name in slip.group_of(key) if name != key and name in spare.keys)
        fits = [own, *filter(None, (_nearest(spare, changed, spare.results(n)) for n in others))]
        readings = tuple(reading for _, reading in fits)
        if len({one.value for one in readings}) < len(readings):
            continue  # one number is not two answers
        is_near = len(fits) > 1 or bearing.is_given_exactly(changed, own[1], spare.believed)
        if is_near and len(slips) * math.prod(min(one, 1) for one, _ in fits) < _MOST_CHANCE:
            yield readings


def _nearest(
    spare: Spare, changed: Account, results: Sequence[Reading]
) -> tuple[float, Reading] | None:
    """The result that is least likely to have come near a replayed value by chance."""
    if not results:
        return None
    key, replay = results[0].key, changed.replay(spare.believed)
    near = [
        one
        for value in set(replay.numbers(key, "exact"))
        for one in results
        if abs(number_of(one).value - value) <= _WORTH_WEIGHING * value + number_of(one).step
        if verdicts.is_telling(one.value)
    ]
    values = set(replay.numbers(key, *FAIR_KINDS)) if near else ()
    fits = ((_chance(spare, one, value), one) for one in near for value in values)
    return min(fits, key=lambda fit: fit[0], default=None)


def _chance(spare: Spare, result: Reading, value: float) -> float:
    """That one of the results like it would come as near to the value."""
    own = number_of(result)
    alike = (number_of(one) for one in spare.results(result.key) if one.worked >= result.worked)
    distances = sorted(abs(math.log(one.value / own.value)) for one in alike if one != own)
    reach = min([*distances[_NEIGHBOURS - 1 :], _FARTHEST_NEIGHBOUR])
    miss = max(abs(own.value - value), own.step / 2) / own.value
    return miss * _NEIGHBOURS / reach if reach else 1
