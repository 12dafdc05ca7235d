"""The students' pages, as a browser without JavaScript uses them."""

import gzip
import io
import re
import sys
from dataclasses import replace
from types import SimpleNamespace
from urllib.parse import unquote, urljoin

import openpyxl
import pytest

from reportgen import load_profile, works
from reportgen.web import jobs
from reportgen.web.app import create_app
from reportgen.web.forms import form_of
from reportgen.web.limits import LARGEST_FORM, LARGEST_TABLE
from reportgen.works.options import Option
from tests.support.expected import SAMPLES
from tests.support.pages import texts
from tests.web import troubles
from tests.web.pages import Page, formulas, post, text_of, upload

EXAMPLE = (SAMPLES / "coursework.csv").read_bytes()
OWN = {"mode": "own", "t_star": "22", "gamma": "90", "beta": "0,95"}
HOSTILE = '<script>a("$x$")</script> {{7*7}} ../\\b'


def cells(page):
    return [[text_of(td) for td in row.iter("td")] for row in page.element("given").iter("tr")]


@pytest.mark.parametrize(
    "path", ["/", "/check", "/no/such/page", *map("/{}".format, works.SUMMARIES)]
)
def test_a_page_needs_only_this_server_and_labels_every_control(client, path):
    response = client.get(path)
    page = Page(response)
    assert page.status == (404 if "such" in path else 200)
    assert "default-src 'none'" in response.headers["Content-Security-Policy"]
    assert "Set-Cookie" not in response.headers
    for element in page.root.iter():
        if link := element.get("href") or element.get("src"):
            assert link.startswith("."), "a relative link works under a proxy's prefix"
            if not link.endswith(".pdf"):
                with client.get(urljoin(path, link)) as linked:
                    assert linked.status_code == 200
    labels = list(page.root.iter("label"))
    wrapped = {control for label in labels for control in label.iter()}
    for control in (e for e in page.root.iter() if e.tag in ("input", "select", "textarea")):
        assert control in wrapped or control.get("id") in {label.get("for") for label in labels}
    ids = [element.get("id") for element in page.root.iterfind(".//*[@id]")]
    assert len(ids) == len(set(ids))


def test_every_option_has_a_field_and_modes_name_no_other(site):
    for offer in site.offers.values():
        assert {option.name for option in offer.work.options} <= offer.form.fields.keys()
        for mode in offer.form.modes.values():
            assert {*mode.needed, *mode.optional} <= offer.form.fields.keys()


def test_a_record_book_shows_its_variants_data(client):
    # The course's tables: 784 is variant 184; the digit 8 gives γ, and 4 gives β.
    page = Page(post(client, "/coursework", mode="book", record_book=" 596784 ", show="task"))
    assert page.text("given").startswith("Вариант 184")
    assert {r"\gamma=97\%", r"\beta=0,94"} <= {*formulas(page.element("given"))}
    assert cells(page)[1:4] == [["90", "119"], ["180", "74"], ["270", "32"]]


@pytest.mark.parametrize(
    ("work", "fields", "phrase"),
    [
        ("lab", {"mode": "own", "data": (SAMPLES / "lab.csv").read_text()}, "2840"),
        ("homework1", {"variant": "3"}, "Вариант 3"),
        ("law", {"mode": "weibull", "scale": "200", "shape": "3", "sigma": "x"}, "Вейбулла"),
        (
            "intervals",
            {"mode": "total", "failures": 11, "total_time": 3308, "plan": "replaced"},
            "3308",
        ),
        ("life", {"mode": "own", "data": "410\n530\n700+", "gamma": "95"}, "Каплана"),
        ("tables", {"names": ["lab"]}, "Колмогорова"),
    ],
)
def test_each_kind_of_form_gives_its_report(client, work, fields, phrase):
    assert phrase in text_of(Page(post(client, f"/{work}", show="report", **fields)).report)


def test_own_times_come_from_a_named_sheet_with_a_unit_and_a_cross_check(client):
    book = openpyxl.Workbook()
    book.active.append(["Пояснения"])
    sheet = book.create_sheet("Пробег")
    for time in ["Наработка до отказа", *range(1, 41)]:
        sheet.append([time])
    book.save(file := io.BytesIO())

    def send(show):
        more = {"sheet": "Пробег", "unit": "км", "cross_check": "on", "show": show}
        return Page(post(client, "/coursework", **OWN, **more, data=upload(file.getvalue(), "a")))

    # Sturges's 39 / (1 + log₂ 40) = 6,2 rounds to a width of 5.
    assert cells(send("task"))[1:] == [[str(end), "5"] for end in range(5, 41, 5)]
    report = send("report").report
    assert "максимального правдоподобия" in text_of(report)
    assert any("км" in formula for formula in formulas(report))


