import pytest

import reportgen
from reportgen.solution import internals
from reportgen.typeset.figure.chart import Span
from reportgen.typeset.profile import Margins, Profile
from tests.intervals.cases import FORECAST, PLANS, annex_a, from_log, solve
from tests.support import pages, printed
from tests.support.expected import SAMPLES

QUICK = [
    {"items": 50, "failures": 4, "duration": 1000},
    {"plan": "not-replaced", "failures": 0, "total_time": 1000, **FORECAST},
    {"plan": "failures", "failures": 10**6, "total_time": 3.3e9, "unit": "циклы", **FORECAST},
]
EXTRAS = ({}, {"time": 10}, {"future_time": 500}, FORECAST)
SWEEP = [
    *(
        {"plan": plan, "failures": r, "total_time": 3308, **extra}
        for plan in PLANS
        for r in (0, 1, 11)
        for extra in EXTRAS
        if r or plan != "failures"
    ),
    *({"items": 9, "failures": r, "duration": 70, **x} for r in (0, 8, 9) for x in EXTRAS[:2]),
    {"items": 3308, "failures": 11, "duration": 1, "plan": "replaced", **FORECAST},
    {"items": 10**9, "failures": 1000, "duration": 1e-3, "time": 1e-9, "confidence": 0.999999999},
    {"plan": "replaced", "failures": 10**9, "total_time": 12345.678, **FORECAST},
]


@pytest.mark.parametrize(
    "options", [*QUICK, *(pytest.param(case, marks=pytest.mark.sweep) for case in SWEEP)], ids=str
)
def test_pages(options):
    pdf = reportgen.render_pdf(solve(**options))
    pages.check_pages(pdf)
    assert "Рисунок 1 —" in " ".join(pages.texts(pdf))


@pytest.mark.sweep
@pytest.mark.parametrize("options", QUICK, ids=str)
def test_pages_within_wider_margins(options):
    profile = Profile(margins=Margins(left=30, right=15))
    pages.check_pages(reportgen.render_pdf(solve(**options), profile=profile), (30, 20, 15, 20))


def test_the_sample_has_its_sections_and_results():
    solution = from_log((SAMPLES / "intervals.csv").read_text(encoding="utf-8"), **FORECAST)
    pdf = reportgen.render_pdf(solution, title=reportgen.TitlePage(student="Петров И. В."))
    pages.check_pages(pdf)
    assert all(name.startswith("Reportgen-Serif") for name in pages.font_names(pdf))
    sections = [title.split()[0] for level, title, _ in pages.bookmarks(pdf) if level == 0]
    assert sections == [*"123456789", "Заключение", "Список"]
    texts = pages.texts(pdf)
    assert "Исполнитель Петров И. В." in texts[0]
    assert "3957" in " ".join(texts).split("Заключение")[1]  # 23 744 h for 6 failures


def test_the_title_page_names_the_organisation_of_a_profile():
    profile = Profile(institution="АО «Насос»", city="Пермь")
    text = printed.prose(printed.page(annex_a(), profile=profile))
    assert "АО «Насос»" in text and "Пермь" in text and "Кафедра" not in text


def test_the_figure_shows_the_bounds_of_annex_a():
    solved = internals(annex_a(confidence=0.95, **FORECAST))
    chart = solved.work.figures(solved.task, solved.result)["intervals"]

    def spans(panel):
        ends = [(span.low, span.high) for span in panel.series if isinstance(span, Span)]
        return [tuple(end and round(end) for end in pair) for pair in ends]

    assert spans(chart) == [(168, 602), (182, None), (None, 536)]
    assert spans(chart.below) == [(3, 24), (3, None), (None, 24)]
