"""`reportgen check`: students' works against the reference."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from reportgen import files, grading
from reportgen.cli import russian
from reportgen.cli.reports import PROFILE_PARAMETERS, SET, parameter, take_profile
from reportgen.errors import InputError
from reportgen.grading.marks import ENDINGS, Marks, submissions_of
from reportgen.grading.model import Submission
from reportgen.grading.run import task_options
from reportgen.intake.source import standard_input

_MISTAKES, _NOTHING_CHECKED = 1, 2


def _check(
    paths: Sequence[str],
    output: str | None,
    json: bool,
    annotate: str | None,
    no_reference: bool,
    **given: Any,
) -> int:
    if json and output:
        raise InputError("Укажите что-то одно: --json или -o.")
    profile = take_profile(given)
    ending = None if output is None else files.ending(Path(output), *ENDINGS)
    if no_reference and ending != ".pdf" and (ending or annotate is None):
        raise InputError("--no-reference действует только на листы (-o ФАЙЛ.pdf) и --annotate.")
    if output is not None:
        files.check_writable(Path(output))
    if given["data"] == "-":
        given["data"] = standard_input()
    marks = grading.check(paths, **given)
    written = []
    try:  # the files come first, since a closed pipe ends the command at its next line of output
        if output is not None:
            written.append(str(marks.write(output, profile=profile, reference=not no_reference)))
        if annotate is not None:
            copies = marks.annotate(annotate, reference=not no_reference)
            written.append(f"{annotate}, копий с пометками: {len(copies)}")
    finally:  # a file that cannot be written does not cost the results
        _show(marks, json)
        for words in written:
            click.echo(f"Готово: {words}", err=json)
    return _status(submissions_of(marks))


def _show(marks: Marks, json: bool) -> None:
    if json:
        click.echo(marks.to_json())
    else:
        from reportgen.grading.outputs.terminal import show

        show(submissions_of(marks))


def _status(submissions: Sequence[Submission]) -> int:
    if all(one.error for one in submissions):
        for one in submissions:
            click.echo(f"Ошибка. «{one.file}»: {one.error}", err=True)
        return _NOTHING_CHECKED
    faulty = any(one.error or one.mistakes or one.first_wrong_stage for one in submissions)
    return _MISTAKES if faulty else 0


COMMAND = russian.Command(
    "check",
    callback=_check,
    params=[
        click.Argument(["paths"], nargs=-1, metavar="ФАЙЛ|ПАПКА…"),
        click.Option(["--work"], metavar="РАБОТА", help="coursework, lab, homework1 или homework2"),
        SET,
        *map(parameter, task_options()),
        *PROFILE_PARAMETERS,
        click.Option(["-o", "--output"], metavar="ФАЙЛ", help="Куда записать: .xlsx, .pdf, .json"),
        click.Option(["--json"], is_flag=True, help="Вывести JSON, не создавая файлов"),
        click.Option(["--annotate"], metavar="ПАПКА", help="Записать копии работ с пометками"),
        click.Option(
            ["--no-reference"], is_flag=True, help="Листы и копии без эталона, для студентов"
        ),
        click.Option(["--explain"], is_flag=True, help="Показать, какое правило что прочитало"),
    ],
    epilog="Работа, студент и вариант берутся с титульного листа; параметры их заменяют. "
    "Программа только подсказывает, где смотреть, и оценок не ставит.",
)
