"""Writing files so that each appears whole or not at all."""

import errno
import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from reportgen.errors import InputError

_REASONS = {
    errno.ENOENT: "нет такого файла или папки",
    errno.EACCES: "нет прав доступа или файл открыт в другой программе",
    errno.EPERM: "нет прав доступа",
    errno.EROFS: "диск доступен только для чтения",
    errno.ENOSPC: "на диске нет места",
    errno.EISDIR: "это папка, а не файл",
    errno.ENOTDIR: "в пути вместо папки стоит файл",
    errno.ENAMETOOLONG: "слишком длинное имя",
}


def reason(error: OSError) -> str:
    """Why the system refused, in Russian."""
    return _REASONS.get(error.errno or 0, f"ошибка системы ({error.strerror or error})")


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
    scratch = path.parent / f".reportgen-{secrets.token_hex(6)}.part"
    try:
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        scratch.replace(path)
    except OSError as error:
        cause = "нет такой папки" if error.errno == errno.ENOENT else reason(error)
        raise InputError(
            f"Не удалось записать «{path}»: {cause}. Укажите другой путь.", "output"
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_whole(path: Path, content: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content)
