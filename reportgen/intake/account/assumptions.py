"""What a table of lives leaves unsaid of its survivors, and was assumed. Each gives a warning."""

from collections.abc import Iterator

from reportgen.errors import quoted
from reportgen.intake.account.guesses import Guess, warning
from reportgen.intake.choices import mark
from reportgen.intake.notices import Notice
from reportgen.intake.patterns import are_round, descents, never_falls
from reportgen.intake.records.numbers import shown
from reportgen.intake.rules import Rule
from reportgen.intake.words.headings import names_times_to_failure

_MARKS_NAMED = 4


def assumptions_of(guess: Guess) -> Iterator[Notice]:
    rules = RULES if guess.table.need.is_of_lives else ()
    return filter(None, (rule(guess) for rule in rules))


def _survivors_that_are_not_listed(guess: Guess) -> Notice | None:
    """A title or a total counts more items than the table has, and does not give their time."""
    table = guess.table
    if not table.unlisted:
        return None
    cell, count = next(iter(table.unlisted)), sum(table.unlisted.values())
    option = table.option(f"ignore={cell.address}")
    text = (
        f"По записи {quoted(cell.text)} ({cell.address}) к таблице добавлены неотказавшие объекты: "
        f"{count}. Если это не число объектов, укажите {option}."
    )
    if table.choices.duration:
        return warning(text, cell, option)
    return warning(
        f"{text} Наработка этих объектов взята равной наибольшей в таблице, "
        f"{shown(guess.records[-1].time)}; если испытания шли дольше, укажите --duration.",
        cell,
        "--duration",
    )


def _inspections_that_may_be_failures(guess: Guess) -> Notice | None:
    """Times with counts were taken for inspections, though no heading or schedule says so."""
    table, counts = guess.table, guess.table.having("count")
    if not (line := guess.ends) or not counts or counts[0].is_given:
        return None
    is_plain = counts[0].meaning in ("failures", "flag") and are_round(line.numbers)
    is_plain &= not table.is_given("working")  # withdrawals left unsaid: Kaplan and Meier's table
    if is_plain or line.role != "time" or table.having("inspected", "cumulative"):
        return None
    option = table.option(f"time={line.name}", f"quantity={counts[0].name}")
    return warning(
        "Значения времени прочитаны как моменты проверок: отказы произошли где-то между ними. "
        f"Если это точные наработки с количеством объектов, укажите {option}.",
        line.first,
        option,
    )


def _failures_that_may_be_inspections(guess: Guess) -> Notice | None:
    """Rising times with mostly several items at each were taken for exact ones."""
    table, times = guess.table, guess.table.times
    lines = [line for line in table.having("quantity") if not line.is_given]
    if not lines or times is None or times.role != "time" or table.having("outcome"):
        return None
    is_mostly_ones = 2 * lines[0].numbers.count(1) > len(lines[0].numbers)
    is_unlike_schedule = descents(times.numbers[:-1]) or any(c.exceeded for c in times.head[:-1])
    if is_mostly_ones or is_unlike_schedule or names_times_to_failure(times.heading):
        return None
    option = table.option(f"time={times.name}", f"count={lines[0].name}")
    return warning(
        "Значения времени прочитаны как точные наработки с количеством объектов. Если это моменты "
        f"проверок, между которыми произошли отказы, укажите {option}.",
        times.first,
        option,
    )


def _survivors_within_intervals(guess: Guess) -> Notice | None:
    """An item that was withdrawn or inspected in an interval has no time of its own."""
    table = guess.table
    spans = [line for line in table.having("time", "to") if line.first.span]
    if not (spans or table.having("from", "midpoint")):
        return None
    for line in table.having("withdrawn", "inspected") + table.having("outcome") * bool(spans):
        return warning(
            f"Наработка неотказавших объектов ({line.title}) взята равной концу их интервала. "
            "Если она известна точнее, запишите их отдельными строками, например «150+».",
            line.first,
            None,
        )
    return None


def _items_that_may_be_inspected_again(guess: Guess) -> Notice | None:
    """The same batch may have been looked at each time, unless «Осмотрено» somewhere grows."""
    for line in guess.table.having("inspected"):
        is_plain = line.meaning == "inspected" and not never_falls(line.numbers[::-1])
        if not (line.is_given or is_plain) and len(line.numbers) > 1:
            option = guess.table.option(f"working={line.name}")
            return warning(
                f"Считается, что {line.title} — это объекты, осмотренные по одному разу; всего их "
                f"{sum(record.quantity for record in guess.records)}. Если осматривали одни и те "
                f"же, укажите {guess.table.ignoring(line)} и их число в --items, а если это "
                f"оставшиеся в работе — {option}.",
                line.first,
                option,
            )
    return None


def _several_marks_of_survivors(guess: Guess) -> Notice | None:
    """--failed makes survivors of all other marks, though one may be another kind of failure."""
    lines = guess.table.having("outcome")
    if not guess.table.choices.failed or not lines:
        return None
    unfailed = (record.cell for record in guess.records if not record.failures)
    cells = {cell.text: cell for cell in unfailed if lines[0].is_in_line(cell)}
    if len(marks := list({mark(text): cell for text, cell in cells.items()}.values())) < 2:
        return None
    listed = ", ".join(quoted(cell.text) for cell in marks[:_MARKS_NAMED])
    return warning(
        f"Объекты с отметками {listed}{' и другими' * (len(marks) > _MARKS_NAMED)} считаются "
        "неотказавшими. Если какая-то из них тоже означает отказ, добавьте ее в --failed.",
        marks[0],
        "--failed",
    )


def _items_with_several_lives(guess: Guess) -> Notice | None:
    """Names that repeat are those of repaired items, whose times may be a meter's readings."""
    for line in guess.table.having("ignore"):
        is_of_items = line.meaning in ("item", "ordinal") and not line.is_given
        if is_of_items and 1 < len({cell.text for cell in line.head}) < len(line.head):
            return warning(
                f"Значения повторяются ({line.title}), но каждая строка считается отдельным "
                "объектом с наработкой от нуля. Повторные отказы восстанавливаемых объектов "
                "обрабатывает reportgen intervals.",
                line.first,
                guess.table.ignoring(line),
            )
    return None


RULES: tuple[Rule[Guess, Notice | None], ...] = (
    Rule(_survivors_that_are_not_listed, "Испытано 20 изделий⏎t⏎54⏎187⏎216", "life"),
    Rule(_inspections_that_may_be_failures, "t;Отказов;Снято⏎113;2;0⏎207;1;3⏎341;1;9", "life"),
    Rule(_failures_that_may_be_inspections, "t;Количество⏎186;5⏎606;16⏎902;12", "life"),
    Rule(_survivors_within_intervals, "t;Отказов;Снято⏎0-100;2;1⏎100-200;3;9", "life"),
    Rule(_items_that_may_be_inspected_again, "t;Осмотрено;Отказало⏎10;50;3⏎20;50;7", "life"),
    Rule(_several_marks_of_survivors, "t;k2⏎410;0⏎530;1⏎120;-1", "life --failed 0"),
    Rule(_items_with_several_lives, "Объект;t;Исход⏎А;90;отказ⏎А;40;снят⏎Б;70;отказ", "life"),
)
