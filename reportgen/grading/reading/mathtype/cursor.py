"""The types of MTEF's records, and the kinds of value that they are made of."""

from enum import IntEnum

_LONG = 255  # in place of a small integer: a 16-bit one follows
_BIAS = 128
_END_OF_DIMENSION = 0xF


class Record(IntEnum):
    END, LINE, CHAR, TMPL, PILE, MATRIX, EMBELL, RULER, FONT, SIZE = range(10)
    FULL, SUB, SUB2, SYM, SUBSYM = range(10, 15)
    COLOR, COLOR_DEF, FONT_DEF, EQN_PREFS, ENCODING_DEF = range(15, 20)
    FUTURE = 100  # and above: these state their length


class Cursor:
    def __init__(self, data: bytes) -> None:
        self._data, self._at = data, 0

    def take(self, count: int) -> bytes:
        start, self._at = self._at, self._at + count
        if self._at > len(self._data):
            raise ValueError("the equation is cut short")
        return self._data[start : self._at]

    def byte(self) -> int:
        return self.take(1)[0]

    def word(self, *, signed: bool = False) -> int:
        return int.from_bytes(self.take(2), "little", signed=signed)

    def unsigned(self) -> int:
        return self.word() if (small := self.byte()) == _LONG else small

    def signed(self) -> int:
        return self.word() - 2**15 if (small := self.byte()) == _LONG else small - _BIAS

    def name(self) -> str:
        return self.take(self._data.index(0, self._at) + 1 - self._at)[:-1].decode("latin-1")

    def nudge(self) -> int:
        """How far down an object was moved by hand, in 32nds of a point."""
        across, down = self.take(2)
        if across == down == _BIAS:
            self.word()
            return self.word(signed=True)
        return down - _BIAS

    def skip_dimensions(self) -> None:
        """A count, then that many numbers spelled in half-bytes."""
        left = self.byte()
        while left > 0:
            left -= divmod(self.byte(), 16).count(_END_OF_DIMENSION)
