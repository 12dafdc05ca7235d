"""CSV, TSV and plain text as rows of cells."""

import csv
import io
import re
from collections.abc import Iterator

from reportgen.errors import InputError
from reportgen.intake import limits
from reportgen.intake.cells import Cell, text_cell
from reportgen.intake.headings import is_unit, label_of, role_of
from reportgen.intake.separators import COMMA_AND_SPACE, NONE, SPACES, WIDE_SPACES, find_separator
from reportgen.intake.thousands import settle_thousands

_Rows = Iterator[tuple[int, list[str]]]

_LINE_END = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_DECLARED = re.compile(r'"?sep=([^\n"])"?[ ;,\t]*(?=\n)', re.I)  # Excel's own first line
_RULE = re.compile(r"^([-+=|:_ ]{4,}|;+)$", re.M)  # a table's rule, or a sheet's empty row
_GAP = re.compile(" +")
_SPACED_DASH = re.compile(r"^( *[0-9.,]+) ([-–—]) (?=[0-9.,]+ +[0-9]+ *$)")
_LABELLED = re.compile(r"(.*[^\W\d]\S*) +([-–—0-9][-–—0-9.,\s]*)")
_LETTERS = re.compile(r"[^\W\deE]")
_ALL_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)
_LONGEST_LABELLED = 2000


def read_delimited(text: str, pairs: bool, words: bool) -> list[list[Cell]]:
    """The rows that hold anything, each without its empty cells."""
    text = _RULE.sub("", _LINE_END.sub("\n", text))
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = find_separator(text, pairs, words)
    if _surely_values(text, separator) > limits.MOST_VALUES:
        raise limits.too_many_values()
    rows = [
        [text_cell(field, line, column) for column, field in enumerate(fields, 1) if field]
        for line, fields in _within_limits(_split(text, separator))
    ]
    is_english = separator == "," or (separator == NONE and '"' in text)
    return rows if words else settle_thousands(rows, is_english)


def _surely_values(text: str, separator: str) -> int:
    """The fields that start with a digit, or fewer: a count that needs no splitting."""
    content = b"\n" + text.encode(errors="replace").translate(_ALL_DIGITS_ALIKE)
    is_plain = separator in (";", "\t", ",") and b'"' not in content
    return content.count(b"\n0") + (content.count(f"{separator}0".encode()) if is_plain else 0)


def _within_limits(rows: _Rows) -> list[tuple[int, list[str]]]:
    """Counts before anything is parsed, for the files that the quick count lets through."""
    kept, cells, values = [], 0, 0
    for row in rows:
        before = cells
        for field in filter(None, row[1]):
            cells += 1
            values += field[0].isdigit()
            if values > limits.MOST_VALUES or cells > limits.MOST_CELLS:
                raise limits.too_many_values()
        if cells > before:
            kept.append(row)
    return kept


def _split(text: str, separator: str) -> _Rows:
    if separator == SPACES:
        return _split_at_spaces(text)
    if separator == WIDE_SPACES:
        return _split_as_csv(re.sub(r"(?<=\S) {2,}", "\t", text), "\t")
    if separator == COMMA_AND_SPACE:
        return _split_as_csv(re.sub(r",( +|$)", ";", text, flags=re.M), ";")
    return _split_as_csv(text, separator or "\0")


def _split_as_csv(text: str, separator: str) -> _Rows:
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


def _split_at_spaces(text: str) -> _Rows:
    indent: list[str] = []  # keeps the rows that follow a labelled one under its numbers
    for number, line in enumerate(map(str.strip, io.StringIO(text)), 1):
        if not line:
            continue
        if not _LETTERS.search(line):
            fields = _GAP.split(_SPACED_DASH.sub(r"\1\2", line), limits.MOST_CELLS + 1)
            yield number, indent + [field.strip('"') for field in fields]
            continue
        fields = _split_words(line)
        if len(fields) > 3 and not _LETTERS.search(fields[-1]):
            indent = [""]
        yield number, fields


def _split_words(line: str) -> list[str]:
    """A title stays whole; a label is parted from its numbers, and a heading from the next."""
    if len(line) <= _LONGEST_LABELLED and (found := _LABELLED.fullmatch(line)):
        numbers = _GAP.split(found[2])
        return [found[1], *numbers] if len(numbers) > 2 or label_of(found[1]) else [line]
    if line[0].isdigit():
        return _GAP.split(line, limits.MOST_CELLS + 1)
    if "  " in line:
        return re.split(" {2,}", line)
    names: list[str] = []
    for word in line.split(maxsplit=50):
        if names and (is_unit(word) or role_of(word) in (None, role_of(names[-1]))):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names if all(map(role_of, names)) else [line]
