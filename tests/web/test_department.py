"""The «Кафедра» page: its forms, what it keeps, and its long jobs."""

import io
import os
import tempfile
import zipfile
from contextlib import closing

import openpyxl
import psutil
import pytest

import reportgen
from reportgen import InputError, Profile
from reportgen.web import limits
from reportgen.web.cabinet import Cabinet
from reportgen.web.department import long_jobs
from reportgen.web.department.backlog import Backlog, Errand
from reportgen.web.lanes import Lane
from tests.sets import cases
from tests.sets.cases import NAME, SEED, drawn, edited, loaded
from tests.support.pages import texts
from tests.web import troubles
from tests.web.office import visiting, wait_until
from tests.web.pages import Page, post, upload

SETS, REPORTS, INSTITUTION = (f"/department/{part}" for part in ("sets", "reports", "institution"))


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    (folder := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def staff(site, tmp_path, scratch):
    with visiting(site, tmp_path / "cabinet") as visitor:
        yield visitor


def kept(staff, workbook):
    staff.office.cabinet.keep(loaded(workbook), workbook)
    return next(one.key for one in staff.office.cabinet.held() if one.variants == loaded(workbook))


def given(visitor, work="homework2", variant=1):
    return Page(post(visitor.client, f"/{work}", variant=variant, show="task"))


def errand(job, *arguments):
    return Errand("Заказ", "", job, Profile(), arguments)


@pytest.mark.parametrize(
    ("part", "words"),
    [
        ("tasks", "Задания"),
        pytest.param("manual", "Методические указания", marks=pytest.mark.sweep),
        pytest.param("answers", "Ответы для преподавателя", marks=pytest.mark.sweep),
        ("solutions", "Решения"),
    ],
)
def test_a_booklet_is_that_of_the_command(staff, tmp_path, part, words):
    key = kept(staff, workbook := drawn("homework2"))
    job = staff.order(
        "/department", source=key, part=part, variants="2, 5", duplex="on", year="2030"
    )
    assert f"{words} Варианты 2, 5 Набор вариантов «{NAME}»" in texts(staff.file_of(job))[0]
    options = {
        "variants": [2, 5],
        "duplex": True,
        "title": reportgen.TitlePage(year=2030),
        "jobs": 1,
    }
    path = reportgen.write_booklet("homework2", part, tmp_path / "a.pdf", set=workbook, **options)
    assert staff.file_of(job) == path.read_bytes()
    assert os.listdir(job.folder) == [f"homework2-{part}-Весна_2027.pdf"]


def test_the_key_is_of_the_range(staff):
    job = staff.order("/department", source="lab", part="key", variants="3-4")
    sheet = openpyxl.load_workbook(io.BytesIO(staff.file_of(job)))["Ответы"]
    assert [row[0] for row in sheet.values] == ["Вариант", 3, 4]
    assert (
        Page(staff.get(REPORTS)).element("source").find("option[@selected]").get("value") == "lab"
    )


def test_a_roster_comes_back_as_an_archive_with_its_bad_rows_named(staff):
    roster = "ФИО;Вариант\n../Иванов И. И.;2\n<i>Петров</i> П. П.;99\n".encode("cp1251")
    job = staff.order(
        REPORTS, source="homework2", format="docx", roster=upload(roster, "гр.csv"), group="АТ-1"
    )
    with zipfile.ZipFile(io.BytesIO(staff.file_of(job))) as archive:
        assert archive.namelist() == ["Иванов_И_И_АТ-1_homework2-variant-2.docx", "Не сделано.txt"]
        assert "Строка 3" in archive.read("Не сделано.txt").decode()
    (card,) = staff.listed()
    assert "Отчетов в архиве: 1. Не сделано: 1." in card and "«<i>Петров</i> П. П.»" in card
    assert os.listdir(job.folder) == ["homework2-reports.zip"]


def test_a_job_that_fails_says_why_and_leaves_nothing(staff, scratch):
    job = staff.order(REPORTS, source="coursework", format="pdf", roster="ФИО\nИванов И. И.")
    assert "Не указан номер зачетной книжки" in staff.listed()[0]
    assert staff.get(f"/department/jobs/{job.key}").status_code == 410
    wait_until(lambda: not os.listdir(scratch))


MANY_STUDENTS = "ФИО\n" + "Иванов И. И.\n" * (limits.MOST_REPORTS + 1)


@pytest.mark.parametrize(
    ("path", "fields", "field", "words"),
    [
        ("/department", {"variants": "1-21"}, "variants", "Варианты: нужен номер от 1 до 20"),
        ("/department", {"source": "../x"}, "source", "в списке уже нет"),
        ("/department", {"year": "27"}, "year", "четыре цифры"),
        (REPORTS, {}, "roster", "Выберите файл"),
        (REPORTS, {"roster": "1;2\n3;4"}, "roster", "не найден столбец с фамилиями"),
        (REPORTS, {"roster": MANY_STUDENTS}, "roster", "не больше 300 отчетов"),
        (REPORTS, {"roster": "ФИО\nКим А.", "variants": "1"}, "variants", "что-то одно"),
        (SETS, {"count": "0"}, "count", "от 1 до 999"),
        (SETS, {"name": "я" * 41}, "name", "длиннее 40 знаков"),
        (SETS, {"action": "upload"}, "set", "Выберите файл"),
        (INSTITUTION, {"left": "100"}, "left", "от 5 до 40"),
        (
            INSTITUTION,
            {"left": "40", "right": "40", "font_size": "16"},
            "font_size",
            "не поместятся",
        ),
        (INSTITUTION, {"city": "東京"}, "city", "нет в шрифте"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_mistake_stands_beside_its_field_and_orders_nothing(
    staff, tmp_path, path, fields, field, words
):
    sound = {"source": "lab", "part": "tasks", "format": "pdf", "work": "lab"}
    page = Page(staff.send(path, **sound | fields))
    assert (page.status, list(page.mistakes)) == (422, [field])
    assert words in page.mistakes[field] and "--" not in page.mistakes[field]
    assert staff.office.backlog.jobs() == [] and not (tmp_path / "cabinet").exists()


def test_a_drawn_set_reaches_students_only_when_issued_and_outlives_the_server(
    site, staff, tmp_path
):
    job = staff.order(SETS, work="homework2", count="12", name=NAME, seed=SEED)
    assert staff.file_of(job) == drawn("homework2")
    (key,) = (one.key for one in staff.office.cabinet.held() if one.file)
    assert staff.get(f"{SETS}/{key}").data == drawn("homework2")
    assert NAME not in given(staff).text("given")
    built_in_tasks = staff.get("/homework2-tasks.pdf").data

    staff.send(SETS, action="issue", key=key)
    assert Page(staff.get(REPORTS)).element("source").find("option[@selected]").get("value") == key
    assert (
        NAME in texts(staff.get("/homework2-tasks.pdf").data)[0]
        and NAME not in texts(built_in_tasks)[0]
    )
    assert "удалить нельзя" in Page(staff.send(SETS, action="remove", key=key)).text("notice")
    (tmp_path / "cabinet" / "sets" / f"~${key}.xlsx").touch()
    with visiting(site, tmp_path / "cabinet") as later:
        assert NAME in given(later).text("given")
        assert "от 1 до 12" in given(later, variant=13).mistakes["variant"]
        assert NAME in texts(post(later.client, "/homework2", variant=12, show="pdf").data)[0]
        later.send(SETS, action="issue", key="homework2")
        later.send(SETS, action="remove", key=key)
        assert NAME not in given(later).text("given")
    assert os.listdir(tmp_path / "cabinet" / "sets") == [f"~${key}.xlsx"]


def test_two_sets_drawn_without_a_seed_differ_and_their_seeds_are_long(staff):
    files = [staff.file_of(staff.order(SETS, work="homework2", count="1")) for _ in range(2)]
    seeds = {dict(cases.rows(file, "Набор"))["Зерно"] for file in files}
    assert len(seeds) == 2 and min(map(len, seeds)) >= 16


def test_the_built_in_set_is_edited_and_uploaded(staff):
    workbook = staff.file_of(staff.order(SETS, action="copy", key="homework2"))
    page = Page(staff.send(SETS, action="upload", set=upload(edited(workbook, C3="сто"), "a.xlsx")))
    assert "Вариант 2. В ячейке C3" in page.mistakes["set"]
    job = staff.order(SETS, action="upload", set=upload(edited(workbook, D3=55), "a.xlsx"))
    assert cases.rows(staff.file_of(job), "Замечания")[0][0] == 2
    assert "с замечаниями: 1 из 20" in staff.listed()[0]
    assert len(staff.listed("sets")) == 5


def test_the_checker_takes_the_issued_set_or_a_chosen_one(staff):
    old, new = drawn("homework2", 3, "старое", "Осень"), drawn("homework2")
    old_key = kept(staff, old)
    staff.send(SETS, action="issue", key=kept(staff, new))

    def checked(workbook, **fields):
        work = reportgen.render_docx(reportgen.solve("homework2", variant=2, set=workbook))
        return Page(post(staff.client, "/check", files=[upload(work, "a.docx")], **fields)).text(
            "result"
        )

    assert "ошибок не найдено" in checked(new) and "ошибок не найдено" in checked(old, set=old_key)
    assert "данные другого набора" in checked(None)
    assert "укажите его в поле «Набор вариантов»" in checked(old)


def test_ones_own_data_need_no_set(staff):
    staff.send(SETS, action="issue", key=kept(staff, drawn("lab")))
    assert (
        Page(post(staff.client, "/lab", data="10\n20\n35\n47", show="task"))
        .text("given")
        .startswith("Ваши данные Число")
    )


def test_what_the_command_line_gives_is_settled(site, tmp_path):
    profile = reportgen.load_profile('city = "Тула"'.encode())
    with visiting(site, tmp_path, sets={"lab": loaded(drawn("lab"))}, profile=profile) as staff:
        assert NAME in given(staff, "lab").text("given")
        assert "задан при запуске" in Page(staff.send(SETS, action="issue", key="lab")).text(
            "notice"
        )
        assert "задан при запуске" in Page(staff.send(INSTITUTION, city="Омск")).text("notice")
        assert Page(staff.get(INSTITUTION)).element("city").get("value") == "Тула"
    assert os.listdir(tmp_path) == []


def test_the_institution_is_saved_as_a_profile_and_printed(site, staff, tmp_path):
    name = 'Институт "Заря" \\ <b>\r\nфилиал'
    fields = {
        "institution": name,
        "ministry": "—",
        "city": "Тула",
        "left": "30",
        "font_size": "12,5",
    }
    downloaded = staff.send(INSTITUTION, action="download", **fields).data
    assert not (tmp_path / "cabinet").exists()
    assert staff.send(INSTITUTION, action="save", **fields).status_code == 303
    assert "Сохранено" in staff.get(INSTITUTION).text
    stale = Page(staff.send(INSTITUTION, action="save", city="Омск", seen="an older form's"))
    assert "изменили в другом окне" in stale.text("notice")
    assert (tmp_path / "cabinet" / "profile.toml").read_bytes() == downloaded
    profile = reportgen.load_profile(downloaded)
    assert (profile.institution, profile.ministry) == (name.replace("\r", ""), "")
    assert (profile.font_size, profile.margins.left, profile.margins.right) == (12.5, 30, 10)
    with visiting(site, tmp_path / "cabinet") as later:
        page = Page(later.get(INSTITUTION))
        assert [page.text(id) for id in ("ministry", "department")] == ["-", ""]
        for visitor in (staff, later):
            cover = texts(post(visitor.client, "/homework2", variant=1, show="pdf").data)[0]
            assert cover.startswith('Институт "Заря" \\ <b> филиал') and "Тула" in cover


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("issued.toml", 'format = 1\nlab = "gone"', "Нет файла sets/gone.xlsx"),
        ("issued.toml", "format = 2", "неизвестен"),
        ("issued.toml", "=", "не читается"),
        ("sets/a.xlsx", "", "должен быть книгой"),
        ("profile.toml", "city = 5", "нужен текст"),
    ],
)
def test_a_damaged_folder_stops_the_server_rather_than_change_the_variants(
    tmp_path, name, content, words
):
    (tmp_path / "sets").mkdir()
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=f"Папка кафедры.*{words}"):
        Cabinet(tmp_path, Profile(), False, {})


def test_the_sets_are_bounded_and_a_folder_that_cannot_be_written_loses_nothing(
    site, staff, tmp_path, monkeypatch
):
    monkeypatch.setattr("reportgen.web.cabinet.MOST_SETS", 1)
    kept(staff, drawn("lab"))
    assert "Удалите ненужные" in Page(staff.send(SETS, work="lab")).text("notice")
    (tmp_path / "file").touch()
    with visiting(site, tmp_path / "file") as other:
        page = Page(other.send(INSTITUTION, city="Тула"))
        job = other.order(SETS, work="homework2", count="1")
        assert other.file_of(job) and "Набор не сохранен" in job.remarks[0]
        assert "Не удалось записать" in page.text("notice")
        assert (page.element("city").get("value"), other.office.cabinet.profile) == (
            "Тула",
            Profile(),
        )


def test_a_running_job_shows_its_progress_to_any_window_and_is_cancelled_whole(staff, scratch):
    before = set(psutil.Process().children(recursive=True))
    staff.send("/department", source="homework2", part="solutions")
    staff.send("/department", source="lab", part="key")
    waiting, running = staff.office.backlog.jobs()
    wait_until(lambda: running.advance and running.advance.seconds_left)
    cards = staff.another().listed(path="/department")
    assert "В очереди" in cards[0] and " из 20, осталось " in cards[1]
    workers = set(psutil.Process().children(recursive=True)) - before
    assert len(workers) == 2 and (os.name != "posix" or all(one.nice() > 0 for one in workers))

    for job in (waiting, running):
        staff.send(f"/department/jobs/{job.key}", "/department", action="cancel")
    assert ["Отменен" in card for card in staff.listed()] == [True, True]
    wait_until(lambda: not os.listdir(scratch))
    wait_until(lambda: not any(one.is_running() and one.status() != "zombie" for one in workers))


def test_jobs_are_bounded_in_number_and_in_disk(staff, monkeypatch):
    backlog = staff.office.backlog
    done = staff.order("/department", source="homework2", part="key")

    def refusal():
        return Page(staff.send("/department", source="lab", part="key")).text("notice")

    for _ in range(limits.MOST_WAITING):
        backlog.add(errand(troubles.hang))
    assert "В очереди уже 5" in refusal()
    for job in backlog.jobs():
        backlog.cancel(job)
    assert done.state == "done"
    with monkeypatch.context() as patch:
        patch.setattr(limits, "MOST_LISTED", len(backlog.jobs()))
        assert "Список заказов полон" in refusal()
    monkeypatch.setattr(limits, "LARGEST_KEPT", done.size)
    assert "Готовые файлы занимают" in refusal()
    staff.send(f"/department/jobs/{done.key}", "/department", action="remove")
    assert not done.folder.exists()
    assert staff.send("/department", source="lab", part="key").status_code == 303


def test_what_jobs_leave_goes_in_time_and_with_the_server(site, scratch):
    (forgotten := scratch / "reportgen-job-of-a-killed-server").mkdir()
    os.utime(forgotten, (0, 0))
    key = errand(long_jobs.key, loaded(drawn("homework2")), None)
    with closing(Backlog(site.reports, kept_seconds=0.5)) as backlog:
        backlog.add(errand(troubles.die))
        backlog.add(key)
        made, died = backlog.jobs()
        wait_until(lambda: not backlog.jobs())
        assert (died.remarks, made.state, os.listdir(scratch)) == (
            ("Расчет прервался. Повторите запрос.",),
            "done",
            [],
        )
    with closing(Backlog(site.reports)) as backlog:
        backlog.add(key)
        backlog.add(errand(troubles.hang))
        wait_until(lambda: backlog.jobs()[0].state == "running")
    assert os.listdir(scratch) == []


def test_a_job_gives_way_to_a_students_booklet_and_goes_on_from_its_pieces(staff, monkeypatch):
    staff.send(REPORTS, source="homework2", variants="1-6", format="pdf")
    (job,) = staff.office.backlog.jobs()
    wait_until(lambda: job.advance and job.advance.done)
    with staff.office.backlog.paused():
        assert "Приостановлен" in staff.listed()[0]
        pieces = {path: path.stat().st_mtime_ns for path in job.folder.glob("*/.reportgen-*/[!.]*")}
    wait_until(lambda: job.advance.done > len(pieces))
    with staff.office.backlog.paused():
        assert pieces and {path: path.stat().st_mtime_ns for path in pieces} == pieces
    states = []
    monkeypatch.setattr(
        "reportgen.web.shelf.call", lambda *_: states.append(job.state) or troubles.stamp(None)
    )
    wait_until(lambda: job.state == "running")
    assert (staff.get("/lab-tasks.pdf").status_code, states) == (200, ["waiting"])
    wait_until(lambda: not job.is_active)
    assert len(zipfile.ZipFile(io.BytesIO(staff.file_of(job))).namelist()) == 6


def test_a_lane_gives_up_workers_but_never_its_last():
    def workers(lane):
        stamps = [lane.submit(troubles.stamp, Profile()) for _ in range(6)]
        return {int(stamp.result().content.split()[0]) for stamp in stamps}

    with closing(Lane(2)) as lane:
        both = workers(lane)
        with lane.making_room(for_volume=False):
            assert workers(lane) == both
        with lane.making_room(for_volume=True), lane.making_room(for_volume=True):
            assert workers(lane) == set(filter(psutil.pid_exists, both)) != both
        assert len(workers(lane)) == 2


def test_a_job_is_paused_only_so_often(staff, monkeypatch):
    monkeypatch.setattr(limits, "MOST_PAUSES", 1)
    staff.office.backlog.add(errand(troubles.hang))
    (job,) = staff.office.backlog.jobs()
    for state in ("waiting", "running"):
        wait_until(lambda: job.state == "running")
        with staff.office.backlog.paused():
            assert job.state == state


def test_the_checker_takes_a_variant_beyond_the_built_in_counts(staff):
    staff.send(SETS, action="issue", key=kept(staff, workbook := drawn("homework2", 250)))
    work = reportgen.render_docx(reportgen.solve("homework2", variant=250, set=workbook))
    page = Page(post(staff.client, "/check", files=[upload(work, "a.docx")], variant=250))
    assert "ошибок не найдено" in page.text("result")
