"""Checking 30 submissions: our own courseworks as PDF, and drawn works as DOCX, in yardsticks."""

import sys
import tempfile
from pathlib import Path

from measuring import REPORTGEN, ROOT, arguments, in_turns, run

_COUNT = 30


def write_drawn(folder: Path) -> None:
    sys.path.insert(0, str(ROOT))
    from tests.grading.wordings import OPTIONS
    from tests.grading.wordings.drawn import draw

    folder.mkdir()
    for number in range(_COUNT):  # every one of them a coursework of variant 1
        seed = [*OPTIONS].index("steady") + number * len(OPTIONS)
        Path(folder, f"{number}.docx").write_bytes(draw(seed).content)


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
            "30 DOCX": (*check, drawn, "--variant", 1),
        }
        runs = in_turns(commands, options.rounds)
    for name, one in runs.items():
        ratio = one.seconds / runs["yardstick"].seconds
        print(f"{name:20}{one.seconds:6.2f} s{ratio:6.2f} yardsticks{one.megabytes:5.0f} MB")


if __name__ == "__main__":
    main()
