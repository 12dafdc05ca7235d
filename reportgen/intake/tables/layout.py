"""Where the table lies in a grid. The rules run in this order, each on the rows that are left."""

from reportgen.errors import InputError
from reportgen.intake.rules import Rule
from reportgen.intake.tables import direction, margins
from reportgen.intake.tables.frame import Frame
from reportgen.intake.tables.lines import make_lines
from reportgen.intake.tables.table import Table

RULES: tuple[Rule[Frame, bool], ...] = (
    Rule(direction.ignored_by_user, "120⏎н/д⏎560", "lab --columns ignore=A2"),
    Rule(direction.named_by_user, "120;7⏎340;8⏎560;9", "lab --columns time=A1:A2"),
    Rule(direction.results_at_the_side, "t;Среднее;340⏎120⏎340⏎560"),
    Rule(direction.frame_with_index, ",0⏎0,410⏎1,530⏎2,980"),
    Rule(direction.headings_at_the_side, "Объект;А;Б⏎Наработка;90;40⏎Исход;отказ;снят"),
    Rule(direction.wider_than_tall, "t;10;20;30⏎m;5;7;12"),
    Rule(margins.rows_above, "Таблица 5⏎t;m⏎10;5⏎20;7"),
    Rule(margins.rows_below, "t;m⏎10;5⏎20;7⏎Итого;12"),
    Rule(margins.rows_within, "№;t⏎1;120⏎Итого;120⏎2;340⏎№;t⏎3;560"),
    Rule(margins.column_numbers, "t;m⏎1;2⏎100;5⏎200;7"),
)


def find_table(table: Table) -> None:
    """Gives the table its lines, and sets aside what is not in them."""
    frame = Frame(table, list(table.grid.rows))
    for rule in RULES:
        if frame.rows:
            rule(frame)
    if not frame.rows:
        frame.set_aside(frame.above, "above")
        if table.placed:
            raise InputError(
                "В ячейках, которые остаются при таком --columns, нет чисел. Столбец обозначают "
                "буквой, строку — числом.",
                "columns",
            )
        raise InputError(
            "В файле нет чисел. Проверьте, тот ли это файл или лист; если числа слились с "
            "текстом, укажите --separator.",
            "data",
        )
    make_lines(frame)
