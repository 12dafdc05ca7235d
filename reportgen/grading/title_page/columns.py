"""Title pages where the student and the teacher have a column each."""

from itertools import pairwise

from reportgen.grading.title_page.labels import Label, Role
from reportgen.grading.title_page.people import LABEL_REACH, Mention, roles_of


def under_two_labels(one: Mention) -> Role | None:
    """The name belongs to the label of its column."""
    if not (heading := heading_over(one)):
        return None
    role = _column_of(one, heading) or _by_elimination(one, heading)
    label = next((label for label in heading if label.role is role), None)
    return one.role_from(label) if label else Role.NOBODY


def under_a_teacher_alone(one: Mention) -> Role | None:
    """The teacher's column may start a line higher than the student's."""
    page, words = one.page, one.words
    above = [label for label in page.labels_on(words.line - 1) if label.role is Role.TEACHER]
    is_waiting = any(label.words.column for label in above) and not page.names_on(words.line - 1)
    return Role.TEACHER if is_waiting and words.column else None


def in_a_joined_row(one: Mention) -> Role | None:
    """One cell has all the labels, and the next has the students with commas, then the teacher."""
    page, line = one.page, one.words.line
    labels, names = page.labels_on(line), page.names_on(line)
    if roles_of(labels) != [Role.STUDENT, Role.TEACHER] or not labels[-2].is_plural:
        return None
    names = [name for name in names if name.is_sure]
    if len(names) < 3 or one.name not in names or names[0].words.column <= labels[-1].words.column:
        return None
    *commas, last = (page.between(a.words, b.words).strip() for a, b in pairwise(names))
    if last or set(commas) != {","}:
        return None
    return Role.TEACHER if one.name == names[-1] else Role.STUDENT


def heading_over(one: Mention) -> list[Label]:
    """The labels of the nearest line above that has both a student's and a teacher's."""
    for line in range(one.words.line - 1, one.words.line - 1 - LABEL_REACH, -1):
        labels = [label for label in one.page.labels_on(line) if not label.is_caption]
        if len(roles_of(labels)) == 2:
            # In one cell and with a name between them, they are two lines that a PDF has joined.
            first, last = labels[0].words, labels[-1].words
            names = one.page.names_on(line)
            is_joined = first.shares_cell(last) and any(n.words.start < last.start for n in names)
            return [] if is_joined else labels
    return []


def _column_of(one: Mention, heading: list[Label]) -> Role | None:
    """None for a line of one cell: a PDF does not say in which column that stands."""
    page, column = one.page, one.words.column
    left, right = roles_of(heading)
    row, names = page.rows[one.words.line], page.names_on(one.words.line)
    if len(names) == 2:
        return (left, right)[names.index(one.name)]
    if len(row) == len(page.rows[heading[0].words.line]) > 1:
        border = next(label.words.column for label in heading if label.role is right)
        return left if column < border else right
    filled = [index for index, cell in enumerate(row) if cell]
    if len(filled) == 2:
        return (left, right)[filled.index(column)]
    return None


def _by_elimination(one: Mention, heading: list[Label]) -> Role | None:
    """The only name without a column is the student's, if the teacher's has been found."""
    page, top = one.page, heading[0].words.line
    others = [
        Mention(name, page)
        for name in page.names
        if name.is_sure and name != one.name and 0 <= name.words.line - top <= LABEL_REACH
    ]
    is_indented = (
        2 * one.words.column >= max(heading[-1].words.column, 1) and heading[0].role is Role.STUDENT
    )
    if is_indented or not others:
        return None
    return Role.STUDENT if all(_is_teacher(other, heading) for other in others) else None


def _is_teacher(one: Mention, heading: list[Label]) -> bool:
    label = one.label_before
    if label and label.words.shares_cell(one.words):
        return label.role is Role.TEACHER
    return _column_of(one, heading) is Role.TEACHER
