"""Draws full-length submissions with planted mistakes, checks them, and scores the checker."""

import argparse
from pathlib import Path

from tests.grading.students import draw, score, summary
from tests.grading.wordings.drawn import to_pdfs

_COLUMNS = ("planted", "named", "extra_causes", "consequences_blamed")
_PDFS_AT_ONCE = 200


def _options():
    parser = argparse.ArgumentParser("python -m tests.grading.students", description=__doc__)
    parser.add_argument("--habits", choices=("tuned", "unseen"), default="tuned")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--pdf", type=Path, metavar="FOLDER", help="also score LibreOffice's PDFs")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="save each as SEED.docx")
    parser.add_argument("--verbose", action="store_true", help="list each fault with its seed")
    return parser.parse_args()


def _pdfs(submissions, folder):
    """Each is left in the folder as SEED.pdf."""
    scratch, pdfs = folder / "converted", []
    scratch.mkdir(parents=True, exist_ok=True)
    for start in range(0, len(submissions), _PDFS_AT_ONCE):
        pdfs += to_pdfs([one.content for one in submissions[start:][:_PDFS_AT_ONCE]], scratch)
    for drawn, pdf in zip(submissions, pdfs, strict=True):
        (folder / f"{drawn.seed}.pdf").write_bytes(pdf)
    return pdfs


def _list_faults(scores):
    for one in scores:
        if one.faults:
            drawn = one.drawn
            planted = " ".join(filter(None, (drawn.mistake or "right", drawn.spot)))
            about = f"{drawn.habit}, variant {drawn.variant}, {drawn.hand}, {drawn.notation}"
            print(f"seed {drawn.seed} ({about}; {planted}):", "; ".join(one.faults))


def _print_totals(form, scores):
    n = summary(scores)
    print(
        f"{form}: {n['submissions']} submissions; "
        f"{n['read']} of {n['written']} answers read ({n['read'] / max(n['written'], 1):.1%})\n"
        f"{n['planted']} mistakes planted; "
        f"cause named in {n['named']} ({n['named'] / max(n['planted'], 1):.1%}); "
        f"{n['extra_causes']} extra causes\n"
        f"{n['consequences_blamed']} consequences called a mistake of their own\n"
        f"{n['right_accused']} of {n['right']} right works with a `wrong` or a cause\n"
    )
    groups = {}
    for one in scores:
        if one.drawn.mistake:
            groups.setdefault((one.drawn.work, one.drawn.code, one.drawn.mistake), []).append(one)
    print(f"{'work':11}{'code':17}{'mistake':24}", *_COLUMNS)
    for (work, code, mistake), group in sorted(groups.items()):
        counts = (f"{summary(group)[column]:{len(column)}}" for column in _COLUMNS)
        print(f"{work:11}{code:17}{mistake:24}", *counts)
    print()


def main():
    options = _options()
    seeds = range(options.first, options.first + options.count)
    submissions = [draw(seed, options.habits) for seed in seeds]
    if options.keep:
        options.keep.mkdir(parents=True, exist_ok=True)
        for drawn in submissions:
            (options.keep / f"{drawn.seed}.docx").write_bytes(drawn.content)
    forms = {"DOCX": [None] * len(submissions)}
    if options.pdf:
        forms["PDF"] = _pdfs(submissions, options.pdf)
    for form, pdfs in forms.items():
        scores = [score(*pair) for pair in zip(submissions, pdfs, strict=True)]
        if options.verbose:
            _list_faults(scores)
        _print_totals(form, scores)


main()
