"""Whether a sentence accepts the hypothesis of the normal law. A key is the verdict."""

import re

from reportgen.works.marking import terms
from reportgen.works.marking.rules import Rule, Table, Taken

_NOT_REJECTED = (
    r"\bне (?:\w+ ){0,3}(?:отверг|отклон|противореч|опроверг)\w*|нет (?:\w+ )?оснований"
    r"|оснований (?:\w+ ){0,5}нет|нельзя (?:отверг|отклон)\w*"
)
_REJECTED = (
    r"\bне (?:\w+ ){0,2}(?:принима|принят|подтвер|соответству|согласу|верн|подчин|подход|распредел)"
    r"|\bне (?:является нормальн|описыва|проходит|прошла|применим)"
    r"|(?:отверг|отклон|опроверг)(?:[ая]ется|[ая]ем|[ая]ю|нута|ена|л[аи]|или)\b|\bневерна|противореч[иа]т"
    r"|нельзя (?:принять|считать)|(?:следует|нужно|надо|приходится) (?:отвергнуть|отклонить)"
)
_CONFIRMED = (
    r"принима|принят|подтвер|\bверна|справедлив|соответству|согласу|подчин|правдоподоб|подход"
    r"|можно (?:принять|считать)|распределен[аы]\b"
    r"|проходит|прошла|\bприменим\W*$|\bверно\b"
)
_DESCRIBED = (
    r"является нормальн|описыва[ею]тся|(?:закон\w*|распределени\w+) (?:- )?нормальн(?:ый|ое)\W*$"
)
_UNDECIDED = (
    r"\b(?:если|когда|ли|бы|или|иначе)\b|при условии|\bпри \[?(?:1 ?-|[pр]\(|[μλ] ?[<>≤≥])"
    r"|провер(?:им|ить|яем)|общепринят|в противном"
)


def _about_something_else(sentence: str) -> bool:
    """It speaks of no hypothesis, and of the normal law only for a table, a figure or the aim."""
    if re.search(r"гипотез|\b[hн](?:0|_\{0\})", sentence):
        return False
    is_about_law = re.search(terms.LAWS["normal"], sentence)
    return not is_about_law or bool(re.search(r"таблиц|рисун|функци|\bцель", sentence))


def _rule_of_the_test(sentence: str) -> bool:
    """A condition or a plan decides nothing."""
    return bool(re.search(_UNDECIDED, sentence))


def _hypothesis_rejected(sentence: str) -> Taken | None:
    """It is rejected; not for sure if the same sentence also declines to reject."""
    rest = re.sub(_NOT_REJECTED, "", sentence)
    return Taken("rejected", rest == sentence) if re.search(_REJECTED, rest) else None


def _hypothesis_not_rejected(sentence: str) -> Taken | None:
    """Not to reject is to accept."""
    return Taken("accepted") if re.search(_NOT_REJECTED, sentence) else None


def _hypothesis_confirmed(sentence: str) -> Taken | None:
    """It is accepted, or said to fit."""
    return Taken("accepted") if re.search(_CONFIRMED, sentence) else None


def _law_is_normal(sentence: str) -> Taken | None:
    """The law is said to be normal, and not as the hypothesis is first put."""
    is_put = re.search(r"гипотез|предпол|\b[hн](?:0|_)", sentence)
    return Taken("accepted") if re.search(_DESCRIBED, sentence) and not is_put else None


RULES: Table[str, Taken] = (
    Rule(_about_something_else, "Ширина интервала принимается целой.", "lab"),
    Rule(_rule_of_the_test, "Если вероятность мала, гипотеза отвергается.", "lab"),
    Rule(_hypothesis_rejected, "Нормальный закон не подходит.", "lab"),
    Rule(_hypothesis_not_rejected, "Отвергать гипотезу нет оснований.", "lab"),
    Rule(_hypothesis_confirmed, "Гипотеза принимается.", "lab"),
    Rule(_law_is_normal, "Распределение является нормальным.", "lab"),
)
