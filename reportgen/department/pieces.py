"""Rendering many reports on all cores, so that an interrupted run can pick up where it stopped."""

import hashlib
import os
import shutil
from collections.abc import Generator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path
from typing import Any

from reportgen import files, resources
from reportgen.department.formats import Format
from reportgen.department.outcome import Progress
from reportgen.errors import InputError, ReportgenError, quoted
from reportgen.report import compose
from reportgen.solution import solve
from reportgen.typeset.profile import Profile, TitlePage
from reportgen.workers import PRINTING_LIFE, Pool, WorkerLost, usable_cores

_LIBRARIES = (
    *("weasyprint", "jinja2", "fonttools", "pyphen", "numpy", "scipy"),
    *("matplotlib", "python-docx", "tinyhtml5"),
)
_NOT_TEMPLATES = ("", ".pyc", ".pdf", ".docx", ".part")
_MOST_JOBS = 64


@dataclass(frozen=True)
class Piece:
    """All that one file is made from, besides the program and its templates."""

    work: str
    options: Mapping[str, object]
    title: TitlePage
    profile: Profile
    format: Format
    frames: Sequence[str] = ()
    extras: Mapping[str, Any] = field(default_factory=dict)


def render(piece: Piece) -> bytes:
    solution = solve(piece.work, **piece.options)
    document = compose(solution, piece.title, piece.profile, piece.frames, **piece.extras)
    return piece.format.write(document)


class Store:
    """Finished pieces on disk, each named by a digest of everything that it depends on."""

    def __init__(self, output: Path, pieces: Sequence[Piece]) -> None:
        """The store is a hidden folder beside `output`."""
        self.pieces = pieces
        self._folder = folder = output.with_name(
            f".reportgen-{_digest(os.fsencode(output.name))[:8]}"
        )
        makers = {extra: _maker(extra) for extra in {piece.profile.templates for piece in pieces}}
        self._names = [_digest(f"{makers[p.profile.templates]}{p!r}".encode()) for p in pieces]
        files.make_folder(folder)
        wanted = set(self._names)
        for stale in (path for path in folder.iterdir() if path.name not in wanted):
            with suppress(OSError):
                stale.unlink()

    def get(self, index: int) -> bytes | None:
        try:
            digest, _, content = (self._folder / self._names[index]).read_bytes().partition(b"\n")
        except OSError:
            return None
        return content if digest.decode("latin-1") == _digest(content) else None

    def put(self, index: int, content: bytes) -> None:
        files.write_whole(
            self._folder / self._names[index], f"{_digest(content)}\n".encode() + content
        )

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def discard_if_empty(self) -> None:
        with suppress(OSError):
            self._folder.rmdir()


def made(
    store: Store, jobs: int, progress: Progress | None
) -> Generator[tuple[int, bytes | ReportgenError], None, None]:
    """Each piece's index with its file, or with the reason why there is none, as they come."""
    total, missing = len(store.pieces), []
    for index in range(total):
        if content := store.get(index):
            yield index, content
        else:
            missing.append(index)
    report = progress or (lambda done, total: None)
    report(total - len(missing), total)
    size = max(1, min(jobs, len(missing)))
    pool, threads = Pool(size, PRINTING_LIFE), ThreadPoolExecutor(size)
    try:
        # No list of the futures is kept, as each holds its file.
        futures = as_completed(threads.submit(_make, store, index, pool) for index in missing)
        for done, future in enumerate(futures, total - len(missing) + 1):
            yield future.result()
            report(done, total)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        pool.close()
        threads.shutdown()
        store.discard_if_empty()


def _make(store: Store, index: int, pool: Pool) -> tuple[int, bytes | ReportgenError]:
    try:
        try:
            content = pool.call(render, store.pieces[index])
        except WorkerLost:  # a fresh process gets one more try
            content = pool.call(render, store.pieces[index])
    except ReportgenError as error:
        return index, error
    store.put(index, content)
    return index, content


def job_count(jobs: int | None) -> int:
    if jobs is None:
        return min(usable_cores(), _MOST_JOBS)
    if jobs not in range(1, _MOST_JOBS + 1):
        raise InputError(
            f"Число процессов (--jobs): нужно от 1 до {_MOST_JOBS}, а указано {quoted(jobs)}.",
            "jobs",
        )
    return jobs


def _maker(overrides: Path | None) -> str:
    """A digest of the code itself, not of its version number, which an edit does not change."""
    parts = [metadata.version(library) for library in _LIBRARIES]
    for root in filter(None, (resources.PACKAGE, resources.TEMPLATES, resources.FONTS, overrides)):
        # An overrides folder may also hold the output, so only what can be a template counts.
        for path in sorted(root.rglob("*")):
            if path.suffix not in _NOT_TEMPLATES and path.is_file():
                with suppress(OSError):
                    parts += [path.relative_to(root).as_posix(), _digest(path.read_bytes())]
    return _digest(repr(parts).encode())


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
