"""Holds a report's conclusions against its numbers, which are worked out here a second time."""

import math
import re

import numpy as np
from pytest import approx
from scipy import stats

NUMBER = r"(\d+(?: \d{3})*(?:,\d+)?)"
NAMES = {"normal": "нормальный закон", "exponential": "экспоненциальный закон"}
NAMES["weibull"] = "закон Вейбулла"
PERIODS = {"run_in": "приработки", "normal_operation": "нормальной работы", "ageing": "старения"}


def number(text):
    return float(text.replace(" ", "").replace(",", "."))


def between(text, first, last):
    return text.partition(first)[2].partition(last)[0]


def check_statements(text, document):
    answers, result, total = document["answers"], document["result"], document["task"]["n"]
    _check_choice(between(text, "2.6 Выбор закона", "3 Вывод о виде"), answers, result)
    _check_stage3(between(text, "3 Вывод о виде", "4 Определение"), answers, result)
    _check_curves(text, answers, result)
    _check_lookups(text, answers, result)
    _check_conclusion(between(text, "Заключение", "Список"), answers, result)
    for fit, said in zip(
        result["fits"].values(), re.split(r"2\.[45] Проверка", text)[1:], strict=True
    ):
        shares, expected = [row["frequency"] for row in result["series"]], fit["probabilities"]
        terms = total * np.subtract(shares, expected) ** 2 / expected
        is_sparse = total * expected[terms.argmax()] < 1
        rest = terms.sum() - terms.max()
        is_decisive = terms.max() > rest or stats.chi2.sf(rest, fit["dof"]) >= 0.05
        assert ("Наибольший вклад" in said) == (fit["rejected"] and is_sparse and is_decisive)
    is_inside = answers["r_lower"] <= answers["r_law"] <= answers["r_upper"]
    assert ("попадает в доверительный интервал" in text) == is_inside
    assert ("лежит ниже доверительного" in text) == (answers["r_law"] < answers["r_lower"])


def trend_of(series):
    """By a weighted straight line through ln λ̂, over the intervals that the report says it uses."""
    working = [1, *(row["reliability"] for row in series)]
    rows = [
        row
        for row, share in zip(series[:-1], working, strict=False)
        if row["failures"] >= 5 and share >= 0.1
    ]
    times = [(row["start"] + row["end"]) / 2 for row in rows]
    logs, errors = (
        np.log([row["hazard"] for row in rows]),
        [row["failures"] ** -0.5 for row in rows],
    )
    (slope, _), covariance = np.polyfit(times, logs, 1, w=np.reciprocal(errors), cov="unscaled")
    is_clear = abs(slope) >= 2 * math.sqrt(covariance[0, 0]) and slope * (logs[-1] - logs[0]) > 0
    return rows, np.sign(slope) if is_clear else 0


def law_of(name, answers):
    mean, shape = answers["mean"], answers["weibull_shape"]
    return {
        "normal": stats.norm(mean, answers["sigma"]),
        "exponential": stats.expon(scale=mean),
        "weibull": stats.weibull_min(shape, scale=mean / math.gamma(1 + 1 / shape)),
    }[name]


def _check_choice(text, answers, result):
    best = result["fits"][answers["law"]]
    (other,) = (fit for name, fit in result["fits"].items() if name != answers["law"])
    if "согласуется с данными лучше" in text:
        assert best["chi2"] < other["chi2"] and best["p"] > other["p"] >= 0.05
    assert ("отвергает обе гипотезы" in text) == (best["p"] < 0.05)
    assert ("совпадает с экспоненциальным" in text) == (answers["weibull_shape"] == 1)
    assert ("ценой второго параметра" in text) == (best["chi2"] > other["chi2"] + 1e-6)
    assert ("выдержал только" in text) == (best["p"] >= 0.05 > other["p"])
    assert ("почти не различают" in text) == (result["close_call"] and best["p"] >= 0.05)


