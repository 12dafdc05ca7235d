"""Python for Windows, from conda-forge's packages, as one flat folder that needs no set-up."""

import json
import shutil
import subprocess
import zipfile
from fnmatch import fnmatch
from pathlib import Path, PurePosixPath

from portable.licences import Part
from portable.tools import conda_environment, python_in

VERSION = "3.13"
LIBRARIES = "lib"  # the folder of the installed packages, beside python.exe

_TAG = f"python{VERSION.replace('.', '')}"
_BINARIES = ("python.exe", "*.dll", "*.pyd")
_BINARY_FOLDERS = (".", "DLLs", "Library/bin")
_UNUSED_BINARIES = (
    *("_test*", "_ctypes_test*", "xxlimited*", "_tkinter*", "tcl*", "tk*", "zlib1*"),
    *("_sqlite3*", "sqlite3*", "vcamp*", "vccorlib*", "vcomp*"),
    "api-ms-*",  # for systems before Windows 10, which this Python does not run on
    "_wmi*",  # only `platform` asks it, and can do without; it crashes Wine 8
)
_UNUSED_MODULES = ("site-packages", "test", "idlelib", "tkinter", "turtledemo", "ensurepip", "venv")


class Interpreter:
    """Fetches Python twice: for Windows, and for this machine, to compile the same byte code."""

    def __init__(self, scratch: Path) -> None:
        self._windows, own = scratch / "windows", scratch / "own"
        conda_environment(self._windows, "--platform", "win-64", f"python={VERSION}")
        conda_environment(own, f"python={VERSION}")
        self.own = python_in(own)

    def copy_to(self, folder: Path) -> list[Part]:
        """Gives the packages that it has taken files from."""
        folder.mkdir(parents=True)
        parts = []
        for record in sorted(self._windows.glob("conda-meta/*.json")):
            package = json.loads(record.read_text(encoding="utf-8"))
            binaries = [name for name in package["files"] if _is_needed(PurePosixPath(name))]
            for name in binaries:
                shutil.copy(self._windows / name, folder)
            if binaries:
                texts = Path(package["extracted_package_dir"], "info/licenses")
                parts.append(Part(package["name"], package["version"], package["license"], texts))
        self._pack_standard_library(folder / f"{_TAG}.zip")
        # With this file, Python ignores the registry, PYTHONPATH and any other Python's packages.
        (folder / f"{_TAG}._pth").write_text(f"{_TAG}.zip\n.\n{LIBRARIES}\n", encoding="ascii")
        return parts

    def compile(self, folder: Path, *flags: str) -> None:
        """Spares the first start the compiling. It goes by hashes, as unzipping changes times."""
        command = [str(self.own), "-W", "ignore", "-m", "compileall", "-qq", "-f", "-j0", *flags]
        mode = ["--invalidation-mode", "checked-hash", "-s", str(folder)]
        # Unchecked: some wheels still carry a module for Python 2, which nothing imports.
        subprocess.run([*command, *mode, str(folder)], check=False)

    def _pack_standard_library(self, path: Path) -> None:
        """As one file, since Explorer unzips many small ones slowly."""
        library = self._windows / "Lib"
        for name in _UNUSED_MODULES:
            shutil.rmtree(library / name, ignore_errors=True)
        self.compile(library, "-b")
        with zipfile.ZipFile(path, "w") as archive:
            for module in sorted(library.rglob("*.pyc")):
                if module.parent.name != "__pycache__":
                    archive.write(module, module.relative_to(library))


def _is_needed(file: PurePosixPath) -> bool:
    def matches(patterns: tuple[str, ...]) -> bool:
        return any(fnmatch(file.name, pattern) for pattern in patterns)

    is_binary = str(file.parent) in _BINARY_FOLDERS and matches(_BINARIES)
    return is_binary and not matches(_UNUSED_BINARIES)
