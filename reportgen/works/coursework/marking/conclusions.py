"""The two answers that a student gives in words: the law chosen, and the period of service."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.coursework.marking.rules import chosen_law as choices
from reportgen.works.coursework.marking.rules import period as periods
from reportgen.works.coursework.marking.rules.chosen_law import CONCLUDES, Firmness, Sentence
from reportgen.works.coursework.marking.rules.place import laws_in
from reportgen.works.marking.paper import Paper
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Table, Taken, decide, take

_OWN_CASE = (
    rf"{CONCLUDES}|^(?:этап|период) эксплуатации|наш|данн(?:ом|ый|ого)|рассматриваем|исследуем"
    r"|у нас|так как|поскольку|полученн|находится"
)


def chosen_law(paper: Paper, tested: int) -> list[Reading]:
    """The firmest choices of a law from `tested` on, where the second law's test stands."""
    found: dict[Firmness, list[Reading]] = {}
    for start, text in _with_descriptions(paper.sentences(tested)):
        if not laws_in(text):
            continue
        sentence = Sentence(text, choices.uncompared(text).replace("  ", " "), bool(tested))
        if decided := decide(choices.RULES, sentence):
            choice, rule = decided
            reading = Reading("law", choice.law, start, start + len(text), choice.sure, rule=rule)
            found.setdefault(choice.firmness, []).append(reading)
    return found[max(found)] if found else []


def _with_descriptions(sentences: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """«Это закон Вейбулла» is joined to the sentence before it, if that describes the choice."""
    previous = ""
    for start, text in sentences:
        goes_on = re.match(rf"(?:{choices.NAMES_IT}) ", text) and not laws_in(previous)
        joined = previous if goes_on and re.search(choices.DESCRIBES, previous) else ""
        yield start - len(joined), joined + text
        previous = text


def period(paper: Paper, tested: int) -> list[Reading]:
    """The periods that are named from `tested` on, or else those that are hinted at."""
    sentences = [
        (start, Sentence(text, periods.asserted(text), bool(tested)))
        for start, text in paper.sentences(tested)
        if periods.mentions_any(text)
    ]
    named = list(_periods(periods.NAME_RULES, sentences))
    if len({reading.value for reading in named}) > 1:
        # The theory of all three periods may come first, so the conclusion alone counts.
        own = [r for r in named if re.search(_OWN_CASE, paper.lower[r.start : r.end])]
        return own or [replace(reading, sure=False) for reading in named]
    causes = list(_periods(periods.CAUSE_RULES, sentences))
    if {cause.value for cause in causes} - {reading.value for reading in named}:
        # «Если η < 1, идет приработка» may be theory, and the conclusion be put by its cause.
        named = [
            replace(r, sure=r.sure and "если" not in paper.lower[r.start : r.end]) for r in named
        ]
    return named or causes


def _periods(
    rules: Table[Sentence, Taken], sentences: list[tuple[int, Sentence]]
) -> Iterator[Reading]:
    for start, sentence in sentences:
        if found := take(rules, sentence):
            end = start + len(sentence.text)
            yield Reading("period", found.key, start, end, found.sure, rule=found.rule)
