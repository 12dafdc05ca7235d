"""Formulas are Word's own equations, with the PDF's digits and breaks."""

import re
from collections import Counter

import pytest

from reportgen import works
from reportgen.report import compose
from reportgen.typeset.drawing import Text
from reportgen.typeset.formula.display import InlineFormula
from reportgen.typeset.slots import Unit
from reportgen.typeset.tree import Display, walk
from tests.support.samples import sample
from tests.typeset.helpers import with_values
from tests.word.reading import (
    docx_of,
    find,
    formulas_by_pandoc,
    needs_pandoc,
    paragraphs,
    part,
    text,
    written,
)


def numbers(pieces):
    return sorted(number for piece in pieces for number in re.findall(r"\d+(?:,\d+)?", piece))


def drawn(box):
    return numbers(mark.text for _, _, mark in box.marks() if isinstance(mark, Text))


@needs_pandoc
@pytest.mark.parametrize("work", works.SUMMARIES)
def test_pandoc_reads_every_formula_with_its_digits(work):
    equations = find(part(docx_of(work)), "//m:oMath")
    ours = Counter(tuple(numbers(find(one, ".//m:t/text()"))) for one in equations)
    theirs = Counter(tuple(numbers([tex])) for tex in formulas_by_pandoc(docx_of(work)))
    assert theirs == ours and len(equations) > 10


@pytest.mark.parametrize("work", works.SUMMARIES)
def test_each_line_has_the_digits_that_the_pdf_draws(work):
    nodes = list(walk([compose(sample(work)).body]))
    rows = [row for node in nodes if isinstance(node, Display) for row in node.rows]
    lines = [drawn(line.box) for row in rows for level in row.lines for line in level]
    document = part(docx_of(work))
    displayed = find(document, "//m:oMathPara")
    assert [numbers(find(one, ".//m:t/text()")) for one in displayed] == lines
    in_text = {tuple(numbers(find(one, ".//m:t/text()"))) for one in find(document, "//m:oMath")}
    in_figures = [node.labels for node in nodes if hasattr(node, "labels")]
    labels = {id(n) for one in in_figures for label in one.values() for n in walk(label)}
    inline = [node for node in nodes if isinstance(node, InlineFormula) and id(node) not in labels]
    assert {tuple(drawn(node.box)) for node in inline} <= in_text


@needs_pandoc
@pytest.mark.parametrize(
    ("source", "tex"),
    [
        (r"\frac{a + 1}{2}", r"\frac{a+1}{2}"),
        (r"\sqrt{x} + \sqrt[3]{y}", r"\sqrt{x}+\sqrt[3]{y}"),
        (r"\hat F(t_j)", r"\widehat{F}\left(t_{j}\right)"),
        (r"\sum_{j=1}^k q_j^2 + 1", r"\sum_{j=1}^{k}q_{j}^{2}+1"),
        (r"2,14 \cdot 10^{-7}", r"2,14\cdot10^{-7}"),
        (r"a<b", "a<b"),
    ],
)
def test_a_formula_keeps_its_structure(source, tex):
    (found,) = formulas_by_pandoc(written(f"<p>Здесь ${source}$ стоит</p>"))
    assert found.replace(" ", "") == tex


def test_a_long_formula_is_broken_with_its_sign_repeated():
    lines = paragraphs(written("$$ s = " + " + ".join(["12345"] * 30) + " $$"))
    assert len(lines) > 2 and "".join(lines).count("12 345") == 30
    assert all(line.endswith("+") for line in lines[:-1])
    assert all(line.startswith("+") for line in lines[1:])


def test_a_numbered_formula_is_counted_and_cited_by_fields():
    docx = written(r"<p>По формуле~(\ref{sum})</p>$$ a = b \label{one} \\ c = d \label{sum} $$")
    assert paragraphs(docx)[:5] == ["По формуле (2)", "a=b;", "(1)", "c=d", "(2)"]
    fields = [field.split()[0] for field in find(part(docx), "//w:instrText/text()")]
    assert fields == ["REF", "SEQ", "SEQ"]


def test_a_users_unit_is_text_in_an_equation():
    unit = r"</m:t>\frac{&}"
    (equation,) = find(part(written(with_values("<p>$5 @$</p>", Unit(unit)))), "//m:oMath")
    assert text(equation) == f"5 {unit}" and not find(equation, ".//m:f")
