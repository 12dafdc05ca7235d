"""Seeded: known numbers saved at random, then files that nobody should have saved."""

import contextlib
import io
import json
import random
import re
import zipfile
from collections import Counter
from decimal import Decimal

import pytest

import reportgen
from reportgen.errors import InputError
from reportgen.intake.choices import ROLE_NAMES
from reportgen.intake.source import SEPARATORS
from reportgen.works.coursework.variants import variant_task
from tests.intake import writing
from tests.intake.reading import roster, sample, table
from tests.support.expected import SAMPLES

POWERS = [-3, -1, 0, 0, 0, 0, 1, 2, 3, 7]
SCRAPS = [
    *("", "0", "1", "2", "3", "-1", "10", "20", "30", "1,5", "2.5", "1 000", "1,000", "1e308"),
    *("1e-320", "9" * 400, "٣", "²", "–", "0–10", "10–20", ">5", "5 ч", "1–2 км", "12.май", "#Н/Д"),
    *(
        "t",
        "m",
        "n",
        "N(t)",
        "№",
        "Итого",
        "Среднее",
        "От",
        "До",
        "Статус",
        "Снято",
        "Доля",
        "отказ",
    ),
    *("n = 5", "Вариант", "ФИО", "Группа АТ-1", "Образцов А. А.", "Исход", "Объект", '"', "sep=;"),
    *("12:30", "100:30", "01.03.2026", "01.03.2026 08:00", "Начало", "Конец", "Количество", "5*"),
    *("Отказ", "снят", "Середина", "Осмотрено", "Осталось", "Еще", "7)", "9 ламп", "Партия"),
    *("3/1/2026 8:00 PM", "13/1/26", "8:00 AM", "1 марта 2026 8:00", "30 ч 5 мин", "45 мин"),
]
_UNREAD = ("docProps", "_rels", "[")


def often(quick, thorough):
    return pytest.mark.parametrize(
        "count", [quick, pytest.param(thorough, marks=pytest.mark.sweep)]
    )


def outcome(read, content, expected):
    try:
        found = read(content)
    except InputError:
        return "refused"
    assert found == expected, content
    return "read"


@often(200, 5000)
def test_a_table_is_read_rightly_however_it_is_saved(count):
    outcomes = Counter()
    for seed in range(count):
        chance = random.Random(seed)
        series, power = variant_task(chance.randint(1, 200)).observations, chance.choice(POWERS)
        times = [Decimal(f"{time:g}").scaleb(power) for time in series.edges[1:]]
        content = writing.saved(writing.grouped_rows(times, series.counts, chance), chance)
        outcomes[outcome(table, content, (list(map(float, times)), list(series.counts)))] += 1
    print(outcomes)
    assert outcomes["read"] >= 0.99 * count


@often(200, 5000)
def test_so_is_a_sample(count):
    """The coursework refuses more, since two bare columns or rows may also be a table."""
    lab, coursework = Counter(), Counter()
    for seed in range(count):
        chance = random.Random(seed)
        shape, decimals = chance.choice([0.8, 1.5, 3, 12]), chance.choice([0, 0, 1, 2])
        power, size = chance.choice(POWERS), chance.choice([8, 12, 24, 30, 100])
        drawn = (chance.weibullvariate(300, shape) + 1 for _ in range(size))
        times = [Decimal(f"{time:.{decimals}f}").scaleb(power) for time in drawn]
        if chance.random() < 0.3:
            times.sort()
        content = writing.saved(writing.sample_rows(times, chance), chance)
        expected = sorted(map(float, times))
        lab[outcome(lambda data: sorted(sample(data)), content, expected)] += 1
        coursework[
            outcome(lambda data: sorted(sample(data, work="coursework")), content, expected)
        ] += 1
    print(lab, coursework)
    assert lab["read"] >= 0.98 * count
    assert coursework["read"] >= 0.88 * count


