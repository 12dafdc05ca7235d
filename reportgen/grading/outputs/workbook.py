"""The marks as a workbook: the students, the causes, the group, and then every answer."""

from collections.abc import Sequence

from reportgen.grading.model import OUTCOME_WORDS, Item, Outcome, Submission
from reportgen.grading.outputs.group import common_causes
from reportgen.spreadsheet import Shaded, Sheet, Value, to_xlsx

_GREEN, _RED, _PALE_RED, _YELLOW = "E2EFDA", "F8CBAD", "FCE9DF", "FFF2CC"
_COLOURS: dict[Outcome, str] = {
    "ok": _GREEN,
    "wrong": _RED,
    "follows": _PALE_RED,
    "doubtful": _YELLOW,
    "not_found": _YELLOW,
}


def workbook(submissions: Sequence[Submission]) -> bytes:
    titles = dict.fromkeys(one.work_title for one in submissions if one.items)
    by_work = (_answers([s for s in submissions if s.items and s.work_title == t]) for t in titles)
    leading = (sheet(submissions) for sheet in (_summary, _causes, _group, _departures))
    return to_xlsx([*leading, *by_work])


def _who(submission: Submission) -> list[Value | Shaded]:
    return [submission.student, submission.file]


def _summary(submissions: Sequence[Submission]) -> Sheet:
    headings = ["Студент", "Файл", "Итог", "Причины", "Группа", "Работа", "Вариант"]
    headings += [*(word.capitalize() for word in OUTCOME_WORDS.values()), "Замечания"]
    has_sets = any(one.set_name for one in submissions)
    headings += ["Набор вариантов"] * has_sets
    rows = []
    for one in submissions:
        colour = _RED if one.mistakes else _YELLOW if one.needs_a_look else _GREEN
        causes = " ".join(f"{one.place_of(cause)}. {cause.worded()}" for cause in one.causes)
        counts = (None if one.error else len(one.with_outcome(kind)) for kind in OUTCOME_WORDS)
        about = one.group, one.work_title, one.variant
        notes = one.error or " ".join(one.remarks)
        rows.append([*_who(one), Shaded(one.headline, colour), causes, *about, *counts, notes])
        rows[-1] += [one.set_name] * has_sets
    return Sheet("Сводка", headings, rows)


def _causes(submissions: Sequence[Submission]) -> Sheet:
    headings = ["Студент", "Файл", "Причина", "Этап или задача", "Страница", "В чем она"]
    rows = [
        [
            *_who(one),
            Shaded(f"{cause.title} (замечание)", _YELLOW) if cause.remark else cause.title,
            cause.stage,
            cause.page if one.exact_pages else one.page_of(cause),
            cause.worded(),
        ]
        for one in submissions
        for cause in one.causes
    ]
    return Sheet("Причины", headings, rows)


def _group(submissions: Sequence[Submission]) -> Sheet:
    rows: list[list[Value]] = [
        [one.title, one.work_title, len(one.submissions), one.checked, one.names]
        for one in common_causes(submissions)
    ]
    headings = ["Причина", "Работа", "Работ с ней", "Проверено работ", "У кого"]
    return Sheet("Ошибки группы", headings, rows)


def _departures(submissions: Sequence[Submission]) -> Sheet:
    headings = ["Студент", "Файл", "Этап или задача", "Величина", "Итог", "Эталон", "В работе"]
    rows = [
        [
            *_who(one),
            item.answer.stage,
            item.answer.title,
            Shaded(item.outcome_word, _COLOURS[item.outcome]),
            item.shown.wording or item.shown.value,
            _found(item),
            item.page if one.exact_pages else one.page_of(item),
            item.quote,
            item.doubt,
        ]
        for one in submissions
        for item in one.items
        if item.outcome not in ("ok", "not_found")
    ]
    return Sheet("Расхождения", [*headings, "Страница", "Место в тексте", "Сомнение"], rows)


def _answers(submissions: Sequence[Submission]) -> Sheet:
    """Variants of one work may differ in their answers, so the columns are those of them all."""
    columns: list[str] = []
    for one in submissions:
        titles = [item.answer.title for item in one.items]
        for before, title in zip([None, *titles], titles, strict=False):
            if title not in columns:
                columns.insert(columns.index(before) + 1 if before else 0, title)
    rows = []
    for one in submissions:
        cells = {i.answer.title: Shaded(_found(i), _COLOURS[i.outcome]) for i in one.items}
        rows.append([*_who(one), one.variant, *map(cells.get, columns)])
    return Sheet(submissions[0].work_title, ["Студент", "Файл", "Вариант", *columns], rows)


def _found(item: Item) -> Value:
    is_number = isinstance(item.found, float) and item.found_text[0] not in "<>"
    return item.found if is_number else item.found_text or OUTCOME_WORDS["not_found"]
