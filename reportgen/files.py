"""Writing files so that each appears whole or not at all."""

import errno
import os
import re
import secrets
import tempfile
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from reportgen.errors import InputError

_LONGEST_STEM = 150  # bytes, of the 255 that a name may take
_REASONS = {
    errno.EEXIST: "это файл, а не папка",
    errno.ENOENT: "нет такого файла или папки",
    errno.EACCES: "нет прав доступа или файл открыт в другой программе",
    errno.EPERM: "нет прав доступа",
    errno.EROFS: "диск доступен только для чтения",
    errno.ENOSPC: "на диске нет места",
    errno.EISDIR: "это папка, а не файл",
    errno.ENOTDIR: "в пути вместо папки стоит файл",
    errno.ENAMETOOLONG: "слишком длинное имя",
    errno.EINVAL: "имя слишком длинное или содержит знак, который система не допускает",
}
_replaced: ContextVar[list[Path] | None] = ContextVar("replaced", default=None)


def reason(error: OSError) -> str:
    """Why the system refused, in Russian."""
    return _REASONS.get(error.errno or 0, f"ошибка системы ({error.strerror or error})")


def ending(path: Path, *allowed: str) -> str:
    """The ending of an output's name, which chooses its format."""
    if (found := path.suffix.lower()) not in allowed:
        choice = " или ".join(filter(None, [", ".join(allowed[:-1]), allowed[-1]]))
        raise InputError(f"По имени «{path}» не понять формат. Нужно окончание {choice}.", "output")
    return found


def refuse_to_overwrite(output: Path, inputs: Iterable[Path]) -> None:
    for path in inputs:
        with suppress(OSError):
            if output.samefile(path):
                raise InputError(
                    f"В файле «{output}» исходные данные. Выберите для результата другое имя.",
                    "output",
                )


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch file beside `path`, which takes its name if the block ends well."""
    with _scratch(path) as scratch:
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        existed = path.exists()
        scratch.replace(path)
    if existed and (noted := _replaced.get()) is not None:
        noted.append(path)


@contextmanager
def noting_replaced() -> Iterator[list[Path]]:
    """Yield a list that gathers the files which this thread writes over."""
    noted: list[Path] = []
    token = _replaced.set(noted)
    try:
        yield noted
    finally:
        _replaced.reset(token)


def write_whole(path: Path, content: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def check_writable(path: Path) -> None:
    """Before a long run, rather than after it."""
    with _scratch(path):
        pass


def check_folder(path: Path) -> None:
    """That it is a folder to write to, or can be made one. Nothing is left behind."""
    with _explained(path):
        nearest = next(one for one in (path, *path.absolute().parents) if one.exists())
        nearest.mkdir(exist_ok=True)  # fails if it is a file
        tempfile.TemporaryFile(dir=nearest).close()


def make_folder(path: Path) -> None:
    with _explained(path):
        path.mkdir(parents=True, exist_ok=True)


def safe_stem(text: str) -> str:
    """A user's text as a file's name that stays in its folder on any system."""
    words = re.findall(r"[^\W_]+(?:-[^\W_]+)*", unicodedata.normalize("NFC", text))
    return "_".join(words).encode()[:_LONGEST_STEM].decode(errors="ignore")


@contextmanager
def _scratch(path: Path) -> Iterator[Path]:
    scratch = path.parent / f".reportgen-{secrets.token_hex(6)}.part"
    try:
        with _explained(path):
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            scratch.touch(exist_ok=False)
            yield scratch
    finally:
        with suppress(OSError):
            scratch.unlink()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = "нет такой папки" if error.errno == errno.ENOENT else reason(error)
        raise InputError(
            f"Не удалось записать «{path}»: {cause}. Укажите другой путь.", "output"
        ) from error
