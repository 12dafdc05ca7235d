"""Model-written submissions in many wordings and notations, with mistakes planted at random."""

from tests.grading.synthetic import coursework, homework, lab
from tests.grading.synthetic.student import Student

_WRITERS = {
    "coursework": coursework.write,
    "lab": lab.write,
    "homework1": homework.write_first,
    "homework2": homework.write_second,
}
_TURNS = ("coursework", "lab", "coursework", "homework1", "coursework", "homework2")


def submission(seed):
    """The student of this seed, with `content` as a DOCX, `planted` keys and `written` values."""
    student = Student(seed, _TURNS[seed % len(_TURNS)])
    _WRITERS[student.work](student)
    return student
