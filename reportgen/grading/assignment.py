"""Which task a student was given, and whose data their text has instead, if another's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from reportgen.grading import notation, recognition
from reportgen.grading.model import FOREIGN_DATA
from reportgen.grading.reading.transcript import Unreadable
from reportgen.grading.recognition import Numbers
from reportgen.grading.recognition.weighing import PRESENT
from reportgen.grading.title_page import Title
from reportgen.grading.wording import listed
from reportgen.sets import Sets, set_of
from reportgen.typeset.profile import legible
from reportgen.works.variant_set import VariantSet

_ABSENT = 0.5  # a smaller share of the data is not worth calling them present
_LONGEST_NAME = 60  # of a set, as a message cites it


@dataclass
class Request:
    """What the grader has said of every file."""

    work: str | None
    options: Mapping[str, object]
    sets: Sets
    explain: bool = False
    parsed: dict[str, dict[str, Any]] = field(default_factory=dict)

    def options_of(self, name: str) -> dict[str, Any]:
        """Raises InputError for a bad value, which would spoil every file alike."""
        if name not in self.parsed:
            work, _ = recognition.markable()[name]
            self.parsed[name] = work.parsed(self.options, self.sets.get(name))
        return self.parsed[name]


@dataclass(frozen=True)
class Foreign:
    """The variants whose data a text has; some have the same."""

    among: VariantSet
    variants: Sequence[int]
    is_of_another_set: bool  # the built-in one, where the department has its own

    @property
    def task(self) -> Any:
        return self.among.task(self.variants[0])

    @property
    def whose(self) -> str:
        numbers = (
            f"{'варианта' if len(self.variants) == 1 else 'вариантов'} {listed(self.variants)}"
        )
        return f"{numbers} встроенного набора" if self.is_of_another_set else numbers


@dataclass(frozen=True)
class Assignment:
    task: Any
    variants: VariantSet
    foreign: Foreign | None
    notes: Sequence[str]
    has_unknown_data: bool  # neither its own nor any known variant's


def assignment(name: str, title: Title, data: Numbers, request: Request) -> Assignment:
    """Raises Unreadable where the right answers cannot be known."""
    work, marking = recognition.markable()[name]
    known = {option.name for option in work.options}
    if strange := [option for option in request.options if option not in known]:
        flag = "--" + strange[0].replace("_", "-")
        raise Unreadable(f"Параметр {flag} к этой работе не относится. Проверьте ее отдельно.")
    options, variants = dict(request.options_of(name)), set_of(name, request.sets)
    notes: list[str] = []
    if not options.keys() & {"variant", "data", "record_book"}:
        options["variant"] = _variant(title, data, variants, notes)
    task = work.task(options)
    # The reference rests on the grader's file, so what was left out of that is said with it.
    notes += [
        f"Файл с данными. {legible(one.text)}" for one in getattr(task, "notices", None) or ()
    ]
    own = data.share_of(marking.data(task))
    foreign = _foreign(data, own, variants, request.sets)
    if task.variant and _names_another_set(title, variants):
        if own < PRESENT:
            raise _of_another_set(title, variants)
        notes.append(f"{_sets_differ(title, variants)} Исходные данные варианта в тексте есть.")
    if foreign:
        notes.append(f"{FOREIGN_DATA} {foreign.whose}.")
    elif own < _ABSENT:
        whose = f" варианта {task.variant}" if task.variant else ""
        doubt = " Возможно, работа выполнена по другому набору вариантов." if task.set_name else ""
        notes.append(f"Исходные данные{whose} в тексте не найдены: сверьте их.{doubt}")
    return Assignment(task, variants, foreign, notes, not foreign and own < _ABSENT)


def _variant(title: Title, data: Numbers, variants: VariantSet, notes: list[str]) -> int:
    """By the title page, or else by the data. What is odd about that is added to `notes`."""
    work, marking = recognition.markable()[variants.work]
    count = len(variants.tasks)
    variant = marking.title_variant(title.record_book, title.variant, count)
    if variant != (stated := marking.title_variant(None, title.variant, count)) and stated:
        notes.append(
            f"На титульном листе вариант {title.variant}, а по зачетной книжке — {variant}."
        )
    if variant and variant in variants.numbers:
        return variant
    if by_data := data.variants(variants):
        notes.append(
            f"Вариант не найден на титульном листе и определен по данным: {listed(by_data)}."
        )
        return by_data[0]
    if _names_another_set(title, variants):
        raise _of_another_set(title, variants)
    if variants.name and (built_in := data.variants(work.built_in)):
        whose = Foreign(work.built_in, built_in, is_of_another_set=True).whose
        raise Unreadable(f"{FOREIGN_DATA} {whose}, а проверка идет по набору «{variants.name}».")
    raise Unreadable("Варианта нет на титульном листе, и по данным он не узнан. Укажите --variant.")


def _foreign(data: Numbers, own_share: float, variants: VariantSet, sets: Sets) -> Foreign | None:
    for among in recognition.known_sets(variants.work, sets):
        if found := data.variants(among, own_share):
            return Foreign(among, found, is_of_another_set=among != variants)
    return None


def _names_another_set(title: Title, variants: VariantSet) -> bool:
    return bool(title.set_name) and _spelled(title.set_name) != _spelled(variants.name)


def _spelled(name: str) -> str:
    """Without what a student or a reader of PDF may change: case, spaces, quotes and dashes."""
    return "".join(filter(str.isalnum, notation.normalise(name).lower()))


def _sets_differ(title: Title, variants: VariantSet) -> str:
    used = f"набору «{variants.name}»" if variants.name else "встроенному набору"
    named = legible(title.set_name[:_LONGEST_NAME])
    return f"На титульном листе указан набор вариантов «{named}», а проверка идет по {used}."


def _of_another_set(title: Title, variants: VariantSet) -> Unreadable:
    """Its answers would all be called wrong, though the student may have made no mistake."""
    return Unreadable(
        f"{_sets_differ(title, variants)} Если работа задана по тому набору, укажите его в --set."
    )