def _check_stage3(text, answers, result):
    rows, trend = trend_of(result["series"])
    of_law = {"run_in": -1, "normal_operation": 0, "ageing": 1}[answers["period"]]
    verdict, _, rest = text.partition("Сопоставим")
    assert text.count("Следовательно") == verdict.count("Следовательно") == 1
    assert PERIODS[answers["period"]] in verdict.partition("Следовательно")[2]
    assert {1: "возрастает с", 0: "на фоне случайного разброса", -1: "снижается с"}[trend] in rest
    ends = re.search(f"на участке от {NUMBER} до {NUMBER}", rest).groups()
    assert list(map(number, ends)) == [rows[0]["start"], rows[-1]["end"]]
    assert ("Это согласуется с выводом" in rest) == (trend == of_law)
    assert ("опирается только на подобранный закон" in rest) == (trend != of_law)
    assert ("повреждения от износа" in text) == (trend == of_law == 1)
    assert ("выбывают экземпляры" in text) == (trend == of_law == -1)


def _check_curves(text, answers, result):
    series = result["series"]
    found = re.findall(f"при наработке {NUMBER} ч, где разность ординат равна {NUMBER}", text)
    bars = re.findall(rf"столбец от {NUMBER} до {NUMBER} ч: он (\w+)", text)
    points = {series[0]["start"]: 0, **{row["end"]: row["cdf"] for row in series}}
    for name, (at, gap), (start, _, side) in zip(result["fits"], found, bars, strict=True):
        law = law_of(name, answers)
        gaps = dict(zip(points, abs(law.cdf(list(points)) - list(points.values())), strict=True))
        assert gaps[number(at)] == approx(max(gaps.values())) == approx(number(gap), rel=0.05)
        excess = {
            row["start"]: row["density"] - q / (row["end"] - row["start"])
            for row, q in zip(series, result["fits"][name]["probabilities"], strict=True)
        }
        assert excess[number(start)] == max(excess.values(), key=abs)
        assert (side == "выше") == (excess[number(start)] > 0)


def _check_lookups(text, answers, result):
    """Each bracket that is cited from a table holds the value, and its ends are the table's."""
    cited = re.findall(r"В строке (\d+) таблицы П\.8 \[4\] (.*?)\. Уточняя", text)
    for fit, (dof, words) in zip(result["fits"].values(), cited, strict=True):
        values = list(map(number, re.findall(NUMBER, words)))
        cells, levels = values[: len(values) // 2], values[len(values) // 2 :]
        assert int(dof) == fit["dof"] and cells == approx(
            stats.chi2.isf(levels, fit["dof"]), abs=6e-4
        )
        low, high = {"наибольшего": (*cells, math.inf)[-2:], "наименьшего": (0, cells[0])}.get(
            next(iter(re.findall(r"наи\w+", words)), None), cells
        )
        assert low - 6e-4 <= fit["chi2"] <= high + 6e-4
    rows = re.search(
        f"табличными {NUMBER} и {NUMBER}, которые стоят в строках {NUMBER} и {NUMBER}", text
    )
    assert bool(rows) == (answers["cv"] >= 0.14837)  # the last row of П.6, for η = 8
    if rows:
        greater, smaller, first, second = map(number, rows.groups())
        assert smaller - 1e-5 <= answers["cv"] <= greater + 1e-5
        assert first <= answers["weibull_shape"] <= second
        assert greater == approx(
            stats.weibull_min.std(first) / stats.weibull_min.mean(first), abs=1e-5
        )


def _check_conclusion(text, answers, result):
    law = answers["law"]
    assert NAMES[law] + " с параметр" in text and f"этапу {PERIODS[answers['period']]}" in text
    assert (r"\eta" in text) == (law == "weibull") and (r"\lambda" in text) == (
        law == "exponential"
    )
    assert ("ресурс" in text) == (answers["period"] == "ageing")
    assert ("лишь как приближение" in text) == result["fits"][law]["rejected"]
    is_outside = not answers["r_lower"] <= answers["r_law"] <= answers["r_upper"]
    assert ("не попадает" in text) == is_outside
    assert ("первого интервала ряда" in text) == (answers["t_gamma"] < result["series"][0]["end"])
    mean = re.search(f"составляет около {NUMBER} ч .*? от {NUMBER} до {NUMBER} ч", text).groups()
    expected = [answers[key] for key in ("mean", "mean_lower", "mean_upper")]
    assert list(map(number, mean)) == approx(expected, rel=1e-3)
    life = re.search(f"До наработки {NUMBER} ч сохранят", text)[1]
    assert number(life) == approx(answers["t_gamma"], rel=1e-3)
