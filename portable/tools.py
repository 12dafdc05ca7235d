"""The outside programs that a build runs."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


class BuildError(Exception):
    """Carries the cause and the cure."""


def conda_environment(prefix: Path, *arguments: str) -> None:
    """Installs conda-forge's packages, and no other channel's, in a new folder."""
    if not (micromamba := shutil.which("micromamba")):
        raise BuildError("Install micromamba, which fetches Python for Windows from conda-forge.")
    channel = ("--override-channels", "--channel", "conda-forge")
    command = [micromamba, "create", "--yes", "--quiet", "--prefix", str(prefix), *channel]
    subprocess.run([*command, *arguments], check=True)


def python_in(prefix: Path) -> Path:
    """The interpreter of a conda environment that was made for this machine."""
    return prefix / ("python.exe" if sys.platform == "win32" else "bin/python")


def uv(*arguments: str | Path) -> None:
    """Unlike pip, uv reads a package's conditions for the system that it installs for."""
    subprocess.run([sys.executable, "-m", "uv", "--quiet", *map(str, arguments)], check=True)
