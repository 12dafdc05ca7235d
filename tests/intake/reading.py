"""Reading a small file that a test writes on one line, with ⏎ for its line ends."""

import re
import shlex

import pytest

from reportgen import works
from reportgen.errors import InputError
from reportgen.intake.records.record import failure_times, interval_series
from reportgen.intake.roster import read_roster
from reportgen.intake.source import Source
from reportgen.works.data_options import read_data
from reportgen.works.options import parse_options


def content(text):
    return text if isinstance(text, bytes) else text.replace("⏎", "\n").encode()


def reading(text, work="coursework", **options):
    kind = works.find(work)
    parsed = parse_options(kind.options, {"data": content(text), **options})
    return read_data(parsed, kind.need(parsed))


def table(text, sheet=None, **options):
    records = reading(text, sheet=sheet, **options).records
    assert all(record.since is not None for record in records)
    series = interval_series(records)
    return list(series.edges[1:]), list(series.counts)


def sample(text, sheet=None, work="lab", **options):
    records = reading(text, work, sheet=sheet, **options).records
    assert all(record.since is None for record in records)
    return list(failure_times(records))


def roster(text, sheet=None):
    return read_roster(Source(content(text), sheet=sheet))


def refusal(read, *arguments, **options):
    with pytest.raises(InputError) as caught:
        read(*arguments, **options)
    return str(caught.value)


def options_in(words):
    """«--columns time=A --failed 1» as the API takes it."""
    flags = shlex.split(words)
    return {flag[2:]: value for flag, value in zip(flags[::2], flags[1::2], strict=True)}


def cures(message):
    """Each option, with its value, that a message tells the user to give."""
    found = re.findall(r'--[a-z]+ (?:"[^"]+"|[-a-zA-Z0-9=,:]*[a-zA-Z0-9])', message)
    return list(map(options_in, found))
