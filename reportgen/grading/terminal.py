"""The marks in a terminal: the details of each file that needs a look, then a row per file."""

import sys
from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from reportgen.grading.model import Submission, shortened

_PIPED_WIDTH = 120


def show(submissions: Sequence[Submission]) -> None:
    submissions = shortened(submissions)
    # Without markup, since names and quotations are the students' own text.
    width = None if sys.stdout.isatty() else _PIPED_WIDTH
    console = Console(markup=False, emoji=False, highlight=False, width=width)
    for one in submissions:
        if one.items and (one.notes or len(one.with_status("ok")) < len(one.items)):
            _details(console, one)
    console.print(_summary(submissions))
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


def _details(console: Console, one: Submission) -> None:
    variant = f"вариант {one.variant}" if one.variant else "свои данные"
    about = ", ".join(filter(None, [one.student, one.work_title.lower(), variant]))
    console.print(Text(f"{one.file} — {about}", "bold"))
    for note in one.notes:
        console.print(Text(note, "yellow"))
    if one.data_variants:  # nearly every number is then wrong, for that one reason
        console.print(f"Расчет по этим данным проверит --variant {one.data_variants[0]}.\n")
        return
    if listed := [item for item in one.items if item.status == "wrong" or item.doubt]:
        table = _table(
            _number(one.stage_name.capitalize()),
            Column("Величина", overflow="fold"),
            *map(_number, ("Эталон", "В работе", "Стр.")),
            Column("Итог", overflow="fold"),
        )
        for item in listed:
            verdict = (
                Text(f"проверьте: {item.doubt}", "yellow") if item.doubt else Text("неверно", "red")
            )
            values = item.expected_text, item.found_text, one.page_of(item)
            table.add_row(str(item.answer.stage), item.answer.title, *values, verdict)
        console.print(table)
    if missing := [item.answer.title for item in one.with_status("not_found") if not item.doubt]:
        console.print(
            f"Не найдено: {'; '.join(title[0].lower() + title[1:] for title in missing)}."
        )
    console.print()


def _summary(submissions: Sequence[Submission]) -> Table:
    table = _table(
        Column("Файл", overflow="fold"),
        Column("Студент", overflow="fold"),
        *map(_number, ("Вар.", "Верно", "Неверно", "Не\nнайдено")),
        Column("Первая\nошибка", no_wrap=True),
    )
    for one in submissions:
        who = one.file, one.student or ""
        if one.error:
            table.add_row(*who, *"————", Text("не проверен", "yellow"))
            continue
        counts = (str(len(one.with_status(status))) for status in ("ok", "wrong", "not_found"))
        first = f"{one.stage_name} {one.first_wrong_stage}" if one.first_wrong_stage else ""
        first = "чужие данные" if one.data_variants else first
        table.add_row(*who, str(one.variant or "—"), *counts, Text(first, "red"))
    return table
