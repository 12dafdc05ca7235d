"""How many failures each cell of a line of outcomes stands for."""

import re

from reportgen.errors import InputError, quoted
from reportgen.intake.cells import Cell
from reportgen.intake.choices import BLANK, FILLED, mark
from reportgen.intake.limits import MOST_FAILURES
from reportgen.intake.tables.table import ALL_MUST_FAIL, Line, Table
from reportgen.intake.words import outcomes
from reportgen.intake.words.headings import Meaning, tidy

# Whether «да» or 1 under such a heading is a failure.
_YES_MEANS: dict[Meaning | None, bool] = {
    "flag": True,
    "failures": True,
    "removed": False,
    "survivors": False,
}
# JMP writes 1 under «censor» for a survivor; Minitab and many R data sets, for a failure.
_EITHER_WAY = re.compile(r"censor(?!ed)|^cens\b|цензурировани")


class Outcomes:
    """Reads by --failed, or else by words, or else by what the heading makes of 1 and 0."""

    def __init__(self, line: Line, table: Table) -> None:
        self._line, self._table = line, table
        self._known: dict[str, int] = {}
        self._is_count = line.role == "count"  # of a log's period
        self._yes = True if self._is_count else _YES_MEANS.get(line.meaning)
        if _EITHER_WAY.search(tidy(line.heading)) and len(line.marks) > 1:
            self._yes = None
        self._code = outcomes.letter_code(line.marks)
        is_of_kinds = table.need.is_of_lives and not line.is_numeric
        self.kinds = outcomes.censorings({cell.text for cell in line.cells}) if is_of_kinds else {}
        self._check_users_marks()

    def failures(self, cell: Cell) -> int:
        if cell.flaw not in (None, "date"):
            cell.required()
        if cell.text not in self._known:
            self._known[cell.text] = self._read(cell)
        return self._known[cell.text]

    def _check_users_marks(self) -> None:
        """A mark that is nowhere in the line is a slip, unless nothing at all has failed."""
        failed, marks = self._table.choices.failed, self._line.marks
        if not failed or self._is_count or failed & {BLANK, FILLED}:
            return
        is_there = any(mark(text) in failed for text in {cell.text for cell in self._line.cells})
        are_all_no = all(False in (outcomes.answer(m), outcomes.in_words(m)) for m in marks)
        if not is_there and not are_all_no and not self._table.choices.all_failed:
            raise InputError(
                f"Отметок из --failed в таблице нет: {self._line.title} содержит {self._shown}.",
                "failed",
            )

    def _read(self, cell: Cell) -> int:
        text, choices = mark(cell.text), self._table.choices
        if choices.failed and not self._is_count:
            is_listed = bool({text, BLANK if cell.is_blank else FILLED} & choices.failed)
            return int(choices.all_failed or is_listed)
        if kind := self.kinds.get(cell.text):
            return int(kind != "right")
        if (failed := self._plain(text)) is not None:
            return int(failed)
        if not text:
            return self._empty(cell)
        if self._is_count and cell.number is not None:
            if not (cell.number.is_integer() and 0 <= cell.number <= MOST_FAILURES):
                raise cell.refusal(
                    f"число отказов равно {quoted(cell.text)}, а должно быть целым от 0 до 10⁹"
                )
            return int(cell.number)
        raise self._unclear(cell, f"записано {quoted(cell.text)}, и неясно, был ли отказ")

    def _plain(self, text: str) -> bool | None:
        """Whether the mark is a failure, where that is beyond doubt."""
        if (failed := outcomes.in_words(text)) is not None:
            return failed
        if text in self._code:
            return self._code[text]
        answer = False if text == "-" else outcomes.answer(text)
        if self._line.meaning == "cause":
            return answer is not False if text else None
        if self._yes is not None:
            return None if answer is None else answer == self._yes
        return True if answer and list(self._line.marks) == [text] else None

    def _empty(self, cell: Cell) -> int:
        """It means «no» only in a line that never says so in another way."""
        if self._yes is False and self._line.meaning == "removed":
            return 1
        if self._yes and all(self._plain(text) is not False for text in self._line.marks):
            return 0
        raise self._unclear(cell, "не указано, был ли отказ")

    def _unclear(self, cell: Cell, complaint: str) -> InputError:
        line, table = self._line, self._table
        if table.need.is_log and outcomes.says_down(cell.text):
            return cell.refusal(
                f"записано {quoted(cell.text)}",
                f"Если это период простоя, укажите {table.skipping(cell)}; если так закончился "
                "период работы, перечислите отметки отказа в --failed",
            )
        survivors = (other for text, other in line.marks.items() if self._plain(text) is False)
        if cell.number == 1 and "0" in line.marks:  # the 0 is what a reader would ask about
            cell = line.marks["0"]
            complaint = "записано «0», и неясно, был ли отказ"
        if not table.need.takes_survivors and (survivor := next(survivors, None)):
            return survivor.refusal(
                f"записано {quoted(survivor.text)}: этот объект не отказал, {ALL_MUST_FAIL}",
                f"Если отказали все, укажите {table.ignoring(line)}",
            )
        cure = f"Перечислите в --failed отметки отказа (есть {self._shown})"
        if line.holds_dates:
            cure = "Если дата стоит только у отказавших объектов, укажите --failed filled"
        elif not cell.text:
            cure += "; пустую ячейку обозначает слово blank"
        if line.holds_counts and max(line.numbers) > 1 and not self._is_count:
            cure += f"; если это число отказов, укажите {table.option(f'count={line.name}')}"
        if not table.need.is_log:
            cure += f"; если это не исходы — {table.ignoring(line)}"
        return table.doubt(cell, complaint, cure)

    @property
    def _shown(self) -> str:
        marks = [quoted(cell.text) for cell in self._line.marks.values()]
        return ", ".join(marks[:4]) + " и другие" * (len(marks) > 4)
