"""The manual's links lead somewhere, and its commands and code run."""

import re
import shlex
import shutil
import subprocess
from contextlib import ExitStack

import pytest

import reportgen
from reportgen import cli
from tests.support.expected import ROOT, SAMPLES
from tests.web.office import HASH
from tests.web.running import running

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]
# Their lines are run by tests/systems/test_installs.py; the ZIP is built by test_windows.py.
INSTALLERS = ("python3", ".", "pip", "pipx", "uv")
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
    assert [page.name for page in PAGES if f"{page.name})" not in readme] == ["README.md"]
    assert [name for name in cli._Commands.summaries if f"`{name}" not in commands] == []
    assert [name for name in reportgen.__all__ if f"`{name}" not in api] == []


def test_the_changelog_and_the_zips_name_have_the_version():
    assert f"\n## {reportgen.__version__}\n" in (ROOT / "CHANGELOG.md").read_text("utf-8")
    assert f"reportgen-{reportgen.__version__}-windows" in (ROOT / "docs/setup.md").read_text(
        "utf-8"
    )


def test_ci_runs_the_readmes_test_command():
    assert blocks(ROOT / "README.md", "sh")[1].strip() in (ROOT / ".ci/run").read_text("utf-8")


@pytest.mark.docs
@each_page
def test_commands_and_code_run(page, command, tmp_path_factory):
    shutil.copytree(SAMPLES, "samples")
    with ExitStack() as servers:
        for line in "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines():
            match shlex.split(line, comments=True):
                case ["reportgen", "serve" | "start" as name, *flags]:
                    server = servers.enter_context(
                        served(tmp_path_factory.mktemp(name), name, flags)
                    )
                    assert server.post("homework2", variant=3, show="task")[0] == 200, line
                case ["reportgen", *words]:
                    status, _, error = command(*words)
                    assert status == 0 or (status, words[0]) == (1, "check"), f"{line}\n{error}"
                case ["curl", *words]:
                    server = servers.enter_context(running(tmp_path_factory.mktemp("curl")))
                    words = [word.replace(":8000/", f":{server.port}/") for word in words]
                    subprocess.run(["curl", "--fail", "--noproxy", "*", *words], check=True)
                case [program, *_]:
                    assert program in INSTALLERS, f"no test runs «{line}»"
    exec("".join(blocks(page, "python")), {})


def served(folder, name, flags):
    """A documented server, with a password of its own, on a free port of loopback."""
    if name == "serve":
        (folder / "hash").write_text(HASH, encoding="utf-8")
        flags = [*flags, "--host", "127.0.0.1", "--port", "0", "--folder", folder / "cabinet"]
        flags += ["--password-file", folder / "hash"] * ("--password-file" in flags)
    return running(folder, *flags, "--no-browser", command=[name])
