"""The title page as it was typed: a line for a paragraph or a row, a tab between columns."""

import re
import unicodedata
from dataclasses import dataclass

from reportgen.grading.reading.transcript import PICTURE, Transcript

BLANK = "_"  # a line to fill in by hand, of any length

_SHORTEST, _LONGEST = 150, 2000  # characters; a file may have no title page of its own
_LONGEST_UNTIDIED = 20_000  # spaces and empty lines are how most title pages are laid out
_SIGNS = {
    **dict.fromkeys(map(ord, f"\u00ad\u200b\u200c\u200d\u2060\ufeff\r{PICTURE}"), ""),
    **dict.fromkeys(map(ord, "\x02\ufffe\u2010\u2011"), "-"),
}
_SCRIPT = re.compile(r"[_^]\{([^{}]*)\}")  # captions are often set as superscripts
_FRACTION = re.compile(r"\{([^{}]*)\}/\{([^{}]*)\}")  # in a PDF, words over a rule and under it
_BLANK = re.compile(r"(?!(?<=[A-ZА-Я\d])_\d)_[_ ]*|\.{4,}|…{2,}")  # but «АТ_312» is a code
_SPACED_OUT = re.compile(r"(?<!\S)[А-Яа-я](?: [А-Яа-я]){5,}\b")  # «П р о в е р и л»
_MIXED_WORD = re.compile(r"\b(?=[^\W\d]*[а-я])[А-Яа-яЁёaceopxy]{5,}\b")  # with Latin letters in it
_LOOKALIKES = str.maketrans("aceopxy", "асеорху")
_PLACE_AND_YEAR = re.compile(r"(?m)(?:^|[^\W\d],?[ –—-]+)20\d\d ?(?:г\.?|год|р\.?)?\s*$")


@dataclass(frozen=True)
class Words:
    """Some words of the title page, and where they stand."""

    text: str
    start: int
    line: int
    column: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def shares_cell(self, other: "Words") -> bool:
        return (self.line, self.column) == (other.line, other.column)


def words_at(text: str, start: int, end: int) -> Words:
    line_start = text.rfind("\n", 0, start) + 1
    line, column = text.count("\n", 0, start), text.count("\t", line_start, start)
    return Words(text[start:end], start, line, column)


def title_text(transcript: Transcript) -> str:
    """The first page, and the next ones while the title page seems to go on."""
    text = ""
    for number, page in enumerate(transcript.pages):
        text += _tidied(page[:_LONGEST_UNTIDIED])
        # Empty lines push the foot of a title page over the leaf, or over our estimate of it.
        runs_over = number == 0 and not _PLACE_AND_YEAR.search(text)
        if len(text) > _SHORTEST:
            following = "".join(transcript.pages[1:2])[:_LONGEST_UNTIDIED] if runs_over else ""
            return (text + _foot(_tidied(following)))[:_LONGEST]
    return text


def _foot(page: str) -> str:
    """The page down to the place and year, if they stand near its top."""
    end = _PLACE_AND_YEAR.search(page)
    return page[: end.end()] if end and end.end() < _LONGEST // 4 else ""


def _tidied(page: str) -> str:
    text = unicodedata.normalize("NFC", page).translate(_SIGNS)
    text = _SPACED_OUT.sub(lambda word: word[0].replace(" ", ""), text)
    text = _MIXED_WORD.sub(lambda word: word[0].translate(_LOOKALIKES), text)
    text = _FRACTION.sub(r" \1 (\2) ", _SCRIPT.sub(r" \1 ", text))
    text = re.sub(r"[^\S\t\n]", " ", text)
    text = re.sub(r" {4,}", "\t", text)
    text = _BLANK.sub(f" {BLANK} ", text)
    text = re.sub(r"(?<=[^\W\d]{2}-) (?=[A-ZА-ЯЁ])", "", text)  # a line has ended at the hyphen
    text = re.sub(r" ?\t ?", "\t", re.sub(" +", " ", text))
    return "".join(f"{line.strip(' ')}\n" for line in text.split("\n") if line.strip())
