"""Worker processes that fail one at a time.

WeasyPrint is not thread-safe and does not survive a fork on macOS, so it runs in fresh
interpreters. The standard library's pool does not serve: one dead worker breaks all of its calls,
a running call cannot be stopped, and it runs the caller's main script again in each worker.
"""

import gc
import os
import pickle
import queue
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, Self, TypeVar

from reportgen.errors import ReportgenError

T = TypeVar("T")

# Allocations between garbage collections. A layout makes many objects and frees few, so the usual
# 700 spends a tenth of its time looking for garbage.
RARE_COLLECTION = 1_000_000

# Each PDF leaves over half a megabyte in native libraries, which only a process's end frees.
PRINTING_LIFE = 40  # calls

_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer);"
    "from reportgen.workers import serve; serve()"
)


class WorkerLost(ReportgenError):
    """The process died during a call."""


class WorkerTimeout(WorkerLost):
    """The process was stopped because a call took too long."""


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Pool:
    """At most `size` processes, started when first needed. Any thread may call."""

    def __init__(self, size: int, life: int | None = None) -> None:
        """A process is replaced after `life` calls."""
        self._workers = [_Worker(life) for _ in range(size)]
        self._idle: queue.SimpleQueue[_Worker] = queue.SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def call(
        self, function: Callable[..., T], *arguments: object, timeout: float | None = None
    ) -> T:
        """Wait for a free worker and run a module's function in it, for `timeout` seconds."""
        worker = self._idle.get()
        try:
            result: T = worker.call(function, arguments, timeout)
            return result
        finally:
            self._idle.put(worker)

    @contextmanager
    def vacated(self, count: int) -> Iterator[None]:
        """Waits for so many free workers, ends their processes, and keeps their places empty."""
        taken = [self._idle.get() for _ in range(count)]
        try:
            for worker in taken:
                worker.dismiss()
            yield
        finally:
            for worker in taken:
                self._idle.put(worker)

    def close(self) -> None:
        """Stop all processes at once. Calls under way, and later ones, raise WorkerLost."""
        for worker in self._workers:
            worker.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class _Worker:
    def __init__(self, life: int | None) -> None:
        self._life, self._calls = life, 0
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._starting = threading.Lock()
        self._calling = threading.Lock()

    def call(self, function: Any, arguments: tuple[object, ...], timeout: float | None) -> Any:
        request = pickle.dumps((function, arguments))
        with self._calling:
            succeeded, value = self._exchange(self._running(), request, timeout)
        self._calls += 1
        if self._calls == self._life:
            self.dismiss()
        if not succeeded:
            raise value
        return value

    def _exchange(
        self, process: subprocess.Popen[bytes], request: bytes, timeout: float | None
    ) -> Any:
        assert process.stdin and process.stdout
        late = threading.Event()

        def stop() -> None:
            late.set()
            process.kill()

        alarm = threading.Timer(timeout or threading.TIMEOUT_MAX, stop)
        alarm.daemon = True
        alarm.start()
        try:
            process.stdin.write(request)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except BaseException as error:
            _dispose(process)  # its next reply would answer the wrong call
            if not isinstance(error, EOFError | OSError | pickle.UnpicklingError):
                raise
            if late.is_set():
                raise WorkerTimeout("Расчет занял слишком много времени и остановлен.") from None
            raise WorkerLost("Рабочий процесс аварийно завершился.") from None
        finally:
            alarm.cancel()

    def _running(self) -> subprocess.Popen[bytes]:
        with self._starting:
            if self._closed:
                raise WorkerLost("Работа остановлена.")
            if self._process and self._process.poll() is None:
                return self._process
            if self._process:
                _dispose(self._process)
            self._calls = 0
            # In a group of its own, so that Ctrl-C reaches the parent alone.
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            assert self._process.stdin
            pickle.dump(sys.path, self._process.stdin)
            return self._process

    def close(self) -> None:
        with self._starting:
            self._closed = True
        self.dismiss()

    def dismiss(self) -> None:
        """Only a process's end gives its memory back. The next call starts another."""
        if self._process:
            self._process.kill()
            with self._calling:
                _dispose(self._process)


def _dispose(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()


def serve() -> None:
    """A worker's whole life. It ends when the parent does."""
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a stray print must not enter a reply
    gc.set_threshold(RARE_COLLECTION)
    with suppress(EOFError, BrokenPipeError):
        while True:
            loaded = len(sys.modules)
            replies.write(_reply(*pickle.load(sys.stdin.buffer)))
            replies.flush()
            gc.collect()
            if len(sys.modules) > loaded:
                gc.freeze()  # libraries live on, so later collections need not walk them
    os._exit(0)


def _reply(function: Callable[..., object], arguments: tuple[object, ...]) -> bytes:
    try:
        return pickle.dumps((True, function(*arguments)))
    except ReportgenError as error:
        return pickle.dumps((False, error))
    except Exception:
        return pickle.dumps((False, RuntimeError(f"in a worker:\n{traceback.format_exc()}")))
