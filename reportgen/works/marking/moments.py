"""The mean, the variance, σ and v, which the coursework and the lab ask for alike."""

import re
from dataclasses import dataclass

from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement, fits
from reportgen.works.marking.rules import Place, Rule, Table, Taken, take

_SYMBOLS = {
    "variance": r"D(?:t|x|в|стат|испр)?|[σSs](?:t|x|в|испр)?²",
    "sigma": r"σ(?:t|x|в|стат|испр)?|[Ss]t|Cко",
    "cv": r"[vVυϑ](?:t|x|стат)?|[CcKk](?:v|в|var|вар)",
}
# These may be anything, unless words name the quantity too.
_OWN_SYMBOLS = {
    "mean": "[xXtTamMμ](?:ср|в|x|1)?",
    "variance": "[Ss].?²",
    "sigma": "[Ssδ]",
    "cv": "[KkCw].*",
}
_ARGUMENTS = None, "t", "x"


@dataclass(slots=True)
class _Named:
    statement: Statement
    subject: str | None
    paper: Paper
    by_symbol: str | None  # the moment whose usual symbol it has


@dataclass(slots=True)
class Claim(Place):
    """A statement that is named as a moment, before the rules that may deny it."""

    moment: Taken


def moment(place: Place, mean_symbols: str) -> Claim | None:
    """The moment that a statement gives. Each work has further rules of its own for it."""
    statement, patterns = place.statement, {"mean": mean_symbols, **_SYMBOLS}
    names = (symbol.name for symbol in statement.symbols if symbol.argument in _ARGUMENTS)
    keys = (key for name in names for key, pattern in patterns.items() if fits(pattern, name))
    named = _Named(statement, statement.subject(terms.QUANTITIES), place.paper, next(keys, None))
    if not (found := take(NAME_RULES, named)):
        return None
    claim = Claim(place.paper, statement, place.subject, found)
    return None if any(rule(claim) for rule in EXCLUSION_RULES) else claim


def _error_of_the_mean(named: _Named) -> bool:
    """σ/√n is not σ."""
    return named.by_symbol == "sigma" and bool(re.search(r"/ ?[{(]? ?√", named.statement.working))


def _moment_by_symbol(named: _Named) -> Taken | None:
    """It has a moment's usual symbol; a biased estimate is only a step towards the answer."""
    if not named.by_symbol:
        return None
    return Taken(named.by_symbol, not named.statement.says(r"\bсмещенн"))


def _expectation_of_time(named: _Named) -> Taken | None:
    """M(t) and E(x) are the mean."""
    for symbol in named.statement.symbols:
        if symbol.name in ("M", "E") and symbol.argument in ("t", "x"):
            return Taken("mean")
    return None


def _is_an_average(statement: Statement) -> bool:
    """Whether its working divides, or weighs by shares, and squares nothing."""
    return "^" not in statement.working and bool(re.search("/|[∑Σ].*[qpw]", statement.working))


def _worked_under_a_school_symbol(named: _Named) -> Taken | None:
    """An M or an x_в that is an average is the mean, and the first S that is √D is σ."""
    statement = named.statement
    if named.subject or not statement.working:
        return None
    if statement.named("M[0o]?|[xX]в") and _is_an_average(statement):
        return Taken("mean")
    is_root = re.fullmatch(
        r"(?:√[{(]?(?:[DSs][^-+/=]{0,8}|[\d,. ]+)[})]?(?: = )?)+", statement.working
    )
    if not is_root or not statement.named("[Ss]"):
        return None
    first = next(one for one in named.paper.statements if one.named("[σSs]"))
    return Taken("sigma") if first.start == statement.start else None


def _moment_announced(named: _Named) -> Taken | None:
    """A heading or the sentence before names it; a bare number is sure only as «Ответ» or «она»."""
    statement = named.statement
    if named.subject or (statement.symbols and not statement.named("[TmMaSsδKkC]")):
        return None
    key = named.paper.announced(statement, terms.QUANTITIES)
    if key is None or key == "other":
        return None
    if not statement.symbols:
        return Taken(key, statement.says(r"ответ|\bон[ао]?\b"))
    is_worked = _is_an_average(statement) if key == "mean" else bool(statement.working)
    return Taken(key, is_worked) if statement.named(_OWN_SYMBOLS[key]) else None


def _bare_s(named: _Named) -> Taken | None:
    """With no words, a fractional S, or an s that is a root, may be σ."""
    statement = named.statement
    if named.subject or statement.number.step >= 1:
        return None
    letters = ("S", "s") if statement.working.startswith("√") else ("S",)
    is_s = any(s.name in letters and s.argument in _ARGUMENTS for s in statement.symbols)
    return Taken("sigma", sure=False) if is_s else None


def _moment_in_words(named: _Named) -> Taken | None:
    """Words name it; that is sure unless it has a symbol which no one would use for it."""
    if named.subject is None or named.subject == "other":
        return None
    own = named.statement.function(_OWN_SYMBOLS[named.subject])
    return Taken(named.subject, bool(own) or not named.statement.symbols)


NAME_RULES: Table[_Named, Taken] = (
    Rule(_error_of_the_mean, "σ = 9,541/√100 = 0,954"),
    Rule(_moment_by_symbol, "D = 91,035"),
    Rule(_expectation_of_time, "M(t) = 35,5"),
    Rule(_worked_under_a_school_symbol, "M = 3550/100 = 35,5"),
    Rule(_moment_announced, "Найдем среднюю наработку.⏎a = 3550/100 = 35,5"),
    Rule(_bare_s, "S = 9,541"),
    Rule(_moment_in_words, "Дисперсия равна 91,035."),
)


def _not_positive(claim: Claim) -> bool:
    """No moment of a life is zero or less."""
    return claim.statement.number.value <= 0


def _share_of_another_moment(claim: Claim) -> bool:
    """Only v is given in per cent."""
    return claim.moment.key != "cv" and claim.statement.number.percent


def _degrees_of_freedom(claim: Claim) -> bool:
    """A whole ν that is found by a subtraction counts degrees of freedom."""
    is_whole = claim.moment.key == "cv" and claim.statement.number.step == 1
    return is_whole and "-" in claim.statement.working


def _midpoint(claim: Claim) -> bool:
    """An interval's midpoint goes by the mean's symbols."""
    if claim.moment.key != "mean":
        return False
    halved = re.search(r"/ ?\{?2\}?(?: =|$)", claim.statement.working)
    return bool(halved) or claim.statement.says(r"середин[аы] (?:\S+ ){0,2}$")


def _total_of_products(claim: Claim) -> bool:
    """The total of a column of m·t is not m_t."""
    is_total = claim.statement.in_cell and claim.statement.says(r"^(?:итого|всего|сумм|[σ∑] )")
    return is_total and bool(claim.statement.named("[mM]t"))


EXCLUSION_RULES = (
    Rule(_not_positive, "Начало ряда T₀ = 0."),
    Rule(_share_of_another_moment, "Стандартное отклонение составляет 27 % от средней."),
    Rule(_total_of_products, "t\tm\tm*t⏎Итого\t100\t3550"),
    Rule(_degrees_of_freedom, "ν = 30 - 1 = 29", "lab"),
    Rule(_midpoint, "tср = (15 + 20)/2 = 17,5 ч"),
)
