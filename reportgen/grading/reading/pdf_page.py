"""What is drawn on one page of a PDF and can be seen: pieces of text, rules and hats."""

import codecs
import ctypes
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from reportgen.grading.reading.pdf_runs import cut_at_gaps, find_glyphs, interleaved
from reportgen.grading.reading.pdf_shapes import drawn_sign
from reportgen.grading.reading.sheet import Box, Matrix, Piece, Sheet
from reportgen.grading.reading.transcript import PICTURE, TALLEST_FORMULA, Unreadable

_MOST_OBJECTS, _MOST_CHARACTERS = 100_000, 30_000  # on a page
_SMALLEST_SIZE = 3  # points
_THICKEST_RULE = 2.2
_RECTANGLE_SEGMENTS = 5
_LEAST_CONTRAST = 24  # of 255
_LONGEST_RENDERED_SIDE = 1200
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


def _unchecked(function: Any) -> Any:
    """Checking the arguments takes ctypes longer than the call itself. Pass it only pointers."""
    bare = type(function)(ctypes.cast(function, ctypes.c_void_p).value)
    bare.restype, bare.argtypes = ctypes.c_int, None
    return bare


_get_bounds = _unchecked(raw.FPDFPageObj_GetBounds)
_get_matrix = _unchecked(raw.FPDFPageObj_GetMatrix)
_get_colour = _unchecked(raw.FPDFPageObj_GetFillColor)
_get_font_size = _unchecked(raw.FPDFTextObj_GetFontSize)


class _Painted(NamedTuple):
    piece: Piece
    handle: Any
    brightness: float


def read_sheet(page: pdfium.PdfPage, with_glyphs: bool = False) -> Sheet:
    sheet = Sheet(*page.get_size())
    texts: list[_Painted] = []
    grounds: list[Box] = []  # pictures and filled shapes, which may hide text or show it
    with closing(page.get_textpage()) as characters:
        count = raw.FPDFPage_CountObjects(page)
        if count > _MOST_OBJECTS or characters.count_chars() > _MOST_CHARACTERS:
            raise Unreadable.too_dense()
        probe = _Probe(characters.raw)
        handles = (raw.FPDFPage_GetObject(page.raw, index) for index in range(count))
        for handle, kind, matrix in probe.walk(handles, upright(page)):
            box = probe.box(handle, matrix)
            if kind != raw.FPDF_PAGEOBJ_TEXT:
                _add_drawing(sheet, box, kind == raw.FPDF_PAGEOBJ_IMAGE)
                thickness = min(box.right - box.left, box.top - box.bottom)
                if thickness > 5 and probe.may_cover(handle):
                    grounds.append(box)
                if thickness > 8 and _is_outline(handle):
                    sheet.outlines.append(box)
                if sign := drawn_sign(handle, box, partial(probe.placement, handle, matrix)):
                    sheet.drawn_signs.append(sign)
            elif _is_on_sheet(box, sheet) and (painted := probe.text(handle, matrix, box)):
                texts.append(painted)
        if _needs_a_look(texts, grounds):
            texts = _seen(page, sheet, texts)
        mixed = interleaved([text.piece for text in texts])
        if objects := [(t.handle, t.piece) for t in texts if with_glyphs or t.piece in mixed]:
            find_glyphs(characters.raw, objects, upright(page))
        sheet.pieces += (text.piece for text in texts if text.piece not in mixed)
        sheet.pieces += (run for t in texts if t.piece in mixed for run in cut_at_gaps(t.piece))
    return sheet


