"""A DOCX's pages follow Word's notes, and are exact only if those give Word's own count."""

import pytest

from reportgen.grading.reading import read
from tests.grading import word
from tests.grading.word import PAGE_BREAK, paragraph, run

NOTE = "<w:r><w:lastRenderedPageBreak/></w:r>"
NUMBERING = (
    f'<w:numbering {word.NAMESPACES}><w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0">'
    '<w:start w:val="1"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>'
)
STYLES = '<w:style w:styleId="Chapter"><w:pPr><w:pageBreakBefore/></w:pPr></w:style>'
CHAPTER, LISTED = '<w:pStyle w:val="Chapter"/>', '<w:numPr><w:numId w:val="1"/></w:numPr>'


def line(text, settings=""):
    """«|» is Word's note that a page begins."""
    return f"<w:p><w:pPr>{settings}</w:pPr>{NOTE.join(map(run, text.split('|')))}</w:p>"


def table(*rows):
    cells = ("".join(f"<w:tc>{line(text)}</w:tc>" for text in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def section(kind):
    return f'<w:sectPr><w:type w:val="{kind}"/></w:sectPr>'


def pages(body, *stated):
    content = word.docx(body, STYLES, numbering=NUMBERING)
    transcript = read(word.with_page_count(content, *stated) if stated else content)
    return [" ".join(page.split()) for page in transcript.pages], transcript.exact_pages


LAYOUTS = {
    "inside a paragraph": (line("a|b"), ["a", "b"]),
    "noted after a break": (line("a") + PAGE_BREAK + line("|b"), ["a", "b"]),
    "numbered heading": (line("a") + PAGE_BREAK + line("|b", LISTED), ["a", "1. b"]),
    "break by a style": (line("a|b") + line("c", CHAPTER), ["a", "b", "c"]),
    "two reasons for one break": (line("a") + PAGE_BREAK + line("|b", CHAPTER), ["a", "b"]),
    "row on a new page": (table(["a", "b"], ["|c", "|d"], ["|e", "f"]), ["a b", "c d", "e f"]),
    "split row": (table(["a|b", "c|d"], ["|e", "f"]), ["a", "b cd e f"]),
    "cell of several pages": (table([f"a|{'b' * 900}|c"]), ["a", "b" * 900, "c"]),
    "sections": (
        line("a|b", section("nextPage"))
        + line("c", section("continuous"))
        + line("d")
        + section("nextPage"),
        ["a", "b c", "d"],
    ),
}


@pytest.mark.parametrize(("body", "expected"), LAYOUTS.values(), ids=LAYOUTS)
def test_pages_as_word_noted_them(body, expected):
    assert pages(body, len(expected)) == (expected, True)


@pytest.mark.parametrize("stated", [(), (1,), (3,), ("many",), (2, "LibreOffice/7.4")])
def test_notes_are_not_exact_without_words_count(stated):
    assert pages(line("a|b"), *stated) == (["a", "b"], False)


def test_page_that_word_did_not_note_is_estimated():
    body = line("a") + line("|b") + paragraph("b") * 29 + paragraph("c") * 30 + line("|d")
    assert pages(body, 4) == (["a", " ".join("b" * 30), " ".join("c" * 30), "d"], False)
