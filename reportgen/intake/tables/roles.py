"""What each line of a table is. The rules run in this order, on the lines that have no role yet.

The user's --columns come before them all. A rule that cannot decide stops the run.
"""

from reportgen.intake.rules import Rule
from reportgen.intake.tables import counts, marks, others, times
from reportgen.intake.tables.table import Table

_LOG = "intervals --plan replaced"

RULES: tuple[Rule[Table, bool], ...] = (
    # What the cells show, whatever their heading says.
    Rule(times.clocks_after_dates, "Пуск;Время пуска;Исход⏎01.03.2026;08:00;отказ", _LOG),
    Rule(times.hours_and_minutes, "t⏎1500:30⏎870:15"),
    Rule(times.times_of_day_alone, "t⏎12:30⏎08:15"),
    Rule(times.intervals_in_cells, "Δt;m⏎0-100;5⏎100-200;7"),
    Rule(others.symbols_over_counts, "t;k⏎100;2⏎200;7⏎300;5"),
    Rule(times.only_candidate, "failures⏎410⏎530⏎980", "lab"),
    Rule(others.dates, "01.03.2026;410⏎05.03.2026;530", "lab"),
    Rule(others.calendar_beside_times, "Год;Наработка⏎2022;412⏎2023;268", "lab"),
    # Whether each item failed.
    Rule(marks.outcomes_by_heading, "t;Отказ⏎410;+⏎530;-"),
    Rule(marks.outcomes_by_users_marks, "t;k2⏎410;a⏎530;b", "lab --failed a"),
    Rule(marks.outcomes_by_words, "410;отказ⏎530;снят"),
    Rule(marks.times_without_failure, "Failures;Suspensions⏎410;530⏎980;1240"),
    # What is not needed.
    Rule(others.units_in_cells, "t;Ед.⏎410;км⏎530;км", "lab"),
    Rule(others.item_names, "Объект;Наработка;Исход⏎А;90;отказ", _LOG),
    Rule(others.several_variants, "Вариант;t⏎1;410⏎2;530"),
    Rule(others.known_headings, "t;Партия⏎410;7⏎530;8"),
    # How many items a row stands for.
    Rule(counts.counts_by_heading, "t;Число отказов⏎10;5⏎20;7"),
    Rule(others.row_numbers_before_table, "1;10;5⏎2;20;7⏎3;30;12⏎4;40;3"),
    Rule(marks.flags_without_meaning, "t;k2⏎410;1⏎530;0⏎980;1"),
    Rule(counts.counts_without_heading, "10;5⏎20;7⏎30;12⏎40;3"),
    # The times.
    Rule(times.starts_and_ends, "От;До;m⏎0;10;5⏎10;20;7"),
    Rule(times.times_of_counts, "Середина;m⏎50;5⏎150;7"),
    Rule(others.row_numbers, "1;120⏎2;340⏎3;560", "lab"),
    Rule(others.index_without_heading, ",time⏎2,410⏎0,530⏎7,980", "lab"),
    Rule(times.times_of_items, "t;Стоимость⏎120;2000⏎340;2500"),
    Rule(counts.quantities, "t;Количество⏎410;2⏎530;1", "lab"),
    # The rest.
    Rule(counts.running_totals_beside_counts, "t;m;k2⏎10;5;5⏎20;7;12⏎30;12;24"),
    Rule(others.calculated_from_data, "t;m;k2⏎10;5;50⏎20;7;140⏎30;12;360"),
    Rule(others.unrecognised, "t;k2⏎340;7,5⏎120;2,5", "lab"),
)


def assign_roles(table: Table) -> None:
    for rule in RULES:
        rule(table)
