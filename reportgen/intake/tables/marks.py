"""The rules that find the line which tells whether each item failed."""

import re
from collections.abc import Callable

from reportgen.errors import InputError, quoted
from reportgen.intake.choices import BLANK, COUNT_ROLES, FILLED
from reportgen.intake.patterns import are_round, descents
from reportgen.intake.tables.table import Line, Table
from reportgen.intake.words import outcomes
from reportgen.intake.words.headings import Meaning, tidy

_MOST_OUTCOMES = 3  # failed, working, withdrawn; a line with more words holds names or causes
_CODES = {-1, 0, 1, 2}  # R writes 1 and 2, and SurPyval −1, 0, 1 and 2
_KINDS_OF_CENSORING = 4  # exact, right, left, interval
_LONGEST_MARK = 2  # characters: *, c, ц., ++
_OF_COUNTS: tuple[Meaning, ...] = (
    "failures",
    "flag",
    "running",
    "cumulative",
    "quantity",
    "counted",
    "n",
)
_OF_WORDS: tuple[Meaning, ...] = ("note", "item", "batch")
_WITHOUT_FAILURE = re.compile("без отказа|снят|цензур|приостан|не ?отказ|censor|suspen|surviv")


def outcomes_by_heading(table: Table) -> bool:
    """«Исход», «Отказ» or «Снят» over words or flags, and a cause of failure that may be «нет»."""
    is_outcome = _outcome_test(table)
    found = [line for line in table.having(None) if line.meaning and is_outcome(line)]
    if table.choices.all_failed:
        for line in found:
            line.leave_out("указано, что отказали все")
        return bool(found)
    if table.is_given("outcome"):
        return False
    blocks = max(len(table.having("time") or table.open("time")), 1)
    if len(found) > blocks:
        found = [line for line in found if line.meaning != "cause" and line.marks] or found
    if len(found) > blocks:
        raise found[1].first.refusal(
            f"начинается {found[1].title}, где сказано о том же, что и в {found[0].first.address}",
            f"Выберите одно, например {table.option(f'outcome={found[0].name}')}",
        )
    return _take(found)


def outcomes_by_users_marks(table: Table) -> bool:
    """--failed without an outcome in --columns means the one line that holds those marks."""
    failed, times = table.choices.failed, table.times
    if not failed or table.choices.all_failed or table.having("outcome"):
        return False
    if times and times.has_marks:
        return False
    found = [
        line
        for line in table.having(None, "ignore")
        if line is not times
        and line.meaning not in ("ordinal", "serial", "quantity")
        and not (line.counts_from(0, 1) and len(line.filled) > _MOST_OUTCOMES)
        and (failed & line.marks.keys() or (failed & {BLANK, FILLED} and line.has_gaps(times)))
    ]
    if len(found) > 1:
        found = [line for line in found if _are_flags(line, times)] or found
    if len(found) != 1:
        raise InputError(
            "Неясно, в каком столбце искать отметки из --failed. Назовите его, например "
            f"{table.option(f'outcome={(found or table.lines)[-1].name}')}.",
            "failed",
        )
    return _take(found)


def outcomes_by_words(table: Table) -> bool:
    """«Отказ», «снят», F and S are outcomes under any heading, or under none."""
    if table.having("outcome") or table.choices.all_failed:
        return False
    found = [
        line for line in table.open(None, "derived", "formula", *_OF_WORDS) if _holds_outcomes(line)
    ]
    blocks = len(table.having("time") or table.open("time"))
    return _take(found if len(found) == blocks else found[:1])


def times_without_failure(table: Table) -> bool:
    """A second list of times, of the items that did not fail, beside those of the failures."""
    times = table.times
    if times is None or not (times.is_given or times.meaning == "time"):
        return False
    has_counts = table.having(*COUNT_ROLES) or table.open(*_OF_COUNTS)
    found = [
        line
        for line in table.open("removed", "survivors", "time")
        if line is not times
        and line.is_numeric
        and _WITHOUT_FAILURE.search(tidy(line.heading))
        and (line.meaning == "time" or not (has_counts or _counts_items(line, times)))
    ]
    for line in found:
        if table.need.is_of_lives and _may_end_periods(line, times):
            periods = table.option(f"start={times.name}", f"end={line.name}")
            lists = table.option(f"time={times.name}", f"unfailed={line.name}")
            raise table.unclear(
                [times, line],
                f"Если это начало и окончание работы каждого объекта, укажите {periods}; если "
                f"наработки отказавших и неотказавших — {lists}",
            )
        line.role = "unfailed"
    return bool(found)


def flags_without_meaning(table: Table) -> bool:
    """Stops at a line of flags beside the times, whatever its heading: it may mark survivors."""
    if table.having("outcome", *COUNT_ROLES) or table.choices.all_failed:
        return False
    times = table.times
    calculated = [line for line in table.having("ignore") if line.meaning in ("derived", "formula")]
    misnamed = [line for line in table.open("time") if not line.is_numeric]  # «x» over «да», «нет»
    for line in (*table.open(None), *calculated, *misnamed):
        if _are_flags(line, times):
            raise refusal_of_flags(line, table)
    return False


