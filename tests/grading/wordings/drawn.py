"""Whole submissions: a wording drawn for each step, and mistakes planted at random."""

import random
import subprocess
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import reportgen
from reportgen.solution import internals
from tests.grading import word
from tests.grading.wordings import OPTIONS, document, steps

FAULTS = ("right called wrong", "mistake called ok")

_MISTAKE_RATE = 0.12
_MISTAKE_SIZES = 2.5, 10  # in tolerances
_LEAST_TOLERANCE = 0.01  # of the value


@dataclass(frozen=True)
class Drawn:
    options: dict
    content: bytes
    keys: frozenset
    planted: frozenset


def draw(seed):
    chance, file = random.Random(seed), [*OPTIONS][seed % len(OPTIONS)]
    wordings = [chance.choice(step) for step in steps(file).values()]
    keys = sorted({key for wording in wordings for key in wording.keys})
    # The width and the law are choices, which would make other answers right.
    mistakes = {
        key: _factor(_answers(file)[key], chance)
        for key in keys
        if key not in ("width", "law") and chance.random() < _MISTAKE_RATE
    }
    layout = {"align": chance.choice(("left", "both", "center")), "ruled": chance.random() < 0.8}
    content = document(wordings, chance.choice(word.NOTATIONS), mistakes, **layout)
    return Drawn(OPTIONS[file], content, frozenset(keys), frozenset(mistakes))


@cache
def _answers(file):
    options = dict(OPTIONS[file])
    solved = internals(reportgen.solve(options.pop("work"), **options))
    return {answer.key: answer for answer in solved.answers}


def _factor(answer, chance):
    if answer.wording:
        return 1
    value, tolerance = float(answer.value), answer.tolerance
    share = max(tolerance.absolute / value, tolerance.relative, _LEAST_TOLERANCE)
    share *= chance.uniform(*_MISTAKE_SIZES)
    may_grow = answer.unit or not value <= 1 < value * (1 + share)  # no probability is over 1
    return 1 + share if may_grow and (share > 0.9 or chance.random() < 0.5) else 1 - share


def outcomes(drawn, content):
    """What the checker made of each answer."""
    (entry,) = reportgen.check(("work", content), **drawn.options).to_dict()["submissions"]
    statuses = {
        item["key"]: "doubt"
        if item["status"] == "not_found" and item.get("doubt")
        else item["status"]
        for item in entry["items"]
    }
    # For a right answer, and for a planted mistake.
    names = {
        "ok": ("right", FAULTS[1]),
        "wrong": (FAULTS[0], "caught"),
        "doubt": ("unread", "doubted"),
    }
    return {
        key: names.get(statuses.get(key), ("unread", "unread"))[key in drawn.planted]
        for key in sorted(drawn.keys)
    }


def tally(pairs):
    return Counter(outcome for pair in pairs for outcome in outcomes(*pair).values())


def to_pdfs(contents, folder):
    """By LibreOffice, all in one call, as it is slow to start."""
    paths = [Path(folder, f"{number}.docx") for number in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content)
    profile = f"-env:UserInstallation={Path(folder, '.profile').resolve().as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True)
    return [path.with_suffix(".pdf").read_bytes() for path in paths]
