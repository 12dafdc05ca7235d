"""The page in a real browser."""

import re
import zipfile

import pytest

from reportgen.typeset.browser import find_browser
from tests.support.expected import SAMPLES, answers_of
from tests.support.machines import needs_browser
from tests.support.pages import texts
from tests.web.office import HASH, PASSWORD
from tests.web.running import running
from tests.web.test_word import text_in

playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
pytestmark = needs_browser

expect = playwright.expect
PATIENCE = 90_000  # milliseconds
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "user_agent": "Mobile"}


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=find_browser())


@pytest.fixture
def visit(browser, server):
    """Opens a page. A script's error, or a request to any other address, fails the test."""
    contexts, requests, errors = [], [], []

    def open_page(path, **settings):
        contexts.append(browser.new_context(**settings))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE)
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(server.address + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []
    assert all(url.removeprefix("blob:").startswith(server.address) for url in requests)
    assert not any("?" in url for url in requests), "what was typed must not enter an address"


def downloaded(page, action):
    with page.expect_download() as started:
        action()
    return started.value.suggested_filename, " ".join(texts(started.value.path().read_bytes()))


def table_overflow(page):
    tables = page.frame_locator("iframe").locator(".table")
    return max(tables.evaluate_all("all => all.map(t => t.scrollWidth - t.clientWidth)"))


def test_a_student_errs_corrects_and_downloads_from_the_keyboard(visit):
    page = visit("")
    page.get_by_role("link", name="Семестровая работа").press("Enter")
    book, student = page.get_by_label("Номер зачетной книжки"), page.get_by_label("Фамилия и")
    book.fill("59678ч")
    student.fill("Сидоров А. С.")
    page.keyboard.press("Tab")
    page.keyboard.type("АТ-312")
    page.keyboard.press("Enter")

    expect(book).to_have_accessible_description(re.compile("Неясно, какие три цифры .*«59678ч»"))
    expect(book).to_be_focused()
    expect(student).to_have_value("Сидоров А. С.")

    for key in ("End", "Backspace", "4"):
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="Вариант 184")).to_be_visible()
    expect(page.locator("#given")).to_contain_text("0,94")
    expect(page.locator("#record_book-mistake")).to_be_hidden()

    page.keyboard.press("Enter")
    expect(page.frame_locator("iframe").get_by_text("Сидоров А. С.")).to_be_visible()
    assert table_overflow(page) == 0
    page.keyboard.press("Tab")
    name, text = downloaded(page, lambda: page.keyboard.press("Enter"))
    assert name == "coursework-596784-Сидоров_А_С.pdf"
    assert all(words in text for words in ("Вариант 184", "Сидоров А. С.", "АТ-312"))
    answers = answers_of("coursework --variant 184")
    for key, digits in (("mean", 2), ("sigma", 2), ("weibull_shape", 2), ("mean_lower", 1)):
        assert f"{answers[key]:.{digits}f}".replace(".", ",") in text, key

    book.fill("596785")
    expect(page.locator("iframe")).to_have_count(0)  # it was another variant's report


def test_a_mistake_is_told_when_its_field_is_left(visit):
    page = visit("coursework")
    page.get_by_label("Зачетная книжка").press("ArrowRight")
    page.keyboard.press("Tab")
    with page.expect_response(lambda response: response.status == 422):
        page.keyboard.type("201")
    expect(page.locator("#given")).not_to_have_class("given stale")
    expect(page.locator("#variant-mistake")).to_be_hidden()
    page.get_by_label("Группа").focus()
    expect(page.locator("#variant-mistake")).to_contain_text("от 1 до 200")


def test_a_phone_takes_a_file_and_reads_the_report_without_scrolling_sideways(visit):
    page = visit("lab", **PHONE)
    expect(page.get_by_label("Таблица")).to_be_hidden()
    page.get_by_label("Свои данные").check()
    page.get_by_label("Таблица").fill("100\nмного\n300")
    expect(page.locator("#data-mistake")).to_contain_text("много")
    page.get_by_label("Таблица").clear()
    large = {"name": "big.csv", "mimeType": "text/csv", "buffer": b"1" * 3 * 2**20}
    page.get_by_label("Или файл").set_input_files(large)
    expect(page.locator("#data-mistake")).to_contain_text("не больше 2 МБ")
    page.get_by_role("button", name="Убрать").click()
    page.get_by_label("Или файл").set_input_files(SAMPLES / "lab.csv")
    expect(page.locator("#given")).to_contain_text("3620")

    page.get_by_role("button", name="Показать отчет").click()
    expect(page.frame_locator("iframe").get_by_text("Заключение")).to_be_visible()
    page.wait_for_selector("iframe[style*=height]")
    for frame in page.frames:
        assert frame.evaluate("document.documentElement.scrollWidth") <= 360
    assert table_overflow(page) == 0
    assert page.frames[1].evaluate("document.documentElement.scrollHeight - innerHeight") <= 1


