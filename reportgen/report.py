"""A solution as a report: HTML, PDF, or a file of either."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen import files
from reportgen.errors import InputError
from reportgen.solution import Solution, internals
from reportgen.typeset.profile import Profile, TitlePage

if TYPE_CHECKING:
    from reportgen.typeset.document import Document

_ENDINGS = (".pdf", ".html", ".json")


def render_html(solution: Solution, *, title: TitlePage | None = None) -> str:
    """The whole report as one self-contained page."""
    return compose(solution, title).html()


def render_pdf(solution: Solution, *, title: TitlePage | None = None) -> bytes:
    from reportgen.typeset.pdf import to_pdf

    return to_pdf(compose(solution, title))


def write_report(
    solution: Solution, path: str | os.PathLike[str], *, title: TitlePage | None = None
) -> Path:
    """Write a .pdf, .html or .json file, whole or not at all."""
    path = Path(path)
    if (ending := path.suffix.lower()) not in _ENDINGS:
        raise InputError(
            f"По имени «{path}» не понять формат. Нужно окончание .pdf, .html или .json.",
            "output",
        )
    files.refuse_to_overwrite(path, internals(solution).inputs)
    with files.replacing(path) as scratch:
        if ending == ".pdf":
            scratch.write_bytes(render_pdf(solution, title=title))
        elif ending == ".html":
            scratch.write_bytes(render_html(solution, title=title).encode())
        else:
            scratch.write_bytes(f"{solution.to_json()}\n".encode())
    return path


def file_stem(solution: Solution) -> str:
    """A telling name, such as coursework-596784 or coursework-variant-7."""
    if record_book := getattr(internals(solution).task, "record_book", None):
        return f"{solution.work}-{record_book}"
    return f"{solution.work}-variant-{solution.variant}" if solution.variant else solution.work


def compose(
    solution: Solution, title: TitlePage | None = None, profile: Profile | None = None
) -> "Document":
    from reportgen.typeset.templating import typeset

    solved = internals(solution)
    context = {"task": solved.task, "result": solved.result, "title": title or TitlePage()}
    charts = solved.work.figures(solved.task, solved.result)
    return typeset(solved.work.template, context, charts, profile or Profile())
