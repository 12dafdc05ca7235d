"""What parts the values in a text file.

A comma may also be a decimal sign and a space may part thousands, so both count as separators
only on evidence. csv.Sniffer has no such notion, and splits 1,5;2,5 at the commas.
"""

import math
import re
from collections.abc import Sequence
from itertools import islice

from reportgen.errors import InputError, quoted
from reportgen.intake.headings import is_unit, role_of
from reportgen.intake.limits import MOST_INTERVALS
from reportgen.intake.patterns import are_round, counts_rows, descents, look_alike

NONE, SPACES, WIDE_SPACES, COMMA_AND_SPACE = "", " ", "  ", ", "

_LINES_EXAMINED, _CHARS_EXAMINED = 2000, 4000
_LONGEST_ODD_TABLE = 20  # with times that keep to no schedule, and counts all of one length
_LINE = re.compile(r"\S[^\n]*")
_UNBROKEN_SPACE = re.compile(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3})")
_QUOTED = re.compile(r'"[^"]*"')
_BRACKETED = re.compile(r"[(\[][\d .,]+; ?[\d .,]+[)\]]")
_LETTER = re.compile(r"(?<![0-9])[eE]|[eE](?![-+0-9])|[^\W\deE]")
_DIGITS = re.compile("[0-9]+")
_LABEL = re.compile(r"^.*[^\W\d][^\s\d,]*")
_PAIR = re.compile("([0-9]{1,18}),([0-9]{1,18})")
_GROUPED = re.compile(r"[-+]?[0-9]{1,3}( [0-9]{3}){1,5}([.,][0-9]+)?")
_GROUPED_THEN_COMMA = re.compile(r"([0-9]{1,3}( [0-9]{3})*[-–—]?){1,2},[0-9]+")
_THREE = r"[0-9]{3}([.,][0-9]+)?"
_SPACED_THOUSANDS = re.compile(rf"([0-9]{{1,2}} {_THREE}( |$))+|(([0-9] )?{_THREE}( |$))+")
_THOUSANDS_BY_COMMAS = re.compile(r"[0-9]{1,3}( [0-9]{3},[0-9]{1,3}){2,} [0-9]{3}")
_NUMBERED_THOUSANDS = re.compile(r"[0-9]+,[0-9]{1,3}( [0-9]{3})+")
_JOINED_FRACTIONS = re.compile(r"([0-9]{2,},[0-9](,|$)){3,}")
_IN_THOUSANDS = "числа с пробелом между разрядами или несколько отдельных чисел"
_ENGLISH = re.compile(r"[0-9]{1,3}(,[0-9]{3})*\.[0-9]+")


def find_separator(text: str, pairs: bool = False, words: bool = False) -> str:
    """`pairs`: the reader expects rows of two numbers. `words`: it expects names, not numbers."""
    found = islice(_LINE.finditer(text), _LINES_EXAMINED)
    lines = [_beginning(line[0]) for line in found]
    lines = [_UNBROKEN_SPACE.sub("", line) for line in lines]
    lines = [_BRACKETED.sub("0", _QUOTED.sub(_masked, line)) for line in lines]
    numeric = [line for line in lines if _DIGITS.search(line) and not _LETTER.search(line)]
    are_most = not words and 2 * _weight(numeric) > _weight(lines)
    for mark in ";\t|":
        holding = [line for line in (numeric if are_most else lines) if mark in line]
        if holding and (are_most or 2 * _weight(holding) >= _weight(lines)):
            return mark
    if words:
        return "," if 2 * sum("," in line for line in lines) >= len(lines) else NONE
    data = numeric if are_most else [line for line in lines if _DIGITS.search(line)]
    heading = lines[start - 1] if data and (start := lines.index(data[0])) else ""
    for mark in ";\t":  # a table whose other columns are empty
        if mark in heading and all(map(role_of, heading.split(mark))):
            return mark
    if are_most:
        return _among_numbers(data, heading, pairs)
    if 2 * _weight([line for line in data if _has_parting_comma(line)]) >= _weight(data):
        return ","
    tails = [tail for line in data if (tail := _LABEL.sub("", line).strip(" ,"))]
    rows = [tail for tail in tails if len(_DIGITS.findall(tail)) > 2]
    return _among_numbers(rows, "", pairs) if rows else NONE


