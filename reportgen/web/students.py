"""The students' pages: the list of works, each work's form, and its booklet of tasks."""

from http import HTTPStatus

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from reportgen.cli.reports import TITLE_OPTIONS, take_title
from reportgen.errors import InputError
from reportgen.typeset.profile import TitlePage
from reportgen.web import jobs
from reportgen.web.answering import attachment, call, explain
from reportgen.web.entries import Entry, read_entry
from reportgen.web.shelf import Shelf
from reportgen.web.site import Offer, Site

_TITLE_NAMES = tuple(option.name for option in TITLE_OPTIONS)


def blueprint(site: Site) -> Blueprint:
    pages = Blueprint("students", __name__)
    shelf = Shelf(site.volumes)

    @pages.get("/")
    def home() -> str:
        return render_template("web/home.html")

    @pages.route("/<work>", methods=["GET", "POST"])
    def form(work: str) -> ResponseReturnValue:
        offer = site.offers.get(work) or abort(HTTPStatus.NOT_FOUND)
        if request.method == "POST":
            return _answer(site, shelf, offer)
        return _page(offer, Entry(offer.form))

    @pages.get("/<work>-tasks.pdf")
    def booklet(work: str) -> ResponseReturnValue:
        if work not in site.offers or not site.offers[work].has_booklet:
            abort(HTTPStatus.NOT_FOUND)
        return attachment(shelf.get(jobs.tasks_booklet, work))

    return pages


def _answer(site: Site, shelf: Shelf, offer: Offer) -> ResponseReturnValue:
    show = request.form.get("show", "report" if offer.has_report else "task")
    allowed = {"task": offer.has_given, "report": offer.has_report, "pdf": offer.has_report}
    if not allowed.get(show):
        abort(HTTPStatus.NOT_FOUND)
    entry = read_entry(offer.form, request)
    title = _take_title(entry)
    if show == "task":
        entry.mistakes = {k: text for k, text in entry.mistakes.items() if k not in _TITLE_NAMES}
    if entry.mistakes:
        return _page(offer, entry), HTTPStatus.UNPROCESSABLE_ENTITY
    task = (offer.work.name, entry.options)
    lane = site.previews if show == "task" else site.reports
    try:
        if show == "pdf" and offer.is_reference:
            return attachment(shelf.get(jobs.report_pdf, *task, title))
        with lane.place():
            if show == "task":
                return _page(offer, entry, given=call(lane, jobs.given, *task))
            if show == "report":
                job = jobs.phone_html if _is_phone() else jobs.report_html
                return _page(offer, entry, report=call(lane, job, *task, title))
            return attachment(call(lane, jobs.report_pdf, *task, title))
    except Exception as error:
        status = explain(error, entry)
        return _page(offer, entry), status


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


def _page(offer: Offer, entry: Entry, given: str = "", report: str = "") -> str:
    return render_template(
        "web/work.html",
        offer=offer,
        entry=entry,
        title_names=_TITLE_NAMES,
        given=given,
        report=report and _for_frame(report),
    )
