"""How a person with printed tables and a calculator cuts numbers short."""

_STUDENT_ROWS = (*range(1, 31), 40, 60, 120, 10**9)  # of the coursework's table П.9
_HALF_UP = 1 + 1e-13


def half_up(value: float, decimals: int) -> float:
    """A person rounds 0,0025 away from zero, and `round` either way."""
    return round(value * _HALF_UP, decimals)


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits - 1}e}")


def student_row(dof: int) -> int:
    """The degrees of freedom of the nearest row in a printed table of Student's quantiles."""
    return min(_STUDENT_ROWS, key=lambda row: abs(1 / row - 1 / dof))
