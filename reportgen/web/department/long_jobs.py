"""What a long job's process does. Each job writes its one file into the folder that it is given."""

import os
import shutil
import time
import zipfile
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import reportgen
from reportgen import Profile, files, works
from reportgen.department import own_sets
from reportgen.department.outcome import Progress
from reportgen.errors import InputError
from reportgen.works.variant_set import VariantSet

_ADVANCE_FILE = "advance"
_NICENESS = 15  # students' reports get the cores first
_UNMADE_FILE = "Не сделано.txt"


@dataclass(frozen=True)
class Made:
    file: Path
    remarks: Sequence[str] = ()
    subject: str = ""  # where it is known only now
    variants: VariantSet | None = None  # if the file is a set's workbook


@dataclass(frozen=True)
class Advance:
    done: int
    total: int
    seconds_left: int  # zero until it can be told


def run(profile: Profile, job: Callable[..., Made], folder: Path, *arguments: object) -> Made:
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    made = job(profile, folder, _reporter(folder / _ADVANCE_FILE), *arguments)
    for spare in set(folder.iterdir()) - {made.file}:  # a paused run may have left half a file
        if spare.is_file():
            spare.unlink()
    return made


def advance_in(folder: Path) -> Advance | None:
    """None if the job has not reported, or is rewriting its report just now."""
    with suppress(OSError, ValueError, TypeError):
        return Advance(*map(int, (folder / _ADVANCE_FILE).read_bytes().split()))
    return None


def _reporter(path: Path) -> Progress:
    """A worker's pipe carries only its answer, so it tells of its progress through a file."""
    ticks: list[float] = []

    def report(done: int, total: int) -> None:
        ticks.append(time.monotonic())
        timed = ticks[1:]  # the first part also waits for imports
        pace = (timed[-1] - timed[0]) / (len(timed) - 1) if len(timed) > 1 else 0
        with suppress(OSError):
            path.write_text(f"{done} {total} {round(pace * (total - done))}")

    return report


def booklet(
    profile: Profile,
    folder: Path,
    progress: Progress,
    whole: VariantSet,
    part: str,
    options: Mapping[str, Any],
) -> Made:
    path = _named(folder, whole, part, ".pdf")
    reportgen.write_booklet(
        whole.work, part, path, profile=profile, jobs=1, progress=progress, **options
    )
    return Made(path)


def key(
    profile: Profile, folder: Path, progress: Progress, whole: VariantSet, variants: str | None
) -> Made:
    path = _named(folder, whole, "key", ".xlsx")
    return Made(reportgen.write_key(whole.work, path, variants=variants, set=whole))


def reports(
    profile: Profile,
    folder: Path,
    progress: Progress,
    whole: VariantSet,
    options: Mapping[str, Any],
) -> Made:
    loose, path = folder / "reports", _named(folder, whole, "reports", ".zip")
    batch = reportgen.write_batch(
        whole.work, loose, set=whole, profile=profile, jobs=1, progress=progress, **options
    )
    if not batch.files:
        raise InputError(f"Не удалось подготовить ни одного отчета. {batch.failures[0]}")
    with zipfile.ZipFile(path, "w") as archive:  # PDF and DOCX are compressed already
        for report in batch.files:
            archive.write(report, report.name)
        if batch.failures:
            archive.writestr(_UNMADE_FILE, "\r\n".join([*batch.failures, ""]).encode("utf-8-sig"))
    shutil.rmtree(loose)
    count = f"Отчетов в архиве: {len(batch.files)}."
    unmade = f" Не сделано: {len(batch.failures)}." if batch.failures else ""
    return Made(path, [count + unmade, *batch.notes, *batch.failures])


def variant_set(
    profile: Profile, folder: Path, progress: Progress, work: str, options: Mapping[str, Any]
) -> Made:
    reviewed = own_sets.make(work, progress, **options)
    variants = reviewed.file.variants
    files.write_whole(path := _named(folder, variants, "set", ".xlsx"), reviewed.to_xlsx())
    subject = f"{works.find(variants.work).title}: набор «{variants.name}»"
    return Made(path, list(reviewed.remarks), subject, variants)


def file_name(variants: VariantSet, part: str, ending: str) -> str:
    return "-".join(filter(None, [variants.work, part, files.safe_stem(variants.name)])) + ending


def _named(folder: Path, variants: VariantSet, part: str, ending: str) -> Path:
    return folder / file_name(variants, part, ending)
