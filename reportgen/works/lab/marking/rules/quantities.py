"""The grouping, the moments and the results of Kolmogorov's test."""

import re

from reportgen.works.lab.marking.rules.place import MEAN, OWN_SUBJECTS, InLab
from reportgen.works.marking.moments import Claim, moment
from reportgen.works.marking.paper import Written
from reportgen.works.marking.rules import Rule, Table, Taken, take

_STATISTIC_REACH = 100  # characters from μ to its P
_TABLE_STEP = 0.1  # of μ in the table of P(μ)
_NORMAL_LIMIT = 0.3  # of V, below which the normal law is supposed
_USUAL_LEVELS = (0.01, 0.05, 0.1, 0.2, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99)
_WIDTH_WORDS = r"(?:шириной|длиной|с шагом|интервалов по) (?:по )?$"
_STATISTIC = "(?:μ|λ)(?:набл|расч|эмп)?"


def _end_of_an_interval(place: InLab) -> bool:
    """No answer here is an interval: «0,96 < P(μ) < 0,99» quotes two cells of the table."""
    return place.statement.bound in ("lower", "upper")


def _p_of_the_statistic(place: InLab) -> Taken | None:
    """P(μ), or a bare P that words call the probability of agreement."""
    if not (chance := place.statement.function("[Pp]")):
        return None
    if chance.argument:
        return (
            Taken("kolmogorov_p")
            if re.fullmatch(r"[μλmk](?:набл|расч|эмп)?(?:=.*)?", chance.argument)
            else None
        )
    return Taken("kolmogorov_p") if place.subject == "kolmogorov_p" else None


def _p_at_a_number(place: InLab) -> Taken | bool:
    """P at the student's own μ; P(0,4) is a column of the table, and P(T) a reliability."""
    chance = place.statement.function("[Pp]")
    if not chance or not chance.argument:
        return False
    if not re.fullmatch(r"[01],\d{2,}", chance.argument):
        return True
    at = float(chance.argument.replace(",", "."))
    statistics = (reading.value for reading in place.earlier if reading.key == "kolmogorov")
    return Taken("kolmogorov_p", any(isinstance(s, Written) and s.value == at for s in statistics))


def _failure_rate(place: InLab) -> bool:
    """The failure rate goes by λ, as the statistic may."""
    return place.subject == "hazard"


def _p_right_after_the_statistic(place: InLab) -> Taken | None:
    """A bare P or «вероятность» follows μ; a usual level only if it is said to be looked up."""
    statement, last = place.statement, place.earlier[-1] if place.earlier else None
    if not last or last.key != "kolmogorov" or statement.start - last.end > _STATISTIC_REACH:
        return None
    if statement.symbols:
        is_bare = bool(statement.named("[Pp]")) and not statement.says("безотказ|довери")
    else:
        is_bare = statement.says(r"(?<!ная )вероятность (?:по таблице )?(?:равна |составляет )?$")
    sure = statement.is_limit or statement.says("соответству|отвеча|табл")
    sure = sure or statement.number.value not in _USUAL_LEVELS
    return Taken("kolmogorov_p", sure) if is_bare else None


def _limit(place: InLab) -> Taken | bool:
    """Only P(μ) may be given by a limit, as in a cell whose heading names it."""
    if not place.statement.is_limit:
        return False
    is_named = place.subject == "kolmogorov_p" and not place.statement.symbols
    return Taken("kolmogorov_p") if is_named else True


def _width_or_margin(place: InLab) -> Taken | bool:
    """ΔT, h or «с шагом» is the width; but the margin of the bounds goes by Δ too."""
    statement = place.statement
    in_words = not statement.symbols and statement.says(_WIDTH_WORDS)
    letters = "Δ[tx]|Δ|h|[iAdlL]" if place.subject == "width" else "Δ[tx]|Δ|h"
    if not in_words and not statement.named(letters):
        return False
    is_margin = place.subject != "width" and (place.bounding or "√" in statement.working)
    return True if is_margin or statement.number.value < 1 else Taken("width")


def _k_by_symbol(place: InLab) -> Taken | bool:
    """k counts the intervals; among the bounds it is the degrees of freedom."""
    if not place.statement.named("[kK]") or re.search("· ?√", place.statement.working):
        return False
    return True if place.bounding else Taken("intervals", place.statement.number.step == 1)


def _statistic_as_the_difference(place: InLab) -> Taken | None:
    """«μ = Dmax = 0,048» gives the statistic, though without its √N."""
    is_both = place.statement.named(_STATISTIC) and place.statement.named("[DΔd]max")
    return Taken("kolmogorov") if is_both else None


