"""The coursework's solutions booklet at 20 and at 200 variants, in yardsticks per variant."""

import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from measuring import REPORTGEN, ROOT, Run, arguments, run


def run_with_workers(command: list[str]) -> Run:
    """The memory is the peak of the resident sizes of the process and its workers, added up."""
    start, peak = time.perf_counter(), 0
    with psutil.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.05)
    if process.returncode:
        sys.exit(f"failed: {command}")
    return Run(time.perf_counter() - start, peak / 2**20)


def main() -> None:
    parser = arguments(__doc__)
    parser.set_defaults(rounds=3)
    parser.add_argument("--keep", type=Path, help="a folder to leave the booklets in")
    options = parser.parse_args()

    def yardsticks() -> list[float]:
        command = (sys.executable, options.yardstick.resolve())
        return [run(command).seconds for _ in range(options.rounds)]

    with tempfile.TemporaryDirectory() as scratch:
        for count in (20, 200):
            pdf = Path(options.keep or scratch, f"solutions-{count}.pdf").resolve()
            words = f"booklet coursework --part solutions --jobs 2 --variants 1-{count} -o"
            before = yardsticks()
            made = run_with_workers([*REPORTGEN, *words.split(), str(pdf)])
            ratio = made.seconds / count / statistics.median(before + yardsticks())
            print(
                f"{count:3} variants{made.seconds:6.0f} s{ratio:6.2f} yardsticks each"
                f"{made.megabytes:5.0f} MB in all{pdf.stat().st_size / 1e6:6.1f} MB file"
            )


if __name__ == "__main__":
    main()
