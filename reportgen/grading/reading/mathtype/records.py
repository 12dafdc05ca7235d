"""MTEF's stream of records, parsed into a tree.

After Design Science's descriptions of MTEF 3 (Equation 3.0) and MTEF 5 (MathType 4 and later).
Version 3 keeps a record's options in the upper half of its first byte; version 5, in a second.
Version 2 is version 3 with characters of one byte.
"""

from reportgen.grading.reading.mathtype import characters
from reportgen.grading.reading.mathtype.cursor import Cursor, Record
from reportgen.grading.reading.mathtype.settings import Settings
from reportgen.grading.reading.mathtype.tree import Character, Line, Matrix, Node, Pile, Template

_DEEPEST = 60  # lists in one another; a fraction takes two
_FARTHEST_NUDGE = 3 * 32  # a digit that was moved more than three points may be meant as a power


_NUDGED = 0x08
_LINE_NULL, _HAS_RULER, _LINE_SPACING = 0x01, 0x02, 0x04
_EMBELLISHED = {2: 0x02, 3: 0x02, 5: 0x01}
_POSITION_8, _POSITION_16, _NO_CODE = 0x04, 0x10, 0x20
_LONG_VARIATION = 0x80


def parse(mtef: bytes) -> Node:
    return _Parser(Cursor(mtef)).equation()


class _Parser:
    def __init__(self, data: Cursor) -> None:
        self._data = data
        self._version = data.take(5)[0]  # then the platform, the product and its two numbers
        self._settings = Settings(data, self._version)

    def equation(self) -> Node:
        if self._version not in _EMBELLISHED:
            raise ValueError(f"MTEF {self._version}")
        if self._version == 5:
            self._data.name()  # of the application
            self._data.byte()  # inline or displayed
        match self._objects(0):  # stray bytes may follow
            case [Line() | Pile() as whole]:
                return whole
        raise ValueError("the records are out of step")

    def _tag(self) -> tuple[int, int]:
        """A record's type and its options."""
        tag = self._data.byte()
        if self._version < 5:
            return tag & 0x0F, tag >> 4
        return tag, self._data.byte() if Record.LINE <= tag <= Record.EMBELL else 0

    def _objects(self, depth: int) -> list[Node]:
        if depth > _DEEPEST:
            raise ValueError("too deep an equation")
        objects: list[Node] = []
        while True:
            record, options = self._tag()
            if record == Record.END:
                return objects
            if record > Record.MATRIX:
                self._settings.read(record)
                continue
            nudge = self._data.nudge() if options & _NUDGED else 0
            match record:
                case Record.CHAR:
                    objects.append(self._character(options, nudge))
                case Record.LINE:
                    objects.append(self._line(options, depth + 1))
                case Record.TMPL:
                    objects.append(self._template(depth + 1))
                case Record.PILE:
                    self._data.take(2)  # alignments
                    self._skip_ruler(options)
                    objects.append(Pile(self._objects(depth + 1)))
                case Record.MATRIX:
                    objects.append(self._matrix(depth + 1))

    def _line(self, options: int, depth: int) -> Line:
        if options & _LINE_SPACING:
            self._data.word()
        self._skip_ruler(options)
        return Line([] if options & _LINE_NULL else self._objects(depth))

    def _character(self, options: int, nudge: int) -> Character:
        text = self._glyph(options)
        if text.strip() and self._settings.in_white:
            raise ValueError("white characters")
        if text.isdigit() and abs(nudge) > _FARTHEST_NUDGE:
            raise ValueError("a digit off its line")
        embellished = options & _EMBELLISHED[self._version]
        return Character(text, self._embellishments() if embellished else ())

    def _glyph(self, options: int) -> str:
        typeface = self._data.signed()
        font = self._settings.fonts.get(typeface, "")
        if self._version == 2:
            return characters.of_version_2(typeface, font, self._data.byte())
        if self._version == 3:
            return characters.text(typeface, font, self._data.word(), None)
        code, position = None if options & _NO_CODE else self._data.word(), None
        if options & (_POSITION_8 | _POSITION_16):
            position = self._data.byte() if options & _POSITION_8 else self._data.word()
        return characters.text(typeface, font, code, position)

    def _embellishments(self) -> tuple[int, ...]:
        kinds = []
        while (tag := self._tag())[0] != Record.END:
            record, options = tag
            if record != Record.EMBELL:
                self._settings.read(record)
                continue
            if options & _NUDGED:
                self._data.nudge()
            # Equation 3.0 writes two bytes where its description has one.
            kinds.append(self._data.word() if self._version == 3 else self._data.byte())
        return tuple(kinds)

    def _template(self, depth: int) -> Template:
        selector, variation = self._data.take(2)
        if self._version == 5 and variation & _LONG_VARIATION:
            variation = variation - _LONG_VARIATION | self._data.byte() << 8
        self._data.byte()  # alignment
        parts = self._objects(depth)
        slots: list[Node] = [part for part in parts if not isinstance(part, Character)]
        signs = [part for part in parts if isinstance(part, Character)]
        if parts != [*slots, *signs] or any(isinstance(slot, Template) for slot in slots):
            raise ValueError("the records are out of step")
        return Template(max(self._version, 3), selector, variation, slots, signs)

    def _matrix(self, depth: int) -> Matrix:
        rows, columns = self._data.take(5)[3:]  # after three alignments
        self._data.take(rows // 4 + 1 + columns // 4 + 1)  # two bits for each rule, outer ones too
        cells = self._objects(depth)
        if len(cells) != rows * columns:
            raise ValueError("a matrix lacks cells")
        return Matrix([cells[row * columns : (row + 1) * columns] for row in range(rows)])

    def _skip_ruler(self, options: int) -> None:
        if options & _HAS_RULER:
            stops = self._data.byte()  # MathType leaves out the type that the description gives
            self._data.take(3 * (self._data.byte() if stops == Record.RULER else stops))
