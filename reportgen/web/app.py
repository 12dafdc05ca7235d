"""The Flask application: its templates, assets, headers and error pages."""

import gzip
from contextlib import nullcontext
from http import HTTPStatus
from pathlib import Path

import jinja2
from flask import Flask, Response, abort, g, render_template, request, send_file
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from reportgen.resources import TEMPLATES
from reportgen.typeset.fonts import Face
from reportgen.web import access, graders, limits, students
from reportgen.web.answering import failure, root, visited
from reportgen.web.department import views as department
from reportgen.web.office import Office
from reportgen.web.shelf import Shelf
from reportgen.web.site import Site

_HEADERS = {
    # The report's frame inherits this, and brings its styles and fonts within itself.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; connect-src 'self'; form-action 'self'; "
        "style-src 'self' 'unsafe-inline'; font-src 'self' data:; img-src 'self' data:; "
        "base-uri 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}
# Stated, since on Windows the registry may call a script plain text.
_ASSET_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
}
_GUARDED = ("access", "department")  # their buttons change things, so no other site may frame them
_RETRY_SECONDS = 30
_REFUSALS = {
    HTTPStatus.NOT_FOUND: ("Такой страницы нет", "Проверьте адрес или выберите работу из списка."),
    HTTPStatus.FORBIDDEN: ("Это для преподавателей", "Войдите с паролем кафедры и повторите."),
    HTTPStatus.GONE: (
        "Этого файла уже нет",
        "Его удалили, или истек срок хранения. Закажите его заново.",
    ),
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: (
        "Слишком большой запрос",
        f"Таблица может занимать до {limits.LARGEST_TABLE // limits.MEGABYTE} МБ, работы для "
        f"проверки — до {limits.LARGEST_SUBMISSIONS // limits.MEGABYTE} МБ за один раз. "
        "Вернитесь назад и выберите файлы поменьше.",
    ),
}
_OTHER_REFUSAL = ("Запрос не понят", "Откройте страницу заново и повторите.")


def create_app(site: Site, office: Office | None = None) -> Flask:
    """Without an `office`, every visitor gets the same site, and it never changes."""
    app = Flask(__name__, static_folder=None)
    app.logger.disabled = True  # its records quote the address and the error's message
    app.config.update(
        MAX_CONTENT_LENGTH=limits.LARGEST_FORM, MAX_FORM_MEMORY_SIZE=limits.LARGEST_FORM
    )
    app.jinja_options = {
        "loader": jinja2.ChoiceLoader(
            [
                jinja2.PrefixLoader({"shipped": jinja2.FileSystemLoader(TEMPLATES)}),
                jinja2.FileSystemLoader(site.template_folders, "utf-8-sig"),
            ]
        ),
        "undefined": jinja2.StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
    }
    shelf = Shelf(site, office.backlog.paused if office else nullcontext)
    app.register_blueprint(students.blueprint(shelf))
    if site.shows_solutions:  # even a bare «верно» would give an answer away
        app.register_blueprint(graders.blueprint(office.cabinet if office else None))
    if office and office.is_open(site):
        access.set_up_sessions(app)
        app.register_blueprint(department.blueprint(office.cabinet, office.backlog))
    if office and office.password_hash:
        app.register_blueprint(access.blueprint(office.password_hash))
    assets = _assets(site)

    @app.before_request
    def meet() -> None:
        g.site = office.for_visitor(site) if office else site

    @app.get("/static/<name>")
    def static(name: str) -> Response:
        path = assets.get(name) or abort(HTTPStatus.NOT_FOUND)
        return send_file(path, _ASSET_TYPES.get(path.suffix))

    @app.context_processor
    def context() -> dict[str, object]:
        return {"site": visited(), "root": root(), "limits": limits}

    app.after_request(_with_headers)
    app.after_request(_compressed)
    app.register_error_handler(Exception, _error_page)
    return app


def _assets(site: Site) -> dict[str, Path]:
    assets = {face.path.name: face.path for face in Face}
    for folder in reversed(site.template_folders):
        assets |= {path.name: path for path in folder.glob("web/static/*.*")}
    return assets


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    is_guarded = request.blueprint in _GUARDED
    is_personal = visited().is_staff and request.endpoint != "static"
    if request.method == "POST" or is_guarded or is_personal:
        response.headers["Cache-Control"] = "no-store"
    if is_guarded:
        response.headers["X-Frame-Options"] = "DENY"
    if response.status_code == HTTPStatus.SERVICE_UNAVAILABLE:
        response.headers["Retry-After"] = str(_RETRY_SECONDS)
    return response


def _compressed(response: Response) -> Response:
    """A page with a report shrinks to a quarter, which a class on one Wi-Fi will feel."""
    if response.mimetype == "text/html" and not response.direct_passthrough:
        response.vary.add("Accept-Encoding")
        if request.accept_encodings["gzip"]:
            response.data = gzip.compress(response.data, compresslevel=4)
            response.content_encoding = "gzip"
    return response


def _error_page(error: Exception) -> ResponseReturnValue:
    if isinstance(error, HTTPException):
        status = HTTPStatus(error.code or HTTPStatus.BAD_REQUEST)
        heading, advice = _REFUSALS.get(status, _OTHER_REFUSAL)
    else:
        heading, (advice, status) = "Не получилось", failure(error)
    return render_template("web/error.html", heading=heading, advice=advice), status
