"""Reports, booklets, batches and keys that are made from a set."""

import io
import json
import re
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest

import reportgen
from reportgen.department import booklet, handouts
from reportgen.department.order import Order
from reportgen.department.selection import select
from reportgen.errors import TemplateError
from reportgen.typeset.html.pictures import Picture
from reportgen.typeset.html.writer import Writer
from tests.coursework import naive
from tests.sets import cases
from tests.sets.cases import FEW, MANY, NAME, SEED, WORKS, drawn, edited, loaded
from tests.support import pages, printed
from tests.test_released_templates import RELEASED, copied

NAMED = f"Набор вариантов «{NAME}»"


def text_of(compose, work, workbooks, variants=None, profile=None):
    selection = select(work, variants, workbooks)
    order = Order(selection, False, reportgen.TitlePage(), profile or reportgen.Profile())
    return printed.prose(Writer(Picture.svg).page(compose(order)))


def test_a_set_is_a_value_and_leaves_no_trace():
    before = reportgen.solve("homework2", variant=3).to_dict()
    own = reportgen.solve("homework2", variant=3, set=drawn("homework2")).to_dict()
    assert (own["set"], "set" in before, own["answers"] == before["answers"]) == (
        NAME,
        False,
        False,
    )
    assert reportgen.solve("homework2", variant=3).to_dict() == before


@pytest.mark.parametrize(("book", "variant"), [("596784", 4), ("596024", 12), ("АТ-596000", 12)])
def test_a_record_book_is_divided_by_the_sets_count(command, book, variant):
    Path("set.xlsx").write_bytes(drawn("coursework"))
    found = json.loads(command("coursework", book, "--set", "set.xlsx", "--json")[1])
    times, failures, *_ = cases.courseworks(drawn("coursework"))[variant - 1]
    assert (found["variant"], found["task"]["times"], found["task"]["failures"]) == (
        variant,
        times,
        failures,
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("lab --variant 13", f"нужен номер от 1 до {FEW}, а указано «13»"),
        ("lab --data set.xlsx", "либо набор вариантов (--set), либо свои данные"),
        ("homework1 --variant 1", "для работы lab, а не homework1"),
        ("law exponential --mean 5", "Параметра «--set» нет"),
        ("booklet lab --part tasks --variants 1-13", f"от 1 до {FEW}"),
        ("batch coursework -o out", "для работы lab"),
        ("key lab -o set.xlsx", "исходные данные"),
        ("check set.xlsx --work coursework", "для работы lab"),
    ],
)
def test_a_misfit_is_refused(command, words, cause):
    Path("set.xlsx").write_bytes(drawn("lab"))
    status, _, error = command(*words.split(), "--set", "set.xlsx")
    assert (status, cause in error) == (2, True), error
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {"set.xlsx": drawn("lab")}


def test_a_variant_beyond_the_built_in_count_is_solved():
    assert reportgen.solve("homework2", variant=MANY, set=drawn("homework2", MANY)).variant == MANY


@pytest.mark.parametrize("compose", [handouts.tasks, booklet.answers], ids=["tasks", "answers"])
@pytest.mark.parametrize("work", WORKS)
def test_a_booklet_names_the_set_and_never_its_seed(work, compose):
    text = text_of(compose, work, drawn(work))
    assert f"Варианты 1–{FEW} {NAMED}" in text and SEED not in text
    assert NAMED not in text_of(compose, work, None, "1")


def test_the_courseworks_tasks_hold_every_number_of_a_set_of_any_count():
    text = text_of(handouts.tasks, "coursework", workbook := drawn("coursework"))
    assert f"деления на {FEW} и есть вариант" in text and "ей отвечают вариант 4," in text
    units = [row[4] for row in cases.rows(workbook)[::2]]
    text = text.replace(" –", "").replace("_{j}$", "_j$")
    for n, (times, failures, t_star, gamma, beta) in enumerate(cases.courseworks(workbook), 1):
        upper = " ".join(map(str, [*times, sum(failures), t_star]))
        assert (
            f"{n} $t_j$ {units[n - 1]} {upper} $\\Delta m_j$ {' '.join(map(str, failures))}" in text
        )
        assert f" {n} {gamma} {beta:.2f}".replace(".", ",") in text


def test_levels_go_by_the_record_books_digits_only_while_that_is_true():
    by_digits = "Предпоследняя цифра задает вероятность"
    assert by_digits in text_of(handouts.tasks, "coursework", drawn("coursework", MANY), "1")
    text = text_of(handouts.tasks, "coursework", edited(drawn("coursework", MANY), C4=50), "2")
    assert by_digits not in text and " 2 50 0,92" in text


