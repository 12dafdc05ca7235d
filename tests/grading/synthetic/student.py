"""One made-up student: their habits of typing, their mistakes, and the document that they write."""

import math
import random
import re

import reportgen
from reportgen.solution import internals
from tests.grading import word

_MISTAKE_RATE = 0.12
_NAMES = ("Иванов И.И.", "Петрова А. С.", "Д.О. Смирнов", "Кузнецова Мария Олеговна", "Орлов Петр")
_HEADINGS = {
    "coursework": ("СЕМЕСТРОВАЯ РАБОТА", "Контрольная работа", "Курсовая работа"),
    "lab": ("Отчет по лабораторной работе № 2", "ЛАБОРАТОРНАЯ РАБОТА"),
    "homework1": ("Домашнее задание № 1", "ДОМАШНЯЯ РАБОТА №1", "Контрольная работа"),
    "homework2": ("Домашнее задание № 2", "ДЗ 2", "Расчетное задание"),
}
_CYRILLIC = str.maketrans("TPc", "ТРс")


class Student:
    def __init__(self, seed, work):
        self.random = chance = random.Random(seed)
        self.work, self.name = work, chance.choice(_NAMES)
        self.variant = chance.randint(1, 200 if work == "coursework" else 20)
        self.notation = chance.choice(("equations", *word.NOTATIONS))
        self._comma = chance.choice(",,,.")
        self._power = chance.choice(("·10^{%d}", "×10^{%d}", "*10^{%d}", "E%+03d"))
        self._cyrillic, self._tight = chance.random() < 0.4, chance.random() < 0.4
        self._align = chance.choice(("left", "both"))
        self._ruled = chance.random() < 0.8
        self._parts, self.planted, self.written = [], set(), {}

    def solve(self, **options):
        solved = internals(reportgen.solve(self.work, variant=self.variant, **options))
        self.task, self.result = solved.task, solved.result
        for answer in solved.answers:
            self.written[answer.key] = answer.value
            if answer.key != "width" and self.random.random() < _MISTAKE_RATE:
                self._plant(answer)

    def _plant(self, answer):
        value, chance = answer.value, self.random
        if isinstance(value, bool):
            wrong = not value
        elif answer.key == "law":
            if self.result.choice.close:
                return
            wrong = self.result.choice.other.law.name
        elif answer.key == "period":
            wrong = "run_in" if value == "ageing" else "ageing"
            if "law" in self.planted or self.result.choice.close:
                return  # it might be right for the law that was named
        elif answer.key.endswith("_dof"):
            wrong = value + chance.choice((-1, 1, 2))
        else:
            value, tolerance = float(value), answer.tolerance
            allowed = max(tolerance.absolute, tolerance.relative * abs(value), 0.01 * abs(value))
            wrong = value + chance.choice((-1, 1)) * allowed * chance.uniform(2.5, 10)
            if wrong <= 0 or (value <= 1 < wrong and not answer.unit):
                return
        self.written[answer.key] = wrong
        self.planted.add(answer.key)

    def number(self, value, digits=4):
        """In the notation of a formula."""
        value = float(value)
        power = math.floor(math.log10(abs(value))) if value else 0
        if power < -4:
            text = f"{value / 10**power:.2f}" + self._power % power
        else:
            text = f"{value:.{max(digits - 1 - power, 0)}f}"
            text = text.rstrip("0").rstrip(".") if "." in text and float(text) == value else text
        return text.replace(".", self._comma)

    def values(self, **more):
        """What the phrases' <names> stand for."""
        numbers = {**self.written, **more}
        self._values = {
            key: value if isinstance(value, str) else self.number(value)
            for key, value in numbers.items()
        }

    def _filled(self, text):
        text = re.sub(r"<([a-z_\d]+)>", lambda name: self._values[name[1]], str(text))
        parts = text.split("$")
        for index, part in enumerate(parts):
            if index % 2 == 0:
                parts[index] = re.sub(r"[\d,.]+[·×*]10\^\{.*?\}", r"$\g<0>$", part)
                continue
            if self._cyrillic:
                part = re.sub(
                    r"\\frac|.", lambda c: c[0] if c[0][1:] else c[0].translate(_CYRILLIC), part
                )
            parts[index] = re.sub(" ?([=≈]) ?", r"\1", part) if self._tight else part
        return "$".join(parts)

    def say(self, *wordings):
        """One of the wordings; ¶ starts a paragraph, and one that is a formula is centred."""
        for text in filter(None, self.random.choice(wordings).split("¶")):
            align = "center" if re.fullmatch(r"\$[^$]*\$.?", text) else self._align
            self._parts.append(word.paragraph(self._filled(text), self.notation, align))

    def table(self, *rows, may_turn=False):
        if may_turn and self.random.random() < 0.4:
            rows = list(zip(*rows, strict=True))
        cells = [[self._filled(cell) for cell in row] for row in rows]
        self._parts.append(word.table(cells, self.notation, self._ruled))

    def title_page(self, subject):
        self._values = {"name": self.name, "variant": str(self.variant)}
        self.say("Государственный технический университет¶Кафедра надежности машин")
        self.say(*_HEADINGS[self.work])
        self.say(subject)
        book = f"{self.random.randint(100, 999)}{self.variant % 200 + 200 * self.random.randint(0, 4):03}"
        books = (f"Номер зачетной книжки {book}", f"Шифр: {book}", f"Зач. книжка № {book}")
        self.say("Вариант <variant>", "Вариант № <variant>", *books * (self.work == "coursework"))
        self.say(
            "Выполнил: студент группы АТ-312 <name>¶Проверил: доцент Белов К.В.",
            "Выполнил(а):¶ст. гр. АТ-312¶<name>¶Принял:¶Белов К. В.",
            "Преподаватель: Белов К.В.¶Студент: <name>¶Группа: АТ-312",
        )
        self._parts.append(word.PAGE_BREAK)

    @property
    def content(self):
        return word.docx("".join(self._parts))
