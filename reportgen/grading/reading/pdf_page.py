"""What is drawn on one page of a PDF and can be seen: pieces of text, rules and hats."""

from contextlib import closing
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

from reportgen.grading.reading.pdf_probe import (
    LEAST_CONTRAST,
    MOST_CHARACTERS,
    UNMOVED,
    Painted,
    Probe,
)
from reportgen.grading.reading.pdf_runs import cut_at_gaps, find_glyphs, gapped
from reportgen.grading.reading.pdf_shapes import add_path, add_rule
from reportgen.grading.reading.sheet import Box, Matrix, Piece, Sheet
from reportgen.grading.reading.transcript import PICTURE, TALLEST_FORMULA, Unreadable

_MOST_OBJECTS = 100_000  # on a page
_LONGEST_RENDERED_SIDE = 1200


def read_sheet(page: pdfium.PdfPage, with_glyphs: bool = False) -> Sheet:
    sheet = Sheet(*page.get_size())
    texts: list[Painted] = []
    grounds: list[Box] = []  # pictures and filled shapes, which may hide text or show it
    with closing(page.get_textpage()) as characters:
        count = raw.FPDFPage_CountObjects(page)
        if count > _MOST_OBJECTS or characters.count_chars() > MOST_CHARACTERS:
            raise Unreadable.too_dense()
        probe = Probe(characters.raw)
        for handle, kind, matrix in probe.objects(page.raw, upright(page)):
            box = probe.box(handle, matrix)
            if kind != raw.FPDF_PAGEOBJ_TEXT:
                if _is_on_sheet(box, sheet):
                    _add_drawing(sheet, box, kind == raw.FPDF_PAGEOBJ_IMAGE)
                    if kind == raw.FPDF_PAGEOBJ_PATH:
                        add_path(sheet, probe, handle, matrix, box)
                thickness = min(box.right - box.left, box.top - box.bottom)
                if thickness > 5 and probe.may_cover(handle):
                    grounds.append(box)
            elif _is_on_sheet(box, sheet) and (painted := probe.text(handle, matrix, box)):
                texts.append(painted)
        if _needs_a_look(texts, grounds):
            texts = _seen(page, sheet, texts)
        mixed = gapped([text.piece for text in texts], sheet.verticals)
        if objects := [(t.handle, t.piece) for t in texts if with_glyphs or t.piece in mixed]:
            find_glyphs(characters.raw, objects, upright(page))
        sheet.pieces += (text.piece for text in texts if text.piece not in mixed)
        sheet.pieces += (run for t in texts if t.piece in mixed for run in cut_at_gaps(t.piece))
    return sheet


def upright(page: pdfium.PdfPage) -> Matrix:
    """From the page's own space to the sheet as a viewer shows it."""
    left, bottom, right, top = page.get_bbox()
    matrices: dict[int, Matrix] = {
        90: (0, -1, 1, 0, -bottom, right),
        180: (-1, 0, 0, -1, right, top),
        270: (0, 1, -1, 0, top, -left),
    }
    unturned = (1, 0, 0, 1, -left, -bottom) if left or bottom else UNMOVED
    return matrices.get(page.get_rotation(), unturned)


def _is_on_sheet(box: Box, sheet: Sheet) -> bool:
    return box.right > 0 and box.left < sheet.width and box.top > 0 and box.bottom < sheet.height


def _add_drawing(sheet: Sheet, box: Box, is_picture: bool) -> None:
    width, height = box.right - box.left, box.top - box.bottom
    if min(width, height) > 5:
        if is_picture:
            share = width * height / (sheet.width * sheet.height)
            sheet.largest_picture = max(sheet.largest_picture, share)
            if height < min(TALLEST_FORMULA, 1.2 * width):
                y = (box.bottom + box.top) / 2 - 3
                sheet.pieces.append(Piece(PICTURE, box.left, box.right, y, 12, y, y + 8))
    else:
        add_rule(sheet, box)
    if 2.5 < width < 14 and 1.2 < height < min(6, width):
        sheet.small_shapes.append(box)


def _needs_a_look(texts: list[Painted], grounds: list[Box]) -> bool:
    """Dark text on bare paper is seen for certain, and rendering would double the time."""
    if any(text.brightness > 255 - LEAST_CONTRAST for text in texts):
        return True
    return any(
        left <= piece.left + 2 and piece.right - 2 <= right and bottom <= piece.y + 2 <= top
        for left, bottom, right, top in grounds
        for piece, _, _ in texts
    )


def _seen(page: pdfium.PdfPage, sheet: Sheet, texts: list[Painted]) -> list[Painted]:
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
        return bool(abs(int(ground.sum()) / ground.size - brightness) >= LEAST_CONTRAST)

    return [text for text in texts if is_seen(text.piece, text.brightness)]
