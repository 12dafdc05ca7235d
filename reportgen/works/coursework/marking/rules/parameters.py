"""Stage 2: the moments, and the parameters of the laws."""

import re

from reportgen.works.coursework.marking.rules.place import MEAN, SUBJECTS, TESTED, InWork, laws_in
from reportgen.works.marking.moments import Claim, moment
from reportgen.works.marking.rules import Place, Rule, Table, Taken, take

_LARGEST_CORRECTION = 1.06  # n/(n − 1) for twenty objects
_LEAST_SHAPE = 0.3  # a less α or β is a level of significance
_MU_FORMULA = re.compile(
    r"""(?x) [(\[]{1,2} \{? [01][,.]\d+ \}? / \{? [\d,.]+ \}? [)\]]{1,2}  # (Γ/T₀)
    \^ [{(]? \d+ (?:[,.]\d+)? [})]? $"""
)


def _is_whole(place: Place) -> bool:
    """A whole η or v is more often theory than a result: «при η = 1»."""
    return place.statement.number.step >= 1


def _shape(place: InWork) -> Taken | None:
    """η, or «параметр формы» with no symbol."""
    statement = place.statement
    in_words = place.subject == "weibull_shape" and not statement.symbols
    if in_words or statement.named("η(?:стат)?"):
        return Taken("weibull_shape", not _is_whole(place))
    return None


def _mu(place: InWork) -> Taken | None:
    """μ is Weibull's unless words call it the mean; one over 1 may be the normal law's."""
    if not place.statement.named("μ(?:стат)?"):
        return None
    if place.subject == "mean":
        return Taken("mean")
    return Taken("weibull_mu", place.statement.number.value < 1)


def _mu_by_its_formula(place: InWork) -> Taken | None:
    """Under any letter, a Γ over the mean raised to a power is μ."""
    found = _MU_FORMULA.search(place.statement.working)
    return Taken("weibull_mu") if found and place.statement.number.value < 1 else None


def _shape_beside_gamma(place: InWork) -> Taken | None:
    """A letter that the text puts into Γ(1 + 1/…) is the shape."""
    symbol = place.statement.named("[bkmαβ]")
    if not symbol or _is_whole(place) or place.statement.number.value < _LEAST_SHAPE:
        return None
    inverse = rf"\{{?1\}}?/\{{?{symbol.letter}\}}?"
    is_shape = re.search(rf"(?:1 ?\+ ?{inverse}|{inverse} ?\+ ?1)(?![\w,])", place.paper.text)
    return (
        Taken("weibull_shape", not place.statement.says("довери"))
        if is_shape and not place.bounding
        else None
    )


def _rate(place: InWork) -> Taken | None:
    """λ is the exponential law's rate, unless words call it a scale."""
    if place.subject == "rate" and not place.statement.symbols:
        return Taken("rate")
    return Taken("rate") if place.subject != "weibull_mu" and place.statement.named("λ0?") else None


def _parameter_by_another_letter(place: InWork) -> Taken | None:
    """Words name a parameter of Weibull's law; a scale under another letter may not be μ."""
    subject = place.subject
    if subject in ("weibull_shape", "weibull_mu") and place.statement.named("[a-bkmnαβθλ]"):
        return Taken(subject, subject == "weibull_shape" and not _is_whole(place))
    return None


def _scale_in_words(place: InWork) -> Taken | None:
    """«Параметр масштаба» with no symbol is μ, if it is less than 1."""
    if place.subject == "weibull_mu" and not place.statement.symbols:
        return Taken("weibull_mu", place.statement.number.value < 1)
    return None


def _spread_of_the_mean(place: InWork) -> bool:
    """Stage 5 works out the spread of the mean under the letters of the variance and σ."""
    if not (place.whole.tested and place.late and place.statement.working):
        return False
    claim = moment(place, MEAN)
    return claim is not None and claim.moment.key in ("sigma", "variance")


def _moment(place: InWork) -> Taken | None:
    """It is named as a moment, and MOMENT_RULES leave it one."""
    claim = moment(place, MEAN)
    return take(MOMENT_RULES, claim) if claim else None


