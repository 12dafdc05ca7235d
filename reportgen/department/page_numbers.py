"""Numbers for pages that were printed before their place in the book was known."""

from collections.abc import Mapping

from pikepdf import Dictionary, Name, Page, Pdf

from reportgen.typeset import fonts
from reportgen.typeset.fonts import Face
from reportgen.typeset.profile import POINTS_PER_MM, Margins

_SIZE = 12  # points; report.css agrees
_BASELINE_BELOW_MIDDLE = 0.3375  # ems: half of the face's ascent less its descent
_DIGITS = "0123456789"
_NONSYMBOLIC_SERIF = 34


class PageNumbers:
    def __init__(self, book: Pdf, margins: Margins, mirrored: bool) -> None:
        self._book = book
        self._margins = margins
        self._mirrored = mirrored
        self._font = _digits_font(book)

    def stamp(self, pages: Mapping[int, Page]) -> None:
        """Each page with its number, where a single report has it."""
        save_state = self._book.make_stream(b"q\n")
        shift = (self._margins.left - self._margins.right) / 2 * POINTS_PER_MM
        y = self._margins.bottom / 2 * POINTS_PER_MM - _BASELINE_BELOW_MIDDLE * _SIZE
        for number, page in pages.items():
            is_left_hand = self._mirrored and number % 2 == 0
            middle = float(page.mediabox[2]) / 2 + (-shift if is_left_hand else shift)
            x = middle - fonts.text_width(str(number)) * _SIZE / 2
            page.add_resource(self._font, Name.Font, Name.PageNumber)
            page.contents_add(save_state, prepend=True)
            text = f"\nQ BT /PageNumber {_SIZE} Tf {x:.2f} {y:.2f} Td ({number}) Tj ET"
            page.contents_add(self._book.make_stream(text.encode()))


def _digits_font(book: Pdf) -> Dictionary:
    name = Name(f"/DIGITS+{fonts.FAMILY.replace(' ', '-')}")
    program = fonts.subset(Face.REGULAR, _DIGITS, flavor=None)
    glyphs = [fonts.glyph(Face.REGULAR, digit) for digit in _DIGITS]
    top, bottom = max(glyph.top for glyph in glyphs), min(glyph.bottom for glyph in glyphs)
    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        FontName=name,
        Flags=_NONSYMBOLIC_SERIF,
        FontBBox=[round(1000 * side) for side in (0, bottom, glyphs[0].advance, top)],
        ItalicAngle=0,
        Ascent=round(1000 * top),
        Descent=round(1000 * bottom),
        CapHeight=round(1000 * top),
        StemV=80,
        FontFile2=book.make_stream(program, Length1=len(program)),
    )
    return book.make_indirect(
        Dictionary(
            Type=Name.Font,
            Subtype=Name.TrueType,
            BaseFont=name,
            Encoding=Name.WinAnsiEncoding,
            FirstChar=ord(_DIGITS[0]),
            LastChar=ord(_DIGITS[-1]),
            Widths=[round(1000 * glyph.advance) for glyph in glyphs],
            FontDescriptor=book.make_indirect(descriptor),
        )
    )
