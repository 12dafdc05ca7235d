"""Students and staff on one server: the password, the cookie, and what each can reach."""

import io
import itertools
import os
import re
import time
from pathlib import Path

import pytest

import reportgen
from reportgen import works
from reportgen.web import limits, password
from tests.sets.cases import NAME, SEED, WORKS, drawn, loaded
from tests.support.pages import texts
from tests.web.office import HASH, PASSWORD, visiting
from tests.web.pages import Page, post, text_of, upload

SHOWS = (None, "task", "report", "pdf", "docx", "table", "xlsx", "copies")


@pytest.fixture
def student(site, tmp_path):
    with visiting(site, tmp_path, HASH, is_on_loopback=False) as visitor:
        yield visitor


@pytest.fixture
def staff(student):
    visitor = student.another()
    assert visitor.sign_in().status_code == 303
    return visitor


def secrets_of(work, variant):
    """The seed, and the variant's answers to five digits, as a page or a booklet spells them."""
    answers = reportgen.solve(work, variant=variant, set=drawn(work, 2)).answers.values()
    spelled = (f"{value:.5g}".replace(".", ",") for value in answers if isinstance(value, float))
    return {SEED, *(one for one in spelled if "," in one and len(one.lstrip("0,")) > 4)}


def readable(response):
    if response.mimetype == "application/pdf":
        text = " ".join(texts(response.data))
        appendices = list(re.finditer("Приложение . Статистические таблицы", text))
        return text[: appendices[-1].start()] if appendices else text  # those hold any number
    is_packed = response.data.startswith(b"PK")  # a workbook, a document or an archive
    assert not is_packed or response.request.path == "/tables"
    return response.data.decode(errors="ignore")


def addresses(rule, values):
    for chosen in itertools.product(*(values[name] for name in sorted(rule.arguments))):
        yield rule.build(dict(zip(sorted(rule.arguments), chosen, strict=True)))[1]


@pytest.mark.parametrize(
    "parts", [["tasks"], pytest.param(["tasks", "manual"], marks=pytest.mark.sweep)]
)
def test_a_student_walks_every_route_and_finds_no_answer_and_no_seed(student, staff, parts):
    cabinet = staff.office.cabinet
    for work in WORKS:
        cabinet.keep(variants := loaded(drawn(work, 2)), drawn(work, 2))
        cabinet.issue(next(one for one in cabinet.held() if one.variants == variants))
    job = staff.order("/department", source=cabinet.held()[0].key, part="key")
    before = cabinet.held(), cabinet.profile
    secrets = {work: secrets_of(work, 1) for work in WORKS}
    for work in WORKS:  # the walk would see them if they were there
        answers = staff.order(
            "/department",
            source=next(one.key for one in before[0] if one.variants.work == work),
            part="answers",
        )
        text = " ".join(texts(staff.file_of(answers)))
        assert any(one in text for one in secrets[work])
    values = {
        "work": works.SUMMARIES,
        "part": parts,
        "name": ["page.js", "department.js", "..%2Fissued.toml", "profile.toml"],
        "key": [job.key, *(one.key for one in cabinet.held())],
        "ticket": ["12345678"],
    }
    report = reportgen.render_docx(
        reportgen.solve("homework2", variant=1, set=drawn("homework2", 2))
    )
    token, served = student.token("/sign-in"), set()
    for rule in student.client.application.url_map.iter_rules():
        for path in addresses(rule, values):
            responses = [student.get(path)]
            for show, action in zip(SHOWS, itertools.cycle(("remove", "issue", "draw", "save"))):
                fields = {"variant": 1, "action": action, "key": before[0][1].key, "work": "lab"}
                fields |= {"files": upload(report, "a.docx"), "source": "lab", "part": "key"}
                fields |= {"names": "kolmogorov"}
                fields |= {"csrf_token": token, **({"show": show} if show else {})}
                if path != "/sign-out":
                    responses.append(post(student.client, path, **fields))
            for response in responses:
                assert response.status_code < 500, path
                text = readable(response)
                own = secrets.get(path[1:].partition("-")[0]) or set().union(*secrets.values())
                is_all_numbers = path == "/tables"  # and the same whatever the set
                assert not [one for one in ({SEED} if is_all_numbers else own) if one in text], path
                assert "<iframe" not in text or path == "/tables", path
                served |= {rule.rule} if response.status_code == 200 else set()
    assert served == {
        "/",
        "/<work>",
        "/<work>-<any(tasks, manual):part>.pdf",
        "/static/<name>",
        "/sign-in",
    }
    assert (cabinet.held(), cabinet.profile) == before and staff.file_of(job)
    assert f"Набор вариантов «{NAME}»" in Page(post(student.client, "/lab", variant=1)).text(
        "given"
    )


