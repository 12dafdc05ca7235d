"""Seeded tables with survivors hidden in them, or with everything else that people add."""

import csv
import io

from tests.intake import writing

TIME_HEADINGS = [*writing.SAMPLE_HEADINGS, "hours", "duration", "Пробег, км"]
KNOWN_HEADINGS = [
    *("Отказ", "Статус", "Исход", "Снят", "event", "censored", "status", "Причина отказа"),
    *("Примечание", "Партия", "Тип", "Результат", "failed", "Доля", "Дата", "Температура"),
]
KNOWN_MARKS = [
    *(("1", "0"), ("0", "1"), ("2", "1"), ("1", "2"), ("1", "-1"), ("+", "-"), ("да", "нет")),
    *(("нет", "да"), ("F", "S"), ("F", "C"), ("X", "O"), ("О", "Ц"), ("TRUE", "FALSE")),
    *(("отказ", "снят"), ("Failed", "Censored"), ("износ", "нет"), ("1", ""), ("", "*")),
]
TITLES = [
    *("Результаты испытаний {n} {word}", "{word}: {n}", "N = {n}", "Партия из {n} шт."),
    *("Test of {n} {word}", "{word} ({n})", "Всего {n}", "Объем партии — {n}", "{n} {word}"),
    *("Осталось {left}", "Еще {left} {word}", "{left} не отказали"),
]


def word(chance):
    """One that no vocabulary has."""
    consonants, vowels = chance.choice([("бвгжзклмпрфш", "аиоуя"), ("bgjkmpqvwz", "aeiou")])
    syllables = (
        chance.choice(consonants) + chance.choice(vowels) for _ in range(chance.randint(2, 4))
    )
    return "".join(syllables) + chance.choice(["", *consonants])


def failure_times(chance, count):
    times = chance.sample(range(101, 9000), count)
    return sorted(times) if chance.random() < 0.5 else times


def counted(chance):
    """The rows of a table of failures by intervals, under its headings."""
    step, counts = (
        chance.choice([10, 50, 200]),
        [chance.randint(2, 30) for _ in range(chance.randint(4, 9))],
    )
    heading = [chance.choice(writing.TIME_HEADINGS), chance.choice(writing.COUNT_HEADINGS)]
    return [heading, *([step * at, count] for at, count in enumerate(counts, 1))]


def with_column(rows, heading, values, chance):
    at = chance.randint(0, len(rows[0]))
    return [
        [*row[:at], value, *row[at:]] for row, value in zip(rows, [heading, *values], strict=True)
    ]


def by_marks(chance):
    """Each item has a mark: in words or codes that are known or not, under any heading or none."""
    count = chance.randint(8, 30)
    codes = tuple(map(str, chance.sample(range(3, 100), 2)))
    failed, unfailed = chance.choice(
        [chance.choice(KNOWN_MARKS), (word(chance), word(chance)), codes]
    )
    marks = [unfailed] * chance.randint(1, count - 2)
    marks += [failed] * (count - len(marks))
    chance.shuffle(marks)
    rows = [[chance.choice(TIME_HEADINGS)], *([time] for time in failure_times(chance, count))]
    if chance.random() < 0.3:
        rows = with_column(rows, "Количество", [chance.randint(1, 9) for _ in marks], chance)
    heading = chance.choice([word(chance), word(chance), chance.choice(KNOWN_HEADINGS)])
    rows = with_column(rows, heading, marks, chance)
    return rows[len(rows[0]) == 2 and chance.random() < 0.2 :]


def by_second_count(chance):
    """A table has the items withdrawn, inspected or left, under an unknown heading."""
    rows = counted(chance)
    counts = [count for _, count in rows[1:]]
    left = chance.randint(1, 500)
    values = chance.choice(
        [
            [chance.randint(0, 5) for _ in counts[1:]] + [left],
            [count + chance.randint(1, 60) for count in counts],
            [left + sum(counts[at + 1 :]) for at in range(len(counts))],
            [""] * (len(counts) - 1) + [left],
        ]
    )
    return with_column(rows, word(chance), values, chance)


def by_total(chance):
    """A title or a last line tells of more items than have failed."""
    if chance.random() < 0.5:
        rows = counted(chance)
        failures = sum(count for _, count in rows[1:])
    else:
        failures = chance.randint(6, 30)
        rows = [
            [chance.choice(TIME_HEADINGS)],
            *([time] for time in failure_times(chance, failures)),
        ]
    left = chance.randint(1, 2000)
    text = chance.choice(TITLES).format(n=failures + left, left=left, word=word(chance))
    line = chance.choice([[text], [text], [word(chance), failures + left]])
    return [line, *rows] if len(line) > len(rows[0]) or chance.random() < 0.7 else [*rows, line]


def by_second_list(chance):
    """The survivors' times stand beside the failures', under an unknown heading."""
    times = failure_times(chance, chance.randint(8, 20))
    others = failure_times(chance, chance.randint(1, len(times)))
    rows = [[chance.choice(TIME_HEADINGS)], *([time] for time in times)]
    return with_column(rows, word(chance), others + [""] * (len(times) - len(others)), chance)


HIDINGS = [by_marks, by_marks, by_marks, by_second_count, by_total, by_second_list]


def cluttered(chance):
    """Complete data among titles, other columns, results and signatures."""
    if chance.random() < 0.5:
        rows = counted(chance)
    else:
        rows = [
            [chance.choice(TIME_HEADINGS)],
            *([t] for t in failure_times(chance, chance.randint(5, 12))),
        ]
    size = len(rows) - 1
    for heading, values in chance.sample(
        [
            ("№", range(1, size + 1)),
            ("Протокол", chance.sample(range(100, 999), size)),
            ("Дата", [f"{day:02}.03.2026" for day in range(1, size + 1)]),
            ("Партия", chance.choices([7, 8], k=size)),
            ("Стоимость", chance.sample(range(1000, 9000), size)),
            ("Примечание", chance.choices(["", "", "течь", 15], k=size)),
            (word(chance), [chance.randint(20, 900) + 0.5 for _ in range(size)]),
        ],
        chance.randint(0, 3),
    ):
        rows = with_column(rows, heading, values, chance)
    above = [["Таблица 4"], ["Температура", 150], [f"{word(chance)} 12"], ["Испытания"], []]
    below = [["Среднее", 312], ["Составил лаборант, каб. 14"], ["Дата", "12.05.2026"], []]
    return [
        *chance.sample(above, chance.randint(0, 2)),
        *rows,
        *chance.sample(below, chance.randint(0, 2)),
    ]


def turned(rows):
    """The table running across, if it has no lines above or below it."""
    return [*map(list, zip(*rows, strict=True))] if len(set(map(len, rows))) == 1 else rows


def saver(chance):
    """A function that saves rows in one format."""

    def as_text(rows):
        file = io.StringIO()
        csv.writer(file, delimiter=separator).writerows(rows)
        return (
            file.getvalue().replace("Δ", "d").replace("№", "N").replace("—", "-").encode(encoding)
        )

    separator = chance.choice(";;,\t")
    encoding = chance.choice([*writing.ENCODINGS, *writing.OLD_ENCODINGS])
    return chance.choice(
        [
            *[as_text] * 6,
            writing.old_workbook,
            writing.document,
            lambda rows: writing.open_workbook(writing.open_sheet(rows)),
        ]
    )
