"""The book of tables, one table and the JSON, as whole commands, in yardsticks."""

import sys
import tempfile
from pathlib import Path

from measuring import REPORTGEN, arguments, in_turns


def main() -> None:
    options = arguments(__doc__).parse_args()
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "yardstick": (sys.executable, options.yardstick.resolve()),
            "all, PDF": (*REPORTGEN, "tables", "-o", Path(folder, "all.pdf")),
            "student": (*REPORTGEN, "tables", "student", "-o", Path(folder, "one.pdf")),
            "all, JSON": (*REPORTGEN, "tables", "--json"),
        }
        runs = in_turns(commands, options.rounds)
    for name, run in runs.items():
        ratio = run.seconds / runs["yardstick"].seconds
        print(f"{name:12}{run.seconds:6.2f} s{ratio:6.2f} yardsticks{run.megabytes:5.0f} MB")


if __name__ == "__main__":
    main()
