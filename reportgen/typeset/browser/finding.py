"""Where each system keeps a browser that can print."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

SETTING = "REPORTGEN_BROWSER"

_COMMANDS = ("chromium", "chromium-browser", "google-chrome", "microsoft-edge", "msedge", "chrome")
_WINDOWS_ROOTS = ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")
_WINDOWS_PROGRAMS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_MAC_PROGRAMS = ("Google Chrome", "Microsoft Edge", "Chromium")


def find_browser() -> str | None:
    if chosen := os.environ.get(SETTING):
        return shutil.which(chosen.strip('"'))  # cmd's `set` keeps the quotes round a path
    return next(filter(None, map(shutil.which, _candidates())), None)


def _candidates() -> Iterator[str]:
    yield from _COMMANDS
    roots = list(filter(None, map(os.environ.get, _WINDOWS_ROOTS)))
    yield from (str(Path(root, program)) for root in roots for program in _WINDOWS_PROGRAMS)
    yield from (f"/Applications/{name}.app/Contents/MacOS/{name}" for name in _MAC_PROGRAMS)
