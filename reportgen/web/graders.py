"""The grader's page: students' files in, the checker's table out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from http import HTTPStatus

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import FileStorage

from reportgen.errors import InputError
from reportgen.grading.inputs import printable
from reportgen.grading.model import Submission
from reportgen.grading.recognition import markable
from reportgen.grading.run import task_options
from reportgen.web import forms, jobs, messages
from reportgen.web.answering import attachment, call, explain, log
from reportgen.web.entries import Entry, read_entry
from reportgen.web.faults import Fault
from reportgen.web.limits import LARGEST_SUBMISSIONS, MOST_SUBMISSIONS
from reportgen.web.site import Site
from reportgen.workers import WorkerLost
from reportgen.works.options import Option

_DOWNLOADS = {"xlsx": jobs.marks_xlsx, "pdf": jobs.marks_pdf}
_UNREAD = "Файл не удалось разобрать. Проверьте его вручную."


@dataclass(frozen=True)
class _Waiting:
    """A file that is read when it is pickled for a worker, so that a queue takes no memory."""

    name: str
    file: FileStorage

    def __reduce__(self) -> tuple[object, ...]:
        return tuple, ([self.name, self.file.read()],)


def blueprint(site: Site) -> Blueprint:
    pages = Blueprint("graders", __name__)
    form = _form()

    @pages.route("/check", methods=["GET", "POST"])
    def check() -> ResponseReturnValue:
        if request.method != "POST":
            return _page(Entry(form))
        request.max_content_length = LARGEST_SUBMISSIONS
        return _answer(site, read_entry(form, request))

    return pages


def _form() -> forms.Form:
    titles = {name: work.title for name, (work, _) in markable().items()}
    form = forms.form_of("check", [Option("work", "Работа", str), *task_options()])
    return forms.Form({**form.fields, "work": replace(form.fields["work"], choices=titles)})


def _folds(form: forms.Form) -> dict[str, list[forms.Field]]:
    """The task's fields by the title of their work; those that works share are under none."""
    folds: dict[str, list[forms.Field]] = {"": []}
    for name, item in form.fields.items():
        owners = [
            work.title
            for work, _ in markable().values()
            if any(option.name == name for option in work.options)
        ]
        if owners:
            folds.setdefault(owners[0] if len(owners) == 1 else "", []).append(item)
    return folds


def _answer(site: Site, entry: Entry) -> ResponseReturnValue:
    if (show := request.form.get("show", "table")) not in ("table", *_DOWNLOADS):
        abort(HTTPStatus.NOT_FOUND)
    files = [file for file in request.files.getlist("files") if file.filename]
    if not files:
        entry.mistakes["files"] = "Выберите файлы PDF или DOCX."
    elif len(files) > MOST_SUBMISSIONS:
        entry.mistakes["files"] = f"Выберите не больше {MOST_SUBMISSIONS} файлов за один раз."
    if entry.mistakes:
        return _page(entry), HTTPStatus.UNPROCESSABLE_ENTITY
    try:
        with site.reports.place():
            submissions = [one for file in files for one in _checked(site, file, entry)]
            if show == "table":
                return _page(entry, submissions)
            return attachment(call(site.reports, _DOWNLOADS[show], submissions))
    except Exception as error:
        status = explain(error, entry)
        return _page(entry), status


def _checked(site: Site, file: FileStorage, entry: Entry) -> list[Submission]:
    """A job per file: one that kills its worker costs no other, and students get their turns."""
    name = printable(str(file.filename))
    try:
        found = call(site.reports, jobs.check, _Waiting(name, file), entry.options)
    except (WorkerLost, Fault) as error:
        log(error)
        return [Submission(name, error=_UNREAD)]
    except InputError as error:
        if error.option != "files":
            raise
        return [Submission(name, error=str(error))]
    return [
        replace(one, error=one.error and messages.for_page(one.error, entry.form)) for one in found
    ]


def _page(entry: Entry, submissions: Sequence[Submission] = ()) -> str:
    return render_template(
        "web/check.html", entry=entry, folds=_folds(entry.form), submissions=submissions
    )
