"""The command of each work, made from the options that the work declares."""

from typing import Any

import click

import reportgen
from reportgen.cli import russian
from reportgen.intake import values
from reportgen.report import file_stem
from reportgen.works.base import Work
from reportgen.works.options import Option, parse_options

TITLE_OPTIONS = (
    Option("student", "Фамилия и инициалы студента", str, "ТЕКСТ"),
    Option("group", "Группа", str, "ТЕКСТ"),
    Option("teacher", "Должность и фамилия преподавателя", str, "ТЕКСТ"),
    Option("year", "Год на титульном листе", values.whole, "ГОД"),
)


def report_command(work: Work[Any, Any]) -> click.Command:
    def write(output: str | None, json: bool, **given: object) -> None:
        if json and output:
            raise reportgen.InputError("Укажите что-то одно: --json или -o.")
        names = {option.name: given.pop(option.name) for option in TITLE_OPTIONS}
        title = reportgen.TitlePage(**parse_options(TITLE_OPTIONS, names))
        solution = reportgen.solve(work.name, **given)
        if json:
            click.echo(solution.to_json())
            return
        path = f"{file_stem(solution)}.pdf" if output is None else output
        click.echo(f"Готово: {reportgen.write_report(solution, path, title=title)}")

    parameters = [
        *map(parameter, (*work.options, *TITLE_OPTIONS)),
        click.Option(["-o", "--output"], metavar="ФАЙЛ", help="Куда записать: .pdf, .html, .json"),
        click.Option(["--json"], is_flag=True, help="Вывести JSON, не создавая файлов"),
    ]
    return russian.Command(work.name, callback=write, params=parameters)


def parameter(option: Option) -> click.Parameter:
    if option.positional:
        count = -1 if option.repeated else 1
        metavar = f"[{option.metavar}{'…' if option.repeated else ''}]"
        return click.Argument([option.name], required=False, nargs=count, metavar=metavar)
    if not option.metavar:
        return click.Option([option.flag], is_flag=True, default=None, help=option.title)
    return click.Option([option.flag], metavar=option.metavar, help=option.title)
