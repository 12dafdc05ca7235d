"""Drawing a fresh set: for each variant, the first candidate that the review admits."""

from collections.abc import Iterator
from typing import Any

from reportgen.sets.review import Review
from reportgen.works.authoring import authoring_of
from reportgen.works.authoring.chance import Chance
from reportgen.works.base import Work


def drawn_tasks(work: Work[Any, Any], seed: str, count: int) -> Iterator[Any]:
    """None of them repeats a built-in variant, whose solutions are about."""
    review, authoring = Review(work), authoring_of(work)
    for task in work.built_in.tasks:
        review.remember(task)
    for variant in range(1, count + 1):
        candidates = authoring.candidates(Chance(f"{work.name}/{seed}", variant), variant)
        yield next(task for task in candidates if review.admits(task, variant))
