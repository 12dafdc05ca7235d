"""What was sent in a form: the text to show again, the options for the API, and the mistakes."""

import base64
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from flask import Request

from reportgen.errors import InputError
from reportgen.intake.choices import ROLE_NAMES, Assignment, Role
from reportgen.web import messages
from reportgen.web.forms import Field, Form, Mode
from reportgen.web.limits import LARGEST_TABLE, LONGEST_TEXT, MEGABYTE, MOST_ROLES

_LINE = re.compile("[A-Z]{1,3}|[1-9][0-9]{0,7}")
_MISSING = {"table": "вставьте таблицу или выберите файл", "choice": "выберите одно из значений"}


@dataclass(frozen=True)
class Upload:
    """A browser empties a file field with each page, so the page itself carries the file back."""

    name: str
    content: bytes

    @property
    def packed(self) -> str:
        return f"{base64.b64encode(self.content).decode()}:{self.name}"


@dataclass
class Entry:
    """A form as it is filled in."""

    form: Form
    mode: Mode | None = None
    typed: dict[str, list[str]] = field(default_factory=dict)
    uploads: dict[str, Upload] = field(default_factory=dict)
    roles: dict[str, Role] = field(default_factory=dict)  # chosen in the table's grid, by line
    skipped: list[str] = field(default_factory=list)  # the records that are ticked there
    options: dict[str, object] = field(default_factory=dict)
    mistakes: dict[str, str] = field(default_factory=dict)
    notice: str = ""  # a message that belongs to no field

    def text(self, name: str) -> str:
        return next(iter(self.typed.get(name, ())), "")

    def touches(self, items: Iterable[Field]) -> bool:
        return any(
            self.text(item.name) or item.name in {*self.uploads, *self.mistakes} for item in items
        )

    @property
    def chosen(self) -> list[Assignment]:
        """What the grid holds, as --columns takes it."""
        ignored = (Assignment("ignore", name) for name in self.skipped)
        return [*(Assignment(role, name) for name, role in self.roles.items()), *ignored]

    def reworded(self, message: object) -> str:
        return messages.for_page(str(message), self.form, self.chosen)

    def blame(self, error: InputError) -> None:
        message = self.reworded(error)
        shown = {field.name for field in self.form.shown_in(self.mode)} - {self.form.switch}
        if error.option in shown:
            self.mistakes[error.option] = message
        else:
            self.notice = message


def read_entry(form: Form, request: Request) -> Entry:
    """Without a mode, as from a script, every field counts and none is demanded."""
    mode = form.modes.get(request.form.get("mode", ""))
    entry = Entry(form, mode, {name: request.form.getlist(name) for name in form.fields})
    for item in form.fields.values():
        if item.kind == "table" and (upload := _upload(item.name, request)):
            entry.uploads[item.name] = upload
    if mode and form.switch:
        entry.typed[form.switch] = [mode.name]
    for item in form.shown_in(mode):
        try:
            if (value := _value(item, entry)) is not None:
                entry.options[item.name] = value
            elif mode and item.name in mode.needed:
                raise InputError(_MISSING.get(item.kind, "заполните это поле"))
        except InputError as error:
            entry.mistakes[item.name] = messages.for_page(messages.sentence(error), form)
    _add_roles(entry, request)
    entry.uploads = {
        name: upload
        for name, upload in entry.uploads.items()
        if len(upload.content) <= LARGEST_TABLE
    }
    return entry


def _add_roles(entry: Entry, request: Request) -> None:
    """What is chosen in the grid joins what is typed in the field of --columns."""
    entry.roles = {
        name.removeprefix("role-"): role
        for name, role in request.form.items()
        if role in ROLE_NAMES and name.startswith("role-") and _LINE.fullmatch(name[5:])
    }
    entry.skipped = [name for name in request.form.getlist("skip") if _LINE.fullmatch(name)]
    chosen = list(map(str, entry.chosen))
    if chosen and "data" in entry.options and "columns" in entry.form.fields:
        typed = [str(entry.options["columns"])] if "columns" in entry.options else []
        entry.options["columns"] = ",".join([*typed, *chosen[:MOST_ROLES]])


def _upload(name: str, request: Request) -> Upload | None:
    if (file := request.files.get(name)) and file.filename:
        return Upload(file.filename, file.read(LARGEST_TABLE + 1))
    content, is_carried, filename = request.form.get(f"{name}-carried", "").partition(":")
    with suppress(ValueError):
        if is_carried:
            return Upload(filename, base64.b64decode(content, validate=True))
    return None


def _value(item: Field, entry: Entry) -> object:
    """As the API takes it, or None for an empty field. Only a table's reading is slow."""
    if item.kind == "table":
        return _table(entry.text(item.name), entry.uploads.get(item.name))
    if not (text := " ".join(entry.typed[item.name]).strip()):
        return None
    if len(text) > LONGEST_TEXT:
        raise InputError(f"текст длиннее {LONGEST_TEXT} знаков. Сократите его")
    value = True if item.kind == "switch" else text
    item.option.parse(value)
    return value


def _table(pasted: str, upload: Upload | None) -> bytes | None:
    if upload and pasted.strip():
        raise InputError("оставьте что-то одно: вставленную таблицу или файл")
    if not upload and not pasted.strip():
        return None
    content = upload.content if upload else pasted.encode()
    if len(content) > LARGEST_TABLE:
        raise InputError(
            f"таблица больше {LARGEST_TABLE // MEGABYTE} МБ. Оставьте в ней только нужные данные"
        )
    return content
