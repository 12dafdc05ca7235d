"""`reportgen doctor`."""

from pathlib import Path
from typing import Any

import click

from reportgen import doctor, files
from reportgen.cli import reports, russian
from reportgen.errors import SetupError


def _examine(output: str | None, engine: str, **given: Any) -> None:
    profile = reports.take_profile(given)
    path = Path("reportgen-test-page.pdf" if output is None else output)
    files.ending(path, ".pdf")
    findings = {finding.part: finding for finding in doctor.examine()}
    for finding in findings.values():
        click.echo(f"{finding.part:17}{'есть' if finding.is_well else 'НЕТ':6}{finding.detail}")
        for cure in finding.cures:
            click.echo(f"    {cure}")
    if not findings["Шрифты"].is_well:
        raise SetupError("Без шрифтов отчеты не создаются. Переустановите программу.")
    files.write_whole(path, doctor.trial_page(profile, engine))
    click.echo(f"Пробная страница: {path}. Отчеты создавать можно.")


COMMAND = russian.Command(
    "doctor",
    callback=_examine,
    params=[
        *reports.PROFILE_PARAMETERS,
        reports.ENGINE,
        click.Option(["-o", "--output"], metavar="ФАЙЛ", help="Куда записать пробную страницу"),
    ],
)
