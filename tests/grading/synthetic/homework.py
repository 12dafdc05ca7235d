"""Both homeworks."""


def _heading(student, style, number):
    student.say(style.format(number))


def _style(student):
    return student.random.choice(("Задача {}", "ЗАДАЧА № {}", "Задание {}.", "№ {}", "{}."))


def write_first(student):
    student.solve()
    student.title_page("по теме «Законы распределения»")
    task, result, style = student.task, student.result, _style(student)
    student.values(
        **{"b": task.machine.given["shape"], "rate": task.machine.given["rate"], "t": task.time},
        **{"mean": task.carder.law.mean, "sigma": task.carder.given["sigma"], "n": task.failed},
        **{"mean3": task.product.given.get("mean") or task.product.given["scale"]},
        **{"t3": task.test_time, "q3": result.test_end.failure, "p3": result.test_end.reliability},
        **{"f": result.point.density, "z": result.point.argument},
    )
    _heading(student, style, 1)
    student.say(
        "Дано: $b = <b>$; $λ = <rate>$.",
        "Машина ЧММ-450-4, закон Вейбулла: $b = <b>$, $λ = <rate>$.",
    )
    student.say(
        r"$T_{ср} = \frac{Γ(1 + 1/b)}{λ^{1/b}} = <task1_mean> ч$",
        r"По таблице гамма-функции $T_{cp} = \frac{Γ(x)}{a} ≈ <task1_mean>$ ч.¶Ответ: <task1_mean> ч.",
        "Средняя наработка на отказ равна <task1_mean> ч.",
    )
    _heading(student, style, 2)
    student.say("Чесальная машина: $T_{ср} = <mean>$ ч, $σ = <sigma>$ ч, $t = <t>$ ч.")
    student.say(
        "$P(<t>) = F_{0}(<z>) = <task2_p>$¶$Q(<t>) = 1 - P(t) = <task2_q>$",
        "Вероятность безотказной работы $P(t) = <task2_p>$, вероятность отказа $Q(t) = <task2_q>$.",
        "Вероятность безотказной работы равна <task2_p>, а вероятность отказа – <task2_q>.",
    )
    student.say(
        r"$λ(t) = \frac{f(t)}{P(t)} = \frac{<f>}{<task2_p>} = <task2_hazard> ч^{-1}$",
        "Интенсивность отказов в точке $t = <t>$ ч составляет <task2_hazard> 1/ч.",
    )
    rows = result.table[3:8]
    student.table(
        ["$t$", *(f"{r.time:g}" for r in rows)], ["$f(t)$", *(f"{r.density:.5f}" for r in rows)]
    )
    _heading(student, style, 3)
    student.say("За $t = <t3>$ ч отказало $n = <n>$ изделий, $T_{ср} = <mean3>$ ч.")
    student.say("$P(t) = <p3>$; $Q(t) = 1 - <p3> = <q3>$.", "Вероятность отказа равна <q3>.")
    student.say(
        r"$N = \frac{n}{Q(t)} = \frac{<n>}{<q3>} ≈ <task3_tested>$ шт.",
        "Ответ: на испытание было поставлено <task3_tested> изделий.",
    )


def write_second(student):
    student.solve()
    student.title_page("по теме «Законы распределения»")
    task, style = student.task, _style(student)
    first, second = task.instrument_levels
    student.values(
        **{"mean": task.instrument.law.mean, "sigma": task.instrument.given["sigma"]},
        **{"p1": first, "p2": second, "g1": round(first * 100), "g2": round(second * 100)},
        **{"scale": task.machine.given["scale"], "b": task.machine.given["shape"]},
        **{"p": task.machine_level, "mean3": task.apparatus.given["mean"]},
        g3=round(task.apparatus_level * 100),
    )
    _heading(student, style, 1)
    student.say("Прибор: $T_{ср} = <mean>$ ч, $σ = <sigma>$ ч, $γ_{1} = <g1>$ %, $γ_{2} = <g2>$ %.")
    student.say(
        "$t_{<p1>} = T_{ср} - U·σ = <task1_t1> ч$¶$t_{<p2>} = T_{ср} - U·σ = <task1_t2> ч$",
        "Квантили берем из таблицы. $t_{γ1} = <task1_t1>$ ч, $t_{γ2} = <task1_t2>$ ч.",
        "При $γ = <g2>$ % $t_{γ} = <mean> - U·<sigma> = <task1_t2>$ ч.¶"
        "При $γ = <g1>$ % $t_{γ} = <mean> - U·<sigma> = <task1_t1>$ ч.",
        "С вероятностью <g1> % прибор проработает <task1_t1> ч, с вероятностью <g2> % – <task1_t2> ч.",
    )
    _heading(student, style, 2)
    student.say("Машина работоспособна с вероятностью $p = <p>$; $T = <scale>$ ч, $b = <b>$.")
    student.say(
        "$t = T·(-ln p)^{1/b} = <task2_t> ч$",
        "$t_{p} ≈ <task2_t>$ ч",
        "Искомая наработка равна <task2_t> ч.",
    )
    _heading(student, style, 3)
    student.say("Средняя наработка аппарата равна <mean3> ч, $γ = <g3>$ %.")
    student.say(
        "$t_{γ} = f(T_{ср}, ln γ) = <task3_t> ч$",
        "$t_{<g3>%} = <task3_t>$ ч.¶Ответ: <task3_t> ч.",
        "Ответ: <task3_t> ч.",
    )
