"""Whether a student's numbers bear a slip out. A cause is named on no other ground."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from reportgen.grading import verdicts
from reportgen.grading.diagnosis.account import Account
from reportgen.grading.wording import spelled
from reportgen.works.marking.paper import Written
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.replay import FAIR_KINDS, Kind
from reportgen.works.marking.slips import Lookup, Slip, constant

# How near a replayed value must be: in units of the last digit written, and in tolerances.
_GIVES = 0.6, 0.12
_MAY_GIVE = 1, 3  # by the exact routes alone, before the hand's are tried
# For an answer that is not wrong: the slip must give it, and no fair route come near.
_GIVES_EXACTLY, _IS_APART = (0.6, 0), (2, 0)
_TO_THE_LAST_DIGIT = 1, 0
_USUAL_TOLERANCE = 0.005  # as a share, for an answer whose own is absolute
_OF_THE_DEPARTURE = 0.01
_CAREFUL: tuple[Kind, ...] = ("exact", "hand")
_ROUGH: tuple[Kind, ...] = ("rough", "other")
_CLEARLY_NEARER = 0.35  # of what is allowed
_AFTERMATH = 200  # characters after an answer, in which it may still be corrected
_LOOKUP_REACH = 700  # characters before an answer
_LOOKUP_ROUNDING = 0.003  # as a share
_LOOKUP_SIZES = 0.25, 2  # times the right value; beyond them it is another quantity


@dataclass(frozen=True)
class Borne:
    slip: Slip
    account: Account  # with the slip
    keys: tuple[str, ...]  # the answers that show it
    miss: float  # the greatest, in units of what is allowed
    is_rough: bool  # it fits only by a rough route, and so the more easily by chance

    def beats(self, other: "Borne") -> bool:
        """A later slip is the less likely one, so it must fit clearly better."""
        mine, its = ((not one.is_rough, len(one.keys)) for one in (self, other))
        return mine > its or (mine == its and self.miss < other.miss - _CLEARLY_NEARER)


def borne_out(
    account: Account, slip: Slip, readings: dict[str, Reading], key: str, believed: Collection[str]
) -> Borne | None:
    """For an answer that is wrong. `readings` are those that the verdicts rest on."""
    shown = [readings[name] for name in slip.group_of(key) if name in readings]
    shown = [one for one in shown if one.sure or one.key == key]
    if not shown or _is_written_against(account, slip, readings[key]):
        return None
    if len(shown) == 1 and _is_too_short(account, shown[0]):
        return None
    is_an_echo = not any(key in group for group in slip.signs)
    if is_an_echo and _are_its_signs_right(account, slip, believed):
        return None
    try:
        changed = account.with_slip(slip)
    except (ArithmeticError, ValueError):
        return None
    if any(_miss(changed, one, believed, ("exact", "other"), *_MAY_GIVE) > 1 for one in shown):
        return None
    for kinds, is_rough in ((_CAREFUL, False), (_ROUGH, True)):
        if (miss := max(_miss(changed, one, believed, kinds, *_GIVES) for one in shown)) <= 1:
            return Borne(slip, changed, tuple(one.key for one in shown), miss, is_rough)
    return None


def _is_too_short(account: Account, reading: Reading) -> bool:
    """A count or a heading's number may have been taken for the answer, and fit by chance."""
    own, answer = reading.value, account.answers.get(reading.key)
    is_bare = isinstance(own, Written) and own.step >= 1 and not reading.worked
    return (
        is_bare and not verdicts.is_telling(own) and bool(answer and type(answer.value) is not int)
    )


def _are_its_signs_right(account: Account, slip: Slip, believed: Collection[str]) -> bool:
    """Whether an answer that the slip would have changed is given rightly somewhere."""
    readings = account.evidence.readings
    own = (one for group in slip.signs for key in group for one in readings.get(key, ()))
    return any(
        account.look(one, believed) == "right" and not _may_give(account, slip, one, believed)
        for one in own
    )


def _may_give(account: Account, slip: Slip, reading: Reading, believed: Collection[str]) -> bool:
    try:
        return account.with_slip(slip).look(reading, believed) != "off"
    except (ArithmeticError, ValueError):
        return False


def shown_in_the_working(account: Account, slips: Iterable[Slip], reading: Reading) -> Borne | None:
    """A slip whose formula the student has written out, so that no digit need show it."""
    working = account.evidence.paper.text[reading.start : reading.end]
    for slip in slips:
        is_shown = (
            slip.shown_by and slip.group_of(reading.key) and re.search(slip.shown_by, working)
        )
        if is_shown and not _is_written_against(account, slip, reading):
            return Borne(slip, account.with_slip(slip), (reading.key,), 0, is_rough=False)
    return None


