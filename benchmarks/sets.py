"""Drawing a fresh set of 200 variants of each work, and reading one back, in yardsticks."""

import sys
import tempfile
from pathlib import Path

from measuring import REPORTGEN, against_target, arguments, in_turns

WORKS = ("coursework", "lab", "homework1", "homework2")
MOST_YARDSTICKS = 10


def main() -> None:
    options = arguments(__doc__).parse_args()
    with tempfile.TemporaryDirectory() as folder:
        files = {work: Path(folder, f"{work}.xlsx") for work in WORKS}
        fresh = ("--seed", "for the benchmark", "--count", 200, "-o")
        solving = (*REPORTGEN, "coursework", "596784", "--json")
        commands = {
            "yardstick": (sys.executable, options.yardstick.resolve()),
            **{work: (*REPORTGEN, "variants", work, *fresh, file) for work, file in files.items()},
            "JSON, built-in": solving,
            "JSON, --set": (*solving, "--set", files["coursework"]),
        }
        runs = in_turns(commands, options.rounds)
    ratios = {name: run.seconds / runs["yardstick"].seconds for name, run in runs.items()}
    for name, run in runs.items():
        verdict = against_target(ratios[name], MOST_YARDSTICKS if name in WORKS else None)
        print(f"{name:16}{run.seconds:6.2f} s{verdict}{run.megabytes:5.0f} MB")
    sys.exit("a target is missed" if max(ratios.values()) > MOST_YARDSTICKS else None)


if __name__ == "__main__":
    main()
