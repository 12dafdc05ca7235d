"""What parts the values in a text file.

A comma may also be a decimal sign and a space may part thousands, so both count as separators
only on evidence. csv.Sniffer has no such notion, and splits 1,5;2,5 at the commas. The rules
here judge the file as a whole; `bare_numbers.py` judges lines that hold nothing but numbers.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from reportgen.intake.formats.bare_numbers import DIGITS, Numbers, separator_among
from reportgen.intake.rules import Rule, first_finding
from reportgen.intake.source import COMMA_AND_SPACE, NONE, SPACES
from reportgen.intake.words import outcomes
from reportgen.intake.words.headings import meaning_of

_LINES_EXAMINED, _CHARS_EXAMINED = 2000, 4000  # the time of the search must not grow with the file
_FEWEST_IN_ROW = 3  # numbers after a label; two may be the halves of one fraction
_LINE = re.compile(r"\S[^\n]*")
_UNBROKEN_SPACE = re.compile(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3})")
_QUOTED = re.compile(r'"[^"]*"')
_BRACKETED = re.compile(r"[(\[][\d .,]+; ?[\d .,]+[)\]]")
_LETTER = re.compile(r"(?<![0-9])[eE]|[eE](?![-+0-9])|[^\W\deE]")  # not the E of 1,5E+03
_LABEL = re.compile(r"^.*[^\W\d][^\s\d,]*(?: ?\d*[:=])?")
_PARTING_COMMA = re.compile(r"[^\d\s],\S|\d,[^\d\s]|\d,\d+,\d")
_NUMBER_THEN_MARK = re.compile(r"\d+(?:[.,]\d+)?([;\t])")
_NUMBER_THEN_WORD = re.compile(r"[\d.,]+(?P<gap>, | +)(?P<word>[^\d\s,][^,]*)")


@dataclass(frozen=True)
class _Text:
    lines: list[str]  # the first ones, with quoted cells and bracketed intervals masked
    pairs: bool
    words: bool

    @cached_property
    def numeric(self) -> list[str]:
        return [line for line in self.lines if DIGITS.search(line) and not _LETTER.search(line)]

    @cached_property
    def is_numeric(self) -> bool:
        """Whether most of its numbers stand in lines without words."""
        return not self.words and _are_most(self.numeric, self.lines, or_half=False)

    @cached_property
    def data(self) -> list[str]:
        with_digits = [line for line in self.lines if DIGITS.search(line)]
        return self.numeric if self.is_numeric else with_digits

    @cached_property
    def heading(self) -> str:
        start = self.lines.index(self.data[0]) if self.data else 0
        return self.lines[start - 1] if start else ""


def find_separator(text: str, pairs: bool = False, words: bool = False) -> str:
    """`pairs`: the reader expects rows of two numbers. `words`: it expects names, not numbers."""
    lines = (_beginning(line[0]) for line in islice(_LINE.finditer(text), _LINES_EXAMINED))
    lines = (_UNBROKEN_SPACE.sub("", line) for line in lines)
    masked = [_BRACKETED.sub("0", _QUOTED.sub(_masked, line)) for line in lines]
    return first_finding(RULES, _Text(masked, pairs, words)) or NONE


def _plain_mark(text: _Text) -> str | None:
    """A semicolon, a tab or a bar is never a part of a number."""
    for mark in ";\t|":
        holding = [line for line in (text.data if text.is_numeric else text.lines) if mark in line]
        if holding and (text.is_numeric or _are_most(holding, text.lines)):
            return mark
    return None


def _commas_among_names(text: _Text) -> str | None:
    """A roster has no fractions, and its spaces are those of names."""
    if not text.words:
        return None
    return "," if 2 * sum("," in line for line in text.lines) >= len(text.lines) else NONE


def _mark_among_headings(text: _Text) -> str | None:
    """The headings show the separator of a table whose other columns are empty."""
    for mark in ";\t":
        if mark in text.heading and meaning_of(text.heading.split(mark)[0]):
            names = filter(None, text.heading.split(mark))
            if all(map(meaning_of, names)) or all(" " not in line for line in text.data):
                return mark
    return None


def _mark_before_remarks(text: _Text) -> str | None:
    """So do the few times that have a remark beside them."""
    found = next(filter(None, map(_NUMBER_THEN_MARK.match, text.lines)), None)
    return found[1] if found and all(" " not in line for line in text.numeric) else None


def _lines_of_numbers(text: _Text) -> str | None:
    """Lines without words have rules of their own."""
    if not text.is_numeric:
        return None
    return separator_among(Numbers(text.data, text.heading, text.pairs))


def _commas_among_words(text: _Text) -> str | None:
    """A comma with no space after it, next to a word, is not prose."""
    parted = [line for line in text.data if _PARTING_COMMA.search(line)]
    return "," if _are_most(parted, text.data) else None


def _word_after_each_number(text: _Text) -> str | None:
    """A time and its outcome, parted by a space or by a comma and a space."""
    found = [match for line in text.data if (match := _NUMBER_THEN_WORD.fullmatch(line))]
    if len(found) < len(text.data) - 1 or not any(_is_outcome(match["word"]) for match in found):
        return None
    return COMMA_AND_SPACE if all("," in match["gap"] for match in found) else SPACES


def _numbers_after_labels(text: _Text) -> str | None:
    """Rows that each start with their heading are judged by what follows it."""
    tails = [tail for line in text.data if (tail := _LABEL.sub("", line).strip(" ,"))]
    rows = [tail for tail in tails if len(DIGITS.findall(tail)) >= _FEWEST_IN_ROW]
    return separator_among(Numbers(rows, "", text.pairs)) if rows else None


RULES: tuple[Rule[_Text, str | None], ...] = (
    Rule(_plain_mark, "1,5;2,5"),
    Rule(_commas_among_names, "Образцов А. А.,АТ-312", "batch"),
    Rule(_mark_among_headings, "Наработка;Примечание⏎12,5⏎13,7"),
    Rule(_mark_before_remarks, "410\tтечь⏎530⏎980⏎720⏎860"),
    Rule(_lines_of_numbers, "12,5 13,7 14,1"),
    Rule(_commas_among_words, "A,410⏎B,530"),
    Rule(_word_after_each_number, "410 отказ⏎530 снят"),
    Rule(_numbers_after_labels, "t 10 20 30⏎m 5 7 12"),
)


def _is_outcome(word: str) -> bool:
    return outcomes.in_words(word) is not None or outcomes.answer(word) is not None


def _beginning(line: str) -> str:
    """A cut just after a decimal comma would make it look like a separator."""
    return line.rstrip() if len(line) <= _CHARS_EXAMINED else line[:_CHARS_EXAMINED].rstrip(" ,.")


def _masked(quoted_cell: re.Match[str]) -> str:
    return '"x"' if _LETTER.search(quoted_cell[0]) else '"0"'


def _are_most(some: Sequence[str], lines: Sequence[str], or_half: bool = True) -> bool:
    """Weighs each line by its numbers, so that one long row outweighs its title."""
    part, whole = (sum(1 + len(DIGITS.findall(line)) for line in group) for group in (some, lines))
    return 2 * part > whole or (or_half and 2 * part == whole)
