"""Copies of the templates of release 35339b0, given as overrides, still print."""

import io
import re
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

import reportgen
from reportgen import works
from reportgen.typeset.templating import TEMPLATES
from reportgen.web.app import create_app
from reportgen.web.lanes import Lane
from reportgen.web.site import Site
from tests.support import pages, printed
from tests.support.samples import sample
from tests.web.pages import Page, post, upload

with zipfile.ZipFile(Path(__file__).parent / "data" / "templates-35339b0.zip") as archive:
    RELEASED = {name: archive.read(name) for name in archive.namelist() if name[-1] != "/"}
# A copy that equals the shipped template can change nothing by itself.
CHANGED = [
    name
    for name, text in RELEASED.items()
    if not (TEMPLATES / name).exists() or (TEMPLATES / name).read_bytes() != text
]
USERS = {"exercises": ["homework1", "homework2", "problems"]}  # of a folder that is no work's
ADDED_SECTIONS = {  # which a copy of the release cannot have
    "Проверка постоянства интенсивности отказов",
    "Гарантированные границы",
    "Гарантированная граница",
    "Плотность и интенсивность отказов",
    "Содержание",
}
PLANS = [  # each goes through other templates of `intervals`
    {"plan": "failures", "failures": 5, "total_time": 900},
    {"plan": "replaced", "failures": 0, "total_time": 900},
    {"plan": "not-replaced", "failures": 3, "items": 20, "duration": 100},
    {
        "plan": "not-replaced",
        "failures": 0,
        "total_time": 900,
        "future_time": 90,
        "proportion": 0.9,
    },
]


def copied(folder, names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(RELEASED[name])
    return reportgen.load_profile(templates=folder)


@pytest.fixture(scope="module")
def all_together(tmp_path_factory):
    return copied(tmp_path_factory.mktemp("released"), RELEASED)


def headings(report):
    """Their words, without their numbers."""
    found = re.findall(r"<h[12][^>]*>(.*?)</h[12]>", report, re.DOTALL)
    return {" ".join(re.sub(r"<[^>]+>|^[\d.]+", "", one).split()) for one in found}


def check_report(solution, profile):
    report = printed.page(solution, profile=profile)
    today = printed.page(solution)
    assert report.count("<figure") == today.count("<figure")
    assert headings(today) - ADDED_SECTIONS <= headings(report)
    printed.check_equalities(report)


def check_site(profile):
    lane = Lane(1)
    with closing(Site(profile, True, lane, previews=lane, volumes=lane)) as site:
        client = create_app(site).test_client()
        for path in ("/", "/check", *map("/{}".format, works.SUMMARIES)):
            assert client.get(path).status_code == 200
        assert Page(post(client, "/homework2", variant=8, show="report")).report is not None
        work = upload(reportgen.render_docx(sample("homework2")), "a.docx")
        assert "ошибок не найдено" in post(client, "/check", files=[work]).text


def check_sheets(profile):
    marks = reportgen.check([("a.docx", reportgen.render_docx(sample("homework2")))])
    assert "a.docx" in pages.texts(marks.to_pdf(profile=profile))[0]


def slow(value):
    return pytest.param(value, marks=pytest.mark.sweep)


def is_shared(name):
    """Whether other templates take names from it, which an old copy may lack."""
    return bool(re.search(r"(parts|sections|report|base|steps)\.html|laws/", name))


@pytest.mark.parametrize("name", [one if is_shared(one) else slow(one) for one in CHANGED])
def test_one_alone(name, tmp_path):
    profile = copied(tmp_path, [name])
    folder = name.partition("/")[0]
    if folder == "web":
        check_site(profile)
    elif folder == "marks":
        check_sheets(profile)
    else:
        for work in [folder] if folder in works.SUMMARIES else USERS.get(folder, ["lab"]):
            check_report(sample(work), profile)
    for options in PLANS if folder == "intervals" else ():
        check_report(reportgen.solve("intervals", **options), profile)


@pytest.mark.parametrize("work", works.SUMMARIES)
def test_every_report_in_every_format(all_together, work):
    check_report(sample(work), all_together)
    pages.check_pages(reportgen.render_pdf(sample(work), profile=all_together), least_fill=0)
    assert zipfile.is_zipfile(io.BytesIO(reportgen.render_docx(sample(work), profile=all_together)))


@pytest.mark.parametrize("part", ["tasks", "answers", "solutions", slow("manual")])
@pytest.mark.parametrize("work", [*map(slow, ["coursework", "lab", "homework1"]), "homework2"])
def test_every_booklet(all_together, work, part, tmp_path):
    path = tmp_path / "a.pdf"
    reportgen.write_booklet(work, part, path, variants=[3], profile=all_together, jobs=1)
    assert "ариант" in " ".join(pages.texts(path.read_bytes())[1:])


@pytest.mark.parametrize("work", ["coursework", "lab", "homework1", "homework2"])
def test_the_questions_are_added_to_a_released_report(all_together, work):
    solution = reportgen.solve(work, variant=3, questions=True)
    assert "Вопросы к защите" in printed.prose(printed.page(solution, profile=all_together))


def test_the_web_page_and_the_checkers_sheets(all_together):
    check_site(all_together)
    check_sheets(all_together)
