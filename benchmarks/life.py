"""`life` on 10,000 items of each shape, and on samples that grow to a million, in yardsticks."""

import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pypdfium2 as pdfium
from measuring import REPORTGEN, against_target, arguments, in_turns, run_with_workers

JSON_TARGET, PDF_TARGET = 1.0, 2.5


def lives(count: int) -> Iterator[tuple[float, float]]:
    """Each item's life, and when its observation ends. Nearly all the times differ."""
    generator = random.Random(1)
    for _ in range(count):
        yield 1 + generator.weibullvariate(1000, 1.7), generator.uniform(1, 2000)


def with_outcomes(count: int) -> str:
    rows = (f"{min(life, end):.4f};{int(life < end)}\n" for life, end in lives(count))
    return "Наработка;Отказ\n" + "".join(rows)


def with_intervals(count: int) -> str:
    """A third of the failures are exact, and the rest have overlapping intervals of their own."""
    generator, rows = random.Random(2), ["from,to,count\n"]
    for life, end in lives(count):
        before, after = (generator.uniform(1, 150) for _ in range(2))
        if life > end:
            rows.append(f"{end:.2f},,1\n")
        elif generator.random() < 1 / 3:
            rows.append(f"{life:.2f},{life:.2f},1\n")
        else:
            rows.append(f"{max(life - before, 0):.2f},{life + after:.2f},1\n")
    return "".join(rows)


def main() -> None:
    options = arguments(__doc__).parse_args()
    yardstick = (sys.executable, options.yardstick.resolve())
    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder, "life.pdf")

        def command(shape, count: int) -> tuple[object, ...]:
            data = Path(folder, f"{shape.__name__}-{count}.csv")
            data.write_text(shape(count), encoding="utf-8")
            return *REPORTGEN, "life", "--data", data

        commands, targets = {"yardstick": yardstick}, {}
        for shape in (with_outcomes, with_intervals):
            life, name = command(shape, 10_000), f"10,000 {shape.__name__}"
            commands |= {f"{name}, JSON": (*life, "--json"), f"{name}, PDF": (*life, "-o", pdf)}
            targets |= {f"{name}, JSON": JSON_TARGET, f"{name}, PDF": PDF_TARGET}
        runs = in_turns(commands, options.rounds)
        unit = runs["yardstick"].seconds
        for name, run in runs.items():
            ratio = against_target(run.seconds / unit, targets.get(name))
            print(f"{name:34}{run.seconds:6.2f} s{ratio}{run.megabytes:5.0f} MB")
        for shape in (with_outcomes, with_intervals):
            for count in (250_000, 500_000, 1_000_000):
                run = run_with_workers((*command(shape, count), "-o", pdf))
                ratio, name = run.seconds / unit, f"{count:,} {shape.__name__}, PDF"
                print(
                    f"{name:34}{run.seconds:6.2f} s{against_target(ratio, None)}"
                    f"{run.megabytes:5.0f} MB in all, {len(pdfium.PdfDocument(pdf))} pages"
                )


if __name__ == "__main__":
    main()