def refusal_of_flags(line: Line, table: Table) -> InputError:
    marks = list(line.marks)
    shown = ", ".join(quoted(cell.text) for cell in list(line.marks.values())[:_MOST_OUTCOMES])
    negative = next((mark for mark in marks if outcomes.answer(mark) is False), marks[-1])
    counts = ""
    if line.holds_counts and table.need.takes_intervals:
        counts = f"; если это число отказов — {table.option(f'count={line.name}')}"
    return table.doubt(
        line.marks[negative],
        f"стоит {quoted(line.marks[negative].text, 12)}: {line.title} похож"
        f"{'а' * line.is_row} на отметки об исходе ({shown})",
        f"Если так, укажите {table.option(f'outcome={line.name}')} и в --failed отметку отказа"
        f"{counts}; "
        f"иначе — {table.ignoring(line)}",
    )


def _take(lines: list[Line]) -> bool:
    for line in lines:
        line.role = "outcome"
    return bool(lines)


def _outcome_test(table: Table) -> Callable[[Line], bool]:
    """Tells a line of outcomes from the counts or the causes that may have the same heading."""
    has_counts = table.having(*COUNT_ROLES) or table.open("failures", "running", "cumulative")
    times = table.times.numbers if table.times else []
    is_schedule = not descents(times) and are_round(times)

    def is_outcome(line: Line) -> bool:
        marks = line.marks.keys()
        if not line.filled:  # dashes, or a log's empty cells, say that nothing failed
            return line.meaning == "flag" and (bool(marks) or table.need.is_log)
        is_binary = line.is_numeric and marks <= {"0", "1", "-"}
        match line.meaning:
            case "status":
                return not line.is_numeric or len(marks) <= len(_CODES)
            case "cause":
                return any(False in (outcomes.answer(m), outcomes.in_words(m)) for m in marks)
            case "removed" | "survivors":
                return not line.is_numeric or (is_binary and not has_counts)
            case "flag" if table.need.is_log or table.choices.failed or not line.is_numeric:
                return True
            case "flag" if table.need.is_of_lives and table.open("quantity") and _are_codes(line):
                return True
            case "flag":  # «failed» over 5, 7, 12 counts the failures
                return is_binary or (marks <= {"0", "1", "2", "-"} and not is_schedule)
        return False

    return is_outcome


def _are_codes(line: Line) -> bool:
    """Whether it may hold the codes of the kinds of censoring, as «event» beside «count» does."""
    return line.holds_counts and max(line.numbers) <= _KINDS_OF_CENSORING


def _holds_outcomes(line: Line) -> bool:
    words = [mark for mark in line.marks if mark != "-"]
    if line.is_numeric or not words:
        return False
    if line.meaning in _OF_WORDS:  # any other word leaves it what it is called
        return len(words) > 1 and all(outcomes.in_words(word) is not None for word in words)
    code = outcomes.letter_code(words)
    if len({code[word] for word in words if code}) == 2:
        return True
    if any(outcomes.in_words(word) is False and outcomes.says_unfailed(word) for word in words):
        return True
    is_known = all(outcomes.in_words(word) is not None for word in words)
    is_telling = any(map(outcomes.says_plainly_failed, words))
    return is_known or (is_telling and len(words) <= _MOST_OUTCOMES)


def _are_flags(line: Line, times: Line | None) -> bool:
    marks = line.marks.keys()
    if not marks or times is None or line is times or len(marks) > _MOST_OUTCOMES:
        return False
    if len(marks) == 1:
        is_short = len(mark := next(iter(marks))) <= _LONGEST_MARK and not mark.isdigit()
        is_mark = is_short or outcomes.answer(mark) is not None
        return is_mark and mark != "-" and line.has_gaps(times)
    if not line.is_numeric:
        answers = [mark for mark in marks if outcomes.answer(mark) is not None]
        are_signs = not any(char.isalnum() for mark in marks for char in mark)
        has_answer = len(answers) == len(marks) or any(mark not in ("y", "n") for mark in answers)
        return has_answer or are_signs or outcomes.are_opposites(marks)
    numbers = {cell.number for cell in line.marks.values() if not cell.is_blank}
    repeats = len(line.filled) > len(marks)
    is_code = numbers <= _CODES and (0 in numbers or (len(marks) == 2 and repeats))
    # In a grid of small whole numbers one column may happen to hold only these.
    is_small = times.holds_counts and min(times.numbers) <= max(_CODES)
    return is_code and not (is_small and times.meaning is None and line.is_nameless)


def _may_end_periods(line: Line, times: Line) -> bool:
    """«Пробег при снятии» stands beside every «Пробег при установке», and exceeds it."""
    is_paired = line.meaning == "time" and len(line.numbers) == len(times.numbers)
    pairs = zip(times.numbers, line.numbers, strict=False)
    return is_paired and not line.has_gaps(times) and all(start < end for start, end in pairs)


def _counts_items(line: Line, times: Line) -> bool:
    """Whether «Снято» stands over numbers of items, and not over their times."""
    is_ragged = len(line.filled) != len(times.filled)
    return line.holds_counts and not is_ragged and "fail" not in tidy(times.heading)
