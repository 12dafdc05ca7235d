"""How the checker knows the lab, and follows a student's own number and width of intervals."""

import math
import re
import statistics
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import ClassVar

from reportgen.works.base import Answer
from reportgen.works.lab.answers import list_answers
from reportgen.works.lab.engine import rounded_width, solve
from reportgen.works.lab.model import Result, Task
from reportgen.works.marking import Fair, Marking, Reading, Stated, terms
from reportgen.works.marking.paper import Paper, Statement, Written

_COUNTS = (6, 7, 8)  # of intervals, that the lab offers
_WIDEST = 1.25  # a width may be rounded up by this factor
_ROUND_STEPS = (5, 10, 50, 100)
_MEAN = r"T(?:1|0|ср|1стат)?|tср|[mM]t"
_SUBJECTS = {
    **terms.QUANTITIES,
    "width": r"(?:ширин|длин|величин)[аыу] (?:\w+ )?интервал|\bшаг\b|\bширин",
    "intervals": r"(?:числ|количеств)\w+ (?:\w+ )?интервалов",
    "d_max": r"(?:максимальн|наибольш)\w+ (?:\w+ ){0,3}(?:разност|расхождени|отклонени|модул)",
    "kolmogorov": r"критери[йя] (?:согласия|колмогорова)|статистик\w+ колмогорова",
    "kolmogorov_p": r"вероятност\w+ согласия",
}
_ACCEPTED = (
    r"\bне (?:\w+ ){0,3}(?:отверг|отклон|противореч|опроверг)|нет (?:\w+ )?оснований (?:\w+ )?от"
)
_REJECTED = (
    r"\bне (?:\w+ ){0,2}(?:принима|принят|подтвер|соответству|согласу|верн|подчин|подход)"
    r"|отверг|отклон[яие](?!ни)|неверн|противореч|опроверг|нельзя (?:принять|считать)"
)
_CONFIRMED = r"принима|принят|подтвер|\bверн|справедлив|соответству|согласу|подчин|правдоподоб"
_UNDECIDED = r"\bесли\b|при условии|\bкогда\b|\bли\b|\bбы\b|провер(?:им|ить|яем)|\bили\b|общепринят"


class LabMarking(Marking[Task, Result]):
    heading = r"лабораторн|обработка\s+результатов\s+испытаний"
    vocabulary = ("колмогоров", "частост", "полигон", "вероятност\\w+ согласия", "d_?\\{?max")
    stage_name = "раздел"
    wordings: ClassVar = {True: "принимается", False: "отвергается"}

    def data(self, task: Task) -> list[tuple[float, ...]]:
        return [(time,) for time in task.times]

    def read(self, paper: Paper, task: Task) -> Iterator[Reading]:
        tested = 0
        for statement in paper.statements:
            if found := _bound(paper, statement) or _quantity(statement):
                yield Reading.of(found[0], statement, found[1])
                if not tested and found[0].startswith("kolmogorov"):
                    tested = statement.start
        yield from _verdicts(paper, tested)

    def fair(
        self, task: Task, result: Result, answers: Mapping[str, Answer], stated: Stated
    ) -> Iterator[Fair]:
        count, width = _value(stated("intervals")), _value(stated("width"))
        counts = (
            [int(count)]
            if count in (*_COUNTS, task.intervals) and count
            else [task.intervals, *_COUNTS]
        )
        chosen = [_regrouped(task, k, width) for k in counts if width and _is_fair(task, k, width)]
        guesses = [_regrouped(task, k, usual) for k in counts for usual in _usual_widths(task, k)]
        own = (chosen or guesses)[0]
        # On an edge a time may be counted in either interval.
        others = [_left_closed(own), *(guesses[:1] if chosen else guesses)]
        routes = [_values(other) for other in others]
        raw = _ungrouped(task)
        for answer in list_answers(own, solve(own)):
            fair, key = Fair.of(answer), answer.key
            if isinstance(answer.value, bool):
                doubtful = tuple(bool(route[key]) for route in routes)
                yield replace(fair, doubtful=doubtful, doubt="вывод зависит от разбиения")
            elif key != "width":
                values = [route[key] for route in routes] + raw.get(key, [])
                yield fair.doubting("так выходит при другом разбиении на интервалы", *values)
            elif _fits(stated, routes[1]) and not _fits(stated, _values(own)):
                doubt = "дальнейший расчет отвечает другой ширине"
                yield Fair(replace(answer, value=routes[1][key]), (), fair.right, doubt)
            else:
                yield fair


def _value(written: object) -> float | None:
    return written.value if isinstance(written, Written) else None


def _fits(stated: Stated, values: dict[str, float]) -> bool:
    """Whether the student's moments are these to the last digit."""
    pairs = ((stated(key), values[key]) for key in ("mean", "sigma"))
    return all(
        isinstance(own, Written) and abs(own.value - value) <= own.step for own, value in pairs
    )


