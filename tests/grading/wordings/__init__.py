r"""Model-written passages, as students might type them, and the traps that stand among them.

A file is one task. `## name` starts one of its steps, and a blank line parts the step's wordings,
of which the first is the plainest. A line is a paragraph, or a table's row if it starts with `|`;
`$…$` is a formula. `<mean:35,5>` is an answer, and `<law:right words/wrong words>` one in words.
A `?` after the key lets it go unread.
"""

import re
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path

from tests.grading import word
from tests.support.expected import SAMPLES

EXAMPLE = {"data": SAMPLES / "coursework.csv", "t_star": 22, "gamma": 90, "beta": 0.95}
OPTIONS = {
    "ageing": {"work": "coursework", **EXAMPLE},
    "early": {"work": "coursework", "variant": 10},
    "steady": {"work": "coursework", "variant": 1},
    "wearing": {"work": "coursework", "variant": 3},
    "lab": {"work": "lab", "variant": 1},
    "lab_by_six": {"work": "lab", "variant": 1},
    "homework1": {"work": "homework1", "variant": 1},
    "homework2": {"work": "homework2", "variant": 1},
}
OPENING = "Государственный технический университет, кафедра надежности машин"

_ANSWER = re.compile(r"<([a-z]\w*)(\??):([^<>]+)>")
_NUMBER = re.compile(r"[\d ,.]+")


@dataclass(frozen=True)
class Wording:
    file: str
    step: str
    number: int
    text: str

    def __str__(self):
        return f"{self.file}-{self.step}-{self.number}"

    @property
    def keys(self):
        """Each answer's key, and whether it has to be read."""
        return {key: not optional for key, optional, _ in _ANSWER.findall(self.text)}

    def in_place(self):
        """The whole work, with every other step in its plainest wording."""
        return [self if step == self.step else all[0] for step, all in steps(self.file).items()]


@cache
def steps(file):
    found = {}
    for part in Path(__file__).with_name(f"{file}.txt").read_text("utf-8").split("## ")[1:]:
        step, *texts = part.strip().split("\n\n")
        found[step] = [Wording(file, step, number, text) for number, text in enumerate(texts)]
    return found


def all_wordings():
    return [wording for file in OPTIONS for step in steps(file).values() for wording in step]


def document(wordings, notation, mistakes=None, title=OPENING, **layout):
    """A DOCX of the wordings. `mistakes` give the factor by which an answer is wrong."""
    mistakes = mistakes or {}

    def written(answer):
        key, _, text = answer.groups()
        if not _NUMBER.fullmatch(text):
            return text.split("/")[key in mistakes]
        return _spoiled(text, mistakes[key]) if key in mistakes else text

    text = _ANSWER.sub(written, "\n".join(f"{one.text}\n" for one in wordings))
    return word.docx(body(title, notation) + word.PAGE_BREAK + body(text, notation, **layout))


def body(text, notation="equations", align="left", ruled=True):
    parts = []
    for is_table, lines in groupby(text.split("\n"), key=lambda line: line.startswith("|")):
        if is_table:
            rows = [[cell.strip() for cell in line[1:].split(" | ")] for line in lines]
            parts.append(word.table(rows, notation, ruled))
        else:
            parts += (word.paragraph(line, notation, align) for line in lines)
    return "".join(parts)


def _spoiled(number, factor):
    """With as many decimals, and off by two in the last of them at the least."""
    plain = number.replace(" ", "").replace(",", ".")
    value, decimals = float(plain), len(plain.partition(".")[2])
    shift = max(abs(factor - 1) * value, 2 * 10**-decimals)
    wrong = f"{value - shift if factor < 1 and shift < value else value + shift:.{decimals}f}"
    return wrong if "." in number else wrong.replace(".", ",")
