"""Checking one file: read it, know it, find its answers, judge them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.grading import notation, recognition
from reportgen.grading.assignment import Request, assignment
from reportgen.grading.diagnosis import diagnose
from reportgen.grading.gathering import gather
from reportgen.grading.model import Cause, Explanation, Item, Submission
from reportgen.grading.pages import Pages
from reportgen.grading.reading import is_pdf, read
from reportgen.grading.reading.transcript import Transcript, Unreadable
from reportgen.grading.recognition import Numbers
from reportgen.grading.statements import read_paper
from reportgen.grading.text import joined
from reportgen.grading.title_page import read_title
from reportgen.grading.wording import listed
from reportgen.intake.units import HOURS

_OWN_HEADING, _OWN_ADVICE = "Лист проверки\n", "Оценку ставит преподаватель"


def check_file(name: str, content: bytes, request: Request) -> Submission | None:
    """None for the sheets of an earlier check, which may lie in the same folder."""
    submission = Submission(name)
    try:
        transcript = read(content)
        text, starts = joined(transcript)
        if text.startswith(_OWN_HEADING) and _OWN_ADVICE in text:
            return None
        title = read_title(transcript)
        submission = replace(submission, student=title.student, group=title.group)
        data = Numbers(text)
        recognised = recognition.recognise(title, text, data, request.sets)
        if request.explain:
            read_first = (*recognised.explained, *title.explained)
            rows = (Explanation(what, "", None, rule, words) for what, rule, words in read_first)
            submission = replace(submission, explanations=tuple(rows))
        kind, doubts = recognition.work_of(recognised, request.work)
        work, marking = recognition.markable()[kind]
        submission = replace(submission, work=kind, work_title=work.title)
        given = assignment(kind, title, data, request)
    except Unreadable as error:
        return replace(submission, error=str(error))
    task, foreign, notes = given.task, given.foreign, [*given.notes]
    # The student's numbers are in the unit of the data that they have worked on.
    unit = getattr(foreign.task if foreign else task, "unit", HOURS)
    paper = read_paper(notation.in_unit(text, unit))
    other, whose = (foreign.task, foreign.whose) if foreign else (None, "")
    evidence = gather(paper, marking, task, given.variants.tasks)
    diagnosis = diagnose(marking, evidence, task, other, whose, is_pdf(content))
    pages = Pages(paper, starts, marking.wordings)
    items = pages.items(diagnosis)
    causes = pages.causes(diagnosis)
    if task.set_name and given.has_unknown_data and _is_on_other_data(items, causes):
        reason = (
            f"В тексте нет данных варианта {task.variant} из набора «{task.set_name}», и ответы не "
            "совпадают. Возможно, работа выполнена по другому набору; тогда укажите его в --set."
        )
        return replace(submission, error=reason)
    if any(item.status == "not_found" for item in items):
        notes += _unread_parts(transcript)
    explained = pages.explanations(evidence.readings, diagnosis.traced) if request.explain else ()
    return replace(
        submission,
        explanations=(*submission.explanations, *explained),
        stage_name=marking.stage_name,
        variant=task.variant,
        set_name=task.set_name,
        data_variants=tuple(foreign.variants) if foreign else (),
        has_built_in_data=bool(foreign and foreign.is_of_another_set),
        exact_pages=transcript.exact_pages,
        items=items,
        causes=causes,
        notes=(*doubts, *notes),
    )


def _is_on_other_data(items: Sequence[Item], causes: Sequence[Cause]) -> bool:
    """Whether the text has a table of its own, or answers that no one mistake accounts for."""
    outcomes = [item.outcome for item in items]
    is_mostly_wrong = outcomes.count("wrong") > outcomes.count("ok") + outcomes.count("follows")
    return is_mostly_wrong or any(cause.code == "data" and not cause.remark for cause in causes)


def _unread_parts(transcript: Transcript) -> Iterator[str]:
    if pages := sorted(set(transcript.formula_pictures) - {1}):  # a title page has its emblem
        yield f"Формулы, вставленные рисунками или объектами, не читаются: с. {listed(pages)}."
    if transcript.scanned_pages:
        yield f"Страницы-сканы не читаются: с. {listed(transcript.scanned_pages)}."
