"""A composed report: HTML whose formulas and figures are still boxes."""

import base64
import re
from collections.abc import Callable
from dataclasses import dataclass
from html import escape, unescape

from reportgen.typeset import fonts
from reportgen.typeset.drawing import Box, Text
from reportgen.typeset.fonts import Face
from reportgen.typeset.svg import to_svg

_PICTURE = re.compile("\ue002([0-9]+)\ue003")
# What CSS may add to the text: hyphens, page numbers, list markers.
_GENERATED_TEXT = "-\u2010 0123456789.)–"
# Text exactly as wide as it was measured. WeasyPrint does that anyway, and warns of the property.
_FOR_BROWSERS = "<style>body{text-rendering:geometricPrecision}svg text{font-kerning:none}</style>"


@dataclass(frozen=True)
class Picture:
    box: Box
    kind: str  # its CSS class: "inline", "display" or "chart"
    description: str

    @property
    def attributes(self) -> str:
        style = f"width:{self.box.width:.3f}em;height:{self.box.height:.3f}em"
        if self.kind == "inline":
            style += f";vertical-align:{-self.box.descent:.3f}em"
        return f'class="{self.kind}" style="{style}"'

    def svg(self) -> str:
        label = f' role="img" aria-label="{escape(self.description)}"' if self.description else ""
        return to_svg(self.box, self.attributes + label)


def picture_mark(index: int) -> str:
    return f"\ue002{index}\ue003"


@dataclass(frozen=True)
class Document:
    markup: str
    pictures: tuple[Picture, ...]

    def html(self) -> str:
        """One self-contained file: pictures as inline SVG, fonts embedded."""
        marks = (mark for picture in self.pictures for _, _, mark in picture.box.marks())
        drawn = "".join(mark.text for mark in marks if isinstance(mark, Text))
        written = "".join({*unescape(self.markup)})
        text = f"{written}{written.upper()}{drawn}{_GENERATED_TEXT}\u00a0"

        def font_url(face: Face) -> str:
            return "data:font/woff;base64," + base64.b64encode(fonts.subset(face, text)).decode()

        html = self.filled(lambda _, picture: picture.svg(), font_url)
        return html.replace("</head>", f"{_FOR_BROWSERS}\n</head>", 1)

    def filled(
        self, picture_html: Callable[[int, Picture], str], font_url: Callable[[Face], str]
    ) -> str:
        faces = "".join(
            f'@font-face{{font-family:"{fonts.FAMILY}";font-style:{face.style};'
            f"font-weight:{face.weight};src:url({font_url(face)})}}\n"
            for face in Face
        )
        html = _PICTURE.sub(
            lambda mark: picture_html(int(mark[1]), self.pictures[int(mark[1])]), self.markup
        )
        return html.replace("</head>", f"<style>\n{faces}</style>\n</head>", 1)