class _Probe:
    """Asks PDFium about objects through buffers made once, as a page has thousands of them."""

    def __init__(self, characters: Any) -> None:
        self._characters = characters
        self._matrix = raw.FS_MATRIX()
        self._floats = [ctypes.c_float() for _ in range(4)]
        self._colour = [ctypes.c_uint() for _ in range(4)]
        self._to_matrix = ctypes.byref(self._matrix)
        self._to_floats = [ctypes.byref(value) for value in self._floats]
        self._to_colour = [ctypes.byref(value) for value in self._colour]
        self._buffer = (ctypes.c_ushort * (2 * _MOST_CHARACTERS + 1))()
        self._bytes = memoryview(self._buffer).cast("B")

    def walk(self, handles: Iterator[Any], outer: Matrix) -> Iterator[tuple[Any, int, Matrix]]:
        for handle in handles:
            if (kind := raw.FPDFPageObj_GetType(handle)) != raw.FPDF_PAGEOBJ_FORM:
                yield handle, kind, outer
                continue
            count = raw.FPDFFormObj_CountObjects(handle)
            inner = [raw.FPDFFormObj_GetObject(handle, index) for index in range(count)]
            yield from self.walk(iter(inner), self.placement(handle, outer))

    def box(self, handle: Any, matrix: Matrix) -> Box:
        left, bottom, right, top = self._floats
        _get_bounds(handle, *self._to_floats)
        a, b, c, d, e, f = matrix
        x0, y0, x1, y1 = left.value, bottom.value, right.value, top.value
        x0, y0 = a * x0 + c * y0 + e, b * x0 + d * y0 + f
        x1, y1 = a * x1 + c * y1 + e, b * x1 + d * y1 + f
        if x0 <= x1 and y0 <= y1:
            return Box(x0, y0, x1, y1)
        return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    def text(self, handle: Any, outer: Matrix, box: Box) -> _Painted | None:
        a, b, _, d, x, y = self.placement(handle, outer)
        _get_font_size(handle, self._to_floats[0])
        size = abs(self._floats[0].value * d)
        if size < _SMALLEST_SIZE or abs(b) > 0.2 * abs(a):
            return None
        red, green, blue, alpha = self._colour
        if not _get_colour(handle, *self._to_colour):
            red.value, green.value, blue.value, alpha.value = 0, 0, 0, 255
        if alpha.value < _LEAST_CONTRAST or raw.FPDFTextObj_GetTextRenderMode(handle) in _UNPAINTED:
            return None
        buffer = self._buffer
        length = raw.FPDFTextObj_GetText(handle, self._characters, buffer, ctypes.sizeof(buffer))
        text, _ = codecs.utf_16_le_decode(self._bytes[: max(length - 2, 0)], "ignore")
        if not text.strip():
            return None
        left = x if abs(box.left - x) < 0.2 * size else box.left
        piece = Piece(
            text.strip(), left, box.right, y, size, box.bottom, box.top, text[0].isspace()
        )
        return _Painted(piece, handle, 0.3 * red.value + 0.59 * green.value + 0.11 * blue.value)

    def may_cover(self, handle: Any) -> bool:
        """A chart's thin curve does not, nor does a black outline such as a root sign."""
        filling, stroked = ctypes.c_int(), ctypes.c_int()
        if not raw.FPDFPath_GetDrawMode(handle, filling, stroked):
            return True  # a picture or a shading
        if not filling.value:
            raw.FPDFPageObj_GetStrokeWidth(handle, self._to_floats[0])
            return self._floats[0].value > 2 * _THICKEST_RULE
        _get_colour(handle, *self._to_colour)
        return any(part.value for part in self._colour[:3]) or not _is_outline(handle)

    def placement(self, handle: Any, outer: Matrix) -> Matrix:
        _get_matrix(handle, self._to_matrix)
        m, (a, b, c, d, e, f) = self._matrix, outer
        return (
            m.a * a + m.b * c, m.a * b + m.b * d,
            m.c * a + m.d * c, m.c * b + m.d * d,
            m.e * a + m.f * c + e, m.e * b + m.f * d + f,
        )  # fmt: skip


def upright(page: pdfium.PdfPage) -> Matrix:
    """From the page's own space to the sheet as a viewer shows it."""
    left, bottom, right, top = page.get_bbox()
    matrices: dict[int, Matrix] = {
        90: (0, -1, 1, 0, -bottom, right),
        180: (-1, 0, 0, -1, right, top),
        270: (0, 1, -1, 0, top, -left),
    }
    return matrices.get(page.get_rotation(), (1, 0, 0, 1, -left, -bottom))


def _is_outline(handle: Any) -> bool:
    return bool(raw.FPDFPath_CountSegments(handle) > _RECTANGLE_SEGMENTS)


def _is_on_sheet(box: Box, sheet: Sheet) -> bool:
    return box.right > 0 and box.left < sheet.width and box.top > 0 and box.bottom < sheet.height


def _add_drawing(sheet: Sheet, box: Box, is_picture: bool) -> None:
    width, height = box.right - box.left, box.top - box.bottom
    if not _is_on_sheet(box, sheet):
        return
    if min(width, height) > 5:
        if is_picture:
            share = width * height / (sheet.width * sheet.height)
            sheet.largest_picture = max(sheet.largest_picture, share)
            if height < min(TALLEST_FORMULA, 1.2 * width):
                y = (box.bottom + box.top) / 2 - 3
                sheet.pieces.append(Piece(PICTURE, box.left, box.right, y, 12, y, y + 8))
    elif height <= _THICKEST_RULE and width > 3:
        sheet.horizontals.append(box)
    elif width <= _THICKEST_RULE and height > 6:
        sheet.verticals.append(box)
    if 2.5 < width < 14 and 1.2 < height < min(6, width):
        sheet.small_shapes.append(box)


def _needs_a_look(texts: list[_Painted], grounds: list[Box]) -> bool:
    """Dark text on bare paper is seen for certain, and rendering would double the time."""
    if any(text.brightness > 255 - _LEAST_CONTRAST for text in texts):
        return True
    return any(
        left <= piece.left + 2 and piece.right - 2 <= right and bottom <= piece.y + 2 <= top
        for left, bottom, right, top in grounds
        for piece, _, _ in texts
    )


def _seen(page: pdfium.PdfPage, sheet: Sheet, texts: list[_Painted]) -> list[_Painted]:
    """The text that changes the page's picture, and differs from what lies under it."""
    scale = min(1, _LONGEST_RENDERED_SIDE / max(sheet.width, sheet.height))

    def picture() -> Any:
        with closing(page.render(scale, grayscale=True, draw_annots=False)) as bitmap:
            return bitmap.to_numpy().reshape(bitmap.height, bitmap.width).astype("int16")

    whole = picture()
    for text in texts:
        raw.FPDFPageObj_SetIsActive(text.handle, False)
    bare = picture()

    def is_seen(piece: Piece, brightness: float) -> bool:
        top, bottom = (int((sheet.height - y) * scale) for y in (piece.top, piece.bottom))
        left, right = int(piece.left * scale), int(piece.right * scale)
        area = slice(max(top, 0), bottom + 1), slice(max(left, 0), right + 1)
        if not (ground := bare[area]).size or (whole[area] == ground).all():
            return False
        return bool(abs(int(ground.sum()) / ground.size - brightness) >= _LEAST_CONTRAST)

    return [text for text in texts if is_seen(text.piece, text.brightness)]
