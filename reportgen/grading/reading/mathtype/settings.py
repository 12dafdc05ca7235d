"""The records of MTEF that draw nothing: sizes, fonts and colours."""

from reportgen.grading.reading.mathtype.cursor import Cursor, Record

_NEARLY_WHITE = 900  # of 1000, in each of red, green and blue
_CMYK, _NAMED_COLOUR = 0x01, 0x04
_SIZE_WITH_LONG_DELTA = 100


class Settings:
    def __init__(self, data: Cursor, version: int) -> None:
        self._data, self._version = data, version
        self._font_names: list[str] = []
        self.fonts: dict[int, str] = {}  # by typeface
        self._white_colours = [False]
        self.in_white = False

    def read(self, record: int) -> None:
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
            case Record.FONT if self._version < 5:
                typeface, _ = data.take(2)
                self.fonts[128 - typeface] = data.name()
            case Record.FONT:
                explicit = sum(typeface < 0 for typeface in self.fonts)
                self.fonts[-explicit - 1] = self._font_name(data.unsigned())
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
                self.in_white = any(self._white_colours[index : index + 1])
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
                self.fonts[typeface] = self._font_name(font)
                self._data.byte()  # bold or italic

    def _colour(self) -> None:
        options = self._data.byte()
        values = [self._data.word() for _ in range(4 if options & _CMYK else 3)]
        if options & _NAMED_COLOUR:
            self._data.name()
        lightest = 1000 - max(values) if options & _CMYK else min(values)
        self._white_colours.append(lightest > _NEARLY_WHITE)
