"""Whose each name on a title page is. In doubt it is nobody's."""

import re
from collections.abc import Iterator

from reportgen.grading.title_page import columns, doubts
from reportgen.grading.title_page.groups import CODE, code_in_a_list
from reportgen.grading.title_page.labels import Role
from reportgen.grading.title_page.people import Mention, People, roles_of
from reportgen.grading.title_page.vocabulary import has_a_personal_word
from reportgen.intake.rules import Rule

_IN_HONOUR_OF = re.compile(
    r"""\b(?i:имени|імені|[иі]м\.?)\s*
    (?: [а-я]+[.\s]\s* | Героя\s(?:России|Советского\sСоюза)\s ){0,3} \Z   # «акад.», «маршала»""",
    re.VERBOSE,
)


def _named_after(one: Mention) -> Role | None:
    """A university bears someone's name."""
    before = one.page.text[: one.words.start]
    return Role.NOBODY if _IN_HONOUR_OF.search(before) else None


def _label_in_its_cell(one: Mention) -> Role | None:
    """The nearest label before the name, with no tab between them."""
    label = one.label_before
    return one.role_from(label) if label and label.words.shares_cell(one.words) else None


def _label_follows(one: Mention) -> Role | None:
    """A label that closes the name's line, or its cell, and has no name of its own."""
    page, label, before = one.page, one.label_after, one.label_before
    if (
        not label
        or label.words.line != one.words.line
        or page.text.startswith(":", label.words.end)
    ):
        return None
    later = [name for name in page.names_on(one.words.line) if name.words.start > label.words.start]
    if label.words.shares_cell(one.words):
        applies = not any(name.words.shares_cell(one.words) for name in later)
    else:
        has_label = before and before.words.line == one.words.line
        applies = not (later or has_label or columns.heading_over(one))
    return label.role if applies and page.is_bare(page.between(one.words, label.words)) else None


def _caption_below(one: Mention) -> Role | None:
    """Small print under the names of a line says whose they are."""
    captions = [label for label in one.page.labels_on(one.words.line + 1) if label.is_caption]
    if one.page.names_on(one.words.line + 1) or not (roles := roles_of(captions)):
        return None
    names = one.page.names_on(one.words.line)
    return roles[names.index(one.name)] if len(names) == len(roles) else Role.NOBODY


def _label_in_its_row(one: Mention) -> Role | None:
    """The nearest label to the left."""
    label = one.label_before
    return one.role_from(label) if label and label.words.line == one.words.line else None


def _labels_under_names(one: Mention) -> Role | None:
    """Every label on the page is a noun that stands alone, under a name."""
    page = one.page
    lines = sorted({label.words.line for label in page.labels})
    if len(roles_of(page.labels)) < 2 or any(label.is_verb for label in page.labels):
        return None
    if not all(page.names_on(line - 1) and not page.names_on(line) for line in lines):
        return None
    # What stands over the first label may be the topic, if that has capitals: «Метод Адамса».
    has_name_above = page.names_on(lines[0] - 1)[0].is_sure
    has_name_below = bool(page.names_on(lines[-1] + 1))
    if has_name_below and not has_name_above:
        return None
    below = roles_of(page.labels_on(one.words.line + 1))
    return below[0] if len(below) == 1 and has_name_above and not has_name_below else Role.NOBODY


def _rank_below(one: Mention) -> Role | None:
    """A rank in lower case under the name, with no name of its own after it."""
    page, line = one.page, one.words.line + 1
    labels = page.labels_on(line)
    is_rank = roles_of(labels) == [Role.TEACHER] and not any(label.is_verb for label in labels)
    if not is_rank or page.names_on(line) or page.names_on(line + 1):
        return None
    return Role.TEACHER if "".join(page.rows[line])[0].islower() else None


def _labels_then_names(one: Mention) -> Role | None:
    """Both labels, and only then two names: they are two text boxes, or nobody can tell."""
    page, label = one.page, one.label_before
    earlier = [other for other in page.headings if other.words.start < one.words.start]
    teacher = next((other for other in earlier[::-1] if other.role is Role.TEACHER), None)
    if not label or not teacher or label.role is Role.TEACHER or label.is_plural:
        return None
    later = (Mention(name, page) for name in page.names if name.words.start > teacher.words.start)
    rivals = [
        other.name for other in later if other.is_full and not columns.under_a_teacher_alone(other)
    ]
    if len(rivals) < 2:
        return None
    is_stacked = rivals[0].words.start > label.words.start and page.leads_to(teacher, rivals[0])
    return Role.NOBODY if is_stacked else None


