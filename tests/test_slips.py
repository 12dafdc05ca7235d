"""The slips that people make at a command line: each is forgiven or gets the right advice."""

import json
import os
import shlex
import shutil
from pathlib import Path

import pytest

from reportgen import cli, works
from reportgen.cli import slips
from tests.support.expected import SAMPLES

# What a Russian keyboard gives for the keys a to z.
RUSSIAN_LAYOUT = str.maketrans("abcdefghijklmnopqrstuvwxyz", "фисвуапршолдьтщзйкыегмцчня")


def refusal(command, line):
    status, output, message = command(*shlex.split(line.replace("'", "\\'")))
    assert (status, output, message.count("\n"), os.listdir()) == (2, "", 1, [])
    return message


@pytest.mark.parametrize("work", ["lab", "homework1", "homework2"])
def test_a_bare_number_is_the_variant(command, work):
    status, output, _ = command(work, 7, "--json")
    assert (status, json.loads(output)["variant"]) == (0, 7)
    assert output == command(work, "--variant", 7, "--json")[1]
    assert "дважды" in refusal(command, f"{work} 7 --variant 8")
    assert "от 1 до 20" in refusal(command, f"{work} 596784")


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("homework 1", "homework1"),
        ("homework 2 --variant 1", "homework2"),
        ("homework 7", "homework1 или homework2"),
        ("homework", "homework1 или homework2"),
        ("homewrok1", "homework1"),
        ("hw2", "homework2"),
        ("ДЗ1", "homework1"),
        ("домашка 2", "homework2"),
        ("курсовая 596784", "coursework"),
        ("Семестровая", "coursework"),
        ("rehcjdfz", "coursework"),  # «курсовая» in the Latin layout
        ("kursovaya", "coursework"),
        ("сoursework", "coursework"),  # with a Russian «с»
        ("course", "coursework"),
        ("лаба 7", "lab"),
        ("lab7", "lab"),
        ("проверить", "check"),
        ("таблицы", "tables"),
        ("help", "--help"),
        ("booklet курсовая --part tasks", "coursework"),
        ("batch дфи -o папка", "lab"),
        ("check --work лаба a.pdf", "lab"),
        ("lab --вариант 7", "--variant"),
        ("key lab --вариант 7", "--variants"),
        ("lab --мфкшфте 7", "--variant"),
        ("lab 7 --фио Сидоров", "--student"),
        ("lab 7 -student Сидоров", "--student"),
        ("lab 7 —student Сидоров", "--student"),
        ("lab 7 -щ a.pdf", "-o"),
    ],
)
def test_the_right_word_is_suggested(command, line, meant):
    assert f"Возможно, нужно {meant}." in refusal(command, line)


@pytest.mark.parametrize("name", cli._Commands.summaries)
def test_every_command_is_known_in_the_wrong_layout_and_has_russian_names(command, name):
    assert f"нужно {name}." in refusal(command, name.translate(RUSSIAN_LAYOUT))
    for stem in slips.COMMAND_WORDS.get(name, ()):
        assert name in refusal(command, stem)


@pytest.mark.parametrize("line", ["xyz", "погода", "lab --xyz", "check --work life a.pdf"])
def test_nothing_is_suggested_at_random(command, line):
    assert "Возможно" not in refusal(command, line)


@pytest.mark.parametrize("quotes", ["«»", "“”", "„“", "''"])
@pytest.mark.parametrize("name", ["Сидоров А. С.", "Сидоров А.С."])
@pytest.mark.parametrize("start", ["coursework 596784", "coursework --variant 7", "lab", "lab 7"])
def test_quotes_that_a_shell_does_not_know_are_explained(command, start, name, quotes):
    message = refusal(command, f"{start} --student {quotes[0]}{name}{quotes[1]} --group АТ-312")
    assert f"{quotes[0]}…{quotes[1]}" in message and f'"{name}"' in message


@pytest.mark.parametrize("start", ["coursework 596784", "coursework", "lab", "lab --variant 7"])
def test_a_name_without_quotes_is_explained(command, start):
    assert "возьмите в кавычки" in refusal(command, f"{start} --student Сидоров А.С.")


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("coursework 25", "пишите --variant 25"),
        ("coursework --variant 596784", "без --variant"),
        ("coursework 596 784", "один номер"),
        ("lab 1 7", "один номер"),
        ("lab вариант 7", "нужно --variant"),
        ("lab 7 отчет.docx", "нужен параметр -o"),
        ("lab 7 -- student Иванов", "не нужен пробел"),
        ("lab 7 --docx", "-o отчет.docx"),
        ("lab 7 --format docx", "-o отчет.docx"),
        ("lab 7 -о a.pdf", "русские буквы"),  # a Russian «о»
        ("booklet lab", "manual (методические указания)"),
    ],
)
def test_a_misplaced_word_gets_its_own_cure(command, line, cure):
    assert cure in refusal(command, line)


@pytest.mark.parametrize(("work", "number"), [("homework1", 12), ("coursework", 312)])
def test_a_groups_number_is_not_taken_for_the_variant_in_silence(command, work, number):
    status, _, warning = command(work, "--group", "АТ", number, "--json")
    assert status == 0 and f'--group "АТ {number}"' in warning
    assert command(work, "--group", "АТ-5", number, "--json")[2] == ""


def test_quotes_round_one_word_are_kept_and_pointed_out(command):
    status, _, notice = command("lab", 7, "--group", "«АТ-312»", "-o", "a.html")
    assert status == 0 and '"АТ-312"' in notice and "«АТ-312»" in Path("a.html").read_text("utf-8")
    assert command("lab", 7, "--teacher", "доц. каф. «ТЭРА»", "-o", "b.html")[2] == ""
    assert '"c.pdf"' in command("lab", 7, "-o", "«c.pdf»")[2]


@pytest.mark.parametrize(
    ("line", "notice"),
    [
        ("lab 7 -o a.json", "Прежний файл «a.json» заменен новым.\n"),
        ("key homework2", "Прежний файл «homework2-key.xlsx» заменен новым.\n"),
        ("variants lab -o a.xlsx", "Прежний файл «a.xlsx» заменен новым.\n"),
        ("batch homework2 --variants 1-5 --format docx --jobs 1 -o out", " и еще 2.\n"),
    ],
)
def test_a_replaced_file_is_told_of(command, line, notice):
    first, second = command(*line.split()), command(*line.split())
    assert "Прежн" not in first[2] and second[2].endswith(notice)
    assert first[:2] == second[:2]


def test_check_expands_the_wildcards_that_a_shell_has_left(command):
    (folder := Path("группа [312]")).mkdir()
    for name in ("10.pdf", "2.pdf", "~$2.pdf", "2.проверено.pdf", "3.docx"):
        shutil.copy(SAMPLES / "homework2.pdf", folder / name)
    status, output, _ = command("check", folder / "*.pdf", "--json")
    names = [Path(one["file"]).name for one in json.loads(output)["submissions"]]
    assert (status, names) == (0, ["2.pdf", "10.pdf"])
    status, _, message = command("check", folder / "*.odt")
    assert status == 2 and "*.odt" in message


def test_russian_names_belong_to_real_commands():
    assert set(slips.COMMAND_WORDS) - {"--help"} <= set(cli._Commands.summaries)
    assert set(works.SUMMARIES) <= set(slips.COMMAND_WORDS)
