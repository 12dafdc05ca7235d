"""Whether a student with printed tables stays within a variant's tolerances."""

from collections.abc import Iterable, Iterator, Sequence

from reportgen.works.base import Answer


def missed_by_hand(answers: Sequence[Answer], found: Iterable[tuple[str, float]]) -> Iterator[str]:
    """A fault for each answer that some hand route misses. `found` are keys with their values."""
    by_key = {answer.key: answer for answer in answers}
    for key in dict.fromkeys(key for key, value in found if not _admits(by_key[key], value)):
        title = by_key[key].title
        yield f"Аккуратный расчет по таблицам может выйти за допуск: {title[0].lower()}{title[1:]}."


def _admits(answer: Answer, value: float) -> bool:
    right = float(answer.value or 0)
    return abs(value - right) <= answer.tolerance.allowance(right)
