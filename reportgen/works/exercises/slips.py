"""The mistakes that the homeworks share: a given number miscopied, and another law's formula."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from reportgen.typeset.numbers import exact
from reportgen.works.exercises.model import Model, model_of
from reportgen.works.exercises.sections import Sections
from reportgen.works.marking.evidence import Evidence
from reportgen.works.marking.slips import Slip

_BY_LAW = {"exponential": "экспоненциального закона", "rayleigh": "закона Рэлея"}
# A law's parameter: how it is named in a message, and the symbols that students give it.
_PARAMETERS = {
    "mean": ("T", "[Tm].*|tср"),
    "scale": ("T", "[Ta].*"),
    "sigma": ("σ", "σ.*"),
    "shape": ("b", "b"),
    "rate": ("λ", "λ0?"),
}


@dataclass(frozen=True)
class Problem:
    """Where a homework's task keeps one problem, and which answers it has."""

    number: int
    model: str  # the task's field
    signs: tuple[tuple[str, ...], ...]
    others: Mapping[str, tuple[str, str]]  # the task's other fields, named as in _PARAMETERS

    def given(self, task: Any) -> dict[str, float]:
        fields = {name: getattr(task, name) for name in self.others}
        return {**getattr(task, self.model).given, **fields}

    def with_given(self, task: Any, name: str, value: float) -> Any:
        if name in self.others:
            return replace(task, **{name: value})
        model: Model = getattr(task, self.model)
        given = {**model.given, name: value}
        return self.with_model(task, model_of(model.law.name, model.unit, **given))

    def with_model(self, task: Any, model: Model) -> Any:
        return replace(task, **{self.model: model})


def other_laws(task: Any, problem: Problem) -> Iterator[Slip]:
    """The given T put into another law's formula, or into its own in another sense."""
    model: Model = getattr(task, problem.model)
    name, given = model.law.name, model.given
    time = given.get("mean") or given.get("scale") or given["sigma"]  # σ, once that slip is made

    def slip(code: str, text: str, other: Model) -> Slip:
        return Slip(code, text, problem.signs, change=partial(problem.with_model, model=other))

    if name == "rayleigh":
        text = "Средняя наработка подставлена вместо параметра σ закона Рэлея."
        yield slip("formula", text, model_of(name, sigma=time))
    if name == "weibull":
        shape = model.given["shape"]
        text = "Заданное T принято за среднюю наработку, а в методике это параметр масштаба."
        yield slip("formula", text, model_of(name, mean=time, shape=shape))
        text = "В показателе степени перепутаны b и 1/b."
        yield slip("formula", text, model_of(name, scale=time, shape=1 / shape))
    for law, of in _BY_LAW.items():
        if law != name:
            text = f"Применена формула {of}, а задан другой закон."
            yield slip("law", text, model_of(law, mean=time))
    if name != "rayleigh":
        text = f"Применена формула {_BY_LAW['rayleigh']}, а задан другой закон."
        yield slip("law", text, model_of("rayleigh", sigma=time))


def other_data(task: Any, problems: Sequence[Problem], evidence: Evidence) -> Iterator[Slip]:
    """Numbers in each problem's text that may have been taken for its given ones."""
    sections = Sections(evidence.paper, {}, ())
    for problem in problems:
        keys = [key for group in problem.signs for key in group]
        # The given numbers stand before the working; an answer may be cited before them.
        worked = ([one for one in evidence.readings.get(key, ()) if one.worked] for key in keys)
        end = max((some[0].end for some in worked if some), default=len(evidence.paper.text))
        yield from _miscopied(task, problem, evidence, end, sections)
        yield from _other_rows(task, problem, evidence, end)


def _miscopied(
    task: Any, problem: Problem, evidence: Evidence, until: int, sections: Sections
) -> Iterator[Slip]:
    def is_its_own(position: int) -> bool:
        return position < until and sections.problem_at(position) in (0, problem.number)

    statements = [s for s in evidence.paper.statements if not s.working and is_its_own(s.start)]
    numbers = [found for found in evidence.numbers(0, until) if is_its_own(found[1])]
    for name, right in problem.given(task).items():
        title, symbols = problem.others.get(name) or _PARAMETERS[name]
        named = [(s.number.value, s.start, s.end) for s in statements if s.named(symbols)]
        alike = [(n.value, a, b) for n, a, b in numbers if _is_misspelled(n.value, right)]
        for own, start, end in {found[0]: found for found in [*named, *alike][::-1]}.values():
            if own > 0 and own != right:
                yield Slip(
                    "data",
                    f"Условие переписано с ошибкой: {title} = {exact(own)} вместо {exact(right)}.",
                    problem.signs,
                    change=partial(problem.with_given, name=name, value=own),
                    place=(start, end),
                    stage=problem.number,
                    may_be_slight=True,
                )


def _is_misspelled(own: float, right: float) -> bool:
    """One digit changed, two swapped, or a zero gained or lost."""
    one, other = str(exact(own)), str(exact(right))
    if one.strip("0,") == other.strip("0,"):
        return abs(len(one) - len(other)) == 1
    changed = sum(a != b for a, b in zip(one, other, strict=False))
    is_swap = changed == 2 and sorted(one) == sorted(other)
    return len(one) == len(other) and (changed == 1 or is_swap)


def _other_rows(task: Any, problem: Problem, evidence: Evidence, end: int) -> Iterator[Slip]:
    places = {number.value: (start, stop) for number, start, stop in evidence.numbers(0, end)}
    own = set(problem.given(task).values())
    for other in evidence.variants:
        given = set(problem.given(other).values())
        if given - own and given <= places.keys():
            row = {name: getattr(other, name) for name in (problem.model, *problem.others)}
            yield Slip(
                "data",
                f"Условие задачи взято из варианта {other.variant}.",
                problem.signs,
                change=partial(replace, **row),
                place=min(places[value] for value in given - own),
                stage=problem.number,
                may_be_slight=True,
            )
