"""How far down its pages a report's text reaches, a section's last page included."""

import pypdfium2 as pdfium

from tests.support import pages

_MARGIN = 20 / 297  # of a page's height, at the top and at the bottom


def fills(pdf):
    """The share of the text area's height that each page uses, without title and references."""
    found = []
    for page in list(pdfium.PdfDocument(pdf))[1:-1]:
        inked = pages.ink(page).any(axis=1)
        margin = round(len(inked) * _MARGIN)
        body = inked[margin:-margin]
        found.append(round(float(body.nonzero()[0][-1]) / len(body), 2))
    return found


def check_fill(pdf, least=0.55):
    """No page is half empty, and the last holds more than a few lines."""
    *others, last = fills(pdf)
    assert min(others, default=1) >= least and last >= 0.15, (*others, last)
