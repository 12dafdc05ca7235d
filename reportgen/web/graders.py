"""The grader's page: students' files in, the checker's table out."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from http import HTTPStatus

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import FileStorage

from reportgen.errors import InputError
from reportgen.grading.annotation import unique
from reportgen.grading.inputs import printable
from reportgen.grading.model import Submission
from reportgen.grading.outputs.group import by_urgency, common_causes
from reportgen.grading.recognition import markable
from reportgen.grading.run import task_options
from reportgen.web import forms, jobs, messages
from reportgen.web.answering import attachment, call, explain, log, visited, withhold
from reportgen.web.cabinet import Cabinet, Held, labels
from reportgen.web.entries import Entry, read_entry
from reportgen.web.faults import Fault
from reportgen.web.limits import LARGEST_SUBMISSIONS, MOST_SUBMISSIONS
from reportgen.web.progress import Progress
from reportgen.web.site import Site
from reportgen.workers import WorkerLost
from reportgen.works.data_options import DATA, READING
from reportgen.works.options import Option, variant_option
from reportgen.works.variant_set import MOST_VARIANTS

_DOWNLOADS = {"xlsx": jobs.marks_xlsx, "pdf": jobs.marks_pdf}
_SHOWS = ("table", "copies", *_DOWNLOADS)
_OF_THE_DATA = {option.name for option in (DATA, *READING)} | {"start"}
_UNREAD = "Файл не удалось разобрать. Проверьте его вручную."


@dataclass(frozen=True)
class _Waiting:
    """A file that is read when it is pickled for a worker, so that a queue takes no memory."""

    name: str
    file: FileStorage

    def __reduce__(self) -> tuple[object, ...]:
        return tuple, ([self.name, self.file.read()],)


def blueprint(cabinet: Cabinet | None) -> Blueprint:
    pages = Blueprint("graders", __name__)
    progress = Progress()

    @pages.before_request
    def admit() -> None:
        if not visited().shows_solutions:
            withhold()

    @pages.route("/check", methods=["GET", "POST"])
    def check() -> ResponseReturnValue:
        site = visited()
        offered = _other_sets(site, cabinet)
        form = _form(offered)
        if request.method != "POST":
            return _page(Entry(form))
        request.max_content_length = LARGEST_SUBMISSIONS
        entry = read_entry(form, request)
        if chosen := offered.get(str(entry.options.pop("set", ""))):
            site = replace(site, sets={**site.sets, chosen.variants.work: chosen.variants})
        return _answer(site, entry, progress)

    @pages.get("/check/progress/<ticket>")
    def how_far(ticket: str) -> ResponseReturnValue:
        done, total = progress.of(ticket) or (0, 0)
        return {"done": done, "total": total}, {"Cache-Control": "no-store"}

    return pages


def _other_sets(site: Site, cabinet: Cabinet | None) -> dict[str, Held]:
    """Those that students are not given now, for works that are handed in late."""
    held = cabinet.held() if cabinet and site.shows_department else []
    return {one.key: one for one in held if not one.is_issued}


def _form(sets: Mapping[str, Held]) -> forms.Form:
    titles = {name: work.title for name, (work, _) in markable().items()}
    any_variant = variant_option(range(1, MOST_VARIANTS + 1))  # each file's set has its own count
    options = [any_variant if one.name == any_variant.name else one for one in task_options()]
    form = forms.form_of("check", [Option("work", "Работа", str, kind="text"), *options])
    fields = {**form.fields, "work": replace(form.fields["work"], choices=titles)}
    if sets:
        fields["set"] = forms.choice("set", "Набор вариантов", labels(list(sets.values())))
    return forms.Form(fields)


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


def _answer(site: Site, entry: Entry, progress: Progress) -> ResponseReturnValue:
    if (show := request.form.get("show", "table")) not in _SHOWS:
        abort(HTTPStatus.NOT_FOUND)
    files = [file for file in request.files.getlist("files") if file.filename]
    if not files:
        entry.mistakes["files"] = "Выберите файлы с работами."
    elif len(files) > MOST_SUBMISSIONS:
        entry.mistakes["files"] = f"Выберите не больше {MOST_SUBMISSIONS} файлов за один раз."
    if entry.mistakes:
        return _page(entry), HTTPStatus.UNPROCESSABLE_ENTITY
    reference, corrections = not request.form.get("no-reference"), _corrections()
    counted = progress.counting(request.form.get("ticket", ""), files)
    try:
        with site.reports.place(), closing(counted):
            copies = reference if show == "copies" else None
            checked = [
                one for file in counted for one in _checked(site, file, entry, corrections, copies)
            ]
            submissions = [submission for submission, _ in checked]
            if show == "table":
                return _page(entry, submissions)
            if show == "copies":
                return attachment(_archive([copy for _, copy in checked if copy]))
            return attachment(call(site.reports, _DOWNLOADS[show], submissions, reference))
    except Exception as error:
        status = explain(error, entry)
        return _page(entry), status


def _corrections() -> dict[str, dict[str, str]]:
    """The work and the variant that the grader has set beside single files, by the file's name."""
    columns = (request.form.getlist(f"corrected-{name}") for name in ("file", "work", "variant"))
    return {
        file: {
            name: text.strip()
            for name, text in (("work", work), ("variant", variant))
            if text.strip()
        }
        for file, work, variant in zip(*columns, strict=False)
    }


def _corrected(options: jobs.Options, own: Mapping[str, str]) -> jobs.Options:
    """Without what the whole group was given and this file's own work or variant rules out."""
    kept = set(options) - (_OF_THE_DATA if "variant" in own else set())
    if own.get("work") in markable():
        kept &= {option.name for option in markable()[own["work"]][0].options}
    return {name: options[name] for name in options if name in kept} | dict(own)


def _checked(
    site: Site,
    file: FileStorage,
    entry: Entry,
    corrections: Mapping[str, Mapping[str, str]],
    copy_reference: bool | None,
) -> Sequence[jobs.Checked]:
    """A job per file: one that kills its worker costs no other, and students get their turns."""
    name = printable(str(file.filename))
    own = corrections.get(name, {})
    options = _corrected(entry.options, own)
    if site.sets and "data" not in options:
        options = {**options, "set": site.all_sets()}
    try:
        found = call(site.reports, jobs.check, _Waiting(name, file), options, copy_reference)
    except (WorkerLost, Fault) as error:
        log(error)
        return [(Submission(name, error=_UNREAD), None)]
    except InputError as error:
        if error.option != "files" and error.option not in own:
            raise
        found = [(Submission(name, error=str(error)), None)]
    return [
        (replace(one, error=one.error and messages.for_page(one.error, entry.form)), copy)
        for one, copy in found
    ]


def _archive(copies: Sequence[jobs.Download]) -> jobs.Download:
    if not copies:
        raise InputError("Ни одну из работ проверить не удалось, поэтому копий нет.")
    taken: set[str] = set()
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for copy in copies:
            archive.writestr(zipfile.ZipInfo(unique(copy.name, taken)), copy.content)
    return jobs.Download("marks.zip", packed.getvalue())


def _page(entry: Entry, submissions: Sequence[Submission] = ()) -> str:
    return render_template(
        "web/check.html",
        entry=entry,
        folds=_folds(entry.form),
        submissions=by_urgency(submissions),
        common=common_causes(submissions) if len(submissions) > 1 else [],
        corrections=_corrections(),
        no_reference=bool(request.form.get("no-reference")),
    )
