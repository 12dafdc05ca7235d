"""A whole group's works: the order in which a grader should see them, and their common mistakes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import PurePath

from reportgen.grading.model import CAUSE_TITLES, Submission


@dataclass(frozen=True)
class Common:
    """One kind of cause in one work, and who has it."""

    work: str
    work_title: str
    code: str
    submissions: tuple[Submission, ...]
    checked: int  # submissions of that work in all

    @property
    def title(self) -> str:
        return CAUSE_TITLES[self.code]

    @property
    def names(self) -> str:
        return ", ".join(one.student or one.file for one in self.submissions)


def for_the_grader(submissions: Sequence[Submission]) -> list[Submission]:
    return by_urgency(shortened(submissions))


def by_urgency(submissions: Sequence[Submission]) -> list[Submission]:
    """Those that need attention first; otherwise in the order given."""
    return sorted(submissions, key=_urgency)


def shortened(submissions: Sequence[Submission]) -> list[Submission]:
    """With their files named without the folder that they all share."""
    folders = zip(*(PurePath(one.file).parent.parts for one in submissions), strict=False)
    shared = len(list(takewhile(lambda parts: len(set(parts)) == 1, folders)))
    return [replace(one, file="/".join(PurePath(one.file).parts[shared:])) for one in submissions]


def common_causes(submissions: Sequence[Submission]) -> list[Common]:
    """The commonest first. A work counts once for each kind of cause that it has."""
    having: dict[tuple[str, str, str], list[Submission]] = defaultdict(list)
    checked = [one for one in submissions if not one.error]
    for one in checked:
        for code in dict.fromkeys(cause.code for cause in one.causes):
            having[str(one.work), one.work_title, code].append(one)
    found = (
        Common(*kind, tuple(some), sum(one.work == kind[0] for one in checked))
        for kind, some in having.items()
    )
    return sorted(found, key=lambda common: -len(common.submissions))


def _urgency(one: Submission) -> tuple[bool, ...]:
    doubts = one.with_outcome("doubtful")
    needs = one.data_variants, one.mistakes, one.error, doubts, one.needs_a_look
    return tuple(not need for need in needs)
