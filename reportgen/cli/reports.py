"""The command of each work, made from the options that the work declares."""

from pathlib import Path
from typing import Any

import click

import reportgen
from reportgen import files
from reportgen.cli import advice, russian
from reportgen.errors import quoted
from reportgen.intake.source import standard_input
from reportgen.report import file_stem, write_figures
from reportgen.solution import internals
from reportgen.works.base import Work
from reportgen.works.options import Option
from reportgen.works.title_options import TITLE_OPTIONS, take_title

PROFILE_PARAMETERS = (
    click.Option(
        ["--profile"],
        envvar="REPORTGEN_PROFILE",
        metavar="ФАЙЛ",
        help="Вуз, кафедра, поля и шрифт (TOML)",
    ),
    click.Option(["--templates"], metavar="ПАПКА", help="Свои шаблоны вместо встроенных"),
)
ENGINE = click.Option(
    ["--engine"], default="auto", metavar="ЧЕМ", help="Чем печатать: auto, weasyprint, chromium"
)
SET = click.Option(
    ["--set"], multiple=True, metavar="ФАЙЛ", help="Свой набор вариантов (см. reportgen variants)"
)
PDFA = click.Option(["--pdfa"], is_flag=True, help="PDF/A, для архива")
_BARE_VARIANT = Option(
    "bare_variant", "Номер варианта; то же, что --variant", str, "ВАРИАНТ", positional=True
)


def report_command(work: Work[Any, Any]) -> click.Command:
    def write(
        output: str | None, json: bool, engine: str, pdfa: bool, figures: str | None, **given: Any
    ) -> None:
        if json and output:
            raise reportgen.InputError("Укажите что-то одно: --json или -o.")
        if json and pdfa:
            raise reportgen.InputError("Укажите что-то одно: --json или --pdfa.")
        _take_bare_variant(given)
        title, profile = take_title(given), take_profile(given)
        for name in (title.student, title.group, title.teacher):
            if remark := advice.on_quotes([name]):
                click.echo(f"Кавычки попадут на титульный лист. {remark}", err=True)
        if given.get("data") == "-":
            given["data"] = standard_input()
        solution = reportgen.solve(work.name, **given)
        for notice in internals(solution).notices or ():
            click.echo(notice, err=True)
        if figures is not None:
            files.check_folder(Path(figures))
        if not json:
            path = f"{file_stem(solution)}.pdf" if output is None else output
            reportgen.write_report(
                solution, path, title=title, profile=profile, engine=engine, pdfa=pdfa
            )
            click.echo(f"Готово: {path}")
        if figures is not None:
            count = write_figures(solution, Path(figures), profile)
            words = f"Рисунков в папке «{figures}»: {count}." if count else "В отчете нет рисунков."
            click.echo(words, err=json)
        if json:
            click.echo(solution.to_json())

    options = [*work.options]
    if work.variants and not any(option.positional for option in options):
        options.append(_BARE_VARIANT)
    parameters = [
        *map(parameter, options),
        *([SET] if work.variants else []),
        *map(parameter, TITLE_OPTIONS),
        *PROFILE_PARAMETERS,
        ENGINE,
        click.Option(
            ["-o", "--output"], metavar="ФАЙЛ", help="Куда записать: .pdf, .docx, .html, .json"
        ),
        PDFA,
        click.Option(["--figures"], metavar="ПАПКА", help="Сохранить и рисунки, в PNG и SVG"),
        click.Option(["--json"], is_flag=True, help="Вывести JSON, не создавая отчета"),
    ]
    words = "; ".join(f"{option.flag} — {option.help}" for option in options if option.positional)
    return russian.Command(work.name, callback=write, params=parameters, epilog=words)


def _take_bare_variant(given: dict[str, Any]) -> None:
    """Reads `lab 7` as `lab --variant 7`."""
    if (word := given.pop(_BARE_VARIANT.name, None)) is None:
        return
    if given["variant"] not in (None, word):
        raise reportgen.InputError(
            f"Вариант указан дважды: {quoted(word)} и --variant {quoted(given['variant'])}.",
            "variant",
        )
    given["variant"] = word


def take_profile(given: dict[str, Any]) -> reportgen.Profile:
    return reportgen.load_profile(given.pop("profile"), templates=given.pop("templates"))


def parameter(option: Option) -> click.Parameter:
    if option.positional:
        count = -1 if option.repeated else 1
        metavar = f"[{option.metavar}{'…' if option.repeated else ''}]"
        return click.Argument([option.name], required=False, nargs=count, metavar=metavar)
    if not option.metavar:
        return click.Option([option.flag], is_flag=True, default=None, help=option.help)
    return click.Option([option.flag], metavar=option.metavar, help=option.help)
