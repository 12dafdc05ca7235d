"""Which period of service a sentence names. The key that a rule finds is the period's name."""

import re
from collections.abc import Mapping

from reportgen.works.coursework.marking.rules.chosen_law import Sentence, uncompared
from reportgen.works.marking.rules import Rule, Table, Taken

_PERIODS = {
    "run_in": r"приработ",
    "normal_operation": r"(?<!для )(?<!ения )нормальн\w+ (?:работ|эксплуат|функциониров)",
    "ageing": r"старени|стареет|(?:объект|изделие) стареющ"
    r"|(?:этап|период|стади|участ|зон)\w* (?:\w+ ){0,2}(?:износ|изнашив)",
}
_CAUSES = {
    "run_in": r"скрыт\w+ дефект",
    "normal_operation": r"внезапн",
    "ageing": r"износ|изнашив|ресурс|срок службы",
}
_ANY = re.compile("|".join([*_PERIODS.values(), *_CAUSES.values()]))
_DENIED = re.compile(
    r"\b(?:не|нет|без|после|между|до начала|по окончании)\b(?: [\w-]+){1,5}"
    r"|\bиз (?:периода|этапа|стадии)(?: \w+){1,2}"
)
_OTHER_TIME = (
    r"заверш|закончи|пройден|отсутству|исключ|не нач|не наступ|не наблюда|скоро|выйдет|перейдет"
    r"|\bхотя\b"
)


def asserted(sentence: str) -> str:
    """The sentence without what it compares with, denies, or puts at another time."""
    clauses = re.split("[,;]", uncompared(sentence))
    return _DENIED.sub("", ",".join(c for c in clauses if not re.search(_OTHER_TIME, c)))


def mentions_any(sentence: str) -> bool:
    return _ANY.search(sentence) is not None


def _only(patterns: Mapping[str, str], sentence: Sentence) -> str | None:
    found = [name for name, pattern in patterns.items() if re.search(pattern, sentence.words)]
    return found[0] if len(found) == 1 else None


def _title_of_a_book(sentence: Sentence) -> bool:
    """The list of sources concludes nothing."""
    return bool(re.search(r"\d{4}\.? ?- ?\d+ с\b|учеб\w*\. пособ", sentence.text))


def _contrary_to_fact(sentence: Sentence) -> bool:
    """«Бы» tells what is not the case."""
    return bool(re.search(r"\bбы\b", sentence.text))


def _period_by_name(sentence: Sentence) -> Taken | None:
    """It names one period and no other."""
    return Taken(name, sentence.concludes) if (name := _only(_PERIODS, sentence)) else None


def _period_by_its_failures(sentence: Sentence) -> Taken | None:
    """It names the failures of one period, which only hints at that period."""
    return Taken(name, sure=False) if (name := _only(_CAUSES, sentence)) else None


_BEGUN = "Здесь σ = 9,541. "  # a hint counts only after some answer
_EXCLUSIONS: Table[Sentence, Taken] = (
    Rule(_title_of_a_book, f"{_BEGUN}Старение машин: учеб. пособие."),
    Rule(_contrary_to_fact, f"{_BEGUN}Тогда шла бы приработка."),
)
NAME_RULES: Table[Sentence, Taken] = (
    *_EXCLUSIONS,
    Rule(_period_by_name, "Итак, объект находится на этапе старения."),
)
CAUSE_RULES: Table[Sentence, Taken] = (
    *_EXCLUSIONS,
    Rule(_period_by_its_failures, f"{_BEGUN}Причина отказов – износ."),
)
