"""The installed package carries its templates, fonts and variants with it."""

import os
import subprocess
import sys

import pytest

from tests.support import pages
from tests.support.expected import ROOT


def pip(*arguments):
    command = [sys.executable, "-m", "pip", *arguments, "-q", "--no-deps", "--no-build-isolation"]
    subprocess.run(command, check=True)


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_copy_writes_a_report_outside_the_checkout(origin, tmp_path):
    if origin == "wheel":
        pip("wheel", ROOT, "--wheel-dir", tmp_path)
        (package,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("not a git checkout")
    site = tmp_path / "site"
    pip("install", package, "--target", site)
    assert (site / "reportgen/fonts/LICENSE-Liberation.txt").is_file()

    code = "import reportgen.cli, sys; print(reportgen.__file__); reportgen.cli.main()"
    done = subprocess.run(
        [sys.executable, "-c", code, "coursework", "596784"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site)},
        capture_output=True,
        check=True,
    )
    assert done.stdout.startswith(bytes(site))
    assert "Вариант 184" in pages.texts((tmp_path / "coursework-596784.pdf").read_bytes())[0]
