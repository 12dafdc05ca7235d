"""Equations of MathType and of Equation 3.0, which a document holds as embedded objects.

    object or preview → storage → MTEF bytes → records → tree → formula → the transcript's notation

An equation is read whole or not at all: anything unknown or damaged raises ValueError.
"""

import re

from reportgen.grading.reading.mathtype import formula, records, tree

LONGEST = 2**16  # bytes of MTEF; a page-long equation has some ten thousand


def equation_text(mtef: bytes, drawn: bytes = b"") -> str:
    """`drawn` is the text of the equation's picture, if it has any. Their digits must agree."""
    equation = records.parse(mtef)
    if drawn and _digits(drawn.decode("latin-1")) != _digits(tree.typed(equation)):
        raise ValueError("the picture shows another equation")
    return formula.text(equation).strip()


def _digits(text: str) -> list[str]:
    return sorted(re.findall("[0-9]", text))
