"""The data that a student worked on, where they are not the task's."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from reportgen.grading.diagnosis.account import Account
from reportgen.grading.diagnosis.findings import Finding
from reportgen.works.marking.slips import Slip, constant


def own_data(assigned: Account, other: Any, whose: str) -> tuple[Account, Finding | None]:
    """The account that fits the answers best, and what is amiss with the data.

    `other` is the task of the variant whose data the text has, or None; `whose` names it.
    """
    marking, task = assigned.marking, assigned.task
    slips = marking.copied(task, assigned.evidence)
    if other is not None:
        text = f"В работе исходные данные {whose}; эталон пересчитан для них."
        place = slips[0].place if slips else None
        slips = [
            Slip("data", text, change=constant(one), place=place, stage=1)
            for one in marking.with_data_of(task, other)
        ]
    if not slips:
        return assigned, None
    finding = Finding.of(slips[0])
    best = min([*_accounts(assigned, slips), assigned], key=_misfit)
    if other is None and not slips[0].may_be_slight and _misfit(best) == _misfit(assigned):
        return assigned, None  # nothing shows that this table is the data, and not an extract
    if other is None and best is assigned:
        finding.text += " Дальнейший расчет этой ошибки не содержит."
        finding.is_remark = True
    return best, finding


def _accounts(assigned: Account, slips: Sequence[Slip]) -> Iterator[Account]:
    for slip in slips:
        with suppress(ArithmeticError, ValueError):  # the student's table has no solution
            yield assigned.with_slip(slip)


def _misfit(account: Account) -> tuple[int, int]:
    verdicts = account.verdicts.values()
    return -sum(v.status == "ok" for v in verdicts), sum(v.status == "wrong" for v in verdicts)
