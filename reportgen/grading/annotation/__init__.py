"""Copies of students' files with the mistakes marked in them."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from reportgen import files
from reportgen.grading.annotation.flag import Flag
from reportgen.grading.inputs import COPY_MARK
from reportgen.grading.model import Submission
from reportgen.grading.reading import is_pdf


def annotated(submission: Submission, content: bytes, reference: bool) -> tuple[str, bytes]:
    """The copy's name and content. Without `reference` its comments give no answer away."""
    shown = submission if reference else submission.without_reference()
    flags, summary = list(_flags(shown)), _summary(shown)
    path = PurePosixPath(submission.file)
    # The folders go into the name: each student's «отчет.pdf» may lie in one of their own.
    name = f"{files.safe_stem(str(path.parent / path.stem)) or 'работа'}{COPY_MARK}"
    if is_pdf(content):
        from reportgen.grading.annotation.pdf import annotate_pdf

        return f"{name}.pdf", annotate_pdf(content, flags, summary)
    from reportgen.grading.annotation.docx import annotate_docx

    return f"{name}.docx", annotate_docx(content, flags, summary)


def unique(name: str, taken: set[str]) -> str:
    """The name, with a number if it is taken, whatever the case of its letters; and takes it."""
    found, number = name, 1
    while found.casefold() in taken:
        number += 1
        found = re.sub(f"(?={re.escape(COPY_MARK)}\\.\\w+$)", f"-{number}", name)
    taken.add(found.casefold())
    return found


def _flags(submission: Submission) -> Iterator[Flag]:
    causes = {key: cause for cause in submission.causes for key in cause.keys}
    places = {cause.place for cause in submission.causes}
    for cause in submission.causes:
        if cause.place:
            comment = f"{'Замечание. ' * cause.remark}{cause.worded()}"
            yield Flag(*cause.place, comment, "doubt" if cause.remark else "mistake")
    for item in submission.items:
        if not item.place or item.outcome == "ok":
            continue
        if any(place and item.place[0] < place[1] == item.place[1] for place in places):
            continue  # the cause's own comment stands there
        word = item.outcome_word.capitalize()
        right = item.expected_text and f" Эталон: {item.expected_text}."
        if item.follows:
            yield Flag(*item.place, f"Следствие более ранней ошибки.{right}", "consequence")
        elif item.doubt:
            yield Flag(*item.place, f"{word}: {item.doubt}.{right}", "doubt")
        else:
            why = f" {causes[item.answer.key].text}" if item.answer.key in causes else ""
            yield Flag(*item.place, f"{word}.{why}{right}", "mistake")


def _summary(submission: Submission) -> str:
    lines = [f"Итог проверки: {submission.headline}."]
    lines += (f"{submission.place_of(c)}. {c.worded()}" for c in submission.causes)
    lines += submission.remarks
    if missing := submission.titles_of("not_found"):
        lines.append(f"Не найдено: {missing}.")
    return "\n".join([*lines, "Оценку ставит преподаватель."])
