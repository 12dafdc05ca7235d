"""The package's imports, read from its source: they point one way, and make no circle.

Those inside functions and those for types alone count too.
"""

import ast
from functools import cache
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import reportgen

PACKAGE = Path(reportgen.__file__).parent
# From the top down. A part may import from its own layer and from those below it.
LAYERS = (
    {"__main__", "cli"},
    {"web"},
    {"__init__", "doctor"},
    {"department", "grading"},
    {"report", "solution", "profiles"},
    {"sets"},
    {"works", "typeset", "intake"},
    {"stats"},
)
# What lies beside the package's folders and is not named above serves them all, so it is lowest.
DEPTHS = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}


def imported(source, package, modules):
    """Those of `modules` that the source imports. `package` is where relative imports start."""
    found = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            parent = resolve_name("." * node.level + (node.module or ""), package)
            names = (f"{parent}.{alias.name}" for alias in node.names)
            found |= {name if name in modules else parent for name in names}
    return found & set(modules)


@cache
def imports():
    paths = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path
        for path in PACKAGE.rglob("*.py")
    }
    modules = {name.removesuffix(".__init__") for name in paths}
    return {
        name.removesuffix(".__init__"): imported(
            path.read_bytes(), name.rpartition(".")[0], modules
        )
        for name, path in paths.items()
    }


def circle(graph):
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return []


def part_of(module):
    return [*module.split("."), "__init__"][1]


def depth(module):
    return DEPTHS.get(part_of(module), len(LAYERS))


def test_no_modules_import_one_another_in_a_circle():
    assert " → ".join(circle(imports())) == ""


def test_no_parts_import_one_another_in_a_circle():
    parts = {part_of(module): set() for module in imports()}
    for module, others in imports().items():
        parts[part_of(module)] |= set(map(part_of, others)) - {part_of(module)}
    assert " → ".join(circle(parts)) == ""


def test_imports_point_one_way():
    upward = [
        f"{module} → {other}"
        for module, others in imports().items()
        for other in others
        if depth(other) < depth(module)
    ]
    assert upward == []


def test_every_folder_has_its_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} <= DEPTHS.keys()


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("import top.one, os", "top.one"),
        ("from top import one", "top.one"),
        ("from top import name", "top"),
        ("from .one import name", "top.one"),
        ("def late():\n    from top.one import name", "top.one"),
        ("if TYPE_CHECKING:\n    from . import one", "top.one"),
    ],
)
def test_every_form_of_import_is_seen(source, expected):
    assert imported(source, "top", {"top", "top.one"}) == {expected}
