"""The coursework, in a wording drawn afresh for each step."""

_LAWS = {
    "normal": ("нормальный закон", "нормального закона", "нормальному закону"),
    "exponential": ("экспоненциальный закон", "показательного закона", "экспоненциальному закону"),
    "weibull": ("закон Вейбулла", "распределения Вейбулла", "закону Вейбулла"),
}
_PERIODS = {
    "run_in": ("приработки", "скрытыми дефектами"),
    "normal_operation": ("нормальной эксплуатации", "случайными перегрузками"),
    "ageing": ("старения", "износом деталей"),
}


def write(student):
    student.solve()
    student.title_page("«Определение надежности технического объекта по экспериментальным данным»")
    task, result = student.task, student.result
    law, period = student.written["law"], student.written["period"]
    other = next(fit.law.name for fit in result.choice.fits if fit.law.name != law)
    given = {
        "n": result.series.total,
        "k": len(result.series.counts),
        "t": task.t_star,
        "gamma": task.gamma,
        "level": task.reliability_level,
        "beta": task.beta,
        "sum": result.series.power_sum(1),
        "squares": result.series.squared_deviations,
        "m": result.reliability.failed,
        "normal": result.estimates.normal_quantile,
        "student": result.estimates.student_quantile,
        "dof": result.estimates.student_dof,
        "near_lower": result.estimates.approximate_mean.lower,
        "near_upper": result.estimates.approximate_mean.upper,
        "rate": 1 / result.moments.mean,
        **dict(zip(("chosen", "of_chosen", "to_chosen"), _LAWS[law], strict=True)),
        **dict(zip(("other", "of_other", "to_other"), _LAWS[other], strict=True)),
        **dict(zip(("stage", "cause"), _PERIODS[period], strict=True)),
    }
    student.values(**given)
    _series(student)
    _moments(student)
    _tests(student, given)
    _conclusions(student)
    _reliability(student)
    _bounds(student)


def _series(student):
    student.say(
        "Исходные данные: $n = <n>$, $t_{*} = <t>$ ч, $γ = <gamma>$ %, $β = <beta>$.",
        "Испытано <n> объектов. Заданная наработка <t> ч, доверительная вероятность <beta>.",
    )
    rows = student.task.observations.intervals
    times, counts = [f"{row.end:g}" for row in rows], [row.failures for row in rows]
    student.table(["$t_{j}$", *times], ["$Δm_{j}$", *counts], may_turn=True)
    student.say("1. Статистические графики", "Этап 1")
    for row in student.result.series.intervals[:6]:
        failed, left = student.number(row.cdf, 3), student.number(row.reliability, 3)
        student.say(rf"$\hat{{R}}({row.end:g}) = 1 - {failed} = {left}$;")
    student.say(
        "По виду гистограммы предположим, что наработка подчиняется либо <to_chosen>, либо <to_other>.",
        "Выдвигаем две гипотезы: <other> и <chosen>.",
    )


def _moments(student):
    student.say("2. Выбор закона распределения", "Этап 2")
    student.say(
        r"Оценка средней наработки:¶$\hat{T}_{0} = \frac{<sum>}{<n>} = <mean> ч$.",
        r"Находим математическое ожидание $T_{ср} = \frac{1}{n}·<sum> ≈ <mean>$ ч.",
        "Средняя наработка до отказа, найденная по серединам интервалов, составляет <mean> ч.",
        r"$T_{0} = Σq_{j}·t_{j} =$¶$= \frac{<sum>}{<n>} = <mean>$ (ч)",
    )
    student.say(
        r"Дисперсия:¶$\hat{D}_{t} = \frac{<squares>}{<n> - 1} = <variance> ч^{2}$¶"
        r"$\hat{σ}_{t} = \sqrt{<variance>} = <sigma> ч$",
        r"Разброс: $σ^{2} = \frac{<squares>}{<dof>} ≈ <variance>$, откуда $σ ≈ <sigma>$ ч.",
        "Дисперсия наработки равна <variance> ч², а среднее квадратическое отклонение – <sigma> ч.",
        r"$D = <variance>$; СКО: $σ = \sqrt{D} = <sigma>$ часов",
    )
    student.say(
        r"Коэффициент вариации¶$\hat{v}_{t} = \frac{σ}{T_{0}} = \frac{<sigma>}{<mean>} ≈ <cv>$.",
        r"$V = \frac{<sigma>}{<mean>} = <cv>$",
        "Коэффициент вариации получился равным <cv>.",
    )
    student.say(
        r"По таблице П.6 находим $η = <weibull_shape>$. Тогда¶"
        r"$μ = (\frac{Γ(1 + 1/η)}{T_{0}})^{η} = <weibull_mu>$.",
        r"Параметры закона Вейбулла: $\hat{η} = <weibull_shape>$, $\hat{μ} ≈ <weibull_mu> ч^{-1}$.",
        "Ему отвечает параметр формы <weibull_shape>; параметр масштаба равен <weibull_mu>.",
    )


