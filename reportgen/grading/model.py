"""What the checker found in one file."""

from dataclasses import dataclass, replace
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
FOREIGN_DATA = "В тексте исходные данные"  # how that note begins
CAUSE_TITLES = {
    "data": "ошибка в исходных данных",
    "merging": "неверное объединение интервалов",
    "edges": "перепутаны границы и середины",
    "variance_divisor": "дисперсия без n/(n − 1)",
    "dof": "неверное число степеней свободы",
    "one_sided": "односторонний квантиль",
    "gamma": "другое значение γ",
    "beta": "другая доверительная вероятность",
    "law": "не тот закон",
    "complement": "взята противоположная вероятность",
    "formula": "неверная формула",
    "arithmetic": "ошибка в вычислении",
    "table_cell": "ошибка в расчетной таблице",
    "table_value": "неверное табличное значение",
    "conclusion": "вывод не следует из расчета",
    "other": "ошибка, причина не установлена",
}


@dataclass(frozen=True)
class Item:
    answer: Answer  # the reference, by the student's own fair choices
    status: Status
    expected_text: str  # of `shown`
    found: float | str | bool | None = None  # also set where a value was read but left in doubt
    found_text: str = ""
    page: int | None = None
    quote: str = ""
    doubt: str = ""
    follows: bool = False  # it differs from the reference only because of an earlier mistake
    place: tuple[int, int] | None = None  # in the text
    on_own_data: Answer | None = None  # the reference for a work on quite other data

    @property
    def shown(self) -> Answer:
        """The reference that a grader compares the student's value with."""
        return self.on_own_data or self.answer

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

    def worded(self) -> str:
        return f"{self.text} {self.hint}".rstrip()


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
    set_name: str = ""  # of the set that it is checked by; empty for the built-in one
    student: str | None = None
    group: str | None = None
    data_variants: tuple[int, ...] = ()  # whose data the text has, where they are not its own
    has_built_in_data: bool = False  # those variants are built-in ones, and the set is another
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

    def without_reference(self) -> "Submission":
        """To be handed back: no template can then give a right value away."""
        items = tuple(
            replace(
                item,
                answer=replace(item.answer, value=None, wording=""),
                expected_text="",
                on_own_data=None,
            )
            for item in self.items
        )
        return replace(self, items=items, causes=tuple(replace(c, hint="") for c in self.causes))

    def place_of(self, cause: Cause) -> str:
        """«Этап 2, с. 5», or «Замечание, этап 2, с. 5»."""
        page = cause.page and f"с. {self.page_of(cause)}"
        parts = ["замечание" * cause.remark, f"{self.stage_name} {cause.stage}", page]
        return ", ".join(part for part in parts if part).capitalize()

    def titles_of(self, outcome: Outcome, most: int | None = None) -> str:
        """The answers with that outcome, as a list inside a sentence."""
        titles = [item.answer.title for item in self.with_outcome(outcome)]
        listed = "; ".join(title[0].lower() + title[1:] for title in titles[:most])
        return f"{listed} и еще {len(titles) - most}" if most and len(titles) > most else listed

    @property
    def tally(self) -> list[tuple[str, int]]:
        """Each outcome that some answer has, in words, and how many have it."""
        counts = ((word, len(self.with_outcome(kind))) for kind, word in OUTCOME_WORDS.items())
        return [(word, count) for word, count in counts if count]

    @property
    def remarks(self) -> list[str]:
        """The notes that no cause repeats."""
        return [n for n in self.notes if not (self.data_variants and n.startswith(FOREIGN_DATA))]

    @property
    def needs_a_look(self) -> bool:
        is_all_right = all(item.status == "ok" for item in self.items)
        return bool(self.error or self.causes or self.notes or not is_all_right)

    @property
    def headline(self) -> str:
        """The whole outcome in a few words, with the causes first."""
        if self.error:
            return "не проверена"
        foreign = "данные другого набора" if self.has_built_in_data else "чужие данные"
        titles = (
            foreign if cause.code == "data" and self.data_variants else cause.title
            for cause in self.mistakes
        )
        remarks = "; ".join(dict.fromkeys(cause.title for cause in self.causes))
        plain = "нужно посмотреть" if self.needs_a_look else "ошибок не найдено"
        return "; ".join(dict.fromkeys(titles)) or (remarks and f"замечание: {remarks}") or plain
