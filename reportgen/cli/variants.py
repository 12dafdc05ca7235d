"""`reportgen variants`."""

from pathlib import Path
from typing import Any

import click

from reportgen.cli import long_runs, reports, russian
from reportgen.department import own_sets


def _write(work: str, output: str, **given: Any) -> None:
    reviewed = own_sets.write(work, Path(output), **given)
    for remark in reviewed.remarks:
        click.echo(remark, err=True)
    variants = reviewed.file.variants
    click.echo(f"Готово: {output}. Набор «{variants.name}», вариантов: {len(variants.tasks)}.")


COMMAND = russian.Command(
    "variants",
    callback=_write,
    epilog=f"{long_runs.WORK_HINT} Без --seed и --set записывается встроенный набор.",
    params=[
        long_runs.WORK,
        *map(reports.parameter, (own_sets.SEED, own_sets.COUNT, own_sets.NAME)),
        click.Option(["--set"], metavar="ФАЙЛ", help="Проверить свой набор и обновить замечания"),
        click.Option(["-o", "--output"], required=True, metavar="ФАЙЛ", help="Куда записать XLSX"),
    ],
)
