"""Whether commas and spaces part the values in lines of numbers, or belong to the numbers."""

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property

from reportgen.errors import InputError, quoted
from reportgen.intake.limits import MOST_INTERVALS
from reportgen.intake.patterns import are_round, counts_rows, descents, look_alike
from reportgen.intake.rules import Rule, first_finding
from reportgen.intake.source import COMMA_AND_SPACE, NONE, SPACES, WIDE_SPACES
from reportgen.intake.words.headings import is_unit, meaning_of, names_column

DIGITS = re.compile("[0-9]+")

_PAIR = re.compile("([0-9]{1,18}),([0-9]{1,18})")  # 12,5
_ENGLISH = re.compile(r"[0-9]{1,3}(,[0-9]{3})*\.[0-9]+")  # 1,234.5
_GROUPED = re.compile(r"[-+]?[0-9]{1,3}( [0-9]{3}){1,5}([.,][0-9]+)?")  # 2 840,5
_GROUPED_THEN_COMMA = re.compile(r"([0-9]{1,3}( [0-9]{3})*[-–—]?){1,2},[0-9]+")  # 1 000,7
_THREE = r"[0-9]{3}([.,][0-9]+)?"
_SPACED_THOUSANDS = re.compile(rf"([0-9]{{1,2}} {_THREE}( |$))+|(([0-9] )?{_THREE}( |$))+")
_THOUSANDS_BY_COMMAS = re.compile(r"[0-9]{1,3}( [0-9]{3},[0-9]{1,3}){2,} [0-9]{3}")
_NUMBERED_THOUSANDS = re.compile(r"[0-9]+,[0-9]{1,3}( [0-9]{3})+")  # 1,323 200
_JOINED_FRACTIONS = re.compile(r"([0-9]{2,},[0-9](,|$)){3,}")  # 12,5,13,7,14,1
_NO_DECIMAL_SIGN = re.compile(
    r"""
      (?<!\d), | ,(?!\d)      # not between digits
    | ,[\d.]+,                # a second one in the number
    | \.\d+, | ,\d+\.         # beside a point
    | \d[-–—]\d+,\d+$         # after an interval: 0-10,5
    """,
    re.X,
)

_LONGEST_ODD_TABLE = 20  # rows, with times that keep to no schedule and counts all of one length
_FEWEST_FLAGS = 6  # so many fractions end in 0 or 1 alone about once in 15,000 samples
_FEWEST_CODES = 10  # and so many in any two digits about once in 200,000
_FEWEST_INDEXED = 10  # rows from 0: a shorter sorted sample may have one value in each unit
_LONGEST_UNIT = 4  # letters of an abbreviation that is not among the known units: га, мс, кВт
_ODDS_OF_SCHEDULE = 500  # against failure times having so large a common divisor by chance
_MOST_GROUPS = 3  # of digits in a time: it is below a billion


@dataclass(frozen=True)
class Numbers:
    lines: list[str]
    heading: str  # the line above them
    may_be_table: bool  # the work takes times with counts

    @cached_property
    def with_commas(self) -> list[str]:
        return [line for line in self.lines if "," in line]

    @cached_property
    def names(self) -> list[str]:
        """The heading's parts between commas, less the units that follow a name."""
        first, *rest = self.heading.split(",")
        is_of_times = meaning_of(first) in ("time", "length", "downtime") and not is_unit(first)
        if self.heading.isascii() and ", " not in self.heading and not is_of_times:
            return [first, *rest]  # «id,hours»
        return [first, *(name for name in rest if not is_unit(name))]

    @cached_property
    def pairs(self) -> list[tuple[str, str]]:
        """The two sides of each line that is like 12,5."""
        return [(found[1], found[2]) for line in self.lines if (found := _PAIR.fullmatch(line))]

    @property
    def is_numbered(self) -> bool:
        return counts_rows([int(DIGITS.findall(line)[0][:18]) for line in self.lines])


def separator_among(numbers: Numbers) -> str:
    return first_finding(RULES, numbers) or NONE


def _fractions_in_a_list(numbers: Numbers) -> str | None:
    """Of two kinds of comma, the one with a space after it parts the values."""
    is_list = any(re.search(r"\d,\d+, +\d|\d, +\d+,\d", line) for line in numbers.lines)
    return COMMA_AND_SPACE if is_list else None


def _fractions_run_together(numbers: Numbers) -> None:
    """Stops at a row in which every second number has one digit."""
    if len(numbers.lines) == 1 and _JOINED_FRACTIONS.fullmatch(numbers.lines[0]):
        raise InputError(
            f"Строку данных {quoted(numbers.lines[0])} можно понять двояко: это дробные числа или "
            "вдвое больше целых. Если целые, укажите --separator comma; если дробные, разделите их "
            "точкой с запятой.",
            "data",
        )


