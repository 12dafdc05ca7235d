r"""Habits of writing: templates that turn a calculation into a submission's text.

A habit is `habits/SET/WORK-NAME.txt`: TOML settings, a line `---`, and a Jinja template with
`<<value>>`, `<% statement %>` and whole-line `% statement`. Its text is as `wordings.body` takes
it, and a line `===` ends a page.
"""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import jinja2

FOLDER = Path(__file__).with_name("habits")
LINE_BREAK = " +$\n$+ "  # inside a long sum

MARK = re.compile("\x02(.*?)\x03(.*?)\x04")
_SIGNS = "-−–+·×*/:^"
_WORKING = re.compile(
    rf"""[=≈]
    (?= [^=≈]* [{_SIGNS}\\(] )                                     # something is calculated
    (?: [{_SIGNS}\d\s,.()\[\]{{}}πe] | \\frac | \\sqrt | exp | ln )+  # from numbers alone
    [=≈] \s* $""",
    re.VERBOSE,
)
_LOOK_UP = re.compile(r"[ΦФF](_\{0\})?\([^=≈]*\)\s*[=≈]\s*$")


@dataclass(frozen=True)
class Habit:
    name: str
    template: jinja2.Template
    hands: list
    notations: list
    route: tuple = ()
    point: str = ","
    exponent: str = "power"  # or "E", for numbers under `small`
    small: float = 1e-4
    align: str = "left"
    ruled: bool = True


@dataclass(frozen=True)
class Place:
    """Where a number is written: in a table, as the result of written working, or as Φ's value."""

    in_table: bool
    is_worked: bool
    is_looked_up: bool


def across(*rows, most=99):
    """A table of (heading, values) rows, cut into parts of so many columns."""
    length = max(len(values) for _, values in rows)
    padded = [(heading, [*values, *[" "] * (length - len(values))]) for heading, values in rows]
    return "\n\n".join(
        "\n".join(_line([heading, *values[start : start + most]]) for heading, values in padded)
        for start in range(0, length, most)
    )


def down(*columns, most=99, between=""):
    """A table of (heading, values) columns, whose heading is repeated after so many rows."""
    length = max(len(values) for _, values in columns)
    padded = [[*values, *[" "] * (length - len(values))] for _, values in columns]
    heading = _line(heading for heading, _ in columns)
    lines = [_line(cells) for cells in zip(*padded, strict=True)]
    parts = ["\n".join([heading, *lines[at : at + most]]) for at in range(0, length, most)]
    return f"\n{between}\n".join(parts)


def _line(cells):
    return "| " + " | ".join(map(str, cells))


def each(pattern, *columns):
    """The pattern for each row of the columns, whose values stand for @1, @2 and so on."""
    rows = zip(*columns, strict=False)
    return [re.sub(r"@(\d)", lambda at, row=row: str(row[int(at[1]) - 1]), pattern) for row in rows]


def added(terms, per_line=5):
    lines = (terms[start : start + per_line] for start in range(0, len(terms), per_line))
    return LINE_BREAK.join(" + ".join(map(str, line)) for line in lines)


_JINJA = jinja2.Environment(
    *("<%", "%>", "<<", ">>", "<#", "#>"),
    line_statement_prefix="%",
    undefined=jinja2.StrictUndefined,
)
_JINJA.globals.update(across=across, down=down, each=each)
_JINJA.filters.update(added=added, signed=lambda number: f"({number})" if number < 0 else number)


@cache
def habits(group, work):
    found = []
    for path in sorted((FOLDER / group).glob(f"{work}-*.txt")):
        settings, text = path.read_text("utf-8").split("\n---\n", 1)
        found.append(Habit(path.stem, _JINJA.from_string(text), **tomllib.loads(settings)))
    if not found:
        raise FileNotFoundError(f"no habits for {work} in {FOLDER / group}")
    return found


def places(marked):
    """Each written number's places, in the order of the text."""
    found = {}
    for line in marked.replace(LINE_BREAK, " + ").replace("$\n$=", " =").split("\n"):
        for mark in MARK.finditer(line):
            before = MARK.sub(r"\2", line[: mark.start()]).rpartition("$")[2]
            is_last = not re.match(rf"\s*[{_SIGNS}]", line[mark.end() :])
            is_worked = is_last and bool(_WORKING.search(before))
            place = Place(line.startswith("|"), is_worked, bool(_LOOK_UP.search(before)))
            found.setdefault(mark[1], []).append(place)
    return found
