"""The form of the institution's details, which is a profile field by field."""

import hashlib
from dataclasses import asdict, replace

from reportgen import profiles
from reportgen.errors import InputError
from reportgen.typeset.numbers import exact
from reportgen.typeset.profile import Profile, printable, sets
from reportgen.web import forms
from reportgen.web.entries import Entry
from reportgen.web.forms import Form
from reportgen.web.limits import LONGEST_TEXT
from reportgen.works.options import Option
from reportgen.works.ranges import between

_TITLES = {
    "ministry": "Министерство",
    "institution": "Учебное заведение",
    "department": "Кафедра",
    "discipline": "Дисциплина",
    "teacher": "Преподаватель",
    "city": "Город",
    "font_size": "Шрифт, пт",
    "left": "Левое поле, мм",
    "right": "Правое поле, мм",
    "top": "Верхнее поле, мм",
    "bottom": "Нижнее поле, мм",
}
_NOTHING = "-"  # stands for a line that is not printed; an empty field leaves the work's own


def institution_form() -> Form:
    sizes = {"font_size": profiles.FONT_SIZES, **profiles.MARGINS}
    options = [Option(key, _TITLES[key], _text, kind="text") for key in profiles.TEXTS]
    options += [Option(key, _TITLES[key], between(*limits)) for key, limits in sizes.items()]
    return forms.form_of("institution", options)


def entry_of(profile: Profile) -> Entry:
    """The form with what the profile sets."""
    texts = {key: getattr(profile, key) for key in profiles.TEXTS if sets(profile, key)}
    typed = {key: text or ("" if key == "teacher" else _NOTHING) for key, text in texts.items()}
    sizes = {"font_size": profile.font_size, **asdict(profile.margins)}
    typed |= {key: str(exact(size)) for key, size in sizes.items()}
    return Entry(institution_form(), typed={key: [text] for key, text in typed.items()})


def mark_of(profile: Profile) -> str:
    """Tells a form that was opened before somebody else's change."""
    return hashlib.sha256(repr(replace(profile, templates=None)).encode()).hexdigest()[:16]


def toml_of(entry: Entry) -> bytes:
    """Raises InputError if the settings do not go together."""
    fields = entry.form.fields
    settings = {name: fields[name].option.parse(text) for name, text in entry.options.items()}
    toml = profiles.to_toml(settings)
    try:
        profiles.load_profile(toml)
    except InputError as error:  # each field is sound by itself, so the line is too short
        raise InputError(
            "При таком шрифте формулы не поместятся в строку. Уменьшите шрифт или боковые поля.",
            "font_size",
        ) from error
    return toml


def _text(value: object) -> str:
    lines = [line for line in str(value).splitlines() if line.strip()]
    if len(lines) > profiles.MOST_LINES:
        raise InputError(f"строк должно быть не больше {profiles.MOST_LINES}")
    try:
        text = "\n".join(printable(line, "", LONGEST_TEXT) for line in lines)
    except InputError as error:  # a field's parser gives a clause, not a sentence
        raise InputError(str(error).rstrip(".")) from error
    return text if text.strip("-–—") else ""
