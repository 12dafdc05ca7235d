"""One page at a time for a user's folder: a second start finds the first."""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from reportgen.errors import SetupError
from reportgen.web import sockets

_LONGEST_START = 120  # seconds that the first may take to listen
_POLL = 0.2


class Claim:
    """The right to serve a folder, or else the port of the process that has it."""

    def __init__(self, note: Path, rival_port: int | None = None) -> None:
        self._note = note
        self.rival_port = rival_port

    def announce(self, port: int) -> None:
        with suppress(OSError):
            self._note.write_text(f"{port}\n", encoding="ascii")


@contextmanager
def claimed(folder: Path) -> Iterator[Claim]:
    """The system frees the lock however its holder ends, so a crash leaves nothing in the way."""
    note, lock = folder / "running.port", FileLock(folder / "running.lock", timeout=0)
    deadline = time.monotonic() + _LONGEST_START
    rival_port = None
    with ExitStack() as held:
        while not rival_port:
            try:
                folder.mkdir(parents=True, exist_ok=True)
                held.enter_context(lock)
                note.unlink(missing_ok=True)
                break
            except Timeout:
                time.sleep(_POLL)  # first, so that a new holder has removed an old note
                rival_port = _answering_port(note)
            except (OSError, NotImplementedError):
                break  # a folder that takes no file or lock must not keep a student from the page
            if time.monotonic() > deadline:
                raise SetupError(
                    "Программа уже запущена, но не отвечает. Закройте ее окно и запустите снова."
                )
        yield Claim(note, rival_port)


def _answering_port(note: Path) -> int | None:
    with suppress(OSError, ValueError, OverflowError):
        written = note.read_text(encoding="ascii")
        if written.endswith("\n") and sockets.is_answering(int(written)):
            return int(written)
    return None
