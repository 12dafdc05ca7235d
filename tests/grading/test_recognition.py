"""Which of the four works a document is, if any."""

import pytest

import reportgen
from reportgen.grading.reading.transcript import Transcript
from reportgen.grading.recognition import Numbers, markable, recognise, weighing
from reportgen.grading.text import joined
from reportgen.grading.title_page import read_title
from tests.grading import word, wordings
from tests.grading.support import checked
from tests.support.expected import SAMPLES

AUTHOR = "Выполнил студент группы АТ-312 Образцов О. О."
TOPIC = "Определение надежности технического объекта по экспериментальным данным"
ENDS = "t, ч | 100 | 200 | 300 | 400 | 500 | 600 | 700 | 800 | 900 | 1000 | 1100 | 1200"
COUNTS = "Δm | 103 | 68 | 46 | 25 | 17 | 12 | 10 | 8 | 5 | 3 | 2 | 1"  # variant 1
RELIABILITY = "по дисциплине «Теория надежности»"
REFUSAL = "не одна из четырех работ"

OTHERS = {
    "physics": "Лабораторная работа № 2\nВариант 3\nПериод маятника измерен десять раз. "
    "Среднее значение T = 1,42 с, σ = 0,02 с. Доверительный интервал: от 1,41 до 1,43 с.",
    "machine parts": "Курсовая работа\nВариант 5\nРасчет редуктора. Ресурс подшипника 9000 ч.",
    "statistics": "Лабораторная работа\nИнтервальный ряд, частости и полигон. Нормальный закон "
    "проверен по критерию Колмогорова. Доверительный интервал с надежностью 0,95. "
    "Выборка — время безотказной работы ламп.",
    "statistics by Pearson": "Семестровая работа\nВариационный ряд. Закон Вейбулла, критерий "
    "Пирсона, число степеней свободы 7. Доверительные границы среднего.",
    "materials": "Лабораторная работа\nОбработка результатов испытаний.\nЧастости прочности бетона",
    "queues": "Домашнее задание № 1\nЗадача 1. Вероятность отказа в обслуживании; λ(t) = 2.",
    "redundancy": f"Домашнее задание № 1\n{RELIABILITY}\nЗакон Вейбулла. Резервирование замещением",
    "failure rates": f"Лабораторная работа № 1\n{RELIABILITY}\nВариант 1\nПо наработкам до отказа "
    "найдены вероятность безотказной работы и интенсивность отказов, построена гистограмма.",
    "wear of parts": f"Курсовая работа\n{RELIABILITY}\nВариационный ряд, частости, критерий "
    "Ирвина. Нормальный закон и закон Вейбулла, критерии Пирсона и Колмогорова. Приработка. "
    "Гамма-процентный ресурс и доверительные границы.",
    "a table of round numbers": f"{RELIABILITY}\nДоверительные границы\n"
    + "; ".join(map(str, range(10, 9000, 10))),
    "half of a variant's table": f"{RELIABILITY}\nИнтенсивность отказов по узлам\n"
    "100; 200; 300; 400; 500; 600; 700; 800; 900; 1000; 1100; 1200\n17; 12; 10; 8; 5; 3; 2; 1",
    "a guide": f"{TOPIC}\nМетодические указания",
    "formulas": "\n".join(f"$d_{{{n}}} = \\frac{{2·M}}{{k·τ}} = 1{n},3$ мм" for n in range(21)),
}


def document(text):
    return word.docx(wordings.body(text))


def recognised(text):
    transcript = Transcript(
        (text.replace("⏎", "\n") + "\nТекст работы занимает несколько строк." * 2,)
    )
    text, _ = joined(transcript)
    return recognise(read_title(transcript), text, Numbers(text), {})


@pytest.mark.parametrize("text", OTHERS.values(), ids=OTHERS)
def test_another_document_is_not_marked(text):
    entry = checked(document(text))
    assert (entry["work"], entry["items"]) == (None, [])
    assert REFUSAL in entry["error"]


def test_refusal_names_the_works_and_keeps_the_author():
    entry = checked(document(f"{AUTHOR}\n{OTHERS['physics']}"))
    assert (entry["student"], entry["group"]) == ("Образцов О. О.", "АТ-312")
    for words in ("семестровая", "лабораторная", "задание №\xa01", "задание №\xa02", "--work"):
        assert words in entry["error"]


@pytest.mark.parametrize("name", ["law", "tables", "intervals", "problems"])
def test_our_other_reports_are_not_marked(name):
    assert REFUSAL in checked((SAMPLES / f"{name}.pdf").read_bytes())["error"]


@pytest.mark.parametrize("part", ["tasks", "answers", "solutions"])
def test_our_booklets_are_not_marked(part, tmp_path):
    booklet = tmp_path / "booklet.pdf"
    reportgen.write_booklet("homework2", part, booklet, variants=[3])
    assert REFUSAL in checked(booklet.read_bytes())["error"]


@pytest.mark.parametrize(
    ("text", "work"),
    [
        (f"Контрольная работа\n{TOPIC}", "coursework"),
        (f"Лабораторная работа\n{TOPIC.upper()}", "coursework"),
        (f"{ENDS}\n{COUNTS}", "coursework"),
        (f"{ENDS}\n{COUNTS.replace('25', '52')}", "coursework"),
        (f"Семестровая работа\n{RELIABILITY}\nВариационный ряд: 7, 9, 4", "coursework"),
        ("Гистограмма наработки. Отказавших Δm_j = 5. Вид наработки — ресурс.", "coursework"),
        ("Расчет показателей надежности объектов по закону нормального распределения", "lab"),
        (f"{RELIABILITY}\nДЗ 1\nЗадача 1. Тср = Г(1,56)/0,016", "homework1"),
        ("Законы распределения времени между отказами\nДомашнее задание № 2", "homework2"),
        ("Законы распределения времени между отказами\nЧесальная машина", "homework1"),
    ],
)
def test_short_or_oddly_headed_work_is_known(text, work):
    assert recognised(text.replace(" | ", "\t")).work == work


def test_terse_lab_is_known_by_its_data():
    work, _ = markable()["lab"]
    times = "; ".join(f"{time:g}" for time in work.built_in.task(4).times)
    assert recognised(f"Наработки: {times}. Нормальный закон, ΔT = 100").work == "lab"


@pytest.mark.parametrize("file", ["ageing", "steady", "wearing", "lab"])
def test_whole_work_is_known_without_a_heading(file):
    plainest = [all[0] for all in wordings.steps(file).values()]
    assert checked(wordings.document(plainest, "typed"))["work"] == wordings.OPTIONS[file]["work"]


@pytest.mark.parametrize("name", ["coursework", "lab"])
def test_report_on_a_users_own_data_is_known(name):
    assert checked((SAMPLES / f"{name}.pdf").read_bytes())["work"] == name


def test_forced_work_is_marked_with_a_note():
    entry = checked(document(OTHERS["physics"]), work="lab")
    assert (entry["work"], entry["error"], bool(entry["items"])) == ("lab", None, True)
    assert "не видно, что это лабораторная работа" in entry["notes"][0]


def test_note_names_the_likelier_work():
    entry = checked(document(f"{TOPIC}\nВариант 1"), work="lab")
    assert "похоже, что это семестровая работа" in entry["notes"][0]


@pytest.mark.parametrize("rule", [weighing.REFUSAL, *weighing.RULES], ids=lambda rule: rule.name)
def test_a_rule_decides_its_example(rule):
    found = recognised(rule.example)
    assert [name for _, name, _ in found.explained] == [rule.name]
    assert found.work == (None if rule is weighing.REFUSAL else rule.command)
