"""Life data of our own, as records (from, to, count), and NIST's published example."""

import math
import random

import reportgen
from reportgen.stats.lives import Lives


def failed(*times):
    return [(time, time, 1) for time in times]


def survived(*times, each=1):
    return [(time, None, each) for time in times]


def looked_at(*rows):
    """From rows of the time, the items inspected and those found failed."""
    pairs = (((0, time, bad), (time, None, seen - bad)) for time, seen, bad in rows)
    return [record for pair in pairs for record in pair if record[2]]


# NIST/SEMATECH e-Handbook of Statistical Methods, 8.4.1.3.
NIST = failed(54, 187, 216, 240, 244, 335, 361, 373, 375, 386) + survived(500, each=10)
FITTED = {
    "mixed": failed(410, 980, 980, 1530, 2210, 2650, 3020) + survived(120, 980, 1800, 3400, 3400),
    "complete": failed(12.5, 14.1, 15.2, 15.9, 17.3, 19.8),
    "two_failures": failed(3, 700),
    "one_failure": failed(310) + survived(120, 450, 900),
    "few_of_many": failed(2, 40, 55, 70, 95, 130, 170, 190, 205, 260)
    + survived(31000, 52000, 70000, each=1100),
    "schedule": [
        *((0, 100, 3), (100, 200, 9), (200, 400, 26), (400, 800, 31)),
        *((200, None, 12), (800, None, 40)),
    ],
    "one_look": looked_at((5, 30, 1), (10, 42, 6), (15, 25, 2), (20, 31, 14), (30, 18, 13)),
    "overlapping": [(0, 50, 2), (20, 90, 3), (40, 60, 1), (70, 150, 4), (80, 80, 1), (85, None, 5)],
}
# Older items have failed hardly more often, so the data do not close the spread.
OPEN = looked_at((100, 20, 4), (200, 20, 5), (300, 20, 6))
NO_FAILURES = survived(500, each=12) + survived(800, 1200, each=4)
FAILURE_LAST = survived(300, 450, 610) + failed(700)


def lives(records):
    starts, ends, counts = zip(*records, strict=True)
    return Lives.merged(starts, [math.inf if end is None else end for end in ends], counts)


def table(records):
    rows = (
        f"{start!r},{'' if end is None else repr(end)},{count}" for start, end, count in records
    )
    return "\n".join(["from,to,count", *rows]).encode()


def solve(records, **options):
    return reportgen.solve("life", data=table(records), **options)


def wild(seed):
    """A few records with times and counts out to the reader's limits."""
    chance = random.Random(seed)
    centre, reach = chance.uniform(-8, 14), chance.choice([1e-6, 0.01, 3, 30])

    def time():
        power = min(max(centre + chance.uniform(-reach, reach), -9), 15)
        return float(f"{10**power:.9g}")

    records = [(time(), None, 1)]
    for _ in range(chance.randint(1, 6)):
        start, end = sorted((time(), time()))
        edges = chance.choice([(end, end), (end, None), (start, end), (0, end)])
        records.append((*edges, chance.choice([1, 1, 5, 10**4, 10**8])))
    return records


def drawn(seed):
    """A small set of any shape, from any law. Some have no maximum."""
    chance = random.Random(seed)
    unit, shape = 10 ** chance.uniform(-2, 5), chance.choice([0.4, 1, 1.5, 3, 12])
    kinds = chance.choice(["e", "e", "i", "l", "ei", "eil"])  # exact, interval, one look
    reach, most = chance.choice([0.5, 1, 2, 50]), chance.choice([1, 1, 1, 9, 3000])

    def rounded(time):
        return float(f"{max(time, 1e-3) * unit:.3g}")

    records = []
    for _ in range(chance.choice([2, 3, 5, 8, 14, 45])):
        life, look = rounded(chance.weibullvariate(1, shape)), rounded(chance.uniform(0, reach))
        if life > look:
            records.append((look, None, chance.randint(1, most)))
        elif (kind := chance.choice(kinds)) == "i":
            start, end = life * chance.uniform(0.5, 0.9), life * chance.uniform(1.1, 1.5)
            records.append((float(f"{start:.3g}"), float(f"{end:.3g}"), chance.randint(1, 3)))
        else:
            records.append((life, life, 1) if kind == "e" else (0, look, 1))
    return records
