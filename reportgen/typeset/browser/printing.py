"""Having a browser print one page of HTML.

The sign of success is a complete PDF. The browser's exit says nothing: Edge, and Chrome in an
administrator's shell, start themselves again and exit at once, and Chrome on macOS may never exit.
"""

import os
import subprocess
import time
from contextlib import suppress
from pathlib import Path

from reportgen.errors import SetupError
from reportgen.typeset.browser import processes
from reportgen.typeset.browser.finding import SETTING

_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-extensions",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
    # Against starting again on Windows.
    "--edge-skip-compat-layer-relaunch",
    "--do-not-de-elevate",
    # Against waiting for a keychain's password on macOS and Linux.
    "--use-mock-keychain",
    "--password-store=basic",
)
_END_OF_PDF = b"%%EOF"

# In seconds.
_PATIENCE = 180
_RELAUNCH = 10  # for a browser to reappear: one that the system starts is unseen for a while
_SHUTDOWN = 2  # to exit by itself after printing, and so to clear up after itself
_POLL = 0.05
_SEARCH = 1  # between looks through all the system's processes


def print_page(browser: str, html: str) -> bytes:
    """No process of the browser outlives the call, however that ends."""
    try:
        with processes.workplace() as place:
            page, pdf = place.folder / "report.html", place.folder / "report.pdf"
            page.write_text(html, encoding="utf-8")
            flags = [*_FLAGS, f"--print-to-pdf={pdf}"]
            if hasattr(os, "geteuid") and os.geteuid() == 0:
                flags.append("--no-sandbox")  # Chromium does not start as root without it
            launched = place.launch(os.path.abspath(browser), *flags, page.as_uri())
            if not (printed := _awaited(pdf, launched, place)):
                raise _failure(browser)
            with suppress(subprocess.TimeoutExpired):
                launched.wait(_SHUTDOWN)
            return printed
    except OSError as error:
        raise _failure(browser) from error


def _awaited(
    pdf: Path, launched: "subprocess.Popen[bytes]", place: processes.Workplace
) -> bytes | None:
    """The PDF, or None once no browser is left to write it, or the time is up."""
    began = last_seen = searched = time.monotonic()
    while not (printed := _complete(pdf)):
        time.sleep(_POLL)
        now, status = time.monotonic(), launched.poll()
        if status is None:
            last_seen = now
        elif now - searched > _SEARCH:
            searched = now
            if place.is_busy():
                last_seen = now
            elif status != 0 or now - last_seen > _RELAUNCH:
                return _complete(pdf)
        if now - began > _PATIENCE:
            return None
    return printed


def _complete(pdf: Path) -> bytes | None:
    with suppress(OSError):  # it is not there yet, or Windows has locked it for the writer
        if (content := pdf.read_bytes()).rstrip().endswith(_END_OF_PDF):
            return content
    return None


def _failure(browser: str) -> SetupError:
    return SetupError(
        f"Браузер «{browser}» не напечатал отчет. Укажите другой в переменной окружения "
        f"{SETTING} или сохраните отчет для Word и напечатайте его оттуда."
    )
