"""The lab's PDF for a variant, and for growing samples in 100 intervals, in yardsticks."""

import random
import sys
import tempfile
from pathlib import Path

from measuring import REPORTGEN, arguments, in_turns


def main() -> None:
    options = arguments(__doc__).parse_args()
    generator = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        lab = (*REPORTGEN, "lab", "-o", Path(folder, "lab.pdf"))
        commands = {
            "yardstick": (sys.executable, options.yardstick.resolve()),
            "variant 7": (*lab, "--variant", 7),
        }
        for count in (10_000, 500_000, 1_000_000):
            data = Path(folder, f"{count}.csv")
            data.write_text("".join(f"{generator.gauss(5000, 400):.2f}\n" for _ in range(count)))
            commands[f"{count:,} values"] = (*lab, "--data", data, "--intervals", 100)
        runs = in_turns(commands, options.rounds)
    for name, run in runs.items():
        ratio = run.seconds / runs["yardstick"].seconds
        print(f"{name:18}{run.seconds:6.2f} s{ratio:6.2f} yardsticks{run.megabytes:5.0f} MB")


if __name__ == "__main__":
    main()
