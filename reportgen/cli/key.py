"""`reportgen key`."""

from typing import Any

import click

import reportgen
from reportgen.cli import long_runs, reports, russian


def _write(work: str, output: str | None, **given: Any) -> None:
    path = f"{work}-key.xlsx" if output is None else output
    click.echo(f"Готово: {reportgen.write_key(work, path, **given)}")


COMMAND = russian.Command(
    "key",
    callback=_write,
    epilog=long_runs.WORK_HINT,
    params=[
        long_runs.WORK,
        long_runs.VARIANTS,
        reports.SET,
        click.Option(["-o", "--output"], metavar="ФАЙЛ", help="Куда записать XLSX"),
    ],
)
