"""One variant of each situation in docs/works/coursework.md, with what it must and must not say."""

import re

import numpy as np
import pytest

import reportgen
from tests.coursework.cases import each_variant, example, own, variant
from tests.support import printed


def text_of(solution):
    return printed.prose(printed.page(solution))


@pytest.mark.parametrize(
    ("number", "said", "unsaid"),
    [
        (1, "экспоненциальный закон согласуется с данными лучше", "ценой второго"),
        (61, "ценой второго параметра", "согласуется с данными лучше"),
        (157, "меры расхождения у них одинаковы", "согласуется с данными лучше"),
        (196, "По второму, почти равноценному закону интенсивность отказов росла бы", "отверг оба"),
        (2, "постоянства интенсивности отказов не подтверждают", "внезапным"),
        (35, "если так же интерполировать сам закон", "не противоречат друг другу"),
        (4, "Проверку выдержал только нормальный закон", "остается предположением"),
        (39, "Второй рассмотренный закон описывает данные почти так же хорошо", "росла бы"),
        (122, "Согласие принятого закона с данными слабое", "отверг оба"),
        (173, "приближенными остаются и они", "являются точными"),
        (130, "корень дает приближенная формула", "Линейная интерполяция дает"),
        (
            161,
            "утверждать, что объект изнашивается, по этим испытаниям нельзя",
            "повреждения от износа",
        ),
        (192, "нельзя исключить постоянную интенсивность", "повреждения от износа"),
        (79, "выбывают экземпляры со скрытыми дефектами", "меняется медленно"),
        (177, "интенсивность отказов меняется медленно", "остается предположением"),
        (10, "вывод об этапе эксплуатации опирается и на сами данные", "не противоречит данным"),
        (123, "лежит ниже доверительного интервала", "меняется медленно"),
    ],
)
def test_each_situation(number, said, unsaid):
    text = text_of(variant(number))
    assert said in text
    assert unsaid not in text


def test_the_example_cites_the_tables_that_the_course_s_own_does():
    text = text_of(example())
    assert "по таблице П.6 [4]. Наше значение лежит между табличными 0,27435 и 0,26842" in text
    assert "строках 4,10 и 4,20" in text and "по таблице П.4 [4]" in text
    assert "между числами 3,490 и 4,594, которым отвечают вероятности 0,9 и 0,8" in text
    assert "по таблице П.5 [4]" in text and "2,000 (строка 60) и 1,980 (строка 120)" in text
    # The example's terms, from its q_j of three decimals: 0,0017; 0,001; …; 0,0201.
    terms = re.findall(r"w_\{\d+\} [^$]*? 0,(\d+) ;", text)
    assert len(terms) >= 20 and round(float(f"0.{terms[4]}"), 3) == 0.020


def test_too_few_failures_give_no_trend():
    text = text_of(own([1, 2, 3, 4], [2, 4, 3, 1], 2))
    assert "Отказов слишком мало, чтобы проверить ход интенсивности" in text
    assert "Сопоставим этот вывод" not in text


def test_a_value_that_no_table_has_is_not_cited_from_one():
    text = text_of(own(range(1, 41), [3, *[40] * 19, 50, *[40] * 19], 9, gamma=77, beta=0.875))
    assert "В таблице П.8 [4] столько степеней свободы нет" in text
    assert "такой строки в таблице П.5 [4] нет" in text
    assert "Такой доверительной вероятности в таблице П.9 [4] нет" in text


@each_variant(quick=(10, 130))
def test_a_curve_is_said_to_leave_the_frame_when_it_does(number):
    solution = variant(number)
    figures, text = reportgen.figures(solution), text_of(solution)
    comments = re.findall(r"На рисунках \d+ и \d+ кривая.*? 2\.\d", text)
    for law, comment in zip(solution.to_dict()["result"]["fits"], comments, strict=True):
        cut = 0
        for function in ("density", "hazard"):
            axes = figures[f"{law}-{function}"].axes[0]
            curve = max(axes.lines, key=lambda line: len(line.get_ydata()))
            cut += not np.all(np.array(curve.get_ydata(), float) < axes.get_ylim()[1])
        assert ("за поле графика" in comment) == bool(cut)
