"""The mistakes that may be planted in each work, with the cause that the checker should name.

A mistake of method is made by the work's calculation, which knows it by name. A slip spoils one
number among its `spots`, each of which has the answers that it reaches first.
"""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Mistake:
    name: str
    code: str
    roots: str = ""  # keys, parted by spaces; those that stay unchanged are dropped
    spots: dict = field(default_factory=dict)


def _own(keys):
    return {key: key for key in keys.split()}


def _reaching(roots, names):
    return dict.fromkeys(names.split(), roots)


def _of_laws(*names):
    return " ".join(
        f"{law}_{name}" for law in ("exponential", "normal", "weibull") for name in names
    )


def _common(data, arithmetic, cells, table_values):
    slips = (
        Mistake("miscopied", "data", spots=_reaching("", data)),
        Mistake("arithmetic", "arithmetic", spots=arithmetic),
        Mistake("table_cell", "table_cell", spots=_reaching("", cells)),
        Mistake("misread", "table_value", spots=table_values),
    )
    return Mistake("foreign_data", "data"), *(slip for slip in slips if slip.spots)


_MEAN_BOUNDS, _R_BOUNDS = "mean_lower mean_upper", "r_lower r_upper"

_COURSEWORK = (
    *_common(
        data="variants.failures variants.t_star",
        arithmetic={
            **_own(f"mean variance sigma cv weibull_mu {_of_laws('chi2')} r_empirical r_law"),
            **_own(f"t_gamma {_MEAN_BOUNDS} {_R_BOUNDS} q_lower q_upper"),
            **_reaching(_MEAN_BOUNDS, "margin"),
            **_reaching(_R_BOUNDS, "reach"),
            **_reaching("r_law", "power z_star"),
            "m_star": "r_empirical",
        },
        cells=f"q F f hazard {_of_laws('F', 'f', 'q')} normal_hazard weibull_hazard",
        table_values={
            **_own(f"weibull_shape {_of_laws('p')} r_law"),
            "gamma_value": "weibull_mu",
            "u_gamma": "t_gamma",
            "u_beta": _R_BOUNDS,
            "student": _MEAN_BOUNDS,
        },
    ),
    Mistake("edges", "edges", "mean variance"),
    Mistake("variance_divisor", "variance_divisor", "variance"),
    Mistake("dof_without_parameters", "dof", _of_laws("dof")),
    Mistake("dof_without_one", "dof", _of_laws("dof")),
    Mistake("dof_of_two_parameters", "dof", "exponential_dof"),
    Mistake("one_sided", "one_sided", f"{_MEAN_BOUNDS} {_R_BOUNDS}"),
    Mistake("one_sided_student", "one_sided", _MEAN_BOUNDS),
    Mistake("another_gamma", "gamma", "t_gamma"),
    Mistake("another_beta", "beta", f"{_MEAN_BOUNDS} {_R_BOUNDS}"),
    Mistake("worse_law", "law", "law"),
    Mistake("other_law_in_stage_4", "law", "r_law t_gamma"),
    Mistake("gamma_complement", "complement", "t_gamma"),
    Mistake("f_for_r", "complement", "r_law"),
    Mistake("failed_share_for_r", "complement", "r_empirical"),
)

_LAB = (
    *_common(
        data="variants.times",
        arithmetic={
            **_own(f"mean variance sigma cv kolmogorov {_MEAN_BOUNDS}"),
            "margin": _MEAN_BOUNDS,
        },
        cells="F hazard normal_F",
        table_values={"normal_F": "d_max", "student": _MEAN_BOUNDS, **_own("kolmogorov_p")},
    ),
    Mistake("miscounted", "table_cell"),
    Mistake("edges", "edges", "mean variance"),
    Mistake("one_sided", "one_sided", _MEAN_BOUNDS),
    Mistake("another_beta", "beta", _MEAN_BOUNDS),
    Mistake("dof_by_intervals", "dof", _MEAN_BOUNDS),
    Mistake("mu_without_root", "formula", "kolmogorov"),
    Mistake("mu_by_intervals", "formula", "kolmogorov"),
    Mistake("margin_without_root", "formula", _MEAN_BOUNDS),
)

_HOMEWORK1 = (
    *_common(
        data="task1.shape task1.rate task2.mean task2.sigma task2.time task3.time task3.failed",
        arithmetic={
            **_own("task1_mean task2_p task2_q task2_hazard task3_tested"),
            **_reaching("task3_tested", "ratio power mode task3_z"),
            "root": "task1_mean",
            "density": "task2_hazard",
            "z": "task2_first task2_hazard",
        },
        cells="densities",
        table_values={
            "gamma_value": "task1_mean",
            "phi": "task2_first",
            "ordinate": "task2_hazard",
            "task3_phi": "task3_tested",
        },
    ),
    Mistake("exponential_mean", "law", "task1_mean"),
    Mistake("another_law", "law", "task3_tested"),
    Mistake("p_for_q", "complement", "task2_p task2_q"),
    Mistake("tested_by_p", "complement", "task3_tested"),
    Mistake("gamma_left_out", "formula", "task1_mean"),
    Mistake("shape_for_inverse", "formula", "task1_mean"),
    Mistake("sigma_left_out", "formula", "task2_hazard"),
    Mistake("mean_for_sigma", "formula", "task3_tested"),
)

_HOMEWORK2 = (
    *_common(
        data="task1.mean task1.sigma task2.scale task2.shape task3.mean",
        arithmetic={
            **_own("task1_t1 task1_t2 task2_t task3_t"),
            **_reaching("task2_t", "task2_log factor"),
            **_reaching("task3_t", "task3_log mode rate"),
        },
        cells="",
        table_values={"u1": "task1_t1", "u2": "task1_t2"},
    ),
    Mistake("exponential_in_task_2", "law", "task2_t"),
    Mistake("another_law", "law", "task3_t"),
    Mistake("complement_in_task_2", "complement", "task2_t"),
    Mistake("complement_in_task_3", "complement", "task3_t"),
    Mistake("another_gamma_in_task_1", "gamma", "task1_t2"),
    Mistake("another_gamma_in_task_3", "gamma", "task3_t"),
    Mistake("quantile_sign", "formula", "task1_t1 task1_t2"),
    Mistake("shape_for_inverse", "formula", "task2_t"),
    Mistake("lg_in_task_2", "formula", "task2_t"),
    Mistake("lg_in_task_3", "formula", "task3_t"),
    Mistake("mean_for_sigma", "formula", "task3_t"),
)

MISTAKES = {
    "coursework": _COURSEWORK,
    "lab": _LAB,
    "homework1": _HOMEWORK1,
    "homework2": _HOMEWORK2,
}


def roots(mistake, spot, route):
    """`task2_first` stands for whichever of P and Q the habit finds first."""
    keys = mistake.spots[spot.partition("[")[0]] if spot else mistake.roots
    return keys.replace("task2_first", "task2_q" if "q_first" in route else "task2_p").split()
