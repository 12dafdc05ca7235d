"""How much a user's file may hold. docs/data.md states the same figures."""

from reportgen.errors import InputError

LARGEST_FILE = 20 * 2**20
MOST_VALUES = 1_000_000
VALUES_PER_LIFE = 3  # from, to and count: a text file may have so many in each of a million rows
MOST_INTERVALS = 100
MOST_FAILURES = 10**9
MOST_ROSTER_ROWS = 5_000

SPARE_CELLS = 10_000  # for titles and headings
MOST_CELLS = MOST_VALUES + SPARE_CELLS
LARGEST_AREA = 4 * MOST_VALUES  # rows times columns, blank cells included
LARGEST_UNPACKED = 200 * 2**20  # Excel spends about 100 bytes on a row of one number
LAST_COLUMN, LAST_ROW = 16_384, 2**24  # of a sheet; LibreOffice allows more rows than Excel
TIME_RANGE = (1e-9, 1e15)


def most_values_of_lives(rows: int) -> int:
    return max(MOST_VALUES, VALUES_PER_LIFE * rows) if rows <= MOST_CELLS else MOST_VALUES


def spaced(count: int) -> str:
    return f"{count:,}".replace(",", " ")


def too_many_values(most: int = MOST_VALUES) -> InputError:
    return InputError(
        f"В файле больше {spaced(most)} значений. Оставьте в нем только нужные данные.",
        "data",
    )


def too_scattered() -> InputError:
    return InputError(
        f"Данные разбросаны по области больше {spaced(LARGEST_AREA)} ячеек. "
        "Соберите их в одну таблицу.",
        "data",
    )
