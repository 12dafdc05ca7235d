"""The files to check: paths, folders, wildcards, and uploads that are already in memory."""

import glob
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from reportgen.errors import InputError, quoted
from reportgen.files import reason
from reportgen.grading.reading.transcript import LARGEST_FILE, MEGABYTE, Unreadable

File = str | os.PathLike[str] | tuple[str, bytes]

COPY_MARK = ".проверено"  # ends an annotated copy's name, so that it is not taken for a work
# The others are listed too, and refused, so that no student's work is passed over in silence.
_ENDINGS = {
    *(".pdf", ".docx", ".docm", ".doc", ".odt", ".rtf", ".pages", ".zip", ".rar", ".7z"),
    *(".jpg", ".jpeg", ".png", ".tif", ".tiff", ".heic", ".djvu"),
}


@dataclass(frozen=True)
class Input:
    name: str
    source: Path | bytes

    def content(self) -> bytes:
        if isinstance(self.source, bytes):
            _check_size(len(self.source))
            return self.source
        try:
            _check_size(self.source.stat().st_size)
            if not self.source.is_file():
                raise Unreadable.foreign()  # reading a pipe would never end
            return self.source.read_bytes()
        except OSError as error:
            raise Unreadable(f"Файл не удалось прочитать: {reason(error)}.") from error


def gather(files: File | Iterable[File]) -> list[Input]:
    is_upload = isinstance(files, tuple) and len(files) == 2 and isinstance(files[1], bytes)
    is_one = is_upload or isinstance(files, str | bytes | os.PathLike)
    given: Iterable[object] = [files] if is_one or not isinstance(files, Iterable) else files
    found: dict[object, Input] = {}
    for index, item in enumerate(entry for file in given for entry in _inputs(file)):
        found.setdefault(
            os.path.realpath(item.source) if isinstance(item.source, Path) else index, item
        )
    if not found:
        raise InputError("Проверять нечего: укажите файлы работ или папку с ними.", "files")
    return list(found.values())


def printable(name: str) -> str:
    """A name may hold a terminal's control codes, or bytes of another code page."""
    return "".join(char if char.isprintable() else "?" for char in name)


def _inputs(file: object) -> Iterator[Input]:
    match file:
        case (str(name), bytes(content)):
            yield Input(printable(name), content)
        case str() | os.PathLike() if os.path.isdir(file):
            paths = sorted(_walk(Path(file)), key=_natural)
            yield from (Input(printable(str(path)), path) for path in paths)
        case str() | os.PathLike() if os.path.lexists(file):
            yield Input(printable(str(Path(file))), Path(file))
        case str() if matches := _matching(file):
            yield from (one for path in matches for one in _inputs(path))
        case str() | os.PathLike():
            raise InputError(f"Нет такого файла или папки: {quoted(file, 200)}.", "files")
        case _:
            raise InputError(
                f"Нужен путь или пара (имя, байты), а указано {quoted(file)}.", "files"
            )


def _matching(pattern: str) -> list[Path]:
    """What «*» and «?» stand for, since Windows's shells leave them to the program.

    Brackets are part of a name there, as in «отчет [1].pdf».
    """
    paths = map(Path, glob.glob(pattern.replace("[", "[[]")))
    return sorted((path for path in paths if _may_be_work(path.name)), key=_natural)


def _may_be_work(name: str) -> bool:
    # «~$…» is Word's lock on an open file.
    return not name.startswith((".", "~$")) and not Path(name).stem.endswith(COPY_MARK)


def _walk(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        for name in names:
            if _may_be_work(name) and Path(name).suffix.lower() in _ENDINGS:
                yield Path(parent, name)


def _natural(path: Path) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), str(path).casefold())


def _check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise Unreadable.oversized(f"больше {LARGEST_FILE // MEGABYTE} МБ")
