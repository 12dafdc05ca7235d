"""Questions to PDFium about a page's objects, asked quickly, as a page has thousands of them."""

import codecs
import ctypes
import struct
from collections.abc import Iterator
from typing import Any, NamedTuple

from pypdfium2 import raw

from reportgen.grading.reading.sheet import Box, Matrix, Piece

UNMOVED: Matrix = (1, 0, 0, 1, 0, 0)  # most pages' matrix, which need not be applied
MOST_CHARACTERS = 30_000  # on a page
THICKEST_RULE = 2.2  # points
LEAST_CONTRAST = 24  # of 255
_SMALLEST_SIZE = 3  # points
_RECTANGLE_SEGMENTS = 5
_MATRIX = struct.Struct("6f")
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


def _unchecked(function: Any) -> Any:
    """The function without the check of its arguments and the release of the GIL.

    They take ctypes longer than the call itself. Pass it no floats.
    """
    prototype: Any = ctypes.PYFUNCTYPE(function.restype)
    bare = prototype(ctypes.cast(function, ctypes.c_void_p).value)
    bare.argtypes = None
    return bare


_get_object = _unchecked(raw.FPDFPage_GetObject)
_get_type = _unchecked(raw.FPDFPageObj_GetType)
_get_text = _unchecked(raw.FPDFTextObj_GetText)
_get_render_mode = _unchecked(raw.FPDFTextObj_GetTextRenderMode)
count_segments = _unchecked(raw.FPDFPath_CountSegments)
_get_segment = _unchecked(raw.FPDFPath_GetPathSegment)
_get_point = _unchecked(raw.FPDFPathSegment_GetPoint)
_get_bounds = _unchecked(raw.FPDFPageObj_GetBounds)
_get_matrix = _unchecked(raw.FPDFPageObj_GetMatrix)
_get_colour = _unchecked(raw.FPDFPageObj_GetFillColor)
_get_font_size = _unchecked(raw.FPDFTextObj_GetFontSize)


class Painted(NamedTuple):
    piece: Piece
    handle: Any
    brightness: float


class Probe:
    """Its buffers are made once for all of a page's objects."""

    def __init__(self, characters: Any) -> None:
        self._characters = characters
        self._matrix = (ctypes.c_float * 6)()  # laid out as FS_MATRIX
        self._floats = [ctypes.c_float() for _ in range(4)]
        self._colour = [ctypes.c_uint() for _ in range(4)]
        self._to_matrix = ctypes.byref(self._matrix)
        self._to_floats = [ctypes.byref(value) for value in self._floats]
        self._to_colour = [ctypes.byref(value) for value in self._colour]
        self._buffer = (ctypes.c_ushort * (2 * MOST_CHARACTERS + 1))()
        self._bytes = memoryview(self._buffer).cast("B")
        self._room = ctypes.c_ulong(len(self._bytes))

    def objects(self, page: Any, upright: Matrix) -> Iterator[tuple[Any, int, Matrix]]:
        """Each object with its kind and the matrix of its form. Forms are opened."""
        count = raw.FPDFPage_CountObjects(page)
        return self.walk((_get_object(page, index) for index in range(count)), upright)

    def walk(self, handles: Iterator[Any], outer: Matrix) -> Iterator[tuple[Any, int, Matrix]]:
        for handle in handles:
            if (kind := _get_type(handle)) != raw.FPDF_PAGEOBJ_FORM:
                yield handle, kind, outer
                continue
            count = raw.FPDFFormObj_CountObjects(handle)
            inner = [raw.FPDFFormObj_GetObject(handle, index) for index in range(count)]
            yield from self.walk(iter(inner), self.placement(handle, outer))

    def box(self, handle: Any, matrix: Matrix) -> Box:
        left, bottom, right, top = self._floats
        _get_bounds(handle, *self._to_floats)
        x0, y0, x1, y1 = left.value, bottom.value, right.value, top.value
        if matrix is UNMOVED and x0 <= x1 and y0 <= y1:
            return Box(x0, y0, x1, y1)
        a, b, c, d, e, f = matrix
        x0, y0 = a * x0 + c * y0 + e, b * x0 + d * y0 + f
        x1, y1 = a * x1 + c * y1 + e, b * x1 + d * y1 + f
        return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    def text(self, handle: Any, outer: Matrix, box: Box) -> Painted | None:
        a, b, _, d, x, y = self.placement(handle, outer)
        _get_font_size(handle, self._to_floats[0])
        size = abs(self._floats[0].value * d)
        if size < _SMALLEST_SIZE or abs(b) > 0.2 * abs(a):
            return None
        red, green, blue, alpha = self._colour
        if not _get_colour(handle, *self._to_colour):
            red.value, green.value, blue.value, alpha.value = 0, 0, 0, 255
        if alpha.value < LEAST_CONTRAST or _get_render_mode(handle) in _UNPAINTED:
            return None
        length = _get_text(handle, self._characters, self._buffer, self._room)
        text, _ = codecs.utf_16_le_decode(self._bytes[: length and length - 2], "ignore")
        if not (words := text.strip()):
            return None
        left = x if abs(box.left - x) < 0.2 * size else box.left
        piece = Piece(words, left, box.right, y, size, box.bottom, box.top, text[0].isspace())
        return Painted(piece, handle, 0.3 * red.value + 0.59 * green.value + 0.11 * blue.value)

    def may_cover(self, handle: Any) -> bool:
        """A chart's thin curve does not, nor does a black outline such as a root sign."""
        filling, stroked = ctypes.c_int(), ctypes.c_int()
        if not raw.FPDFPath_GetDrawMode(handle, filling, stroked):
            return True  # a picture or a shading
        if not filling.value:
            raw.FPDFPageObj_GetStrokeWidth(handle, self._to_floats[0])
            return self._floats[0].value > 2 * THICKEST_RULE
        _get_colour(handle, *self._to_colour)
        return any(part.value for part in self._colour[:3]) or not _is_outline(handle)

    def points(self, path: Any, outer: Matrix, count: int) -> list[tuple[float, float]]:
        """A path's first points on the sheet."""
        a, b, c, d, e, f = self.placement(path, outer)
        (x, y), found = self._floats[:2], []
        for index in range(count):
            _get_point(_get_segment(path, index), self._to_floats[0], self._to_floats[1])
            found.append((a * x.value + c * y.value + e, b * x.value + d * y.value + f))
        return found

    def is_filled(self, path: Any) -> bool:
        filling, stroked = ctypes.c_int(), ctypes.c_int()
        return bool(raw.FPDFPath_GetDrawMode(path, filling, stroked) and filling.value)

    def placement(self, handle: Any, outer: Matrix) -> Matrix:
        _get_matrix(handle, self._to_matrix)
        p, q, r, s, x, y = own = _MATRIX.unpack(self._matrix)
        if outer is UNMOVED:
            return own
        a, b, c, d, e, f = outer
        return (
            p * a + q * c, p * b + q * d,
            r * a + s * c, r * b + s * d,
            x * a + y * c + e, x * b + y * d + f,
        )  # fmt: skip


def _is_outline(handle: Any) -> bool:
    return bool(count_segments(handle) > _RECTANGLE_SEGMENTS)
