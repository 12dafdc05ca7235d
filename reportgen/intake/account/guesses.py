"""Where a table was read in its likelier way and has another. Each of these gives a warning."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.errors import quoted
from reportgen.intake.cells import Cell
from reportgen.intake.choices import COUNT_ROLES
from reportgen.intake.formats.thousands import DOUBTFUL
from reportgen.intake.notices import Notice
from reportgen.intake.patterns import are_round, differ_in_level, is_sorted_grid, steps_between
from reportgen.intake.records.numbers import on_paper, shown
from reportgen.intake.records.record import Record
from reportgen.intake.rules import Rule
from reportgen.intake.source import Source
from reportgen.intake.tables.table import Line, Table
from reportgen.intake.words import outcomes

_WIDER = 1.5  # than every other interval; no first interval of the course's 200 variants is
_LINES_EXAMINED = 200  # of a grid
_FEWEST_MARKED = 6  # values: fewer often have only two different ends
_FEWEST_STEPS = 3  # equal ones, before a schedule is believed


class Guess(NamedTuple):
    table: Table
    records: Sequence[Record]
    unit: str | None
    source: Source

    @property
    def ends(self) -> Line | None:
        """The times, if they were taken for the ends of intervals that run on from 0."""
        times, first = self.table.times, self.records[0]
        is_implied = first.since == 0 and self.table.choices.start is None
        if times is None or not is_implied or self.table.having("from", "midpoint"):
            return None
        return None if times.first.span or times.first.number == 0 else times

    @property
    def and_all_failed(self) -> str:
        """The end of a warning's first sentence, where nothing has told the survivors."""
        return (
            ""
            if self.table.tells_survivors(self.records)
            else ", и все объекты считаются отказавшими"
        )


def warnings_of(guess: Guess) -> Iterator[Notice]:
    return filter(None, (rule(guess) for rule in RULES))


def _ends_that_may_be_midpoints(guess: Guess) -> Notice | None:
    """50, 150, 250 are the midpoints of intervals from 0."""
    if not (line := guess.ends) or line.is_given or len(line.numbers) <= _FEWEST_STEPS:
        return None
    if set(steps_between(line.numbers)) != {2 * line.numbers[0]}:
        return None
    option = guess.table.option(f"midpoint={line.name}")
    text = f"Значения времени прочитаны как концы интервалов. Если это середины, укажите {option}."
    return warning(text, line.first, option)


def _first_interval_from_zero(guess: Guess) -> Notice | None:
    """A table that starts far from 0 seldom means that its first failures are spread from there."""
    if not guess.ends or guess.table.need.is_of_lives:  # a likelihood spreads nothing
        return None
    first, *rest = guess.records
    widths = [on_paper(record.time) - on_paper(record.since or 0) for record in rest]
    if not widths or not first.quantity or first.time <= _WIDER * float(max(widths)):
        return None
    option = f"--start {shown(float(on_paper(first.time) - widths[0]))}"
    return warning(
        f"Первый интервал взят от 0 до {shown(first.time)}, а следующий имеет длину "
        f"{shown(float(widths[0]))}. Если первый начинается не с нуля, укажите его начало, "
        f"например {option}.",
        first.cell,
        option,
    )


def _counts_that_may_be_quantities(guess: Guess) -> Notice | None:
    """«Количество» beside times that keep no schedule was still taken for an interval's."""
    counts = guess.table.having("count")
    if not (line := guess.ends) or not counts or counts[0].is_given:
        return None
    is_vague = counts[0].meaning in ("quantity", "n") or len(counts[0].marks) < 3
    if not is_vague or are_round(line.numbers) or guess.table.need.is_of_lives:
        return None
    option = guess.table.option(f"time={line.name}", f"quantity={counts[0].name}")
    return warning(
        "Значения времени прочитаны как концы интервалов, и все объекты считаются отказавшими. "
        f"Если это точные наработки с количеством объектов, укажите {option}.",
        line.first,
        option,
    )


def _counts_that_may_be_marks(guess: Guess) -> Notice | None:
    """A long table of counts with only two values may be of outcomes."""
    for line in guess.table.having("count", "quantity"):
        is_marks = (
            len(line.marks) == 2 and line.has_few_values and not guess.table.having("outcome")
        )
        if (
            is_marks
            and not line.is_given
            and not guess.table.tells_survivors(guess.records)
            and not guess.table.having("from")
        ):
            option = guess.table.option(f"outcome={line.name}")
            return warning(
                f"{_opening(line)} прочитан{'а' * line.is_row} как число отказов, и все объекты "
                f"считаются отказавшими. Если это исходы, укажите {option} и в --failed "
                "отметку отказа.",
                line.first,
                option,
            )
    return None


