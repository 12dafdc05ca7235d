"""The staff's password, kept in a file as a salted hash."""

import re
import unicodedata
from pathlib import Path

from werkzeug.security import check_password_hash, generate_password_hash

from reportgen import files
from reportgen.errors import InputError
from reportgen.intake.source import source

SHORTEST, LONGEST = 8, 200  # characters
_HASH = re.compile(rb"scrypt:\d+:\d+:\d+\$\w+\$[0-9a-f]+")


def write_hash(path: Path, password: str) -> None:
    if not SHORTEST <= len(password) <= LONGEST:
        raise InputError(f"В пароле должно быть от {SHORTEST} до {LONGEST} знаков.", "password")
    if path.is_file() and not _HASH.fullmatch(_content(path)):
        raise InputError(
            f"Файл «{path}» уже есть, и в нем не пароль. Выберите другое имя.", "output"
        )
    with files.replacing(path) as scratch:
        scratch.chmod(0o600)
        scratch.write_text(f"{generate_password_hash(_composed(password), 'scrypt')}\n", "ascii")


def read_hash(path: Path) -> str:
    if not _HASH.fullmatch(content := _content(path)):
        raise InputError(
            f"В файле «{path}» (--password-file) должен быть не сам пароль, а его хеш. "
            "Создайте файл командой reportgen password.",
            "password_file",
        )
    return content.decode()


def is_right(password: str, hashed: str) -> bool:
    return len(password) <= LONGEST and check_password_hash(hashed, _composed(password))


def _content(path: Path) -> bytes:
    try:
        return source(path).content.strip()
    except InputError as error:
        raise InputError(f"Файл с паролем: {error}.", "password_file") from error


def _composed(password: str) -> str:
    """Keyboards differ in how they spell «й»."""
    return unicodedata.normalize("NFC", password)
