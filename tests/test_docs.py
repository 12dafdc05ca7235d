"""The manual's links lead somewhere, and its commands and code run."""

import re
import shlex
import shutil

import pytest

import reportgen
from reportgen import cli
from tests.support.expected import ROOT, SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_to_files_and_headings(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_every_page_command_and_public_name_is_listed():
    readme, commands, api = (
        (ROOT / name).read_text("utf-8") for name in ("README.md", "docs/cli.md", "docs/api.md")
    )
    assert [page.name for page in PAGES[1:] if f"/{page.name})" not in readme] == []
    assert [name for name in cli._Commands.summaries if f"`{name}" not in commands] == []
    assert [name for name in reportgen.__all__ if f"`{name}" not in api] == []


@pytest.mark.sweep
@each_page
def test_commands_and_code_run(page, command):
    shutil.copytree(SAMPLES, "samples")
    for line in "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines():
        program, *words = shlex.split(line, comments=True) or [""]
        if program == "reportgen":
            # A server does not end, so only its options are tried.
            status, _, error = command(*words, *["--help"] * (words[0] == "serve"))
            assert status == 0 or (status, words[0]) == (1, "check"), f"{line}\n{error}"
    exec("".join(blocks(page, "python")), {})
