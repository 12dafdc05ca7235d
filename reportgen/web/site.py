"""What a server offers to one visitor, and the workers that it has for that."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from reportgen import works
from reportgen.resources import TEMPLATES
from reportgen.sets import Sets, set_of
from reportgen.typeset.profile import Profile
from reportgen.web import forms
from reportgen.web.forms import Form
from reportgen.web.lanes import Lane
from reportgen.works.base import Work
from reportgen.works.title_options import TITLE_OPTIONS
from reportgen.works.variant_set import VariantSet


@dataclass(frozen=True)
class Offer:
    """A work, and which of its task, report and booklet the page may give."""

    work: Work[Any, Any]
    subject: str
    form: Form
    is_reference: bool
    has_given: bool
    has_report: bool
    has_booklet: bool

    @property
    def has_table(self) -> bool:
        """Whether its form takes a table that the page can show."""
        return "columns" in self.form.fields


@dataclass(frozen=True)
class Site:
    profile: Profile
    shows_solutions: bool
    reports: Lane
    previews: Lane  # of its own, so that a task's data never wait behind a class's PDFs
    volumes: Lane  # for the booklets and the tables
    sets: Sets = field(default_factory=dict)  # the department's own, that students are given
    has_password: bool = False
    is_staff: bool = False  # has signed in
    shows_department: bool = False

    @cached_property
    def offers(self) -> dict[str, Offer]:
        offers = (self._offer(works.find(name)) for name in works.SUMMARIES)
        return {
            offer.work.name: offer
            for offer in offers
            if offer.has_given or offer.has_report or offer.has_booklet
        }

    @property
    def template_folders(self) -> list[Path]:
        return [*filter(None, [self.profile.templates]), TEMPLATES]

    def with_set(self, work: str, options: Mapping[str, object]) -> dict[str, object]:
        """A form's options, and the set that its variant belongs to."""
        has_set = work in self.sets and "data" not in options
        return {**options, **({"set": self.sets[work]} if has_set else {})}

    def all_sets(self) -> list[VariantSet]:
        """Of every work that has variants, built-in or not."""
        return [set_of(work.name, self.sets) for work in works.with_variants()]

    def find_template(self, name: str) -> Path | None:
        paths = (folder / name for folder in self.template_folders)
        return next(filter(Path.is_file, paths), None)

    def close(self) -> None:
        for lane in (self.reports, self.previews, self.volumes):
            lane.close()

    def _offer(self, work: Work[Any, Any]) -> Offer:
        is_reference = forms.is_reference(work.name)
        is_signed = self.shows_solutions and not is_reference
        own = self.sets.get(work.name)
        options = [
            *(work.options_in(own) if own else work.options),
            *(TITLE_OPTIONS if is_signed else ()),
        ]
        form = forms.form_of(work.name, options, own.numbers if own else work.variants)
        has_report = self.shows_solutions or is_reference
        has_given = bool(self.find_template(f"web/given/{work.name}.html"))
        return Offer(
            work,
            forms.subject(work),
            form if has_report else _for_variants_only(form),
            is_reference=is_reference,
            has_given=has_given and (has_report or bool(work.variants)),
            has_report=has_report,
            has_booklet=bool(work.variants and self.find_template(f"{work.name}/tasks.html")),
        )


def _for_variants_only(form: Form) -> Form:
    """Where nothing is solved, a student needs only to find their own variant."""
    fields = {name: form.fields[name] for name in ("record_book", "variant") if name in form.fields}
    modes = {name: mode for name, mode in form.modes.items() if fields.keys() >= {*mode.needed}}
    return replace(form, fields=fields, modes=modes)
