"""A student's sheet of calculation: each number has a name, written digits and a carried value."""

import math
import random
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal

# A spreadsheet carries full precision. The other hands carry what they write, and the last two
# read Φ, Γ, η and P from printed tables.
HANDS = ("spreadsheet", "calculator", "nearest", "interpolated")
SLIP_SIZES = 0.04, 0.35  # of the value
CELL_SLIP_SIZES = 0.15, 0.6


class UnfitError(Exception):
    """The mistake cannot be made here, or leads to numbers that would stop a student."""


class Number(float):
    """Prints as a mark with its name, by which the writer learns what stands where."""

    def __new__(cls, value, name, text):
        number = super().__new__(cls, value)
        number.name, number.text = name, text
        return number

    def __str__(self):
        return f"\x02{self.name}\x03{self.text}\x04"


@dataclass
class Sheet:
    seed: int
    hand: str = "spreadsheet"
    route: tuple = ()  # the habit's choices among equivalent formulas
    care: int = 0  # digits kept beyond the usual
    mistake: str | None = None
    spot: str | None = None  # the name of the number that gets a wrong digit
    slip_sizes: tuple = SLIP_SIZES
    written: frozenset = frozenset()  # the other numbers stay in the calculator, unrounded
    numbers: dict = field(default_factory=dict, init=False)

    @property
    def by_tables(self):
        return self.hand in ("nearest", "interpolated")

    def chance(self, purpose):
        return random.Random(f"{self.seed} {purpose}")

    def exact(self, name, value):
        """A given number, or one that needs no rounding."""
        self.numbers[name] = Number(value, name, f"{Decimal(f'{value:.12g}'):f}")
        return self.numbers[name]

    def put(self, name, value, digits=4, decimals=0, is_read=False):
        """A result with so many significant digits, and at least so many decimals.

        One that `is_read` from a table has the table's digits, however careful the student is.
        """
        if not math.isfinite(value):
            raise UnfitError(name)
        places = max(decimals, places_for(value, digits)) + (0 if is_read else self.care)
        text = _rounded(value, places)
        if self.hand != "spreadsheet" and math.isclose(float(text), value, rel_tol=1e-12):
            text = f"{Decimal(text).normalize():f}"
        if name == self.spot:
            text = slip(text, self.chance("slip"), self.slip_sizes)
        is_carried = self.hand != "spreadsheet" and (is_read or name in self.written)
        carried = float(text) if is_carried or name == self.spot else value
        self.numbers[name] = Number(carried, name, text)
        return self.numbers[name]

    def row(self, name, values, digits=4, decimals=0):
        return [self.put(f"{name}[{j}]", one, digits, decimals) for j, one in enumerate(values)]

    def exact_row(self, name, values):
        return [self.exact(f"{name}[{j}]", one) for j, one in enumerate(values)]


def places_for(value, digits):
    """The decimals that show so many significant digits."""
    return digits - 1 - math.floor(math.log10(abs(value))) if value and digits else 0


def _rounded(value, places):
    number = Decimal(f"{value:.13g}").scaleb(places).to_integral_value(ROUND_HALF_UP)
    return f"{number.scaleb(-places) + 0:.{places}f}"


def slip(text, chance, sizes=SLIP_SIZES):
    """The number with one wrong digit, or with two neighbours swapped."""
    spots = [index for index, sign in enumerate(text) if sign.isdigit()]
    changed = [text[:i] + digit + text[i + 1 :] for i in spots for digit in "0123456789"]
    swapped = [text[:i] + text[i + 1] + text[i] + text[i + 2 :] for i in spots if i + 1 in spots]
    value = abs(float(text))

    def is_likely(other):
        wrong = abs(float(other))
        has_size = sizes[0] * value <= abs(wrong - value) <= sizes[1] * value
        # A wrong probability is still no more than 1.
        return has_size and wrong != value and (wrong <= 1) == (value <= 1)

    likely = [*filter(is_likely, changed + swapped * 4)]
    if not likely:
        raise UnfitError(text)
    return f"{Decimal(chance.choice(likely)):f}"
