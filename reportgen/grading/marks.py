"""The result of a check, and its forms: JSON, a workbook, printable sheets, annotated copies."""

import json
import os
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from reportgen import files
from reportgen.errors import InputError
from reportgen.grading.inputs import Input
from reportgen.grading.model import Cause, Explanation, Item, Submission
from reportgen.grading.outputs.group import common_causes, for_the_grader, shortened
from reportgen.grading.reading.transcript import Unreadable
from reportgen.solution import JSON_FORMAT
from reportgen.typeset.profile import Profile

ENDINGS = (".xlsx", ".pdf", ".json")


class Marks:
    """What `check` found in each file. It advises, and gives no grade."""

    def __init__(
        self,
        submissions: Sequence[Submission],
        inputs: Sequence[Path] = (),
        sources: Sequence[Input] = (),
    ) -> None:
        """`inputs` are never overwritten; `sources` are the submissions' files, in their order."""
        self._submissions, self._inputs = tuple(submissions), tuple(inputs)
        self._sources = tuple(sources)

    def to_dict(self) -> dict[str, Any]:
        """The submissions stay in the order in which they were given."""
        common = [
            {"work": one.work, "code": one.code, "count": len(one.submissions), "of": one.checked}
            for one in common_causes(self._submissions)
        ]
        submissions = list(map(_submission, self._submissions))
        return {"format": JSON_FORMAT, "common_causes": common, "submissions": submissions}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, allow_nan=False)

    def to_xlsx(self) -> bytes:
        """A row per student, and a sheet of every answer for each work."""
        from reportgen.grading.outputs.workbook import workbook

        return workbook(for_the_grader(self._submissions))

    def to_pdf(self, *, profile: Profile | None = None, reference: bool = True) -> bytes:
        """A sheet per student. Without the `reference` values it can be handed back."""
        from reportgen.typeset.engines import print_pdf
        from reportgen.typeset.templating import typeset

        submissions = for_the_grader(self._submissions)
        if not reference:
            submissions = [one.without_reference() for one in submissions]
        common = common_causes(submissions) if reference and len(submissions) > 1 else []
        context = {"submissions": submissions, "reference": reference, "common": common}
        return print_pdf(typeset("marks/sheets.html", context, {}, profile or Profile()))

    def write(
        self,
        path: str | os.PathLike[str],
        *,
        profile: Profile | None = None,
        reference: bool = True,
    ) -> Path:
        """Write a .xlsx, .pdf or .json file, whole or not at all."""
        ending = files.ending(path := Path(path), *(ENDINGS if reference else (".pdf",)))
        files.refuse_to_overwrite(path, (*self._inputs, *(profile or Profile()).inputs))
        if ending == ".json":
            content = f"{self.to_json()}\n".encode()
        elif ending == ".pdf":
            content = self.to_pdf(profile=profile, reference=reference)
        else:
            content = self.to_xlsx()
        files.write_whole(path, content)
        return path

    def annotate(self, folder: str | os.PathLike[str], *, reference: bool = True) -> list[Path]:
        """Write a copy of each checked file with its mistakes commented, and return their paths.

        A file that cannot be copied does not stop the rest: InputError then names each such one.
        """
        from reportgen.grading.annotation import annotated, unique

        files.make_folder(folder := Path(folder))
        written: list[Path] = []
        failures: list[str] = []
        taken: set[str] = set()
        for one, source in zip(shortened(self._submissions), self._sources, strict=True):
            if one.error:
                continue
            try:
                name, content = annotated(one, source.content(), reference)
            except Unreadable as error:
                failures.append(f"«{one.file}»: {error}")
                continue
            files.refuse_to_overwrite(path := folder / unique(name, taken), self._inputs)
            files.write_whole(path, content)
            written.append(path)
        if failures:
            raise InputError(f"Не для всех работ записаны копии. {' '.join(failures)}", "annotate")
        return written

    def __repr__(self) -> str:
        return f"<Marks of {len(self._submissions)} files>"


def submissions_of(marks: Marks) -> tuple[Submission, ...]:
    """For the package's own shells. Not a part of the public API."""
    return marks._submissions


def _submission(submission: Submission) -> dict[str, Any]:
    explanations = list(map(_explanation, submission.explanations))
    of_set = {"set": submission.set_name, "built_in_data": submission.has_built_in_data}
    return (
        {
            "file": submission.file,
            "work": submission.work,
            "variant": submission.variant,
            "student": submission.student,
            "group": submission.group,
            "causes": list(map(_cause, submission.causes)),
            "error": submission.error,
            "notes": list(submission.notes),
            "data_variants": list(submission.data_variants),
            "first_wrong_stage": submission.first_wrong_stage,
            "exact_pages": submission.exact_pages,
            "items": list(map(_item, submission.items)),
        }
        | (of_set if submission.set_name else {})
        | ({"explanations": explanations} if explanations else {})
    )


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


def _explanation(row: Explanation) -> dict[str, Any]:
    return {
        "subject": row.subject,
        "value": row.value,
        "page": row.page,
        "rule": row.rule,
        "words": row.words,
    }