def _quantities_that_may_be_counts(guess: Guess) -> Notice | None:
    """Evenly spaced times with quantities may be the ends of intervals."""
    table, lines = guess.table, guess.table.having("quantity")
    if not lines or lines[0].is_given or table.having("outcome") or table.times is None:
        return None
    if table.need.is_of_lives:  # which has a warning of its own
        return None
    if set(lines[0].marks) == {"1"} or not (
        are_round(table.times.numbers) or lines[0].meaning == "n"
    ):
        return None
    option = table.ignoring(lines[0])
    return warning(
        f"{_opening(lines[0])} прочитан{'а' * lines[0].is_row} как количество объектов, отказавших "
        "точно при этой наработке. Отказы по интервалам обрабатывает reportgen coursework; если "
        f"же это не количество, укажите {option}.",
        lines[0].first,
        option,
    )


def _grid_that_may_be_several_samples(guess: Guess) -> Notice | None:
    """Two lines may be two samples or pairs of values; more are suspect if they differ in level."""
    table, lines = guess.table, guess.table.having("time")
    numbers = [line.numbers for line in lines[:_LINES_EXAMINED] if line.numbers]
    if len(numbers) < 2 or table.is_given("time") or guess.records[0].since is not None:
        return None
    are_pairs = len(lines) == 2 and min(map(len, numbers)) > 1
    if is_sorted_grid(numbers) or not (are_pairs or differ_in_level(numbers)):
        return None
    option = table.option(f"time={lines[0].name}")
    return warning(
        f"{'Строки' if table.is_across else 'Столбцы'} {lines[0].name}–{lines[-1].name} прочитаны "
        f"как одна выборка{guess.and_all_failed}. Если это разные величины, выберите "
        f"одну, например {option}.",
        lines[0].first,
        option,
    )


def _first_value_that_may_be_the_size(guess: Guess) -> Notice | None:
    """A program's input often opens with the number of the values that follow."""
    first = guess.records[0]
    if first.since is not None or first.time != len(guess.records) - 1 or guess.table.placed:
        return None
    if any(line.heading or line.role != "time" for line in guess.table.lines):
        return None
    option = guess.table.option(f"total={first.cell.address}")
    return warning(
        f"Первое число, {first.cell.text}, равно количеству остальных, но прочитано как наработка. "
        f"Если это объем выборки, укажите {option}.",
        first.cell,
        option,
    )


def _last_interval_without_end(guess: Guess) -> Notice | None:
    """Only the starts of the intervals are given."""
    if not guess.table.having("from") or guess.table.having("to", "time"):
        return None
    last = guess.records[-1]
    if last.cell is not guess.table.having("from")[-1].filled[-1]:
        return None  # one more edge closes it
    text = (
        f"В таблице даны только начала интервалов. Последний взят той же длины, что и предыдущий: "
        f"до {shown(last.time)}."
    )
    return warning(text, last.cell, None)


def _heading_over_nothing(guess: Guess) -> Notice | None:
    """An unknown heading with no values may be of marks that were lost, or are only colours."""
    for line in guess.table.having("ignore"):
        is_legend = outcomes.says_unfailed(line.heading) and not guess.table.having(*COUNT_ROLES)
        is_suspect = line.heading and (line.meaning in (None, "time") or is_legend)
        if is_suspect and not line.marks and not line.filled:
            option = guess.table.ignoring(line)
            return warning(
                f"Под заголовком {quoted(line.heading)} нет значений{guess.and_all_failed}. Если "
                f"так и должно быть, укажите {option}.",
                line.heading_cells[0],
                option,
            )
    return None


def _one_mark_for_all(guess: Guess) -> Notice | None:
    """«Статус» over nothing but ones does not say what 1 means."""
    for line in guess.table.having("outcome") if not guess.table.choices.failed else ():
        marks = list(line.marks)
        if (
            line.meaning not in ("flag", "removed", "survivors")
            and len(marks) == 1
            and outcomes.answer(marks[0])
        ):
            option = f"--failed {marks[0]}"
            return warning(
                f"{_opening(line)} везде содержит {quoted(line.first.text)}, и все объекты "
                f"считаются отказавшими. Если это верно, укажите {option}.",
                line.first,
                option,
            )
    return None


