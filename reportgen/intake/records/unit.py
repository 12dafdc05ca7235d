"""The unit of the times, as the file names it."""

from reportgen.intake.cells import Cell
from reportgen.intake.choices import TIME_ROLES
from reportgen.intake.records.periods import are_dated
from reportgen.intake.tables.others import UNITS
from reportgen.intake.tables.table import Table
from reportgen.intake.units import HOURS, hints_at_unit, known_unit, unit_in_heading, unit_of_times

_CALENDAR_YEARS = (1900, 2200)


def unit_of(table: Table) -> str | None:
    """The one unit that the headings and the cells name, or a heading that hints at another."""
    lines = table.having(*TIME_ROLES, "unfailed")
    for line in lines:
        if hints_at_unit(line.heading, is_of_times=line.meaning is not None):
            return line.heading
    named: list[tuple[str | None, Cell]] = [(HOURS, lines[0].first)] * are_dated(table)
    for line in lines:
        named.append((unit_of_times(line.heading), line.first))
        cells = [] if line.has_marks else line.filled
        named += [(c.unit, c) for c in cells if c.number is None or c.elapsed_in]
    for line in table.having("ignore"):
        named += [(known_unit(c.text), c) for c in line.marks.values() if line.reason == UNITS]
    first = None
    for unit, cell in named:
        first = first or unit
        if unit not in (None, first):
            raise cell.refusal(
                f"единица наработки «{unit}», а до нее «{first}». Приведите все к одной единице"
            )
    cell = lines[0].first
    if first == "годы" and _CALENDAR_YEARS[0] < (cell.number or 0) < _CALENDAR_YEARS[1]:
        raise cell.refusal("стоит календарный год, а нужна наработка от начала испытаний")
    return first or _in_titles(table)


def _in_titles(table: Table) -> str | None:
    rows = [aside.cells for aside in table.asides if aside.place in ("above", "outside")]
    top = min(line.cells[0].row for line in table.lines)
    titles = [" ".join(cell.text for cell in row) for row in rows if row and row[0].row <= top]
    titles += [cell.text for row in rows for cell in row if cell.row <= top]
    titles += [cell.text for cell in table.grid.prose if cell.text.casefold().startswith("табл")]
    return next(filter(None, map(unit_in_heading, titles)), None)
