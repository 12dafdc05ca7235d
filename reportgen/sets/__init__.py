"""A department's own variants: drawing a set, reviewing it, and its workbook."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from reportgen import works
from reportgen.errors import InputError
from reportgen.works.variant_set import VariantSet

Sets = Mapping[str, VariantSet]  # by work


def given_sets(value: object) -> dict[str, VariantSet]:
    """The value of `set`: a path, a file's bytes or a set, or a list of them for several works."""
    several: Iterable[object] = value if isinstance(value, list | tuple) else [value]
    found: dict[str, VariantSet] = {}
    for one in (_loaded(one) for one in several if one is not None):
        if found.setdefault(one.work, one) != one:
            raise InputError(
                f"Для работы {one.work} указано два набора (--set). Оставьте один.", "set"
            )
    return found


def set_of(work: str, sets: Sets) -> VariantSet:
    """The work's own among the sets, or else its built-in one."""
    return sets.get(work) or works.find(work).built_in


def check_fits(work: str, sets: Sets) -> None:
    """Refuses sets that are all of other works, lest the built-in one serve in silence."""
    if sets and work not in sets:
        other = next(iter(sets.values()))
        raise InputError(
            f"Набор «{other.name}» (--set) составлен для работы {other.work}, а не {work}.", "set"
        )


def paths_of(sets: Sets) -> tuple[Path, ...]:
    return tuple(one.path for one in sets.values() if one.path)


def _loaded(value: object) -> VariantSet:
    if isinstance(value, VariantSet):
        return value
    from reportgen.sets.reading import read_set

    return read_set(value).variants
