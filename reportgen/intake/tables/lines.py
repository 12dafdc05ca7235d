"""A table's records as lines, each with its heading and with the role that the user gave it."""

from collections.abc import Sequence

from reportgen.errors import InputError
from reportgen.intake.cells import Cell, Row
from reportgen.intake.tables.areas import Area, Placed
from reportgen.intake.tables.frame import TIME_MEANINGS, Frame, count_values
from reportgen.intake.tables.table import Line, Table, blanked
from reportgen.intake.units import known_unit
from reportgen.intake.words.headings import is_unit, names_sample, tidy

_HEADING_ROWS = 3  # a name, its parts, and their units


def make_lines(frame: Frame) -> None:
    table = frame.table
    width = len(frame.rows[0])
    lines = [Line([row[at] for row in frame.rows], table.is_across) for at in range(width)]
    valued = [at for at, line in enumerate(lines) if any(cell.is_value for cell in line.filled)]
    rows = _heading_rows(frame, valued)
    for at, line in enumerate(lines):
        line.heading_cells = [row[at] for row in rows if row[at].is_words]
    _take_label_at_the_side(lines)
    has_until = any(tidy(c.text) in ("по", "до") for line in lines for c in line.heading_cells)
    follows_name = False
    for line in lines:
        _name(line, frame, has_until, follows_name)
        follows_name |= bool(line.heading) and line.meaning in (None, *TIME_MEANINGS)
    used = {cell for line in lines for cell in line.heading_cells}
    frame.set_aside(([cell for cell in row if cell not in used] for row in frame.above), "above")
    table.lines = [
        line for line in lines if line.heading_cells or not all(c.is_empty for c in line.cells)
    ]
    _give_users_roles(frame)


def _heading_rows(frame: Frame, valued: list[int]) -> list[Row]:
    """From the nearest row up. Words in the first cell alone, over several columns, are a title."""
    rows: list[Row] = []
    for row in reversed(frame.above[-_HEADING_ROWS:]):
        if count_values(frame.seen(row) if not frame.named else _over(frame, row)):
            if rows:
                break
            continue
        is_alone = [at for at, cell in enumerate(row) if cell.is_words] == [0] and len(row) > 1
        may_be_title = is_alone and not frame.table.is_across and (len(valued) > 1 or bool(rows))
        if may_be_title and valued != [0] and frame.meaning_of(row[0].text) != "ordinal":
            break
        rows.append(row)
    return rows


def _over(frame: Frame, row: Row) -> list[Cell]:
    """The cells of a row that stand over the user's lines."""
    is_across = frame.table.is_across
    return [cell for cell in row if any(_covers(area, cell, is_across) for area in frame.named)]


def _take_label_at_the_side(lines: list[Line]) -> None:
    """«Наработка:» before the first of a column's numbers is its heading."""
    if len(lines) < 2 or lines[0].heading_cells or lines[1].heading_cells:
        return
    label = lines[0].cells[0]
    if lines[0].filled == [label] and label.is_words and names_sample(label.text):
        lines[1].heading_cells = [label]
        lines[0].with_cells([blanked(label), *lines[0].cells[1:]])


def _name(line: Line, frame: Frame, has_until: bool, follows_name: bool) -> None:
    """Finds a line's name, unit and meaning. Other words over it are left to the title."""
    words = [cell.text for cell in line.heading_cells]
    if has_until and words[:1] in (["с"], ["С"]):  # of the pair «с», «по», and not seconds
        line.heading, line.meaning = "От", "start"
        return
    units = [text.strip("()[]") for text in words if is_unit(text)]
    names = [text for text in words if not is_unit(text)]
    name = next((text for text in names if frame.meaning_of(text)), names[0] if names else "")
    unit = units[0] if units and known_unit(units[0]) else ""
    line.heading_cells = [c for c in line.heading_cells if c.text == name or is_unit(c.text)]
    line.heading = ", ".join(filter(None, [name, unit])) or "".join(units[:1])
    line.meaning = frame.meaning_of(name) if name else None
    if units and not name:
        # «ч» over the second column may be the tail of a title that was cut at its comma.
        line.meaning = frame.meaning_of(units[0]) if follows_name or not unit else "time"
        if line.meaning not in ("time", "quantity"):
            line.heading, line.meaning = "", None


def _give_users_roles(frame: Frame) -> None:
    table = frame.table
    for line in table.lines:
        given = [
            one
            for one in table.placed
            if one.is_data and _covers(one.area, line.cells[0], line.is_row)
        ]
        if len({one.role for one in given}) > 1:
            raise InputError(
                f"В --columns {line.title} получает две роли: {given[0].role} и "
                f"{next(one.role for one in given if one.role != given[0].role)}. Оставьте одну.",
                "columns",
            )
        if given:
            line.role, line.is_given = given[0].role, True
            _keep_within(table, line, given)
    for one in table.placed:
        if one.is_data and not table.is_given(one.role):
            raise InputError(
                f"Для роли {one.role} в --columns названы ячейки {one.place}, а в таблице их нет.",
                "columns",
            )


def _keep_within(table: Table, line: Line, given: Sequence[Placed]) -> None:
    if all(one.area.is_range for one in given):
        outside = [cell for cell in line.filled if not any(one.area.holds(cell) for one in given)]
        if outside:
            table.set_aside(outside, "outside")


def _covers(area: Area, cell: Cell, is_row: bool) -> bool:
    """Whether the area meets the line that the cell is in."""
    return area.top <= cell.row <= area.bottom if is_row else area.left <= cell.column <= area.right
