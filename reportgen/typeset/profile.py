"""What the title page says, and the size of the text."""

import datetime
import unicodedata
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from reportgen.errors import InputError, quoted

_A4_WIDTH_MM = 210
POINTS_PER_MM = 72 / 25.4
_LONGEST_NAME = 120
_YEARS = range(1900, 2200)
_PLACE = ("institution", "department", "city")


@dataclass(frozen=True, kw_only=True)
class Margins:
    """In millimetres."""

    left: float = 25
    right: float = 10
    top: float = 20
    bottom: float = 20

    @property
    def text_width(self) -> float:
        return _A4_WIDTH_MM - self.left - self.right


class _LeftOut(str):
    """The default of a key that the profile does not set, which a work may replace by its own."""

    def __repr__(self) -> str:
        return f"default({str(self)!r})"


@dataclass(frozen=True)
class Origin:
    """Who set a work. What is empty prints as a line to fill in by hand."""

    institution: str = ""
    department: str = ""
    city: str = ""
    discipline: str = ""


VOLGOGRAD = Origin(
    "Волгоградский государственный технический университет",
    "Кафедра «Техническая эксплуатация и ремонт автомобилей»",
    "Волгоград",
    "Основы теории надежности и диагностики",
)
IVANOVO = Origin(
    "Ивановская государственная текстильная академия",
    "Кафедра технологии машиностроительного производства",
    "Иваново",
    "Основы теории надежности",
)


@dataclass(frozen=True, kw_only=True)
class Profile:
    """An institution's standing choices, as `load_profile` returns them."""

    ministry: str = _LeftOut("Министерство науки и высшего образования Российской Федерации")
    institution: str = _LeftOut(VOLGOGRAD.institution)
    department: str = _LeftOut(VOLGOGRAD.department)
    discipline: str = _LeftOut(VOLGOGRAD.discipline)
    teacher: str = ""
    city: str = _LeftOut(VOLGOGRAD.city)
    margins: Margins = Margins()
    font_size: float = 14
    templates: Path | None = None  # a folder whose templates are taken before the shipped ones
    inputs: tuple[Path, ...] = field(default=(), repr=False)  # files that must not be overwritten

    @property
    def text_width(self) -> float:
        """In points."""
        return self.margins.text_width * POINTS_PER_MM


def sets(profile: Profile, key: str) -> bool:
    """Whether the profile has a text of its own under the key."""
    return not isinstance(getattr(profile, key), _LeftOut)


def completed(profile: Profile, origin: Origin) -> Profile:
    """The profile with the work's own institution in the keys that it leaves out.

    Two institutions are never mixed on a page that was not Volgograd's to begin with. A profile
    that gives only a department or a city counts on the default university.
    """
    if origin != VOLGOGRAD and any(sets(profile, key) for key in _PLACE):
        if profile.institution == VOLGOGRAD.institution:
            origin = VOLGOGRAD
        elif profile.institution != origin.institution:
            origin = Origin(discipline=origin.discipline)
    own: dict[str, Any] = {
        key: _LeftOut(text) for key, text in asdict(origin).items() if not sets(profile, key)
    }
    return replace(profile, **own)


@dataclass(frozen=True, kw_only=True)
class TitlePage:
    """Who hands the report in. A name left empty prints as a line to fill in by hand."""

    student: str = ""
    group: str = ""
    teacher: str = ""
    year: int = field(default_factory=lambda: datetime.date.today().year)
    female: bool | None = None  # «Выполнила студентка»; None leaves it to the patronymic

    def __post_init__(self) -> None:
        for item in fields(self):
            if item.type is str:
                object.__setattr__(self, item.name, printable(getattr(self, item.name), item.name))
        if self.year not in _YEARS:
            raise InputError(
                f"Год {quoted(self.year)} не подходит: нужны четыре цифры, например 2026.", "year"
            )


def printable(text: str, option: str, longest: int = _LONGEST_NAME) -> str:
    """A user's line of text, tidied of invisible characters; refused if it cannot be printed."""
    if len(tidy := _tidied(text)) > longest:
        raise InputError(f"Текст {quoted(tidy)} длиннее {longest} знаков. Сократите его.", option)
    for char in tidy:
        if not _is_common(char) and not _in_font(char):
            raise InputError(
                f"В тексте {quoted(tidy)} есть символ U+{ord(char):04X}, "
                "которого нет в шрифте отчета. Замените его.",
                option,
            )
    return tidy


def legible(text: str) -> str:
    """A user's line of text with «?» for each character that the font lacks."""
    return "".join(c if _is_common(c) or _in_font(c) else "?" for c in _tidied(text))


def _tidied(text: str) -> str:
    composed = unicodedata.normalize("NFC", text)
    return " ".join("".join(c for c in composed if unicodedata.category(c) != "Cf").split())


def _is_common(char: str) -> bool:
    return " " <= char <= "~" or "А" <= char <= "я"


def _in_font(char: str) -> bool:
    from reportgen.typeset import fonts  # fontTools is too slow to load for --json

    return fonts.has_glyph(char)
