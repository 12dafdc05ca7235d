"""Waitress around the application: for a class or for one person."""

import logging
import socket
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import closing, contextmanager
from typing import Any

import jinja2
import waitress
from flask import Flask

from reportgen.errors import SetupError, TemplateError
from reportgen.web import jobs, limits, sockets
from reportgen.web.access import is_loopback
from reportgen.web.answering import LOG
from reportgen.web.app import create_app
from reportgen.web.cabinet import Cabinet
from reportgen.web.department.backlog import Backlog
from reportgen.web.lanes import Lane
from reportgen.web.office import Office
from reportgen.web.site import Site
from reportgen.workers import PRINTING_LIFE, WorkerTimeout

_SETTINGS = {
    # A thread for every place in the three queues, and some to refuse the rest and to serve pages.
    "threads": 3 * limits.QUEUE + 8,
    "channel_timeout": 30,  # of an idle connection
    "channel_request_lookahead": 1,  # or a closed tab would go unnoticed
    "asyncore_use_poll": True,
    # Beyond this, waitress refuses in English and without reading; below it, the page explains.
    "max_request_body_size": 2 * limits.LARGEST_SUBMISSIONS,
    # Left in, so that a request that came through a proxy is not taken for a local one.
    "clear_untrusted_proxy_headers": False,
    "ident": "reportgen",
}


# Of the page for one. A browser remembers a name for each port, so the first free one is taken.
_OWN_PORTS = range(8610, 8620)
_OWN_PATIENCE = 5  # times the usual limits: an old laptop is slow, and nobody else is waiting


def serve(
    host: str,
    port: int,
    size: int,
    cabinet: Cabinet,
    solutions: bool,
    password_hash: str | None,
    ready: Callable[[str], None],
) -> None:
    """Serves a class until it is interrupted. `ready` gets the page's address, once all is warm."""
    with (
        closing(_site(cabinet, solutions, size)) as site,
        sockets.listener(host, port) as listener,
        _server(site, listener, cabinet, password_hash) as server,
    ):
        _wait_for(*_warming(site))
        ready(sockets.address(*listener.getsockname()[:2]))
        server.run()


def serve_one(cabinet: Cabinet, ready: Callable[[int], None]) -> None:
    """Serves this computer's user, and warms up while they type. `ready` gets the port."""
    with (
        closing(_site(cabinet, True, 1, _OWN_PATIENCE)) as site,
        sockets.first_free(_OWN_PORTS) as listener,
        _server(site, listener, cabinet, None) as server,
    ):
        _warming(site)  # whatever fails here will fail again for a request, which then tells of it
        ready(listener.getsockname()[1])
        server.run()


def _site(cabinet: Cabinet, solutions: bool, size: int, patience: int = 1) -> Site:
    return Site(
        cabinet.profile,
        solutions,
        reports=Lane(size, patience * limits.TIME_LIMIT, PRINTING_LIFE),
        previews=Lane(1, patience * limits.TIME_LIMIT),
        volumes=Lane(1, patience * limits.VOLUME_TIME_LIMIT),
    )


@contextmanager
def _server(
    site: Site, listener: socket.socket, cabinet: Cabinet, password_hash: str | None
) -> Iterator[Any]:
    logging.getLogger("waitress").setLevel(logging.CRITICAL)  # its records quote requests
    with closing(Backlog(site.reports)) as backlog:
        is_on_loopback = is_loopback(listener.getsockname()[0])
        app = create_app(site, Office(cabinet, backlog, password_hash, is_on_loopback))
        _check_templates(app)
        room = sockets.connection_limit()
        yield waitress.create_server(app, sockets=[listener], connection_limit=room, **_SETTINGS)


def _warming(site: Site) -> tuple[list[Future[str]], list[Future[str]]]:
    """Starts a preview of each work, and a report in each worker."""
    prints = [site.reports.submit(jobs.warm_up, site.profile) for _ in range(site.reports.size)]
    previews = [
        site.previews.submit(jobs.given, site.profile, name, {"variant": 1})
        for name, offer in site.offers.items()
        if offer.has_given and offer.work.variants
    ]
    return previews, prints


def _wait_for(previews: list[Future[str]], prints: list[Future[str]]) -> None:
    for preview in previews:
        preview.result()
    try:
        for notice in {printed.result() for printed in prints} - {""}:
            LOG.warning("%s", notice)
    except (SetupError, WorkerTimeout) as error:
        LOG.warning("Отчеты можно будет читать и скачивать для Word, но не в PDF. %s", error)


def _check_templates(app: Flask) -> None:
    """A host hears of a broken page now, and not from a student."""
    for name in app.jinja_env.list_templates(filter_func=_is_page):
        try:
            app.jinja_env.get_template(name)
        except jinja2.TemplateSyntaxError as error:
            where = f"«{name}», строка {error.lineno}"
            raise TemplateError(f"Ошибка в шаблоне {where}: {error.message}") from error
        except UnicodeDecodeError as error:
            raise TemplateError(f"Сохраните шаблон «{name}» в кодировке UTF-8.") from error


def _is_page(name: str) -> bool:
    return name.rpartition("/")[0] in ("web", "web/department") and name.endswith(".html")
