"""Where the coursework's numbers stand in a student's text."""

import re
from collections.abc import Iterator

from reportgen.works.coursework.marking import conclusions
from reportgen.works.coursework.marking.pearson import STAGES, laws_in, test_results
from reportgen.works.coursework.model import Task
from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.reading import Reading

_MEAN = r"T(?:0|ср|0стат|стат)?|tср|[mM]t"
_SUBJECTS = {
    **terms.QUANTITIES,
    "weibull_shape": r"(?:параметр|коэффициент|показатель)а? формы",
    "weibull_mu": r"(?:параметр|коэффициент)а? масштаба|масштабный",
    "r": terms.RELIABILITY,
    "t_gamma": terms.LIFE,
}
_BOUNDED = {
    "mean": r"средн\w+ (?:\w+ )?(?:наработк|врем)|мат\w*\.? ?ожидани",
    "r": terms.RELIABILITY,
    "q": r"(?:вероятност\w+|для) отказа",
}
_BOUND_LETTERS = {"mean": "[Ttm]", "r": "[rRPp]", "q": "[qQ]"}
_METHODS = {"rough": r"приближенн|грубо|ориентировочн", "exact": r"стьюдент|\bточн|уточн"}
_METHOD_REACH = 600  # characters
_EMPIRICAL = (
    r"статистич|эмпирич|опытн|по (?:данным|испытани|результатам|выборке|опыту|статистике|ряду)"
    r"|точечн|эксперим"
)
_BY_LAW = r"(?i)[ΦФ]|exp|ехр|[eе] ?\^|норм|вейб"
_GOES_ON = r"^\W*(?:а |и |\w\) )?(?:по|аналитич|теоретич|статистич)"
_THEORETICAL = r"аналитич|теоретич|теори[яи]\b|расчетн|закон|распределени"
# It gives other values under the same symbols.
_OTHER_METHOD = re.compile(r"(?m)^приложение.*\s.*правдоподоби")


def read(paper: Paper, task: Task) -> list[Reading]:
    worked = list(numbers(paper, task))
    tested = tested_at(worked)
    words = [*conclusions.chosen_law(paper, tested), *conclusions.period(paper, tested)]
    # What is said before any answer is worked out is a hypothesis.
    begun = min((reading.start for reading in worked), default=0)
    found = [*worked, *(reading for reading in words if reading.sure or reading.start > begun)]
    appendix = _OTHER_METHOD.search(paper.lower, tested) if tested else None
    return [reading for reading in found if not appendix or reading.start < appendix.start()]


def numbers(paper: Paper, task: Task) -> Iterator[Reading]:
    tests = list(test_results(paper))
    yield from tests
    # Until both laws are tested, R(t) is a row of a law's table, not the answer of stage 4.
    tested = tested_at(tests)
    hats = any((s := statement.function("R")) and s.estimate for statement in paper.statements)
    for statement in paper.statements:
        if bound := _bound(paper, statement):
            if not _is_first_approximation(paper, statement, bound):
                yield bound
        elif not statement.bound:
            late = statement.start > tested
            found = _life(paper, statement, task) or _parameter(paper, statement)
            if (
                found
                and late
                and tested
                and statement.working
                and found[0] in ("sigma", "variance")
            ):
                continue  # stage 5 works out the spread of the mean under the same letters
            if found := found or _reliability(paper, statement, task, late, hats):
                yield Reading.of(found[0], statement, found[1])


def tested_at(readings: list[Reading]) -> int:
    """Where the test of the second law begins to give its results; 0 if none is found."""
    firsts: dict[str, int] = {}
    for reading in readings:
        if reading.key.endswith(("_chi2", "_p")) and reading.sure:
            firsts.setdefault(reading.key.partition("_")[0], reading.start)
    return max(firsts.values(), default=0)