def _tests(student, given):
    names = [fit.law.name for fit in student.result.choice.fits]
    student.random.shuffle(names)
    student.say("Проверим гипотезы по критерию Пирсона.", "Применим критерий $χ^{2}$.")
    if student.random.random() < 0.25:
        rows = [[_LAWS[n][0], f"<{n}_chi2>", f"<{n}_dof>", f"<{n}_p>"] for n in names]
        symbols, words = (
            ["$u$", "$c$", "$P$"],
            ["$χ^{2}$", "Число степеней свободы", "Уровень значимости"],
        )
        student.table(["Закон", *student.random.choice((symbols, words))], *rows, may_turn=True)
        return
    for name in names:
        u, c, p = (student.written[f"{name}_{part}"] for part in ("chi2", "dof", "p"))
        cases = dict(zip(("it", "of_it", "to_it"), _LAWS[name], strict=True))
        student.values(**given, **cases, u=u, c=c, p=p, part=u / given["n"], s=given["k"] - c)
        student.say("Рассмотрим <it>.", "Проверка <of_it>", "Вероятности по <to_it>:")
        student.say(
            "$u = n·Σ = <n>·<part> = <u>$.¶Число степеней свободы $c = k - s = <k> - <s> = <c>$. "
            "По таблице П.8 $P_{c}(χ^{2} > u) ≈ <p>$.",
            "$χ^{2}_{набл} = <u>$ при $r = <c>$ степенях свободы, что дает $P = <p>$.",
            "Мера расхождения равна <u>, число степеней свободы – <c>. "
            "Уровень значимости составляет <p>.",
            "Получили $u = <u>$, $c = <c>$, $P(χ^{2} > <u>) = <p>$.",
        )


def _conclusions(student):
    student.say(
        "Уровень значимости <of_chosen> выше, чем <of_other>, поэтому принимаем <chosen>.",
        "Вывод: <chosen> лучше согласуется с опытом, чем <other>.",
        "Итак, наработка подчиняется <to_chosen>.",
        "Для дальнейших расчетов выбираем <chosen>, а не <other>.",
        "Наиболее подходящим является <chosen>.",
    )
    student.say("3. Вывод о виде наработки", "Этап 3")
    student.say(
        "Отказы вызваны <cause>, значит, объект находится на этапе <stage>.",
        "Различают периоды приработки, нормальной эксплуатации и старения. Наши данные "
        "относятся к периоду <stage>.",
        "Такой ход интенсивности отказов характерен для стадии <stage>.",
    )


def _reliability(student):
    student.say("4. Вероятность безотказной работы и гамма-процентная наработка", "Этап 4")
    student.say(
        r"$m(t_{*}) = <m>$¶$\hat{R}(t_{*} = <t>) = 1 - \frac{<m>}{<n>} = <r_empirical>$",
        "Статистическая оценка вероятности безотказной работы за <t> ч равна <r_empirical>.",
        "По опытным данным $R^{*}(<t>) = <r_empirical>$.",
    )
    student.say(
        "Аналитическое значение:¶$R(<t>) = 1 - F(<t>) = <r_law>$.",
        "По <to_chosen> $P(t^{*}) ≈ <r_law>$.",
        "Теоретическая вероятность безотказной работы при $t = <t>$ ч составляет <r_law>.",
    )
    student.say(
        "Из условия $R(t_{γ}) = <level>$ находим $t_{γ} = <t_gamma>$ ч.",
        "$t_{<gamma>%} ≈ <t_gamma> ч$",
        "<gamma>-процентная наработка объекта равна <t_gamma> ч.",
    )


def _bounds(student):
    student.say("5. Интервальные оценки", "Этап 5. Доверительные интервалы")
    student.say(
        "",
        "Приближенно, при $U = <normal>$:¶$T_{н} ≈ T_{0} - U·s ≈ <near_lower> ч$¶"
        "$T_{в} ≈ T_{0} + U·s ≈ <near_upper> ч$",
    )
    student.say("Для $β = <beta>$ и $c = <dof>$ квантиль Стьюдента $v_{β} = <student>$.")
    student.say(
        r"$T_{н} = <mean> - <student>·\sqrt{\frac{<variance>}{<n>}} = <mean_lower> ч$¶"
        r"$T_{в} = <mean> + <student>·\sqrt{\frac{<variance>}{<n>}} = <mean_upper> ч$",
        "С вероятностью <beta> средняя наработка лежит в интервале (<mean_lower>; <mean_upper>) ч.",
        "Доверительный интервал: $<mean_lower> < T_{0} < <mean_upper>$.",
    )
    if student.random.random() < 0.25:
        student.table(
            ["Показатель", "Нижняя граница", "Верхняя граница"],
            ["Вероятность безотказной работы", "<r_lower>", "<r_upper>"],
            ["Вероятность отказа", "<q_lower>", "<q_upper>"],
        )
        return
    student.say(
        r"$r_{н} = \frac{r + a - b}{1 + \frac{U^{2}}{n}} ≈ <r_lower>$,¶"
        r"$r_{в} = \frac{r + a + b}{1 + \frac{U^{2}}{n}} ≈ <r_upper>$.",
        "Доверительные границы вероятности безотказной работы: от <r_lower> до <r_upper>.",
        "$R_{H} = <r_lower>$ $R_{B} = <r_upper>$",
    )
    student.say(
        "$q_{н} = 1 - r_{в} = <q_lower>$; $q_{в} = 1 - r_{н} = <q_upper>$.",
        "Для вероятности отказа нижняя граница равна <q_lower>, верхняя – <q_upper>.",
    )