def test_a_phone_gets_formulas_that_fit_its_width(client):
    def widest_formula(agent):
        response = client.post("/homework1", data={"variant": 3}, headers={"User-Agent": agent})
        displays = Page(response).report.iterfind(".//*[@class='display']")
        return max(float(re.match(r"width:([\d.]+)em", one.get("style"))[1]) for one in displays)

    ems_in_a_line = (360 - 2 * 14) / 16
    assert widest_formula("Android Mobile") < ems_in_a_line + 0.1 < widest_formula("Windows")


def test_mistakes_stand_beside_their_fields_and_the_typed_text_stays(client):
    typed = {"data": "\n5\t1\n10\t</textarea>", "t_star": "много", "gamma": "", "student": HOSTILE}
    page = Page(post(client, "/coursework", **OWN | typed, year="20", show="pdf"))
    assert page.status == 422
    assert page.mistakes == {
        "t_star": "Нужно число, а указано «много».",
        "gamma": "Заполните это поле.",
        "year": "Год «20» не подходит: нужны четыре цифры, например 2026.",
    }
    assert page.element("data").text == typed["data"]
    assert page.element("student").get("value") == HOSTILE
    assert page.element("t_star").get("autofocus") is not None
    assert page.root.find(".//input[@value='own']").get("checked") is not None
    assert page.root.find(".//details[@open]//*[@id='year']") is not None


@pytest.mark.parametrize(
    ("work", "fields", "field", "phrase"),
    [
        ("coursework", {"mode": "variant", "variant": "201"}, "variant", "от 1 до 200"),
        ("coursework", {"mode": "book", "record_book": "--data"}, "record_book", "«--data»"),
        ("coursework", OWN, "data", "Вставьте таблицу или выберите файл."),
        ("coursework", OWN | {"data": "5;1\n10;много\n15;4"}, "data", "много"),
        ("coursework", OWN | {"data": EXAMPLE.decode(), "t_star": 99}, "t_star", "в поле «Задан"),
        ("lab", {"mode": "variant", "variant": 3, "width": 1}, "width", "в поле «Ширина"),
        ("lab", {"mode": "variant", "variant": 3, "student": "я" * 400}, "student", "длиннее"),
        ("lab", {"mode": "variant", "variant": 3, "group": "\U0001f600"}, "group", "нет в шрифте"),
        ("law", {"mode": "rayleigh"}, "sigma", "«Параметр σ» или «Средняя наработка»."),
        (
            "intervals",
            {"mode": "total", "failures": 0, "total_time": 9, "plan": "failures"},
            "plan",
            "укажите «До заданной наработки, с заменой» или «До заданной наработки, без замены».",
        ),
    ],
)
def test_a_message_names_fields_and_not_flags(client, work, fields, field, phrase):
    mistakes = Page(post(client, f"/{work}", show="pdf", **fields)).mistakes
    assert list(mistakes) == [field]
    assert phrase in mistakes[field]
    assert "--" not in mistakes[field].replace(phrase, "")


def test_an_uploaded_file_stays_through_a_mistake(client):
    file = upload(EXAMPLE, "мои: данные.csv")
    page = Page(post(client, "/coursework", **OWN | {"beta": "?"}, data=file, show="task"))
    carried = page.root.find(".//input[@name='data-carried']")
    assert "«мои: данные.csv»" in carried.tail
    again = {"data-carried": carried.get("value")}
    assert cells(Page(post(client, "/coursework", **OWN, **again, show="task")))[7] == ["35", "26"]
    both = Page(post(client, "/coursework", **OWN, **again, data="5;1", show="task"))
    assert both.mistakes == {"data": "Оставьте что-то одно: вставленную таблицу или файл."}


def test_uploads_are_limited(client):
    def send(size):
        file = upload(b"1" * size, "big.csv")
        return post(client, "/lab", mode="own", data=file, group="АТ-312")

    large = send(LARGEST_TABLE + 1)
    assert "больше 2 МБ" in Page(large).mistakes["data"]
    assert "АТ-312" in large.text and "data-carried" not in large.text
    huge = send(LARGEST_FORM)
    assert (huge.status_code, "Слишком большой запрос" in huge.text) == (413, True)


