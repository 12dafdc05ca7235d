"""How much evidence it takes to call a text a certain work of this course.

No common word counts alone: a neighbouring course has its labs and its Pearson's test too.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile

from reportgen.grading.recognition.evidence import Document, Evidence
from reportgen.grading.title_page import Explained
from reportgen.intake.rules import Rule

PRESENT = 0.8  # the share of a variant's data that shows it to be there
_NEARLY_ALL = 0.9
_FEWEST_PHRASES = 2
_WORDS_FOR_A_PART = 2  # of the work's own, where only a part of the data is there
# By how much the share of one variant's data must exceed the usual variant's. Chance gives up to
# 0.4 in a text full of numbers.
_LEAD_ON_RELIABILITY, _LEAD_ELSEWHERE = 0.4, 0.7
_CHARACTERS_PER_STEP = 3000  # a longer text has more chances to mention one

# What else we print, and the course's own guides. They share topics and data with the works.
_NOT_HANDED_IN = re.compile(
    r"""расчет\ показателей\ надежности\s«закон
    | примеры\ и\ задачи\ с\ решениями | справочные\ материалы\s«
    | расчет\ по\ гост\ р\ 50779\.26""",
    re.VERBOSE,
)
_FOR_THE_TEACHER = re.compile(
    r"""»\s(?:задания|решения|ответы\ для\ преподавателя)\sварианты?\ \d
    | ^(?:методические\s+указания|учебное\s+пособие)""",
    re.VERBOSE | re.MULTILINE,
)


@dataclass(frozen=True)
class Recognition:
    work: str | None = None
    possible: tuple[str, ...] = ()  # the works that the deciding rule admits
    explained: tuple[Explained, ...] = ()


def _listed(words: Iterable[str]) -> str:
    return "; ".join(filter(None, words))


def _not_a_submission(document: Document) -> str | None:
    """The title page is that of another report of ours, of a booklet or of a guide."""
    title = document.title
    match = _NOT_HANDED_IN.search(title.text)
    if not match and not title.student:
        match = _FOR_THE_TEACHER.search(title.text)
    return match and " ".join(match[0].lstrip("»").split())


def _its_topic(one: Evidence) -> str | None:
    """The work's own title stands on the title page."""
    return one.topic or None


def _data_of_a_variant(one: Evidence) -> str | None:
    """Most of one variant's data are there, with some other sign of the work."""
    words = [one.heading, *one.steps, *one.phrases]
    missing = one.signs.signs_beside_data - sum(map(bool, words)) - one.document.is_on_reliability
    if missing > one.document.is_on_reliability:
        return None
    best, usual = one.data_shares()
    # In a text on reliability, the whole of a variant's data makes up for one sign.
    if missing > 0 and best < max(_NEARLY_ALL, usual + _LEAD_ELSEWHERE):
        return None
    is_likely = one.document.is_on_reliability or (one.document.terms and best >= _NEARLY_ALL)
    lead = _LEAD_ON_RELIABILITY if is_likely else _LEAD_ELSEWHERE
    # A text on reliability with a table of round numbers has half of some variant's by chance.
    is_backed = one.is_in_its_setting and sum(map(bool, words)) >= _WORDS_FOR_A_PART
    share = one.signs.least_share if is_backed else PRESENT
    if best < max(share, usual + lead):
        return None
    return _listed([f"{best * 100:.0f} % данных варианта", *words])


def _phrases_of_its_task(one: Evidence) -> str | None:
    """The text repeats the wording of the work's task."""
    is_enough = len(one.phrases) >= _FEWEST_PHRASES and one.is_in_its_setting
    return _listed(one.phrases) if is_enough else None


def _all_its_steps(one: Evidence) -> str | None:
    """A text on reliability takes every step of the work, and none of another's.

    One of the work's own phrases makes up for one step that is not named.
    """
    unnamed = one.steps.count("")
    if one.signs.needs_heading or unnamed > bool(one.phrases) or not one.is_in_its_setting:
        return None
    return _listed([*one.steps, *one.phrases])


def _heading_and_first_steps(one: Evidence) -> str | None:
    """A text on reliability is headed as the work is, and begins as it does."""
    if not one.heading or not one.is_in_its_setting:
        return None
    first = list(takewhile(bool, one.steps))
    needed = min(len(one.document.text) / _CHARACTERS_PER_STEP, len(one.steps) - 1)
    return _listed([one.heading, *first]) if len(first) >= needed else None


REFUSAL = Rule(_not_a_submission, "Примеры и задачи с решениями")
RULES = (
    Rule(_its_topic, "Определение надежности технического объекта по экспериментальным данным"),
    Rule(_data_of_a_variant, "Теория надежности⏎Вейбулл⏎Δm 103 68 46 25 17 12 10 8 5 3 2 1"),
    Rule(
        _phrases_of_its_task,
        "Теория надежности⏎Машина ЧММ-450-4. Отказы чесальной машины",
        "homework1",
    ),
    Rule(
        _all_its_steps,
        "Теория надежности⏎Частости, нормальный закон, критерий Колмогорова, доверительные границы",
        "lab",
    ),
    Rule(
        _heading_and_first_steps,
        "Теория надежности⏎Домашнее задание № 2⏎Найдем квантиль",
        "homework2",
    ),
)


def weigh(works: Sequence[Evidence]) -> Recognition:
    """The first rule that admits any work decides. Of several, the one with more signs is taken."""
    if words := REFUSAL(works[0].document):
        return Recognition(explained=(("работа", REFUSAL.name, words),))
    for rule in RULES:
        if admitted := [(one, words) for one in works if (words := rule(one))]:
            possible = tuple(one.work for one, _ in admitted)
            if len(admitted) > 1:
                admitted.sort(key=lambda pair: -pair[0].weight)
                if admitted[0][0].weight == admitted[1][0].weight:
                    return Recognition(None, possible)
            one, words = admitted[0]
            return Recognition(one.work, possible, (("работа", rule.name, words),))
    return Recognition()
