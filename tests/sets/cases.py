"""Sets for the tests, and their workbooks as openpyxl sees them, without the product's reader."""

import io
import re
from functools import cache

import openpyxl

from reportgen.department import own_sets
from reportgen.sets.reading import read_set

WORKS = ("coursework", "lab", "homework1", "homework2")
SEED, NAME = "зерно-для-проверки", "Весна 2027"
FEW, MANY = 12, 200
_LAWS = {
    "нормальный": "normal",
    "экспоненциальный": "exponential",
    "Рэлея": "rayleigh",
    "Вейбулла": "weibull",
}
_GIVENS = {
    "homework1": (
        ("shape", "rate"),
        ("mean", "sigma", "time", "plot_until"),
        ("law", "mean", "sigma", "shape", "time", "failed"),
    ),
    "homework2": (
        ("mean", "sigma", "gamma1", "gamma2"),
        ("scale", "shape", "probability"),
        ("law", "mean", "gamma"),
    ),
}


@cache
def drawn(work, count=FEW, seed=SEED, name=NAME):
    """The workbook's bytes."""
    return own_sets.make(work, seed=seed, count=count, name=name).to_xlsx()


@cache
def loaded(workbook):
    """Read once, for tests that solve many variants."""
    return read_set(workbook).variants


def rows(workbook, sheet="Варианты"):
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    return [list(row) for row in book[sheet].iter_rows(min_row=2, values_only=True)]


def edited(workbook, sheet="Варианты", change=None, **cells):
    """With new values in the cells, which go by their addresses, and after `change(sheet)`."""
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    for address, value in cells.items():
        assert re.fullmatch(r"[A-Z]+\d+", address)
        book[sheet][address] = value
    if change:
        change(book[sheet])
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def _filled(cells):
    return [cell for cell in cells if cell is not None]


def courseworks(workbook):
    """Each variant's times, failures, t*, γ and β."""
    lines = rows(workbook)
    return [
        (_filled(upper[7:]), _filled(lower[7:]), *upper[1:4])
        for upper, lower in zip(lines[::2], lines[1::2], strict=True)
    ]


def samples(workbook):
    return [_filled(row[3:]) for row in rows(workbook)]


def problems(work, workbook):
    """Each variant's givens of its three problems."""
    found = []
    for row in rows(workbook):
        cells = iter(_LAWS.get(cell, cell) for cell in row[1:])
        found.append([dict(zip(names, cells, strict=False)) for names in _GIVENS[work]])
    return found
