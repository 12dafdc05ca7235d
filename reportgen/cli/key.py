"""`reportgen key`."""

import click

import reportgen
from reportgen.cli import long_runs, russian


def _write(work: str, variants: str | None, output: str | None) -> None:
    path = f"{work}-key.xlsx" if output is None else output
    click.echo(f"Готово: {reportgen.write_key(work, path, variants=variants)}")


COMMAND = russian.Command(
    "key",
    callback=_write,
    epilog=long_runs.WORK_HINT,
    params=[
        long_runs.WORK,
        long_runs.VARIANTS,
        click.Option(["-o", "--output"], metavar="ФАЙЛ", help="Куда записать XLSX"),
    ],
)
