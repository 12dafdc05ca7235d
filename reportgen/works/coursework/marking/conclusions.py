"""The two answers that a student gives in words: the law chosen, and the period of service."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.coursework.marking.pearson import laws_in
from reportgen.works.marking import Reading, terms
from reportgen.works.marking.paper import Paper

_LAW = "(?P<law>{})[\\w-]*".format("|".join(terms.LAWS.values()))
_FILLER = r"(?:(?!не |гипотез)[а-я]+ ){0,%d}?"
_CHOOSES = (
    r"принима(?:ем|ю|ется)|прим(?:ем|у)|принят[оь]?|выбира(?:ем|ю|ется)|выбер(?:ем|у)|выбра(?:н|но|ть)"
    r"|бер(?:ем|у)|возьмем|оста(?:навлива|нов|вля)\w+|предпоч\w+|в пользу"
)
_BETTER = (
    r"лучш|точнее|предпочтительн|(?:наи)?более (?:подход|правдоподоб|вероят|точн)|больше подход"
)
_CHOICES = [
    re.compile(pattern)
    for pattern in (
        rf"(?:выбранн|принят|подходящ|итогов|лучш)\w+ закон(?: \w+){{0,2}} ?[-:\t] ?(?:это )?(?:закон |распределение )?{_LAW}",
        rf"^закон(?: распределения)?(?: наработки)? ?[-:\t] ?(?:закон )?{_LAW}",
        rf"(?<!\bне )\b(?:{_CHOOSES})[,:]? {_FILLER % 6}{_LAW}",
        rf"(?:{_BETTER}|с большей вероятностью)\w* {_FILLER % 6}(?:- )?{_FILLER % 2}{_LAW}",
        rf"{_LAW} {_FILLER % 5}(?:{_BETTER})",
        rf"{_LAW},? {_FILLER % 2}(?:его и принима|принимаем|выбираем|выбран|выбирается)",
        rf"(?<!\bне )(?:подчин\w+|распределена|описыва[ею]тся|следует) {_FILLER % 3}{_LAW}",
    )
]
# Either hypothesis may be «accepted» on its own, before the two are compared.
_ACCEPTED = re.compile(
    rf"(?<!\bне )(?:{_CHOOSES}) (?:\w+ )?гипотез\w+ {_FILLER % 4}{_LAW}|{_LAW.replace('?P<law>', '')}"
    rf" {_FILLER % 3}принимается"
)
_CONCLUDES = (
    r"следовательно|таким образом|итак|значит|поэтому|вывод|окончательн|в нашем случае|ответ"
)
_COMPARED = re.compile(
    r"\b(?:чем|нежели|а не|вместо|по сравнению с|в отличие от|близ\w+ к)\b[^,.;:]*"
)
_UNDECIDED = (
    r"\bесли\b|\bлибо\b|\bили\b|\bмежду\b|провер(?:им|ить|яем)|рассмотрим|\bрис(?:унок|\.) ?\d"
)
_OTHER_USE = r"доверительн|интервальн|квантил|стьюдент|границ|применим|произведени|оценка"

_PERIODS = {
    "run_in": r"приработ",
    "normal_operation": r"нормальн\w+ (?:работ|эксплуат|функциониров)",
    "ageing": r"старени|стареет|(?:этап|период|стади|участ|зон)\w* (?:\w+ )?(?:износ|изнашив)",
}
_CAUSES = {
    "run_in": r"скрыт\w+ дефект",
    "normal_operation": r"внезапн",
    "ageing": r"износ|изнашив|ресурс|срок службы",
}
_DENIED = re.compile(r"\b(?:не|нет|без|после|до начала|по окончании)\b(?: [\w-]+){1,5}")
_PAST = r"заверш|закончи|пройден|отсутству|исключ|не нач|не наступ|не наблюда"


def chosen_law(paper: Paper, tested: int) -> list[Reading]:
    """`tested` is where the second law's test stands; a choice before it is only a guess."""
    firm, implied, weak = [], [], []
    for start, sentence in paper.sentences(tested):
        if not laws_in(sentence) or re.search(f"{_UNDECIDED}|{_OTHER_USE}", sentence):
            continue
        place, words = (start, start + len(sentence)), _COMPARED.sub("", sentence)
        for rank, pattern in enumerate(_CHOICES):
            if match := pattern.search(words):
                is_both = (
                    re.match(r" (?:\w+ )?и ", words[match.end("law") :]) and len(laws_in(words)) > 1
                )
                # «Наработка подчиняется закону…» is also how a test states its hypothesis.
                sure = bool(tested) or rank < 2 or bool(re.search(_CONCLUDES, sentence))
                if not is_both and not (rank < 2 and len(laws_in(words)) > 1):
                    reading = Reading("law", laws_in(words[match.start("law") :])[0], *place, sure)
                    (implied if pattern is _CHOICES[-1] else firm).append(reading)
                break
        else:
            if (match := _ACCEPTED.search(words)) and (named := laws_in(match[0])):
                compared = re.search(r"больше|выше|лучше|окончательн", sentence)
                sure = bool(tested and compared and len(laws_in(sentence)) > 1)
                weak.append(Reading("law", named[0], *place, sure))
    return firm or implied or weak


def period(paper: Paper, tested: int) -> list[Reading]:
    named = list(_periods(paper, tested, _PERIODS))
    if len({reading.value for reading in named}) > 1:
        # The theory of all three periods may come first, so the conclusion alone counts.
        concluding = rf"{_CONCLUDES}|^этап эксплуатации|наш|данн(?:ом|ый|ого)|рассматриваем|исследуем|у нас|так как|поскольку|полученн"
        return [r for r in named if re.search(concluding, paper.lower[r.start : r.end])] or named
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
        words = _DENIED.sub("", ",".join(c for c in clauses if not re.search(_PAST, c)))
        found = [name for name, pattern in patterns.items() if re.search(pattern, words)]
        if len(found) == 1:
            certain = sure and bool(tested or re.search(_CONCLUDES, sentence))
            yield Reading("period", found[0], start, start + len(sentence), certain)
