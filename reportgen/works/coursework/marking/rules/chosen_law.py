"""Which law a sentence chooses, and how firmly."""

import re
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from reportgen.works.coursework.marking.rules.place import laws_in
from reportgen.works.marking import terms
from reportgen.works.marking.rules import Rule, Table

_ANY_LAW = "|".join(terms.LAWS.values())
_LAW = rf"(?P<law>{_ANY_LAW})[\w-]*"
_KIND = r"(?:(?:закон|распределени)\w* )?"
_CHOOSES = (
    r"принима(?:ем|ю|ется)|прим(?:ем|у)|принят[оь]?|выбира(?:ем|ю|ется)|выбер(?:ем|у)"
    r"|выбра(?:н|но|ть|ли?)|бер(?:ем|у)|возьмем|оста(?:навлива|нов|вля)\w+|предпоч\w+|в пользу"
    r"|побе[дж]\w+|выигрыва\w+"
)
_BETTER = (
    r"лучш|точнее|ближе|предпочтительн|больше подход"
    r"|(?:наи)?более (?:подход|правдоподоб|вероят|точн|адекват|соответств|приемлем)"
)
CONCLUDES = (
    r"следовательно|таким образом|итак|значит\b|поэтому|вывод|окончательн|в нашем случае|ответ\b"
)
_COMPARED = re.compile(
    r"""
      \b (?: чем | нежели | а[ ]не | вместо | по[ ]сравнению[ ]с | в[ ]отличие[ ]от | близ\w+[ ]к )
      \b [^,.;:]*
    | (?: (?<=лучше[ ]) | (?<=точнее[ ]) | (?<=тельнее[ ]) | (?<=перед[ ]) )
      (?: (?: закон(?:а|ом) | распределени(?:я|ем) ) [ ] вейб\w+     # «лучше закона Вейбулла»
        | (?:норм|эксп|показ) \w+ (?:ого|ым) )                       # «перед нормальным законом»
    """,
    re.X,
)
# «Берем тот, у которого P больше» chooses a law that is yet to be named.
DESCRIBES = (
    rf"(?<!\bне )\b(?:{_CHOOSES}|работаем|использу\w+) (?:\w+ ){{0,3}}"
    r"(?:\w+, (?:\w+ )?(?:котор\w+|где|чь?[еяи]\w?)|с (?:наи)?(?:больш|меньш)\w+) "
)
NAMES_IT = r"то есть|т\. ?е\.|а именно|это|(?:им|таким|таковым) (?:явля|оказ)\w+"
_UNDECIDED = r"\b(?:если|либо|или|между|ли)\b|провер(?:им|ить|яем)|рассмотрим|\bрис(?:унок|\.) ?\d"
_OTHER_USE = r"доверительн|интервальн|квантил|стьюдент|границ|применим|произведени|оценка"


class Firmness(IntEnum):
    """Only the firmest choices of a text count."""

    ACCEPTED = 1  # either hypothesis may be «accepted» on its own, before the two are compared
    IMPLIED = 2  # the same words also state a hypothesis, or merely compare
    PLAIN = 3


class Choice(NamedTuple):
    law: str
    sure: bool
    firmness: Firmness = Firmness.PLAIN


@dataclass(slots=True)
class Sentence:
    text: str  # in lower case
    words: str  # the same, without what it is compared with
    tested: bool  # whether the tests are known to come before it

    @property
    def concludes(self) -> bool:
        return self.tested or bool(re.search(CONCLUDES, self.text))


def uncompared(sentence: str) -> str:
    return _COMPARED.sub("", sentence)


def _words(most: int) -> str:
    """The pattern of a few words, none of which denies or speaks of a hypothesis."""
    return rf"(?:(?!не |гипотез)[а-я]+ ){{0,{most}}}?"


def _choice(
    sentence: Sentence, *patterns: str, firmness: Firmness = Firmness.PLAIN
) -> Choice | None:
    """The law in the first pattern that fits; none if the other is named in the same breath."""
    words = sentence.words
    for pattern in patterns:
        if match := re.search(pattern, words):
            is_both = re.match(r"\w* (?:\w+ )?и ", words[match.end("law") :])
            named = laws_in(words[match.start("law") :])
            if is_both and len(named) > 1:
                return None
            return Choice(named[0], sentence.concludes, firmness)
    return None


def _still_undecided(sentence: Sentence) -> bool:
    """A condition, a plan or a caption chooses nothing."""
    return bool(re.search(_UNDECIDED, sentence.text))


def _law_of_an_estimate(sentence: Sentence) -> bool:
    """The normal law of stage 5 is that of an estimate, and not of the life."""
    return bool(re.search(_OTHER_USE, sentence.text))


