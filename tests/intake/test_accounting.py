"""Seeded: survivors never pass for failures in silence, and no number goes unused and unsaid."""

import random
import re
from collections import Counter

import pytest
from openpyxl.utils import range_boundaries

from reportgen import InputError
from tests.intake import untidy
from tests.intake.reading import reading
from tests.intake.test_properties import often


@often(600, 20_000)
@pytest.mark.parametrize("work", ["coursework", "lab"])
def test_hidden_survivors_stop_the_run_or_bring_a_warning(work, count):
    outcomes = Counter()
    for seed in range(count):
        chance = random.Random(seed)
        rows = chance.choice(untidy.HIDINGS)(chance)
        rows = untidy.turned(rows) if chance.random() < 0.2 else rows
        try:
            notices = reading(untidy.saver(chance)(rows), work).notices
        except InputError:
            outcomes["stopped"] += 1
        else:
            warnings = [notice.text for notice in notices if notice.kind == "warning"]
            assert any("отказавши" in text for text in warnings), (seed, rows)
            outcomes["warned"] += 1
    print(work, outcomes)
    assert min(outcomes["stopped"], outcomes["warned"]) > 0


def data_of(content, work):
    try:
        return [record._replace(cell=None) for record in reading(content, work).records]
    except InputError:
        return None


def is_reported(notices, row, column):
    areas = (range_boundaries(cells) for notice in notices for cells in notice.cells)
    return any(
        left <= column <= right and top <= row <= bottom for left, top, right, bottom in areas
    )


def changed(rows, row, column):
    """With another number in one cell."""
    value = rows[row][column]
    other = (
        re.sub(r"\d+", lambda n: str(int(n[0]) + 1), value, count=1)
        if isinstance(value, str)
        else value + 1
    )
    return [
        [other if (r, c) == (row, column) else old for c, old in enumerate(line)]
        for r, line in enumerate(rows)
    ]


@often(150, 3000)
def test_every_number_is_used_or_reported(count):
    """A number is used if the records change with it, or the file is then refused."""
    read = numbers = 0
    for seed in range(count):
        chance = random.Random(seed)
        rows, save = untidy.cluttered(chance), untidy.saver(chance)
        rows = untidy.turned(rows) if chance.random() < 0.3 else rows
        if (data := data_of(content := save(rows), "coursework")) is None:
            continue
        read += 1
        found = reading(content)
        width = found.table.grid.rows[0][-1].column  # in one column, a line's commas part nothing
        for row, cells in enumerate(rows):
            for column, value in enumerate(cells):
                if re.search(r"\b\d", str(value)):
                    numbers += 1
                    is_said = is_reported(found.notices, row + 1, min(column + 1, width))
                    is_used = (
                        is_said or data_of(save(changed(rows, row, column)), "coursework") != data
                    )
                    assert is_said or is_used, (seed, rows, value)
    print(f"{read} of {count} files read, {numbers} numbers")
    assert read >= 0.99 * count


@often(300, 5000)
def test_every_cell_has_a_role_and_those_left_out_are_reported(count):
    roles = Counter()
    for seed in range(count):
        chance = random.Random(seed)
        rows = chance.choice([untidy.cluttered, *untidy.HIDINGS[2:]])(chance)
        for work in ("coursework", "intervals", "life"):
            try:
                found = reading(untidy.saver(chance)(rows), work)
            except InputError:
                continue
            for cell in (
                cell for row in found.table.grid.rows for cell in row if not cell.is_blank
            ):
                roles[role := found.role_of(cell)] += 1
                assert role, (seed, rows, cell)
                if role == "ignore":
                    assert is_reported(found.notices, cell.row, cell.column), (seed, rows, cell)
    assert roles.keys() >= {"time", "count", "outcome", "heading", "title", "ignore"}
