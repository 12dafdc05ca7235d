"""Checking one file that is held in memory."""

import reportgen
from tests.grading import word, wordings


def checked(content, **options):
    (entry,) = reportgen.check(("work", content), **options).to_dict()["submissions"]
    return entry


def items(content, **options):
    entry = checked(content, **options)
    assert entry["error"] is None
    return {item["key"]: item for item in entry["items"]}


def statuses(content, **options):
    return {key: item["status"] for key, item in items(content, **options).items()}


def typed(text, notation="equations"):
    """A DOCX of the text, in the notation of `wordings`."""
    return word.docx(wordings.body(f"{wordings.OPENING}\n{text}", notation))
