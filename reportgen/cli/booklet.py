"""`reportgen booklet`."""

from typing import Any

import click

import reportgen
from reportgen.cli import long_runs, reports, russian
from reportgen.works.title_options import TITLE_OPTIONS, take_title


def _write(work: str, part: str, output: str | None, **given: Any) -> None:
    title, profile = take_title(given), reports.take_profile(given)
    jobs = long_runs.take_jobs(given)
    path = f"{work}-{part}.pdf" if output is None else output
    with long_runs.progress_bar() as progress:
        reportgen.write_booklet(
            work, part, path, title=title, profile=profile, jobs=jobs, progress=progress, **given
        )
    click.echo(f"Готово: {path}")


COMMAND = russian.Command(
    "booklet",
    callback=_write,
    epilog=long_runs.WORK_HINT,
    params=[
        long_runs.WORK,
        click.Option(
            ["--part"],
            required=True,
            metavar="ЧАСТЬ",
            help="tasks (задания), manual (методические указания), answers (ответы) "
            "или solutions (решения)",
        ),
        long_runs.VARIANTS,
        reports.SET,
        click.Option(["--duplex"], is_flag=True, help="Для двусторонней печати"),
        *(reports.parameter(o) for o in TITLE_OPTIONS if o.name in ("teacher", "year")),
        *reports.PROFILE_PARAMETERS,
        reports.ENGINE,
        long_runs.JOBS,
        click.Option(["-o", "--output"], metavar="ФАЙЛ", help="Куда записать PDF"),
    ],
)
