"""Full-length submissions, each right or with one mistake carried through, meet the targets."""

import shutil

import pytest

from tests.grading.students import draw, score, summary
from tests.grading.wordings.drawn import to_pdfs


def assert_targets(scores):
    totals = summary(scores)
    faults = [(one.drawn.seed, one.faults) for one in scores if one.faults]
    assert (totals["consequences_blamed"], totals["right_accused"]) == (0, 0), faults
    assert totals["named"] >= 0.9 * totals["planted"] > 0, faults
    assert totals["read"] >= 0.9 * totals["written"]


@pytest.mark.parametrize("habits", ["tuned", "unseen"])
@pytest.mark.parametrize("count", [60, pytest.param(1000, marks=pytest.mark.sweep)])
def test_causes(count, habits):
    assert_targets([score(draw(seed, habits)) for seed in range(count)])


@pytest.mark.sweep
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("habits", ["tuned", "unseen"])
def test_causes_in_pdfs_printed_by_libreoffice(habits, tmp_path):
    drawn = [draw(seed, habits) for seed in range(150)]
    pdfs = to_pdfs([one.content for one in drawn], tmp_path)
    assert_targets([score(*pair) for pair in zip(drawn, pdfs, strict=True)])