def _greatest_difference(place: InLab) -> Taken | None:
    """Dmax, or a D that its words or its working call the greatest."""
    statement = place.statement
    is_greatest = place.subject == "d_max" or "max" in statement.working
    is_named = statement.named("[DΔd]max|Dn") or (is_greatest and statement.named("[DdΔ]"))
    return Taken("d_max") if is_named else None


def _difference_before_the_statistic(place: InLab) -> Taken | None:
    """A D is the greatest if the statistic is worked out from its value next."""
    statement = place.statement
    if not statement.named("[Dd]") or statement.number.value >= 1:
        return None
    after = next((one for one in place.paper.statements if one.start > statement.end), None)
    working = after.working.replace(",", ".") if after else ""
    return Taken("d_max") if "√" in working and f"{statement.number.value:g}" in working else None


def _statistic_or_rate(place: InLab) -> Taken | bool:
    """μ or λ, unless it is a quotient f/P; one cited to a tenth may be a column of the table."""
    statement = place.statement
    is_k = statement.named("K") and "√" in statement.working and "·" in statement.working
    if not (is_k or statement.named(_STATISTIC)) or place.subject == "mean":
        return False
    if "/" in statement.working and "√" not in statement.working:
        return True
    return Taken("kolmogorov", bool(statement.working) or statement.number.step < _TABLE_STEP)


def _answer_in_words(place: InLab) -> Taken | bool:
    """Words name it, unless it has a strange symbol or is a critical value."""
    if place.subject not in OWN_SUBJECTS:
        return False
    if place.statement.symbols or place.statement.says("критическ|табличн"):
        return True
    is_students = place.bounding and place.statement.says(
        "(?:значение|статистика) критерия(?! [кс]о)"
    )
    return Taken(place.subject, not is_students)


def _moment(place: InLab) -> Taken | None:
    """It is named as a moment, and MOMENT_RULES leave it one."""
    claim = moment(place, MEAN)
    return take(MOMENT_RULES, claim) if claim else None


RULES: Table[InLab, Taken] = (
    Rule(_end_of_an_interval, "По таблице 0,964 < P(μ) < 0,997.", "lab"),
    Rule(_p_of_the_statistic, "P(μ) = 0,997", "lab"),
    Rule(_p_at_a_number, "μ = 0,17; P(0,17) = 1,000", "lab"),
    Rule(_failure_rate, "Интенсивность отказов λ = 0,072.", "lab"),
    Rule(_p_right_after_the_statistic, "μ = 0,17, чему отвечает P = 1,00.", "lab"),
    Rule(_limit, "Здесь V < 0,33.", "lab"),
    Rule(_width_or_margin, "ΔT = 780/8 = 97,5 ч", "lab"),
    Rule(_k_by_symbol, "k = 8", "lab"),
    Rule(_statistic_as_the_difference, "μ = Dmax = 0,031", "lab"),
    Rule(_greatest_difference, "Dmax = 0,031", "lab"),
    Rule(_difference_before_the_statistic, "D = 0,031; λ = 0,031·√30 = 0,17", "lab"),
    Rule(_statistic_or_rate, "μ = 0,031·√30 = 0,17", "lab"),
    Rule(_answer_in_words, "Значение критерия Колмогорова 0,17.", "lab"),
    Rule(_moment, "σ = 181,3 ч", "lab"),
)


def _difference_of_functions(claim: Claim) -> bool:
    """A D of less than 1 is the difference between the two F, unless words call it a variance."""
    is_small = claim.moment.key == "variance" and claim.statement.number.value < 1
    return is_small and claim.subject != "variance"


def _limit_of_v(claim: Claim) -> bool:
    """0,3 is what V is compared with."""
    return claim.moment.key == "cv" and claim.statement.number.value == _NORMAL_LIMIT


def _mean_or_first_time(claim: Claim) -> Taken | None:
    """A T₁ that is only cited may be the first of the times."""
    is_cited = claim.statement.named("T1?") and not claim.statement.working
    return Taken(claim.moment.key, sure=False) if is_cited and claim.subject != "mean" else None


def _moment_as_named(claim: Claim) -> Taken:
    """Nothing speaks against it."""
    return claim.moment


MOMENT_RULES: Table[Claim, Taken] = (
    Rule(_difference_of_functions, "Для первого интервала D = 0,004.", "lab"),
    Rule(_limit_of_v, "Нормированное значение V = 0,3.", "lab"),
    Rule(_mean_or_first_time, "Вариационный ряд: T1 = 900, T2 = 940.", "lab"),
    Rule(_moment_as_named, "V = 181/1276 = 0,14", "lab"),
)