def _is_fair(task: Task, count: int, width: float) -> bool:
    least = float(task.span) / count
    return width == task.width or 0.995 * least <= width <= _WIDEST * least


def _usual_widths(task: Task, count: int) -> list[float]:
    least = float(task.span) / count
    widths = [
        rounded_width(task.span, count),
        least,
        *(math.ceil(least / s) * s for s in _ROUND_STEPS),
    ]
    given = [task.width] if task.width and count == task.intervals else []
    return given + [width for width in widths if _is_fair(task, count, width)]


def _regrouped(task: Task, count: int, width: float) -> Task:
    # A width that was cut short for print still has to reach the last time.
    return replace(task, intervals=count, width=max(width, float(task.span) / count * (1 + 1e-12)))


def _left_closed(task: Task) -> Task:
    first, last = task.ordered[0], task.ordered[-1]
    nudge = (last - first) * 1e-9
    return replace(task, times=tuple(t + nudge * (first < t < last) for t in task.times))


def _values(task: Task) -> dict[str, float]:
    return {answer.key: float(answer.value or 0) for answer in list_answers(task, solve(task))}


def _ungrouped(task: Task) -> dict[str, list[float]]:
    """The moments of the times themselves, whose formulas the lab also gives."""
    mean = statistics.fmean(task.times)
    sigmas = [statistics.pstdev(task.times), statistics.stdev(task.times)]
    variances, cvs = [s**2 for s in sigmas], [s / mean for s in sigmas]
    return {"mean": [mean], "variance": variances, "sigma": sigmas, "cv": cvs}


def _quantity(statement: Statement) -> tuple[str, bool] | None:
    subject = statement.subject(_SUBJECTS)
    chance = statement.function("[Pp]")
    if chance and (chance.argument or subject == "kolmogorov_p"):
        # P(0,4) is a column of the table between which the student interpolates.
        if re.fullmatch(r"[μλm](?:=.*)?", chance.argument or "μ"):
            return "kolmogorov_p", True
        return (
            ("kolmogorov_p", False)
            if re.fullmatch(r"[01][,.]\d{2,}", chance.argument or "")
            else None
        )
    if statement.bound:
        return None
    if (
        statement.named("Δt|Δ")
        or (statement.named("h") and subject == "width")
        or statement.says("шириной (?:по )?$")
    ):
        return "width", True
    if statement.named("[kK]"):
        return "intervals", True
    if statement.named("Dmax|Δmax|dmax") or (statement.named("D") and subject == "d_max"):
        return "d_max", True
    if statement.named("μ|λ") and subject != "mean":
        return "kolmogorov", bool(statement.working) or statement.number.step < 0.1
    if subject in _SUBJECTS.keys() - terms.QUANTITIES.keys():
        return None if statement.symbols else (str(subject), True)
    found = terms.moment(statement, _MEAN)
    if found and found[0] == "variance" and statement.number.value < 1 and subject != "variance":
        return None  # D is also the difference between the two F
    if found and found[0] == "cv" and statement.number.value == 0.3:
        return None  # the threshold
    if statement.named("T1?") and not statement.working and subject != "mean":
        return found and (found[0], False)  # also the first of the times
    return found


def _bound(paper: Paper, statement: Statement) -> tuple[str, bool] | None:
    topics = {"series": r"частичн|ширин|середин|частост", "bounds": r"доверительн|стьюдент"}
    late = paper.last_mention(topics, statement.start)[0] == "bounds"
    if statement.named(r"T(?:min|max|мин|[вн],?(?:\d+|i))"):
        return None
    if bound := terms.side(statement, "m|M"):
        return f"mean_{bound}", True
    # T_в is also an interval's upper edge.
    if not late:
        return None
    if bound := terms.side(statement, "T"):
        return f"mean_{bound}", True
    if (bound := terms.bound_in_words(statement)) and terms.is_confidence(paper, statement):
        if not statement.symbols or statement.function(f"{_MEAN}|[IJm].*"):
            return f"mean_{bound}", True
    return None


def _verdicts(paper: Paper, tested: int) -> Iterator[Reading]:
    for start, sentence in paper.sentences(tested):
        about_law = re.search("гипотез", sentence) or re.search(terms.LAWS["normal"], sentence)
        if not about_law or re.search(_UNDECIDED, sentence):
            continue
        if not re.search("гипотез", sentence) and re.search(
            r"таблиц|рисун|функци|\bцель", sentence
        ):
            continue
        rest = re.sub(_ACCEPTED, "", sentence)
        rejected = bool(re.search(_REJECTED, rest))
        accepted = rest != sentence or re.search(_CONFIRMED, re.sub(_REJECTED, "", rest))
        if rejected or accepted:
            sure = bool(tested) and not (rejected and rest != sentence)
            yield Reading("accepted", not rejected, start, start + len(sentence), sure)


MARKING = LabMarking()
