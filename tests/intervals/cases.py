import reportgen

PLANS = ("replaced", "not-replaced", "failures")
FORECAST = {"time": 10, "future_time": 3308, "proportion": 0.9}


def solve(**options):
    return reportgen.solve("intervals", **options)


def annex_a(**options):
    return solve(failures=11, total_time=3308, plan="replaced", **options)


def from_log(text, plan="replaced", **options):
    return solve(data=text.encode(), plan=plan, **options)
