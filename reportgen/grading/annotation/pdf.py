"""A copy of a PDF with each mistake highlighted and commented."""

import io
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence

import pikepdf
from pikepdf import Array, Dictionary, Name, Pdf

from reportgen.grading.annotation.flag import AUTHOR, Flag
from reportgen.grading.annotation.pdf_places import Places, words_at_fault
from reportgen.grading.reading.pdf import PrintedPage, printed_pages, read_pdf
from reportgen.grading.reading.sheet import Box
from reportgen.grading.reading.transcript import Unreadable
from reportgen.grading.text import joined

# Light enough for black text to be read through them, in grey print too.
_COLOURS = {
    "mistake": (1, 0.55, 0.55),
    "consequence": (1, 0.9, 0.4),
    "doubt": (0.6, 0.8, 1),
    "summary": (0.7, 0.9, 0.7),
}
_PRINTED = 4  # an annotation's flag
_NOTE_SIDE, _NOTE_STEP, _NOTE_MARGIN = 18, 22, 14  # points


def annotate_pdf(content: bytes, flags: Sequence[Flag], summary: str) -> bytes:
    """The file with a highlight for each flag, and the summary as a note on its first page.

    A flag whose place is not certain becomes a note in its page's margin. Raises Unreadable.
    """
    text, starts = joined(read_pdf(content))
    ends = [*starts[1:], len(text)]
    spans = [words_at_fault(text, flag.start, flag.end) for flag in flags]
    indices = [max(bisect_right(starts, start) - 1, 0) for start, _ in spans]
    pages = printed_pages(content, {0, *indices})
    places = {n: Places(text[starts[n] : ends[n]], page.glyphs) for n, page in pages.items()}
    try:
        with pikepdf.open(io.BytesIO(content)) as pdf:
            if len(pdf.pages) != len(starts):  # the two libraries have mended it differently
                raise Unreadable.damaged()
            pen = _Pen(pdf, pages)
            if summary.strip():
                pen.note(0, summary, "summary")
            for flag, (start, end), n in zip(flags, spans, indices, strict=True):
                if boxes := places[n].boxes(start - starts[n], min(end, ends[n]) - starts[n]):
                    pen.highlight(n, boxes, flag.comment, flag.kind)
                else:
                    pen.note(n, flag.comment, flag.kind)
            pdf.save(
                copy := io.BytesIO(),
                min_version="1.4",  # the first with blending
                deterministic_id=True,
                fix_metadata_version=False,
            )
    except pikepdf.PdfError as error:
        raise Unreadable.damaged() from error
    return copy.getvalue()


class _Pen:
    """Adds annotations. It takes boxes on the sheet as a viewer shows it."""

    def __init__(self, pdf: Pdf, pages: dict[int, PrintedPage]) -> None:
        self._pdf, self._pages = pdf, pages
        self._notes = Counter[int]()

    def highlight(self, index: int, boxes: Sequence[Box], comment: str, kind: str) -> None:
        annotation = self._add(index, boxes, comment, kind, "f")
        annotation.Subtype = Name.Highlight
        annotation.QuadPoints = Array(n for box in boxes for n in self._corners(index, box))

    def note(self, index: int, comment: str, kind: str) -> None:
        """Notes go down the left margin, and start another column at its foot."""
        height = self._pages[index].height
        in_column = max(int((height - 2 * _NOTE_MARGIN) // _NOTE_STEP), 1)
        column, row = divmod(self._notes[index], in_column)
        self._notes[index] += 1
        left, top = _NOTE_MARGIN + column * _NOTE_STEP, height - _NOTE_MARGIN - row * _NOTE_STEP
        box = Box(left, top - _NOTE_SIDE, left + _NOTE_SIDE, top)
        annotation = self._add(index, [box], comment, kind, "B")
        annotation.Subtype, annotation.Name = Name.Text, Name.Comment

    def _add(
        self, index: int, boxes: Sequence[Box], comment: str, kind: str, painting: str
    ) -> pikepdf.Object:
        quads = [self._corners(index, box) for box in boxes]
        xs, ys = ([n for quad in quads for n in quad[axis::2]] for axis in (0, 1))
        frame = [min(xs) - 1, min(ys) - 1, max(xs) + 1, max(ys) + 1]
        outline = "{0} {1} m {2} {3} l {6} {7} l {4} {5} l h "
        drawing = "/Ink gs {} {} {} rg 0.3 G ".format(*_COLOURS[kind])
        drawing += "".join(outline.format(*quad) for quad in quads) + painting
        appearance = self._pdf.make_stream(
            drawing.encode(),
            Type=Name.XObject,
            Subtype=Name.Form,
            BBox=frame,
            Resources=Dictionary(ExtGState=Dictionary(Ink=Dictionary(BM=Name.Multiply))),
        )
        page = self._pdf.pages[index].obj
        annotation = self._pdf.make_indirect(
            Dictionary(
                Type=Name.Annot,
                Rect=frame,
                Contents=comment.encode(errors="replace").decode(),
                T=AUTHOR,
                C=_COLOURS[kind],
                F=_PRINTED,
                P=page,
                AP=Dictionary(N=appearance),
            )
        )
        # A new array, as pages may share the old one.
        earlier = page.get(Name.Annots)
        page.Annots = Array(
            [*(earlier.as_list() if isinstance(earlier, Array) else []), annotation]
        )
        return annotation

    def _corners(self, index: int, box: Box) -> list[float]:
        """In the page's own space, in the order that viewers expect: the upper two first."""
        a, b, c, d, e, f = self._pages[index].upright  # a turn, which its transpose undoes
        corners = [(x - e, y - f) for y in (box.top, box.bottom) for x in (box.left, box.right)]
        return [round(n, 2) for x, y in corners for n in (a * x + b * y, c * x + d * y)]
