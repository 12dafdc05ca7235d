import json

import pytest

import reportgen


def chosen(names):
    return reportgen.solve("tables", names=names).to_dict()["task"]["names"]


@pytest.mark.parametrize(
    ("names", "tables"),
    [
        (["student", "gamma"], ["student", "gamma"]),
        (["fisher", "gost", "lab"], ["fisher", "chi2-even", "poisson-cdf", "kolmogorov"]),
        ("Gamma_Short, student", ["gamma-short", "student"]),
    ],
)
def test_tables_come_once_each_in_the_order_asked(names, tables):
    assert chosen(names) == tables


@pytest.mark.parametrize(("group", "first"), [("coursework", "П."), ("laws", "")])
def test_a_group_is_all_the_tables_of_its_document(group, first):
    tables = reportgen.solve("tables", names=[group]).to_dict()["result"].values()
    assert [table["number"] for table in tables] == [f"{first}{i}" for i in range(1, 10)]


@pytest.mark.parametrize(
    ("word", "hint"),
    [
        ("studnet", "нужно student."),
        ("course-work", "нужно coursework."),
        ("П.4", "нужно gamma."),
        ("d.1", "нужно chi2-even."),
        ("chi2", "нужно chi2-quantiles или chi2-critical или chi2-even."),
        ("щщщ", "одного источника: coursework, lab, laws, gost."),
        ("", "Таблицы: normal-cdf, laplace"),
    ],
)
def test_an_unknown_name_is_refused_with_the_nearest(command, tmp_path, word, hint):
    status, _, error = command("tables", "gamma", word)
    assert status == 2
    assert f"«{word}»" in error and hint in error
    assert list(tmp_path.iterdir()) == []


def test_the_command_without_names_gives_every_table(command):
    status, output, _ = command("tables", "--json")
    assert (status, len(json.loads(output)["result"])) == (0, 22)
