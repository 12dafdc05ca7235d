"""Reading a small file that a test writes on one line, with ⏎ for its line ends."""

import pytest

from reportgen.errors import InputError
from reportgen.intake.grouped import read_failures
from reportgen.intake.roster import read_roster
from reportgen.intake.sample import read_times
from reportgen.intake.source import Source


def file(text, sheet=None):
    content = text if isinstance(text, bytes) else text.replace("⏎", "\n").encode()
    return Source(content, sheet=sheet)


def table(text, sheet=None):
    found = read_failures(file(text, sheet))
    return list(found.edges[1:]), list(found.counts)


def sample(text, sheet=None):
    return list(read_times(file(text, sheet)).values)


def roster(text, sheet=None):
    return read_roster(file(text, sheet))


def refusal(read, *arguments, **options):
    with pytest.raises(InputError) as caught:
        read(*arguments, **options)
    return str(caught.value)
