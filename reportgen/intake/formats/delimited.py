"""CSV, TSV and plain text as rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, pairwise

from reportgen.errors import InputError
from reportgen.intake import limits
from reportgen.intake.cells import Cell, Row, text_cell
from reportgen.intake.formats.separators import find_separator
from reportgen.intake.formats.thousands import settle_thousands
from reportgen.intake.source import (
    COMMA_AND_SPACE,
    NONE,
    SPACES,
    SPACES_AND_THOUSANDS,
    WIDE_SPACES,
    Source,
)
from reportgen.intake.words.headings import (
    is_unit,
    label_of,
    meaning_of,
    names_column,
    names_sample,
    names_times_to_failure,
)
from reportgen.intake.words.outcomes import in_words

_Fields = Iterator[tuple[int, list[str]]]  # each line's number, and its fields

_LINE_END = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_DECLARED = re.compile(r'"?sep=([^\n"])"?[ ;,\t]*(?=\n)', re.I)  # Excel's own first line
_RULE = re.compile(r"^([-+=|:_ ]{4,}|;+)$", re.M)  # a table's rule, or a sheet's empty row
_GAP = re.compile(" +")
_SPACED_DASH = re.compile(r"^( *[0-9.,]+) ([-–—]) (?=[0-9.,]+ +[0-9]+ *$)")
_THOUSANDS_SPACE = re.compile(r"(?<![0-9.,])([0-9]{1,2}) (?=[0-9]{3}(?![0-9]))")
_LABELLED = re.compile(
    r"""
    ( .*[^\W\d] .* (?: [:=] | \d\.(?=[ ]) )    # Вариант 5:   t =   Задача 12.
    | .*[^\W\d] \S* (?=[ ]) )                  # Наработка, ч
    [ ]* ([-–—0-9][-–—0-9.,\s]*)
    """,
    re.X,
)
_SIGNED_LABEL = re.compile(r"(.*[^\W\d].*?)(?: ?[:=] ?| [-–—] )(\d[\d .,]*)")
_PLAIN_LABEL = re.compile(r"(.*[^\W\d]\S*) (\d[\d .,]*)")
# x <- c(412, 268, 530) or [412, 268, 530], as a program has them.
_LIST = re.compile(
    r"\s*(?:\w+ ?(?:<-|=) ?)?(?:c\(|[\w.]*array\(\[|\[|\{)(?P<numbers>[-+\deE.,;\s]+)[\])}]+;?\s*"
)
_ONLY_NUMBERS = re.compile(r"[-–—0-9.,\s]*")
_LETTERS = re.compile(r"[^\W\deE]")
_ALL_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)
_LONGEST_LABELLED = 2000  # characters of a heading that are looked at
_LONGEST_LABEL = 120  # characters, with its first number; the patterns for labels backtrack
_MOST_HEADINGS = 50
_REMEMBERED_TEXTS = 256
_LINES_WITH_LABELS = 60  # as far down as a table is sought


def read_delimited(text: str, source: Source, pairs: bool, words: bool, most: int) -> list[Row]:
    """The rows that hold anything, each without its empty cells. `most` values are taken."""
    text = _RULE.sub("", _LINE_END.sub("\n", text))
    if (listed := _LIST.fullmatch(text)) and len(re.findall("[,;]", text[:_LONGEST_LABELLED])) > 1:
        text = "\n" * text.count("\n", 0, listed.start("numbers")) + listed["numbers"]
    separator = source.separator
    if declared := _DECLARED.match(text):
        separator, text = declared[1] if separator is None else separator, text[declared.end() :]
    if separator is None:
        separator = find_separator(text, pairs, words)
    _check_limits(text, separator, most)
    lines = _split(text, separator)
    parsed = lru_cache(_REMEMBERED_TEXTS)(lambda text: text_cell(text, 0, 0))

    def cell(text: str, line: int, column: int) -> Cell:
        """Marks and counts repeat, and their cells share one text and one number."""
        like = parsed(text)
        return Cell(like.text, like.number, line, column, like.flaw)

    rows = [
        (text_cell(fields[0], line, 1),)  # half the time of the general way, for a long column
        if len(fields) == 1
        else tuple([cell(text, line, at) for at, text in enumerate(fields, 1) if text])
        for line, fields in (lines if words else _with_labels_apart(lines))
        if any(fields)
    ]
    is_english = separator == "," or (separator == NONE and '"' in text)
    return rows if words else settle_thousands(rows, source.decimal, is_english)


def _check_limits(text: str, separator: str, most: int) -> None:
    """Counts before anything is parsed, and splits the text only if it has to."""
    if text.count("\n") + (text.count(separator[0]) if separator else 0) <= most:
        return
    if _surely_values(text, separator) > most:
        raise limits.too_many_values(most)
    cells = values = 0
    for _, fields in _split(text, separator):
        for field in filter(None, fields):
            cells += 1
            values += field[0].isdigit()
            if (
                values > most
                or cells > most + limits.SPARE_CELLS
                or len(fields) > limits.MOST_CELLS
            ):
                raise limits.too_many_values(most)


def _surely_values(text: str, separator: str) -> int:
    """The fields that start with a digit, or fewer: a count that needs no splitting."""
    content = b"\n" + text.encode(errors="replace").translate(_ALL_DIGITS_ALIKE)
    is_plain = separator in (";", "\t", ",") and b'"' not in content
    return content.count(b"\n0") + (content.count(f"{separator}0".encode()) if is_plain else 0)


def _split(text: str, separator: str) -> _Fields:
    if separator == SPACES:
        return _split_at_spaces(text)
    if separator == SPACES_AND_THOUSANDS:
        return _split_at_spaces(_THOUSANDS_SPACE.sub(r"\1", text))
    if separator == WIDE_SPACES:
        return _split_as_csv(re.sub(r"(?<=\S) {2,}", "\t", text), "\t")
    if separator == COMMA_AND_SPACE:
        return _split_as_csv(re.sub(r",( +|$)", ";", text, flags=re.M), ";")
    return _split_as_csv(text, separator or "\0")


def _split_as_csv(text: str, separator: str) -> _Fields:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for fields in reader:
            # A heading may take two lines. An unclosed quote swallows the data after it.
            if reader.line_num > line and any(re.search(r"\n\W*\d", field) for field in fields):
                raise csv.Error
            if fields:
                yield line, fields
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"Строка {line} не читается: в ней не закрыта кавычка или слишком длинная ячейка. "
            "Исправьте ее или сохраните таблицу как XLSX.",
            "data",
        ) from error


def _split_at_spaces(text: str) -> _Fields:
    indent: list[str] = []  # keeps the rows that follow a labelled one under its numbers
    lines = ((at, line) for at, line in enumerate(map(str.strip, io.StringIO(text)), 1) if line)
    for (number, line), (_, following) in pairwise(chain(lines, [(0, "")])):
        if not _LETTERS.search(line):
            fields = _GAP.split(_SPACED_DASH.sub(r"\1\2", line), limits.MOST_CELLS + 1)
            yield number, indent + [field.strip('"') for field in fields]
            continue
        fields = _split_words(line, len(following[:_LONGEST_LABELLED].split()))
        if len(fields) > 3 and not _LETTERS.search(fields[-1]):
            indent = [""]
        yield number, fields


def _split_words(line: str, width_below: int) -> list[str]:
    """A title stays whole; a label is parted from its numbers, and a heading from the next."""
    head, tail = line[:_LONGEST_LABEL], line[_LONGEST_LABEL:]
    if _ONLY_NUMBERS.fullmatch(tail) and (found := _LABELLED.fullmatch(head)):
        numbers = _GAP.split(found[2] + tail, limits.MOST_CELLS + 1)
        return [found[1], *numbers] if len(numbers) > 2 or label_of(found[1]) else [line]
    if line[0].isdigit():
        fields = _GAP.split(line, limits.MOST_CELLS + 1)
        is_one_outcome = len(fields) > 2 and in_words(rest := " ".join(fields[1:])) is not None
        return [fields[0], rest] if is_one_outcome else fields
    if "  " in line:
        return re.split(" {2,}", line)
    words = line.split(maxsplit=_MOST_HEADINGS)
    names: list[str] = []
    for word in words:
        is_next = names_column(word) and not is_unit(word)
        if names and not (is_next and meaning_of(word) != meaning_of(names[-1])):
            names[-1] += f" {word}"
        else:
            names.append(word)
    if len(names) > 1 and all(map(meaning_of, names)) and not names_times_to_failure(line):
        return names
    # A program gives each column one word, known to us or not.
    is_programs = line.isascii() and len(words) == width_below and not any(map(is_unit, words[1:]))
    has_times = "time" in map(meaning_of, words) and not names_times_to_failure(line)
    return (
        [word.strip('"') for word in words]
        if is_programs and has_times and line.islower()
        else [line]
    )


def _with_labels_apart(lines: _Fields) -> _Fields:
    """Parts a label from the first of its numbers: «Наработка, ч: 410; 530; 980»."""
    indent: list[str] = []
    for number, fields in lines:
        if number <= _LINES_WITH_LABELS and (parted := _parted(fields)):
            indent = [""]
            yield number, parted
        elif indent and fields[0][:1].isdigit():
            yield number, indent + fields
        else:
            yield number, fields


def _parted(fields: list[str]) -> list[str] | None:
    at = 1 if len(fields) > 1 and _LETTERS.search(fields[1]) else 0  # a label cut at its comma
    text, rest = ", ".join(fields[: at + 1]).strip(), fields[at + 1 :]
    if len(text) > _LONGEST_LABEL or any(_LETTERS.search(field) for field in rest[:-1]):
        return None
    has_more = sum(map(bool, rest)) > 1
    if not (found := _SIGNED_LABEL.fullmatch(text)):
        found = _PLAIN_LABEL.fullmatch(text)  # but «Наработка 1» names one of several samples
        is_label = found and has_more and is_unit(found[1].rpartition(" ")[2])
    elif has_more:
        is_label = label_of(found[1]) is None or meaning_of(found[1]) == "n"
    else:  # «Время испытаний: 5000» is a title
        is_label = not any(rest) and names_sample(found[1])
    return [found[1], found[2], *rest] if found and is_label else None
