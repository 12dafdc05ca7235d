"""Putting the portable folder together, and packing it."""

import importlib.util
import shutil
import tempfile
import zipfile
from pathlib import Path

import reportgen
from portable import libraries, licences, manual
from portable.interpreter import LIBRARIES, Interpreter
from portable.licences import Part
from portable.tools import ROOT, BuildError
from reportgen import files

LARGEST = 150 * 10**6  # bytes
# Of Windows's 260 characters. The rest is for where it is unzipped, such as
# C:\Users\NAME\Downloads\reportgen-0.2.0-windows (1)\.
LONGEST_PATH = 140

_LAUNCHERS = {"start.cmd": "Запустить.cmd", "reportgen.cmd": "reportgen.cmd"}


def build(output: Path, profile: Path | None = None) -> None:
    """The ZIP appears whole or not at all."""
    if not importlib.util.find_spec("uv"):
        raise BuildError('Install the building tools: pip install ".[portable]"')
    reportgen.load_profile(profile)  # a bad one would stop every student
    files.ending(output, ".zip")
    files.make_folder(output.parent)
    with files.replacing(output) as packed, tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, "reportgen")
        _fill(folder, Path(temporary))
        if profile:
            shutil.copy(profile, folder / "profile.toml")
        _pack(folder, packed)


def _fill(folder: Path, scratch: Path) -> None:
    interpreter = Interpreter(scratch)
    parts = interpreter.copy_to(folder / "python")
    parts += libraries.install(interpreter, folder / "python" / LIBRARIES, scratch)
    parts.append(Part("fonts", "", "OFL-1.1", ROOT / "fonts"))
    licences.write(parts, folder / "licenses")
    manual.write(folder)
    for source, name in _LAUNCHERS.items():
        script = Path(__file__).with_name(source).read_text(encoding="utf-8")
        # As a Russian console's cmd reads it. It loses its place in a file with other line ends.
        (folder / name).write_text(script, encoding="cp866", newline="\r\n")


def _pack(folder: Path, path: Path) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in filter(Path.is_file, sorted(folder.rglob("*"))):
            if len(name := file.relative_to(folder.parent).as_posix()) > LONGEST_PATH:
                raise BuildError(f"Windows may refuse to unzip so long a path: {name}")
            archive.write(file, name)
    if (size := path.stat().st_size) > LARGEST:
        raise BuildError(f"The ZIP has {size:,} bytes, and may have {LARGEST:,}.")
