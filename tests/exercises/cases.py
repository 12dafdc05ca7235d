"""The variants as the manual's tables give them, read without the product's help."""

import csv

import reportgen
from tests.support.expected import ROOT

VARIANTS = range(1, 21)
HOMEWORKS = ("homework1", "homework2")


def rows(work, variant):
    """The variant's row of each of the three tasks."""
    found = []
    for number in (1, 2, 3):
        text = (ROOT / f"reportgen/works/{work}/task{number}.csv").read_text(encoding="utf-8")
        [row] = (r for r in csv.DictReader(text.splitlines()) if r["variant"] == str(variant))
        found.append({k: v if k == "law" else float(v) for k, v in row.items() if v})
    return found


def law(name, **options):
    return reportgen.solve("law", law=name, **options)
