"""What a title page needs to know of a person's name."""

import re

from reportgen.typeset.tree import NO_BREAK_SPACE

_FEMALE_PATRONYMIC = re.compile(
    r"""(?<=\S)[ -]                           # never the first word, which may be a surname
    (?: [^\W\d]{2,} (?:[оеії]вна|ична)        # Сергеевна, Ильинична, Петрівна
      | кызы | гызы | кизи
    )(?![^\W\d])""",
    re.VERBOSE | re.IGNORECASE,
)
_INITIAL = r"[A-ZА-ЯЁ][a-zа-яё]?\."
_SURNAME = r"[A-ZА-ЯЁ][\w'’-]{2,}"
_NAME_WITH_INITIALS = re.compile(
    rf"{_SURNAME}(?: ?{_INITIAL}){{1,2}}(?! ?{_SURNAME})|(?:{_INITIAL} ?){{1,2}}{_SURNAME}"
)
_LONGEST_UNBROKEN = 24  # characters: so few fit a line of the signatures under any profile


def is_female(name: str) -> bool:
    """Whether the name has a woman's patronymic. A surname's ending would leave doubt."""
    return bool(_FEMALE_PATRONYMIC.search(name))


def with_initials(text: str) -> str:
    """The text with initials tied to each other and to their surname, if it may need two lines."""
    if len(text) <= _LONGEST_UNBROKEN:
        return text
    return _NAME_WITH_INITIALS.sub(lambda name: name[0].replace(" ", NO_BREAK_SPACE), text)
