"""Word's fields. A field shows its result, never its instruction; EQ and SYMBOL draw their own."""

import re
from dataclasses import dataclass

from reportgen.grading.reading import eq_field, symbol_font
from reportgen.grading.reading.transcript import PICTURE

_SYMBOL = re.compile(
    r"""\s* SYMBOL \s+ (?: 0x (?P<hexadecimal>[0-9a-f]{1,4}) | (?P<decimal>[0-9]{1,5}) ) \b
    (?: .*? \\f \s* "? (?P<font>[^"\\]*) )?""",
    re.VERBOSE | re.IGNORECASE,
)
_LONGEST_INSTRUCTION = 2 * eq_field.LONGEST  # so that one cut short is never read as a formula
KEPT_EQ = "KEPTEQ"  # an EQ field under a name that LibreOffice passes on unread
_EQ = re.compile(rf"\s*(?:EQ|{KEPT_EQ})\b", re.IGNORECASE)


@dataclass
class _Field:
    instruction: str = ""
    in_result: bool = False
    has_result: bool = False


class Fields:
    """The fields that are open at a point of the text, outermost first."""

    def __init__(self) -> None:
        self._open: list[_Field] = []
        self._instructed: list[_Field] = []  # those of them whose instruction is being read

    @property
    def in_instruction(self) -> bool:
        return bool(self._instructed)

    def mark(self, kind: str) -> str:
        """Pass a field's beginning, separator or end, and give what is shown there."""
        if kind == "begin":
            self._open.append(_Field())
            self._instructed.append(self._open[-1])
        elif self._open:
            field = self._open[-1]
            if not field.in_result:
                field.in_result = True
                self._instructed.pop()
            if kind == "end":
                self._open.pop()
                return "" if field.has_result else self.shown(drawn(field.instruction))
        return ""

    def shown(self, text: str) -> str:
        """The text, unless it falls in an instruction, as an inner field's result may."""
        if self._open and self._open[-1].in_result and text.strip():
            self._open[-1].has_result = True
        if not self._instructed:
            return text
        self.instruct(text)
        return ""

    def instruct(self, text: str) -> None:
        if self._instructed and len(self._instructed[-1].instruction) < _LONGEST_INSTRUCTION:
            self._instructed[-1].instruction += text

    def end_paragraph(self) -> None:
        """An instruction that is never closed must not hide the rest of the document."""
        for field in self._instructed:
            field.in_result = field.has_result = True
        self._instructed.clear()


def drawn(instruction: str) -> str:
    """What a field without a result shows."""
    if symbol := _SYMBOL.match(instruction):
        code = int(symbol["decimal"]) if symbol["decimal"] else int(symbol["hexadecimal"], 16)
        return symbol_font.character((symbol["font"] or "").strip(), code)
    if name := _EQ.match(instruction):
        try:
            return eq_field.formula(instruction[name.end() :])
        except ValueError:
            return PICTURE
    return ""
