"""Writes seeded submissions into a folder, checks them, and scores the checker."""

import argparse
from pathlib import Path

from reportgen.grading import check
from tests.grading.synthetic import submission
from tests.grading.synthetic.scoring import outcomes, tally, to_pdfs

parser = argparse.ArgumentParser("python -m tests.grading.synthetic", description=__doc__)
parser.add_argument("folder", type=Path)
parser.add_argument("--first", type=int, default=0, help="the first seed")
parser.add_argument("--count", type=int, default=60)
parser.add_argument("--pdf", action="store_true", help="also their PDFs, by LibreOffice")
parser.add_argument("--verbose", action="store_true", help="list the unread answers too")
options = parser.parse_args()

seeds = range(options.first, options.first + options.count)
students = [submission(seed) for seed in seeds]
options.folder.mkdir(parents=True, exist_ok=True)
files = {"DOCX": [options.folder / f"{seed}.docx" for seed in seeds]}
for student, path in zip(students, files["DOCX"], strict=True):
    if not path.exists() or path.read_bytes() != student.content:
        path.write_bytes(student.content)
        path.with_suffix(".pdf").unlink(missing_ok=True)
if options.pdf:
    files["PDF"] = [path.with_suffix(".pdf") for path in files["DOCX"]]
    if missing := [path for path in files["DOCX"] if not path.with_suffix(".pdf").exists()]:
        to_pdfs(missing, options.folder)

for kind, paths in files.items():
    entries = check(paths).to_dict()["submissions"]
    for student, entry in zip(students, entries, strict=True):
        listed = ("mistake called ok", "right called wrong", *["unread"] * options.verbose)
        faults = [
            f"{key}: {outcome}" for key, outcome in outcomes(student, entry) if outcome in listed
        ]
        if (entry["student"], entry["variant"]) != (student.name, student.variant) or entry[
            "notes"
        ]:
            faults.append(
                f"{entry['student']}, {entry['variant']}, {entry['error']}, {entry['notes']}"
            )
        if faults:
            print(entry["file"], student.notation, "; ".join(faults))
    counts, planted = tally(students, entries), sum(len(s.planted) for s in students)
    print(
        f"{kind}: {len(paths)} files, {counts.total()} answers, "
        f"{1 - counts['unread'] / counts.total():.1%} read; {planted} mistakes planted, "
        f"{counts['caught']} caught, {counts['mistake called ok']} called ok; "
        f"{counts['right called wrong']} right answers called wrong"
    )