def links(visitor):
    return [text_of(one) for one in Page(visitor.get("/")).root.find(".//nav")]


def test_staff_get_solutions_the_checker_and_the_department(student, staff):
    assert links(student) == ["Работы", "Преподавателю"]
    assert links(staff) == ["Работы", "Проверка", "Кафедра", "Выйти"]
    for visitor, status in ((student, 403), (staff, 200)):
        assert post(visitor.client, "/homework2", variant=1, show="docx").status_code == status
        assert [visitor.get(path).status_code for path in ("/check", "/law", "/department")] == [
            status
        ] * 3
    assert 'href="./sign-in">Войти' in student.get("/check").text
    assert staff.get("/").headers["Cache-Control"] == "no-store"
    assert "Set-Cookie" not in student.get("/lab").headers

    assert staff.send("/sign-out", "/").status_code == 303
    assert staff.get("/department").status_code == 403


def test_the_cookie_is_guarded_signed_and_short_lived(student, monkeypatch):
    cookie = student.sign_in().headers["Set-Cookie"]
    assert "HttpOnly" in cookie and "SameSite=Lax" in cookie and "Secure" not in cookie
    name, _, value = cookie.partition(";")[0].partition("=")
    (other := student.another()).client.set_cookie(name, value[:-6] + "abcdef")
    assert other.get("/department").status_code == 403
    assert student.get("/department").headers["X-Frame-Options"] == "DENY"
    start = time.time()
    monkeypatch.setattr(time, "time", lambda: start + 7 * 3600)
    assert "Set-Cookie" in student.send("/department/institution", action="save").headers
    later = start + limits.SESSION_HOURS * 3600 + 5
    monkeypatch.setattr(time, "time", lambda: later)
    assert student.get("/department").status_code == 403
    assert (
        "Secure"
        in other.get("/sign-in", headers={"X-Forwarded-Proto": "https"}).headers["Set-Cookie"]
    )


def test_a_forged_request_changes_nothing(student, staff):
    rules = staff.client.application.url_map.iter_rules()
    guarded = [
        rule for rule in rules if "POST" in rule.methods and rule.rule not in ("/<work>", "/check")
    ]
    assert len(guarded) == 7
    assert post(student.client, "/sign-in", password=PASSWORD).status_code == 400
    guarded = [rule for rule in guarded if rule.rule != "/sign-in"]
    fields = {"source": "lab", "part": "key", "work": "lab", "city": "Тула", "password": PASSWORD}
    for rule, token in itertools.product(guarded, ({}, {"csrf_token": student.token("/sign-in")})):
        assert (
            post(staff.client, rule.rule.replace("<key>", "1"), **fields, **token).status_code
            == 400
        )
    assert staff.office.backlog.jobs() == [] and staff.office.cabinet.profile == reportgen.Profile()
    assert staff.get("/department").status_code == 200


def guess(visitor, word, address):
    data = {"password": word, "csrf_token": visitor.token("/sign-in")}
    return visitor.client.post("/sign-in", data=data, environ_base={"REMOTE_ADDR": address})


