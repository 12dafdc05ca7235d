"""MTEF's stream of records, parsed into a tree.

After Design Science's descriptions of MTEF 3 (Equation 3.0) and MTEF 5 (MathType 4 and later).
Version 3 keeps a record's options in the upper half of its first byte; version 5, in a second.
"""

from enum import IntEnum

from reportgen.grading.reading.mathtype import characters
from reportgen.grading.reading.mathtype.cursor import Cursor
from reportgen.grading.reading.mathtype.tree import Character, Line, Matrix, Node, Pile, Template

_DEEPEST = 60  # lists in one another; a fraction takes two
_FARTHEST_NUDGE = 3 * 32  # a digit that was moved more than three points may be meant as a power
_NEARLY_WHITE = 900  # of 1000, in each of red, green and blue


class Record(IntEnum):
    END, LINE, CHAR, TMPL, PILE, MATRIX, EMBELL, RULER, FONT, SIZE = range(10)
    FULL, SUB, SUB2, SYM, SUBSYM = range(10, 15)
    COLOR, COLOR_DEF, FONT_DEF, EQN_PREFS, ENCODING_DEF = range(15, 20)
    FUTURE = 100  # and above: these state their length


_NUDGED = 0x08
_LINE_NULL, _HAS_RULER, _LINE_SPACING = 0x01, 0x02, 0x04
_EMBELLISHED = {3: 0x02, 5: 0x01}
_POSITION_8, _POSITION_16, _NO_CODE = 0x04, 0x10, 0x20
_LONG_VARIATION = 0x80
_CMYK, _NAMED_COLOUR = 0x01, 0x04
_SIZE_WITH_LONG_DELTA = 100


def parse(mtef: bytes) -> Node:
    return _Parser(Cursor(mtef)).equation()


class _Parser:
    def __init__(self, data: Cursor) -> None:
        self._data = data
        self._version = data.take(5)[0]  # then the platform, the product and its two numbers
        self._font_names: list[str] = []
        self._fonts: dict[int, str] = {}  # by typeface
        self._white_colours = [False]
        self._in_white = False

    def equation(self) -> Node:
        if self._version not in _EMBELLISHED:
            raise ValueError(f"MTEF {self._version}")
        if self._version == 5:
            self._data.name()  # of the application
            self._data.byte()  # inline or displayed
        lines = self._objects(0)
        if not lines or any(self._data.rest()):
            raise ValueError("the records end too early")
        return Pile(lines)

    def _tag(self) -> tuple[int, int]:
        """A record's type and its options."""
        tag = self._data.byte()
        if self._version == 3:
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
                self._setting(record)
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
        typeface = self._data.signed()
        code = position = None
        if self._version == 3 or not options & _NO_CODE:
            code = self._data.word()
        if self._version == 5 and options & (_POSITION_8 | _POSITION_16):
            position = self._data.byte() if options & _POSITION_8 else self._data.word()
        text = characters.text(typeface, self._fonts.get(typeface, ""), code, position)
        if text.strip() and self._in_white:
            raise ValueError("white characters")
        if text.isdigit() and abs(nudge) > _FARTHEST_NUDGE:
            raise ValueError("a digit off its line")
        embellished = options & _EMBELLISHED[self._version]
        return Character(text, self._embellishments() if embellished else ())

    def _embellishments(self) -> tuple[int, ...]:
        kinds = []
        while (tag := self._tag())[0] != Record.END:
            record, options = tag
            if record != Record.EMBELL:
                self._setting(record)
                continue
            if options & _NUDGED:
                self._data.nudge()
            kinds.append(self._data.byte())
        return tuple(kinds)

    def _template(self, depth: int) -> Template:
        selector, variation = self._data.take(2)
        if self._version == 5 and variation & _LONG_VARIATION:
            variation = variation - _LONG_VARIATION | self._data.byte() << 8
        self._data.byte()  # alignment
        parts = self._objects(depth)
        slots: list[Node] = [part for part in parts if not isinstance(part, Character)]
        signs = [part for part in parts if isinstance(part, Character)]
        return Template(self._version, selector, variation, slots, signs)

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

    def _setting(self, record: int) -> None:
        """Read a record that draws nothing: a size, a font, a colour."""
        data = self._data
        match record:
            case _ if Record.FULL <= record <= Record.SUBSYM:
                pass
            case Record.SIZE:
                kind = data.byte()
                data.take(
                    1 if kind < _SIZE_WITH_LONG_DELTA else 2 + (kind == _SIZE_WITH_LONG_DELTA)
                )
            case Record.RULER:
                data.take(3 * data.byte())
            case Record.FONT if self._version == 3:
                typeface, _ = data.take(2)
                self._fonts[128 - typeface] = data.name()
            case Record.FONT:
                explicit = sum(typeface < 0 for typeface in self._fonts)
                self._fonts[-explicit - 1] = self._font_name(data.unsigned())
                data.byte()  # bold or italic
            case Record.FONT_DEF:
                data.unsigned()  # its encoding
                self._font_names.append(data.name())
            case Record.ENCODING_DEF:
                data.name()
            case Record.EQN_PREFS:
                self._preferences()
            case Record.COLOR if self._version == 5:
                index = data.unsigned()
                self._in_white = any(self._white_colours[index : index + 1])
            case Record.COLOR_DEF:
                self._colour()
            case _ if record >= Record.FUTURE:
                data.take(data.unsigned())
            case _:
                raise ValueError(f"record {record}")

    def _font_name(self, number: int) -> str:
        return "".join(self._font_names[number - 1 : number])

    def _preferences(self) -> None:
        self._data.byte()  # options
        self._data.skip_dimensions()  # sizes
        self._data.skip_dimensions()  # spaces
        for typeface in range(1, self._data.byte() + 1):
            if font := self._data.unsigned():
                self._fonts[typeface] = self._font_name(font)
                self._data.byte()  # bold or italic

    def _colour(self) -> None:
        options = self._data.byte()
        values = [self._data.word() for _ in range(4 if options & _CMYK else 3)]
        if options & _NAMED_COLOUR:
            self._data.name()
        lightest = 1000 - max(values) if options & _CMYK else min(values)
        self._white_colours.append(lightest > _NEARLY_WHITE)
