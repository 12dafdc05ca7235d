"""Equations of MathType and of Equation 3.0, which a document holds as embedded objects.

    object or preview → storage → MTEF bytes → records → tree → formula → the transcript's notation

An equation is read whole or not at all: anything unknown or damaged raises ValueError.
"""

from reportgen.grading.reading.mathtype import formula, records

LONGEST = 2**16  # bytes of MTEF; a page-long equation has some ten thousand


def equation_text(mtef: bytes) -> str:
    return formula.text(records.parse(mtef)).strip()