def _commas_between_headings(numbers: Numbers) -> str | None:
    """Several headings mean several columns. «Наработка, ч» and «Насосы, вариант 7» are one."""
    heading, meanings = numbers.heading, list(map(_meaning, numbers.names))
    if len(meanings) < 2 or "  " in heading.replace(",  ", ""):
        return None
    are_known = all(is_unit(name) or names_column(name) for name in numbers.names)
    if all(meanings) and ", " not in heading and (heading.isascii() or not DIGITS.search(heading)):
        return ","
    is_quoted_or_indexed = '"' in heading or (not numbers.names[0] and meanings[1])
    are_different = are_known and len(set(meanings)) > 1
    return "," if numbers.with_commas and (is_quoted_or_indexed or are_different) else None


def _flags_after_commas(numbers: Numbers) -> str | None:
    """What follows the comma is a code, not a fraction, if it takes only two values."""
    marks = {mark for _, mark in numbers.pairs}
    if len(numbers.pairs) < len(numbers.lines) or len(marks) != 2 or marks == {"0", "5"}:
        return None
    if len(numbers.names) > 1 and (marks == {"0", "1"} or len(numbers.lines) >= _FEWEST_FLAGS):
        return ","
    if len(numbers.lines) >= (_FEWEST_FLAGS if marks == {"0", "1"} else _FEWEST_CODES):
        if numbers.may_be_table and _is_schedule([int(time) for time, _ in numbers.pairs]):
            return ","
        raise _fraction_or_pair(numbers, "одно дробное число или наработка и отметка об отказе")
    return None


def _more_headings_than_columns(numbers: Numbers) -> str | None:
    """A program's heading, with no space after its comma, over numbers that each have a comma."""
    names = numbers.names
    if len(names) < 2 or ", " in numbers.heading or len(numbers.pairs) < len(numbers.lines):
        return None
    if len(names[1]) <= _LONGEST_UNIT and not names[1].isascii():
        return None
    if all(" " not in name for name in names) and numbers.heading.isascii():
        return ","  # a decimal comma does not go with English headings
    if _pairs_of_whole_numbers(numbers):
        return ","
    raise _fraction_or_pair(
        numbers, f"одно дробное число или два столбца, как в заголовке {quoted(numbers.heading)}"
    )


def _english_fractions(numbers: Numbers) -> str | None:
    """Commas that each have three digits and a point after them part thousands."""
    if not numbers.with_commas or not all(map(_ENGLISH.fullmatch, numbers.lines)):
        return None
    return "," if numbers.is_numbered else NONE


def _english_thousands(numbers: Numbers) -> None:
    """Stops if every line may be one number written as 1,234,567 is."""
    lines = numbers.lines
    if len(lines) < 2 or not all(_ENGLISH.fullmatch(s if "." in s else f"{s}.0") for s in lines):
        return
    for line in numbers.with_commas:
        if line.count(",") + ("." in line) > 1 and (line.index(",") < 3 or ",0" in line):
            raise _two_readings(
                line, "число с запятыми между разрядами или несколько чисел", "none", "comma"
            )


def _commas_that_are_not_decimal(numbers: Numbers) -> str | None:
    """One comma that cannot be a decimal sign shows what the others are."""
    return "," if any(map(_NO_DECIMAL_SIGN.search, numbers.lines)) else None


def _commas_after_spaced_thousands(numbers: Numbers) -> str | None:
    """The spaces before a line's only comma say nothing of what the comma is."""
    lines = numbers.with_commas
    if len(lines) < 2 or not all(map(_GROUPED_THEN_COMMA.fullmatch, lines)):
        return None
    joined = [line.replace(" ", "") for line in numbers.lines]
    is_comma = joined != numbers.lines and separator_among(replace(numbers, lines=joined)) == ","
    return "," if is_comma else None


def _spaces_between_values(numbers: Numbers) -> str | None:
    """Spaces part values unless each of them may part thousands."""
    lines = numbers.lines
    spaced = [line for line in lines if " " in re.sub(" ?[-–—] ?(?=[0-9])", "-", line)]
    if not spaced:
        return None
    if not all(map(_GROUPED.fullmatch, spaced)) or len(lines) == 1:
        return _kind_of_spaces(numbers)
    groups = [re.split("[.,]", line)[0].split() for line in spaced]
    if any(group.startswith("0") for row in groups for group in row[1:]):
        return None
    words = [word for word in numbers.heading.split() if not is_unit(word)]
    has_heading_each = all(map(names_column, words)) and len({*map(meaning_of, words)}) == len(
        groups[0]
    )
    if max(map(len, groups)) > _MOST_GROUPS or has_heading_each:
        return _kind_of_spaces(numbers)
    firsts, rest = [int(row[0]) for row in groups], [int(g) for row in groups for g in row[1:]]
    is_ragged = any(" " not in line for line in lines[:-1])
    if not is_ragged and (not descents(firsts) or look_alike(firsts, rest)):
        raise _spaced_thousands(spaced[0], "none")
    return None


