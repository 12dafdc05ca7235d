"""A user's table on the page: its grid, its roles and its notices."""

import pytest

from tests.intake.writing import old_workbook
from tests.web.pages import Page, post, text_of, upload
from tests.web.test_forms import HOSTILE, OWN

DOUBTFUL = "Время;Замер;Отказов\n10;40;5\n20;35;7\n30;50;12\n40;20;3"


def roles(page):
    """What each line's list shows."""
    shown = {}
    for select in page.element("reading").iter("select"):
        options = list(select.iter("option"))
        chosen = next((one for one in options if one.get("selected") is not None), options[0])
        shown[select.get("name").removeprefix("role-")] = text_of(chosen)
    return shown


def cells(page, kind):
    found = page.element("reading").iter("td")
    return [text_of(cell) for cell in found if kind in cell.get("class", "") and text_of(cell)]


@pytest.mark.parametrize(
    ("work", "mode", "table", "expected"),
    [
        (
            "coursework",
            "own",
            "№;t;m\n1;10;5\n2;20;7",
            ["не учитывать", "наработка", "число отказов"],
        ),
        ("lab", "own", "t;410;530;980\nКоличество;2;1;4", ["наработка", "количество объектов"]),
        ("intervals", "log", "Объект;t;Исход\nА;90;снят", ["объект", "наработка", "исход"]),
        (
            "life",
            "own",
            "t;Отказов;Снято\n9;2;5",
            ["наработка", "число отказов", "снято с испытаний"],
        ),
    ],
)
def test_a_table_is_shown_before_the_other_fields_are_filled(client, work, mode, table, expected):
    page = Page(post(client, f"/{work}", mode=mode, data=table, show="task"))
    assert list(roles(page).values()) == expected


def test_so_is_an_uploaded_one_with_its_text_as_text(client):
    file = upload(old_workbook([["t", "Примечание"], [410, HOSTILE], [530, None]]), "a.xls")
    page = Page(post(client, "/lab", mode="own", data=file, show="task"))
    assert cells(page, "is-ignore") == [HOSTILE]
    assert page.element("reading").find(".//script") is None


def test_a_doubt_is_shown_at_its_cell_and_settled_in_the_grid(client):
    page = Page(post(client, "/coursework", **OWN, data=DOUBTFUL, show="report"))
    assert (page.status, cells(page, "at-fault")) == (422, ["40"])
    assert roles(page) == {"A": "наработка", "B": "выберите роль", "C": "число отказов"}
    assert "роль «не учитывать» для столбца B" in page.mistakes["data"]
    assert "--" not in page.mistakes["data"]

    chosen = {"role-A": "", "role-B": "ignore"}
    page = Page(post(client, "/coursework", **OWN, **chosen, data=DOUBTFUL, show="report"))
    assert (page.status, roles(page)["B"]) == (200, "не учитывать")
    assert "27 однотипных" in text_of(page.report).replace("\u00ad", "")
    assert "Не учтены ячейки B1:B5" in page.text("reading")


def test_ticked_rows_join_the_typed_roles(client):
    table = "a;b\n1;410\n7;н/д\n4;980\n2;530"
    page = Page(
        post(client, "/lab", mode="own", data=table, columns="time=B", skip="3", show="task")
    )
    assert page.status == 200
    assert cells(page, "is-data") == ["410", "980", "530"]
    assert page.element("skip-3").get("checked") is not None


def test_a_notice_names_fields_and_not_flags(client):
    table = "Опыт 4\nt;m\n450;2\n500;4\n550;9\n600;5"
    text = Page(post(client, "/coursework", mode="own", data=table, show="task")).text("reading")
    assert "400 в поле «Начало первого интервала»" in text
    assert "«total=A1» в поле «Роли столбцов»" in text
    assert "--" not in text


def test_a_file_that_has_no_grid_yet_names_the_field_that_gives_one(client):
    page = Page(post(client, "/lab", mode="own", data="1 120\n2 340\n3 560", show="task"))
    assert "«Пробел» в поле «Разделитель»" in page.mistakes["data"]


def test_a_long_table_shows_its_ends_and_the_cell_at_fault(client):
    times = [str(7 * number % 997 + 1) for number in range(500)]
    times[300] = "много"
    page = Page(post(client, "/lab", mode="own", data="\n".join(times), show="task"))
    assert cells(page, "is-data") == [*times[:12], "много", *times[-3:]]
