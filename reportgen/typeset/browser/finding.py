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
    return next(iter(find_browsers()), None)


def find_browsers() -> list[str]:
    """The one that the user has named, or else all that are installed, in the order to try."""
    chosen = os.environ.get(SETTING, "").strip('"')  # cmd's `set` keeps the quotes round a path
    found: dict[str, str] = {}
    for path in filter(None, map(shutil.which, [chosen] if chosen else _candidates())):
        found.setdefault(os.path.realpath(path), path)
    return list(found.values())


def _candidates() -> Iterator[str]:
    yield from _COMMANDS
    for root in filter(None, map(os.environ.get, _WINDOWS_ROOTS)):
        yield from (str(Path(root, program)) for program in _WINDOWS_PROGRAMS)
    yield from (f"/Applications/{name}.app/Contents/MacOS/{name}" for name in _MAC_PROGRAMS)
