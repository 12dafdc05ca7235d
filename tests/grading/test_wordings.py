"""Each passage is read as its author meant it, and whole drawn submissions meet the targets."""

import re
import shutil

import pytest

from tests.grading import word, wordings
from tests.grading.support import checked, statuses
from tests.grading.wordings.drawn import FAULTS, draw, tally, to_pdfs
from tests.support.expected import ROOT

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


def assert_as_documented(counts, drawn, row):
    """No worse than its row in docs/checking.md, whose figures are whole per cent rounded down."""
    page = (ROOT / "docs/checking.md").read_text(encoding="utf-8")
    figures = re.findall(r"(\d+) %", re.search(rf"^\| {row} \|.*", page, re.MULTILINE)[0])
    read, caught, shown = (int(figure) / 100 for figure in figures)
    planted = sum(len(one.planted) for one in drawn)
    assert [counts[fault] for fault in FAULTS] == [0, 0]
    assert counts["right"] + counts["caught"] >= read * counts.total()
    assert counts["caught"] >= caught * planted > 0
    assert counts["caught"] + counts["doubted"] >= shown * planted


@pytest.mark.parametrize("count", [48, pytest.param(1000, marks=pytest.mark.sweep)])
def test_drawn_submissions(count):
    drawn = [draw(seed) for seed in range(count)]
    counts = tally((one, one.content) for one in drawn)
    assert_as_documented(counts, drawn, f"{count:,} DOCX")


@pytest.mark.sweep
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_drawn_submissions_printed_by_libreoffice(tmp_path):
    drawn = [draw(seed) for seed in range(200)]
    counts = tally(zip(drawn, to_pdfs([one.content for one in drawn], tmp_path), strict=True))
    assert_as_documented(counts, drawn, "200 PDF")
