"""A form's fields, made from a work's options and dressed by forms.toml."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, Literal

from reportgen.errors import InputError
from reportgen.intake.source import source
from reportgen.works import SUMMARIES
from reportgen.works.base import Work
from reportgen.works.options import Option

Kind = Literal["text", "table", "switch", "choice", "choices"]

_KEYBOARDS = {"number": "decimal", "digits": "numeric"}


@dataclass(frozen=True)
class Field:
    option: Option
    label: str
    choices: Mapping[str, str]  # each value's words
    is_folded: bool
    is_about_table: bool  # it says how to read one
    hint: str = ""
    example: str = ""

    @property
    def name(self) -> str:
        return self.option.name

    @property
    def kind(self) -> Kind:
        # The API reads a string in a file's option as a path, so such a field only gives bytes.
        if self.option.kind == "file" or self.option.parse is source:
            return "table"
        if self.choices:
            return "choices" if self.option.repeated else "choice"
        return "switch" if self.option.kind == "switch" else "text"

    @property
    def keyboard(self) -> str | None:
        """The one that a phone shows for it, as HTML's `inputmode` names it."""
        return _KEYBOARDS.get(self.option.kind)


@dataclass(frozen=True)
class Mode:
    """One way to state the task."""

    name: str
    label: str
    needed: Sequence[str] = ()
    optional: Sequence[str] = ()
    note: str = ""

    def takes(self, name: str) -> bool:
        return name in self.needed or name in self.optional


@dataclass(frozen=True)
class Form:
    fields: Mapping[str, Field]
    modes: Mapping[str, Mode] = field(default_factory=dict)
    switch: str | None = None  # the option whose value is the mode's name
    has_grid: bool = False  # a table in it is shown with its roles to choose

    def modes_of(self, name: str) -> list[str]:
        """Empty for a field that every mode shows."""
        return [mode.name for mode in self.modes.values() if mode.takes(name)]

    def modes_sparing(self, name: str) -> list[str]:
        """Those that can do without a field that another needs, and have no note to say so."""
        if not any(name in mode.needed for mode in self.modes.values()):
            return []
        return [
            mode.name for mode in self.modes.values() if name in mode.optional and not mode.note
        ]

    def shown_in(self, mode: Mode | None) -> list[Field]:
        return [
            field
            for name, field in self.fields.items()
            if mode is None or mode.takes(name) or not self.modes_of(name)
        ]


def form_of(name: str, options: Sequence[Option], variants: range = range(0)) -> Form:
    own, common = _dress().get(name, {}), _dress()["common"]
    about_table = [option.name for option in options if option.name in common["about_table"]]
    folded = {*common["folded"], *about_table, *own.get("folded", ())}
    fields = {}
    for option in sorted(options, key=lambda option: option.name in own.get("last", ())):
        choices = {value: value for value in option.choices}
        words: dict[str, Any] = {"label": option.title, "choices": choices}
        if option.default:
            words["hint"] = f"По умолчанию {option.default}."
        if option.name == "variant" and variants:
            words["hint"] = f"От {variants[0]} до {variants[-1]}."
        for section in (common, own):
            words |= section.get("fields", {}).get(option.name, {})
        fields[option.name] = Field(
            option,
            is_folded=option.name in folded,
            is_about_table=option.name in about_table,
            **words,
        )
    modes = {mode["name"]: Mode(**mode) for mode in own.get("modes", ())}
    for mode in modes.values():
        if mode.takes("data"):
            modes[mode.name] = replace(mode, optional=[*mode.optional, *about_table])
    return Form(fields, modes, own.get("switch"), has_grid="columns" in fields)


def choice(name: str, label: str, choices: Mapping[str, str], hint: str = "") -> Field:
    """A field whose values are known only to the page."""

    def parse(value: object) -> object:
        if value not in choices:
            raise InputError("этого значения в списке уже нет. Выберите другое")
        return value

    option = Option(name, label, parse, kind="text")
    return Field(option, label, choices, is_folded=False, is_about_table=False, hint=hint)


def is_reference(name: str) -> bool:
    return bool(_dress().get(name, {}).get("is_reference"))


def subject(work: Work[Any, Any]) -> str:
    """What a work is about. One that forms.toml does not describe has its whole line of help."""
    return str(_dress().get(work.name, {}).get("subject", SUMMARIES[work.name]))


@cache
def _dress() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
