"""A user's file, by path or already in memory, and the options that say how it is saved."""

import codecs
import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from reportgen.errors import InputError, quoted
from reportgen.files import reason
from reportgen.intake.limits import LARGEST_FILE

NONE, SPACES, WIDE_SPACES, COMMA_AND_SPACE, SPACES_AND_THOUSANDS = "", " ", "  ", ", ", " 000"
SEPARATORS = {
    "semicolon": ";",
    "comma": ",",
    "tab": "\t",
    "space": SPACES,
    "wide": WIDE_SPACES,
    "thousands": SPACES_AND_THOUSANDS,
    "none": NONE,
}
DECIMAL_SIGNS = {"comma": ",", "point": "."}
_ENCODING_NAMES = {"dos": "cp866", "ansi": "cp1251", "mac": "mac-cyrillic", "koi8": "koi8-r"}
_NOT_FOR_FILES = ("idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape", "utf-7")


@dataclass(frozen=True)
class Source:
    content: bytes
    path: Path | None = None
    # What the user has said of it. None leaves the matter to the reader.
    sheet: str | None = None  # of a workbook, or a table of a document: a name, or a number from 1
    encoding: str | None = None
    separator: str | None = None  # one of SEPARATORS' values, or any one character
    decimal: str | None = None  # the sign before a fraction
    hidden: Literal["take", "skip"] | None = None  # a sheet's hidden rows and columns


def source(value: object) -> Source:
    if isinstance(value, Source):
        found = value
    elif isinstance(value, bytes | bytearray):
        found = Source(bytes(value))
    elif isinstance(value, str | os.PathLike):
        found = _read(Path(value))
    else:
        raise InputError(f"нужен путь к файлу, а указано {quoted(value)}")
    if len(found.content) > LARGEST_FILE:
        raise InputError(f"файл больше {LARGEST_FILE // 2**20} МБ")
    return found


def separator(value: object) -> str:
    """The value of --separator: a name, or the character itself."""
    text = str(value)
    if (name := text.strip().lower().replace("\\t", "tab")) in SEPARATORS:
        return SEPARATORS[name]
    if len(text) == 1 and not text.isalnum() and text not in '"\r\n\0':
        return text
    raise InputError(
        f"нужен один знак или одно из слов {', '.join(SEPARATORS)}, а указано {quoted(value)}"
    )


def decimal_sign(value: object) -> str:
    """The value of --decimal."""
    text = str(value).strip().lower()
    if (sign := DECIMAL_SIGNS.get(text, text)) not in DECIMAL_SIGNS.values():
        raise InputError(f"нужно comma (запятая) или point (точка), а указано {quoted(value)}")
    return sign


def encoding(value: object) -> str:
    """The value of --encoding, as Python names it."""
    text = str(value).strip().lower()
    # Python has always skipped other characters in a name, and from 3.15 it warns of them.
    in_ascii = _ENCODING_NAMES.get(text, text).encode("ascii", "replace").decode()
    try:
        name = codecs.lookup(in_ascii).name
        if name not in _NOT_FOR_FILES and "1".encode(name):
            return name
    except (LookupError, ValueError):
        pass
    raise InputError(
        f"кодировки {quoted(value)} нет. Есть, например, utf-8, cp1251, cp866, koi8-r, mac-cyrillic"
    )


def hidden_cells(value: object) -> str:
    """The value of --hidden."""
    if (text := str(value).strip().lower()) not in ("take", "skip"):
        raise InputError(f"нужно take (учесть) или skip (пропустить), а указано {quoted(value)}")
    return text


def standard_input() -> bytes:
    """What `--data -` stands for. Only the command line calls it: a server has no such input."""
    if sys.stdin is None:
        raise InputError("Стандартный ввод закрыт. Укажите в --data имя файла.", "data")
    return sys.stdin.buffer.read(LARGEST_FILE + 1)


def _read(path: Path) -> Source:
    try:
        with path.open("rb") as file:
            return Source(file.read(LARGEST_FILE + 1), path)
    except OSError as error:
        raise InputError(f"не удалось прочитать «{path}»: {reason(error)}") from error
    except ValueError as error:
        raise InputError(f"{quoted(path)} не может быть именем файла") from error
