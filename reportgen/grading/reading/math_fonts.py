"""The signs of Word's and MathType's fonts under their usual codes, and tall ones made whole."""

import re
from dataclasses import replace
from string import ascii_lowercase, ascii_uppercase, digits

from reportgen.grading.reading.sheet import Piece

# «Print to PDF» gives the number of a Cambria Math glyph for its code, unless the glyph is a
# character's usual form. By the first number of each run of glyphs:
_GREEK = "αβγδεζηθικλμνξοπρσστυφχψω"  # with both forms of sigma
_CAMBRIA_RUNS = {
    0x0B34: f"{digits}+−=()",  # in scripts
    0x0B91: _GREEK,
    0x0BBA: ascii_uppercase + ascii_lowercase,
    0x0C08: _GREEK,
    0x0C2C: f"{digits}+−=()",  # in the scripts of scripts
    0x0C89: _GREEK,
    0x0CB2: ascii_uppercase + ascii_lowercase,
    0x0D08: "(){}[]",
    0x0D45: "+−±×",
    0x0D4C: "=≠≈<>≤≥",
    0x0D63: "[[[[]]]](((())))",  # stretched
    0x0DA5: "√√√√√√",
    0x0DB1: "∫∫",
    0x0DCD: "∑",
    0x0E2B: "|",
    0x123A: "(){}[]()[]{}()[]",
    0x124E: "[]",
    0x1264: "|",
}
_CAMBRIA = {first + n: char for first, run in _CAMBRIA_RUNS.items() for n, char in enumerate(run)}
_SYMBOL = str.maketrans("\uf028\uf029\uf05b\uf05d\uf0d6\uf0e5", "()[]√∑")
# A very tall bracket is set in parts: the top, any middles and the bottom. Each is given by its
# code in Unicode, in the Symbol font, and in Adobe's private area.
_STACKED = {
    "(": ("⎛\uf0e6\uf8eb", "⎜\uf0e7\uf8ec", "⎝\uf0e8\uf8ed"),
    ")": ("⎞\uf0f6\uf8f6", "⎟\uf0f7\uf8f7", "⎠\uf0f8\uf8f8"),
    "[": ("⎡\uf0e9\uf8ee", "⎢\uf0ea\uf8ef", "⎣\uf0eb\uf8f0"),
    "]": ("⎤\uf0f9\uf8f9", "⎥\uf0fa\uf8fa", "⎦\uf0fb\uf8fb"),
}
_PARTS = frozenset("".join(part for parts in _STACKED.values() for part in parts))
_UNUSUAL = re.compile("[\u0b34-\u1264\u239b-\u23a6\uf028-\uf8fb]")
_MISALIGNMENT = 2  # points


def with_usual_signs(pieces: list[Piece]) -> list[Piece]:
    text = "".join(piece.text for piece in pieces)
    if not _UNUSUAL.search(text):
        return pieces
    # The same codes are letters of Indian alphabets, as in a name on a title page.
    codes = _SYMBOL | _CAMBRIA if "=" in text else _SYMBOL
    for piece in pieces:
        piece.text = piece.text.translate(codes)
        piece.glyphs = tuple(g._replace(text=g.text.translate(codes)) for g in piece.glyphs)
    parts = [piece for piece in pieces if piece.text in _PARTS]
    return [piece for piece in pieces if piece.text not in _PARTS] + _whole_brackets(parts)


def _whole_brackets(parts: list[Piece]) -> list[Piece]:
    brackets = []
    for sign, (tops, _, bottoms) in _STACKED.items():
        feet = [part for part in parts if part.text in bottoms]
        for top in (part for part in parts if part.text in tops):
            under = [f for f in feet if f.y < top.y and abs(f.left - top.left) < _MISALIGNMENT]
            foot = max(under, key=lambda foot: foot.y, default=top)
            glyphs = tuple(glyph._replace(text=sign) for glyph in top.glyphs)
            brackets.append(replace(top, text=sign, bottom=foot.bottom, glyphs=glyphs))
    return brackets
