r"""Model-written passages, as students might type them, and the traps that stand among them.

A file is one work. `## name` starts one of its steps, and a blank line parts the step's wordings,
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
    "lab": {"work": "lab", "variant": 1},
    "homework1": {"work": "homework1", "variant": 1},
    "homework2": {"work": "homework2", "variant": 1},
}
_ANSWER = re.compile(r"<([a-z]\w*)(\??):([^<>]+)>")
_NUMBER = re.compile(r"[\d ,.]+")
_OPENING = "Государственный технический университет, кафедра надежности машин"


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


def document(wordings, notation, mistaken=()):
    """A DOCX of the wordings, in which the answers with the `mistaken` keys are wrong."""

    def written(answer):
        key, _, text = answer.groups()
        if not _NUMBER.fullmatch(text):
            return text.split("/")[key in mistaken]
        return _lessened(text) if key in mistaken else text

    lines = _ANSWER.sub(written, "\n".join(f"{one.text}\n" for one in wordings)).split("\n")
    body = word.paragraph(_OPENING)
    for is_table, group in groupby(lines, key=lambda line: line.startswith("|")):
        if is_table:
            rows = [[cell.strip() for cell in line[1:].split(" | ")] for line in group]
            body += word.table(rows, notation)
        else:
            body += "".join(word.paragraph(line, notation) for line in group)
    return word.docx(body)


def _lessened(number):
    plain = number.replace(" ", "").replace(",", ".")
    wrong = f"{float(plain) * 0.3:.{len(plain.partition('.')[2])}f}"
    return wrong if "." in number else wrong.replace(".", ",")
