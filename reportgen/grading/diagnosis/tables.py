"""The wrong cells of a student's tables, each carried on into what was worked from it."""

from collections.abc import Collection
from functools import partial
from typing import Any

from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.equalities import Working
from reportgen.grading.diagnosis.findings import Finding
from reportgen.grading.wording import spelled
from reportgen.grading.working.rows import WrongCell, wrong_cells
from reportgen.works.marking.slips import Slip
from reportgen.works.steps import Steps

_REACH = 1  # columns: F at one edge enters the q of the intervals on both its sides


def check_tables(
    account: Account, believed: Collection[str], working: Working
) -> tuple[Account, list[Finding]]:
    """The account with the wrong cells in it, and those of them that follow from no other."""
    sound, rows = account, account.marking.rows
    found: list[WrongCell] = []
    roots: list[Finding] = []
    for series in (one for table in account.evidence.tables for one in table):
        replays = dict.fromkeys([account.replay(believed), sound.replay(believed), sound.replay()])
        for wrong in wrong_cells(series, rows, list(replays)):
            (own,) = series.cells[wrong.number - 1].numbers
            own_text = spelled(own)
            which = f"{wrong.number}-е " if series.heading else ""  # a run may skip some
            slip = Slip(
                "table_cell",
                f"В ряду {wrong.row.title} неверно {which}значение: {own_text}.",
                hint=f"Должно быть {_expected(wrong)}.",
                place=(wrong.cell.start, wrong.cell.end),
                stage=wrong.row.stage,
            )
            if not any(_is_worked_from(wrong, earlier) for earlier in found):
                roots.append(working.looked_up(own, wrong.cell.end, slip.stage) or Finding.of(slip))
            found.append(wrong)
            cells = {c.index: c.cell.numbers[0].value for c in found if c.row == wrong.row}
            way = partial(_with_cells, name=wrong.row.step, cells=cells)
            account = account.with_slip(Slip(slip.code, slip.text, instead={wrong.row.step: way}))
    return account, roots


def _expected(wrong: WrongCell) -> str:
    return str(wrong.expected) if isinstance(wrong.expected, int) else spelled(wrong.expected)


def _is_worked_from(wrong: WrongCell, earlier: WrongCell) -> bool:
    return (
        wrong.row.family == earlier.row.family
        and (wrong.row != earlier.row or wrong.index == earlier.index or wrong.row.kind == "counts")
        and abs(wrong.index - earlier.index) <= _REACH
    )


def _with_cells(steps: Steps[Any], name: str, cells: dict[int, float]) -> list[float]:
    return [type(one)(cells.get(index, one)) for index, one in enumerate(steps.usual(name))]
