"""An institution's TOML file, and its folder of templates, as a Profile."""

import os
import re
import tomllib
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from reportgen.errors import InputError, quoted
from reportgen.intake import values
from reportgen.intake.formats.encodings import decode
from reportgen.intake.source import source
from reportgen.resources import TEMPLATES
from reportgen.typeset.profile import Margins, Profile, printable

_FORMAT = 1
TEXTS = ("ministry", "institution", "department", "discipline", "teacher", "city")
_LONGEST_TEXT = 300
MOST_LINES = 4
FONT_SIZES = (10, 16)  # points
# Millimetres. The page number needs the bottom margin, and a booklet's header the top one.
MARGINS = {"left": (5, 40), "right": (5, 40), "top": (10, 40), "bottom": (10, 40)}
_NARROWEST_TEXT = 11.0  # millimetres per point of type: what the widest fraction takes


def load_profile(
    file: str | os.PathLike[str] | bytes | None = None,
    *,
    templates: str | os.PathLike[str] | None = None,
) -> Profile:
    """`templates` is a folder whose files are taken before the shipped ones of the same name."""
    folder = None if templates is None else Path(templates).resolve()
    inputs = [] if templates is None else _overrides(Path(templates))
    if isinstance(file, str | os.PathLike):
        inputs.append(Path(file))
    try:
        settings = {} if file is None else _settings(_parsed(file))
        profile = Profile(**settings, templates=folder, inputs=tuple(inputs))
        _check_width(profile)
    except InputError as error:
        raise InputError(f"Профиль (--profile): {str(error).rstrip('.')}.", "profile") from error
    return profile


def to_toml(settings: Mapping[str, object]) -> bytes:
    """A profile's file with these settings, in which a margin goes by its side's name."""
    import tomli_w

    margins = {side: settings[side] for side in MARGINS if side in settings}
    rest = {key: value for key, value in settings.items() if key not in margins}
    table = {"format": _FORMAT, **rest, **({"margins": margins} if margins else {})}
    return tomli_w.dumps(table, multiline_strings=True).encode()


def _parsed(file: object) -> dict[str, Any]:
    try:
        return tomllib.loads(decode(source(file).content))
    except (ValueError, RecursionError) as error:
        if isinstance(error, InputError):
            raise
        line = re.search(r"at line (\d+)", str(error))
        raise InputError(
            f"ошибка {f'в строке {line[1]}' if line else 'в последней строке'}. Каждая настройка "
            'пишется один раз: текст в прямых кавычках (city = "Иваново"), '
            "число с точкой (font_size = 12.5)"
        ) from error


def _settings(table: Mapping[str, Any]) -> dict[str, Any]:
    if (version := table.get("format", _FORMAT)) != _FORMAT:
        raise InputError(f"формат {quoted(version)} этой версии программы не известен. Обновите ее")
    for key in table.keys() & MARGINS.keys():
        raise InputError(f"настройка {key} пишется после строки [margins]")
    _check_keys(table, ("format", *TEXTS, "font_size", "margins"))
    settings: dict[str, Any] = {key: _text(key, table[key]) for key in TEXTS if key in table}
    if "font_size" in table:
        settings["font_size"] = _within("font_size", table["font_size"], FONT_SIZES, "пт")
    margins = table.get("margins", {})
    if not isinstance(margins, dict):
        raise InputError("поля задаются разделом [margins] с настройками left, right, top, bottom")
    for key in margins.keys() & {*TEXTS, "font_size"}:
        raise InputError(f"настройка {key} пишется до строки [margins]")
    _check_keys(margins, MARGINS)
    sides = {side: _within(side, size, MARGINS[side], "мм") for side, size in margins.items()}
    return settings | {"margins": Margins(**sides)}


def _check_keys(given: Iterable[str], known: Iterable[str]) -> None:
    for key in given:
        if key not in known:
            nearest = get_close_matches(key.lower()[:40], list(known), 1, 0.5)
            cure = f"Возможно, нужно {nearest[0]}" if nearest else f"Есть: {', '.join(known)}"
            raise InputError(f"настройки {quoted(key)} нет. {cure}")


def _text(key: str, value: object) -> str:
    """Line breaks are kept: an institution's full name is often set in several lines."""
    if not isinstance(value, str):
        raise InputError(f"в настройке {key} нужен текст в кавычках")
    lines = [printable(line, key, _LONGEST_TEXT) for line in value.splitlines() if line.strip()]
    printable(" ".join(lines), key, _LONGEST_TEXT)
    if len(lines) > MOST_LINES:
        raise InputError(f"в настройке {key} больше четырех строк")
    return "\n".join(lines)


def _within(key: str, value: object, limits: tuple[float, float], unit: str) -> float:
    low, high = limits
    number = values.to_number(str(value))
    if number is None or not low <= number <= high:
        raise InputError(
            f"в настройке {key} нужно число от {low} до {high} ({unit}), а указано {quoted(value)}"
        )
    return number


def _check_width(profile: Profile) -> None:
    if profile.margins.text_width < (least := _NARROWEST_TEXT * profile.font_size):
        raise InputError(
            f"при таком шрифте формулам нужна строка не короче {least:.0f} мм. "
            "Уменьшите поля или font_size"
        )


def _overrides(path: Path) -> list[Path]:
    if not os.path.isdir(path):
        raise InputError(f"Папки шаблонов «{path}» нет.", "templates")
    shipped = (file.relative_to(TEMPLATES) for file in TEMPLATES.rglob("*.*"))
    if not (found := [path / name for name in shipped if os.path.isfile(path / name)]):
        raise InputError(
            f"В папке «{path}» нет ни одного шаблона программы. Путь в ней должен повторять путь "
            f"в «{TEMPLATES}», например coursework/task.html.",
            "templates",
        )
    return found
