"""The department's forms that order a file, and the long job that each describes."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from reportgen import works
from reportgen.department import own_sets
from reportgen.department.selection import select
from reportgen.errors import InputError, ReportgenError
from reportgen.intake.source import source
from reportgen.sets.layout import set_name
from reportgen.web import forms, jobs, limits, messages
from reportgen.web.answering import call, visited
from reportgen.web.cabinet import Cabinet, Held, labels
from reportgen.web.department import long_jobs
from reportgen.web.department.backlog import Errand
from reportgen.web.department.long_jobs import Made
from reportgen.web.entries import Entry
from reportgen.web.forms import Field, Form
from reportgen.works.data_options import ROSTER_OPTIONS
from reportgen.works.options import Option
from reportgen.works.title_options import TITLE_OPTIONS, take_title
from reportgen.works.variant_set import VariantSet

_HANDOUTS = {"tasks": "Сборник заданий", "manual": "Методические указания"}
_WITH_ANSWERS = {
    "answers": "Сборник ответов",
    "solutions": "Сборник решений",
    "key": "Таблица ответов XLSX",
}
_FORMATS = {"pdf": "PDF", "pdfa": "PDF/A, для архива", "docx": "Word"}
_SEED_BYTES = 8

_VARIANTS = Option("variants", "Варианты", str, kind="text")
_DUPLEX = Option("duplex", "Для двусторонней печати", bool, kind="switch")
_ROSTER = Option("roster", "Список группы", source, kind="file")
_WORKBOOK = Option("set", "Файл набора", source, kind="file")


def booklet_form(held: Sequence[Held]) -> Form:
    parts = _HANDOUTS | (_WITH_ANSWERS if visited().shows_solutions else {})
    chosen = _source(held), forms.choice("part", "Что нужно", parts)
    return _form(chosen, _VARIANTS, _DUPLEX, *_title_options("teacher", "year"))


def booklet(entry: Entry, cabinet: Cabinet) -> Errand:
    held, part = _held(entry, cabinet), _required(entry, "part")
    whole, variants = held.variants, entry.options.get("variants")
    count = _count(whole, variants)
    title = entry.form.fields["part"].choices[part]
    if part == "key":
        return _errand(entry, title, held, long_jobs.key, whole, variants)
    if part == "solutions":
        _check_count(count, "variants")
    # The homeworks' manual also prints the other homework, as students have it.
    sets = [whole if one.work == whole.work else one for one in visited().all_sets()]
    options = {"title": take_title(dict(entry.options)), "set": sets, "variants": variants}
    options["duplex"] = "duplex" in entry.options
    errand = _errand(entry, title, held, long_jobs.booklet, whole, part, options)
    return replace(errand, is_volume=part != "solutions")


def reports_form(held: Sequence[Held]) -> Form:
    chosen = _source(held), forms.choice("format", "Формат", _FORMATS)
    titles = _title_options("group", "teacher", "year")
    return _form(chosen, _ROSTER, *ROSTER_OPTIONS, _VARIANTS, *titles)


def reports(entry: Entry, cabinet: Cabinet) -> Errand:
    held, format = _held(entry, cabinet), _required(entry, "format")
    options = dict(entry.options)
    title, roster, variants = take_title(options), options.get("roster"), options.get("variants")
    saved = {option.name: options.get(option.name) for option in ROSTER_OPTIONS}
    if roster and variants:
        raise InputError("Оставьте что-то одно: список группы или номера вариантов.", "variants")
    if roster:
        with visited().reports.place():
            _check_count(call(visited().reports, jobs.count_students, roster, saved), "roster")
    elif variants:
        _check_count(_count(held.variants, variants), "variants")
    else:
        raise InputError(
            "Выберите файл со списком, вставьте список или укажите варианты.", "roster"
        )
    asked = {"roster": roster, **saved} if roster else {"variants": variants}
    asked |= {"title": title, "format": format.removesuffix("a"), "pdfa": format == "pdfa"}
    name = entry.uploads["roster"].name if "roster" in entry.uploads else ""
    heading = f"Отчеты по списку «{name}»" if name else "Отчеты по списку" if roster else "Отчеты"
    return _errand(entry, heading, held, long_jobs.reports, held.variants, asked)


def sets_form() -> Form:
    titles = {work.name: work.title for work in works.with_variants()}
    name = replace(own_sets.NAME, parse=_name)
    work = forms.choice("work", "Работа", titles)
    return _form([work], name, own_sets.COUNT, own_sets.SEED, _WORKBOOK)


def drawn_set(entry: Entry, cabinet: Cabinet) -> Errand:
    work, options = _required(entry, "work"), entry.options
    asked = {"name": options.get("name"), "count": options.get("count")}
    asked["seed"] = options.get("seed") or secrets.token_hex(_SEED_BYTES)
    return _kept_set(entry, cabinet, "Новый набор", work, asked)


def uploaded_set(entry: Entry, cabinet: Cabinet) -> Errand:
    if not (workbook := entry.options.get("set")):
        raise InputError("Выберите файл с набором.", "set")
    with visited().reports.place():
        work = call(visited().reports, jobs.work_of_set, workbook)
    return _kept_set(entry, cabinet, "Загруженный набор", work, {"set": workbook})


def built_in_copy(work: str) -> Errand:
    title, subject = "Встроенный набор для правки", works.find(work).title
    return Errand(title, subject, long_jobs.variant_set, visited().profile, (work, {}))


def _kept_set(
    entry: Entry, cabinet: Cabinet, title: str, work: str, asked: dict[str, Any]
) -> Errand:
    def keep(made: Made) -> str:
        assert made.variants
        try:
            cabinet.keep(made.variants, made.file.read_bytes())
        except ReportgenError as error:  # the file is the only record of its seed
            return f"Набор не сохранен: скачайте его, чтобы загрузить позже. {error}"
        names = [one.variants.name for one in cabinet.held() if one.variants.work == work]
        twin = " Там есть еще один с таким названием." * (names.count(made.variants.name) > 1)
        return f"Набор добавлен в список «Наборы», откуда его можно выдать студентам.{twin}"

    cabinet.check_room()
    subject, profile = works.find(work).title, visited().profile
    return Errand(
        title, subject, long_jobs.variant_set, profile, (work, asked), _rewording(entry), keep
    )


def _errand(
    entry: Entry, title: str, held: Held, job: Callable[..., Made], *arguments: object
) -> Errand:
    variants = entry.options.get("variants")
    subject = f"{held.work_title}: {held.title}" + (f", варианты {variants}" if variants else "")
    return Errand(title, subject, job, visited().profile, arguments, _rewording(entry))


def _rewording(entry: Entry) -> Callable[[str], str]:
    return partial(messages.for_page, form=entry.form)


def _form(choices: Sequence[Field], *options: Option) -> Form:
    typed = forms.form_of("department", options).fields
    return Form({**{item.name: item for item in choices}, **typed})


def _source(held: Sequence[Held]) -> Field:
    titles = labels(held)
    has_choice = len(held) > len(works.with_variants())
    for one in held:
        titles[one.key] += " (выдан)" * (has_choice and one.is_issued)
    return forms.choice("source", "Работа и набор вариантов", titles)


def _title_options(*names: str) -> list[Option]:
    return [option for option in TITLE_OPTIONS if option.name in names]


def _name(value: object) -> str:
    try:
        return set_name(value)
    except InputError as error:  # a field's parser gives a clause, not a sentence
        raise InputError(str(error).rstrip(".")) from error


def _required(entry: Entry, name: str) -> str:
    if name not in entry.options:
        raise InputError("Выберите одно из значений.", name)
    return str(entry.options[name])


def _held(entry: Entry, cabinet: Cabinet) -> Held:
    if (held := cabinet.find(_required(entry, "source"))) is None:
        raise InputError("Этот набор уже удален. Выберите другой.", "source")
    return held


def _count(whole: VariantSet, variants: object) -> int:
    """Of the variants that are asked for. Raises InputError if the set lacks one."""
    return len(select(whole.work, str(variants) if variants else None, whole).variants)


def _check_count(count: int, field: str) -> None:
    if count > limits.MOST_REPORTS:
        raise InputError(
            f"За один раз делается не больше {limits.MOST_REPORTS} отчетов, а нужно {count}. "
            "Закажите их по частям.",
            field,
        )
