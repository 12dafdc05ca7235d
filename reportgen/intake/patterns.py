"""What a run of numbers looks like, where no heading says what it is."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, zip_longest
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
    if 2 * max(steps.values(), default=0) >= max(len(times), 3):
        return True
    if len(times) < 2 or any(time % 5 for time in times):
        return False
    wholes = list(map(int, times))
    is_coarse = max(wholes) - min(wholes) <= 10 * len(wholes) * math.gcd(*wholes)
    return is_coarse or all(len(str(whole).strip("0")) < 2 for whole in wholes)


def has_one_peak(numbers: Sequence[float]) -> bool:
    """As a histogram does, and fewer than 1 in 300 shuffled samples of eight or more."""
    peak = numbers.index(max(numbers))
    is_peaked = never_falls(numbers[: peak + 1]) and never_falls(numbers[peak:][::-1])
    return len(numbers) > 7 and is_peaked and peak < len(numbers) - 2


def are_whole(numbers: Sequence[float]) -> bool:
    return all(float(number).is_integer() for number in numbers)


def is_sorted_grid(lines: Sequence[Sequence[float]]) -> bool:
    down = [number for line in lines for number in line]
    across = [number for row in zip_longest(*lines) for number in row if number is not None]
    return any(never_falls(order) or never_falls(order[::-1]) for order in (down, across))


def stands_apart(line: Sequence[float], rest: Sequence[float]) -> bool:
    """Whether it lies further from the rest than twice its own range."""
    gap = max(min(rest) - max(line), min(line) - max(rest))
    return len(line) > (2 if are_whole(line) else 4) and gap > 2 * (max(line) - min(line))


def resembles_numbering(line: Sequence[float], rest: Sequence[float]) -> bool:
    """Item numbers, shuffled or with a few left out, beside values of another kind."""
    is_dense = max(line) - min(line) < 1.25 * len(line) and len(set(line)) == len(line)
    return len(line) > 4 and are_whole(line) and is_dense and not look_alike(line, rest)


def look_alike(left: Sequence[float], right: Sequence[float]) -> bool:
    """Whether two columns could come from one sample."""
    return (
        min(left) <= median(right) <= max(left)
        and min(right) <= median(left) <= max(right)
        and max(right) - min(right) <= 3 * (max(left) - min(left))
    )
