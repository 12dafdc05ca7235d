"""A queue of bounded length before a pool of workers."""

import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from reportgen.errors import ReportgenError
from reportgen.typeset.profile import Profile
from reportgen.web import jobs
from reportgen.web.faults import Fault
from reportgen.web.limits import QUEUE, TIME_LIMIT
from reportgen.workers import Pool

T = TypeVar("T")


class _Room(NamedTuple):
    given_up: int  # workers, at the most
    kept: int  # at the least


_FOR_A_VOLUME = _Room(given_up=2, kept=1)  # it is laid out at once, in the memory of three reports
_FOR_REPORTS = _Room(given_up=1, kept=2)  # they are made one at a time


class QueueFull(ReportgenError):
    pass


class Abandoned(ReportgenError):
    """Nobody waits for the answer any more."""


class Lane:
    """Runs jobs in the order of their arrival. A job's first argument is the profile."""

    def __init__(self, size: int, time_limit: float = TIME_LIMIT, life: int | None = None) -> None:
        self.size = size
        self._time_limit = time_limit
        self._places = threading.BoundedSemaphore(QUEUE)
        self._pool = Pool(size, life)
        self._given_up, self._counting = 0, threading.Lock()
        self._turns = ThreadPoolExecutor(size)

    @contextmanager
    def place(self) -> Iterator[None]:
        """A request holds one place for all of its jobs."""
        if not self._places.acquire(blocking=False):
            raise QueueFull("Сейчас слишком много запросов. Повторите через полминуты.")
        try:
            yield
        finally:
            self._places.release()

    def submit(
        self,
        job: Callable[..., T],
        profile: Profile,
        *arguments: object,
        is_gone: Callable[[], bool] | None = None,
    ) -> Future[T]:
        def in_turn() -> T:
            if is_gone and is_gone():
                raise Abandoned("Запрос отменен.")
            with tempfile.TemporaryDirectory(
                prefix="reportgen-", ignore_cleanup_errors=True
            ) as scratch:
                call = (job, scratch, profile, *arguments)
                outcome: T | Fault = self._pool.call(jobs.run, *call, timeout=self._time_limit)
            if isinstance(outcome, Fault):
                raise outcome
            return outcome

        return self._turns.submit(in_turn)

    def dismiss_worker(self) -> None:
        """Frees its memory. The next job starts another."""
        with self._pool.vacated(1):
            pass

    @contextmanager
    def making_room(self, for_volume: bool) -> Iterator[None]:
        """Goes on with fewer workers, so that work outside the lane can have their memory."""
        room = _FOR_A_VOLUME if for_volume else _FOR_REPORTS
        with self._counting:
            count = max(0, min(room.given_up, self.size - self._given_up - room.kept))
            self._given_up += count
        try:
            with self._pool.vacated(count):
                yield
        finally:
            with self._counting:
                self._given_up -= count

    def close(self) -> None:
        self._pool.close()
        self._turns.shutdown()
