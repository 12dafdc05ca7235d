"""Reasons not to name someone who stands where the student should."""

import re

from reportgen.grading.title_page.labels import Role
from reportgen.grading.title_page.people import Mention
from reportgen.grading.title_page.vocabulary import (
    COMMON_WORD,
    GIVEN_NAME,
    TOWN,
    has_a_personal_word,
)
from reportgen.intake.rules import Rule

_GOVERNS_A_NAME = re.compile(
    r"""\b(?: (?:у|для|по|под|при|от)\ (?:[а-яё]+\ )?         # «у», «по методике»
            | (?i:кафедры|метод\w*|критери\w+|закон\w*|теорем\w+|формул\w+|модел[ьи])\  )\Z""",
    re.VERBOSE,
)
_OWNS_A_NAME = re.compile(r"(?:\b[А-Я][А-Яа-я]*[ГТП]У|(?i:университета?|института?|группы)) \Z")
_GENITIVE = re.compile(r"(?:[А-Я]\. ?){1,2}\w+(?:а|ого)")
_DATIVE = re.compile(r"\w{2,}(?:[оеё]ву|[сц]кому|вичу|[ое]вне)\b")
_BOOKISH_LABEL = re.compile(r"(?i)автор|составил|разраб|author")


def _town(one: Mention) -> bool:
    """A known town, or any word after «Г.» that begins a line and is no surname."""
    text = one.words.text
    begins_line = one.page.rows[one.words.line][0].startswith(text)
    is_marked = begins_line and re.fullmatch(r"Г\. ?\w+", text) and not has_a_personal_word(text)
    return bool(TOWN.fullmatch(text) or is_marked)


def _common_words(one: Mention) -> bool:
    """A subject, a faculty or a heading with a capital to each word."""
    words = one.words.text.split()
    if one.name.is_sure or any(map(GIVEN_NAME.fullmatch, words)):
        return False
    return any(map(COMMON_WORD.fullmatch, words))


def _mere_capitals(one: Mention) -> bool:
    """Russian words in capitals, none of which is like a name."""
    text = one.words.text
    return bool(re.fullmatch("[А-ЯЁ -]+", text)) and not has_a_personal_word(text)


def _lone_word(one: Mention) -> bool:
    """One word is a surname only on its label's line, and by its ending or right after a verb."""
    label, text = one.label_before, one.words.text
    if one.is_full:
        return False
    if not label or label.words.line != one.words.line:
        return True
    follows_verb = label.is_verb and not one.page.text[label.words.end : one.words.start].strip(
        ": "
    )
    return not (follows_verb or has_a_personal_word(text))


def _part_of_a_phrase(one: Mention) -> bool:
    """The word before it makes it the name of a method, a university or a teacher."""
    before = one.page.text[: one.words.start]
    is_owned = _OWNS_A_NAME.search(before) and _GENITIVE.fullmatch(one.words.text)
    return bool(is_owned or _GOVERNS_A_NAME.search(before))


def _addressee(one: Mention) -> bool:
    """A name in the dative is of the one who is given the work."""
    return bool(_DATIVE.search(one.words.text))


def _author_of_the_task(one: Mention) -> bool:
    """Someone has composed the text, and someone else has done the work."""
    label = one.label_before
    if not label or not _BOOKISH_LABEL.match(label.words.text):
        return False
    later = (other.words for other in one.page.labels if other.words.start > one.words.start)
    return any(words.text.lower().startswith("выполнил") for words in later)


def _labels_run_together(one: Mention) -> bool:
    """Two columns in one line: the teacher's label, the student's, and only then both names."""
    labels = [
        label
        for label in one.page.headings
        if label.words.shares_cell(one.words) and label.words.start < one.words.start
    ]
    if len(labels) < 2 or labels[0].role is not Role.TEACHER:
        return False
    names = [name for name in one.page.names if name.words.shares_cell(one.words)]
    are_adjacent = not one.page.between(labels[0].words, labels[1].words).strip(": ")
    return (are_adjacent or len(names) > 1) and names[0].words.start > labels[-1].words.start


def may_be_a_name(one: Mention) -> bool:
    """Whether it was struck out for lack of signs only, and may be the student after all."""
    return _mere_capitals(one) or _lone_word(one)


RULES = (
    Rule(_town, "Выполнил ____⏎Нижний Тагил"),
    Rule(_common_words, "Выполнил ____⏎Информационная Безопасность"),
    Rule(_mere_capitals, "Выполнил студент ИТМО ФПИКТ⏎Проверил Примеров П. П."),
    Rule(_lone_word, "Студент\tОтчислен⏎Проверил Примеров П. П."),
    Rule(_part_of_a_phrase, "Выполнил студент гр. АТ-312 у Примерова П. П."),
    Rule(_addressee, "Сдал Примерову П. П."),
    Rule(_author_of_the_task, "Составил: Примеров П. П.⏎Выполнил: Образцов О. О."),
    Rule(_labels_run_together, "Проверил: Выполнил: Примеров П. П. Образцов О. О."),
)
