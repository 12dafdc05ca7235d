"""What a heading or a label says of the numbers under or beside it."""

import re
from typing import Literal

from reportgen.intake.units import known_unit

Role = Literal[
    "ordinal",
    "time",
    "start",  # of an interval
    "end",
    "count",  # of failures in an interval
    "cumulative",  # failures since the start
    "running",  # m(t), n(t), N(t): textbooks use them for all three kinds of count
    "survivors",
    "removed",  # taken off the test unfailed
    "status",  # whether this item failed
    "n",  # a row's number, a count, or the number of items
    "variant",
    "other",  # known, and not needed
]
Label = Literal["total", "items", "survivors", "other"]

_LONGEST = 120
_NUMBER_OF = r"(число|количество|кол-?во|кол\.|number of|no\.? of|num|#)"
_SURVIVORS = (
    r"не ?отказа|работоспособн(?!ого сост)|(?<!не)исправн(?!ой работ)|(?<!не )работа(ющ|[ею]т\b)"
    r"|\bгодн|остал[оиа]сь|оставш|уцелев|выжи"
    r"|surviv|remaining|at risk|still|alive|unfailed|not failed"
)
_REMOVED = r"снят[оы]|цензур|приостан|censor|suspen|withdrawn"
_ITEMS = (
    rf"({_NUMBER_OF}|всего) (испыт\w+ )?(объект|издели|образц|элемент|items|units)\w*(,? n)?$"
    r"|объем выборки|поставлено|испытано|sample size"
)
_END = r"( ?([,(\[]|[·×] ?10).*)?$"  # a symbol may be followed by its unit
# The first that matches wins.
_ROLES: tuple[tuple[Role, str], ...] = (
    ("count", rf"^{_NUMBER_OF} ?fail(?!.*cumul)"),
    ("ordinal", r"^(№|#|номер|n ?п/?п|п/п|unnamed|(зав|инв)\w*\.? ?(№|номер))|\b(id|index)$"),
    ("ordinal", r"^(no?[.°]|no|nr\.?|num|number|[ijk]|item|row|образец|изделие|объект|опыт)$"),
    ("variant", r"^(вариант|variant)( задания)?$"),
    ("survivors", _SURVIVORS),
    ("removed", _REMOVED),
    ("other", r"относительн|частость|доля|вероятн|интенсивн|плотност|середин|ширин|длина|%"),
    ("other", rf"процент|percent|{_NUMBER_OF} отказ.*\b(тыс|млн)"),
    ("other", r"relative|probab|\brate|density|midpoint|width|^(дата|date|примеч|коммент|note)"),
    ("other", rf"^([δ∆] ?t ?[ij]?|[qpfrλ]\*? ?([ij]\*?|\(t\))|[qpλ]\*?){_END}"),
    ("cumulative", r"(накоплен|суммарн)(?!\w* (наработ|врем|пробег))|нарастающ|cumul"),
    ("cumulative", r"отказ(ов|ало|авших).* с начала"),
    ("running", rf"(^|\s)[mn] ?\(t ?[ij]?\){_END}"),
    ("running", r"^((всего|общее \S+) отказов|total failures)(, шт\.?)?$"),
    ("running", r"отказ(ов|ало|авших).* (к моменту|до момента|за время t\b)"),
    ("count", rf"{_NUMBER_OF} отказ|^((всего )?отказов|отказы|отказало|отказавш|failures)"),
    ("count", r"вышл[ои] из строя|вышедш|поломок|^поломки|сломалось|^(штук|fails|events)$"),
    ("status", r"^(статус|состояние|исход$|признак|событие|отказ$|failure$|status|state$|event$)"),
    ("start", rf"^(от|с|from|t ?[ij] ?[-−] ?1){_END}|^(начало|нижн|левая|start|lower|begin)"),
    ("end", rf"^(до|по|to){_END}|^(конец|окончание|верхн|правая|end\b|upper)"),
    ("n", rf"^n$|{_ITEMS}"),
    ("time", r"врем|наработ|пробег|ресурс|срок|момент|интервал|границ|цикл|\bчас(ы|ов)?\b|значени"),
    ("time", rf"time|life|hours|mileage|distance|cycles|ttf|interval|value|^[tтxх] ?[ij\d]*{_END}"),
    ("time", r"^(дни|день|сутки|недел[яи]|месяцы?|годы?|минуты|(day|week|month|year)s?)$"),
    ("time", r"^t ?[ij] ?[-−] ?1 ?; ?t"),
    ("count", rf"{_NUMBER_OF}|частота|count|freq|failed|^([δ∆d] ?)?[mnr] ?[ij]?{_END}"),
)
_LABELS: tuple[tuple[Label, str], ...] = (
    ("survivors", f"{_SURVIVORS}|{_REMOVED}"),
    ("items", rf"^n$|{_ITEMS}"),
    ("total", r"^(итог|всего|сумма|в сумме|(grand )?total|sum\b|[σ∑]$)"),
    ("other", r"^(средн(ее|яя|ий|\.|еквадр)|станд|медиан|дисперс|размах|коэф|ско$|std)"),
    ("other", r"^((мин|макс)(имум|имальн\w+)?|(min|max)(imum)?|mean|average|median|variance)\b"),
    ("other", r"^(t ?\*|[γβα]|(gamma|beta|дата|date)\b)"),
    ("other", r"^(№ |номер )?(варианта?|variant|групп[аы]|group|год|year)( задания| №)?$"),
)
_ROLE_PATTERNS = [(role, re.compile(pattern)) for role, pattern in _ROLES]
_LABEL_PATTERNS = [(label, re.compile(pattern)) for label, pattern in _LABELS]
_UNFAILED = re.compile(
    r"\bне ?отказа(л|вш)|без отказа|отказа (нет|не было)|\bснят[аоы]?\b|цензурир|приостановлен"
    r"|\b(?<!не )(исправ(ен|н[аоы])|работа[ею]т|работоспособ(ен|н[аоы]))\b"
    r"|censored|suspended|suspension|survived|not failed|no failure|still (running|working)"
)
_COUNTED_UNFAILED = re.compile(
    rf"\b(?P<before>\d+) (\w+ )?({_SURVIVORS}|{_REMOVED})"
    rf"|({_SURVIVORS}|{_REMOVED})\w*( \w+| с испытаний)?[ :=–—-]+(?P<after>\d+)\b(?![.,]\d)"
)
_TEX = re.compile(r"[${}\\]")
_SUBSCRIPTS = str.maketrans("ёⱼᵢ_", "еji ")


def tidy(heading: str) -> str:
    text = heading[:_LONGEST].replace("\\Delta", "δ").replace("\\%", "%").casefold()
    return " ".join(_TEX.sub("", text).translate(_SUBSCRIPTS).strip(" :=").split())


def role_of(heading: str) -> Role | None:
    text = tidy(heading)
    return next((role for role, pattern in _ROLE_PATTERNS if pattern.search(text)), None)


def label_of(words: str) -> Label | None:
    """The kind of a row that stands outside the data, such as «Итого»."""
    text = tidy(words)
    return next((label for label, pattern in _LABEL_PATTERNS if pattern.search(text)), None)


def count_of_unfailed(words: str) -> int | None:
    """From «Не отказало: 3» or «Остальные 73 работают»."""
    found = _COUNTED_UNFAILED.search(tidy(words))
    return int(found["before"] or found["after"]) if found else None


def says_unfailed(words: str) -> bool:
    return bool(_UNFAILED.search(tidy(words)))


def is_unit(heading: str) -> bool:
    text = tidy(heading).strip("()[].")
    return text in ("шт", "ед", "pcs") or known_unit(text) is not None
