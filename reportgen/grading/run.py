"""Checking a set of files, so that no one of them can stop the rest."""

import gc
import logging
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from reportgen import sets
from reportgen.errors import InputError, ReportgenError, quoted
from reportgen.grading.assignment import Request
from reportgen.grading.inputs import File, Input, gather
from reportgen.grading.marks import Marks
from reportgen.grading.model import Submission
from reportgen.grading.reading.transcript import Unreadable
from reportgen.grading.recognition import markable
from reportgen.grading.submission import check_file
from reportgen.intake.source import Source
from reportgen.workers import Pool, WorkerLost, usable_cores
from reportgen.works.data_options import DATA
from reportgen.works.options import Option, parse_options

_FILES_PER_WORKER = 5  # starting one takes as long as two or three files
_MOST_WORKERS = 8
_LONGEST_CHECK = 120  # seconds
_FAILED = "Файл не удалось разобрать. Проверьте его вручную."
# They change a report's page, and none of its answers.
_PRINT_ONLY = ("unit", "cross_check", "questions")


def task_options() -> list[Option]:
    """Those of all the works that can be checked, each name once."""
    options = [option for work, _ in markable().values() for option in work.options]
    unique: dict[str, Option] = {}
    for option in options:
        if not option.positional and option.name not in _PRINT_ONLY:
            unique.setdefault(option.name, option)
    return list(unique.values())


def check_all(
    files: File | Iterable[File], work: str | None, options: Mapping[str, object], explain: bool
) -> Marks:
    request = _request(work, {name: value for name, value in options.items() if value is not None})
    request.explain = explain
    inputs = gather(files)
    checked = zip(inputs, _check_each(inputs, request), strict=True)
    works = [(item, submission) for item, submission in checked if submission]
    if not works:
        raise InputError("Проверять нечего: здесь только листы прошлой проверки.", "files")
    kinds = {one.work for _, one in works if one.work and one.items}
    sources = [value for kind in kinds for value in request.options_of(kind).values()]
    paths = [item.source for item, _ in works] + [s.path for s in sources if isinstance(s, Source)]
    kept = [path for path in paths if isinstance(path, Path)] + [*sets.paths_of(request.sets)]
    return Marks([one for _, one in works], kept, [item for item, _ in works])


def _request(work: str | None, options: dict[str, object]) -> Request:
    if work is not None and work not in markable():
        names = ", ".join(markable())
        raise InputError(f"Работу {quoted(work)} проверить нельзя. Можно: {names}.", "work")
    given = sets.given_sets(options.pop("set", None))
    if work:
        sets.check_fits(work, given)
    known = [option.name for option in task_options()]
    if strange := [name for name in options if name not in known]:
        raise InputError(
            f"Параметра {quoted(strange[0])} нет. Есть: {', '.join(known)}.", strange[0]
        )
    if "data" in options:  # read once, as it may be a pipe
        options = {**options, **parse_options([DATA], {"data": options["data"]})}
    request = Request(work, options, given)
    if work:
        request.options_of(work)  # a bad value is refused before any file is read
    return request


def _check_each(inputs: Sequence[Input], request: Request) -> list[Submission | None]:
    size = min(usable_cores(), len(inputs) // _FILES_PER_WORKER, _MOST_WORKERS)
    if size < 2:
        return [_check(item, request) for item in inputs]

    def in_a_worker(item: Input) -> Submission | None:
        try:
            return pool.call(_check_apart, item, request, timeout=_LONGEST_CHECK)
        except WorkerLost:
            return Submission(item.name, error=_FAILED)

    # The pool closes first, so that Ctrl-C does not wait for the files that are left.
    with ThreadPoolExecutor(size) as threads, Pool(size) as pool:
        return list(threads.map(in_a_worker, inputs))


def _check_apart(item: Input, request: Request) -> Submission | None:
    submission = _check(item, request)
    # A worker collects its garbage after each call: spare it the walk through the libraries.
    gc.collect()
    gc.freeze()
    return submission


def _check(item: Input, request: Request) -> Submission | None:
    try:
        return check_file(item.name, item.content(), request)
    except Unreadable as error:
        return Submission(item.name, error=str(error))
    except ReportgenError:
        raise  # the options are at fault, not the file
    except Exception:
        logging.getLogger("reportgen").debug("checking %s", item.name, exc_info=True)
        return Submission(item.name, error=_FAILED)
