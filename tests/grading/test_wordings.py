"""Each passage is read as its author meant it, and whole drawn submissions meet the targets."""

import shutil

import pytest

from tests.grading import word, wordings
from tests.grading.support import checked, statuses
from tests.grading.wordings.drawn import FAULTS, draw, tally, to_pdfs

_MISTAKE = 0.3  # of the right value


def faults(wording, notation):
    options, work = wordings.OPTIONS[wording.file], wording.in_place()
    entry = checked(wordings.document(work, notation), **options)
    found = {item["key"]: item["status"] for item in entry["items"]}
    yield from (f"right work given a cause: {cause['text']}" for cause in entry["causes"])
    yield from (f"{key}: right called wrong" for key, got in found.items() if got == "wrong")
    yield from (f"{key}: unread" for key, due in wording.keys.items() if due and found[key] != "ok")
    if mistakes := dict.fromkeys(wording.keys, _MISTAKE):
        found = statuses(wordings.document(work, notation, mistakes), **options)
        yield from (f"{key}: mistake called ok" for key in mistakes if found[key] == "ok")


@pytest.mark.parametrize("wording", wordings.all_wordings(), ids=str)
def test_wording(wording):
    assert list(faults(wording, word.NOTATIONS[wording.number % len(word.NOTATIONS)])) == []


@pytest.mark.sweep
@pytest.mark.parametrize("notation", word.NOTATIONS)
@pytest.mark.parametrize("wording", wordings.all_wordings(), ids=str)
def test_wording_in_every_notation(wording, notation):
    assert list(faults(wording, notation)) == []


def assert_targets(counts, planted):
    assert [counts[fault] for fault in FAULTS] == [0, 0]
    assert counts["unread"] <= 0.1 * counts.total()
    assert counts["caught"] >= 0.7 * planted > 0


@pytest.mark.parametrize("count", [48, pytest.param(1000, marks=pytest.mark.sweep)])
def test_drawn_submissions(count):
    drawn = [draw(seed) for seed in range(count)]
    counts = tally((one, one.content) for one in drawn)
    assert_targets(counts, sum(len(one.planted) for one in drawn))


@pytest.mark.sweep
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_drawn_submissions_printed_by_libreoffice(tmp_path):
    drawn = [draw(seed) for seed in range(200)]
    counts = tally(zip(drawn, to_pdfs([one.content for one in drawn], tmp_path), strict=True))
    assert_targets(counts, sum(len(one.planted) for one in drawn))
