"""The portable ZIP, built afresh, unzipped under Wine, and used as a student and a grader would."""

import json
import re
import shutil
import socket
import subprocess
import sys
import zipfile
from pathlib import PurePosixPath
from urllib.parse import unquote

import openpyxl
import pytest

import reportgen
from reportgen.sets.reading import read_set
from reportgen.typeset.browser import find_browser
from tests.department.test_booklets import check_solutions
from tests.support import pages
from tests.support.expected import ROOT, answers_of
from tests.support.machines import wait_until
from tests.systems.wine import windows
from tests.web.test_word import text_in

pytestmark = pytest.mark.windows

LAUNCHER = "Запустить.cmd"
FIRST_PORT = 8610
PATIENCE = 300  # seconds
# The libraries that every Windows 10 has. Wine has many more, and would hide a missing one.
OF_WINDOWS = re.compile(
    r"api-ms-win-.*|(kernel32|user32|gdi32|advapi32|shell32|shlwapi|ole32|oleaut32|ws2_32|version"
    r"|bcrypt|bcryptprimitives|crypt32|rpcrt4|iphlpapi|psapi|pdh|powrprof|ntdll|winmm|msvcrt"
    r"|comctl32|propsys|userenv)\.dll"
)


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    (profile := folder / "profile.toml").write_text('city = "Тверь"', encoding="utf-8")
    command = [sys.executable, "-m", "portable", "-o", folder / "a.zip", "--profile", profile]
    subprocess.run(command, cwd=ROOT, check=True)
    with zipfile.ZipFile(folder / "a.zip") as opened:
        yield opened


@pytest.fixture(scope="module")
def machine(tmp_path_factory):
    assert shutil.which("wine"), "Wine is not installed"
    with windows(tmp_path_factory.mktemp("wine")) as booted:
        yield booted


@pytest.fixture(scope="module")
def folder(archive, machine):
    """Where the student has unzipped it."""
    archive.extractall(place := machine.home / "Мои загрузки/Надёжность (1)")
    machine.install_edge(place / "reportgen/python")
    return place / "reportgen"


@pytest.fixture
def terminal(machine, folder):
    def run(*words):
        return machine.run("cmd", "/c", "reportgen", *words, cwd=folder)

    yield run
    wait_until(lambda: not machine.processes("msedge"))
    assert list(machine.home.rglob("reportgen-browser-*")) == []


def test_it_is_small_and_has_the_guide_and_every_licence(archive):
    names = archive.namelist()
    assert sum(item.compress_size for item in archive.infolist()) < 150e6
    top = {name.split("/")[1] for name in names}
    assert {LAUNCHER, "Руководство.html", "reportgen.cmd"} <= top
    libraries = {
        found[1] for name in names if (found := re.search(r"/lib/(\w+)-.*dist-info", name))
    }
    licensed = {
        name.split("/")[2].lower().replace("-", "_")
        for name in names
        if name.startswith("reportgen/licenses/")
    }
    assert {name.lower() for name in libraries} - licensed == {"reportgen"}
    assert {"python", "openssl", "vc14_runtime", "fonts"} <= licensed


def test_the_guides_links_lead_somewhere(folder):
    for page in (*folder.glob("*.html"), *folder.glob("docs/**/*.html")):
        for name, anchor in re.findall(
            r'href="(?!http)([^"#]*)#?([^"]*)"', page.read_text("utf-8")
        ):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name}: {name}"
            assert not anchor or f'id="{unquote(anchor)}"' in target.read_text("utf-8"), anchor


