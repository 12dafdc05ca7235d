"""What a file states of its items, checked against its records."""

import math
from collections.abc import Sequence

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import PROSE
from reportgen.intake.choices import COUNT_ROLES
from reportgen.intake.records.record import Record
from reportgen.intake.records.statements import Statement, statements_in
from reportgen.intake.tables.table import Table


def stated_total(table: Table) -> int | None:
    return next((one.number for one in statements_in(table) if one.kind == "items"), None)


def with_stated_survivors(records: list[Record], table: Table) -> list[Record]:
    """Adds the items that the file speaks of and does not list: they outlived all that it does.

    A statement that agrees with the records becomes a total. One that cannot is refused.
    """
    statements = sorted(statements_in(table), key=lambda one: one.kind not in ("survivors", "some"))
    if not statements:
        return records
    names = {record.item for record in records if record.item and table.need.is_log}
    items = len(names) or sum(record.quantity for record in records)
    unfailed = sum(record.quantity for record in records if not record.failures)
    failures = sum(record.quantity * record.failures for record in records)
    longest = table.choices.duration or max(record.time for record in records)
    for statement in statements:
        kind, number, cell = statement
        # A bare number may total the failures alone; one in a title counts the items.
        is_of_items = kind in ("items", "things")
        is_of_failures = is_of_items and number == failures and cell.number is not None
        missing = 0 if is_of_failures else number - (items if is_of_items else unfailed)
        if kind == "some" and table.choices.has_items:
            continue
        if refusal := _contradiction(statement, missing, table):
            raise refusal
        if missing > 0:
            records.append(Record(longest, cell, failures=0, quantity=missing))
            table.unlisted[cell] = missing
            items, unfailed = items + missing, unfailed + missing
        if missing >= 0 and kind != "some":
            table.totals.add(cell)
    return records


def take_sums(records: Sequence[Record], table: Table) -> None:
    """Marks as totals the numbers after «Итого» that are the records' sums."""
    cells = [cell for aside in table.asides if aside.place == "total" for cell in aside.cells]
    if not cells:
        return
    sums = (
        math.fsum(record.time * record.quantity for record in records),
        sum(record.quantity for record in records),
        sum(record.quantity * record.failures for record in records),
        *(sum(line.numbers) for line in table.having("withdrawn")),
    )
    for cell in cells:
        if cell.number is not None and any(math.isclose(cell.number, total) for total in sums):
            table.totals.add(cell)


def _contradiction(statement: Statement, missing: int, table: Table) -> InputError | None:
    kind, number, cell = statement
    if kind == "some" and missing > 0:
        return table.doubt(
            cell,
            f"записано {quoted(cell.text)}, а в таблице одни отказы",
            "Укажите число всех объектов в --items. " * table.need.is_of_lives
            + f"Если отказали все, укажите {table.option(f'ignore={cell.address}')}",
        )
    # Only what is plainly the number of items, and is not in some paragraph, cannot be too small.
    is_too_small = missing < 0 and kind == "items" and cell.row != PROSE
    if not (missing > 0 if table.need.is_log else is_too_small):
        return None
    option = table.option(f"ignore={cell.address}")
    if table.need.is_log:
        return cell.refusal(
            f"названо число объектов {number}, а в журнале таких {number - missing}, и наработка "
            "остальных неизвестна",
            f"Если журнал полон, укажите {option}",
        )
    listed = "отказов в таблице" if table.having(*COUNT_ROLES) else "наработок в файле"
    return cell.refusal(
        f"указано число объектов {number}, а {listed} {number - missing}",
        f"Проверьте данные; если это число не относится к делу, укажите {option}",
    )