def _parameter(paper: Paper, statement: Statement) -> tuple[str, bool] | None:
    subject = statement.subject(_SUBJECTS)
    whole = statement.number.step >= 1  # «при η = 1», «коэффициент вариации равен 1»
    if statement.named(r"η(?:стат)?") or (subject == "weibull_shape" and not statement.symbols):
        return "weibull_shape", not whole
    if statement.named(r"μ(?:стат)?"):
        if subject == "mean":
            return subject, True
        return "weibull_mu", statement.number.value < 1  # a larger one may be the normal law's
    if statement.named(r"λ0?") and subject != "weibull_mu":
        return "rate", True
    if subject in ("weibull_shape", "weibull_mu") and statement.named("[a-bkmnαβθλ]"):
        return subject, subject == "weibull_shape" and not whole
    if subject == "weibull_mu" and not statement.symbols:
        return subject, statement.number.value < 1
    if not (found := terms.moment(statement, _MEAN)):
        return None
    key, sure = found
    if statement.named("T") and not any(symbol.estimate for symbol in statement.symbols):
        return (key, True) if subject == "mean" else None  # also the time of the tests
    if key == "cv":
        # v is also Student's quantile, and a row of the table from which η is taken.
        if statement.says("стьюдент|квантил") or (whole and statement.number.value >= 1):
            return None
        sure = sure and (bool(statement.working) or "табл" not in paper.before(statement))
    if key in ("variance", "sigma") and "exponential" in laws_in(paper.before(statement)):
        return None  # that law's own, which follow from the mean
    if re.search("[ΓГλ]", statement.working):
        sure = False  # a law's own moment, worked out to check its parameters
    return key, sure


def _life(paper: Paper, statement: Statement, task: Task) -> tuple[str, bool] | None:
    if statement.number.percent or statement.number.value in (task.gamma, task.reliability_level):
        return None
    gamma, level = f"{task.gamma:g}", f"{task.reliability_level:g}".replace(".", ",")
    levels = rf"γ|γ%|(?:γ=?)?(?:{gamma}%?|{level}0?)"
    for symbol in statement.symbols:
        if symbol.letter in "tT" and re.fullmatch(levels, symbol.index or symbol.argument or ""):
            return "t_gamma", True
    if statement.symbols and not statement.named(r"[tT](?:\d\d%?)?"):
        return None
    subject = statement.subject(_SUBJECTS)
    if subject == "t_gamma" and not statement.says(r"γ ?$"):
        return "t_gamma", bool(statement.working) or not statement.symbols
    # «Наработка, которую выдержат 90 % объектов», «при R = 0,9 получаем t = …»
    at_level = re.search(rf"(?<![\d,])(?:{gamma} ?%|{level}0?(?!\d))", paper.before(statement))
    is_time = statement.working or statement.says("наработк|проработа")
    if at_level and is_time and not subject and not re.search("довери", paper.before(statement)):
        return "t_gamma", False
    return None


def _reliability(
    paper: Paper, statement: Statement, task: Task, late: bool, hats: bool
) -> tuple[str, bool] | None:
    index = (
        r"(?:стат\w*|ст|теор\w*|t|ан\w*|а|эмп\w*|оп|э|эксп?|норм|вейб|расч|emp|stat|theor|teor)?"
    )
    symbols = [s for s in statement.symbols if re.fullmatch(f"[RrP]{index}", s.name)]
    subject = statement.subject(_SUBJECTS)
    # «… по опыту равна 0,93, а по закону – 0,92»
    goes_on = statement.says(_GOES_ON) and not subject
    said = subject == "r" or (
        goes_on and bool(re.search(terms.RELIABILITY, paper.before(statement)))
    )
    if not symbols and (statement.symbols or not said or not late):
        return None
    if not symbols and statement.number.value > 1:
        return None
    if statement.number.value == task.reliability_level and not re.search(
        r"[^γ{}/10 =]", statement.working
    ):
        return None  # the equation of t_γ
    time = f"{task.t_star:g}".replace(".", ",")
    arguments = [re.sub("ч.*", "", s.argument) for s in symbols if s.argument is not None]
    if not all(re.fullmatch(rf"t[*0з]?|(?:t\*?=)?{time}", argument) for argument in arguments):
        return None
    if terms.time_supposed(statement) not in (None, task.t_star):
        return None
    if not (late or any("*" in argument for argument in arguments) or statement.named("r")):
        return None
    if not arguments and not said and not statement.named("[rR].*"):
        return None  # a bare P is χ²'s
    indices, working = " ".join(symbol.index for symbol in symbols), statement.working
    if re.search(_BY_LAW, working) or re.search("теор|ан|норм|вейб|расч|eor", indices):
        return "r_law", True
    if re.search(r"m|/ ?\{?(?:n|N|\d+)\}?\)?(?: =|$)", working) or re.search(
        "ст|эмп|оп|emp|stat", indices
    ):
        return "r_empirical", True
    if any(symbol.estimate for symbol in symbols):
        return "r_empirical", True
    remark = re.match(r" ?\([^)]*\)|", paper.after(statement))
    for text in (remark[0] if remark else "", statement.label, paper.before(statement, 2)):
        empirical, theoretical = re.search(_EMPIRICAL, text), re.search(_THEORETICAL, text)
        if bool(empirical) != bool(theoretical):
            return "r_empirical" if empirical else "r_law", text is statement.label
        if empirical:
            break
    if statement.named("r") or statement.says("оценк"):
        return "r_empirical", False
    return ("r_law", hats) if symbols else None