def test_a_users_text_stays_text_in_the_page_the_pdf_and_its_name(client):
    fields = {"variant": 1, "student": f"Ёж {HOSTILE}\r\nX: y"}
    page = Page(post(client, "/homework2", **fields, show="report"))
    assert HOSTILE in text_of(page.report) and page.report.find(".//script") is None
    response = post(client, "/homework2", **fields, show="pdf")
    assert HOSTILE.replace(" ", "") in texts(response.data)[0].replace(" ", "")
    name = unquote(response.headers["Content-Disposition"].partition("UTF-8''")[2])
    assert name == "homework2-variant-1-Ёж_script_a_x_script_7_7_b_X_y.pdf"
    assert response.headers["Cache-Control"] == "no-store"


def test_booklets_and_tables_are_printed_once_and_a_students_report_is_not_kept(site, monkeypatch):
    for job in ("handout", "report_pdf"):
        monkeypatch.setattr(jobs, job, troubles.stamp)
    client = create_app(site).test_client()

    def ask():
        tables = [post(client, "/tables", names=names, show="pdf") for names in ("lab", "gost")]
        report = post(client, "/lab", variant=1, show="pdf")
        return [response.data for response in (client.get("/lab-tasks.pdf"), *tables, report)]

    first, second = ask(), ask()
    assert len({stamp.split()[0] for stamp in first}) == 4, "each volume's worker must end"
    assert first[:3] == second[:3] and first[3] != second[3]


def test_a_page_is_compressed_for_a_browser_that_asks(client):
    packed = client.get("/lab", headers={"Accept-Encoding": "gzip, br"})
    assert packed.content_encoding == "gzip"
    assert gzip.decompress(packed.data) == client.get("/lab").data


def test_a_default_is_told_beside_its_field(client):
    assert Page(client.get("/lab")).text("intervals-hint") == "По умолчанию 8."


def test_a_field_follows_what_its_option_declares_and_not_its_help():
    options = (
        Option("said", "Первый", str, "ФАЙЛ", kind="text", hint="по умолчанию 1"),
        Option("either", "Второй", str, "ГОД|НОМЕР", default="2"),
        Option("code", "Третий", str, "ЧИСЛО", kind="digits"),
    )
    fields = form_of("wear", options).fields.values()
    assert [(one.kind, one.keyboard, one.hint) for one in fields] == [
        ("text", None, ""),
        ("text", "decimal", "По умолчанию 2."),
        ("text", "numeric", ""),
    ]


def test_no_field_is_read_as_a_path(client, site, tmp_path):
    (path := tmp_path / "t.csv").write_text("71234\n72345\n73456\n74567\n")
    for name, offer in site.offers.items():
        if offer.work.options and name != "tables":
            fields = {option.name for option in offer.work.options}
            for field in fields | ({"data-carried", "templates"} if "data" in fields else set()):
                response = post(client, f"/{name}", **{field: str(path)})
                assert (response.status_code, "72345" in response.text) == (422, False)
    file = upload(b"", str(path))
    assert post(client, "/lab", data=file).status_code == 422


def test_a_new_work_gets_a_page_from_its_options(site, monkeypatch):
    options = (
        Option("load", "Нагрузка", float),
        Option("steel", "Сталь", str, choices=("st3", "st45")),
        Option("strict", "Строго", bool, kind="switch"),
        Option("log", "Журнал", bytes, kind="file"),
    )
    work = SimpleNamespace(name="wear", title="Износ", options=options, variants=range(0))
    monkeypatch.setitem(sys.modules, "reportgen.works.wear", SimpleNamespace(WORK=work))
    monkeypatch.setitem(works.SUMMARIES, "wear", "Ресурс вала")
    client = create_app(replace(site)).test_client()
    assert "Ресурс вала" in client.get("/").text
    page = Page(client.get("/wear"))
    controls = [page.element(option.name) for option in options]
    assert [one.get("type", one.tag) for one in controls] == [
        "text",
        "select",
        "checkbox",
        "textarea",
    ]
    closed = create_app(replace(site, shows_solutions=False)).test_client()
    assert closed.get("/wear").status_code == 404


def test_a_host_may_replace_the_pages_words_and_style(site, tmp_path):
    (tmp_path / "web/static").mkdir(parents=True)
    (tmp_path / "web/static/page.css").write_text("body {}")
    (tmp_path / "web/home.html").write_text(
        '{% extends "shipped/web/home.html" %}{% block title %}Наш курс{% endblock %}', "utf-8"
    )
    profile = load_profile('institution = "ИГЭУ"'.encode(), templates=tmp_path)
    client = create_app(replace(site, profile=profile)).test_client()
    assert all(words in client.get("/").text for words in ("Наш курс", "ИГЭУ"))
    with client.get("/static/page.css") as style:
        assert style.text == "body {}"
