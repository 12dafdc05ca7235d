"""Full-length, model-written submissions with one planted mistake, and the checker's score on them.

    variants → a work's calculation on a sheet, with a mistake → a habit's template → DOCX → scoring

Nothing here shares a calculation or a wording with the checker, so that it can measure it.
"""

from tests.grading.students.drawn import Drawn, draw
from tests.grading.students.scoring import Score, score, summary

__all__ = ["Drawn", "Score", "draw", "score", "summary"]
