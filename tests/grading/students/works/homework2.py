"""Homework 2: the time survived with a given probability, under four laws."""

import math
from types import SimpleNamespace

from tests.grading.students import printed, variants
from tests.grading.students.sheet import UnfitError

_USUAL_GAMMAS = (50, 80, 90, 95)


def solve(sheet, variant):
    a, b, c = (variants.copied(sheet, "homework2", f"task{n}", variant) for n in (1, 2, 3))
    _normal(sheet, a)
    _weibull(sheet, b)
    _by_mean(sheet, c, a)
    return SimpleNamespace(a=a, b=b, c=c)


def _normal(sheet, t):
    gammas = [t.gamma1, t.gamma2]
    if sheet.mistake == "another_gamma_in_task_1":
        gammas[1] = sheet.chance("gamma").choice(_USUAL_GAMMAS[1:])
        if abs(gammas[1] + t.gamma2 - 100) < 1:
            raise UnfitError("γ")
    t.sign = "+" if sheet.mistake == "quantile_sign" else "−"
    t.parts = []
    for number, gamma in enumerate(gammas, 1):
        part = SimpleNamespace(number=number, gamma=int(gamma))
        part.level = sheet.exact(f"level{number}", gamma / 100)
        part.u = printed.normal_quantile(sheet, f"u{number}", part.level)
        shift = part.u * t.sigma * (1 if t.sign == "+" else -1)
        part.t = sheet.put(f"task1_t{number}", t.mean + shift, 4, 1)
        t.parts.append(part)


def _weibull(sheet, t):
    is_complement = sheet.mistake == "complement_in_task_2"
    t.level = sheet.exact("task2_level", 1 - t.probability if is_complement else t.probability)
    t.ln, log = ("lg", math.log10) if sheet.mistake == "lg_in_task_2" else ("ln", math.log)
    t.log = sheet.put("task2_log", -log(t.level))
    t.inverse = sheet.put("inverse", 1 / t.shape, 0, 4)
    power = {"shape_for_inverse": t.shape, "exponential_in_task_2": 1}.get(sheet.mistake, t.inverse)
    t.factor = sheet.put("factor", t.log**power)
    t.t = sheet.put("task2_t", t.scale * t.factor, 4, 1)


def _by_mean(sheet, t, first):
    gamma = t.gamma
    if sheet.mistake == "another_gamma_in_task_3":
        gamma = sheet.chance("gamma").choice((first.gamma2, *_USUAL_GAMMAS))
        if gamma + t.gamma == 100:
            raise UnfitError("γ")
    t.percent = int(gamma)
    level = 1 - gamma / 100 if sheet.mistake == "complement_in_task_3" else gamma / 100
    t.level = sheet.exact("task3_level", level)
    t.ln, log = ("lg", math.log10) if sheet.mistake == "lg_in_task_3" else ("ln", math.log)
    t.log = sheet.put("task3_log", -log(level))
    is_exponential = (t.law == "exponential") != (sheet.mistake == "another_law")
    t.used = "exponential" if is_exponential else "rayleigh"
    if is_exponential:
        t.rate = sheet.put("rate", 1 / t.mean)
        t.t = sheet.put("task3_t", t.log / t.rate, 4, 1)
    else:
        factor = 1 if sheet.mistake == "mean_for_sigma" else math.sqrt(math.pi / 2)
        t.mode = sheet.put("mode", t.mean / factor, 4, 1)
        t.t = sheet.put("task3_t", t.mode * math.sqrt(2 * t.log), 4, 1)
