"""A solution as a report: HTML, PDF, or a file of either."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen import files
from reportgen.solution import Solution, internals
from reportgen.typeset.profile import Profile, TitlePage

if TYPE_CHECKING:
    from reportgen.typeset.document import Document


def render_html(
    solution: Solution, *, title: TitlePage | None = None, profile: Profile | None = None
) -> str:
    """The whole report as one self-contained page."""
    return compose(solution, title, profile).html()


def render_pdf(
    solution: Solution,
    *,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    engine: str = "auto",
) -> bytes:
    """`engine` is "weasyprint", "chromium", or "auto" for the first of them that is there."""
    from reportgen.typeset.engines import print_pdf

    return print_pdf(compose(solution, title, profile), engine)


def write_report(
    solution: Solution,
    path: str | os.PathLike[str],
    *,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    engine: str = "auto",
) -> Path:
    """Write a .pdf, .html or .json file, whole or not at all."""
    path = Path(path)
    ending = files.ending(path, ".pdf", ".html", ".json")
    files.refuse_to_overwrite(path, (*internals(solution).inputs, *(profile or Profile()).inputs))
    with files.replacing(path) as scratch:
        if ending == ".pdf":
            scratch.write_bytes(render_pdf(solution, title=title, profile=profile, engine=engine))
        elif ending == ".html":
            scratch.write_bytes(render_html(solution, title=title, profile=profile).encode())
        else:
            scratch.write_bytes(f"{solution.to_json()}\n".encode())
    return path


def file_stem(solution: Solution) -> str:
    """A telling name, such as coursework-596784 or coursework-variant-7."""
    if record_book := getattr(internals(solution).task, "record_book", None):
        return f"{solution.work}-{record_book}"
    return f"{solution.work}-variant-{solution.variant}" if solution.variant else solution.work


def compose(
    solution: Solution,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    frames: Sequence[str] = (),
    **extras: object,
) -> "Document":
    """The first of `frames` that exists is set in place of the work's own template, `report`."""
    from reportgen.typeset.templating import typeset

    solved = internals(solution)
    context = {
        "task": solved.task,
        "result": solved.result,
        "title": title or TitlePage(),
        "report": solved.work.template,
        **extras,
    }
    charts = solved.work.figures(solved.task, solved.result)
    return typeset(frames or solved.work.template, context, charts, profile or Profile())
