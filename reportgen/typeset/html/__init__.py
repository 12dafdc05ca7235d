"""The HTML writer: a Document as one self-contained page, or as markup for a PDF engine."""

import base64
from collections.abc import Callable
from html import unescape

from reportgen.typeset import fonts
from reportgen.typeset.document import Document
from reportgen.typeset.fonts import Face
from reportgen.typeset.html.pictures import Picture
from reportgen.typeset.html.writer import Writer

# What CSS may add to the text: hyphens, page numbers, list markers.
_GENERATED_TEXT = "-\u2010 \u00a00123456789.)–"
# Text exactly as wide as it was measured. WeasyPrint does that anyway, and warns of the property.
_FOR_BROWSERS = "<style>body{text-rendering:geometricPrecision}svg text{font-kerning:none}</style>"


def to_html(document: Document, hyphenate: Callable[[str], str] | None = None) -> str:
    """One file: pictures as inline SVG, fonts embedded. `hyphenate` gets paragraphs' words."""
    page = Writer(Picture.svg, hyphenate).page(document)
    written = "".join({*unescape(page)})
    text = written + written.upper() + _GENERATED_TEXT

    def font_url(face: Face) -> str:
        return "data:font/woff;base64," + base64.b64encode(fonts.subset(face, text)).decode()

    return added_to_head(with_fonts(page, font_url), _FOR_BROWSERS)


def body_html(document: Document) -> str:
    """What <body> holds, for a page that has its own style and fonts."""
    return Writer(Picture.svg).nodes(document.body.children)


def with_fonts(page: str, font_url: Callable[[Face], str]) -> str:
    faces = "".join(
        f'@font-face{{font-family:"{fonts.FAMILY}";font-style:{face.style};'
        f"font-weight:{face.weight};src:url({font_url(face)})}}\n"
        for face in Face
    )
    return added_to_head(page, f"<style>\n{faces}</style>")


def added_to_head(page: str, markup: str) -> str:
    return page.replace("</head>", f"{markup}\n</head>", 1)
