"""Timing whole processes against the yardstick, in turns, so that both meet the same machine."""

import argparse
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
REPORTGEN = (sys.executable, "-m", "reportgen")


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # the peak resident size of the largest process


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("yardstick", type=Path, help="the script whose run is the unit of time")
    parser.add_argument("--rounds", type=int, default=7)
    return parser


def run(command: Sequence[object]) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], cwd=ROOT, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"failed: {command}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024)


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
