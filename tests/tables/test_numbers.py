import json
from math import inf

import pytest

import reportgen
from tests.tables.reference import FUNCTIONS, book, computed, expected

# The table's number in its source, how many values it has, and its first, a middle and its last
# value as printed there. Where the source's own last digits are off, they are left out.
PRINTED = {
    "normal-cdf": ("П.1", 439, {(-3.9,): "0,0000", (0.67,): "0,7486", (3.9,): "1,0000"}),
    "laplace": ("П.2", 600, {(0,): "0,00000000", (1.6,): "0,44520071", (5.99,): "0,499999999"}),
    "normal-quantiles": ("П.3", 119, {(0.001,): "-3,0902", (0.8,): "0,84162", (0.99999,): "4,3"}),
    "gamma": ("П.4", 360, {(1,): "1,00000", (3.79,): "4,63836", (9.9,): "289868"}),
    "reliability-quantiles": (
        "П.5",
        36,
        {(0.5,): "0,00000", (0.9,): "1,28155", (0.9999,): "3,719"},
    ),
    "weibull-variation": ("П.6", 300, {(0.11,): "234,266", (4.2,): "0,26842", (8,): "0,14837"}),
    "chi2-quantiles": ("П.7", 600, {(1, 0.01): "0,000", (28, 0.3): "23,647", (30, 0.999): "59,70"}),
    "chi2-critical": ("П.8", 600, {(1, 0.001): "10,83", (2, 0.05): "5,991", (30, 0.99): "14,953"}),
    "student": ("П.9", 612, {(1, 0.1): "0,158", (120, 0.95): "1,980", (inf, 0.9): "1,645"}),
    "kolmogorov": ("2.4", 10, {(0.1,): "1,000", (0.7,): "0,711", (1,): "0,270"}),
    "normal-reliability": ("1", 410, {(0,): "0,5000", (2,): "0,97725", (4.09,): "0,99997843"}),
    "gamma-short": ("2", 101, {(1,): "1,00000", (1.46,): "0,88560", (2,): "1,00000"}),
    "poisson": ("3", 378, {(1, 0.1): "0,0905", (2, 0.5): "0,0758", (20, 9): "0,0006"}),
    "weibull-reliability": ("4", 480, {(0.1, 0.1): "0,4519", (1.5, 4): "0,0063", (2, 3): "0,0003"}),
    "weibull-density": ("5", 300, {(0.1, 0.2): "0,6714", (0.9, 4): "1,5130", (2.5, 2): "0,0097"}),
    "weibull-hazard": ("6", 240, {(0.1, 1.2): "0,7571", (0.5, 3): "0,7500", (2, 0.2): "0,115"}),
    "normal-density": ("7", 410, {(0,): "0,3989", (1.28,): "0,1758", (4.02,): "0,0001"}),
    "normal-hazard": ("8", 121, {(-6,): "6,158", (2,): "0,0552", (6,): "0,0000000061"}),
    "life-quantiles": ("9", 500, {(0.5,): "0,000", (0.85,): "1,036", (0.999,): "3,090"}),
    "chi2-even": ("D.1", 180, {(2, 0.05): "0,10", (24, 0.9): "33,20", (200, 0.95): "233,99"}),
    "poisson-cdf": ("E.1", 4290, {(0, 0.0025): "0,9975", (9, 9): "0,5874", (54, 36.5): "0,9974"}),
    "fisher": ("F.1", 165, {(2, 2): "19,00", (20, inf): "1,84", (inf, 10): "1,83"}),
}
MISPRINTS = [
    ("laplace", (2.76,), "0,49711098"),
    ("normal-quantiles", (0.99999,), "4,26545739"),
    ("reliability-quantiles", (0.9999,), "3,71947"),
    ("weibull-variation", (1.59,), "0,64539"),
    ("kolmogorov", (0.5,), "0,967"),
    ("normal-reliability", (3.01,), "0,997694"),
    ("gamma-short", (1.49,), "0,66595"),
    ("gamma-short", (1.83,), "0,93369"),
    ("poisson", (0, 0.1), "0,0948"),
    ("weibull-density", (0.9, 3), "0,1722"),
    ("weibull-hazard", (1.8, 3), "9,8276"),
    ("normal-density", (1.88,), "0,1681"),
    ("normal-hazard", (5.7,), "0,0000000315"),
    ("life-quantiles", (0.99,), "2,320"),
]
# Where a printed value stands, and where it belongs.
SHIFTS = [
    ("poisson", (7, 6), (8, 6), "0,1033"),
    ("weibull-reliability", (2, 0.6), (2, 0.5), "0,2431"),
    ("weibull-hazard", (1.3, 2), (1.4, 2), "2,8"),
]


def rounds_to(value, printed):
    decimals = len(printed.partition(",")[2])
    return f"{value:.{decimals}f}" == printed.replace(",", ".")


@pytest.mark.parametrize("name", PRINTED)
def test_spot_values_agree_with_print(name):
    number, count, spots = PRINTED[name]
    assert reportgen.solve("tables", names=name).to_dict()["result"][name]["number"] == number
    assert len(computed(name)) == count
    assert [at for at, text in spots.items() if not rounds_to(computed(name)[at], text)] == []


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_value_agrees_with_a_second_calculation(name):
    tolerance = {"fisher": 1e-5, "student": 1e-7}.get(name, 1e-9)  # theirs stop short of infinity
    assert computed(name) == pytest.approx(expected(name), rel=tolerance, abs=1e-15)


@pytest.mark.parametrize(("name", "at", "printed"), MISPRINTS)
def test_a_misprint_is_not_copied(name, at, printed):
    assert not rounds_to(computed(name)[at], printed)


@pytest.mark.parametrize(("name", "stands", "belongs", "printed"), SHIFTS)
def test_a_shifted_value_is_back_in_its_place(name, stands, belongs, printed):
    assert not rounds_to(computed(name)[stands], printed)
    assert rounds_to(computed(name)[belongs], printed)


def test_what_stands_beside_the_values_agrees_with_print():
    tables = book().to_dict()["result"]
    normal = tables["normal-cdf"]
    differences = dict(zip(normal["rows"], normal["extra"]["difference"], strict=False))
    assert [differences[z] for z in (-3.9, -0.1, 1.99, 2)] == [1, 39, 5, 49]  # П.1
    quantiles = tables["chi2-even"]["extra"]["normal_quantile"]
    assert [round(z, 2) for z in quantiles] == [-1.64, -1.28, 1.28, 1.64]  # D.1
    extra = tables["poisson-cdf"]["extra"]
    assert (extra["dof"][::54], extra["chi2"][::77]) == ([2, 110], [0.005, 73])  # E.1


def test_the_json_names_every_table_and_its_parts():
    data = json.loads(book().to_json())
    assert data["task"] == {"names": list(PRINTED)}
    assert list(data["result"]) == list(FUNCTIONS)
    fisher = data["result"]["fisher"]
    keys = ["document", "number", "arguments", "rows", "columns", "values", "extra"]
    assert list(fisher) == keys
    assert fisher["arguments"] == ["denominator_dof", "numerator_dof"]
    assert (fisher["rows"][-2:], fisher["values"][-1][-1]) == ([120, None], 1)