def cue_under(box):
    return box.evaluate("box => getComputedStyle(box, '::after').content")


def test_a_table_that_is_cut_off_says_that_it_goes_on(visit):
    page = visit("coursework", viewport=PHONE["viewport"])  # a phone that asks for desktop pages
    page.get_by_label("Номер зачетной книжки").fill("596784")
    page.get_by_role("button", name="Показать отчет").click()
    table = page.frame_locator("iframe").locator(".table").first
    expect(table).to_contain_class("goes-on")
    assert table_overflow(page) > 0 and "продолжается" in cue_under(table)

    page.get_by_label("Свои данные").check()
    page.get_by_label("Таблица").fill("t 10 20 30 40 50 60 70 80\nm 5 7 9 12 20 9 8 6")
    expect(grid := page.locator(".grid")).to_contain_class("goes-on")
    assert "продолжается" in cue_under(grid)
    page.set_viewport_size({"width": 1300, "height": 800})
    expect(grid).not_to_contain_class("goes-on")


def test_name_and_group_pass_to_the_next_work_in_the_browser_alone(visit, server):
    page = visit("lab")
    student, group = page.get_by_label("Фамилия и"), page.get_by_label("Группа")
    student.fill("<b>Ким А. С.")
    group.fill("АТ-312")
    page.get_by_label("Выполнила студентка").check()
    page.goto(f"{server.address}homework2")
    expect(student).to_have_value("<b>Ким А. С.")
    page.get_by_label("Номер варианта").fill("3")
    _, text = downloaded(page, page.get_by_role("button", name="Скачать PDF").click)
    assert all(words in text for words in ("<b>Ким А. С.", "АТ-312", "Выполнила студентка"))
    assert page.context.cookies() == []
    expect(visit("homework2").get_by_label("Группа")).to_be_empty()  # in another browser

    page.get_by_role("button", name="Стереть").click()
    expect(group).to_be_empty()
    assert page.evaluate("localStorage.length") == 0


def test_a_pasted_table_shows_at_once_and_its_roles_can_be_changed(visit):
    page = visit("coursework")
    page.get_by_label("Свои данные").check()
    page.get_by_label("Таблица").fill("t\tЗамер\tm\n10\t40\t5\n20\t35\t7\n30\t50\t12\n40\t20\t3")
    expect(page.locator("#data-mistake")).to_contain_text("второй ряд чисел")
    role = page.get_by_label("Роль столбца B")
    role.focus()
    role.select_option(value="ignore")
    expect(page.locator("#reading")).to_contain_text("Не учтены ячейки B1:B5")
    expect(role).to_be_focused()
    for label, value in (("Заданная наработка", "22"), ("Вероятность γ", "90"), ("Доверит", "95")):
        page.get_by_label(label).fill(value)
    _, text = downloaded(page, page.get_by_role("button", name="Скачать PDF").click)
    assert "27 однотипных" in text

    page.get_by_label("Таблица").fill("t\tm\n10\t6\n20\t7\n30\t12\n40\t3")
    expect(role).to_have_value("")  # the role was another table's
    expect(page.locator("#given")).to_contain_text("12")


def test_without_javascript_a_file_is_chosen_only_once(visit):
    page = visit("lab", java_script_enabled=False)
    page.get_by_label("Свои данные").check()
    page.get_by_label("Или файл").set_input_files(SAMPLES / "lab.csv")
    page.get_by_text("Дополнительно").click()
    page.get_by_label("Число интервалов").fill("1")
    page.get_by_role("button", name="Скачать PDF").click()
    expect(page.locator("#intervals-mistake")).to_contain_text("от 2 до")
    page.get_by_label("Число интервалов").fill("8")
    _, text = downloaded(page, page.get_by_role("button", name="Скачать PDF").click)
    assert "2840" in text and "3620" in text


def test_a_phone_downloads_the_word_document_from_above_the_report(visit):
    page = visit("homework2", **PHONE)
    page.get_by_label("Номер варианта").fill("3")
    page.get_by_role("button", name="Показать отчет").click()
    with page.expect_download() as started:
        page.locator("#result").get_by_role("button", name="Скачать для Word").click()
    assert started.value.suggested_filename == "homework2-variant-3.docx"
    assert "Вариант 3" in text_in(started.value.path().read_bytes())


