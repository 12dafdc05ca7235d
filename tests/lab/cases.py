import reportgen
from tests.support.expected import SAMPLES

VARIANTS = range(1, 21)

# Twelve values in a row and three far out: V ≥ 0.3, and empty intervals between.
SKEWED = [10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 60, 95, 170]
# Two tight clusters, which either rule rejects.
BIMODAL = [1000 + i for i in range(40)] + [1400 + i for i in range(40)]
# Evenly spread: P(μ) is between α and 1 − α, so the two rules differ.
UNIFORM = list(range(1000, 1200))


def example():
    """The lab's worked example."""
    return reportgen.solve("lab", data=SAMPLES / "lab.csv", width=100)


def variant(number, **options):
    return reportgen.solve("lab", variant=number, **options)


def own(times, **options):
    return reportgen.solve("lab", data="".join(f"{t}\n" for t in times).encode(), **options)


def column(solution, key):
    return [row[key] for row in solution.to_dict()["result"]["series"]]
