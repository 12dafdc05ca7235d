"""A notice for whatever a reading leaves out. It is a warning if that might hide survivors."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from reportgen.errors import quoted
from reportgen.intake.cells import PROSE, Cell
from reportgen.intake.choices import COUNT_ROLES, Role
from reportgen.intake.notices import Notice
from reportgen.intake.patterns import descents
from reportgen.intake.records.record import Record
from reportgen.intake.tables import others
from reportgen.intake.tables.areas import around, name_of, ranges_of
from reportgen.intake.tables.table import Aside, Line, Place, Table
from reportgen.intake.words import outcomes, titles
from reportgen.intake.words.headings import label_of

_VALUES_SHOWN, _PLACES_SHOWN = 3, 4
_LONGEST_VALUE = 200  # characters, in the JSON
_LINES_NAMED = 8  # each in a notice of its own; a wider table's other lines share one
_WHY: dict[Place, str] = {
    "outside": "это вне таблицы",
    "stray": "это вне таблицы",
    "total": "это итог",
    "numbering": "это нумерация",
    "spare": "для этого времени нет числа отказов",
    "ignored": "так указано",
}
_IN_WORDS: dict[Role, str] = {
    "time": "наработки",
    "outcome": "исходы",
    "quantity": "количество объектов",
    "withdrawn": "снятые с испытаний объекты",
    "item": "имена объектов",
    "start": "начала работы",
}


def left_out_cells(aside: Aside, table: Table) -> list[Cell]:
    """Those that are neither a title, a heading, a total nor a total's label."""
    if aside.place == "heading":
        return []
    filled = [cell for cell in aside.cells if not cell.is_blank]
    cells = [cell for cell in filled if cell not in table.totals]
    if aside.place == "above" or (len(cells) < len(filled) and aside.place != "ignored"):
        return [cell for cell in cells if cell.is_value]
    return cells


