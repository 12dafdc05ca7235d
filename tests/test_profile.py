import os
from pathlib import Path

import pytest

import reportgen
from tests.support import pages
from tests.support.expected import SAMPLES

GOST = SAMPLES / "gost-7.32.toml"


def test_a_profile_sets_the_title_page_and_the_margins(command):
    assert command("coursework", "--variant", 130, "--profile", GOST, "-o", "a.pdf")[0] == 0
    pdf = Path("a.pdf").read_bytes()
    pages.check_pages(pdf, margins=(30, 20, 15, 20))
    title = pages.texts(pdf)[0]
    for text in ("«Технический университет»", "Надежность машин", "Петрова Е. В.", "Иваново"):
        assert text in title
    assert "Волгоград" not in title


@pytest.mark.sweep
@pytest.mark.parametrize(("size", "side"), [(10, 5), (10, 40), (12, 39), (14, 28), (16, 17)])
@pytest.mark.parametrize(
    ("work", "variant"),
    [("coursework", 174), ("coursework", 56), ("lab", 1), ("homework1", 4), ("homework2", 2)],
)
def test_pages_refit_up_to_the_limits_of_a_profile(work, variant, size, side):
    toml = f"font_size = {size}\n[margins]\nleft = {side}\nright = {side}"
    profile = reportgen.load_profile(toml.encode())
    pdf = reportgen.render_pdf(reportgen.solve(work, variant=variant), profile=profile)
    pages.check_pages(pdf, margins=(side, 20, side, 20), widest_space=5)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_profile_is_read_as_notepad_saves_it(encoding):
    assert reportgen.load_profile('city = "Иваново"\r\n'.encode(encoding)).city == "Иваново"


@pytest.mark.parametrize(
    ("toml", "cause"),
    [
        ('deparment = "x"', "Возможно, нужно department"),
        ("[margins]\nlfet = 30", "Возможно, нужно left"),
        ("[margin]\nleft = 30", "Возможно, нужно margins"),
        ("left = 30", "после строки [margins]"),
        ('[margins]\nleft = 30\ncity = "x"', "до строки [margins]"),
        ("margins = 20", "разделом [margins]"),
        ("[margins]\nleft = 3", "от 5 до 40 (мм)"),
        ("font_size = nan", "от 10 до 16"),
        ("font_size = true", "от 10 до 16"),
        ("font_size = 16\n[margins]\nleft = 40", "Уменьшите поля"),
        ("city = 5", "текст в кавычках"),
        ("\ncity = «Иваново»\n", "в строке 2"),
        ('city = "李"', "U+674E"),
        ("format = 2", "Обновите"),
    ],
)
def test_a_bad_profile_is_refused_by_name(command, toml, cause):
    Path("p.toml").write_text(toml, encoding="utf-8")
    status, _, error = command("coursework", "596784", "--profile", "p.toml")
    assert (status, os.listdir(), error.count("\n")) == (2, ["p.toml"], 1)
    assert cause in error


def overridden(command, name, content, *words):
    (path := Path("свои", name)).parent.mkdir(parents=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode("utf-8-sig"))
    return command("homework2", "--variant", 1, "--templates", "свои", "-o", "a.html", *words)


def test_one_template_is_overridden_and_may_extend_the_shipped_one(command):
    own = '{% extends "shipped/homework2/report.html" %}{% block kind %}Расчетка{% endblock %}'
    assert overridden(command, "homework2/report.html", own)[0] == 0
    html = Path("a.html").read_text(encoding="utf-8")
    assert "Расчетка" in html and "Задача 3" in html and "Домашнее задание" not in html


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("people.html", "\n{% if %}", "people.html», строка 2, около слов «{% if %}»"),
        ("people.html", "\n{{ task.nothing }}", "people.html», строка 2"),
        ("people.html", "{{ 1 // 0 }}", "people.html», строка 1"),
        ("people.html", r"$\foo$", "foo"),
        ("people.html", '{% include "x.html" %}', "«x.html» нет"),
        ("people.html", "Выполнил".encode("cp1251"), "UTF-8"),
        ("poeple.html", "", "нет ни одного шаблона"),
    ],
)
def test_a_broken_override_gets_one_message(command, name, content, cause):
    status, _, error = overridden(command, name, content)
    assert (status, os.listdir(), error.count("\n")) == (2, ["свои"], 1)
    assert cause in error


def test_an_override_is_never_overwritten(command):
    assert overridden(command, "people.html", "<p>Я</p>", "-o", "свои/people.html")[0] == 2
    assert Path("свои/people.html").read_text(encoding="utf-8-sig") == "<p>Я</p>"


def test_a_variable_names_the_profile_unless_the_option_does(command, monkeypatch):
    for name in ("Тверь", "Омск"):
        Path(f"{name}.toml").write_text(f'city = "{name}"', encoding="utf-8")
    monkeypatch.setenv("REPORTGEN_PROFILE", "Тверь.toml")
    for city, flags in (("Тверь", ()), ("Омск", ("--profile", "Омск.toml"))):
        assert command("homework2", 3, "-o", "a.html", *flags)[0] == 0
        assert city in Path("a.html").read_text("utf-8")