def test_it_needs_no_library_that_a_bare_windows_lacks(archive):
    import pefile

    binaries = [name for name in archive.namelist() if name.endswith((".pyd", ".dll", ".exe"))]
    shipped = {PurePosixPath(name).name.lower() for name in binaries}
    imports = [pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_IMPORT"]]
    needed = set()
    for name in binaries:
        binary = pefile.PE(data=archive.read(name), fast_load=True)
        binary.parse_data_directories(imports, import_dllnames_only=True)
        needed |= {
            one.dll.decode().lower() for one in getattr(binary, "DIRECTORY_ENTRY_IMPORT", ())
        }
    assert "python313.dll" in needed
    assert [name for name in needed - shipped if not OF_WINDOWS.fullmatch(name)] == []


def test_a_student_clicks_twice_and_gets_the_coursework(machine, folder):
    from playwright.sync_api import sync_playwright

    def click():
        return machine.start("cmd", "/c", LAUNCHER, cwd=folder)

    with socket.create_server(("127.0.0.1", FIRST_PORT)), sync_playwright() as driver:
        clicks = click(), click()
        wait_until(lambda: len(machine.opened()) == 2)
        (address,) = set(machine.opened())
        assert address == f"http://127.0.0.1:{FIRST_PORT + 1}/"
        wait_until(lambda: {process.poll() for process in clicks} == {None, 0})

        page = driver.chromium.launch(executable_path=find_browser()).new_page()
        page.set_default_timeout(PATIENCE * 1000)
        page.goto(address)
        page.get_by_role("link", name="Семестровая работа").click()
        page.get_by_label("Номер зачетной книжки").fill("596784")
        page.get_by_label("Фамилия и").fill("Сидоров А. С.")
        files = {}
        for button in ("Скачать для Word", "Скачать PDF"):
            with page.expect_download() as started:
                page.get_by_role("button", name=button).click()
            files[started.value.suggested_filename] = started.value.path().read_bytes()

    docx, pdf = (files[f"coursework-596784-Сидоров_А_С.{ending}"] for ending in ("docx", "pdf"))
    for text in (text_in(docx), " ".join(pages.texts(pdf))):
        assert all(words in text for words in ("Вариант 184", "Сидоров", "Тверь"))
    mean = f"{answers_of('coursework --variant 184')['mean']:.2f}".replace(".", ",")
    assert mean in " ".join(pages.texts(pdf))
    pages.check_pages(pdf, least_fill=0.5)
    assert all(name.startswith("LiberationSerif") for name in pages.font_names(pdf))
    for work in reportgen.check(list(files.items())).to_dict()["submissions"]:
        assert {item["status"] for item in work["items"]} == {"ok"}
    wait_until(lambda: not machine.processes("msedge"))

    for process in machine.processes("reportgen start"):  # the window is closed
        process.kill()
    wait_until(lambda: not machine.processes("python.exe"))
    for process in clicks:
        process.communicate()


def test_a_grader_makes_a_batch_and_checks_it_by_a_wildcard(terminal, folder):
    status, output = terminal("batch", "homework1", "--variants", "1-3", "-o", "Группа")
    assert (status, len(list(folder.glob("Группа/*.pdf")))) == (0, 3), output
    assert "Тверь" in pages.texts(next(folder.glob("Группа/*.pdf")).read_bytes())[0]
    status, output = terminal("check", r"Группа\*.pdf", "--json")
    works = json.loads(output[output.index("{") :])["submissions"]
    assert (status, [work["variant"] for work in works]) == (0, [1, 2, 3])
    assert {item["status"] for work in works for item in work["items"]} == {"ok"}
    status, output = terminal("check", r"Группа\*-0?.pdf", "-o", "Итоги.xlsx")
    assert status == 0 and openpyxl.load_workbook(folder / "Итоги.xlsx").active.max_row > 3, output


def test_a_department_prints_the_solutions_and_draws_the_same_set(terminal, folder, tmp_path):
    status, output = terminal("booklet", "homework2", "--part", "solutions", "--variants", "2,7")
    assert status == 0, output
    check_solutions((folder / "homework2-solutions.pdf").read_bytes(), [2, 7])
    for work in ("coursework", "lab"):
        assert terminal("variants", work, "--seed", "клен", "--count", "9", "-o", "a.xlsx")[0] == 0
        here = reportgen.write_variants(work, tmp_path / "a.xlsx", seed="клен", count=9)
        assert read_set(folder / "a.xlsx").variants.tasks == read_set(here).variants.tasks


def test_doctor_finds_edge_and_a_mistake_is_told_in_russian(terminal):
    status, output = terminal("doctor")
    assert status == 0 and "msedge.exe" in output and "Отчеты создавать можно" in output
    status, output = terminal("курсовая")
    assert status == 2 and "Возможно, нужно coursework" in output


def test_a_click_inside_the_zip_is_told_to_unzip(archive, machine):
    archive.extract(f"reportgen/{LAUNCHER}", alone := machine.home / "Temp1_reportgen.zip")
    status, output = machine.run("cmd", "/c", LAUNCHER, cwd=alone / "reportgen")
    assert status == 2 and "распакуйте архив" in output
