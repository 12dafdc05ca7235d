"""What a run of numbers looks like, where no heading says what it is."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import median


def descents(numbers: Sequence[float]) -> int:
    """How many numbers fail to exceed the one before."""
    return sum(after <= before for before, after in pairwise(numbers))


def never_falls(numbers: Sequence[float]) -> bool:
    return all(before <= after for before, after in pairwise(numbers))


def counts_rows(numbers: Sequence[float]) -> bool:
    return len(numbers) > 4 and list(numbers) == list(range(1, len(numbers) + 1))


def are_round(times: Sequence[float]) -> bool:
    """Times of observation follow a schedule, and times of failure do not."""
    steps = Counter(f"{after - before:.9g}" for before, after in pairwise(times) if after > before)
    is_regular = 2 * max(steps.values(), default=0) >= max(len(times), 3)
    return is_regular or (len(times) > 1 and all(time % 5 == 0 for time in times))


def look_alike(left: Sequence[float], right: Sequence[float]) -> bool:
    """Whether two columns could come from one sample."""
    return (
        min(left) <= median(right) <= max(left)
        and min(right) <= median(left) <= max(right)
        and max(right) - min(right) <= 3 * (max(left) - min(left))
    )
