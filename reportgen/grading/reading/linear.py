"""The parts of a formula in the transcript's notation, whichever editor it was typed in."""

import re
from collections.abc import Iterable

from reportgen.grading.reading.transcript import HAT

BAR = "\u0304"
HATS = (HAT, "^", "ˆ", "~", "∧", "\u0303", "\u030c", "\u0311")
# Word's page marks are control characters, and are not a part of what they stand in.
_FIRST_SEEN = re.compile(r"[^\x00-\x20]")
_LONE_SCRIPT = re.compile(r"[_^]\{([^{}]*)\}")


def fraction(numerator: str, denominator: str) -> str:
    return f"{{{numerator.strip()}}}/{{{denominator.strip()}}}"


def scripts(lower: str = "", upper: str = "") -> str:
    shifted = (("_", _unwrapped(lower)), ("^", _unwrapped(upper)))
    return "".join(f"{sign}{{{text}}}" for sign, text in shifted if text)


def _unwrapped(script: str) -> str:
    """A script that holds only another one is merely set smaller."""
    inner = _LONE_SCRIPT.fullmatch(script := script.strip())
    return inner[1] if inner else script


def loose_scripts(lower: str, upper: str) -> str:
    """Scripts on an empty base: those before a letter, and those whose base is in doubt."""
    text = scripts(lower, upper)
    return text and "{}" + text


def root(radicand: str, degree: str = "") -> str:
    radicand, degree = radicand.strip(), degree.strip()
    return f"√{{{radicand}}}" if degree in ("", "2") else f"{{{radicand}}}^{{1/{{{degree}}}}}"


def operator(sign: str, lower: str, upper: str, operand: str) -> str:
    return f"{sign}{scripts(lower, upper)} {operand}"


def fenced(opening: str, inside: str, closing: str) -> str:
    """A lone brace only gathers the lines of a system, and would open a group that never ends."""
    return inside if opening + closing in ("{", "}") else opening + inside + closing


def accented(text: str, accent: str = HAT) -> str:
    return _FIRST_SEEN.sub(lambda first: first[0] + accent, text.strip(), count=1)


def pile(lines: Iterable[str]) -> str:
    return "\n".join(line for line in lines if line.strip())


def matrix(rows: Iterable[Iterable[str]]) -> str:
    return pile("\t".join(cell for cell in row if cell.strip()) for row in rows)
