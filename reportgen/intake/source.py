"""A user's file, by path or already in memory."""

import os
from dataclasses import dataclass
from pathlib import Path

from reportgen.errors import InputError, quoted
from reportgen.files import reason

LARGEST_FILE = 20 * 2**20


@dataclass(frozen=True)
class Source:
    content: bytes
    path: Path | None = None


def source(value: object) -> Source:
    if isinstance(value, bytes):
        found = Source(value)
    elif isinstance(value, str | os.PathLike):
        found = _read(Path(value))
    else:
        raise InputError(f"нужен путь к файлу, а указано {quoted(value)}")
    if len(found.content) > LARGEST_FILE:
        raise InputError(f"файл больше {LARGEST_FILE // 2**20} МБ")
    return found


def _read(path: Path) -> Source:
    try:
        with path.open("rb") as file:
            return Source(file.read(LARGEST_FILE + 1), path)
    except OSError as error:
        raise InputError(f"не удалось прочитать «{path}»: {reason(error)}") from error
