"""The queue of long jobs. One runs at a time, in a process of its own, and leaves one file."""

import secrets
import shutil
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from reportgen.errors import InputError
from reportgen.typeset.profile import Profile
from reportgen.web import limits
from reportgen.web.answering import failure
from reportgen.web.department import long_jobs
from reportgen.web.department.long_jobs import Advance, Made
from reportgen.web.lanes import Lane

State = Literal["waiting", "running", "done", "failed", "cancelled"]

_FOLDER_PREFIX = "reportgen-job-"
_TIDYING_PAUSE = 60  # seconds


@dataclass(frozen=True)
class Errand:
    """A long job as it is asked for."""

    title: str
    subject: str
    job: Callable[..., Made]  # one of `long_jobs`
    profile: Profile
    arguments: tuple[object, ...]
    reworded: Callable[[str], str] = str  # a message, for the form that the job came from
    then: Callable[[Made], str] | None = None  # in the server, once the file is made; its remark
    is_volume: bool = False  # it is laid out all at once


@dataclass
class LongJob:
    title: str
    subject: str
    errand: Errand | None  # dropped once it ends, as it may hold a roster
    key: str = field(default_factory=lambda: secrets.token_hex(8))
    state: State = "waiting"
    folder: Path | None = None
    file: Path | None = None
    size: int = 0
    remarks: tuple[str, ...] = ()
    pauses: int = 0
    deadline: float = 0  # by the clock, as is the next
    ended: float = 0
    _advance: Advance | None = None

    @property
    def is_active(self) -> bool:
        return self.state in ("waiting", "running")

    @property
    def advance(self) -> Advance | None:
        """None for a job that has not begun, or has no parts to count."""
        if self.state == "running" and self.folder:
            self._advance = long_jobs.advance_in(self.folder) or self._advance
        return self._advance

    def end(self, state: State) -> None:
        self.state, self.errand, self.ended = state, None, time.time()
        if state != "done":
            _clear(self.folder)


class Backlog:
    """Shared by all the staff. Nothing in it outlives the server."""

    def __init__(self, reports: Lane, kept_seconds: float = limits.KEPT_HOURS * 3600) -> None:
        self._reports = reports  # the students' lane, which gives up some memory to a job
        self._kept_seconds = kept_seconds
        self._jobs: dict[str, LongJob] = {}
        self._lane: Lane | None = None  # of the running job
        self._is_paused = self._is_closed = False
        self._change = threading.Condition()
        self._runner = threading.Thread(target=self._run_all, daemon=True)
        self._runner.start()

    def jobs(self) -> list[LongJob]:
        """The newest first."""
        with self._change:
            return list(reversed(self._jobs.values()))

    def find(self, key: str) -> LongJob | None:
        return self._jobs.get(key)

    def add(self, errand: Errand) -> None:
        """Raises InputError if there is no room."""
        with self._change:
            if sum(job.is_active for job in self._jobs.values()) >= limits.MOST_WAITING:
                raise InputError(
                    f"В очереди уже {limits.MOST_WAITING} заказов. Подождите или отмените лишние."
                )
            if len(self._jobs) >= limits.MOST_LISTED:
                raise InputError(
                    "Список заказов полон. Скачайте готовые файлы и уберите их из него."
                )
            self._check_disk()
            job = LongJob(errand.title, errand.subject, errand)
            self._jobs[job.key] = job
            self._change.notify_all()

    def cancel(self, job: LongJob) -> None:
        with self._change:
            if job.state == "running" and self._lane:
                self._lane.close()
            if job.is_active:
                job.end("cancelled")

    def remove(self, job: LongJob) -> None:
        with self._change:
            self.cancel(job)
            self._jobs.pop(job.key, None)
            _clear(job.folder)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Frees the running job's memory: its process ends, and a new one takes up its pieces."""
        with self._change:
            self._is_paused = True
            for job in self.jobs():
                if job.state == "running" and self._lane and job.pauses < limits.MOST_PAUSES:
                    self._lane.close()
                    job.state, job.pauses = "waiting", job.pauses + 1
                    self._change.wait_for(lambda: self._lane is None)  # and has given its room back
        try:
            yield
        finally:
            with self._change:
                self._is_paused = False
                self._change.notify_all()

    def close(self) -> None:
        with self._change:
            self._is_closed = True
            for job in self.jobs():
                self.remove(job)
            self._change.notify_all()
        self._runner.join()

    def _check_disk(self) -> None:
        if sum(job.size for job in self._jobs.values()) >= limits.LARGEST_KEPT:
            raise InputError(
                f"Готовые файлы занимают больше {limits.LARGEST_KEPT // limits.MEGABYTE} МБ. "
                "Скачайте их и уберите из списка заказов."
            )

    def _run_all(self) -> None:
        while not self._is_closed:
            self._tidy()
            with self._change:
                waiting = (job for job in self._jobs.values() if job.state == "waiting")
                job = None if self._is_paused else next(waiting, None)
                if job is None and not self._is_closed:
                    self._change.wait(min(_TIDYING_PAUSE, self._kept_seconds))
            if job and (errand := job.errand):
                with self._reports.making_room(errand.is_volume):
                    self._run(job, errand)
                with self._change:
                    self._lane = None
                    self._change.notify_all()

    def _run(self, job: LongJob, errand: Errand) -> None:
        job.deadline = job.deadline or time.time() + limits.LONG_TIME_LIMIT
        lane = Lane(1, max(job.deadline - time.time(), 1))
        try:
            if started := self._start(job, errand, lane):
                self._finish(job, errand, started.result())
        except Exception as error:
            with self._change:
                if job.state == "running":  # else it was cancelled or paused
                    message = str(error) if isinstance(error, InputError) else failure(error)[0]
                    job.remarks = (errand.reworded(message),)
                    job.end("failed")
        finally:
            lane.close()

    def _start(self, job: LongJob, errand: Errand, lane: Lane) -> Future[Made] | None:
        with self._change:
            if job.state != "waiting" or self._is_paused:
                return None
            job.state, self._lane = "running", lane
            self._check_disk()
            job.folder = job.folder or Path(tempfile.mkdtemp(prefix=_FOLDER_PREFIX))
            call = (errand.job, job.folder, *errand.arguments)
            return lane.submit(long_jobs.run, errand.profile, *call)

    def _finish(self, job: LongJob, errand: Errand, made: Made) -> None:
        with self._change:
            if job.state != "running":
                return
            remarks = [errand.then(made), *made.remarks] if errand.then else made.remarks
            job.file, job.size = made.file, made.file.stat().st_size
            job.subject = made.subject or job.subject
            job.remarks = tuple(map(errand.reworded, remarks))
            job.end("done")

    def _tidy(self) -> None:
        """Also of the folders that a killed server has left."""
        limit = time.time() - self._kept_seconds
        for job in self.jobs():
            if not job.is_active and job.ended < limit:
                self.remove(job)
        stale = time.time() - limits.KEPT_HOURS * 3600 - limits.LONG_TIME_LIMIT
        with suppress(OSError):
            for folder in Path(tempfile.gettempdir()).glob(f"{_FOLDER_PREFIX}*"):
                if folder.stat().st_mtime < stale:
                    _clear(folder)


def _clear(folder: Path | None) -> None:
    if folder:
        shutil.rmtree(folder, ignore_errors=True)
