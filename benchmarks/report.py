"""One coursework report, --json and --help, as whole commands, in yardsticks."""

import sys
import tempfile
from pathlib import Path

from measuring import REPORTGEN, arguments, in_turns


def main() -> None:
    options = arguments(__doc__).parse_args()
    with tempfile.TemporaryDirectory() as folder:
        pdfs = {f"variant {number}": Path(folder, f"{number}.pdf") for number in (184, 56)}
        commands = {
            "yardstick": (sys.executable, options.yardstick.resolve()),
            **{
                name: (*REPORTGEN, "coursework", "--variant", pdf.stem, "-o", pdf)
                for name, pdf in pdfs.items()
            },
            "--json": (*REPORTGEN, "coursework", "596784", "--json"),
            "--help": (*REPORTGEN, "--help"),
        }
        runs = in_turns(commands, options.rounds)
        for name, run in runs.items():
            ratio = run.seconds / runs["yardstick"].seconds
            size = f"{pdfs[name].stat().st_size / 1000:5.0f} KB" if name in pdfs else ""
            print(
                f"{name:12}{run.seconds:6.2f} s{ratio:6.2f} yardsticks{run.megabytes:5.0f} MB{size}"
            )


if __name__ == "__main__":
    main()
