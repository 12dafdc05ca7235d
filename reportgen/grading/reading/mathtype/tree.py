"""An equation as its editor holds it: lines of characters and templates, whose slots are lines."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Character:
    text: str
    embellishments: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Line:
    items: "list[Node]"


@dataclass(frozen=True, slots=True)
class Pile:
    lines: "list[Node]"


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: "list[list[Node]]"


@dataclass(frozen=True, slots=True)
class Template:
    """The two versions of the format number their templates differently."""

    version: int
    selector: int
    variation: int
    slots: "list[Node]"
    signs: list[Character]  # those that the template itself draws: brackets, ∑


Node = Character | Line | Pile | Matrix | Template


def typed(node: Node) -> str:
    """The characters alone, without their structure."""
    match node:
        case Character():
            return node.text
        case Line(parts) | Pile(parts) | Template(slots=parts):
            return "".join(map(typed, parts))
    return "".join(typed(cell) for row in node.rows for cell in row)
