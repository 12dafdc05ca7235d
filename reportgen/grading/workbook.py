"""The marks as a workbook: a row per student, then each work's answers, then the mistakes."""

from collections.abc import Sequence

from reportgen.grading.model import Item, Submission
from reportgen.spreadsheet import Shaded, Sheet, Value, to_xlsx

_COLOURS = {"ok": "E2EFDA", "wrong": "F8CBAD", "not_found": "FFF2CC"}
_VERDICTS = {"wrong": "неверно", "not_found": "проверьте сами"}


def workbook(submissions: Sequence[Submission]) -> bytes:
    titles = dict.fromkeys(one.work_title for one in submissions if one.items)
    by_work = (_answers([s for s in submissions if s.items and s.work_title == t]) for t in titles)
    return to_xlsx([_summary(submissions), _mistakes(submissions), *by_work])


def _who(submission: Submission) -> list[Value | Shaded]:
    return [submission.student, submission.file]


def _summary(submissions: Sequence[Submission]) -> Sheet:
    headings = ["Студент", "Файл", "Группа", "Работа", "Вариант", "Верно", "Неверно", "Не найдено"]
    rows = []
    for one in submissions:
        row = [*_who(one), one.group, one.work_title, one.variant]
        if one.error:
            rows.append([*row, *[None] * 5, Shaded(one.error, _COLOURS["not_found"])])
            continue
        wrong = one.with_status("wrong")
        row += [
            len(one.with_status("ok")),
            Shaded(len(wrong), _COLOURS["wrong" if wrong else "ok"]),
        ]
        row += [len(one.with_status("not_found"))]
        first = one.first_wrong_stage and f"{one.stage_name} {one.first_wrong_stage}"
        place = "".join(f"{item.answer.title}, с. {one.page_of(item)}" for item in wrong[:1])
        rows.append([*row, first, place, " ".join(one.notes)])
    return Sheet("Сводка", [*headings, "Первая ошибка", "Где смотреть", "Замечания"], rows)


def _mistakes(submissions: Sequence[Submission]) -> Sheet:
    headings = ["Студент", "Файл", "Этап или задача", "Величина", "Итог", "Эталон", "В работе"]
    rows = [
        [
            *_who(one),
            item.answer.stage,
            item.answer.title,
            Shaded(_VERDICTS[item.status], _COLOURS[item.status]),
            item.answer.wording or item.answer.value,
            _found(item),
            item.page if one.exact_pages else one.page_of(item),
            item.quote,
            item.doubt,
        ]
        for one in submissions
        for item in one.items
        if item.status == "wrong" or item.doubt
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
        cells = {i.answer.title: Shaded(_found(i), _COLOURS[i.status]) for i in one.items}
        rows.append([*_who(one), one.variant, *map(cells.get, columns)])
    return Sheet(submissions[0].work_title, ["Студент", "Файл", "Вариант", *columns], rows)


def _found(item: Item) -> Value:
    is_number = isinstance(item.found, float) and not item.found_text.startswith("<")
    return item.found if is_number else item.found_text or "не найдено"
