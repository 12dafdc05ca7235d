"""Which of a work's departures from the reference are mistakes of their own, and what each is.

The statuses come from the task as it was set. Then an account of what the student did is built
up in the order of the work: their data, the cells of their tables, and a slip for each answer that
the account so far does not give. An answer that it does give is a consequence.
"""

from reportgen.grading.diagnosis.inquiry import Diagnosis, diagnose

__all__ = ["Diagnosis", "diagnose"]
