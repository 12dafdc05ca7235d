"""What the checker found in one file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import PurePath
from typing import Literal

from reportgen.works.base import Answer

Status = Literal["ok", "wrong", "not_found"]


@dataclass(frozen=True)
class Item:
    answer: Answer  # the reference, by the student's own fair choices
    status: Status
    expected_text: str
    found: float | str | bool | None = None  # also set where a value was read but left in doubt
    found_text: str = ""
    page: int | None = None
    quote: str = ""
    doubt: str = ""


@dataclass(frozen=True)
class Submission:
    file: str
    work: str | None = None
    work_title: str = ""
    stage_name: str = ""
    variant: int | None = None
    student: str | None = None
    group: str | None = None
    data_variants: tuple[int, ...] = ()  # whose data the text has, where they are not its own
    exact_pages: bool = True
    items: tuple[Item, ...] = ()
    notes: tuple[str, ...] = ()
    error: str | None = None  # why it was not checked

    def with_status(self, status: Status) -> list[Item]:
        return [item for item in self.items if item.status == status]

    @property
    def first_wrong_stage(self) -> int | None:
        return min((item.answer.stage for item in self.with_status("wrong")), default=None)

    def page_of(self, item: Item) -> str:
        return "" if item.page is None else f"{'' if self.exact_pages else '≈'}{item.page}"


def shortened(submissions: Sequence[Submission]) -> list[Submission]:
    """With their files named without the folder that they all share."""
    folders = zip(*(PurePath(one.file).parent.parts for one in submissions), strict=False)
    shared = len(list(takewhile(lambda parts: len(set(parts)) == 1, folders)))
    return [replace(one, file="/".join(PurePath(one.file).parts[shared:])) for one in submissions]
