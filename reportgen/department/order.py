"""A booklet as it is asked for: of which variants, and in what dress."""

from dataclasses import dataclass
from typing import Any

from reportgen.department.selection import Selection
from reportgen.report import compose
from reportgen.typeset.document import Document
from reportgen.typeset.profile import Profile, TitlePage


@dataclass(frozen=True)
class Order:
    selection: Selection
    duplex: bool
    title: TitlePage
    profile: Profile

    def composed(self, *templates: str, **extras: Any) -> Document:
        """By the first of the templates that exists. Each extends the work's own report."""
        first = self.selection.solved(variant=self.selection.variants[0])
        extras |= {"selection": self.selection, "duplex": self.duplex}
        return compose(first, self.title, self.profile, templates, **extras)
