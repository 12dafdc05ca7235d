"""What the views share: waiting for a worker, sending a file, and telling of a failure."""

import io
import logging
from collections.abc import Callable
from http import HTTPStatus
from pathlib import Path, PurePath
from typing import IO, NoReturn, TypeVar

from flask import Response, abort, g, redirect, request, send_file
from flask.typing import ResponseReturnValue

from reportgen.errors import InputError, ReportgenError
from reportgen.web.entries import Entry
from reportgen.web.faults import Fault
from reportgen.web.jobs import Download
from reportgen.web.lanes import Abandoned, Lane, QueueFull
from reportgen.web.site import Site
from reportgen.workers import WorkerLost, WorkerTimeout

T = TypeVar("T")

LOG = logging.getLogger("reportgen.web")

# Stated, since a system's own list may lack Office's types.
_MEDIA_TYPES = {
    ".pdf": "application/pdf",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
    ".toml": "application/toml",
}


def visited() -> Site:
    """The site as this request's visitor has it."""
    site: Site = g.site
    return site


def call(lane: Lane, job: Callable[..., T], *arguments: object) -> T:
    is_gone = request.environ.get("waitress.client_disconnected")
    return lane.submit(job, visited().profile, *arguments, is_gone=is_gone).result()


def attachment(download: Download) -> Response:
    return file_attachment(io.BytesIO(download.content), download.name)


def file_attachment(file: IO[bytes] | Path, name: str) -> Response:
    media_type = _MEDIA_TYPES[PurePath(name).suffix]
    return send_file(file, media_type, as_attachment=True, download_name=name)


def root() -> str:
    """The way up to the site's root. Links are relative, so a proxy may put it under any path."""
    return "../" * (request.path.count("/") - 1) or "./"


def see(path: str) -> ResponseReturnValue:
    """After a POST, so that a reload does not repeat it."""
    return redirect(root() + path, HTTPStatus.SEE_OTHER)


def withhold() -> NoReturn:
    """Ends a request for what this visitor is not offered."""
    site = visited()
    abort(HTTPStatus.FORBIDDEN if site.has_password and not site.is_staff else HTTPStatus.NOT_FOUND)


def explain(error: Exception, entry: Entry) -> HTTPStatus:
    """Puts the message where it belongs in the form."""
    if isinstance(error, InputError):
        entry.blame(error)
        return HTTPStatus.UNPROCESSABLE_ENTITY
    entry.notice, status = failure(error)
    return status


def log(error: Exception) -> None:
    """Never the message of an error that has met a user's data."""
    if isinstance(error, WorkerLost):
        LOG.warning("%s", error)
    elif not isinstance(error, ReportgenError):
        LOG.error("Внутренняя ошибка:\n%s", Fault.of(error))


def failure(error: Exception) -> tuple[str, HTTPStatus]:
    """What to tell the user of an error that is not theirs. The host is told too."""
    log(error)
    if isinstance(error, QueueFull | Abandoned):
        return str(error), HTTPStatus.SERVICE_UNAVAILABLE
    if isinstance(error, WorkerTimeout):
        return str(error), HTTPStatus.GATEWAY_TIMEOUT
    if isinstance(error, WorkerLost):
        return "Расчет прервался. Повторите запрос.", HTTPStatus.INTERNAL_SERVER_ERROR
    if isinstance(error, ReportgenError):
        return str(error), HTTPStatus.INTERNAL_SERVER_ERROR
    return (
        "В программе произошла ошибка. Сообщите о ней тому, кто запустил эту страницу.",
        HTTPStatus.INTERNAL_SERVER_ERROR,
    )
