"""Where the lab's answers stand in a student's text."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement, Written
from reportgen.works.marking.reading import Reading

_MEAN = r"T(?:1|0|ср|1стат)?|tср|[mM]t"
_OWN_SUBJECTS = {
    "width": r"(?:ширин|длин|величин)[аыу] (?:\w+ )?интервал|\bшаг\b|\bширин[аыу]\b(?! довер)",
    "intervals": r"(?:числ|количеств)\w+ (?:\w+ )?интервалов",
    "d_max": r"(?:максим|наибольш)\w+ (?:\w+ ){0,3}(?:разност|расхождени|отклонени|модул)",
    "kolmogorov": r"критери[йя] (?:согласия|колмогорова)|статистик\w+ колмогорова",
    "kolmogorov_p": r"вероятност\w+ согласия",
}
_SUBJECTS = {**terms.QUANTITIES, **_OWN_SUBJECTS, "hazard": "интенсивност"}
_TOPICS = {
    "series": r"частичн|ширин[аыуе] интерв|середин|частост",
    "bounds": r"довери|стьюдент|интервальн\w+ оценк|с вероятностью|γ ?=",
}
_COUNT_WORDS = {"шест": 6, "сем": 7, "восем": 8, "восьм": 8}
_COUNTED = re.compile(
    r"(?<![\d,.-])(?<!в )\b(?:(\d{1,2})|(шест|сем|восем|восьм)[ьи]) (?:[а-я]+ых )?интервалов"
)
_WIDTH_WORDS = r"(?:шириной|длиной|с шагом|интервалов по) (?:по )?$"
_ROUNDED_TO = re.compile(
    r".{0,60}?(?:округл\w+(?: \w+){0,3} до|принима\w+|примем|берем|возьмем)(?: равной)?:? "
    r"(\d{1,6})(?!\d|[,.]\d| [а-я ]*интервал)"
)

_NOT_REJECTED = (
    r"\bне (?:\w+ ){0,3}(?:отверг|отклон|противореч|опроверг)\w*|нет (?:\w+ )?оснований"
    r"|оснований (?:\w+ ){0,5}нет|нельзя (?:отверг|отклон)\w*"
)
_REJECTED = (
    r"\bне (?:\w+ ){0,2}(?:принима|принят|подтвер|соответству|согласу|верн|подчин|подход|распредел)"
    r"|(?:отверг|отклон|опроверг)(?:[ая]ется|[ая]ем|[ая]ю|нута|ена)\b|\bневерна|противореч[иа]т"
    r"|нельзя (?:принять|считать)|(?:следует|нужно|надо|приходится) (?:отвергнуть|отклонить)"
)
_CONFIRMED = (
    r"принима|принят|подтвер|\bверна|справедлив|соответству|согласу|подчин|правдоподоб|подход"
    r"|можно (?:принять|считать)|распределен[аы]\b"
)
_UNDECIDED = (
    r"\b(?:если|когда|ли|бы|или|иначе)\b|при условии|\bпри \[?(?:1 ?-|[pр]\(|[μλ] ?[<>≤≥])"
    r"|провер(?:им|ить|яем)|общепринят|в противном"
)


def read(paper: Paper) -> Iterator[Reading]:
    for match in _COUNTED.finditer(paper.lower):
        count = int(match[1] or _COUNT_WORDS[match[2]])
        yield Reading("intervals", Written(count, 1), *match.span())
    readings: list[Reading] = []
    for statement in paper.statements:
        bounding = paper.last_mention(_TOPICS, statement.start)[0] == "bounds" and any(
            reading.key in ("mean", "sigma") for reading in readings[-40:]
        )
        if found := _bound(paper, statement, bounding) or _quantity(statement, readings, bounding):
            readings.append(Reading.of(found[0], statement, found[1]))
    yield from _with_final_width(paper, readings)
    tests = (reading.start for reading in readings if reading.key.startswith("kolmogorov"))
    yield from _verdicts(paper, next(tests, 0))


def _with_final_width(paper: Paper, readings: list[Reading]) -> Iterator[Reading]:
    """The quotient comes first, and the width that it is rounded up to after it."""
    widths = [reading for reading in readings if reading.key == "width"]
    yield from (reading for reading in readings if reading.key != "width")
    if widths:
        if match := _ROUNDED_TO.match(paper.lower, (last := widths[-1]).end):
            last = replace(last, value=Written(int(match[1]), 1), end=match.end())
        yield last


def _quantity(
    statement: Statement, earlier: list[Reading], bounding: bool
) -> tuple[str, bool] | None:
    subject = statement.subject(_SUBJECTS)
    chance = statement.function("[Pp]")
    if chance and (chance.argument or subject == "kolmogorov_p"):
        return _agreement(chance.argument or "μ", earlier)
    if statement.bound or subject == "hazard":
        return None
    if _follows_statistic(statement, earlier):
        return "kolmogorov_p", statement.says("соответству|отвеча|табл")
    if statement.named("Δ[tx]|Δ|h") or (statement.says(_WIDTH_WORDS) and not statement.symbols):
        # The margin of the confidence bounds goes by Δ too.
        is_width = subject == "width" or not (bounding or "√" in statement.working)
        return ("width", True) if is_width and statement.number.value >= 1 else None
    if statement.named("[kK]"):
        return None if bounding else ("intervals", statement.number.step == 1)
    is_greatest = subject == "d_max" or "max" in statement.working
    if statement.named("Dmax|Δmax|dmax") or (statement.named("D") and is_greatest):
        return "d_max", True
    if statement.named("(?:μ|λ)(?:набл|расч|эмп)?") and subject != "mean":
        if "/" in statement.working and "√" not in statement.working:
            return None  # λ = f/P
        return "kolmogorov", bool(statement.working) or statement.number.step < 0.1
    if subject in _OWN_SUBJECTS:
        is_critical = statement.says("критическ|табличн")
        return None if statement.symbols or is_critical else (subject, True)
    return _moment(statement, subject)


def _follows_statistic(statement: Statement, earlier: list[Reading]) -> bool:
    """A bare «вероятность» or P right after μ."""
    if not earlier or earlier[-1].key != "kolmogorov" or statement.start - earlier[-1].end > 100:
        return False
    if statement.symbols:
        return bool(statement.named("[Pp]")) and not statement.says("безотказ|довери")
    return statement.says(r"(?<!ная )вероятность (?:равна |составляет )?$")


def _agreement(argument: str, earlier: list[Reading]) -> tuple[str, bool] | None:
    if re.fullmatch(r"[μλm](?:=.*)?", argument):
        return "kolmogorov_p", True
    if not re.fullmatch(r"[01],\d{2,}", argument):
        return None  # P(0,4) is a column of the table between which the student interpolates
    statistics = (r.value for r in earlier if r.key == "kolmogorov")
    at = float(argument.replace(",", "."))
    return "kolmogorov_p", any(isinstance(s, Written) and s.value == at for s in statistics)


def _moment(statement: Statement, subject: str | None) -> tuple[str, bool] | None:
    if not (found := terms.moment(statement, _MEAN)):
        return None
    key, value = found[0], statement.number.value
    if key == "variance" and value < 1 and subject != "variance":
        return None  # D is also the difference between the two F
    if key == "cv" and value == 0.3:
        return None  # the threshold
    if statement.named("T1?") and not statement.working and subject != "mean":
        return key, False  # also the first of the times
    return found


def _bound(paper: Paper, statement: Statement, bounding: bool) -> tuple[str, bool] | None:
    if statement.named(r"T(?:min|max|мин|[вн],?(?:\d+|i))"):
        return None
    # T_в is also an interval's upper edge.
    if bound := terms.side(statement, "m|M|T" if bounding else "m|M"):
        return f"mean_{bound}", True
    if not bounding or not (bound := terms.bound_in_words(statement)):
        return None
    if statement.function(f"{_MEAN}|[IJm].*"):
        return f"mean_{bound}", True
    if statement.symbols or statement.says(r"\bвсе\b|отказов|значения|размах"):
        return None
    return f"mean_{bound}", terms.is_confidence(paper, statement)


def _verdicts(paper: Paper, tested: int) -> Iterator[Reading]:
    for start, sentence in paper.sentences(tested):
        is_about = re.search("гипотез", sentence) or (
            re.search(terms.LAWS["normal"], sentence)
            and not re.search(r"таблиц|рисун|функци|\bцель", sentence)
        )
        if not is_about or re.search(_UNDECIDED, sentence):
            continue
        rest = re.sub(_NOT_REJECTED, "", sentence)
        rejected = bool(re.search(_REJECTED, rest))
        accepted = rest != sentence or re.search(_CONFIRMED, re.sub(_REJECTED, "", rest))
        if rejected or accepted:
            sure = bool(tested) and not (rejected and rest != sentence)
            yield Reading("accepted", not rejected, start, start + len(sentence), sure)
