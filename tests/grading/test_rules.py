"""Every reading rule is needed for its example, and a reading names the rules that made it."""

import importlib
from functools import cache
from pathlib import Path

import pytest

import reportgen
from reportgen.grading import notation, spelling
from reportgen.grading.recognition import markable
from reportgen.grading.statements import read_paper
from reportgen.works.exercises.sections import Sections
from reportgen.works.marking.rules import Rule
from tests.grading.wordings import EXAMPLE

PACKAGE = Path(reportgen.__file__).parent
MODULES = [
    importlib.import_module(
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
    )
    for path in sorted(PACKAGE.rglob("*.py"))
    if "from reportgen.works.marking.rules import" in path.read_text("utf-8")
]
RULES = {
    rule: f"{module.__name__.removeprefix('reportgen.')}.{rule.name}"
    for module in MODULES
    for name, table in vars(module).items()
    if name.endswith("RULES")
    for rule in table
    if isinstance(rule, Rule) and rule.function.__module__ == module.__name__
}


@cache
def task_of(name):
    """The course's example (t* = 22 ч, γ = 90 %, β = 0,95), or another work's first variant."""
    work, _ = markable()[name]
    return work.task(work.parsed(EXAMPLE if name == "coursework" else {"variant": 1}))


def paper_of(passage):
    return read_paper(notation.normalise(passage.replace("⏎", "\n")))


def readings(passage, work="coursework"):
    return list(markable()[work][1].read(paper_of(passage), task_of(work)))


def all_that_is_read(rule):
    paper = paper_of(rule.example)
    return paper.text, paper.statements, readings(rule.example, rule.command)


@pytest.mark.parametrize("rule", RULES, ids=RULES.get)
def test_an_example_is_read_otherwise_without_its_rule(rule, monkeypatch):
    def all_but_one(called, subject):
        if called is not rule:
            return called.function(subject)
        return subject if rule in spelling.RULES else ()

    with_it = all_that_is_read(rule)
    monkeypatch.setattr(Rule, "__call__", all_but_one)
    assert all_that_is_read(rule) != with_it
    assert rule.function.__doc__


@pytest.mark.parametrize(
    ("work", "passage", "rule", "form"),
    [
        ("coursework", "σ = √91,035 = 9,541", "moment_by_symbol", "symbol_equals"),
        ("coursework", "Дисперсия равна 91,035.", "moment_in_words", "words_and_verb"),
        ("coursework", "Закон Вейбулла: χ² = 7,54", "chi_squared, law_named_last", "symbol_equals"),
        ("coursework", "Выбор: закон Вейбулла.", "law_under_a_label", ""),
        ("lab", "Dmax\t0,031", "greatest_difference", "cell_of_a_named_row"),
        ("homework1", "P(2100) = 0,4013", "function_by_symbol", "symbol_equals"),
    ],
)
def test_a_reading_names_its_rules(work, passage, rule, form):
    assert [(one.rule, one.form) for one in readings(passage, work)] == [(rule, form)]


def test_the_problem_at_a_position():
    paper = paper_of("Титул⏎Задача 1⏎раз⏎Задача 2⏎два⏎Задача 3⏎три⏎Выводы⏎конец")
    sections = Sections(paper, {}, ())
    words = "Титул", "раз", "два", "три", "конец"
    assert [sections.problem_at(paper.text.index(word)) for word in words] == [0, 1, 2, 3, 0]
