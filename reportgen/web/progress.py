"""How far each running check has got, for the page that waits for it."""

import re
from collections.abc import Generator, Sequence
from typing import TypeVar

T = TypeVar("T")

_TICKET = re.compile("[0-9a-z]{8,40}")  # the page's script makes one up for each request


class Progress:
    """Holds counts alone, and only while their request runs."""

    def __init__(self) -> None:
        self._counts: dict[str, tuple[int, int]] = {}

    def of(self, ticket: str) -> tuple[int, int] | None:
        return self._counts.get(ticket)

    def counting(self, ticket: str, items: Sequence[T]) -> Generator[T, None, None]:
        """The items, each counted as done when the next is asked for. Close it on an error."""
        try:
            for done, item in enumerate(items):
                if _TICKET.fullmatch(ticket):
                    self._counts[ticket] = done, len(items)
                yield item
        finally:
            self._counts.pop(ticket, None)