def _pairs_of_whole_numbers(numbers: Numbers) -> str | None:
    """Decides between 12,5 and the pair 12 and 5, by what the two sides look like."""
    pairs, lines, heading = numbers.pairs, numbers.lines, numbers.heading
    unpaired = len(lines) - len(pairs)  # a table may have a bare total under it
    if not pairs or unpaired > numbers.may_be_table or any(re.match("0.", b) for _, b in pairs):
        return None
    firsts, seconds = ([int(pair[side]) for pair in pairs] for side in (0, 1))
    if numbers.may_be_table and _is_schedule(firsts) and len(set(seconds)) > 1:
        return ","
    is_of_times = meaning_of(heading) == "time"
    if unpaired or (is_of_times and "," not in heading):
        return None
    is_index = len(firsts) >= _FEWEST_INDEXED and firsts == [*range(len(firsts))]
    if (counts_rows(firsts) or is_index) and max(seconds) > 9:
        return ","
    is_table_like = are_round(firsts) or len({len(second) for _, second in pairs}) > 1
    longest_table = MOST_INTERVALS + 1 if is_table_like else _LONGEST_ODD_TABLE
    may_be_table = numbers.may_be_table and len(lines) <= longest_table and descents(firsts) < 2
    may_be_grid = len(lines) > 3 and min(seconds) > 9 and look_alike(firsts, seconds)
    is_one_heading = is_of_times and is_unit(heading.rpartition(",")[2])
    if not is_one_heading and (may_be_table or may_be_grid or counts_rows(firsts)):
        raise _fraction_or_pair(numbers, "одно дробное число или два целых")
    return None


RULES: tuple[Rule[Numbers, str | None], ...] = (
    Rule(_fractions_in_a_list, "12,5, 13,7, 14,1"),
    Rule(_fractions_run_together, "12,5,13,7,14,1"),
    Rule(_commas_between_headings, "t,failures⏎10,5⏎20,7"),
    Rule(_flags_after_commas, "hours,seen⏎410,1⏎530,0⏎980,1"),
    Rule(_more_headings_than_columns, "hours,zone⏎410,3⏎530,7⏎280,4"),
    Rule(_english_fractions, "1,234.5⏎2,840.0"),
    Rule(_english_thousands, "1,234,567⏎2,345,678"),
    Rule(_commas_that_are_not_decimal, "120,340,560"),
    Rule(_commas_after_spaced_thousands, "500,5⏎1 000,7⏎1 500,12"),
    Rule(_spaces_between_values, "12,5 13,7 14,1"),
    Rule(_pairs_of_whole_numbers, "10,5⏎20,7⏎30,12⏎40,3"),
)


def _meaning(name: str) -> str | None:
    return meaning_of(name) or ("time" if is_unit(name) else None)


def _kind_of_spaces(numbers: Numbers) -> str:
    """Where wide gaps part the values, single spaces may still part their thousands."""
    lines = numbers.lines
    narrow = [re.split(" +", line) for line in lines]
    wide = [re.split(" {2,}", line) for line in lines]
    spaced = [field for row in wide for field in row if " " in field]
    has_zeros = any(re.search(r"\d 0\d\d\b", line) for line in lines)
    if spaced and all(map(_GROUPED.fullmatch, spaced)) and _is_even(wide):
        if has_zeros or not _is_even(narrow):
            return WIDE_SPACES
        raise _spaced_thousands(spaced[0], "wide")
    first = next(line for line in lines if " " in line)
    by_commas = _NUMBERED_THOUSANDS if numbers.is_numbered else _THOUSANDS_BY_COMMAS
    if all(by_commas.fullmatch(line) for line in lines if " " in line):
        raise _spaced_thousands(first, "comma")
    is_long = max(map(len, narrow)) > _MOST_GROUPS and all(map(_SPACED_THOUSANDS.fullmatch, lines))
    if has_zeros or (is_long and sum(len(field) < 3 for row in narrow for field in row) > 1):
        raise _spaced_thousands(first, "thousands")
    return SPACES


def _is_even(rows: list[list[str]]) -> bool:
    """Several fields in each row, and as many as in the others; the last row may be short."""
    width = len(rows[0])
    return width > 1 and all(len(row) == width for row in rows[:-1]) and len(rows[-1]) <= width


def _is_schedule(times: list[int]) -> bool:
    """Whether they are too round to be the whole parts of failure times."""
    if descents(times) > 2 or not are_round(times):  # a slip or two is refused later, by its cell
        return False
    # Each of n numbers is a multiple of d with a chance of 1/d. Nine are enough even for d = 2.
    return bool(math.gcd(*times) ** min(len(times), 9) > _ODDS_OF_SCHEDULE)


def _fraction_or_pair(numbers: Numbers, readings: str) -> InputError:
    return _two_readings(numbers.lines[0], readings, "none", "comma")


def _spaced_thousands(line: str, cure: str) -> InputError:
    readings = "числа с пробелом между разрядами или несколько отдельных чисел"
    return _two_readings(line, readings, cure, "space")


def _two_readings(line: str, readings: str, first: str, second: str) -> InputError:
    return InputError(
        f"Строку данных {quoted(line)} можно понять двояко: это {readings}. В первом случае "
        f"укажите --separator {first}, во втором --separator {second}.",
        "data",
    )
