"""The command line: a thin shell over the public API."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from importlib import import_module
from pathlib import Path
from typing import NoReturn

import click

from reportgen import files, works
from reportgen.cli import advice, console, russian
from reportgen.cli.reports import report_command
from reportgen.errors import ReportgenError
from reportgen.typeset import second_core
from reportgen.version import __version__
from reportgen.workers import RARE_COLLECTION

BAD_INPUT, INTERRUPTED = 2, 130
_MOST_NAMED = 3  # of the files that a command has replaced
_SIGNS_OF_NO_PDF = ("json", ".html", ".docx", "--help", "chromium")


# The commands that are not works. Each is `COMMAND` in the module of its name.
_TOOLS = {
    "variants": "Свой набор вариантов: новый или для правки в Excel",
    "booklet": "Методические указания, сборник заданий, ответов или решений",
    "batch": "Отдельные отчеты по вариантам или по списку группы",
    "key": "Ответы всех вариантов в XLSX",
    "check": "Проверить работы студентов (PDF, Word)",
    "start": "Открыть страницу в браузере: работа без терминала",
    "serve": "Запустить страницу для студентов и кафедры",
    "password": "Задать пароль преподавателей для страницы",
    "doctor": "Проверить установку",
}


class _Commands(russian.Group):
    """Builds a command only when it is asked for, so that one does not pay for the others."""

    summaries = works.SUMMARIES | _TOOLS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in works.SUMMARIES:
            command = report_command(works.find(cmd_name))
        elif cmd_name in _TOOLS:
            command = import_module(f"{__name__}.{cmd_name}").COMMAND
        else:
            return None
        command.help = command.help or self.summaries[cmd_name]
        return command


@click.group(
    cls=_Commands,
    help="Отчеты по теории надежности: все расчеты, формулы и графики в PDF или документе Word.",
    epilog='Пример: reportgen coursework 596784 --student "Сидоров А. С." --group АТ-312',
)
@click.version_option(__version__, message="reportgen %(version)s", help="Показать версию")
def _program() -> None:
    pass


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    with files.noting_replaced() as replaced:
        status = _status_of(arguments)
    if replaced:
        click.echo(_replacement_notice(replaced), err=True)
    return status


def _status_of(arguments: Sequence[str]) -> int:
    try:
        status = _program.main(list(arguments) or ["--help"], "reportgen", standalone_mode=False)
    except click.UsageError as error:
        click.echo(f"Ошибка. {russian.usage_message(error, arguments)}", err=True)
        return BAD_INPUT
    except ReportgenError as error:
        click.echo(f"Ошибка. {error} {advice.on_value(error, arguments)}".rstrip(), err=True)
        return BAD_INPUT
    except click.Abort:
        click.echo("Прервано.", err=True)
        return INTERRUPTED
    return int(status or 0)


def _replacement_notice(paths: Sequence[Path]) -> str:
    if len(paths) == 1:
        return f"Прежний файл «{paths[0]}» заменен новым."
    named = ", ".join(f"«{path}»" for path in sorted(paths)[:_MOST_NAMED])
    rest = f" и еще {len(paths) - _MOST_NAMED}" if len(paths) > _MOST_NAMED else ""
    return f"Прежние файлы заменены новыми: {named}{rest}."


def _asks_for_one_pdf(arguments: Sequence[str]) -> bool:
    """A guess, made before the work's options are loaded. A wrong one costs only time."""
    is_work = bool(arguments) and arguments[0] in works.SUMMARIES
    return is_work and not any(word.lower().endswith(_SIGNS_OF_NO_PDF) for word in arguments)


def main() -> NoReturn:
    console.prepare()
    # No calculation is large enough for threads, and starting them takes longer than it does.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(RARE_COLLECTION)
    with second_core.started() if _asks_for_one_pdf(sys.argv[1:]) else nullcontext():
        status = run(sys.argv[1:])
    gc.freeze()  # so that the exit does not walk through every laid-out page
    sys.exit(status)
