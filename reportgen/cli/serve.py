"""`reportgen serve`: the page for students, graders and the department."""

import gc
import logging
import os
import signal
import sys
import threading
import webbrowser
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from reportgen.cli import long_runs, reports, russian
from reportgen.errors import InputError, quoted
from reportgen.intake import values
from reportgen.sets import given_sets
from reportgen.web.limits import USUAL_JOBS
from reportgen.workers import usable_cores
from reportgen.works.options import Option, parse_options

if TYPE_CHECKING:
    from reportgen.web.cabinet import Cabinet

_PORTS = range(2**16)
_USUAL_COLLECTION = 700  # as Python has it; at a command's rare rate, uploads would linger
_LONGEST_OPENING = 5  # seconds
_OWN_COMPUTER = ("127.0.0.1", "localhost", "::1")


def _port(value: object) -> int:
    if (port := values.whole(value)) not in _PORTS:
        raise InputError(f"нужно число от 0 до {_PORTS[-1]}, а указано {quoted(value)}")
    return port


_PORT = Option("port", "Порт", _port)


def _serve(host: str, port: str, no_solutions: bool, no_browser: bool, **given: Any) -> None:
    from reportgen.department.pieces import job_count
    from reportgen.web import password
    from reportgen.web.server import serve

    def ready(address: str) -> None:
        click.echo(f"Страница работает: {address}\nЧтобы остановить ее, нажмите Ctrl+C.")
        for own in cabinet.sets.values():
            click.echo(f"Студентам выдан набор «{own.name}» для работы {own.work}.")
        if host in _OWN_COMPUTER and not no_browser and has_screen() and sys.stdout.isatty():
            open_page(address)

    number = parse_options([_PORT], {"port": port})["port"]
    jobs = long_runs.take_jobs(given)
    size = min(usable_cores(), USUAL_JOBS) if jobs is None else job_count(jobs)
    hashed = None if (file := given["password_file"]) is None else password.read_hash(Path(file))
    cabinet = cabinet_of(given)
    prepare_process()
    serve(host, number, size, cabinet, not no_solutions, hashed, ready)


def folder_of(given: dict[str, Any]) -> Path:
    return Path(given["folder"] or click.get_app_dir("reportgen")).resolve()


def cabinet_of(given: dict[str, Any]) -> "Cabinet":
    from reportgen.web.cabinet import Cabinet

    has_own_profile = given["profile"] is not None
    profile = reports.take_profile(given)
    return Cabinet(folder_of(given), profile, has_own_profile, given_sets(given.get("set")))


def prepare_process() -> None:
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S")
    gc.set_threshold(_USUAL_COLLECTION)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # a service's stop is as Ctrl+C


def has_screen() -> bool:
    """Without one, a text browser would take the terminal over."""
    has_display = "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ
    return has_display or sys.platform in ("win32", "darwin")


def open_page(address: str) -> None:
    """Waits only a little: with some browsers, opening a page lasts until they are closed."""
    opening = threading.Thread(target=webbrowser.open, args=[address], daemon=True)
    opening.start()
    opening.join(_LONGEST_OPENING)


NO_BROWSER = click.Option(["--no-browser"], is_flag=True, help="Не открывать браузер")
FOLDER = click.Option(
    ["--folder"],
    metavar="ПАПКА",
    help="Где страница «Кафедра» хранит наборы и профиль (по умолчанию — среди настроек "
    "пользователя)",
)

COMMAND = russian.Command(
    "serve",
    callback=_serve,
    params=[
        click.Option(
            ["--host"],
            default="127.0.0.1",
            metavar="АДРЕС",
            help="127.0.0.1 (по умолчанию) — только себе, 0.0.0.0 — всей сети",
        ),
        click.Option(
            ["--port"],
            default="8000",
            metavar="ЧИСЛО",
            help="По умолчанию 8000; 0 — любой свободный",
        ),
        click.Option(
            ["--no-solutions"], is_flag=True, help="Только задания: без отчетов и проверки"
        ),
        NO_BROWSER,
        click.Option(
            ["--password-file"],
            metavar="ФАЙЛ",
            help="Решения и проверка — только по паролю (см. reportgen password)",
        ),
        reports.SET,
        FOLDER,
        *reports.PROFILE_PARAMETERS,
        click.Option(
            ["--jobs"],
            metavar="ЧИСЛО",
            help=f"Число процессов (по умолчанию — число ядер, но не больше {USUAL_JOBS})",
        ),
    ],
)