def _beginning(line: str) -> str:
    """A cut just after a decimal comma would make it look like a separator."""
    return line.rstrip() if len(line) <= _CHARS_EXAMINED else line[:_CHARS_EXAMINED].rstrip(" ,.")


def _masked(quoted_cell: re.Match[str]) -> str:
    return '"x"' if _LETTER.search(quoted_cell[0]) else '"0"'


def _weight(lines: Sequence[str]) -> int:
    return sum(1 + len(_DIGITS.findall(line)) for line in lines)


def _has_parting_comma(line: str) -> bool:
    return bool(re.search(r"[^\d\s],\S|\d,[^\d\s]|\d,\d+,\d", line))


def _among_numbers(lines: list[str], heading: str, pairs: bool) -> str:
    if any(re.search(r"\d,\d+, +\d|\d, +\d+,\d", line) for line in lines):
        return COMMA_AND_SPACE
    if len(lines) == 1 and _JOINED_FRACTIONS.fullmatch(lines[0]):
        raise _ambiguous(lines[0], "дробные числа или вдвое больше целых")
    with_commas = [line for line in lines if "," in line]
    if with_commas and _names_columns(heading) and "  " not in heading.replace(",  ", ""):
        return ","
    if with_commas and all(_ENGLISH.fullmatch(line) for line in lines):
        if not counts_rows([int(_DIGITS.findall(line)[0]) for line in lines]):
            return NONE
        return ","
    if len(lines) > 1 and (doubtful := _english_thousands(lines)):
        raise _ambiguous(doubtful, "число с запятыми между разрядами или несколько чисел")
    if any(
        re.search(r"(?<!\d),|,(?!\d)|,[\d.]+,|\.\d+,|,\d+\.|\d[-–—]\d+,\d+$", line)
        for line in lines
    ):
        return ","
    # «1 000,7»: the spaces before the only comma say nothing of what the comma is.
    if all(map(_GROUPED_THEN_COMMA.fullmatch, with_commas)) and len(with_commas) > 1:
        joined = [line.replace(" ", "") for line in lines]
        if joined != lines and _among_numbers(joined, heading, pairs) == ",":
            return ","
    if _spaces_part_values(lines, heading):
        return _kind_of_spaces(lines)
    return "," if with_commas and _commas_part_values(lines, heading, pairs) else NONE


def _english_thousands(lines: list[str]) -> str | None:
    """A line such as 1,234,567 or 1,234.5, if every line may be one number written so."""
    if not all(_ENGLISH.fullmatch(line if "." in line else f"{line}.0") for line in lines):
        return None
    telling = [line for line in lines if "," in line and line.count(",") + ("." in line) > 1]
    return next((line for line in telling if line.index(",") < 3 or ",0" in line), None)


def _names_columns(heading: str) -> bool:
    """True of «t,failures», and not of «Наработка, ч» or «Насосы, вариант 7»."""
    names = [name for name in heading.split(",") if not is_unit(name)]
    if len(names) < 2:
        return False
    roles = list(map(role_of, names))
    if '"' in heading or (not names[0] and roles[1]):
        return True
    return all(roles) and (len(set(roles)) > 1 or ", " not in heading)


