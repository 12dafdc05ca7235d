"""The program's messages name flags; on a page they must name fields."""

import re

from reportgen.web.forms import Form

# A quotation is the user's own text, and is matched only to be left alone.
_FLAG = re.compile(
    r"«[^«»]*»| \(--[a-z][^()]*\)|(?P<inside>(?<=\b[вВ] ))?"
    r"--(?P<name>[a-z][a-z-]*)(?P<value> [a-z][a-z-]*| [0-9][0-9,]*\b)?"
)


def for_page(message: str, form: Form) -> str:
    """«Уберите --time» becomes «Уберите «Заданная наработка t»»; «(--time)» is dropped."""

    def reworded(match: re.Match[str]) -> str:
        if not match["name"]:
            return match[0] if match[0].startswith("«") else ""
        if not (field := form.fields.get(match["name"].replace("-", "_"))):
            return match[0]
        if not (value := (match["value"] or "").strip()):
            return f"«{field.label}»" if match["inside"] is None else f"поле «{field.label}»"
        return value if value in field.choices else f"{value} в поле «{field.label}»"

    return _with_choices_named(_FLAG.sub(reworded, message), form)


def sentence(clause: object) -> str:
    """What an option's parser says of a value, as a message of its own."""
    text = str(clause)
    return f"{text[0].upper()}{text[1:]}."


def _with_choices_named(message: str, form: Form) -> str:
    words = {value: text for item in form.fields.values() for value, text in item.choices.items()}
    return re.sub(
        r"«[^«»]*»|[a-z][a-z-]*",
        lambda match: f"«{words[match[0]]}»" if match[0] in words else match[0],
        message,
    )
