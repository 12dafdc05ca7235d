"""Which variants of which work."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from reportgen import works
from reportgen.errors import InputError, quoted
from reportgen.solution import Solution, solve
from reportgen.works.options import variant_option

_SPAN = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")


@dataclass(frozen=True)
class Selection:
    work: str
    variants: tuple[int, ...]  # rising, each once

    def solutions(self) -> list[Solution]:
        return [solve(self.work, variant=variant) for variant in self.variants]

    @property
    def variant_count(self) -> int:
        """Of the whole work."""
        return len(works.find(self.work).variants)

    @property
    def spans(self) -> list[tuple[int, int]]:
        """The first and last variant of each unbroken run."""
        chosen = set(self.variants)
        firsts = (variant for variant in self.variants if variant - 1 not in chosen)
        lasts = (variant for variant in self.variants if variant + 1 not in chosen)
        return list(zip(firsts, lasts, strict=True))


def select(work: str, variants: str | Iterable[int] | None) -> Selection:
    if not (known := works.find(work).variants):
        names = ", ".join(other.name for other in works.with_variants())
        raise InputError(f"У работы {work} нет вариантов. Они есть у работ {names}.", "work")
    if variants is None:
        return Selection(work, tuple(known))
    parse = variant_option(known).parse
    try:
        numbers = _numbers(variants) if isinstance(variants, str) else variants
        chosen = sorted({parse(number) for number in numbers})
        if not chosen:
            raise InputError("не указано ни одного")
    except InputError as error:
        raise InputError(f"Варианты (--variants): {error}.", "variants") from error
    return Selection(work, tuple(chosen))


def _numbers(text: str) -> Iterator[int]:
    for word in filter(None, re.split(r"[,;\s]+", re.sub(r"\s*(?:[-–—]|\.\.)\s*", "-", text))):
        span = _SPAN.fullmatch(word)
        if not span or int(span[2] or span[1]) < int(span[1]):
            raise InputError(f"нужна запись вида 1-20,35, а указано {quoted(word)}")
        yield int(span[2] or span[1])  # first, so that a message names what was typed
        yield from range(int(span[1]), int(span[2] or span[1]))
