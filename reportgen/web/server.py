"""Waitress around the application: its socket, its warm start and its end."""

import errno
import ipaddress
import logging
import socket
from collections.abc import Callable
from contextlib import closing

import jinja2
import waitress
from flask import Flask

from reportgen.errors import InputError, SetupError, TemplateError, quoted
from reportgen.web import jobs, limits
from reportgen.web.access import is_loopback
from reportgen.web.answering import LOG
from reportgen.web.app import create_app
from reportgen.web.cabinet import Cabinet
from reportgen.web.department.backlog import Backlog
from reportgen.web.lanes import Lane
from reportgen.web.office import Office
from reportgen.web.site import Site
from reportgen.workers import PRINTING_LIFE

_SETTINGS = {
    # A thread for every place in the three queues, and some to refuse the rest and to serve pages.
    "threads": 3 * limits.QUEUE + 8,
    # A browser keeps up to six connections open; Windows can watch 512 in all.
    "connection_limit": 480,
    "channel_timeout": 30,  # of an idle connection
    "channel_request_lookahead": 1,  # or a closed tab would go unnoticed
    "asyncore_use_poll": True,
    # Beyond this, waitress refuses in English and without reading; below it, the page explains.
    "max_request_body_size": 2 * limits.LARGEST_SUBMISSIONS,
    # Left in, so that a request that came through a proxy is not taken for a local one.
    "clear_untrusted_proxy_headers": False,
    "ident": "reportgen",
}


def serve(
    host: str,
    port: int,
    size: int,
    cabinet: Cabinet,
    solutions: bool,
    password_hash: str | None,
    ready: Callable[[str], None],
) -> None:
    """Runs until it is interrupted. `ready` gets the page's address."""
    logging.getLogger("waitress").setLevel(logging.CRITICAL)  # its records quote requests
    site = Site(
        cabinet.profile,
        solutions,
        reports=Lane(size, life=PRINTING_LIFE),
        previews=Lane(1),
        volumes=Lane(1, limits.VOLUME_TIME_LIMIT),
    )
    with (
        closing(site),
        _listener(host, port) as listener,
        closing(Backlog(site.reports)) as backlog,
    ):
        is_on_loopback = is_loopback(listener.getsockname()[0])
        app = create_app(site, Office(cabinet, backlog, password_hash, is_on_loopback))
        _check_templates(app)
        _warm_up(site)
        server = waitress.create_server(app, sockets=[listener], **_SETTINGS)
        ready(_address(listener))
        server.run()


def _listener(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, _, _, address = min(found, key=lambda one: one[0] != socket.AF_INET)
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            raise InputError(
                f"Порт {port} занят: возможно, страница уже запущена. "
                "Закройте ее или укажите другой порт (--port).",
                "port",
            ) from error
        if isinstance(error, PermissionError):
            raise InputError(
                f"Система не разрешает занять порт {port}. Укажите другой, например --port 8080.",
                "port",
            ) from error
        raise InputError(
            f"Адреса {quoted(host)} (--host) у этого компьютера нет. Укажите 127.0.0.1, чтобы "
            "работать одному, или 0.0.0.0, чтобы открыть страницу всей сети.",
            "host",
        ) from error


def _warm_up(site: Site) -> None:
    prints = [site.reports.submit(jobs.warm_up, site.profile) for _ in range(site.reports.size)]
    for name, offer in site.offers.items():
        if offer.has_given and offer.work.variants:
            site.previews.submit(jobs.given, site.profile, name, {"variant": 1}).result()
    try:
        for notice in {printed.result() for printed in prints} - {""}:
            LOG.warning("%s", notice)
    except SetupError as error:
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


def _address(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    if ipaddress.ip_address(host).is_unspecified:
        host = socket.gethostname()
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
