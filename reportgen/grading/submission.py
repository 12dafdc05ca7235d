"""Checking one file: read it, know it, find its answers, judge them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from reportgen.grading import recognition
from reportgen.grading.diagnosis import diagnose
from reportgen.grading.gathering import gather
from reportgen.grading.model import FOREIGN_DATA, Explanation, Submission
from reportgen.grading.pages import Pages
from reportgen.grading.reading import is_pdf, read
from reportgen.grading.reading.transcript import Transcript, Unreadable
from reportgen.grading.recognition import Numbers
from reportgen.grading.statements import read_paper
from reportgen.grading.text import joined
from reportgen.grading.title_page import Title, read_title
from reportgen.typeset.profile import legible
from reportgen.works.options import parse_options

_ABSENT = 0.5  # a smaller share of the data is not worth calling them present
_OWN_HEADING, _OWN_ADVICE = "Лист проверки\n", "Оценку ставит преподаватель"


@dataclass
class Request:
    """What the grader has said of every file."""

    work: str | None
    options: Mapping[str, object]
    explain: bool = False
    parsed: dict[str, dict[str, Any]] = field(default_factory=dict)

    def options_of(self, name: str) -> dict[str, Any]:
        """Raises InputError for a bad value, which would spoil every file alike."""
        if name not in self.parsed:
            self.parsed[name] = parse_options(recognition.markable()[name][0].options, self.options)
        return self.parsed[name]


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
        recognised = recognition.recognise(title, text, data)
        if request.explain:
            read_first = (*recognised.explained, *title.explained)
            rows = (Explanation(what, "", None, rule, words) for what, rule, words in read_first)
            submission = replace(submission, explanations=tuple(rows))
        kind, doubts = recognition.work_of(recognised, request.work)
        work, marking = recognition.markable()[kind]
        submission = replace(submission, work=kind, work_title=work.title)
        task, data_variants, notes = _task(kind, title, data, request)
    except Unreadable as error:
        return replace(submission, error=str(error))
    paper = read_paper(text)
    other = work.task({"variant": data_variants[0]}) if data_variants else None
    evidence = gather(paper, marking, task)
    diagnosis = diagnose(marking, evidence, task, other, _whose(data_variants), is_pdf(content))
    pages = Pages(paper, starts, marking.wordings)
    items = pages.items(diagnosis)
    if any(item.status == "not_found" for item in items):
        notes += _unread_parts(transcript)
    explained = pages.explanations(evidence.readings, diagnosis.traced) if request.explain else ()
    return replace(
        submission,
        explanations=(*submission.explanations, *explained),
        stage_name=marking.stage_name,
        variant=task.variant,
        data_variants=tuple(data_variants),
        exact_pages=transcript.exact_pages,
        items=items,
        causes=pages.causes(diagnosis),
        notes=(*doubts, *notes),
    )


def _task(
    name: str, title: Title, data: Numbers, request: Request
) -> tuple[Any, list[int], list[str]]:
    work, marking = recognition.markable()[name]
    known = {option.name for option in work.options}
    if strange := [option for option in request.options if option not in known]:
        flag = "--" + strange[0].replace("_", "-")
        raise Unreadable(f"Параметр {flag} к этой работе не относится. Проверьте ее отдельно.")
    options, notes = dict(request.options_of(name)), []
    if not options.keys() & {"variant", "data", "record_book"}:
        variant = marking.title_variant(title.record_book, title.variant)
        if variant != (stated := marking.title_variant(None, title.variant)) and stated:
            notes.append(
                f"На титульном листе вариант {title.variant}, а по зачетной книжке — {variant}."
            )
        if variant not in work.variants:
            if not (by_data := data.variants(name)):
                raise Unreadable(
                    "Варианта нет на титульном листе, и по данным он не узнан. Укажите --variant."
                )
            variant = by_data[0]
            notes.append(
                f"Вариант не найден на титульном листе и определен по данным: {_listed(by_data)}."
            )
        options["variant"] = variant
    task = work.task(options)
    # The reference rests on the grader's file, so what was left out of that is said with it.
    notes += [
        f"Файл с данными. {legible(one.text)}" for one in getattr(task, "notices", None) or ()
    ]
    own = data.share_of(marking.data(task))
    if others := data.variants(name, own):
        notes.append(f"{FOREIGN_DATA} {_whose(others)}.")
    elif own < _ABSENT:
        whose = f" варианта {task.variant}" if task.variant else ""
        notes.append(f"Исходные данные{whose} в тексте не найдены: сверьте их.")
    return task, others, notes


def _whose(variants: Sequence[int]) -> str:
    return f"{'варианта' if len(variants) == 1 else 'вариантов'} {_listed(variants)}"


def _unread_parts(transcript: Transcript) -> Iterator[str]:
    if pages := sorted(set(transcript.formula_pictures) - {1}):  # a title page has its emblem
        yield f"Формулы, вставленные рисунками или объектами, не читаются: с. {_listed(pages)}."
    if transcript.scanned_pages:
        yield f"Страницы-сканы не читаются: с. {_listed(transcript.scanned_pages)}."


def _listed(values: Sequence[int]) -> str:
    return ", ".join(map(str, values[:12])) + " и др." * (len(values) > 12)