RULES: Table[InWork, Taken] = (
    Rule(_shape, "η = 4,19"),
    Rule(_mu, "μ = 2,14·10⁻⁷"),
    Rule(_mu_by_its_formula, "c = (0,9089/35,5)^4,19 = 2,14·10⁻⁷"),
    Rule(_rate, "λ = 1/58,03 = 0,01723"),
    Rule(_parameter_by_another_letter, "Параметр формы b = 4,19."),
    Rule(_shape_beside_gamma, "Отсюда k = 4,19; Γ(1 + 1/k) = 0,9089."),
    Rule(_scale_in_words, "Параметр масштаба равен 2,14·10⁻⁷."),
    Rule(_spread_of_the_mean, f"{TESTED}D = 91,035/100 = 0,91"),
    Rule(_moment, "σ = 9,541"),
)


def _bare_t(claim: Claim) -> Taken | bool:
    """A T with no index and no hat is also the time of the tests, so words must name it."""
    statement = claim.statement
    if not statement.named("T") or any(symbol.estimate for symbol in statement.symbols):
        return False
    if claim.subject == "mean":
        return Taken(claim.moment.key)
    is_announced = claim.paper.announced(statement, SUBJECTS) == "mean"
    return Taken(claim.moment.key, bool(statement.working)) if is_announced else True


def _students_v(claim: Claim) -> bool:
    """v is also Student's quantile."""
    return claim.moment.key == "cv" and claim.statement.says("стьюдент|квантил")


def _whole_v(claim: Claim) -> bool:
    """A v of exactly 1 or more is a law's, quoted from theory."""
    return claim.moment.key == "cv" and _is_whole(claim) and claim.statement.number.value >= 1


def _v_of_another_law(claim: Claim) -> bool:
    """A v that is cited for Rayleigh's law is that law's, and a K_b beside a Γ is that Γ."""
    if claim.moment.key != "cv":
        return False
    before = claim.paper.before(claim.statement)
    is_gamma = claim.statement.named("Kв") and re.search(
        r"[гγ] ?\(", before + claim.statement.working.lower()
    )
    return bool(is_gamma or (not claim.statement.working and claim.statement.says("р[эе]ле[яй]")))


def _spread_of_the_exponential_law(claim: Claim) -> bool:
    """That law's own variance and σ follow from the mean."""
    is_spread = claim.moment.key in ("variance", "sigma")
    return is_spread and "exponential" in laws_in(claim.paper.before(claim.statement))


def _variance_yet_to_be_corrected(claim: Claim) -> Taken | None:
    """The next result multiplies it by n/(n − 1), so it is only a step."""
    if claim.moment.key != "variance":
        return None
    later = (one for one in claim.paper.statements if one.start > claim.statement.end)
    if not (after := next(later, None)) or not after.function("D.*|[σSs].*²"):
        return None
    numbers = {
        float(one.replace(",", ".")) for one in re.findall(r"\d+(?:[,.]\d+)?", after.working)
    }
    is_used = claim.statement.number.value in numbers or "D" in after.working
    is_slightly_more = 1 < after.number.value / claim.statement.number.value < _LARGEST_CORRECTION
    return Taken("variance", sure=False) if is_used and is_slightly_more else None


def _v_beside_a_table(claim: Claim) -> Taken | None:
    """A cited v may be a row of the table from which η is taken."""
    if claim.moment.key != "cv" or claim.statement.working:
        return None
    return Taken("cv", sure=False) if "табл" in claim.paper.before(claim.statement) else None


def _moment_of_a_law(claim: Claim) -> Taken | None:
    """One worked out from Γ or λ may be a law's own, found to check its parameters."""
    is_of_law = re.search("[ΓГλ]", claim.statement.working)
    return Taken(claim.moment.key, sure=False) if is_of_law else None


def _moment_as_named(claim: Claim) -> Taken:
    """Nothing speaks against it."""
    return claim.moment


MOMENT_RULES: Table[Claim, Taken] = (
    Rule(_bare_t, "Время испытаний T = 70 ч."),
    Rule(_students_v, "Квантиль Стьюдента v = 1,984."),
    Rule(_whole_v, "У этого закона v = 1."),
    Rule(_v_of_another_law, "Для закона Рэлея v = 0,52."),
    Rule(_spread_of_the_exponential_law, "У экспоненциального закона σ = 58,03 ч."),
    Rule(_variance_yet_to_be_corrected, "D = 90,13; S² = 100/99·90,13 = 91,04"),
    Rule(_v_beside_a_table, "В таблице есть строка v = 0,274."),
    Rule(_moment_of_a_law, "T₀ = 39,05·Γ(1,24) = 35,5"),
    Rule(_moment_as_named, "v = 9,541/35,5 = 0,269"),
)
