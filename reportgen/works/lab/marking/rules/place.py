"""What the lab's rules know of a statement."""

from dataclasses import dataclass

from reportgen.works.marking import terms
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Place

MEAN = r"T(?:1|0|ср|1стат)?|[txX]ср|[mM]t"
OWN_SUBJECTS = {
    "width": r"(?:ширин|длин|величин)[аыу] (?:\w+ )?(?:интервал|разряд)"
    r"|\bшаг\b|\bширин[аыу]\b(?! довер)",
    "intervals": r"(?:числ|количеств)\w+ (?:\w+ )?интервалов",
    "d_max": r"(?:(?:максим|наибольш)\w+|макс\.|сам\w+ больш\w+) (?:\w+ ){0,3}"
    r"(?:разност|разниц|расхождени|отклонени|модул)",
    "kolmogorov": r"критери[йя] (?:согласия|колмогорова)|статистик\w+ колмогорова"
    r"|(?:статистика|значение) критерия(?! стьюд)",
    "kolmogorov_p": r"вероятност\w+ согласия",
}
SUBJECTS = {**terms.QUANTITIES, **OWN_SUBJECTS, "hazard": "интенсивност"}
# The bounds begun, for the examples of the rules that act only there.
BOUNDING = "Здесь σ = 181,3 ч. Найдем доверительные границы.⏎"


@dataclass(slots=True)
class InLab(Place):
    earlier: list[Reading]
    bounding: bool  # whether the confidence bounds are being worked out
