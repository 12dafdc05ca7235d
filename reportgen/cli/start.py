"""`reportgen start`: the page for one person, as the portable folder's launcher opens it."""

from typing import Any

import click

from reportgen.cli import reports, russian, serve


def _start(no_browser: bool, **given: Any) -> None:
    from reportgen.web import single, sockets

    def show(port: int, words: str) -> None:
        address = sockets.address(sockets.LOOPBACK, port)
        click.echo(words.format(address))
        if not no_browser and serve.has_screen():
            serve.open_page(address)

    def ready(port: int) -> None:
        claim.announce(port)
        show(
            port,
            "Страница работает: {}\nЕсли она не открылась сама, наберите этот адрес в браузере.\n"
            "Пока страница нужна, не закрывайте это окно.",
        )

    with single.claimed(serve.folder_of(given)) as claim:
        if claim.rival_port:
            show(claim.rival_port, "Страница уже работает: {}")
            return
        click.echo("Программа запускается…", err=True)
        from reportgen.web.server import serve_one

        cabinet = serve.cabinet_of(given)
        serve.prepare_process()
        serve_one(cabinet, ready)


COMMAND = russian.Command(
    "start",
    callback=_start,
    params=[serve.NO_BROWSER, serve.FOLDER, *reports.PROFILE_PARAMETERS],
    epilog="Свободный порт программа выбирает сама. Повторный запуск открывает ту же страницу.",
)
