"""A two-column CSV of observation times and numbers of failures."""

import codecs
import csv
import io
from collections.abc import Iterator

from reportgen.errors import InputError, quoted
from reportgen.intake.source import Source
from reportgen.intake.values import to_number


def read_pairs(source: Source) -> Iterator[tuple[int, float, float]]:
    """Each row's line number and its two numbers. Rows of words before the data are skipped."""
    text = _decode(source.content)
    delimiter = next((char for char in ";\t" if char in text), ",")
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter)
    started = False
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            numbers = [to_number(cell) for cell in cells]
            if not cells or (not started and all(number is None for number in numbers)):
                continue
            started = True
            match numbers:
                case [float(first), float(second)]:
                    yield reader.line_num, first, second
                case _:
                    raise InputError(
                        f"В строке {reader.line_num} данных ({quoted(delimiter.join(cells))}) "
                        "должны быть два числа: время наблюдения и число отказов.",
                        "data",
                    )
    except csv.Error as error:
        raise InputError("Файл данных не читается как таблица CSV.", "data") from error


def _decode(content: bytes) -> str:
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_utf16 else ("utf-8-sig", "cp1251"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InputError("Файл данных не текстовый. Сохраните таблицу как CSV в UTF-8.", "data")
