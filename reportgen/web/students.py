"""The students' pages: the list of works, each work's form, and its tasks and manual."""

from http import HTTPStatus

from flask import Blueprint, Response, abort, render_template, request
from flask.typing import ResponseReturnValue

from reportgen import works
from reportgen.errors import InputError
from reportgen.typeset.profile import TitlePage
from reportgen.web import jobs
from reportgen.web.answering import attachment, call, explain, visited, withhold
from reportgen.web.entries import Entry, read_entry
from reportgen.web.shelf import Shelf
from reportgen.web.site import Offer, Site
from reportgen.works.title_options import TITLE_OPTIONS, take_title

_TITLE_NAMES = tuple(option.name for option in TITLE_OPTIONS)
_FILES = ("pdf", "docx")  # the values of `show` that ask for the report as a file


def blueprint(shelf: Shelf) -> Blueprint:
    pages = Blueprint("students", __name__)

    @pages.get("/")
    def home() -> str:
        return render_template("web/home.html")

    @pages.route("/<work>", methods=["GET", "POST"])
    def form(work: str) -> ResponseReturnValue:
        site = visited()
        if work not in works.SUMMARIES:
            abort(HTTPStatus.NOT_FOUND)
        offer = site.offers.get(work) or withhold()
        if request.method == "POST":
            return _answer(site, shelf, offer)
        return _page(offer, Entry(offer.form))

    @pages.get("/<work>-<any(tasks, manual):part>.pdf")
    def booklet(work: str, part: str) -> ResponseReturnValue:
        site = visited()
        if work not in site.offers or not site.offers[work].has_booklet:
            abort(HTTPStatus.NOT_FOUND)
        return attachment(shelf.get(jobs.handout, work, part, site.all_sets()))

    return pages


def _answer(site: Site, shelf: Shelf, offer: Offer) -> ResponseReturnValue:
    show = request.form.get("show", "report" if offer.has_report else "task")
    has_task = offer.has_given or offer.has_table
    is_offered = {"task": has_task, **dict.fromkeys(("report", *_FILES), offer.has_report)}
    if not is_offered.get(show):
        withhold()
    entry = read_entry(offer.form, request)
    title = _take_title(entry)
    if show == "task":
        entry.mistakes = {k: text for k, text in entry.mistakes.items() if k not in _TITLE_NAMES}
    parts: dict[str, str] = {}
    status = HTTPStatus.UNPROCESSABLE_ENTITY if entry.mistakes else HTTPStatus.OK
    try:
        if not entry.mistakes and show in _FILES:
            return _file(site, shelf, offer, entry, show, title)
        if not entry.mistakes:
            parts = _shown(site, offer, entry, show, title)
    except Exception as error:
        status = explain(error, entry)
    # The table is shown whatever else is missing or wrong, but a server in trouble is spared it.
    if offer.has_table and "data" in entry.options and status < HTTPStatus.INTERNAL_SERVER_ERROR:
        try:
            parts["reading"] = _reading(site, offer, entry, is_preview=show == "task")
        except Exception as error:
            status = explain(error, entry)
    if entry.mistakes and status == HTTPStatus.OK:
        status = HTTPStatus.UNPROCESSABLE_ENTITY
    return _page(offer, entry, **parts), status


def _file(
    site: Site, shelf: Shelf, offer: Offer, entry: Entry, show: str, title: TitlePage
) -> Response:
    job = jobs.report_pdf if show == "pdf" else jobs.report_docx
    task = (offer.work.name, site.with_set(offer.work.name, entry.options), title)
    if offer.is_reference:
        return attachment(shelf.get(job, *task))
    with site.reports.place():
        return attachment(call(site.reports, job, *task))


def _shown(site: Site, offer: Offer, entry: Entry, show: str, title: TitlePage) -> dict[str, str]:
    """The report, or the task's data."""
    task = (offer.work.name, site.with_set(offer.work.name, entry.options))
    if show == "report":
        job = jobs.phone_html if _is_phone() else jobs.report_html
        with site.reports.place():
            return {"report": call(site.reports, job, *task, title)}
    if not offer.has_given:
        return {}
    with site.previews.place():
        return {"given": call(site.previews, jobs.given, *task)}


def _reading(site: Site, offer: Offer, entry: Entry, is_preview: bool) -> str:
    """The user's table with its roles, and what the reader has said of it."""
    with site.previews.place():
        table = call(site.previews, jobs.table, offer.work.name, entry.options)
    remark = ""
    if refusal := table.refusal:
        if is_preview:
            entry.blame(refusal)
        # Beside any other field it may go unseen: an empty one shows no mistake while one types.
        message = entry.reworded(refusal)
        remark = "" if entry.mistakes.get("data") == message else message
    if not table.rows and not remark:
        return ""
    notices = [(one.kind, entry.reworded(one.text)) for one in table.notices]
    return render_template(
        "web/table.html", table=table, entry=entry, remark=remark, notices=notices
    )


def _is_phone() -> bool:
    agent = request.user_agent.string
    return "Mobi" in agent and "iPad" not in agent


def _take_title(entry: Entry) -> TitlePage:
    try:
        return take_title(entry.options)
    except InputError as error:
        entry.blame(error)
        return TitlePage()


def _for_frame(report: str) -> str:
    styled = report.replace("</head>", f"{render_template('web/reading.html')}</head>", 1)
    # A bare «#place» would be sought on the page around the frame, and load that into it.
    return styled.replace('<a href="#', '<a href="about:srcdoc#')


def _page(offer: Offer, entry: Entry, given: str = "", report: str = "", reading: str = "") -> str:
    return render_template(
        "web/work.html",
        offer=offer,
        entry=entry,
        title_names=_TITLE_NAMES,
        given=given,
        reading=reading,
        report=report and _for_frame(report),
    )