def _spaces_part_values(lines: list[str], heading: str) -> bool:
    spaced = [line for line in lines if " " in re.sub(" ?[-–—] ?(?=[0-9])", "-", line)]
    if not spaced:
        return False
    if not all(map(_GROUPED.fullmatch, spaced)) or len(lines) == 1:
        return True
    groups = [re.split("[.,]", line)[0].split() for line in spaced]
    if any(group.startswith("0") for row in groups for group in row[1:]):
        return False
    roles = [role_of(word) for word in heading.split() if not is_unit(word)]
    if max(map(len, groups)) > 3 or (all(roles) and len(set(roles)) == len(groups[0])):
        return True
    firsts, rest = [int(row[0]) for row in groups], [int(g) for row in groups for g in row[1:]]
    is_ragged = any(" " not in line for line in lines[:-1])
    if not is_ragged and (not descents(firsts) or look_alike(firsts, rest)):
        raise _ambiguous(spaced[0], _IN_THOUSANDS)
    return False


def _kind_of_spaces(lines: list[str]) -> str:
    """Where wide gaps part the values, single spaces may still part their thousands."""
    narrow = [re.split(" +", line) for line in lines]
    wide = [re.split(" {2,}", line) for line in lines]
    spaced = [field for row in wide for field in row if " " in field]
    has_zeros = any(re.search(r"\d 0\d\d\b", line) for line in lines)
    if spaced and all(map(_GROUPED.fullmatch, spaced)) and _is_even(wide):
        if has_zeros or not _is_even(narrow):
            return WIDE_SPACES
        raise _ambiguous(spaced[0], _IN_THOUSANDS)
    is_wide = max(map(len, narrow)) > 3 and all(map(_SPACED_THOUSANDS.fullmatch, lines))
    is_numbered = counts_rows([int(_DIGITS.findall(line)[0]) for line in lines])
    by_commas = _NUMBERED_THOUSANDS if is_numbered else _THOUSANDS_BY_COMMAS
    if all(by_commas.fullmatch(line) for line in lines if " " in line):
        raise _ambiguous(next(line for line in lines if " " in line), _IN_THOUSANDS)
    if has_zeros or (is_wide and sum(len(field) < 3 for row in narrow for field in row) > 1):
        raise _ambiguous(next(line for line in lines if " " in line), _IN_THOUSANDS)
    return SPACES


def _is_even(rows: list[list[str]]) -> bool:
    """Several fields in each row, and as many as in the others; the last row may be short."""
    width = len(rows[0])
    return width > 1 and all(len(row) == width for row in rows[:-1]) and len(rows[-1]) <= width


def _commas_part_values(lines: list[str], heading: str, pairs: bool) -> bool:
    """Decides between 12,5 and the pair 12 and 5."""
    matches = [found for line in lines if (found := _PAIR.fullmatch(line))]
    if len(matches) < len(lines) - pairs or any(re.match("0.", found[2]) for found in matches):
        return False
    firsts, seconds = ([int(found[part]) for found in matches] for part in (1, 2))
    if pairs and _is_schedule(firsts) and len(set(seconds)) > 1:
        return True
    if len(matches) < len(lines) or (role_of(heading) == "time" and "," not in heading):
        return False
    if counts_rows(firsts) and max(seconds) > 9:
        return True
    is_one_heading = role_of(heading) == "time" and is_unit(heading.rpartition(",")[2])
    is_table_like = are_round(firsts) or len({len(found[2]) for found in matches}) > 1
    longest_table = MOST_INTERVALS + 1 if is_table_like else _LONGEST_ODD_TABLE
    may_be_table = pairs and len(lines) <= longest_table and descents(firsts) < 2
    may_be_grid = len(lines) > 3 and min(seconds) > 9 and look_alike(firsts, seconds)
    if not is_one_heading and (may_be_table or may_be_grid or counts_rows(firsts)):
        raise _ambiguous(lines[0], "одно дробное число или два целых")
    return False


def _is_schedule(times: list[int]) -> bool:
    """Too round to be the whole parts of failure times by a chance of more than 1 in 500."""
    return descents(times) < 3 and are_round(times) and math.gcd(*times) ** min(len(times), 9) > 500


def _ambiguous(line: str, readings: str) -> InputError:
    return InputError(
        f"Строку данных {quoted(line)} можно понять двояко: это {readings}. Разделите числа "
        "точкой с запятой, а если столбец один, поставьте ее после первого числа.",
        "data",
    )
