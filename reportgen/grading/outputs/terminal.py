"""The marks in a terminal: the causes in each file that needs a look, then the whole group."""

import sys
from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from reportgen.grading.model import OUTCOME_WORDS, Item, Submission
from reportgen.grading.outputs.group import common_causes, for_the_grader

_PIPED_WIDTH = 120
_MOST_CONSEQUENCES = 3  # that are named; they need no look


def show(submissions: Sequence[Submission]) -> None:
    submissions = for_the_grader(submissions)
    # Without markup, since names and quotations are the students' own text.
    width = None if sys.stdout.isatty() else _PIPED_WIDTH
    console = Console(markup=False, emoji=False, highlight=False, width=width)
    for one in submissions:
        if (one.items and one.needs_a_look) or one.explanations:
            _details(console, one)
    console.print(_summary(submissions))
    if sum(bool(one.items) for one in submissions) > 1 and any(one.causes for one in submissions):
        console.print()
        console.print(_common(submissions))
    if any(one.items for one in submissions):
        for one in submissions:
            if one.error:
                console.print(Text(f"Не проверен «{one.file}». {one.error}", "yellow"))


def _table(*columns: Column) -> Table:
    return Table(
        *columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True
    )


def _number(heading: str) -> Column:
    return Column(heading, justify="right", no_wrap=True)


def _words(heading: str) -> Column:
    return Column(heading, overflow="fold")


def _details(console: Console, one: Submission) -> None:
    variant = f"вариант {one.variant}" if one.variant else "свои данные" * bool(one.items)
    of_set = one.set_name and f"набор «{one.set_name}»"
    about = ", ".join(filter(None, [one.student, one.work_title.lower(), variant, of_set]))
    console.print(Text(" — ".join(filter(None, [one.file, about])), "bold"))
    for cause in one.causes:
        line = Text(f"{one.place_of(cause)}. ", "yellow" if cause.remark else "red")
        console.print(Padding(Text.assemble(line, cause.worded()), (0, 0, 0, 2), expand=False))
    for note in one.remarks:
        console.print(Text(note, "yellow"))
    if listed := [item for item in one.items if item.outcome in ("wrong", "doubtful")]:
        console.print(_answers(one, listed))
    if titles := one.titles_of("follows", _MOST_CONSEQUENCES):
        console.print(f"Следствия: {titles}.")
    if titles := one.titles_of("not_found"):
        console.print(f"Не найдено: {titles}.")
    if one.explanations:
        console.print(_explanations(one))
    console.print()


def _answers(one: Submission, items: Sequence[Item]) -> Table:
    table = _table(
        _number(one.stage_name.capitalize()),
        _words("Величина"),
        *map(_number, ("Эталон", "В работе", "Стр.")),
        _words("Итог"),
    )
    for item in items:
        words = ": ".join(filter(None, [item.outcome_word, item.doubt]))
        values = item.expected_text, item.found_text, one.page_of(item)
        verdict = Text(words, "yellow" if item.doubt else "red")
        table.add_row(str(item.answer.stage), item.answer.title, *values, verdict)
    return table


def _explanations(one: Submission) -> Table:
    table = _table(*map(_words, ("Что прочитано", "Значение", "Стр.", "Правило", "В тексте")))
    for row in one.explanations:
        table.add_row(row.subject, row.value, one.page_of(row), row.rule, row.words)
    return table


def _summary(submissions: Sequence[Submission]) -> Table:
    counted = (word.capitalize().replace(" ", "\n") for word in OUTCOME_WORDS.values())
    table = _table(*map(_words, ("Файл", "Студент", "Итог")), *map(_number, ("Вар.", *counted)))
    for one in submissions:
        counts = ("—" if one.error else str(len(one.with_outcome(kind))) for kind in OUTCOME_WORDS)
        style = "red" if one.mistakes else "yellow" if one.needs_a_look else ""
        headline = Text(one.headline, style)
        table.add_row(one.file, one.student or "", headline, str(one.variant or "—"), *counts)
    return table


def _common(submissions: Sequence[Submission]) -> Table:
    table = _table(_words("Ошибки группы"), _words("Работа"), _number("Работ"), _words("У кого"))
    for one in common_causes(submissions):
        share = f"{len(one.submissions)} из {one.checked}"
        table.add_row(one.title, one.work_title.lower(), share, one.names)
    return table
