"""Text that is drawn into the gaps of other text.

LibreOffice draws a line in its own font first, and then the signs that the font lacks, such as
the minus of 10⁻⁷. Left whole, the line would read 10⁷.
"""

import ctypes
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pypdfium2 import raw

from reportgen.grading.reading.sheet import Piece

_GAP, _OVERLAP = 0.12, 0.3  # in font sizes


def interleaved(pieces: Sequence[Piece]) -> set[int]:
    """The indices of the pieces that share a stretch of one baseline."""
    lines = defaultdict(list)
    for index, piece in enumerate(pieces):
        lines[round(piece.y)].append((piece.left, index))
    found: set[int] = set()
    for line in lines.values():
        widest = min(line)[1]
        for left, index in sorted(line)[1:]:
            outer, inner = pieces[widest], pieces[index]
            if left < outer.right - _OVERLAP * outer.size and inner.text != outer.text:
                found |= {widest, index}
            if inner.right > outer.right:
                widest = index
    return found


def runs(characters: Any, objects: Sequence[tuple[Any, Piece]]) -> list[Piece]:
    """The pieces of these text objects, cut wherever their letters leave a gap."""
    pieces = {_address(handle): piece for handle, piece in objects}
    letters: dict[int | None, list[tuple[str, float, float]]] = defaultdict(list)
    box = raw.FS_RECTF()
    for index in range(raw.FPDFText_CountChars(characters)):
        owner = _address(raw.FPDFText_GetTextObject(characters, index))
        if owner in pieces and not raw.FPDFText_IsGenerated(characters, index):
            raw.FPDFText_GetLooseCharBox(characters, index, box)
            letter = chr(raw.FPDFText_GetUnicode(characters, index))
            letters[owner].append((letter, box.left, box.right))
    return [run for owner, piece in pieces.items() for run in _cut(piece, letters[owner])]


def _cut(piece: Piece, letters: list[tuple[str, float, float]]) -> list[Piece]:
    seen = [left for letter, left, _ in letters if not letter.isspace()]
    if not seen or abs(seen[0] - piece.left) > piece.size:
        return [piece]  # on a turned or cropped page the letters are measured otherwise
    found: list[Piece] = []
    for letter, left, right in letters:
        if not found or left - found[-1].right > _GAP * piece.size:
            found.append(replace(piece, text="", left=left))
        found[-1].text += letter
        found[-1].right = right
    for run in found:
        run.spaced = run.text[0].isspace()
        run.right -= 0.25 * piece.size * run.text[-1].isspace()
        # Half of a letter beyond the basic plane is not one by itself.
        run.text = run.text.strip().encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
    return [run for run in found if run.text]


def _address(handle: Any) -> int | None:
    return ctypes.cast(handle, ctypes.c_void_p).value
