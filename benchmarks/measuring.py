"""Timing whole processes against the yardstick, in turns, so that both meet the same machine."""

import argparse
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[1]
REPORTGEN = (sys.executable, "-m", "reportgen")
YARDSTICK = Path(__file__).with_name("yardstick.py")

_WATCHING_PAUSE, _BETWEEN_INTERLUDES = 0.05, 8  # seconds


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # the peak resident size


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument(
        "yardstick",
        type=Path,
        nargs="?",
        default=YARDSTICK,
        help="another script to take as the unit of time",
    )
    parser.add_argument("--rounds", type=int, default=7)
    return parser


def run(command: Sequence[object]) -> Run:
    """The memory is that of the command's largest process."""
    start = time.perf_counter()
    words = [str(word) for word in command]
    with subprocess.Popen(
        words, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    ) as process:
        notices = process.stderr.read().decode()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    is_check = "check" in command  # its status is 1 when it finds mistakes
    if process.returncode not in ((0, 1) if is_check else (0,)):
        sys.exit(f"failed: {command}\n{notices}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024)


def run_with_workers(
    command: Sequence[object], interlude: Callable[[], object] | None = None
) -> Run:
    """The memory is that of the process and its workers, added up, as often as it is looked at.

    Now and then they are all held still for `interlude`, whose time is not counted.
    """
    resumed, seconds, peak = time.perf_counter(), 0.0, 0
    words = [str(word) for word in command]
    with psutil.Popen(words, cwd=ROOT, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
                if interlude and (stretch := time.perf_counter() - resumed) > _BETWEEN_INTERLUDES:
                    with _held_still(family):
                        interlude()
                    resumed, seconds = time.perf_counter(), seconds + stretch
            time.sleep(_WATCHING_PAUSE)
    if process.returncode:
        sys.exit(f"failed: {command}")
    return Run(seconds + time.perf_counter() - resumed, peak / 2**20)


@contextmanager
def _held_still(processes: Sequence[psutil.Process]) -> Iterator[None]:
    try:
        for process in processes:
            process.suspend()
        yield
    finally:
        for process in processes:
            with suppress(psutil.Error):
                process.resume()


def against_target(ratio: float, target: float | None) -> str:
    verdict = "" if target is None else f"({'within' if ratio <= target else 'OVER'} {target})"
    return f"{ratio:6.2f} yardsticks {verdict:12}"


def in_turns(commands: Mapping[str, Sequence[object]], rounds: int) -> dict[str, Run]:
    """Each command's median time and greatest memory, after one round to warm the caches."""
    runs = [{name: run(command) for name, command in commands.items()} for _ in range(rounds + 1)]
    return {
        name: Run(
            statistics.median(turn[name].seconds for turn in runs[1:]),
            max(turn[name].megabytes for turn in runs[1:]),
        )
        for name in commands
    }
