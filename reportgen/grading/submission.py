"""Checking one file: read it, know it, find its answers, judge them."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from reportgen.grading import answers, recognition, verdicts
from reportgen.grading.model import Item, Submission
from reportgen.grading.reading import read
from reportgen.grading.reading.transcript import PICTURE, Transcript, Unreadable
from reportgen.grading.recognition import Numbers
from reportgen.grading.statements import read_paper
from reportgen.grading.text import joined
from reportgen.grading.title_page import Title, read_title
from reportgen.typeset import numbers
from reportgen.typeset.profile import legible
from reportgen.works.marking import Marking
from reportgen.works.marking.paper import Paper, Written
from reportgen.works.marking.reading import Reading
from reportgen.works.options import parse_options

_LONGEST_QUOTE = 90
_ABSENT = 0.5  # a smaller share of the data is not worth calling them present
_OWN_HEADING, _OWN_ADVICE = "Лист проверки\n", "Оценку ставит преподаватель"


@dataclass
class Request:
    """What the grader has said of every file."""

    work: str | None
    options: Mapping[str, object]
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
        kind, doubts = recognition.work_of(recognised, request.work)
        work, marking = recognition.markable()[kind]
        submission = replace(submission, work=kind, work_title=work.title)
        task, data_variants, notes = _task(kind, title, data, request)
    except Unreadable as error:
        return replace(submission, error=str(error))
    paper = read_paper(text)
    found = answers.judged(paper, work, marking, task)
    items = tuple(_item(verdict, paper, starts, marking) for verdict in found)
    if any(item.status == "not_found" for item in items):
        notes += _unread_parts(transcript)
    return replace(
        submission,
        stage_name=marking.stage_name,
        variant=task.variant,
        data_variants=tuple(data_variants),
        exact_pages=transcript.exact_pages,
        items=items,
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
        whose = "варианта" if len(others) == 1 else "вариантов"
        notes.append(f"В тексте исходные данные {whose} {_listed(others)}.")
    elif own < _ABSENT:
        whose = f" варианта {task.variant}" if task.variant else ""
        notes.append(f"Исходные данные{whose} в тексте не найдены: сверьте их.")
    return task, others, notes


def _item(
    verdict: verdicts.Verdict, paper: Paper, starts: Sequence[int], marking: Marking[Any, Any]
) -> Item:
    def spelled(value: Written | str | bool) -> str:
        if not isinstance(value, Written):
            return marking.wordings[value]
        place = round(math.log10(value.step))
        return str(numbers.Number(Decimal(repr(value.value)), place, padded=-7 < place <= 0))

    def page(reading: Reading) -> int:
        return bisect_right(
            starts, reading.end - 1 if isinstance(reading.value, Written) else reading.start
        )

    answer, reading, doubt = verdict.fair.answer, verdict.reading, verdict.doubt
    assert answer.value is not None
    expected = answer.wording or str(numbers.significant(Decimal(answer.value), 4))
    if not reading:
        return Item(answer, verdict.status, expected)
    if verdict.rival:
        doubt += f": на с. {page(verdict.rival)} — {spelled(verdict.rival.value)}"
    found = float(reading.value.value) if isinstance(reading.value, Written) else reading.value
    text = "< " * reading.below + spelled(reading.value)
    quote = _quote(paper, reading)
    return Item(answer, verdict.status, expected, found, text, page(reading), quote, doubt)


def _quote(paper: Paper, reading: Reading) -> str:
    text = paper.text[paper.sentence_span(reading.start)[0] : reading.end]
    text = " ".join(re.sub(f"_(?=\\{{)|[{{}}{PICTURE}]", "", text).split())
    half = _LONGEST_QUOTE // 2
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:half]} … {text[-half:]}"


def _unread_parts(transcript: Transcript) -> Iterator[str]:
    if pages := sorted(set(transcript.formula_pictures) - {1}):  # a title page has its emblem
        yield f"Формулы, вставленные рисунками или объектами, не читаются: с. {_listed(pages)}."
    if transcript.scanned_pages:
        yield f"Страницы-сканы не читаются: с. {_listed(transcript.scanned_pages)}."


def _listed(values: Sequence[int]) -> str:
    return ", ".join(map(str, values[:12])) + " и др." * (len(values) > 12)
