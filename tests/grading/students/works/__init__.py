"""Each work's calculation. `solve(sheet, variant)` returns all that a habit's template may use."""

from tests.grading.students.works import coursework, homework1, homework2, lab

SOLVERS = {
    "coursework": coursework.solve,
    "lab": lab.solve,
    "homework1": homework1.solve,
    "homework2": homework2.solve,
}
