"""Each work's answers, and how far one must move for the move to be more than rounding."""

_EXACT = 0, 0
_LAWS = ("exponential", "normal", "weibull")

# Relative and absolute, both to be exceeded: about one and a half of the documented tolerances.
# None is for an answer in words.
CLEAR_CHANGES = {
    "coursework": {
        "mean": (0.004, 0),
        "variance": (0.03, 0),
        "sigma": (0.02, 0),
        "cv": (0.02, 0),
        "weibull_shape": (0.03, 0.02),
        "weibull_mu": (0.05, 0),
        **{f"{law}_chi2": (0.1, 0.3) for law in _LAWS},
        **{f"{law}_dof": _EXACT for law in _LAWS},
        **{f"{law}_p": (0, 0.06) for law in _LAWS},
        "law": None,
        "period": None,
        "t_gamma": (0.03, 0),
        **dict.fromkeys(("mean_lower", "mean_upper"), (0.0045, 0)),
        **dict.fromkeys(("r_empirical", "r_law", "r_lower", "r_upper"), (0, 0.004)),
        **dict.fromkeys(("q_lower", "q_upper"), (0, 0.004)),
    },
    "lab": {
        "width": _EXACT,
        "mean": (0.004, 0),
        "variance": (0.09, 0),
        "sigma": (0.045, 0),
        "cv": (0.06, 0),
        "d_max": (0, 0.015),
        "kolmogorov": (0, 0.08),
        "kolmogorov_p": (0, 0.05),
        "accepted": None,
        **dict.fromkeys(("mean_lower", "mean_upper"), (0.004, 0)),
    },
    "homework1": {
        "task1_mean": (0.03, 0),
        "task2_p": (0.03, 0.01),
        "task2_q": (0.03, 0.01),
        "task2_hazard": (0.06, 0),
        "task3_tested": (0.03, 0),
    },
    "homework2": dict.fromkeys(("task1_t1", "task1_t2", "task2_t", "task3_t"), (0.03, 0)),
}


def answers(work, sheet, solved):
    found = {**vars(solved), **sheet.numbers}
    keys = CLEAR_CHANGES[work]
    return {key: found[key] for key in keys if key in sheet.numbers or keys[key] is None}


def differs(work, key, value, right):
    if CLEAR_CHANGES[work][key] is None:
        return value != right
    relative, absolute = CLEAR_CHANGES[work][key]
    return abs(value - right) > max(relative * abs(right), absolute)
