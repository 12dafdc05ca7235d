"""Writes seeded submissions into a folder, checks them, and scores the checker."""

import argparse
from collections import Counter
from pathlib import Path

from tests.grading.wordings.drawn import FAULTS, draw, outcomes, to_pdfs

parser = argparse.ArgumentParser("python -m tests.grading.wordings", description=__doc__)
parser.add_argument("--first", type=int, default=0, help="the first seed")
parser.add_argument("--count", type=int, default=200)
parser.add_argument("--pdf", type=Path, metavar="FOLDER", help="also score LibreOffice's PDFs")
parser.add_argument("--verbose", action="store_true", help="list the unread answers too")
options = parser.parse_args()

submissions = [draw(seed) for seed in range(options.first, options.first + options.count)]
formats = {"DOCX": [drawn.content for drawn in submissions]}
if options.pdf:
    options.pdf.mkdir(parents=True, exist_ok=True)
    formats["PDF"] = to_pdfs(formats["DOCX"], options.pdf)

listed = (*FAULTS, *["unread"] * options.verbose)
for name, contents in formats.items():
    counts = Counter()
    for number, (drawn, content) in enumerate(zip(submissions, contents, strict=True)):
        found = outcomes(drawn, content)
        counts.update(found.values())
        if faults := [f"{key}: {outcome}" for key, outcome in found.items() if outcome in listed]:
            print(f"{number}.{name.lower()}", "; ".join(faults))
    print(
        f"{name}: {len(contents)} files, {counts.total()} answers, "
        f"{1 - (counts['unread'] + counts['doubted']) / counts.total():.1%} read; "
        f"{sum(len(drawn.planted) for drawn in submissions)} mistakes planted, "
        f"{counts['caught']} caught, {counts['doubted']} doubted, {counts[FAULTS[1]]} called ok; "
        f"{counts[FAULTS[0]]} right answers called wrong"
    )
