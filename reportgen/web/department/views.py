"""The routes of the «Кафедра» page."""

from collections.abc import Callable
from datetime import datetime, timedelta
from http import HTTPStatus

from flask import Blueprint, abort, flash, render_template, request, session
from flask.typing import ResponseReturnValue

from reportgen.errors import InputError
from reportgen.web import access, limits
from reportgen.web.answering import attachment, explain, file_attachment, see, visited, withhold
from reportgen.web.cabinet import Cabinet
from reportgen.web.department import institution, long_jobs, orders
from reportgen.web.department.backlog import Backlog, Errand, LongJob
from reportgen.web.entries import Entry, read_entry
from reportgen.web.forms import Form
from reportgen.web.jobs import Download

# Each part's template and its address.
_PARTS = {
    "booklets": "department",
    "reports": "department/reports",
    "sets": "department/sets",
    "institution": "department/institution",
}


class _Views:
    def __init__(self, cabinet: Cabinet, backlog: Backlog) -> None:
        self._cabinet, self._backlog = cabinet, backlog

    def booklets(self) -> ResponseReturnValue:
        form = orders.booklet_form(self._cabinet.held())
        return self._ordering("booklets", form, orders.booklet)

    def reports(self) -> ResponseReturnValue:
        if not visited().shows_solutions:
            withhold()
        return self._ordering("reports", orders.reports_form(self._cabinet.held()), orders.reports)

    def sets(self) -> ResponseReturnValue:
        """Its list's buttons come here too, so that a refusal is shown on the same page."""
        form, action = orders.sets_form(), request.form.get("action")
        if action in ("issue", "remove", "copy"):
            return self._answered("sets", Entry(form), lambda _: self._change_set(str(action)))
        order = orders.uploaded_set if action == "upload" else orders.drawn_set
        return self._ordering("sets", form, order)

    def institution(self) -> ResponseReturnValue:
        if request.method != "POST":
            return self._page("institution", institution.entry_of(self._cabinet.profile))
        entry = read_entry(institution.institution_form(), request)
        return self._answered("institution", entry, self._save_profile)

    def set_file(self, key: str) -> ResponseReturnValue:
        held = self._cabinet.find(key)
        if held is None or held.file is None or not held.file.is_file():
            abort(HTTPStatus.NOT_FOUND)
        return file_attachment(held.file, long_jobs.file_name(held.variants, "set", ".xlsx"))

    def job_file(self, key: str) -> ResponseReturnValue:
        job = self._backlog.find(key)
        if job is None or job.file is None or not job.file.is_file():
            abort(HTTPStatus.GONE)
        return file_attachment(job.file, job.file.name)

    def change_job(self, key: str) -> ResponseReturnValue:
        if job := self._backlog.find(key):
            is_removed = request.form.get("action") == "remove"
            (self._backlog.remove if is_removed else self._backlog.cancel)(job)
        return see(_PARTS.get(request.form.get("part", ""), "department") + "#jobs")

    def _ordering(
        self, part: str, form: Form, order: Callable[[Entry, Cabinet], Errand]
    ) -> ResponseReturnValue:
        def queue(entry: Entry) -> ResponseReturnValue:
            self._backlog.add(order(entry, self._cabinet))
            session["source"] = entry.text("source") or session.get("source", "")
            return see(f"{_PARTS[part]}#jobs")

        if request.method != "POST":
            # The next order is mostly for the same work, and a form that forgot it would mislead.
            return self._page(part, Entry(form, typed={"source": [session.get("source", "")]}))
        return self._answered(part, read_entry(form, request), queue)

    def _answered(
        self, part: str, entry: Entry, act: Callable[[Entry], ResponseReturnValue]
    ) -> ResponseReturnValue:
        status = HTTPStatus.UNPROCESSABLE_ENTITY
        if not entry.mistakes:
            try:
                return act(entry)
            except Exception as error:
                status = explain(error, entry)
        return self._page(part, entry), status

    def _change_set(self, action: str) -> ResponseReturnValue:
        if (held := self._cabinet.find(request.form.get("key", ""))) is None:
            raise InputError("Этот набор уже удален.")
        if action == "copy":
            self._backlog.add(orders.built_in_copy(held.variants.work))
            return see(f"{_PARTS['sets']}#jobs")
        if action == "issue":
            self._cabinet.issue(held)
            session["source"] = held.key  # or the next booklet would be of the set that it replaces
        else:
            self._cabinet.remove(held)
        return see(f"{_PARTS['sets']}#sets")

    def _save_profile(self, entry: Entry) -> ResponseReturnValue:
        toml = institution.toml_of(entry)
        if request.form.get("action") == "download":
            return attachment(Download("profile.toml", toml))
        if request.form.get("seen") not in (None, institution.mark_of(self._cabinet.profile)):
            raise InputError(
                "Эти данные тем временем изменили в другом окне. Откройте раздел заново или "
                "нажмите «Сохранить» еще раз, чтобы заменить их своими."
            )
        self._cabinet.save_profile(toml)
        flash("Сохранено. Новые отчеты и сборники получат эти данные.")
        return see(_PARTS["institution"])

    def _page(self, part: str, entry: Entry) -> str:
        return render_template(
            f"web/department/{part}.html",
            part=part,
            parts=_PARTS,
            entry=entry,
            held=self._cabinet.held(),
            is_profile_settled=self._cabinet.is_profile_settled,
            profile_mark=institution.mark_of(self._cabinet.profile),
            jobs=self._backlog.jobs(),
            kept_until=_kept_until,
        )


def blueprint(cabinet: Cabinet, backlog: Backlog) -> Blueprint:
    pages, views = Blueprint("department", __name__), _Views(cabinet, backlog)

    @pages.before_request
    def admit() -> None:
        if not visited().shows_department:
            withhold()
        access.refuse_forgery()

    for part, address in _PARTS.items():
        pages.add_url_rule(f"/{address}", part, getattr(views, part), methods=["GET", "POST"])
    pages.get("/department/sets/<key>")(views.set_file)
    pages.get("/department/jobs/<key>")(views.job_file)
    pages.post("/department/jobs/<key>")(views.change_job)
    return pages


def _kept_until(job: LongJob) -> datetime:
    return datetime.fromtimestamp(job.ended) + timedelta(hours=limits.KEPT_HOURS)