def _is_written_against(account: Account, slip: Slip, reading: Reading) -> bool:
    text = account.evidence.paper.text[reading.start : reading.end + _AFTERMATH]
    return bool(slip.belied_by and re.search(slip.belied_by, text))


def is_given_fairly(account: Account, reading: Reading, believed: Collection[str]) -> bool:
    """Whether the last digits can show no slip: a fair route gives them, or an exact one nearly."""
    return (
        _miss(account, reading, believed, ("exact",), *_IS_APART) <= 1
        or _miss(account, reading, believed, (*FAIR_KINDS, "other"), *_GIVES_EXACTLY) <= 1
    )


def is_given_exactly(account: Account, reading: Reading, believed: Collection[str]) -> bool:
    """Whether a fair route gives it to its last digit, rounded or cut short."""
    return _miss(account, reading, believed, (*FAIR_KINDS, "other"), *_TO_THE_LAST_DIGIT) <= 1


def is_exact(borne: Borne, readings: dict[str, Reading], believed: Collection[str]) -> bool:
    misses = (
        _miss(borne.account, readings[k], believed, _CAREFUL, *_GIVES_EXACTLY) for k in borne.keys
    )
    return max(misses) <= 1


def is_belied(
    account: Account, usual: Borne, written: Borne, reading: Reading, believed: Collection[str]
) -> bool:
    """Whether a usual slip changes a step whose value is written, but not to a written number."""
    (name,) = written.slip.instead
    replay = usual.account.replay(believed)
    if replay.exact(name) == account.replay(believed).exact(name):
        return False
    return all(
        abs(abs(value) - own.value) > _LOOKUP_ROUNDING * own.value + own.step
        for value in replay.numbers(name, *FAIR_KINDS, "other")
        for own, start, end in _numbers_around(account, reading)
        if verdicts.is_telling(own) or (start, end) == written.slip.place
    )


def _numbers_around(account: Account, reading: Reading) -> list[tuple[Written, int, int]]:
    """Without the answer itself. Some students give it first, and its working after."""
    numbers = account.evidence.numbers
    before = numbers(max(reading.start - _LOOKUP_REACH, 0), reading.end)[:-1]
    after = numbers(reading.end, reading.end + _AFTERMATH)
    return [one for one in before + after if not account.evidence.is_in_a_row(one[1])]


def misread(
    account: Account, lookups: Sequence[Lookup], reading: Reading, believed: Collection[str]
) -> Iterator[Slip]:
    """Each number near an answer, as the value of each step that leads to it."""
    least, most = _LOOKUP_SIZES
    near = _numbers_around(account, reading)
    for lookup in lookups:
        if not any(reading.key in group for group in lookup.signs):
            continue
        if not (right := float(account.replay(believed).exact(lookup.step) or 0)):
            continue
        for own, begin, end in {one[0].value: one for one in near[::-1]}.values():
            is_off = abs(own.value - abs(right)) > max(_LOOKUP_ROUNDING * abs(right), own.step)
            if is_off and least < own.value / abs(right) < most:
                yield Slip(
                    lookup.code,
                    f"Неверное значение {lookup.title}: {spelled(own)}.",
                    lookup.signs,
                    {lookup.step: constant(own.value if right > 0 else -own.value)},
                    hint=f"Должно быть {spelled(abs(right))}.",
                    place=(begin, end),
                    stage=account.answers[reading.key].stage,
                )


def _miss(
    account: Account,
    reading: Reading,
    believed: Collection[str],
    kinds: tuple[Kind, ...],
    digits: float,
    tolerances: float,
) -> float:
    """How far the nearest route is from the reading, in units of what is allowed."""
    own, answer = reading.value, account.answers.get(reading.key)
    if not answer or not isinstance(own, Written):
        return float("inf")
    values = account.replay(believed).numbers(reading.key, *kinds)
    if verdicts.is_limit(reading):
        holds = any((value < own.value) == reading.below for value in values)
        return 1 if holds else float("inf")
    # A slip may change an answer many times over, and its rounding with it.
    size = abs(own.value)
    share = answer.tolerance.relative or _USUAL_TOLERANCE
    allowed = digits * own.step + tolerances * max(answer.tolerance.absolute, share * size)
    if tolerances and isinstance(answer.value, float | int):
        # The further off it is, the less likely that a slip comes near it by chance.
        allowed += min(_OF_THE_DEPARTURE * abs(own.value - answer.value), _USUAL_TOLERANCE * size)
    return min((abs(value - own.value) / allowed for value in values), default=float("inf"))
