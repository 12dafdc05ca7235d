"""The processes of one run of a browser: starting, finding and stopping them all.

A browser that has started itself again is nobody's child, so a run's processes are known by their
command line, which names the run's own profile folder. The user's open browser never matches.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psutil

_PROFILE_FLAG = "--user-data-dir="
_LONGEST_STOP = 5  # seconds
_POLL = 0.02

# The guard waits for the end of its input, which comes only if this process is killed: by a time
# limit, a cancelled job or a closed console window. It then clears up in our place.
_GUARD = (
    "import sys; sys.stdin.buffer.read(); sys.path[:] = sys.argv[2:];"
    f"from {__name__} import Path, Workplace; Workplace(Path(sys.argv[1])).clear()"
)


class Workplace:
    """A run's temporary folder, and the processes that work in it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._launched: subprocess.Popen[bytes] | None = None

    def launch(self, browser: str, *arguments: str) -> "subprocess.Popen[bytes]":
        self._launched = subprocess.Popen(
            [browser, f"{_PROFILE_FLAG}{self.folder / 'profile'}", *arguments],
            # Chromium leaves files in TMPDIR, and a socket whose path may have 107 bytes.
            cwd=self.folder,
            env=os.environ | {"TMPDIR": "."},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        return self._launched

    def is_busy(self) -> bool:
        return bool(self._processes())

    def clear(self) -> None:
        """Stops the processes and removes the folder."""
        deadline = time.monotonic() + _LONGEST_STOP
        # Again and again, as one of them may start another meanwhile.
        while (found := self._processes()) and time.monotonic() < deadline:
            for process in found:
                with suppress(psutil.Error, OSError):
                    process.kill()
            time.sleep(_POLL)
        if self._launched:
            self._launched.kill()
            self._launched.wait()
        shutil.rmtree(self.folder, ignore_errors=True)
        while self.folder.exists() and time.monotonic() < deadline:
            time.sleep(_POLL)  # Windows frees a stopped process's files a little later
            shutil.rmtree(self.folder, ignore_errors=True)

    def _processes(self) -> list[psutil.Process]:
        """Those that name the profile, the one that was launched, and all that they started."""
        is_running = self._launched is not None and self._launched.poll() is None
        own = self._launched.pid if self._launched and is_running else None
        found = []
        for pid in psutil.pids():
            with suppress(psutil.Error, OSError, UnicodeError):  # it has ended, or is not ours
                process = psutil.Process(pid)
                if pid == own or self._is_named_in(" ".join(process.cmdline())):
                    found.append(process)
                    found += process.children(recursive=True)
        return found

    def _is_named_in(self, command_line: str) -> bool:
        # By the folder's own name alone, which is random and reads the same in any code page.
        return f"{self.folder.name}{os.sep}profile" in command_line.partition(_PROFILE_FLAG)[2]


@contextmanager
def workplace() -> Iterator[Workplace]:
    """A fresh folder, which is cleared when the block ends, or when this process does."""
    place = Workplace(Path(tempfile.mkdtemp(prefix="reportgen-browser-")))
    with ExitStack() as guards:
        try:
            guard = guards.enter_context(_guard(place.folder))
            guards.callback(guard.kill)
            yield place
        finally:
            place.clear()


def _guard(folder: Path) -> "subprocess.Popen[bytes]":
    # Out of reach of Ctrl+C and of the console's end.
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _GUARD, folder, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
