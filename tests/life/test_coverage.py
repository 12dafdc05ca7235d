"""The coverage that the report and the manual state is what the simulation gives."""

from math import log

import pytest
from scipy import optimize, stats

from reportgen.works.life.coverage import MEASURED
from tests.life import simulation
from tests.support.expected import ROOT


def test_the_simulation_agrees_with_the_exponential_laws_exact_coverage():
    """Stopped at the r-th failure, r·T̂/T is a gamma variable."""

    def excess(ratio):
        return 2 * 3 * (ratio - 1 - log(ratio)) - stats.chi2.ppf(0.9, 1)

    low, high = optimize.brentq(excess, 1e-3, 1), optimize.brentq(excess, 1, 100)
    exact = stats.gamma.cdf(3 * high, 3) - stats.gamma.cdf(3 * low, 3)
    found = simulation.coverage(("exponential", 0.1, 3), runs=600)["life", "ratio"]
    assert found == pytest.approx(exact, abs=0.035)  # under three standard errors


def manual_rows():
    """The shares in the manual's table, by setting."""
    manual = (ROOT / "docs/works/life.md").read_text("utf-8").partition("## Coverage")[2]
    rows = [line.split("|")[4:-1] for line in manual.splitlines() if line.count("| 0.") > 3]
    return dict(
        zip(simulation.SETTINGS, ([cell.strip() for cell in row] for row in rows), strict=True)
    )


def test_the_report_states_the_least_figures_of_the_manual():
    for failures, ratio, fisher in MEASURED:
        rows = [row for setting, row in manual_rows().items() if setting[2] == failures]
        least = [min(float(row[column]) for row in rows) for column in (0, 1)]
        assert least == pytest.approx([ratio / 100, fisher / 100], abs=0.00501)


@pytest.mark.sweep
@pytest.mark.parametrize("setting", simulation.SETTINGS, ids=str)
def test_the_manual_states_what_is_simulated(setting):
    assert simulation.cells(simulation.coverage(setting)) == manual_rows()[setting]