def test_guesses_are_limited_by_address_and_in_all_and_for_a_time(student, staff, monkeypatch):
    statuses = [
        guess(student, "не тот", "10.0.0.1").status_code for _ in range(limits.MOST_GUESSES)
    ]
    assert statuses == [403] * limits.MOST_GUESSES
    assert "Слишком много попыток" in (refused := guess(student, PASSWORD, "10.0.0.1")).text
    assert refused.status_code == 429 and student.get("/department").status_code == 403
    assert guess(student.another(), PASSWORD, "10.0.0.2").status_code == 303
    for number in range(limits.MOST_GUESSES_IN_ALL):
        guess(student, "", f"10.0.1.{number}")
    assert guess(student, PASSWORD, "10.0.0.3").status_code == 429
    assert staff.get("/department").status_code == 200
    later = time.time() + limits.GUESS_MINUTES * 60 + 1
    monkeypatch.setattr(time, "time", lambda: later)
    assert guess(student, PASSWORD, "10.0.0.1").status_code == 303


@pytest.mark.parametrize(
    "stranger",
    [
        {"environ_base": {"REMOTE_ADDR": "10.0.0.1"}},
        {"headers": {"Host": "rebound.example"}},
        {"headers": {"X-Forwarded-For": "10.0.0.1"}},
        {"environ_overrides": {"SERVER_PROTOCOL": "HTTP/1.0"}},
    ],
)
def test_without_a_password_the_department_is_for_this_computer_alone(site, tmp_path, stranger):
    with visiting(site, tmp_path) as visitor:
        assert links(visitor) == ["Работы", "Проверка", "Кафедра"]
        assert "Set-Cookie" not in visitor.get("/check").headers
        assert visitor.get("/sign-in").status_code == 404
        for host in ("localhost:8000", "127.0.0.1", "[::1]:80"):
            assert visitor.get("/department", headers={"Host": host}).status_code == 200
        assert visitor.get("/department", **stranger).status_code == 404
        assert "Кафедра</a>" not in visitor.get("/", **stranger).text
        assert visitor.get("/check", **stranger).status_code == 200
        assert post(visitor.client, "/department/sets", work="lab").status_code == 400


@pytest.mark.parametrize("how", [{"is_on_loopback": False}, {"solutions": False}])
def test_nor_is_it_on_a_hosted_page_or_without_solutions(site, tmp_path, how):
    with visiting(site, tmp_path, **how) as visitor:
        assert visitor.get("/department").status_code == 404 and "Кафедра" not in links(visitor)


def test_no_solutions_means_none_for_staff_either(site, tmp_path):
    with visiting(site, tmp_path, HASH, solutions=False) as staff:
        staff.sign_in()
        assert links(staff) == ["Работы", "Кафедра", "Выйти"]
        assert post(staff.client, "/lab", variant=1, show="pdf").status_code == 404
        assert [staff.get(path).status_code for path in ("/check", "/department/reports")] == [
            404
        ] * 2
        for part in ("answers", "solutions", "key"):
            assert "part" in Page(staff.send("/department", source="lab", part=part)).mistakes


def test_the_command_keeps_only_a_hash_and_the_server_takes_nothing_else(command, monkeypatch):
    def set_password(text, file="staff"):
        monkeypatch.setattr("sys.stdin", io.StringIO(f"{text}\r\n"))
        return command("password", "-o", file)

    assert "от 8 до" in set_password("мало")[2] and not Path("staff").exists()
    assert set_password("прежний пароль")[0] == set_password(PASSWORD)[0] == 0
    hashed = password.read_hash(Path("staff"))
    assert PASSWORD not in hashed and password.is_right(PASSWORD.replace("й", "и\u0306"), hashed)
    assert not password.is_right("прежний пароль", hashed)
    assert os.name != "posix" or Path("staff").stat().st_mode & 0o077 == 0

    Path("plain").write_text(PASSWORD, "utf-8")
    assert "в нем не пароль" in set_password(PASSWORD, "plain")[2]
    status, _, error = command("serve", "--password-file", "plain")
    assert (status, "не сам пароль, а его хеш" in error, PASSWORD in error) == (2, True, False)
