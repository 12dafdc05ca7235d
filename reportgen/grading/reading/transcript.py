"""What every reader gives: pages of text in one linear notation.

A line is a paragraph or a table's row, and a tab parts cells. Scripts are `_{…}` and `^{…}`,
a fraction is `{…}/{…}`, a root is `√{…}` or `{…}^{1/{n}}`, and a hat is U+0302 after its letter.
A script on an empty base, `{}^{…}`, is not known to be a power of what precedes it.
"""

from dataclasses import dataclass
from typing import Self

HAT = "\u0302"
PICTURE = "\ufffc"

MEGABYTE = 2**20
LARGEST_FILE = 50 * MEGABYTE
LARGEST_UNPACKED = 200 * MEGABYTE
LARGEST_MARKUP = 30 * MEGABYTE  # parsing takes some twenty times as much memory
MOST_PAGES = 300
TALLEST_FORMULA = 75  # points; a taller picture is taken for a figure


@dataclass(frozen=True)
class Transcript:
    pages: tuple[str, ...]
    formula_pictures: tuple[int, ...] = ()  # the page of each
    scanned_pages: tuple[int, ...] = ()
    exact_pages: bool = True  # a DOCX need not record where its pages end
    equation_objects: int = 0  # of MathType and Equation 3.0
    equation_objects_read: int = 0


class Unreadable(Exception):
    """A file that cannot be checked. The message is in Russian: the cause and the cure."""

    @classmethod
    def damaged(cls) -> Self:
        return cls("Файл поврежден. Попросите сохранить и прислать его заново.")

    @classmethod
    def encrypted(cls) -> Self:
        return cls("Файл зашифрован. Попросите копию без пароля.")

    @classmethod
    def foreign(cls) -> Self:
        return cls("Это не PDF, DOCX, DOC, ODT или RTF. Сохраните работу как PDF или DOCX.")

    @classmethod
    def oddly_packed(cls) -> Self:
        return cls(
            "PDF сжат устаревшим способом. Попросите сохранить его из Word или прислать DOCX."
        )

    @classmethod
    def scanned(cls) -> Self:
        return cls(
            "В файле нет текста: это скан или фотографии. Проверьте его вручную или попросите DOCX."
        )

    @classmethod
    def oversized(cls, excess: str) -> Self:
        return cls(f"Файл слишком велик: {excess}. Попросите прислать только саму работу.")

    @classmethod
    def too_long(cls) -> Self:
        return cls.oversized(f"больше {MOST_PAGES} страниц")

    @classmethod
    def too_packed(cls) -> Self:
        return cls.oversized(f"больше {LARGEST_UNPACKED // MEGABYTE} МБ после распаковки")

    @classmethod
    def too_dense(cls) -> Self:
        return cls.oversized("текста и разметки намного больше, чем бывает в работе")
