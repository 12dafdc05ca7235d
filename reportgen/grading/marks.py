"""The result of a check, and its three forms: JSON, a workbook, and printable sheets."""

import json
import os
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from reportgen import files
from reportgen.grading.model import Cause, Item, Submission, shortened
from reportgen.solution import JSON_FORMAT
from reportgen.typeset.profile import Profile

ENDINGS = (".xlsx", ".pdf", ".json")


class Marks:
    """What `check` found in each file. It advises, and gives no grade."""

    def __init__(self, submissions: Sequence[Submission], inputs: Sequence[Path] = ()) -> None:
        self._submissions = tuple(submissions)
        self._inputs = tuple(inputs)

    def to_dict(self) -> dict[str, Any]:
        return {"format": JSON_FORMAT, "submissions": list(map(_submission, self._submissions))}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, allow_nan=False)

    def to_xlsx(self) -> bytes:
        """A row per student, and a sheet of every answer for each work."""
        from reportgen.grading.workbook import workbook

        return workbook(shortened(self._submissions))

    def to_pdf(self, *, profile: Profile | None = None) -> bytes:
        """A sheet per student, with their values beside the reference."""
        from reportgen.typeset.engines import print_pdf
        from reportgen.typeset.templating import typeset

        context = {"submissions": shortened(self._submissions)}
        return print_pdf(typeset("marks/sheets.html", context, {}, profile or Profile()))

    def write(self, path: str | os.PathLike[str], *, profile: Profile | None = None) -> Path:
        """Write a .xlsx, .pdf or .json file, whole or not at all."""
        ending = files.ending(path := Path(path), *ENDINGS)
        files.refuse_to_overwrite(path, (*self._inputs, *(profile or Profile()).inputs))
        if ending == ".json":
            content = f"{self.to_json()}\n".encode()
        else:
            content = self.to_pdf(profile=profile) if ending == ".pdf" else self.to_xlsx()
        files.write_whole(path, content)
        return path

    def __repr__(self) -> str:
        return f"<Marks of {len(self._submissions)} files>"


def submissions_of(marks: Marks) -> tuple[Submission, ...]:
    """For the package's own shells. Not a part of the public API."""
    return marks._submissions


def _submission(submission: Submission) -> dict[str, Any]:
    return {
        "file": submission.file,
        "work": submission.work,
        "variant": submission.variant,
        "student": submission.student,
        "group": submission.group,
        "error": submission.error,
        "notes": list(submission.notes),
        "data_variants": list(submission.data_variants),
        "first_wrong_stage": submission.first_wrong_stage,
        "exact_pages": submission.exact_pages,
        "causes": list(map(_cause, submission.causes)),
        "items": list(map(_item, submission.items)),
    }


def _item(item: Item) -> dict[str, Any]:
    expected = item.answer.value
    return {
        "key": item.answer.key,
        "stage": item.answer.stage,
        "expected": float(expected) if isinstance(expected, Decimal) else expected,
        "found": item.found,
        "page": item.page,
        "status": item.status,
        "doubt": item.doubt or None,
    } | ({"follows": True} if item.follows else {})


def _cause(cause: Cause) -> dict[str, Any]:
    return {
        "code": cause.code,
        "stage": cause.stage,
        "page": cause.page,
        "text": cause.worded(),
        "keys": list(cause.keys),
        "remark": cause.remark,
    }
