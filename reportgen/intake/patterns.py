"""What a run of numbers looks like, where no heading says what it is."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from statistics import fmean, median

SMALL_COUNT = 10  # a column of counts has a row with no more; costs and loads seldom do

_FEWEST_NUMBERED = 5  # fewer values of a sample may run 1, 2, 3 by chance
_FEWEST_PEAKED = 8  # of so many shuffled values, fewer than 1 in 300 rise to one peak and fall
_STEPS_PER_TIME = 10  # on a coarser grid than this, the times were chosen and not observed
_DENSE = 1.25  # a list of item numbers may lack one in five
_DEVIATIONS = 4  # of χ² above its mean: one sample goes so far less than once in a hundred
_SPREAD_RATIO = 3  # the ranges of two columns of one sample seldom differ more


def descents(numbers: Sequence[float]) -> int:
    """How many numbers fail to exceed the one before."""
    return sum(after <= before for before, after in pairwise(numbers))


def never_falls(numbers: Sequence[float]) -> bool:
    return all(before <= after for before, after in pairwise(numbers))


def counts_rows(numbers: Sequence[float]) -> bool:
    """Whether they run 1, 2, 3, … for long enough to be row numbers."""
    return len(numbers) >= _FEWEST_NUMBERED and list(numbers) == list(range(1, len(numbers) + 1))


def steps_between(numbers: Sequence[float]) -> list[float]:
    """Rounded, so that the steps of 0,1; 0,2; 0,3 are equal."""
    return [float(f"{after - before:.9g}") for before, after in pairwise(numbers)]


def are_round(times: Sequence[float]) -> bool:
    """Whether they follow a schedule, as times of observation do and times of failure do not.

    Half of the steps are equal; or they are multiples of 5 that lie on a coarse grid, or have one
    significant digit each.
    """
    steps = Counter(step for step in steps_between(times) if step > 0)
    if 2 * max(steps.values(), default=0) >= max(len(times), 3):
        return True
    if len(times) < 2 or any(time % 5 for time in times):
        return False
    wholes = list(map(int, times))
    is_coarse = max(wholes) - min(wholes) <= _STEPS_PER_TIME * len(wholes) * math.gcd(*wholes)
    return is_coarse or all(len(str(whole).strip("0")) < 2 for whole in wholes)


def has_one_peak(numbers: Sequence[float]) -> bool:
    """Whether they rise and then fall, as a histogram does."""
    peak = numbers.index(max(numbers))
    is_peaked = never_falls(numbers[: peak + 1]) and never_falls(numbers[peak:][::-1])
    return len(numbers) >= _FEWEST_PEAKED and is_peaked and peak < len(numbers) - 2


def are_whole(numbers: Sequence[float]) -> bool:
    return all(float(number).is_integer() for number in numbers)


def is_sorted_grid(lines: Sequence[Sequence[float]]) -> bool:
    """Whether they are one sorted sample, laid out by columns or by rows."""
    down = [number for line in lines for number in line]
    across = [number for row in zip_longest(*lines) for number in row if number is not None]
    return any(never_falls(order) or never_falls(order[::-1]) for order in (down, across))


def stands_apart(line: Sequence[float], rest: Sequence[float]) -> bool:
    """Whether it lies further from the rest than twice its own range.

    Whole numbers may be counts or codes, so fewer of them are enough to tell.
    """
    gap = max(min(rest) - max(line), min(line) - max(rest))
    return len(line) > (2 if are_whole(line) else 4) and gap > 2 * (max(line) - min(line))


def are_serial_numbers(line: Sequence[float]) -> bool:
    """Whether they number things: all different, and filling their range."""
    is_dense = max(line) - min(line) < _DENSE * len(line) and len(set(line)) == len(line)
    return len(line) >= _FEWEST_NUMBERED and are_whole(line) and is_dense


def differ_in_level(lines: Sequence[Sequence[float]]) -> bool:
    """Whether the lines are unlikely to be parts of one shuffled sample, by Kruskal and Wallis."""
    ordered = sorted(number for line in lines for number in line)
    size, freedom = len(ordered), len(lines) - 1

    def rank(number: float) -> float:
        return (bisect_left(ordered, number) + bisect_right(ordered, number) + 1) / 2

    spread = sum(len(line) * (fmean(map(rank, line)) - (size + 1) / 2) ** 2 for line in lines)
    statistic = 12 * spread / (size * (size + 1))
    return statistic > freedom + _DEVIATIONS * math.sqrt(2 * freedom)


def look_alike(left: Sequence[float], right: Sequence[float]) -> bool:
    """Whether two columns could come from one sample."""
    return (
        min(left) <= median(right) <= max(left)
        and min(right) <= median(left) <= max(right)
        and max(right) - min(right) <= _SPREAD_RATIO * (max(left) - min(left))
    )
