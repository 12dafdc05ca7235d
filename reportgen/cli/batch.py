"""`reportgen batch`."""

from typing import Any

import click

import reportgen
from reportgen.cli import long_runs, reports, russian
from reportgen.intake.source import standard_input
from reportgen.works.data_options import ROSTER_OPTIONS
from reportgen.works.title_options import TITLE_OPTIONS, take_title


def _write(work: str, output: str, **given: Any) -> int:
    title, profile = take_title(given), reports.take_profile(given)
    jobs = long_runs.take_jobs(given)
    if given["roster"] == "-":
        given["roster"] = standard_input()
    with long_runs.progress_bar() as progress:
        batch = reportgen.write_batch(
            work, output, title=title, profile=profile, jobs=jobs, progress=progress, **given
        )
    for message in (*batch.notes, *batch.failures):
        click.echo(message, err=True)
    missed = f" Не сделано: {len(batch.failures)}." if batch.failures else ""
    click.echo(f"Отчетов в папке «{output}»: {len(batch.files)}.{missed}")
    return int(bool(batch.failures))


COMMAND = russian.Command(
    "batch",
    callback=_write,
    epilog=long_runs.WORK_HINT,
    params=[
        long_runs.WORK,
        click.Option(["--roster"], metavar="ФАЙЛ", help="Список группы: CSV, XLSX, XLS, ODS, DOCX"),
        *map(reports.parameter, ROSTER_OPTIONS),
        long_runs.VARIANTS,
        reports.SET,
        *(reports.parameter(o) for o in TITLE_OPTIONS if o.name not in ("student", "female")),
        *reports.PROFILE_PARAMETERS,
        click.Option(
            ["--format"],
            default="pdf",
            metavar="pdf|docx",
            help="Формат отчетов (по умолчанию pdf)",
        ),
        reports.PDFA,
        reports.ENGINE,
        long_runs.JOBS,
        click.Option(["-o", "--output"], required=True, metavar="ПАПКА", help="Куда записать"),
    ],
)
