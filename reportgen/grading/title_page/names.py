"""People's names, in any alphabet, told by their shape.

Each word gets a letter for its kind, and a rule is a pattern over those letters:

    W  a capitalised word        P  a patronymic       S  a word that ends as surnames do
    I  an initial                i  the same, without its stop
    C  a word in capitals        c  a short one, which is more often an abbreviation
    p  a particle («ван»)        s  a closing one («оглы»)
    U  a word of an alphabet without capitals
    n  the end of a line         y  a year             -  anything else
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.grading.title_page.labels import LABEL
from reportgen.grading.title_page.sheet import Words, words_at
from reportgen.grading.title_page.vocabulary import (
    ABBREVIATION,
    FORM_WORD,
    GIVEN_NAME,
    PATRONYMIC,
    SURNAME,
)
from reportgen.intake.rules import Rule, first_finding

_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"
_TOKEN = re.compile(
    rf"""(?<![\w-])(?:{_LETTER}|Дж)\ ?\.(?:-(?={_LETTER}\.))?    # an initial: «И.», «Ж.-П.»
    | (?:{_LETTER}|\d)+(?:[-'’ʼ`‘·](?:{_LETTER}|\d)+)*           # a word, or a code
    | [^ ]""",
    re.VERBOSE,
)
_PARTICLE = re.compile(
    "ван|дер|ден|де|дель|да|ди|дю|ла|ле|фон|аль|эль|ал|ибн|бин|бен|бинт|душ|дос"
    "|van|der|den|de|del|della|da|di|du|la|le|von|al|el|ibn|bin|ben|dos|das|ter"
)
_CLOSING = re.compile("(?i)огл[ыу]|угли|к[ыи]з[ыи]|гызы|уулу|улы|ұлы|қызы|заде")
_PREFIX = re.compile(r"\A(?:[аэ]л?[а-я]ь?|ибн|[ae]l|[dlд])[-'’]")  # «аль-Хассан», «д'Анжело»
_LONGEST_ABBREVIATION = 4  # letters
# Word's «all caps» hides how a name was typed: «образцов олег».
_IN_LOWER_CASE = re.compile(
    rf"""(?<![\w-])[^\W\d]{{2,}}\ (?=[а-я])(?i:{GIVEN_NAME.pattern})
    (?:\ [а-яё]+(?:ич|на))?(?=[\t\n,])""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Shape:
    length: int  # in words
    is_sure: bool  # initials or a patronymic make it a name wherever it stands


@dataclass(frozen=True)
class Name:
    words: Words
    is_sure: bool


def _shape(pattern: str, kinds: str, is_sure: bool = True) -> Shape | None:
    match = re.match(pattern, kinds)
    return Shape(match.end(), is_sure) if match else None


def _over_two_lines(kinds: str) -> Shape | None:
    """A narrow column has broken the name before its patronymic, given name or initials."""
    return _shape("(?:[WSP][WS]nP|Sn[WS]P|SnII)(?=[-n])", kinds)


def _initials_first(kinds: str) -> Shape | None:
    """Initials and a surname, which is of two words only if they end the line."""
    return _shape("(?!I[Cc])I{1,2}[Ii]?p*[WSPCc](?:p*[WS](?=n[^y]))?s?", kinds)


def _initials_last(kinds: str) -> Shape | None:
    """A surname and initials, or a given name and one initial."""
    surname = "p*(?:[WSP](?:p*[WSP]){0,2}|[Cc](?=[Ii]{2})(?!I+[WSP][-n]))"
    return _shape(surname + "(?:I{1,3}i?|i[Ii]|i(?=[-n]))s?", kinds)


def _with_patronymic(kinds: str) -> Shape | None:
    """Three words, of which the last or the middle one is a patronymic."""
    return _shape("p*[WSP][WS]P|[WSP]WWP|[WS]P[WSP]|[WSP][WS]{2}s", kinds)


def _before_another(kinds: str) -> Shape | None:
    """A surname and a given name, which a PDF has run into the next author's or into the town."""
    return _shape("[SP][WS](?=[SP]W|[WS]-?y)|WS(?=WS|[WS]-?y)", kinds, is_sure=False)


def _plain_words(kinds: str) -> Shape | None:
    """Two to six words with capitals."""
    return _shape("p*[WSP](?:p*[WSPs]){1,5}(?![WSP])", kinds, is_sure=False)


def _in_capitals(kinds: str) -> Shape | None:
    """The surname or the whole name in capitals, or initials without their stops."""
    return _shape("(?=c*C)[Cc]{2,5}s?|CW[WP]?(?!I)|Sc(?=[-n])", kinds, is_sure=False)


def _without_capitals(kinds: str) -> Shape | None:
    """Chinese, Korean, Arabic or Georgian."""
    return _shape("U{1,5}(?!U)", kinds, is_sure=False)


def _surname_alone(kinds: str) -> Shape | None:
    """One word, which only its place can show to be a name."""
    return _shape("p*[WSP](?=[-n])", kinds, is_sure=False)


RULES = (
    Rule(_over_two_lines, "Студент Образцов Олег⏎Олегович"),
    Rule(_initials_first, "Студент Я. ван дер Берг"),
    Rule(_initials_last, "Студент Семёнов-Тян Ё. Ф."),
    Rule(_with_patronymic, "Студент Ковальчук Ігор Євгенович"),
    Rule(_before_another, "Студенты Образцов Олег Примерова Анна"),
    Rule(_plain_words, "Студент Нгуен Тхи Тху Ха"),
    Rule(_in_capitals, "Студент ИВАНОВ ИВАН"),
    Rule(_without_capitals, "Студент 王伟"),
    Rule(_surname_alone, "Студент Образцов"),
)


def find_names(text: str) -> Iterator[Name]:
    # Labels are blotted out first: «к.т.н.» and «Ф.И.О.» would pass for initials.
    blotted = re.sub(
        rf"{LABEL.pattern} | Ф\.\ ?И\.\ ?О\b\.? | И\.\ ?О\.\ ?Фамилия | Фамилия,?\ И\.\ ?О\.",
        lambda label: "#" * len(label[0]),
        text,
        flags=LABEL.flags,
    )
    blotted = _IN_LOWER_CASE.sub(lambda name: name[0].title(), blotted)
    tokens = list(_TOKEN.finditer(blotted))
    kinds = "".join(_kind(token[0]) for token in tokens) + "-"
    at = 0
    while at < len(tokens):
        shape = None if kinds[at] in "-ny" else first_finding(RULES, kinds[at:])
        if shape:
            span = tokens[at].start(), tokens[at + shape.length - 1].end()
            yield Name(words_at(text, *span), shape.is_sure)
        at += shape.length if shape else 1


def _kind(token: str) -> str:
    if token == "\n":
        return "n"
    if re.fullmatch(r"20\d\dг?", token):
        return "y"
    if not token[0].isalpha() or re.search(r"\d", token) or FORM_WORD.fullmatch(token):
        return "-"
    if token.endswith((".", ".-")):
        return "I" if token[0].isupper() else "-"
    if _CLOSING.fullmatch(token):
        return "s"
    if _PARTICLE.fullmatch(token):
        return "p"
    if token.title() == token.lower():
        return "U"
    if not _PREFIX.sub("", token)[0].isupper():
        return "-"
    if len(token) == 1:
        return "i"
    if ABBREVIATION.fullmatch(token):
        return "-"
    if token.isupper():
        return "C" if len(token) > _LONGEST_ABBREVIATION else "c"
    if token[-1].isupper() or (token[:2].isupper() and token[1].isalpha()):
        return "-"  # «КНиИТ», «СПбГУ»
    if PATRONYMIC.fullmatch(token):
        return "P"
    return "S" if SURNAME.fullmatch(token) else "W"
