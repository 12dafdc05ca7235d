"""The program and its libraries, from their wheels for Windows."""

import shutil
from importlib import metadata
from pathlib import Path

from portable.interpreter import VERSION, Interpreter
from portable.licences import Part
from portable.tools import ROOT, uv

_UNUSED = (
    *("bin", "Scripts", "share", ".lock", "**/tests", "matplotlib/mpl-data/sample_data"),
    *("**/*.pyi", "**/*.pxd", "**/*.pyx", "**/*.h", "**/*.c", "**/*.lib", "**/*.a", "*.whl"),
    "*.dist-info/direct_url.json",  # it holds a path of the building machine
)


def install(interpreter: Interpreter, folder: Path, scratch: Path) -> list[Part]:
    """Gives the libraries."""
    python = ("--python", interpreter.own)
    uv("build", *python, "--wheel", "--out-dir", scratch / "wheel", ROOT)
    (wheel,) = scratch.glob("wheel/*.whl")
    windows = ("--python-platform", "x86_64-pc-windows-msvc", "--python-version", VERSION)
    how = ("--only-binary", ":all:", "--link-mode", "copy")
    uv("pip", "install", *python, *windows, *how, "--target", folder, wheel)
    _trim(folder)
    interpreter.compile(folder)
    parts = map(_part, sorted(folder.glob("*.dist-info")))
    return [part for part in parts if part.name != "reportgen"]


def _trim(folder: Path) -> None:
    unused = [path for pattern in _UNUSED for path in folder.glob(pattern)]
    # Other languages' dictionaries, each under a licence of its own.
    unused += (
        path for path in folder.glob("pyphen/dictionaries/*hyph_*") if "_ru" not in path.name
    )
    for path in unused:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def _part(record: Path) -> Part:
    fields = metadata.PathDistribution(record).metadata.json
    classes = [
        one.rpartition(" :: ")[2] for one in fields.get("classifier", ()) if "License" in one
    ]
    named = fields.get("license_expression") or ", ".join(classes) or fields.get("license", "")
    return Part(str(fields["name"]), str(fields["version"]), str(named).partition("\n")[0], record)