def _first_row_that_may_be_numbering(guess: Guess) -> Notice | None:
    """The row «1 2» under the headings was kept, though the next time is not 2."""
    lines = [line for line in guess.table.lines if line.filled]
    is_numbering = [line.cells[0].number for line in lines] == [*range(1, len(lines) + 1)]
    if (
        len(lines) < 2
        or not is_numbering
        or not lines[0].heading
        or lines[0].numbers[1:2] in ([], [2])
    ):
        return None
    option = guess.table.skipping(cell := lines[0].first)
    text = f"Числа 1, 2 под заголовками прочитаны как данные. Если это нумерация, укажите {option}."
    return warning(text, cell, option)


def _fractions_that_may_be_thousands(guess: Guess) -> Notice | None:
    """Every time is written as 2,847 is, and nothing in the file says which it is."""
    line = guess.table.times
    if line is None or not guess.table.grid.is_typed or guess.source.decimal:
        return None
    if not all(DOUBTFUL.fullmatch(cell.text) and (cell.number or 0) < 1000 for cell in line.head):
        return None
    option = f"--decimal {'point' if ',' in line.first.text else 'comma'}"
    text = f"Числа вида {line.first.text} прочитаны как дроби. Если это тысячи, укажите {option}."
    return warning(text, line.first, option)


def _fractions_that_may_be_two_columns(guess: Guess) -> Notice | None:
    """One side of the comma takes only two values, as a mark of the outcome would."""
    table = guess.table
    if len(table.lines) != 1 or not table.grid.is_typed or guess.source.separator is not None:
        return None
    line = table.lines[0]
    sides = [cell.text.split(",") for cell in line.head]
    if line.is_row or len(sides) < _FEWEST_MARKED or any(len(pair) != 2 for pair in sides):
        return None
    if not any(
        len(set(side)) == 2 and set(side) != {"0", "5"} for side in zip(*sides, strict=True)
    ):
        return None
    return warning(
        f"Числа вида {line.first.text} прочитаны как дроби, и все объекты считаются отказавшими. "
        "Если это два столбца, укажите --separator comma.",
        line.first,
        "--separator comma",
    )


def _unknown_heading_of_times(guess: Guess) -> Notice | None:
    """One word that is neither a name of times nor a known unit may be a unit all the same."""
    lines = guess.table.having("time")
    if guess.unit or guess.table.choices.has_unit or len(lines) != 1:
        return None
    line = lines[0]
    if line.meaning or line.is_nameless or not line.heading.isalpha():
        return None
    text = (
        f"{_opening(line)} прочитан{'а' * line.is_row} как наработки в часах. "
        "Другую единицу укажите в --unit."
    )
    return warning(text, line.heading_cells[0], "--unit")


RULES: tuple[Rule[Guess, Notice | None], ...] = (
    Rule(_ends_that_may_be_midpoints, "t;m⏎50;5⏎150;7⏎250;12⏎350;9"),
    Rule(_first_interval_from_zero, "t;m⏎440;2⏎470;4⏎500;9⏎530;12"),
    Rule(_counts_that_may_be_quantities, "t;Количество⏎41;2⏎73;1⏎98;3⏎124;1"),
    Rule(_counts_that_may_be_marks, "t;m⏎10;1⏎20;0⏎30;1⏎40;1"),
    Rule(_quantities_that_may_be_counts, "t;Количество⏎100;5⏎200;7⏎300;12⏎400;9", "lab"),
    Rule(_grid_that_may_be_several_samples, "170;166⏎182;174⏎163;177⏎180;172", "lab"),
    Rule(_first_value_that_may_be_the_size, "3⏎66⏎75⏎12", "lab"),
    Rule(_last_interval_without_end, "Начало интервала;m⏎0;5⏎10;7⏎20;12"),
    Rule(_heading_over_nothing, "t;k2⏎410;⏎530;"),
    Rule(_one_mark_for_all, "t;Статус⏎410;1⏎530;1"),
    Rule(_first_row_that_may_be_numbering, "t;m⏎1;2⏎10;5⏎100;7⏎1000;3"),
    Rule(_fractions_that_may_be_thousands, "t⏎2,847⏎1,391⏎3,052", "lab"),
    Rule(_fractions_that_may_be_two_columns, "1,41⏎2,53⏎1,98⏎1,24⏎2,7⏎1,86", "lab"),
    Rule(_unknown_heading_of_times, "landings⏎410⏎530", "lab"),
)


def _opening(line: Line) -> str:
    return line.title[0].upper() + line.title[1:]


def warning(text: str, cell: Cell, option: str | None) -> Notice:
    return Notice("warning", text, (cell.address,), (cell.text,), option)
