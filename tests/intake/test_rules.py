"""Every rule of the reader acts on its own example, and every heading has its own meaning."""

import importlib
import pkgutil
from contextlib import suppress

import pytest

from reportgen import InputError, intake
from reportgen.intake.rules import Rule
from reportgen.intake.words import headings, log_headings
from tests.intake.reading import options_in, reading, roster
from tests.support.expected import ROOT

MODULES = [
    importlib.import_module(module.name)
    for module in pkgutil.walk_packages(intake.__path__, "reportgen.intake.")
]
STAGES = [module for module in MODULES if hasattr(module, "RULES")]


@pytest.mark.parametrize(
    "rule", [rule for stage in STAGES for rule in stage.RULES], ids=lambda rule: rule.name
)
def test_a_rule_acts_on_its_example(rule, monkeypatch):
    acted = []

    def watched(called, subject):
        try:
            found = called.function(subject)
        except InputError:
            acted.append(called)
            raise
        acted.extend([called] * (found is not None and found is not False))
        return found

    monkeypatch.setattr(Rule, "__call__", watched)
    work, _, flags = rule.command.partition(" ")
    with suppress(InputError):
        roster(rule.example) if work == "batch" else reading(
            rule.example, work, **options_in(flags)
        )
    assert rule in acted
    assert rule.function.__doc__


def test_the_manual_lists_every_stage():
    manual = (ROOT / "docs/architecture.md").read_text("utf-8")
    files = [stage.__name__.removeprefix("reportgen.intake.").replace(".", "/") for stage in STAGES]
    assert [file for file in files if f"`{file}.py`" not in manual] == []


@pytest.mark.parametrize(
    ("rows", "find"),
    [
        (headings.HEADINGS, headings.meaning_of),
        (headings.LABELS, headings.label_of),
        (log_headings.HEADINGS, log_headings.meaning_of),
    ],
)
def test_a_heading_has_the_meaning_that_it_illustrates(rows, find):
    assert [(example, find(example)) for _, example, *_ in rows] == [(e, m) for m, e, *_ in rows]
