"""Checking 30 courseworks, in yardsticks: our own as PDF, and ones with a mistake as DOCX."""

import sys
import tempfile
from itertools import count, islice
from pathlib import Path

from measuring import REPORTGEN, ROOT, arguments, in_turns, run

_COUNT = 30


def write_drawn(folder: Path) -> None:
    sys.path.insert(0, str(ROOT))
    from tests.grading.students import draw

    folder.mkdir()
    drawn = (one for one in map(draw, count()) if one.work == "coursework" and one.mistake)
    for one in islice(drawn, _COUNT):
        Path(folder, f"{one.seed}.docx").write_bytes(one.content)


def main() -> None:
    options = arguments(__doc__).parse_args()
    with tempfile.TemporaryDirectory() as folder:
        pdfs, drawn = Path(folder, "pdf"), Path(folder, "docx")
        run((*REPORTGEN, "batch", "coursework", "--variants", f"1-{_COUNT}", "-o", pdfs))
        write_drawn(drawn)
        check = (*REPORTGEN, "check")
        commands = {
            "yardstick": (sys.executable, options.yardstick.resolve()),
            "30 PDF": (*check, pdfs),
            "30 PDF, marks.xlsx": (*check, pdfs, "-o", Path(folder, "marks.xlsx")),
            "30 PDF, marks.pdf": (*check, pdfs, "-o", Path(folder, "marks.pdf")),
            "30 DOCX": (*check, drawn),
            "30 DOCX, copies": (*check, drawn, "--annotate", Path(folder, "copies")),
        }
        runs = in_turns(commands, options.rounds)
    for name, one in runs.items():
        ratio = one.seconds / runs["yardstick"].seconds
        print(f"{name:20}{one.seconds:6.2f} s{ratio:6.2f} yardsticks{one.megabytes:5.0f} MB")


if __name__ == "__main__":
    main()
