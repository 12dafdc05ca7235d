"""Reading a user's data: growth up to the limits, and refusals beyond them, in yardsticks."""

import multiprocessing
import random
import sys
import tempfile
from pathlib import Path

import openpyxl
from measuring import REPORTGEN, ROOT, arguments, in_turns

sys.path.insert(0, str(ROOT))
from tests.intake import writing

SIZES = (1_000, 250_000, 500_000, 1_000_000)
COURSEWORK = ("coursework", "--t-star", "3000", "--gamma", "90", "--beta", "0.95", "--data")
READ_ROSTER = (
    "import sys; from reportgen.intake import roster, source; "
    "roster.read_roster(source.source(sys.argv[1]))"
)
KINDS = ("csv", "xlsx", "xls", "ods", "docx")
ACROSS = 20  # values in a row of a grid; an XLS sheet has only 65,536 rows
OTHER_CHECKOUT = "import sys; sys.path[0] = sys.argv.pop(1); from reportgen.cli import main; main()"
# Fails unless the command is refused.
REFUSED = (
    "import os, sys; from reportgen import cli; sys.stderr = open(os.devnull, 'w'); "
    "sys.exit(0 if cli.run(sys.argv[1:]) == 2 else 3)"
)


def write_files(folder: Path) -> None:
    chance = random.Random(1)
    times = [round(chance.weibullvariate(5000, 2.5), 1) + 1 for _ in range(1_100_000)]
    for size in (*SIZES, len(times)):
        lines = (f"{time:.1f}\n".replace(".", ",") for time in times[:size])
        (folder / f"{size}.csv").write_text("".join(lines))
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for time in times[:size]:
            sheet.append([time])
        book.save(folder / f"{size}.xlsx")
        grid = [times[start : start + ACROSS] for start in range(0, size, ACROSS)]
        (folder / f"{size}.xls").write_bytes(writing.old_workbook(grid))
        (folder / f"{size}.ods").write_bytes(writing.open_workbook(writing.open_sheet(grid)))
        (folder / f"{size}.docx").write_bytes(writing.document(grid))
    (folder / "large.csv").write_bytes(b"1234567,123456789012345\n" * 900_000)
    for size in (100, 101):
        rows = (f"{100 * step};{1 + step * (102 - step)}\n" for step in range(1, size + 1))
        (folder / f"intervals-{size}.csv").write_text("".join(rows))
    for size in (2_500, 5_000):
        rows = (f"Образцов А. А.;{100_000 + number}\n" for number in range(size))
        (folder / f"roster-{size}.csv").write_text("ФИО;Шифр\n" + "".join(rows), "utf-8")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--against", type=Path, help="another checkout, to read a million too")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # In a process of its own: a child's peak memory starts at its parent's.
        writer = multiprocessing.Process(target=write_files, args=(folder,))
        writer.start()
        writer.join()
        report = (*REPORTGEN, *COURSEWORK)
        refusal = (sys.executable, "-c", REFUSED, *COURSEWORK)
        commands: dict[str, tuple[object, ...]] = {
            "yardstick": (sys.executable, options.yardstick.resolve())
        }
        for kind in KINDS:
            for size in SIZES:
                commands[f"{size:,} values, {kind}"] = (
                    *report,
                    folder / f"{size}.{kind}",
                    "--json",
                )
            commands[f"refusing 1,100,000, {kind}"] = (*refusal, folder / f"1100000.{kind}")
        for kind in KINDS[:2] if options.against else ():
            other = (sys.executable, "-c", OTHER_CHECKOUT, options.against.resolve(), *COURSEWORK)
            commands[f"the other's million, {kind}"] = (
                *other,
                folder / f"1000000.{kind}",
                "--json",
            )
        commands["refusing 21 MB"] = (*refusal, folder / "large.csv")
        commands["refusing 101 intervals"] = (*refusal, folder / "intervals-101.csv")
        pdf = ("--cross-check", "-o", folder / "report.pdf")
        commands["PDF of 1,000,000 values"] = (*report, folder / "1000000.csv", *pdf)
        commands["PDF of 100 intervals"] = (*report, folder / "intervals-100.csv", *pdf)
        for size in (2_500, 5_000):
            roster = folder / f"roster-{size}.csv"
            commands[f"reading {size:,} students"] = (sys.executable, "-c", READ_ROSTER, roster)
        runs = in_turns(commands, options.rounds)
    for title, run in runs.items():
        ratio = run.seconds / runs["yardstick"].seconds
        print(f"{title:28}{run.seconds:6.2f} s{ratio:6.2f} yardsticks{run.megabytes:5.0f} MB")


if __name__ == "__main__":
    main()