def test_a_link_in_the_contents_leads_to_its_table(visit):
    page = visit("tables")
    page.get_by_label("К задачам на законы").check()
    page.get_by_role("button", name="Показать").click()
    page.wait_for_selector("iframe[style*=height]")
    frame = page.frame_locator("iframe")
    link = frame.get_by_role("link").last
    table = frame.locator("#" + link.get_attribute("href").partition("#")[2])
    expect(table).not_to_be_in_viewport()
    link.click()
    expect(table).to_be_in_viewport()


def test_a_grader_checks_and_then_downloads_the_same_files(visit):
    page = visit("check")
    page.get_by_label("Работы студентов").set_input_files(SAMPLES / "coursework.pdf")
    page.get_by_role("button", name="Проверить").click()
    expect(page.get_by_role("rowheader", name="Средняя наработка").first).to_be_visible()
    name, text = downloaded(page, page.get_by_role("button", name="Листы PDF").click)
    assert (name, "Лист проверки" in text) == ("marks.pdf", True)


def test_a_grader_corrects_the_variant_of_one_file(visit):
    page = visit("check")
    page.get_by_label("Работы студентов").set_input_files(SAMPLES / "homework1.pdf")
    page.get_by_role("button", name="Проверить").click()
    expect(page.locator("summary .outcome")).to_contain_text("ошибок не найдено")
    page.locator("[name=corrected-variant]").fill("8")
    page.get_by_role("button", name="Исправить").click()
    expect(page.locator("summary .outcome")).to_contain_text("чужие данные")
    _, text = downloaded(page, page.get_by_role("button", name="Листы PDF").click)
    assert "вариант 8" in " ".join(text.split())


@pytest.mark.parametrize(
    "device", [{}, pytest.param(PHONE, marks=pytest.mark.sweep)], ids=["desk", "phone"]
)
def test_a_secretary_signs_in_draws_a_set_and_gets_a_groups_reports(browser, tmp_path, device):
    (tmp_path / "password").write_text(HASH)
    (roster := tmp_path / "группа.csv").write_bytes("ФИО\nИванов И. И.\nКим А. С.".encode("cp1251"))
    flags = ("--jobs", "1", "--password-file", str(tmp_path / "password"))
    with running(tmp_path, *flags) as server, browser.new_context(**device) as context:
        page, errors = context.new_page(), []
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: errors.append(error))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(server.address)
        page.get_by_role("link", name="Преподавателю").click()
        page.get_by_label("Пароль кафедры").fill("не тот пароль")
        page.get_by_role("button", name="Войти").click()
        expect(page.locator("#password-mistake")).to_contain_text("Пароль не подошел")
        page.get_by_label("Пароль кафедры").fill(PASSWORD)
        page.get_by_role("button", name="Войти").click()

        page.get_by_role("link", name="Наборы вариантов").click()
        page.get_by_label("Работа").select_option(label="Домашнее задание № 2")
        page.get_by_label("Название набора").fill("Весна 2027")
        page.get_by_role("button", name="Составить").click()
        drawn = page.locator("#sets li", has_text="Весна 2027")  # it comes without a reload
        drawn.get_by_role("button", name="Выдать студентам").click()
        expect(drawn).to_contain_text("Выдан студентам")

        page.get_by_role("link", name="Отчеты группы").click()
        label = "Домашнее задание № 2: набор «Весна 2027» (выдан)"
        page.get_by_label("Работа и набор").select_option(label=label)
        page.get_by_label("Или файл").set_input_files(roster)
        page.get_by_role("button", name="Заказать архив").click()
        job = page.locator("#jobs li", has_text="группа.csv")
        expect(job).to_be_visible()  # a page that is still being replaced cannot be reloaded
        page.reload()
        with page.expect_download() as started:
            job.get_by_role("link", name="Скачать").click()
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        with zipfile.ZipFile(started.value.path()) as archive:
            covers = [texts(archive.read(name))[0] for name in archive.namelist()]
        assert len(covers) == 2
        for number, (cover, student) in enumerate(zip(covers, ("Иванов", "Ким"), strict=True), 1):
            assert f"Вариант {number} Набор вариантов «Весна 2027»" in cover and student in cover

        page.goto(f"{server.address}homework2")
        page.get_by_label("Номер варианта").fill("2")
        expect(page.locator("#given")).to_contain_text("Весна 2027")
        page.get_by_role("button", name="Выйти").click()
        expect(page.get_by_role("link", name="Кафедра")).to_have_count(0)
    assert (errors, server.log.read_text("utf-8")) == ([], "")
    assert list(server.temporary.glob("reportgen-job-*")) == []
