"""The two answers that a student gives in words: the law chosen, and the period of service."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.coursework.marking.pearson import laws_in
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading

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
    r"|(?:наи)?более (?:подход|правдоподоб|вероят|точн)"
)
_CONCLUDES = (
    r"следовательно|таким образом|итак|значит\b|поэтому|вывод|окончательн|в нашем случае|ответ\b"
)


def _words(most: int) -> str:
    return rf"(?:(?!не |гипотез)[а-я]+ ){{0,{most}}}?"


_LABELS = (
    rf"(?:выбранн|принят|подходящ|итогов|лучш)\w+ закон(?: \w+){{0,2}} ?[-:\t] ?"
    rf"(?:это )?{_KIND}{_LAW}",
    rf"(?m)^(?:выбор|закон(?: распределения)?(?: наработки)?) ?[-:\t] ?{_KIND}{_LAW}",
)
_CHOICES = (
    rf"(?<!\bне )\b(?:{_CHOOSES})[,:]? {_words(6)}{_LAW}",
    rf"(?<!\bне )(?:{_BETTER}|с большей вероятностью)\w* {_words(6)}(?:- )?{_words(2)}{_LAW}",
    rf"{_LAW} {_words(5)}(?:{_BETTER})",
    rf"{_LAW},? {_words(2)}(?:его и принима|принимаем|выбираем|выбран|выбирается)",
    rf"(?:дальнейш|дальше|далее)\w* {_words(3)}(?:использ|вед[еу]|работаем)\w* {_words(2)}{_LAW}",
    rf"(?:окончательно|поэтому|итак),? (?:\w+ )?счита\w+ {_words(3)}{_LAW}",
)
# These also state a hypothesis, or merely compare, so any plain choice outranks them.
_IMPLIED = (
    rf"(?<!\bне )(?:подчин\w+|распределена|описыва[ею]тся|следует) {_words(3)}{_LAW}",
    rf"\b(?:у|для) {_KIND}{_LAW} {_KIND}(?:вероятность|уровень значимости|p) "
    r"(?:\w+ )?(?:больше|выше)",
    rf"(?:вероятность|уровень значимости) (?:у|для) {_KIND}{_LAW} {_KIND}(?:больше|выше)",
    rf"(?<!\bне )\bсчита(?:ем|ю) {_words(3)}{_LAW}",
    rf"\b(?:наи)?больш(?:ую вероятность|ий уровень значимости) {_words(2)}{_LAW}",
)
# Either hypothesis may be «accepted» on its own, before the two are compared.
_ACCEPTED = re.compile(
    rf"(?<!\bне )(?:{_CHOOSES}) (?:\w+ )?гипотез\w+ {_words(4)}(?:{_ANY_LAW})"
    rf"|(?:{_ANY_LAW})\w* {_words(3)}принимается"
)
_COMPARED = re.compile(
    r"\b(?:чем|нежели|а не|вместо|по сравнению с|в отличие от|близ\w+ к)\b[^,.;:]*"
    # «лучше закона Вейбулла», «перед нормальным законом»
    r"|(?:(?<=лучше )|(?<=точнее )|(?<=тельнее )|(?<=перед ))"
    r"(?:(?:закон(?:а|ом)|распределени(?:я|ем)) вейб\w+|(?:норм|эксп|показ)\w+(?:ого|ым))"
)
_UNDECIDED = r"\b(?:если|либо|или|между|ли)\b|провер(?:им|ить|яем)|рассмотрим|\bрис(?:унок|\.) ?\d"
_OTHER_USE = r"доверительн|интервальн|квантил|стьюдент|границ|применим|произведени|оценка"

_PERIODS = {
    "run_in": r"приработ",
    "normal_operation": r"(?<!для )(?<!ения )нормальн\w+ (?:работ|эксплуат|функциониров)",
    "ageing": r"старени|стареет|(?:этап|период|стади|участ|зон)\w* (?:\w+ )?(?:износ|изнашив)",
}
_CAUSES = {
    "run_in": r"скрыт\w+ дефект",
    "normal_operation": r"внезапн",
    "ageing": r"износ|изнашив|ресурс|срок службы",
}
_OWN_CASE = (
    rf"{_CONCLUDES}|^(?:этап|период) эксплуатации|наш|данн(?:ом|ый|ого)|рассматриваем|исследуем"
    r"|у нас|так как|поскольку|полученн|находится"
)
_DENIED = re.compile(
    r"\b(?:не|нет|без|после|между|до начала|по окончании)\b(?: [\w-]+){1,5}"
    r"|\bиз (?:периода|этапа|стадии)(?: \w+){1,2}"
)
_OTHER_TIME = (
    r"заверш|закончи|пройден|отсутству|исключ|не нач|не наступ|не наблюда|скоро|выйдет|перейдет"
    r"|\bхотя\b"
)


def chosen_law(paper: Paper, tested: int) -> list[Reading]:
    """`tested` is where the second law's test stands; a choice before it is only a guess."""
    firm, implied, weak = [], [], []
    for start, sentence in paper.sentences(tested):
        if not laws_in(sentence) or re.search(f"{_UNDECIDED}|{_OTHER_USE}", sentence):
            continue
        place, words = (
            (start, start + len(sentence)),
            _COMPARED.sub("", sentence).replace("  ", " "),
        )
        sure = bool(tested or re.search(_CONCLUDES, sentence))
        if len(laws_in(words)) == 1 and (law := _law_after(_LABELS, words)):
            firm.append(Reading("law", law, *place))
        elif law := _law_after(_CHOICES, words):
            firm.append(Reading("law", law, *place, sure))
        elif law := _law_after(_IMPLIED, words):
            implied.append(Reading("law", law, *place, sure))
        elif (match := _ACCEPTED.search(words)) and (named := laws_in(match[0])):
            compared = re.search(r"больше|выше|лучше|окончательн", sentence)
            sure = bool(tested and compared and len(laws_in(sentence)) > 1)
            weak.append(Reading("law", named[0], *place, sure))
    return firm or implied or weak