def _bound(paper: Paper, statement: Statement) -> Reading | None:
    for quantity, letters in _BOUND_LETTERS.items():
        if bound := terms.side(statement, letters):
            if (
                statement.named("[Pp][нв]")
                and paper.last_mention(STAGES, statement.end)[0] != "bounds"
            ):
                return None  # «Pн» and «Pв» are also the two laws' levels of significance
            if statement.named("[Tt](?:min|max|мин)") and not terms.is_confidence(paper, statement):
                return None
            sure = not statement.named("[tPp].*") or terms.is_confidence(paper, statement)
            return Reading.of(f"{quantity}_{bound}", statement, sure)
    if not (bound := terms.bound_in_words(statement)):
        return None
    for quantity, letters in {"mean": _MEAN, "r": "[rRPp]", "q": "[qQ]"}.items():
        if statement.function(letters):
            sure = terms.is_confidence(paper, statement) or _follows_bounds(paper, statement)
            if statement.named("[Pp]") and not sure:
                return None  # «0,3 < P < 0,5» is χ²'s
            return Reading.of(f"{quantity}_{bound}", statement, sure)
    if statement.symbols and not statement.function("[IJ].*"):
        return None
    if not (terms.is_confidence(paper, statement) or statement.says("нижн|верхн")):
        return None
    named = [name for name, pattern in _BOUNDED.items() if statement.says(pattern)]
    if not named and re.match(" ?(?:ч ?)?- ", after := paper.after(statement)):
        named = [name for name, pattern in _BOUNDED.items() if re.search(pattern, after)]
        return Reading.of(f"{named[0]}_{bound}", statement) if len(named) == 1 else None
    topic, place = paper.last_mention(_BOUNDED, statement.start)
    topic = named[0] if named else topic
    if len(named) > 1 or not topic or (topic != "mean" and statement.number.value > 1):
        return None
    # «Точный (по Стьюденту): от … до …» goes on from the sentence before it.
    near = place >= statement.start - len(paper.before(statement, 1 + statement.says("стьюдент")))
    return Reading.of(f"{topic}_{bound}", statement, near)


def _is_first_approximation(paper: Paper, statement: Statement, bound: Reading) -> bool:
    """It would confirm a mistake in Student's bounds, were those to go unread."""
    if not bound.key.startswith("mean_"):
        return False
    method, place = paper.last_mention(_METHODS, statement.start)
    is_rough = method == "rough" and statement.start - place < _METHOD_REACH
    return is_rough and "стьюдент" in paper.lower[statement.end : statement.end + 2 * _METHOD_REACH]


def _follows_bounds(paper: Paper, statement: Statement) -> bool:
    """Whether stage 5 has begun, which a table of contents or the task alone does not show."""
    topic, _ = paper.last_mention(
        {"test": STAGES["test"], "bounds": STAGES["bounds"]}, statement.start
    )
    return topic == "bounds" and bool(re.search(STAGES["test"], paper.lower[: statement.start]))
