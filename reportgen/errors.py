"""The failures that a user can mend. Each carries one Russian message: the cause and the cure."""


class ReportgenError(Exception):
    """Base of the errors that are shown to the user without a traceback."""


class InputError(ReportgenError, ValueError):
    """Bad input. `option` names the option at fault, where there is one."""

    def __init__(self, message: str, option: str | None = None) -> None:
        super().__init__(message)
        self.option = option


class SetupError(ReportgenError):
    """A part of the system is missing."""


class TemplateError(ReportgenError):
    """A template cannot be set: bad Jinja, an unknown TeX command, a dangling reference."""


def quoted(text: object, limit: int = 40) -> str:
    """A user's text as a message cites it: on one line, and short."""
    printable = "".join(char if char.isprintable() else " " for char in str(text)[: limit + 1])
    return f"«{printable[:limit]}…»" if len(printable) > limit else f"«{printable}»"
