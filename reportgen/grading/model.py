"""What the checker found in one file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import PurePath
from typing import Literal

from reportgen.works.base import Answer

Status = Literal["ok", "wrong", "not_found"]
Outcome = Literal["ok", "wrong", "follows", "doubtful", "not_found"]

# Every output takes its words from these.
OUTCOME_WORDS: dict[Outcome, str] = {
    "ok": "верно",
    "wrong": "неверно",
    "follows": "следствие",
    "doubtful": "неясно",
    "not_found": "не найдено",
}
CAUSE_TITLES = {
    "data": "исходные данные",
    "merging": "объединение интервалов",
    "edges": "границы и середины интервалов",
    "variance_divisor": "дисперсия без n/(n − 1)",
    "dof": "число степеней свободы",
    "one_sided": "односторонний квантиль",
    "gamma": "другое значение γ",
    "beta": "другая доверительная вероятность",
    "law": "не тот закон",
    "complement": "противоположное событие",
    "formula": "неверная формула",
    "arithmetic": "ошибка в вычислении",
    "table_cell": "значение в расчетной таблице",
    "table_value": "значение из справочной таблицы",
    "conclusion": "вывод не следует из расчета",
    "other": "причина не установлена",
}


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
    follows: bool = False  # it differs from the reference only because of an earlier mistake
    place: tuple[int, int] | None = None  # in the text

    @property
    def outcome(self) -> Outcome:
        if self.follows:
            return "follows"
        return "doubtful" if self.doubt else self.status

    @property
    def outcome_word(self) -> str:
        return OUTCOME_WORDS[self.outcome]


@dataclass(frozen=True)
class Cause:
    """A root mistake."""

    code: str
    stage: int
    page: int | None
    text: str  # gives no right answer away
    hint: str = ""  # what is right
    keys: tuple[str, ...] = ()  # the answers in which it is made
    remark: bool = False  # it leaves every answer within its tolerance
    place: tuple[int, int] | None = None  # in the text

    @property
    def title(self) -> str:
        return CAUSE_TITLES[self.code]

    def worded(self, reference: bool = True) -> str:
        return f"{self.text} {self.hint}" if reference and self.hint else self.text


@dataclass(frozen=True)
class Explanation:
    """Which rule read which words as what."""

    subject: str
    value: str
    page: int | None
    rule: str
    words: str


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
    causes: tuple[Cause, ...] = ()  # in the order of the work, with the remarks last
    notes: tuple[str, ...] = ()
    explanations: tuple[Explanation, ...] = ()
    error: str | None = None  # why it was not checked

    def with_status(self, status: Status) -> list[Item]:
        return [item for item in self.items if item.status == status]

    def with_outcome(self, outcome: Outcome) -> list[Item]:
        return [item for item in self.items if item.outcome == outcome]

    @property
    def mistakes(self) -> list[Cause]:
        return [cause for cause in self.causes if not cause.remark]

    @property
    def first_wrong_stage(self) -> int | None:
        return min((item.answer.stage for item in self.with_status("wrong")), default=None)

    def page_of(self, item: Item | Cause | Explanation) -> str:
        return "" if item.page is None else f"{'' if self.exact_pages else '≈'}{item.page}"


def shortened(submissions: Sequence[Submission]) -> list[Submission]:
    """With their files named without the folder that they all share."""
    folders = zip(*(PurePath(one.file).parent.parts for one in submissions), strict=False)
    shared = len(list(takewhile(lambda parts: len(set(parts)) == 1, folders)))
    return [replace(one, file="/".join(PurePath(one.file).parts[shared:])) for one in submissions]
