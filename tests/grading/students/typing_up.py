"""From a template's marked text to plain text, and from that to a DOCX."""

import re
from decimal import Decimal

from tests.grading import word
from tests.grading.students.writing import MARK
from tests.grading.wordings import body

_EQUATION_RUN = re.compile(r"<m:r>(<m:t[^>]*>([^<]*))")
_TABLE = re.compile(r"<w:tbl>.*?</w:tbl>")
_UNSIZED_RUN = re.compile(r"<w:rPr>(?!<w:sz )")


def plain(marked, habit):
    """The text with its numbers as the habit writes them."""

    def number(mark):
        text = mark[2]
        if 0 < abs(float(text)) < habit.small:
            digits, _, power = f"{Decimal(text):e}".partition("e")
            if habit.exponent == "E":
                text = f"{digits}E-{-int(power):02}"
            else:
                line = marked[marked.rfind("\n", 0, mark.start()) + 1 : mark.start()]
                fence = "" if line.count("$") % 2 else "$"
                text = f"{fence}{digits}·10^{{{power}}}{fence}"
        return (text if habit.exponent == "E" else text.replace("-", "−")).replace(".", habit.point)

    return MARK.sub(number, marked)


def document(text, habit, notation):
    title, *pages = text.split("\n===\n")
    parts = [body(page, notation, habit.align, habit.ruled) for page in pages]
    markup = word.PAGE_BREAK.join([body(title, notation, "center"), *parts])
    return word.docx(_TABLE.sub(_in_small_type, _EQUATION_RUN.sub(_printable, markup)))


def _in_small_type(table):
    """So that no number wraps in its cell."""
    return _UNSIZED_RUN.sub('<w:rPr><w:sz w:val="20"/>', table[0])


def _printable(run):
    """Marks as literal what LibreOffice would print as an error: a lone bracket or operator."""
    has_bracket = any(sign in run[2] for sign in "()[]|")
    is_literal = has_bracket or run[2].rstrip().endswith(("+", "*")) or run[2].startswith("=")
    return f"<m:r><m:rPr><m:lit/></m:rPr>{run[1]}" if is_literal else run[0]
