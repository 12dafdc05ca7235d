"""Which variants of which set."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from reportgen import sets, works
from reportgen.errors import InputError, quoted
from reportgen.solution import Solution, solve
from reportgen.works.base import Work
from reportgen.works.options import variant_option
from reportgen.works.variant_set import VariantSet

_SPAN = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")


@dataclass(frozen=True)
class Selection:
    whole: VariantSet
    variants: tuple[int, ...]  # rising, each once
    given: sets.Sets  # the work's own among them; the homeworks' manual prints both homeworks'

    @property
    def work(self) -> str:
        return self.whole.work

    @property
    def set_name(self) -> str:
        return self.whole.name

    @property
    def variant_count(self) -> int:
        """Of the whole set."""
        return len(self.whole.tasks)

    @property
    def tasks(self) -> list[Any]:
        return [self.whole.task(variant) for variant in self.variants]

    def solved(self, **options: object) -> Solution:
        return solve(self.work, set=self.whole, **options)

    def solutions(self) -> list[Solution]:
        return [self.solved(variant=variant) for variant in self.variants]

    def of(self, work: str) -> "Selection":
        """The same variants of another work; or all of its, if these are all or it lacks them."""
        other = sets.set_of(work, self.given)
        shared = tuple(variant for variant in self.variants if variant in other.numbers)
        is_narrowed = shared and len(self.variants) < self.variant_count
        return Selection(other, shared if is_narrowed else tuple(other.numbers), self.given)

    @property
    def spans(self) -> list[tuple[int, int]]:
        """The first and last variant of each unbroken run."""
        chosen = set(self.variants)
        firsts = (variant for variant in self.variants if variant - 1 not in chosen)
        lasts = (variant for variant in self.variants if variant + 1 not in chosen)
        return list(zip(firsts, lasts, strict=True))


def work_with_variants(name: str) -> Work[Any, Any]:
    if not (work := works.find(name)).variants:
        names = ", ".join(other.name for other in works.with_variants())
        raise InputError(f"У работы {name} нет вариантов. Они есть у работ {names}.", "work")
    return work


def select(work: str, variants: str | Iterable[int] | None, set: object = None) -> Selection:
    work_with_variants(work)
    given = sets.given_sets(set)
    sets.check_fits(work, given)
    whole = sets.set_of(work, given)
    if variants is None:
        return Selection(whole, tuple(whole.numbers), given)
    parse = variant_option(whole.numbers).parse
    try:
        numbers = _numbers(variants) if isinstance(variants, str) else variants
        chosen = sorted({parse(number) for number in numbers})
        if not chosen:
            raise InputError("не указано ни одного")
    except InputError as error:
        raise InputError(f"Варианты (--variants): {error}.", "variants") from error
    return Selection(whole, tuple(chosen), given)


def _numbers(text: str) -> Iterator[int]:
    for word in filter(None, re.split(r"[,;\s]+", re.sub(r"\s*(?:[-–—]|\.\.)\s*", "-", text))):
        span = _SPAN.fullmatch(word)
        if not span or int(span[2] or span[1]) < int(span[1]):
            raise InputError(f"нужна запись вида 1-20,35, а указано {quoted(word)}")
        yield int(span[2] or span[1])  # first, so that a message names what was typed
        yield from range(int(span[1]), int(span[2] or span[1]))