def _law_under_a_label(sentence: Sentence) -> Choice | None:
    """A label announces the one law, which is sure wherever it stands."""
    if len(laws_in(sentence.words)) != 1:
        return None
    found = _choice(
        sentence,
        rf"(?:выбранн|принят|подходящ|итогов|лучш)\w+ (?:закон|распределение|модель)"
        r"(?: \w+){0,2} ?[-:\t] ?"
        rf"(?:это )?{_KIND}{_LAW}",
        rf"(?m)^(?:выбор|закон(?: распределения)?(?: наработки)?) ?[-:\t] ?{_KIND}{_LAW}",
    )
    return found and found._replace(sure=True)


def _law_described_then_named(sentence: Sentence) -> Choice | None:
    """The choice is put as a rule, and then the one law that meets it is named."""
    if len(laws_in(sentence.words)) != 1:
        return None
    return _choice(sentence, rf"{DESCRIBES}.{{0,80}}(?:\b(?:{NAMES_IT})|[-:]) {_words(2)}{_LAW}")


def _law_chosen_or_preferred(sentence: Sentence) -> Choice | None:
    """It is chosen, called the better, or kept for what follows."""
    return _choice(
        sentence,
        rf"(?<!\bне )\b(?:{_CHOOSES})[,:]? {_words(6)}{_LAW}",
        rf"(?<!\bне )\b(?:{_CHOOSES}) (?:закон|распределение)(?: \w+){{0,2}} ?[-:] ?{_KIND}{_LAW}",
        rf"(?<!\bне )(?:{_BETTER}|с большей вероятностью)\w* {_words(6)}(?:- )?{_words(2)}{_LAW}",
        rf"{_LAW} {_words(5)}(?:{_BETTER})",
        rf"{_LAW},? {_words(2)}(?:его и принима|принимаем|выбираем|выбран|выбирается)",
        rf"{_LAW} {_words(2)}приня?\w+ (?:в качестве|для дальн|за основ)",
        rf"в качестве {_words(4)}использу\w+ {_words(1)}{_LAW}",
        rf"(?:дальнейш|дальше|далее)\w* {_words(3)}(?:использ|вед[еу]|работаем)\w* "
        rf"{_words(2)}{_LAW}",
        rf"(?:окончательно|поэтому|итак),? (?:\w+ )?счита\w+ {_words(3)}{_LAW}",
    )


def _law_implied(sentence: Sentence) -> Choice | None:
    """The life is said to follow it, or its P is called the greater."""
    return _choice(
        sentence,
        rf"(?<!\bне )(?:подчин\w+|распределена|описыва[ею]тся|следует) {_words(3)}{_LAW}",
        rf"(?<!\bне )(?:наработка (?:\w+ ){{0,3}}(?<!не )имеет|описываем) {_words(1)}{_LAW}",
        rf"(?:вывод|ответ|окончательно) ?[-:] ?{_KIND}{_LAW}(?: {_KIND}\w*)?\W*$",
        rf"\b(?:то|значит|следовательно),? (?:закон|распределение) (?:\w+ )?(?:- )?{_LAW}\W*$",
        rf"\b(?:у|для) {_KIND}{_LAW} {_KIND}(?:вероятность|уровень значимости|p) "
        r"(?:\w+ )?(?:больше|выше)",
        rf"(?:вероятность|уровень значимости) (?:у|для) {_KIND}{_LAW} {_KIND}(?:больше|выше)",
        rf"(?<!\bне )\bсчита(?:ем|ю) {_words(3)}{_LAW}",
        rf"\b(?:наи)?больш(?:ую вероятность|ий уровень значимости) {_words(2)}{_LAW}",
        firmness=Firmness.IMPLIED,
    )


def _hypothesis_accepted(sentence: Sentence) -> Choice | None:
    """Its hypothesis is accepted; sure only in a sentence that compares the two."""
    accepts = rf"(?<!\bне )(?:{_CHOOSES}) (?:\w+ )?гипотез\w+ {_words(4)}(?:{_ANY_LAW})"
    match = re.search(rf"{accepts}|(?:{_ANY_LAW})\w* {_words(3)}принимается", sentence.words)
    if not match or not (named := laws_in(match[0])):
        return None
    compares = re.search(r"больше|выше|лучше|окончательн", sentence.text)
    sure = sentence.tested and bool(compares) and len(laws_in(sentence.text)) > 1
    return Choice(named[0], sure, Firmness.ACCEPTED)


RULES: Table[Sentence, Choice] = (
    Rule(_still_undecided, "Итак, если P мало, выбираем закон Вейбулла."),
    Rule(_law_of_an_estimate, "Итак, для доверительных границ берем нормальный закон."),
    Rule(_law_under_a_label, "Выбор: нормальное распределение."),
    Rule(_law_described_then_named, "Итак, берем тот, где P выше, то есть закон Вейбулла."),
    Rule(_law_chosen_or_preferred, "Итак, принимаем нормальный закон."),
    Rule(_law_implied, "Значит, наработка подчиняется закону Вейбулла."),
    Rule(_hypothesis_accepted, "Здесь σ = 9,541. Принимаем гипотезу о нормальном законе."),
)
