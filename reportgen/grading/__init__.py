"""Checking students' works against the reference. The readers load only when a file is checked."""

from collections.abc import Iterable

from reportgen.grading.inputs import File
from reportgen.grading.marks import Marks

__all__ = ["Marks", "check"]


def check(
    files: File | Iterable[File],
    *,
    work: str | None = None,
    explain: bool = False,
    **options: object,
) -> Marks:
    """Check students' files, given as paths, folders or (name, bytes) pairs.

    `work` and the work's own options override what each title page says; `set` is a set of
    variants, or a list of them. A file that cannot be checked is reported in the result; only bad
    options, or no files at all, raise InputError.
    With `explain`, the result also says which rule read which words.
    """
    from reportgen.grading.run import check_all

    return check_all(files, work, options, explain)
