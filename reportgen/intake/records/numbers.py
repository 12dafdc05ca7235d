"""A cell as a time or as a number of items, or a refusal that says why it is neither."""

from decimal import Decimal

from reportgen.intake.cells import Cell
from reportgen.intake.limits import TIME_RANGE


def time_in(cell: Cell, may_be_zero: bool = False) -> float:
    if (time := cell.number) is None:
        time = measure[0] if (measure := cell.measure) else cell.required("число (наработка)")
    return time if TIME_RANGE[0] <= time <= TIME_RANGE[1] else checked(time, cell, may_be_zero)


def checked(time: float, cell: Cell, may_be_zero: bool = False) -> float:
    """A time that is a part of the cell's text."""
    if time < 0 or (time == 0 and not may_be_zero):
        least = "не меньше" if may_be_zero else "больше"
        raise cell.refusal(f"наработка равна {cell.text}, а должна быть {least} нуля")
    if time and not TIME_RANGE[0] <= time <= TIME_RANGE[1]:
        raise cell.refusal("наработка вне пределов от 10⁻⁹ до 10¹⁵. Выберите другую единицу")
    return time


def count_in(cell: Cell) -> int:
    number = cell.required("число объектов (0, если их нет)")
    if number < 0 or not number.is_integer():
        raise cell.refusal(
            f"число объектов равно {cell.text}, а должно быть целым и неотрицательным"
        )
    return int(number)


def on_paper(time: float) -> Decimal:
    """As it was typed, so that 1000,3 − 1000,1 is 0,2 to the last digit."""
    return Decimal(repr(time))


def shown(time: float) -> str:
    return f"{time:.15g}".replace(".", ",")
