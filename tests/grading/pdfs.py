"""Small PDFs, drawn by hand in Helvetica, which every reader has."""

import io
from itertools import pairwise

import pikepdf

OPENING = "BT /F 12 Tf 60 780 Td (State Technical University, Department of Reliability) Tj ET\n"


def line(text, y=700, state=""):
    return f"q BT /F 12 Tf {state} 60 {y} Td ({text}) Tj ET Q\n"


def text(words, x, y, size=14):
    escaped = words.replace("(", r"\(").replace(")", r"\)")
    return f"BT /F {size} Tf {x} {y} Td ({escaped}) Tj ET\n"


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
    grey = {"ColorSpace": name.DeviceGray, "BitsPerComponent": 8}
    image = pdf.make_stream(b"\xc0" * 4, Subtype=name.Image, Width=2, Height=2, **grey)
    for content in pages:
        page = pdf.add_blank_page(page_size=(595, 842))
        page.Resources = {"/Font": {"/F": font}, "/XObject": {"/Picture": image}}
        page.Contents = pdf.make_stream(content.encode("latin-1"))
    return pdf


def saved(pdf, **options):
    pdf.save(file := io.BytesIO(), **options)
    return file.getvalue()


def of(*pages):
    return saved(document(*pages))
