"""Whether «P(μ) > 0,99» or «P(μ) < 0,05» is asserted of this work's own P."""

from reportgen.works.lab.marking.rules.place import InLab
from reportgen.works.marking.limits import is_supposed
from reportgen.works.marking.rules import Rule, Table, Taken


def _rule_of_the_test(place: InLab) -> bool:
    """A rule or a supposition asserts nothing."""
    return is_supposed(place.paper, place.statement)


def _limit_in_a_cell(place: InLab) -> Taken | None:
    """A table's cell is a result."""
    return Taken("kolmogorov_p") if place.statement.in_cell else None


def _limit_after_the_statistic(place: InLab) -> Taken | None:
    """Once μ is found, a limit is about its P."""
    is_found = any(reading.key == "kolmogorov" and reading.sure for reading in place.earlier)
    return Taken("kolmogorov_p") if is_found else None


RULES: Table[InLab, Taken] = (
    Rule(_rule_of_the_test, "μ = 0,17. Если P(μ) < 0,1, гипотезу отвергают.", "lab"),
    Rule(_limit_in_a_cell, "P(μ)\t> 0,99", "lab"),
    Rule(_limit_after_the_statistic, "μ = 0,17, поэтому P(μ) > 0,99.", "lab"),
)