class LeftOut:
    def __init__(self, table: Table, records: Sequence[Record]) -> None:
        self._table, self._times = table, table.times
        self._items = sum(record.quantity for record in records)
        self._is_grouped = bool(table.having(*COUNT_ROLES)) and not table.need.is_log
        self._is_grid = len(table.having("time")) > 1
        self._has_outcomes = table.tells_survivors(records)
        # The outcomes are known; or the user has said that all failed, or how many there were.
        is_counted = any(one.role == "total" for one in table.placed)
        self._is_settled = self._has_outcomes or table.choices.all_failed or is_counted

    def __iter__(self) -> Iterator[Notice]:
        yield from self._of_lines()
        yield from self._of_titles()
        yield from self._of_asides()
        yield from self._of_other_sheets()

    def _of_lines(self) -> Iterator[Notice]:
        lines = [line for line in self._table.having("ignore") if line.marks or line.filled]
        suspect = set(filter(self._may_hide_survivors, lines))
        lines.sort(key=lambda line: line not in suspect)
        for line in lines[:_LINES_NAMED]:
            cells, role = [*line.marks.values()] or line.filled, self._likeliest_role(line)
            option = self._table.option(f"{role}={line.name}")
            cure = f"Если это {_IN_WORDS[role]}, укажите {option}"
            marks = "--failed filled" if line.holds_dates else "в --failed отметку отказа"
            cure += f" и {marks}." if role == "outcome" else "."
            if role == "outcome" and self._table.need.is_of_lives and self._table.having(role):
                cure = ""
            if role == "start":
                option, cure = "--columns", "Наработку по датам дают роли start и end в --columns."
            yield self._notice(
                f"Не учтен{'а' * line.is_row} {line.title} ({_values(cells)})"
                + (f": {line.reason}." if line.reason else "."),
                cure,
                cells,
                option,
                is_suspect=line in suspect,
                places=(_place_of(line),),
                may_count=role == "quantity",
            )
        if rest := lines[_LINES_NAMED:]:
            option = self._table.option(f"{self._likeliest_role(rest[0])}={rest[0].name}")
            cells = [line.first for line in rest]
            yield self._notice(
                f"Не учтены также {'строки' if rest[0].is_row else 'столбцы'} "
                f"{_listed([line.name for line in rest], 20)} ({_values(cells)}).",
                f"Чтобы учесть какой-то ряд, назовите его роль, например {option}.",
                cells,
                option,
                places=tuple(map(_place_of, rest)),
            )

    def _of_titles(self) -> Iterator[Notice]:
        """Any number in a title might be that of the items."""
        table = self._table
        cells = [cell for aside in table.asides if aside.place == "above" for cell in aside.cells]
        headings = (cell for line in table.lines for cell in line.heading_cells)
        cells += [cell for cell in headings if titles.whole_numbers(cell.text)]
        # «Наработка до отказа или снятия».
        named = (cell for line in table.having("time") for cell in line.heading_cells)
        if not table.having("outcome"):
            cells += [
                c for c in named if outcomes.hints_at_survivors(c.text) and c not in cells[-1:]
            ]
        if not any(one.area.top == PROSE for one in table.placed):
            cells += table.grid.prose
        if not (cells := list(filter(self._says_more, cells))):
            return
        is_prose = all(cell.row == PROSE for cell in cells)
        where = "документа" if is_prose else f"над таблицей, {_places(cells)}"
        option, cure = self._as_total(cells)
        text = f"Не учтен текст {where}: {_values(cells, longest=60)}."
        yield self._notice(text, cure, cells, option, is_suspect=True)

    def _of_asides(self) -> Iterator[Notice]:
        table = self._table
        found: dict[Place, list[Cell]] = defaultdict(list)
        suspect: set[Place] = set()
        for aside in table.asides:
            if aside.place != "above":
                found[aside.place] += (cells := left_out_cells(aside, table))
                # «Среднее» or «Дата» says what its number is.
                is_known = bool(aside.cells) and label_of(aside.cells[0].text) == "other"
                if cells and aside.place in ("outside", "stray", "total") and not is_known:
                    suspect.add(aside.place)
                found[aside.place] += filter(
                    self._says_more, table.totals.intersection(aside.cells)
                )
        for place, cells in found.items():
            if not cells:
                continue
            option, cure = (None, "") if place == "ignored" else self._as_data(cells)
            subject = "Не учтена ячейка" if len(cells) == 1 else "Не учтены ячейки"
            text = f"{subject} {_places(cells)} ({_values(cells, longest=40)}): {_WHY[place]}."
            yield self._notice(text, cure, cells, option, place in suspect)

    def _of_other_sheets(self) -> Iterator[Notice]:
        if not (sheets := self._table.grid.other_sheets):
            return
        cells = [cell for found in sheets.values() for cell in found]
        what = "таблицы документа" if self._table.grid.is_typed else "листы книги"
        text = f"Не учтены другие {what}: {_listed(list(map(quoted, sheets)), _LINES_NAMED)}"
        text += f" ({_values(cells)})." if cells else "."
        has_numbers = any(titles.has_number(cell.text) for cell in cells)
        cure = "Что читать, укажите в --sheet."
        yield self._notice(text, cure, cells, "--sheet", has_numbers, places=())

    def _notice(
        self,
        text: str,
        cure: str,
        cells: Sequence[Cell],
        option: str | None,
        is_suspect: bool = False,
        places: tuple[str, ...] | None = None,
        may_count: bool = False,
    ) -> Notice:
        if is_warning := is_suspect and not self._is_settled:
            text += f" Все объекты ({self._items}) считаются отказавшими."
        is_warning |= may_count
        return Notice(
            "warning" if is_warning else "left_out",
            f"{text} {cure}".strip(),
            ranges_of(cells) if places is None else places,
            tuple(cell.text[:_LONGEST_VALUE] for cell in cells[:_VALUES_SHOWN]),
            option,
        )

    def _as_data(self, cells: Sequence[Cell]) -> tuple[str | None, str]:
        """The option that stretches the times over the cells, if they stand in their line."""
        times = self._times
        if times is None or len(self._table.having(times.role)) > 1:
            return self._as_total(cells)
        if not (in_line := [cell for cell in cells if cell.is_value and times.is_in_line(cell)]):
            return self._as_total(cells)
        whole = name_of(around([times.cells[0], times.cells[-1], *in_line]))
        option = self._table.option(f"{times.role}={whole}")
        return option, f"Если это данные, укажите {option}."

    def _as_total(self, cells: Sequence[Cell]) -> tuple[str | None, str]:
        """The option that takes the likeliest of the cells for the number of items."""
        counts = ((titles.possible_counts(cell.text), cell.address) for cell in cells)
        if single := [(found[0], address) for found, address in counts if len(found) == 1]:
            option = self._table.option(f"total={max(single)[1]}")
            return option, f"Если там названо число объектов, укажите {option}."
        option = self._table.option(f"ignore={ranges_of(cells)[0]}")
        return option, f"Если это не относится к делу, укажите {option}."

    def _says_more(self, cell: Cell) -> bool:
        """Whether it has a number that was not checked as a total, or a hint of survivors."""
        if cell in self._table.totals:
            return cell.number is None and len(titles.whole_numbers(cell.text)) > 1
        is_sign = len(cell.text) == 1 and not cell.text.isalnum() and not cell.is_blank
        return is_sign or titles.has_number(cell.text) or outcomes.hints_at_survivors(cell.text)

    def _may_hide_survivors(self, line: Line) -> bool:
        """It is not recognised, repeats a few values, or is not filled just where the times are."""
        times = self._times
        if line.has_gaps(times) or not line.reason:
            return True
        if line.holds_dates or line.reason == others.UNITS:
            return False
        kinds = {(cell.number is None, cell.flaw, cell.is_value) for cell in line.head}
        may_count = self._is_grouped and line.holds_counts and line.reason != others.CALCULATED
        return (
            line.has_few_values
            or line.meaning == "cause"
            or (line.is_numeric and len(kinds) > 1)  # «нет» among dates, «3*» among numbers
            or (not line.is_numeric and len({cell.text for cell in line.head}) < len(line.head))
            or (may_count and bool(descents(line.numbers)))
            or (times is not None and not self._is_grid and times.has_gaps(line))
        )

    def _likeliest_role(self, line: Line) -> Role:
        table = self._table
        if line.holds_dates:
            return "outcome" if line.has_gaps(self._times) else "start"
        if not line.is_numeric:
            return "item" if table.need.is_log and not table.having("item") else "outcome"
        if table.need.is_of_lives and self._has_outcomes and self._may_be_quantities(line):
            return "quantity"
        if self._is_grouped:
            return "withdrawn" if line.holds_counts and not line.counts_from(1) else "time"
        return "outcome" if line.has_few_values else "time"

    def _may_be_quantities(self, line: Line) -> bool:
        is_unknown = not line.reason and not self._table.having(*COUNT_ROLES, "quantity")
        return is_unknown and line.holds_counts and 0 not in line.numbers


def _place_of(line: Line) -> str:
    return name_of(around([line.cells[0], line.cells[-1]]))


def _values(cells: Sequence[Cell], longest: int = 20) -> str:
    shown = ", ".join(quoted(cell.text, longest) for cell in cells[:_VALUES_SHOWN])
    return f"{shown}, …" if len(cells) > _VALUES_SHOWN else shown


def _places(cells: Sequence[Cell]) -> str:
    return _listed(ranges_of(cells), _PLACES_SHOWN)


def _listed(names: Sequence[str], most: int) -> str:
    return ", ".join(names[:most]) + " и другие" * (len(names) > most)
