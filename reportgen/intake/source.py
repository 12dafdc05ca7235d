"""A user's file, by path or already in memory."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path

from reportgen.errors import InputError, quoted
from reportgen.files import reason
from reportgen.intake.limits import LARGEST_FILE


@dataclass(frozen=True)
class Source:
    content: bytes
    path: Path | None = None
    sheet: str | None = None  # of a workbook: its name, or its number from 1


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