def damaged(content, chance):
    changed = bytearray(content)
    for _ in range(chance.randint(1, 5)):
        at = chance.randrange(len(changed) + 1)
        scrap = chance.choice([chance.randbytes(1), b"\n", b";", chance.choice(SCRAPS).encode()])
        changed[at : at + chance.randrange(4)] = scrap
    return bytes(changed)


def damaged_inside(book, chance):
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(copy, "w") as new:
        victim = chance.choice([name for name in old.namelist() if not name.startswith(_UNREAD)])
        for name in old.namelist():
            part = old.read(name)
            if name == victim:
                start, end = chance.choice([*re.finditer(rb'(?<==")[^"]*|(?<=>)\w+', part)]).span()
                part = part[:start] + chance.choice(SCRAPS).encode() + part[end:]
            new.writestr(name, part)
    return copy.getvalue()


def any_bytes(chance, texts, books):
    match chance.randrange(8):
        case 0:
            return chance.choice([b"", b"\xff\xfe", b"PK\3\4"]) + chance.randbytes(
                chance.randrange(60)
            )
        case 1:
            return damaged(chance.choice(books), chance)
        case 2:
            return damaged_inside(
                chance.choice([book for book in books if book[:2] == b"PK"]), chance
            )
        case 3 | 4:
            return damaged(chance.choice(texts), chance)
    scraps = chance.sample(SCRAPS, chance.randint(1, 8)) + SCRAPS[:9] * chance.randrange(3)
    separator, width = chance.choice([";", ";", ",", " ", "  ", "\t"]), chance.randint(1, 6)
    rows = (chance.choices(scraps, k=width) for _ in range(chance.randint(1, 8)))
    return "\n".join(map(separator.join, rows)).encode()


def any_options(chance, work):
    places = ["A", "B", "C", "1", "2", "3", "A1", "B2", "A:B", "A2:A5", "B1:D1", "t"]
    roles = chance.choices([*ROLE_NAMES, "time", "time", "count", "ignore"], k=chance.randint(1, 3))
    options = {
        "columns": ",".join(f"{role}={chance.choice(places)}" for role in roles),
        "failed": chance.choice([None, None, None, "1", "отказ", "blank", "all"]),
        "separator": chance.choice([*[None] * 12, *SEPARATORS]),
        "dates": chance.choice([None, "dmy", "mdy", "ymd"]),
        "hidden": chance.choice([None, "take", "skip"]),
    }
    return options | ({"start": chance.choice([None, 0, 4])} if work == "coursework" else {})


@often(600, 40_000)
def test_any_bytes_give_a_result_or_a_refusal_in_russian(count):
    texts = [path.read_bytes() for path in sorted(SAMPLES.glob("*.csv"))]
    rows = [["t", "m"], [10, 5], [20, 7], ["30", 12], [40, 3]]
    books = [write(rows) for write in (writing.workbook, writing.old_workbook, writing.document)]
    books.append(writing.open_workbook(writing.open_sheet(rows)))
    settings = {
        "coursework": {"t_star": 1, "gamma": 90, "beta": 0.9, "cross_check": True},
        "lab": {},
        "intervals": {"plan": "replaced"},
        "life": {},
    }
    solved = Counter()
    for seed in range(count):
        content = any_bytes(chance := random.Random(seed), texts, books)
        for work, options in settings.items():
            options = options | any_options(chance, work) if chance.random() < 0.5 else options
            with refused_clearly(content):
                solution = reportgen.solve(work, data=content, **options)
                solved[json.loads(solution.to_json())["work"]] += 1
        with refused_clearly(content):
            solved["roster"] += bool(roster(content))
    assert len(+solved) == 5


@contextlib.contextmanager
def refused_clearly(content):
    try:
        yield
    except InputError as error:
        assert re.fullmatch(r"[^\n]*[а-я]{3}[^\n]*\.", str(error)), content
        assert len(str(error)) < 500, content