def _label_above(one: Mention) -> Role | None:
    """The nearest label on the lines above."""
    label = one.label_before
    role = one.role_from(label) if label else None
    return None if role is Role.NOBODY else role


def _beside_a_group(one: Mention) -> Role | None:
    """No label, but a group on the name's line or next to it."""
    line, page = one.words.line, one.page
    if Role.STUDENT in roles_of(page.labels):
        return None
    near = ["\t".join(row) for row in page.rows[max(line - 1, 0) : line + 2]]
    group = re.compile(rf"(?i:\bгр(?:\.|упп[аы]))[\s:№]*{CODE}", re.VERBOSE)
    own = "\t".join(page.rows[line]).replace(one.words.text, "")
    has_group = re.search(rf"(?=[^\W\d]){CODE}", own, re.VERBOSE) or any(map(group.search, near))
    is_beside = (has_group and page.is_bare(own)) or code_in_a_list(page, one.name)
    # On a line of its own, the topic stands as near to the group as a name does.
    is_personal = one.name.is_sure or has_a_personal_word(one.words.text) or re.search(r"\d", own)
    return Role.STUDENT if is_beside and one.is_full and is_personal else None


RULES = (
    Rule(_named_after, "Студент университета имени А. Б. Примерова"),
    Rule(columns.in_a_joined_row, "Студенты: Преподаватель:\tЛи М., Образцов О. Примеров П."),
    Rule(_label_in_its_cell, "Выполнил: Образцов О. О. Проверил: Примеров П. П."),
    Rule(_label_follows, "Образцов О. О., студент⏎Примеров П. П., доцент"),
    Rule(_caption_below, "Образцов О. О.⏎(подпись студента)"),
    Rule(columns.under_two_labels, "Проверил\tВыполнил⏎Примеров П. П.\tОбразцов О. О."),
    Rule(columns.under_a_teacher_alone, "\tПроверил⏎Выполнил\tПримеров П. П."),
    Rule(_label_in_its_row, "Студент\t____\tОбразцов О. О."),
    Rule(_labels_under_names, "Образцов О. О.⏎Студент⏎Примеров П. П.⏎Преподаватель"),
    Rule(_rank_below, "Студент ____⏎Примеров П. П.⏎старший преподаватель"),
    Rule(_labels_then_names, "Проверил⏎Выполнил⏎Примеров П. П.⏎Образцов О. О."),
    Rule(_label_above, "Выполнил⏎Образцов О. О."),
    Rule(_beside_a_group, "Образцов О. О., АТ-312"),
)


def students(page: People) -> Iterator[tuple[str, str]]:
    """The rule that found each author, and the name."""
    judged = [(one, *_role(one)) for one in (Mention(name, page) for name in page.names)]
    teachers = {one.words.text for one, role, _ in judged if role is Role.TEACHER}
    found = [
        (one, rule)
        for one, role, rule in judged
        if role is Role.STUDENT and one.words.text not in teachers
    ]
    # With no teacher found, the name after an unsure one may be the teacher's.
    if found and not teachers and doubts.may_be_a_name(found[0][0]):
        return
    found = [pair for pair in found if not any(doubt(pair[0]) for doubt in doubts.RULES)]
    # Where the teacher has been found too, a sure name after mere capitals is the student's.
    if teachers and not _is_listed(page) and len({one.label_before for one, _ in found}) == 1:
        found = [pair for pair in found if pair[0].name.is_sure] or found
    named: set[str] = set()
    for index, (one, rule) in enumerate(found):
        if index and not _is_coauthor(one, found[index - 1][0]):
            return
        if one.words.text not in named:
            named.add(one.words.text)
            yield rule, " ".join(one.words.text.split())


def _role(one: Mention) -> tuple[Role, str]:
    return next(((role, rule.name) for rule in RULES if (role := rule(one))), (Role.NOBODY, ""))


def _is_coauthor(one: Mention, last: Mention) -> bool:
    """It has a label of its own, or goes on a list under a label in the plural."""
    page, label = one.page, one.label_before
    if not label or not page.is_bare(page.between(last.words, one.words)):
        return False
    return _is_listed(page) or label.words.start > last.words.start


def _is_listed(page: People) -> bool:
    """Whether the page speaks of several authors."""
    return any(label.is_plural for label in page.labels if label.role is Role.STUDENT)
