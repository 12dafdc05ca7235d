"""Fresh installs from the package index: by the docs' own lines, and on other versions."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import pages
from tests.support.expected import ROOT, answers_of
from tests.test_docs import blocks

pytestmark = pytest.mark.installs


def shell(script, folder, **variables):
    """With this environment's programs at hand, but not its copy of reportgen."""
    tools = folder / "tools"
    tools.mkdir(exist_ok=True)
    (tools / "uv").symlink_to(Path(sys.executable).with_name("uv"))
    path = os.pathsep.join([str(tools), os.environ["PATH"]])
    own = {"PATH": path, "PYTHONPATH": "", "PYTHONUTF8": "1", **variables}
    own["PIP_COMPILE"] = "0"  # compiling all of scipy takes longer than installing it
    subprocess.run(["bash", "-ec", script], cwd=folder, env=os.environ | own, check=True)


def check_coursework(path):
    text = " ".join(pages.texts(path.read_bytes()))
    answers = answers_of("coursework --variant 184")
    for key in ("mean", "sigma", "weibull_shape"):
        assert f"{answers[key]:.2f}".replace(".", ",") in text, (path.name, key)


@pytest.fixture
def clone(tmp_path):
    """The working tree without what git ignores, as a repository of its own."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (copy := tmp_path / "clone" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy)
    commit = "git -c user.name=test -c user.email=test@example.org commit -qm all"
    subprocess.run(
        f"git init -q && git add . && {commit}", cwd=tmp_path / "clone", shell=True, check=True
    )
    return tmp_path / "clone"


def test_the_readme_and_the_guide_set_up_a_clone(clone):
    shell(blocks(ROOT / "README.md", "sh")[0] + blocks(ROOT / "docs/guide.md", "sh")[0], clone)
    check_coursework(clone / "coursework-596784.pdf")


@pytest.mark.parametrize(("tool", "backend"), [("pipx", "pip"), ("pipx", "uv"), ("uv", "uv")])
def test_a_tool_installs_it_from_a_git_address(clone, tmp_path, tool, backend):
    lines = "".join(blocks(ROOT / "docs/setup.md", "sh")).splitlines()
    (line,) = (line.replace("URL", clone.as_uri()) for line in lines if line.startswith(tool))
    places = dict.fromkeys(("PIPX_HOME", "UV_TOOL_DIR", "PIPX_MAN_DIR"), str(tmp_path / "home"))
    places |= dict.fromkeys(("PIPX_BIN_DIR", "UV_TOOL_BIN_DIR"), str(tmp_path / "bin"))
    script = f'pipx() {{ uv tool run pipx "$@"; }}\n{line}\nbin/reportgen coursework 596784'
    shell(script, tmp_path, UV_PYTHON=sys.executable, PIPX_DEFAULT_BACKEND=backend, **places)
    check_coursework(tmp_path / "coursework-596784.pdf")


@pytest.mark.parametrize(
    "install",
    [
        f"uv venv -q --python {sys.executable} env\n"
        # A project's own dependencies count as direct ones only if it is installed from its file.
        "uv pip install --python env --resolution lowest-direct -r clone/pyproject.toml\n"
        "uv pip install --python env --no-deps ./clone",
        "micromamba create -qy -p $PWD/newest --override-channels -c conda-forge python\n"
        "uv venv --python newest/bin/python env\n"
        "uv pip install --python env ./clone",
    ],
    ids=["the lowest declared versions", "the newest Python"],
)
def test_the_main_job_runs_on(clone, tmp_path, install):
    shell(f"{install}\nenv/bin/python -P clone/tests/systems/main_job.py", tmp_path)
    for name in ("weasyprint", "chromium", "page"):
        check_coursework(tmp_path / f"{name}.pdf")
    assert "Вариант 2" in pages.texts((tmp_path / "booklet.pdf").read_bytes())[1]
