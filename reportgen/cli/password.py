"""`reportgen password`. The password is asked for, so that it stays out of the shell's history."""

import sys
from pathlib import Path

import click

from reportgen import files
from reportgen.cli import russian
from reportgen.errors import InputError
from reportgen.web import password


def _write(output: str) -> None:
    files.check_writable(path := Path(output))
    password.write_hash(path, _asked())
    click.echo(f"Готово: {output}. Укажите этот файл в reportgen serve --password-file.")


def _asked() -> str:
    if not (sys.stdin and sys.stdin.isatty()):
        return sys.stdin.readline().rstrip("\r\n") if sys.stdin else ""
    typed: str = click.prompt("Пароль (при вводе не виден)", hide_input=True)
    if click.prompt("Еще раз", hide_input=True) != typed:
        raise InputError("Пароли не совпали. Повторите команду.", "password")
    return typed


COMMAND = russian.Command(
    "password",
    callback=_write,
    epilog=f"В пароле не меньше {password.SHORTEST} знаков. В файл записывается только его хеш.",
    params=[click.Option(["-o", "--output"], required=True, metavar="ФАЙЛ", help="Куда записать")],
)
