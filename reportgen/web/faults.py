"""An unexpected error, told without its message, which may quote what a user sent."""

import traceback
from typing import Self


class Fault(Exception):
    """Holds an error's type and the lines of code that led to it."""

    @classmethod
    def of(cls, error: BaseException) -> Self:
        if isinstance(error, cls):
            return error
        return cls("".join(traceback.format_tb(error.__traceback__)) + type(error).__name__)
