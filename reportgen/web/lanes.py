"""A queue of bounded length before a pool of workers."""

import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from typing import TypeVar

from reportgen.errors import ReportgenError
from reportgen.typeset.profile import Profile
from reportgen.web import jobs
from reportgen.web.faults import Fault
from reportgen.web.limits import QUEUE, TIME_LIMIT
from reportgen.workers import Pool

T = TypeVar("T")

# Workers that a lane gives up, and that it keeps at the least. A volume is laid out all at once,
# in the memory of three reports; a run of reports needs that of one, and of their binding.
_FOR_A_VOLUME, _FOR_REPORTS = (2, 1), (1, 2)


class QueueFull(ReportgenError):
    pass


class Abandoned(ReportgenError):
    """Nobody waits for the answer any more."""


class Lane:
    """Runs jobs in the order of their arrival. A job's first argument is the profile."""

    def __init__(self, size: int, time_limit: float = TIME_LIMIT) -> None:
        self.size = size
        self._time_limit = time_limit
        self._places = threading.BoundedSemaphore(QUEUE)
        self._pool = Pool(size)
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

    def making_room(self, for_volume: bool) -> AbstractContextManager[None]:
        """Goes on with fewer workers, so that work outside the lane can have their memory."""
        wanted, kept = _FOR_A_VOLUME if for_volume else _FOR_REPORTS
        return self._pool.vacated(max(0, min(wanted, self.size - kept)))

    def close(self) -> None:
        self._pool.close()
        self._turns.shutdown()
