"""How much a user's file may hold. docs/data.md states the same figures."""

from reportgen.errors import InputError

LARGEST_FILE = 20 * 2**20
MOST_VALUES = 1_000_000
MOST_INTERVALS = 100
MOST_FAILURES = 10**9
MOST_ROSTER_ROWS = 5_000

MOST_CELLS = MOST_VALUES + 10_000  # with room for titles and headings
LARGEST_AREA = 4 * MOST_VALUES  # rows times columns, blank cells included
LARGEST_UNPACKED = 200 * 2**20  # Excel spends about 100 bytes on a row of one number
LAST_COLUMN, LAST_ROW = 16_384, 2**24  # of a sheet; LibreOffice allows more rows than Excel
TIME_RANGE = (1e-9, 1e15)


def spaced(count: int) -> str:
    return f"{count:,}".replace(",", " ")


def too_many_values() -> InputError:
    return InputError(
        f"В файле больше {spaced(MOST_VALUES)} значений. Оставьте в нем только нужные данные.",
        "data",
    )


def too_scattered() -> InputError:
    return InputError(
        f"Данные разбросаны по области больше {spaced(LARGEST_AREA)} ячеек. "
        "Соберите их в одну таблицу.",
        "data",
    )