def test_a_long_series_of_long_numbers_goes_on_below(tmp_path):
    def lengthen(sheet):
        for at in range(25):
            sheet.cell(2, 8 + at, 12500.5 * (at + 1))
            sheet.cell(1, 8 + at, at + 1)
            sheet.cell(3, 8 + at, 30 - at)

    workbook = edited(drawn("coursework", 3), change=lengthen, B2=10250.25)
    path = reportgen.write_booklet("coursework", "tasks", tmp_path / "a.pdf", set=workbook)
    pages.check_pages(path.read_bytes(), least_fill=0)
    text = " ".join(pages.texts(path.read_bytes()))
    assert all(one in text for one in ("12 500,5 25 001 37 501,5", "312 512,5", "10 250,25"))


def test_the_homeworks_manual_takes_each_homework_from_its_own_set():
    text = text_of(
        handouts.manual, "homework2", [drawn("homework1", 25, name="Осень"), drawn("homework2")]
    )
    first, second = text.rpartition("4.2 Домашнее")[2].split("4.3 Домашнее")
    assert "из набора «Осень»" in first and "после 25-го счет" in first
    assert f"из набора «{NAME}»" in second and f"после {FEW}-го счет" in second
    assert NAMED in text.rpartition("Образец титульного листа")[2] and SEED not in text


def test_a_released_template_is_not_trusted_with_a_set(tmp_path):
    profile = copied(tmp_path, RELEASED)
    with pytest.raises(TemplateError, match="рассчитан только на встроенные"):
        text_of(handouts.tasks, "lab", drawn("lab"), profile=profile)
    with pytest.raises(TemplateError, match="рассчитан только на встроенные"):
        text_of(handouts.tasks, "coursework", drawn("coursework", MANY), "1", profile)
    own = tmp_path / "homework2" / "tasks.html"
    note = '{% include "booklet/set_note.html" %}<h1>2'
    own.write_text(re.sub("<h1>2", note, own.read_text("utf-8"), count=1), "utf-8")
    assert f"из набора «{NAME}»" in text_of(
        handouts.tasks, "homework2", drawn("homework2"), profile=profile
    )


def test_the_key_has_the_sets_answers_units_and_name(tmp_path):
    workbook = drawn("coursework")
    key = reportgen.write_key("coursework", tmp_path / "key.xlsx", set=workbook).read_bytes()
    headings, *rows = openpyxl.load_workbook(io.BytesIO(key))["Ответы"].values
    assert headings[1] == "Средняя наработка, ед." and headings[-2:] == (
        "Единица (ед.)",
        "Набор вариантов",
    )
    means = [naive.answers(*variant)["mean"] for variant in cases.courseworks(workbook)]
    assert [row[1] for row in rows] == pytest.approx(means)
    assert [row[-2:] for row in rows] == [(row[4], NAME) for row in cases.rows(workbook)[::2]]


def test_a_roster_counts_by_the_set(tmp_path):
    roster = "ФИО\nИванов И. И.\nПетров П. П.\nСидоров А. С.\nКим А. С.".encode()
    batch = reportgen.write_batch(
        "homework2", tmp_path, roster=roster, set=drawn("homework2", 3), jobs=1
    )
    assert [path.stem[-1] for path in batch.files] == list("1231") and "после 3-го" in batch.notes[
        0
    ]
    cover, *rest = pages.texts(batch.files[2].read_bytes())
    mean = cases.problems("homework2", drawn("homework2", 3))[2][0]["mean"]
    assert f"Вариант 3 {NAMED}" in cover and f"= {mean} ч" in rest[0]


class Interrupted(Exception):
    pass


def test_a_resumed_run_reuses_nothing_of_a_set_that_was_edited_since(tmp_path):
    file, book = tmp_path / "set.xlsx", tmp_path / "book.pdf"

    def run(stop_at):
        """How many pieces were there at the start."""
        seen = []

        def progress(done, total):
            seen.append(done)
            if done >= stop_at:
                raise Interrupted

        with suppress(Interrupted):
            reportgen.write_booklet(
                "homework2", "solutions", book, set=file, jobs=1, progress=progress
            )
        return seen[0]

    file.write_bytes(drawn("homework2", 2))
    assert (run(stop_at=1), run(stop_at=0) >= 1) == (0, True)
    file.write_bytes(edited(drawn("homework2", 2), B2=2777))
    assert run(stop_at=3) == 0
    cover, *rest = pages.texts(book.read_bytes())
    assert NAMED in cover and "= 2777 ч" in " ".join(rest)


@pytest.mark.sweep
@pytest.mark.parametrize("part", ["tasks", "manual", "answers"])
@pytest.mark.parametrize("count", [FEW, MANY])
@pytest.mark.parametrize("work", WORKS)
def test_a_booklets_pages_are_sound(work, count, part, tmp_path):
    path = reportgen.write_booklet(work, part, tmp_path / "a.pdf", set=loaded(drawn(work, count)))
    assert NAMED in pages.texts(path.read_bytes())[0]
    pages.check_pages(path.read_bytes(), least_fill=0)
