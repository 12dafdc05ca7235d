"""Who wrote the work, and which variant they were given.

`sheet` cuts the title page out of a transcript. `labels` and `names` find the words on it that
stand for people, with the help of `vocabulary`. `authors` says whose each name is, `doubts` strikes
out what only looks like a student's, and `groups` and `variants` read the rest.
`own_form` reads our own title page, whose fields may hold any text.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.grading import notation
from reportgen.grading.reading.transcript import Transcript
from reportgen.grading.title_page import authors, groups, own_form, variants
from reportgen.grading.title_page.people import People
from reportgen.grading.title_page.sheet import BLANK, title_text
from reportgen.intake.rules import Rule, SubjectT

Explained = tuple[str, str, str]  # what was read, the rule's name, the words


@dataclass(frozen=True)
class Title:
    text: str = ""  # in lower case and in the checker's one spelling
    student: str | None = None  # as typed; several are joined by commas
    group: str | None = None
    record_book: str | None = None
    variant: int | None = None
    set_name: str = ""
    explained: tuple[Explained, ...] = ()


def read_title(transcript: Transcript) -> Title:
    typed, set_name = _without_set(title_text(transcript))
    folded = notation.normalise(typed).lower()
    people = People(typed)
    students = _read("студент", own_form.STUDENT_RULES, typed) or [
        ("студент", rule, name) for rule, name in authors.students(people)
    ]
    group = _read("группа", own_form.GROUP_RULES, typed) or _read("группа", groups.RULES, people)
    book = _read("зачетная книжка", variants.RECORD_BOOK_RULES, folded)
    variant = _read("вариант", variants.VARIANT_RULES, folded)
    return Title(
        folded,
        _words(students) or None,
        _words(group) or None,
        _words(book) or None,
        int(_words(variant)) if variant else None,
        set_name,
        (*students, *group, *book, *variant),
    )


def _without_set(typed: str) -> tuple[str, str]:
    """The page less its set of variants, whose name might pass for a student's; and that name."""
    if not (found := variants.SET_LINE.search(typed)):
        return typed, ""
    before, name = typed[: found.start()], found["quoted"] or found["bare"].strip(f' ."“”{BLANK}')
    gap = "\n" * (not before.endswith("\n"))
    return f"{before}{gap}{typed[found.end() :]}", " ".join(name.split())


def _read(
    what: str, rules: Iterable[Rule[SubjectT, str | None]], subject: SubjectT
) -> list[Explained]:
    """What the first rule that applies has read, or nothing."""
    return next(([(what, rule.name, words)] for rule in rules if (words := rule(subject))), [])


def _words(read: Iterable[Explained]) -> str:
    return ", ".join(words for _, _, words in read)
