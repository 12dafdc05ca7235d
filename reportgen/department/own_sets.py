"""Making the workbook of a set: the built-in one, a drawn one, or an edited one reviewed anew."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from reportgen import files, sets
from reportgen.department.outcome import Progress
from reportgen.department.selection import work_with_variants
from reportgen.errors import InputError, quoted
from reportgen.sets.drawing import drawn_tasks
from reportgen.sets.layout import REVIEW_SHEET, SetFile, set_name
from reportgen.sets.reading import read_set
from reportgen.sets.review import Review
from reportgen.sets.writing import set_xlsx
from reportgen.works.options import Option, parse_options
from reportgen.works.ranges import whole_between
from reportgen.works.variant_set import MOST_VARIANTS, VariantSet

_LONGEST_SEED = 100
_SHORTEST_SAFE_SEED = 8  # characters; a year or a small number is soon guessed


def _seed(value: object) -> str:
    text = " ".join(str(value).split())
    if not text or len(text) > _LONGEST_SEED or not text.isprintable():
        raise InputError(
            f"нужно число или слово не длиннее {_LONGEST_SEED} знаков, а указано {quoted(value)}"
        )
    return text


SEED = Option("seed", "Зерно", _seed, kind="text", hint="по нему составляется новый набор")
COUNT = Option(
    "count",
    "Число вариантов",
    whole_between(1, MOST_VARIANTS),
    default="столько же, сколько встроенных",
)
NAME = Option("name", "Название набора", str, kind="text", default="шестизначный код")


@dataclass(frozen=True)
class Reviewed:
    file: SetFile
    faults: dict[int, list[str]]  # of the variants that have any

    def to_xlsx(self) -> bytes:
        return set_xlsx(self.file, self.faults)

    @property
    def remarks(self) -> Iterator[str]:
        """What its author should hear at once."""
        seed, variants = self.file.seed, self.file.variants
        if self.faults:
            yield (
                f"Вариантов с замечаниями: {len(self.faults)} из {len(variants.tasks)}. "
                f"Они перечислены в файле набора, на листе «{REVIEW_SHEET}»."
            )
        if seed and (
            len(seed) < _SHORTEST_SAFE_SEED or seed.casefold() in variants.name.casefold()
        ):
            yield "Такое зерно легко угадать, а по зерну любой получит этот же набор."


def write(work: str, path: Path, **given: object) -> Reviewed:
    files.ending(path, ".xlsx")
    files.check_writable(path)
    reviewed = make(work, None, **given)
    files.refuse_to_overwrite(path, filter(None, [reviewed.file.variants.path]))
    files.write_whole(path, reviewed.to_xlsx())
    return reviewed


def make(
    work: str, progress: Progress | None = None, set: object = None, **given: object
) -> Reviewed:
    """`given` are the options above."""
    kind = work_with_variants(work)
    options = parse_options((SEED, COUNT, NAME), given)
    name = set_name(options["name"]) if "name" in options else ""
    if "seed" in options and set is not None:
        raise InputError("Укажите что-то одно: --seed или --set.", "seed")
    if "count" in options and "seed" not in options:
        raise InputError("Число вариантов (--count) указывают только вместе с --seed.", "count")
    if set is not None:
        file = read_set(set)
        sets.check_fits(work, {file.variants.work: file.variants})
        return _reviewed(_named(file, name), progress)
    if "seed" not in options:
        return _reviewed(_named(SetFile(kind.built_in), name), progress)
    count = options.get("count", len(kind.variants))
    tasks = _counted(drawn_tasks(kind, options["seed"], count), count, progress)
    return Reviewed(_named(SetFile(VariantSet.of(kind.name, "", tasks), options["seed"]), name), {})


def _named(file: SetFile, name: str) -> SetFile:
    """A name made from the data tells sets apart, and says nothing of the seed."""
    old = file.variants
    code = f"{int(old.digest, 16) % 900_000 + 100_000}"
    name = name or old.name or f"{code[:3]}-{code[3:]}"
    return replace(file, variants=VariantSet.of(old.work, name, old.tasks, old.path))


def _reviewed(file: SetFile, progress: Progress | None) -> Reviewed:
    review, tasks = Review(work_with_variants(file.variants.work)), file.variants.tasks
    faults = _counted(map(review.faults, tasks), len(tasks), progress)
    return Reviewed(file, {number: found for number, found in enumerate(faults, 1) if found})


def _counted(items: Iterator[Any], total: int, progress: Progress | None) -> Sequence[Any]:
    report = progress or (lambda done, total: None)
    report(0, total)
    found = []
    for item in items:
        found.append(item)
        report(len(found), total)
    return found
