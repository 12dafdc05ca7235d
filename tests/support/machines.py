"""The command as a process of its own, on a machine that lacks something or has it differently."""

import os
import shlex
import shutil
import subprocess
import sys
import time

import pytest

from reportgen.typeset.browser import find_browser
from tests.support.expected import ROOT

needs_browser = pytest.mark.skipif(not find_browser(), reason="no Edge, Chrome or Chromium")
needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX system")


def run(folder, *words, pango=True, before="", **environment):
    """`before` is Python that each of the command's processes runs first."""
    if not pango:
        (folder / "weasyprint.py").write_text("raise OSError('cannot load library libpango')")
    path = [ROOT]
    if before:
        (folder / "sitecustomize.py").write_text(before, encoding="utf-8")
        path.append(folder)
    usual = {"PYTHONPATH": os.pathsep.join(map(str, path)), "PYTHONIOENCODING": "utf-8"}
    command = [sys.executable, "-m", "reportgen", *words]  # -m puts the folder first on the path
    variables = os.environ | usual | environment
    return subprocess.run(command, cwd=folder, env=variables, capture_output=True)


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it did not happen"
        time.sleep(0.02)


def wrapper(folder, script):
    """A shell script in a browser's place. In it, `chromium` is the machine's real browser."""
    real = f'chromium() {{ {shlex.quote(find_browser() or "false")} "$@"; }}'
    (path := folder / "browser").write_text(f"#!/bin/sh\n{real}\n{script}\n")
    path.chmod(0o755)
    return str(path)


def russian_locale(folder, code_page):
    """The variables that choose it. It is compiled here, as few machines have it."""
    name = f"ru_RU.{code_page}"
    command = ["localedef", "-i", "ru_RU", "-f", code_page, folder / name]
    if not shutil.which("localedef") or subprocess.run(command, capture_output=True).returncode:
        pytest.skip("no localedef, or none of its sources (Debian's package locales)")
    return {"LOCPATH": str(folder), "LC_ALL": name}
