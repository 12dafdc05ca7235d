"""The lab, with the student's own number and width of intervals."""

import math

import reportgen


def write(student):
    times = sorted(reportgen.solve("lab", variant=student.variant).to_dict()["task"]["times"])
    count, step = student.random.choice((6, 7, 8, 8)), student.random.choice((1, 1, 5, 10))
    least = (times[-1] - times[0]) / count
    student.solve(intervals=count, width=math.ceil(least / step) * step)
    student.title_page("«Обработка результатов испытаний»")
    verb = "принимается" if student.written["accepted"] else "отвергается"
    denial = "" if student.written["accepted"] else "не "
    student.values(
        **{"k": count, "least": least, "first": times[0], "last": times[-1], "n": len(times)},
        **{"verb": verb, "not": denial, "rest": 1 - student.written["kolmogorov_p"]},
        edge=times[0] + student.written["width"],
        total=student.result.moments.total_time,
    )
    student.say("Цель работы: проверить, соответствует ли наработка нормальному закону.")
    student.table(*([f"{time:g}" for time in times[row::3]] for row in range(3)))
    student.say(
        r"Берем $k = <k>$.¶$ΔT = \frac{<last> - <first>}{<k>} = <least> ≈ <width> ч$",
        r"Число интервалов равно <k>. Ширина интервала $ΔT = \frac{T_{max} - T_{min}}{k} = <least>$ ч, "
        "принимаем $ΔT = <width>$ ч.",
        "Размах делим на <k> частичных интервалов шириной <width> ч.",
    )
    student.say(
        "", "Верхняя граница первого частичного интервала $T_{в} = <first> + <width> = <edge>$ ч."
    )
    rows = student.result.grouping.series.intervals
    student.table(
        ["№", "$T_{в}$", "$T_{с}$", "$m_{i}$", "Частость"],
        *(
            [r.number, f"{r.end:g}", f"{r.midpoint:g}", r.failures, f"{r.frequency:.3f}"]
            for r in rows
        ),
    )
    _moments(student)
    student.say(
        r"$D_{max} = <d_max>$¶$μ = D_{max}·\sqrt{N} = <d_max>·\sqrt{<n>} = <kolmogorov>$¶"
        "По таблице $P(μ) = <kolmogorov_p>$.",
        "Наибольшая разность функций равна <d_max>. Критерий Колмогорова $λ = <kolmogorov>$, "
        "вероятность согласия составляет <kolmogorov_p>.",
    )
    student.say(
        "$1 - P(μ) = <rest>$ при $α = 0,1$, следовательно, гипотеза о нормальном законе <verb>.",
        "Значит, опытные данные <not>согласуются с нормальным распределением.",
    )
    student.say(
        "Доверительные границы при $γ = 0,9$:¶$m_{н} = T_{1} - t·s = <mean_lower> ч$¶"
        "$m_{в} = T_{1} + t·s = <mean_upper> ч$",
        "С доверительной вероятностью 0,9 получаем $<mean_lower> ≤ T_{1} ≤ <mean_upper>$.",
        "Доверительный интервал средней наработки: [<mean_lower>; <mean_upper>] ч.",
    )


def _moments(student):
    if student.random.random() < 0.3:
        student.table(
            ["Показатель", "Обозначение", "Значение"],
            ["Средняя наработка, ч", "$T_{1}$", "<mean>"],
            ["Дисперсия", "$D$", "<variance>"],
            ["СКО, ч", "$σ$", "<sigma>"],
            ["Коэффициент вариации", "$V$", "<cv>"],
        )
        return
    student.say(
        r"$T_{1} = \frac{<total>}{<n>} = <mean> ч$¶$D = <variance> ч^{2}$¶$σ = \sqrt{D} = <sigma> ч$",
        "Средняя наработка $T_{1} = <mean>$ ч; дисперсия $D = <variance>$; $σ = <sigma>$ ч.",
    )
    student.say(
        r"$V = \frac{σ}{T_{1}} = <cv> < 0,3$, поэтому считаем закон нормальным.",
        "Коэффициент вариации равен <cv>, что меньше 0,3.",
    )