def _law_after(patterns: tuple[str, ...], words: str) -> str | None:
    """The law in the first pattern that fits, unless the other is named in the same breath."""
    for pattern in patterns:
        if match := re.search(pattern, words):
            is_both = re.match(r"\w* (?:\w+ )?и ", words[match.end("law") :])
            named = laws_in(words[match.start("law") :])
            return None if is_both and len(named) > 1 else named[0]
    return None


def period(paper: Paper, tested: int) -> list[Reading]:
    named = list(_periods(paper, tested, _PERIODS))
    if len({reading.value for reading in named}) > 1:
        # The theory of all three periods may come first, so the conclusion alone counts.
        own = [r for r in named if re.search(_OWN_CASE, paper.lower[r.start : r.end])]
        return own or [replace(reading, sure=False) for reading in named]
    causes = list(_periods(paper, tested, _CAUSES, sure=False))
    if {cause.value for cause in causes} - {reading.value for reading in named}:
        # «Если η < 1, идет приработка» may be theory, and the conclusion be put by its cause.
        named = [
            replace(r, sure=r.sure and "если" not in paper.lower[r.start : r.end]) for r in named
        ]
    return named or causes


def _periods(
    paper: Paper, tested: int, patterns: dict[str, str], sure: bool = True
) -> Iterator[Reading]:
    for start, sentence in paper.sentences(tested):
        if re.search(r"\d{4}\.? ?- ?\d+ с\b|учеб\w*\. пособ|\bбы\b", sentence):
            continue  # a book's title, or what is not the case
        clauses = re.split("[,;]", _COMPARED.sub("", sentence))
        words = _DENIED.sub("", ",".join(c for c in clauses if not re.search(_OTHER_TIME, c)))
        found = [name for name, pattern in patterns.items() if re.search(pattern, words)]
        if len(found) == 1:
            certain = sure and bool(tested or re.search(_CONCLUDES, sentence))
            yield Reading("period", found[0], start, start + len(sentence), certain)
