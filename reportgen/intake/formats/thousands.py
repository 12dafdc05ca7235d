"""Whether 2,840 in a text file is a fraction or nearly three thousand."""

import re

from reportgen.intake.cells import Cell, Row, thousands_mark

DOUBTFUL = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_LARGE_WHOLE = 100  # a fraction under 1000 is seldom kept to six digits, and a whole number is


def settle_thousands(
    rows: list[Row], decimal_sign: str | None, is_english: bool = False
) -> list[Row]:
    """Takes it for a fraction unless the user or the file says otherwise.

    Where the file gives a hint and no proof, the cell gets a flaw. `is_english`: commas part the
    file's columns.
    """
    numbers = [cell for row in rows for cell in row if cell.number is not None]
    doubtful = {
        cell for cell in numbers if cell.text[-4:-3] in ".," and DOUBTFUL.fullmatch(cell.text)
    }
    if not doubtful:
        return rows
    grouping, decimal = set[str](), set[str]()
    is_tall = len(rows) >= max(map(len, rows))
    wholes: dict[int, float] = {}  # the greatest in each column, or row of a wide table
    for cell in numbers:
        if cell.text.replace(" ", "").isdigit():
            line = cell.column if is_tall else cell.row
            wholes[line] = max(wholes.get(line, 0), cell.number or 0)
        elif cell not in doubtful:
            mark = thousands_mark(cell.text)
            grouping.update(mark or "")
            decimal.update(sign for sign in ".," if sign in cell.text and sign != mark)

    # Whole hours are often rounded to five; thousandths that were worth writing seldom are.
    are_rounded = len(doubtful) > 2 and all(cell.text[-1] in "05" for cell in doubtful)

    def settled(cell: Cell) -> Cell:
        mark = cell.text[-4]
        in_thousands = cell._replace(number=float(cell.text.replace(mark, "")))
        if decimal_sign:
            return cell if mark == decimal_sign else in_thousands
        if (mark in decimal and mark not in grouping) or (is_english and mark == "."):
            return cell
        if mark in grouping and mark not in decimal:
            return in_thousands
        whole = wholes.get(cell.column if is_tall else cell.row)
        # No number format writes both 980 and 1,020 for a fraction.
        is_odd = whole is not None and (whole >= _LARGE_WHOLE or cell.text.endswith("0"))
        if decimal or is_odd or are_rounded or (is_english and mark == ","):
            return cell._replace(number=None, flaw="thousands")
        return cell

    return [tuple(settled(cell) if cell in doubtful else cell for cell in row) for row in rows]
