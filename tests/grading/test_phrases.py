"""Short model-written phrases are read for sure as their answers, and traps are not.

In phrases.txt, `@work§before§after` gives the text around the phrases below it, and `=> key=value`
what they state; a phrase may end in its own. `-` is no sure reading, and `|` parts a table's cells.
"""

from pathlib import Path

import pytest

from tests.grading.test_rules import readings


def cases():
    for line in Path(__file__).with_name("phrases.txt").read_text("utf-8").splitlines():
        if line.startswith("@"):
            work, before, after = line[1:].split("§")
        elif line.startswith("=> "):
            shared = line.removeprefix("=> ")
        elif line:
            phrase, _, own = line.partition("  => ")
            yield work, (before + phrase + after).replace("|", "\t"), own or shared


def as_text(value):
    return f"{value.value:g}" if hasattr(value, "value") else str(value)


@pytest.mark.parametrize(("work", "passage", "stated"), list(cases()), ids=lambda _: "")
def test_phrase(work, passage, stated):
    sure = [one for one in readings(passage, work) if one.sure]
    expected = dict(pair.split("=") for pair in stated.split())
    found = {key: {as_text(one.value) for one in sure if one.key == key} for key in expected}
    assert found == {key: {value} - {"-"} for key, value in expected.items()}
