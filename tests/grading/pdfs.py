"""Small PDFs, drawn by hand in Helvetica, which every reader has."""

import io
from itertools import pairwise

import pikepdf

OPENING = "BT /F 12 Tf 60 780 Td (State Technical University, Department of Reliability) Tj ET\n"
# Codes that Helvetica lacks, each drawn as a glyph of a like shape.
SIGNS = {
    "√": "/", "\u2044": "\\", "∑": "E", "\uf028": "(", "\uf029": ")",
    "\uf0e6": "[", "\uf0e8": "{", "\uf0f6": "]", "\uf0f8": "}", "\u0b36": "2", "\u0b3f": "-",
}  # fmt: skip


def line(text, y=700, state=""):
    return f"q BT /F 12 Tf {state} 60 {y} Td ({text}) Tj ET Q\n"


def text(words, x, y, size=14):
    escaped = words.replace("(", r"\(").replace(")", r"\)")
    return f"BT /F {size} Tf {x} {y} Td ({escaped}) Tj ET\n"


def sign(code, x, y, size=14, height=None):
    """A sign of `SIGNS`, stretched to a font of size `height`."""
    matrix = f"1 0 0 {(height or size) / size} {x} {y}"
    return f"BT /S {size} Tf {matrix} Tm <{ord(SIGNS[code]):02x}> Tj ET\n"


def stroke(*points):
    return " ".join(f"{x} {y} {'l' if n else 'm'}" for n, (x, y) in enumerate(points)) + " S\n"


def rule(left, right, y, thickness=0.84):
    return f"{left} {y - thickness / 2} {right - left} {thickness} re f\n"


def grid(xs, ys):
    """A table's borders as Word draws them: a thin rectangle for each side of each cell."""
    posts = (f"{x} {low} 0.48 {high - low - 0.48} re f\n" for x in xs for high, low in pairwise(ys))
    rules = (rule(left + 0.48, right, y, 0.48) for y in ys for left, right in pairwise(xs))
    return "".join((*posts, *rules))


def picture(width, height, y=0):
    return f"q {width} 0 0 {height} 0 {y} cm /Picture Do Q\n"


def document(*pages):
    pdf, name = pikepdf.new(), pikepdf.Name
    font = {"/Type": name.Font, "/Subtype": name.Type1, "/BaseFont": name.Helvetica}
    pairs = "".join(f"<{ord(glyph):02x}> <{ord(code):04x}>\n" for code, glyph in SIGNS.items())
    codes = pdf.make_stream(f"{len(SIGNS)} beginbfchar\n{pairs}endbfchar".encode())
    fonts = {"/F": font, "/S": {**font, "/ToUnicode": codes}}
    grey = {"ColorSpace": name.DeviceGray, "BitsPerComponent": 8}
    image = pdf.make_stream(b"\xc0" * 4, Subtype=name.Image, Width=2, Height=2, **grey)
    for content in pages:
        page = pdf.add_blank_page(page_size=(595, 842))
        page.Resources = {"/Font": fonts, "/XObject": {"/Picture": image}}
        page.Contents = pdf.make_stream(content.encode("latin-1"))
    return pdf


def saved(pdf, **options):
    pdf.save(file := io.BytesIO(), **options)
    return file.getvalue()


def of(*pages):
    return saved(document(*pages))
