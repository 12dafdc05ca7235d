import reportgen
from tests.coursework.cases import each_variant, example, variant
from tests.support import pages

AWKWARD = (10, 56, 103, 130, 173, 174)


@each_variant(quick=AWKWARD)
def test_pages(number):
    solution = variant(number)
    pdf = reportgen.render_pdf(solution)
    pages.check_pages(pdf)
    assert len(pdf) < 400_000
    assert all(name.startswith("Reportgen-Serif") for name in pages.font_names(pdf))
    texts = pages.texts(pdf)
    assert f"Вариант {number}" in texts[0]
    assert all(text.endswith(str(page)) for page, text in enumerate(texts[1:], 2))
    assert "Рисунок 12 —" in " ".join(texts)
    conclusion = " ".join(texts).partition("Заключение")[2]
    assert f"{solution.answers['r_lower']:.4f}".replace(".", ",") in conclusion
    assert texts[2].startswith("1 Построение")  # the task keeps to its one page
    assert texts[-1].startswith("Список использованной литературы")


def test_the_example_has_its_sections_and_results_and_is_reproducible():
    title = reportgen.TitlePage(student="Сидоров А. С.", group="АТ-312", year=2017)
    pdf = reportgen.render_pdf(example(), title=title)
    pages.check_pages(pdf)
    sections = [title.split()[0] for level, title, _ in pages.bookmarks(pdf) if level == 0]
    assert sections == ["Задание", "1", "2", "3", "4", "5", "Заключение", "Список"]
    texts = pages.texts(pdf)
    assert "группы АТ-312 Сидоров А. С." in texts[0]
    assert texts[0].endswith("Волгоград 2017")
    assert "объектов (n = 100), время испытаний tисп = 70 ч." in texts[1]
    # The example's own results, with its misprint of r_в mended.
    for printed in ("35,5", "91,035", "9,541", "0,928", "23,27", "33,61", "37,39", "0,964"):
        assert printed in " ".join(texts).partition("Заключение")[2]
    assert "4,19" not in " ".join(texts).partition("Заключение")[2]  # the loser's η
    assert reportgen.render_pdf(example(), title=title) == pdf
