"""The recipe of docs/architecture.md, followed in a copy of the project for a small work."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import pages
from tests.support.expected import ROOT
from tests.web.running import running

PACKAGE = '''
"""The reliability of equal elements in series."""

from dataclasses import dataclass

from reportgen.errors import InputError
from reportgen.works.base import Answer, Tolerance, Work
from reportgen.works.options import variant_option


@dataclass(frozen=True)
class Task:
    count: int
    reliability: float
    variant: int | None = None
    set_name: str = ""


class Chain(Work[Task, float]):
    name = "chain"
    title = "Последовательное соединение"
    variants = range(1, 4)
    options = (variant_option(variants),)

    def built_in_task(self, variant):
        return Task(variant + 1, 0.9)

    def task(self, options):
        if "variant" not in options:
            raise InputError("Укажите номер варианта.", "variant")
        return options["set"].task(options["variant"])

    def solve(self, task):
        return task.reliability**task.count

    def answers(self, task, result):
        return [Answer("system", "Надежность системы", "R", 1, result, Tolerance(absolute=0.001))]

    def figures(self, task, result):
        return {}

    def export(self, task, result):
        return {"count": task.count, "reliability": task.reliability}, {"system": result}


WORK = Chain()
'''
REPORT = r"""
{% extends "base.html" %}
{% block kind %}Задача{% endblock %}
{% block subject %}Последовательное соединение{% endblock %}
{% block content %}
<p>Система работает, пока работают все ее элементы:</p>
$$ R = r^n = {{ task.reliability }}^{{ task.count }} = {{ result|sig(4) }}. $$
{% endblock %}
{% block references %}<li>Конспект лекций.</li>{% endblock %}
"""
FORM = """
[chain]
subject = "Надежность цепи элементов"
"""
GIVEN = """
{% extends "web/given/base.html" %}
{% block content %}<p>Число элементов: {{ task.count }}.</p>{% endblock %}
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    root = tmp_path_factory.mktemp("project")
    for name in ("reportgen", "templates", "fonts"):
        shutil.copytree(ROOT / name, root / name)
    registry, forms = "reportgen/works/__init__.py", "reportgen/web/forms.toml"
    line = 'SUMMARIES = {\n    "chain": "Последовательное соединение",'
    for name, text in {
        "reportgen/works/chain/__init__.py": PACKAGE,
        "templates/chain/report.html": REPORT,
        registry: (ROOT / registry).read_text("utf-8").replace("SUMMARIES = {", line),
        forms: (ROOT / forms).read_text("utf-8") + FORM,
        "templates/web/given/chain.html": GIVEN,
    }.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text.lstrip(), encoding="utf-8")
    return root


def test_it_gets_its_command_and_the_departments(project):
    def run(line):
        command = [sys.executable, "-m", "reportgen", *line.split()]
        return subprocess.check_output(command, cwd=project, env=os.environ | {"PYTHONPATH": ""})

    assert json.loads(run("chain 2 --json"))["answers"] == {"system": pytest.approx(0.729)}
    for line in (
        "chain 2",
        "booklet chain --part answers",
        "booklet chain --part solutions --jobs 1",
    ):
        run(f"{line} -o a.pdf")
        assert "0,729" in " ".join(pages.texts((project / "a.pdf").read_bytes())), line
    run("key chain")
    assert (project / "chain-key.xlsx").exists()
    with pytest.raises(subprocess.CalledProcessError, match="status 2"):  # it has no `authoring`
        run("variants chain -o set.xlsx")


def test_it_gets_its_page(project, tmp_path):
    with running(tmp_path, "--jobs", "1", root=project) as server:
        status, page = server.post("chain", variant=2, show="task")
        assert status == 200
        assert all(words in page.decode() for words in ("Надежность цепи", "Число элементов: 3"))
        assert "0,729" in pages.texts(server.post("chain", variant=2, show="pdf")[1])[1]
        with server.connect() as connection:
            for path in ("/", "/check", "/department", "/department/sets"):
                connection.request("GET", path)
                answer = connection.getresponse()
                assert (answer.status, bool(answer.read())) == (200, True), path
