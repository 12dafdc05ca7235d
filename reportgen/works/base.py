"""The interface that every kind of work offers. Shells reach a work through it alone."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

from reportgen.errors import InputError
from reportgen.intake.choices import Need
from reportgen.typeset.figure.chart import Chart
from reportgen.typeset.profile import Origin
from reportgen.works.options import Option, parse_options, variant_option
from reportgen.works.variant_set import VariantSet

TaskT = TypeVar("TaskT")
ResultT = TypeVar("ResultT")


@dataclass(frozen=True)
class Tolerance:
    """A value is right when it is within either allowance."""

    relative: float = 0
    absolute: float = 0

    def allowance(self, right: float) -> float:
        """How far from the right value an answer may be."""
        return max(self.absolute, self.relative * abs(right))


@dataclass(frozen=True)
class Answer:
    """One line of what a grader marks."""

    key: str
    title: str
    symbol: str  # in TeX; empty for an answer in words
    stage: int
    value: float | Decimal | str | None
    tolerance: Tolerance = Tolerance()
    unit: str = ""
    unit_power: str = ""  # in TeX
    wording: str = ""  # in Russian, where the value is a code such as "weibull"


class Work(ABC, Generic[TaskT, ResultT]):
    """A task has `variant` and `set_name` if the work has variants; `notices` if it has data."""

    name: ClassVar[str]  # the command, and the folder of its templates
    title: ClassVar[str]  # what a student calls it, in Russian
    options: ClassVar[Sequence[Option]]
    variants: ClassVar[range] = range(0)  # of the built-in set
    origin: ClassVar[Origin] = Origin()  # for the title page, where the profile is silent

    @abstractmethod
    def task(self, options: Mapping[str, Any]) -> TaskT:
        """The task that the options describe, as `parsed` gives them. Raises InputError."""

    @abstractmethod
    def solve(self, task: TaskT) -> ResultT: ...

    @abstractmethod
    def answers(self, task: TaskT, result: ResultT) -> Sequence[Answer]: ...

    @abstractmethod
    def figures(self, task: TaskT, result: ResultT) -> Mapping[str, Chart]:
        """By the ids of the template's <figure> elements."""

    @abstractmethod
    def export(self, task: TaskT, result: ResultT) -> tuple[object, object]:
        """The JSON's "task" and "result". Their keys are a public promise, so name each one."""

    def need(self, options: Mapping[str, Any]) -> Need | None:
        """What it takes from the file of --data; None for a work that reads none."""
        return None

    def built_in_task(self, variant: int) -> TaskT:
        """A variant of the course's own tables."""
        raise NotImplementedError

    def example(self) -> TaskT:
        """The task that the manual works through. Its data belong to no variant."""
        return self.task({})

    def alternatives(self, task: TaskT, result: ResultT) -> Sequence[Answer]:
        """The later answers of a student who has rightly made another choice, if there is one."""
        return ()

    def remarks(self, task: TaskT, result: ResultT) -> Sequence[str]:
        """What a grader should know of this variant, each in a few Russian words."""
        return ()

    @cached_property
    def built_in(self) -> VariantSet:
        return VariantSet.of(self.name, "", map(self.built_in_task, self.variants))

    def options_in(self, variants: VariantSet) -> list[Option]:
        """Its options, with the variant's number held to that set's."""
        own = variant_option(variants.numbers)
        return [own if option.name == own.name else option for option in self.options]

    def parsed(
        self, given: Mapping[str, object], variants: VariantSet | None = None
    ) -> dict[str, Any]:
        """The options' values. For a work with variants, "set" is the set to take them from."""
        if not self.variants:
            return parse_options(self.options, given)
        variants = variants or self.built_in
        if variants.name and given.get("data") is not None:
            raise InputError(
                "Укажите либо набор вариантов (--set), либо свои данные (--data).", "set"
            )
        return parse_options(self.options_in(variants), given) | {"set": variants}

    @property
    def template(self) -> str:
        return f"{self.name}/report.html"
