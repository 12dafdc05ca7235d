"""Who wrote the work, and which variant they were given."""

import re
from dataclasses import dataclass

_LONGEST = 1500  # characters; a file may have no title page of its own
_SURNAME = r"[А-Я][а-я]+(?:-[А-Я][а-я]+)?"
_INITIALS = r"[А-Я]\. ?(?:[А-Я]\b\.?)?"
_PATRONYMIC = r"[А-Я][а-я]+(?:ич|вна|чна)\b"
_NOT_A_NAME = (
    r"(?!Студент|Групп|Провер|Выполн|Вариант|Номер"
    r"|Преподав|Принял|Доцент|Факультет|Курс|Шифр|Зачет)"
)
_NAME = re.compile(
    rf"{_NOT_A_NAME}(?:{_SURNAME} [А-Я][а-я]+ {_PATRONYMIC}|[А-Я][а-я]+ {_PATRONYMIC} {_SURNAME}"
    rf"|{_SURNAME} {_INITIALS}|\b{_INITIALS} ?{_NOT_A_NAME}{_SURNAME}"
    rf"|{_SURNAME} {_NOT_A_NAME}[А-Я][а-я]+(?= ?(?:[,\t\n]|$)))"
)
_AUTHOR = re.compile(r"(?i)выполнил|студент|обучающ|\bавтор|исполнител|\bфио\b|подготовил|разраб")
_TEACHER = re.compile(r"(?i)провер|принял|преподавател|руководител|доцент|профессор")
_GROUP = re.compile(
    r"(?:[Гг]рупп[аы]|\b[Гг]р\.):?\s*([А-ЯA-Z\d][А-Яа-яA-Za-z]{0,6} ?-? ?\d[\w./-]*\w|\d+)"
)
_RECORD_BOOK = re.compile(
    r"(?i)(?:зач[её]?т?\w*\.?\s*(?:кн\w*\.?)?|\bз/к|\bшифр)[\s:№_-]*(?:номер|no?\.?)?[\s:№_-]*"
    r"(?:[А-Я]{1,3}-?)?(\d(?:[-/]?\d){2,19})\b"
)
_VARIANT = re.compile(r"(?i)\bвар(?:иант\w*|\.)(?: задания)?[\s:№_-]*(?:no?\.?)? ?(\d{1,3})\b")
_VARIANT_AFTER = re.compile(r"(?i)\b(\d{1,3})(?:-?й)? вариант\b")


@dataclass(frozen=True)
class Title:
    text: str = ""
    student: str | None = None
    group: str | None = None
    record_book: str | None = None
    variant: int | None = None


def read_title(text: str) -> Title:
    text = text[:_LONGEST]
    group, book = _GROUP.search(text), _RECORD_BOOK.search(text)
    variant = _VARIANT.search(text) or _VARIANT_AFTER.search(text)
    return Title(
        text.lower(),
        _student(text),
        group and group[1].replace(" ", ""),
        book and re.sub(r"\D", "", book[1]),
        int(variant[1]) if variant else None,
    )


def _student(text: str) -> str | None:
    if not (author := _AUTHOR.search(text)):
        return None
    line_end = text.find("\n", author.end())
    teacher = _TEACHER.search(text, author.end())
    if teacher and "\t" in text[author.end() : teacher.start()] and teacher.start() < line_end:
        # Two columns: the student's is the left one.
        text = "\n".join(line.split("\t")[0] for line in text[author.start() :].split("\n"))
    else:
        text = text[author.start() : teacher.start() if teacher else None]
    name = _NAME.search(re.sub(r"[_ ]+", " ", text[:300]))
    return name and name[0].strip()
