"""A solution as a report: PDF, DOCX, HTML, a file of any of them, or its figures alone."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen import files
from reportgen.errors import InputError
from reportgen.solution import Solution, internals
from reportgen.typeset.profile import Profile, TitlePage, completed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from reportgen.typeset.document import Document
    from reportgen.typeset.figure.chart import Chart


def render_html(
    solution: Solution, *, title: TitlePage | None = None, profile: Profile | None = None
) -> str:
    """The whole report as one self-contained page."""
    from reportgen.typeset.html import to_html

    return to_html(compose(solution, title, profile))


def render_pdf(
    solution: Solution,
    *,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    engine: str = "auto",
    pdfa: bool = False,
) -> bytes:
    """The report as a tagged PDF or, with `pdfa`, as PDF/A-2a.

    `engine` is "weasyprint", "chromium", or "auto" for the first of them that is there.
    """
    from reportgen.typeset.engines import print_pdf

    return print_pdf(compose(solution, title, profile), engine, pdfa=pdfa)


def render_docx(
    solution: Solution, *, title: TitlePage | None = None, profile: Profile | None = None
) -> bytes:
    """The report as a Word document, with native equations."""
    from reportgen.typeset.word import to_docx

    return to_docx(compose(solution, title, profile))


def figures(solution: Solution, *, profile: Profile | None = None) -> "dict[str, Figure]":
    """The report's figures by their ids, in its order and with its words."""
    from reportgen.typeset.figure.plot import to_figure

    sketches = compose(solution, profile=profile).sketches
    return {name: to_figure(sketch) for name, sketch in sketches.items()}


def write_report(
    solution: Solution,
    path: str | os.PathLike[str],
    *,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    engine: str = "auto",
    pdfa: bool = False,
) -> Path:
    """Write a .pdf, .docx, .html or .json file, whole or not at all."""
    path = Path(path)
    ending = files.ending(path, ".pdf", ".docx", ".html", ".json")
    if pdfa and ending != ".pdf":
        raise InputError(f"Параметр --pdfa относится только к PDF, а указан файл «{path}».", "pdfa")
    files.refuse_to_overwrite(path, _inputs(solution, profile))
    with files.replacing(path) as scratch:
        if ending == ".pdf":
            content = render_pdf(solution, title=title, profile=profile, engine=engine, pdfa=pdfa)
        elif ending == ".docx":
            content = render_docx(solution, title=title, profile=profile)
        elif ending == ".html":
            content = render_html(solution, title=title, profile=profile).encode()
        else:
            content = f"{solution.to_json()}\n".encode()
        scratch.write_bytes(content)
    return path


def write_figures(solution: Solution, folder: Path, profile: Profile) -> int:
    """Write each figure as ID.png and ID.svg, and return how many figures there are."""
    from reportgen.typeset.figure.plot import to_png, to_svg

    sketches = compose(solution, profile=profile).sketches
    pictures = {
        folder / f"{name}{ending}": draw(sketch)
        for name, sketch in sketches.items()
        for ending, draw in ((".png", to_png), (".svg", to_svg))
    }
    if pictures:
        files.make_folder(folder)
    for path in pictures:
        files.refuse_to_overwrite(path, _inputs(solution, profile))
    for path, content in pictures.items():
        files.write_whole(path, content)
    return len(sketches)


def _inputs(solution: Solution, profile: Profile | None) -> tuple[Path, ...]:
    return (*internals(solution).inputs, *(profile or Profile()).inputs)


def file_stem(solution: Solution) -> str:
    """A telling name, such as coursework-596784 or coursework-variant-7."""
    if record_book := getattr(internals(solution).task, "record_book", None):
        return f"{solution.work}-{files.safe_stem(record_book.replace('/', '-'))}"
    return f"{solution.work}-variant-{solution.variant}" if solution.variant else solution.work


def compose(
    solution: Solution,
    title: TitlePage | None = None,
    profile: Profile | None = None,
    frames: Sequence[str] = (),
    charts: "Mapping[str, Chart] | None" = None,
    **extras: Any,
) -> "Document":
    """The first of `frames` that exists is set in place of the work's own template, `report`.

    `charts` are drawn in place of the work's own.
    """
    from reportgen.typeset.templating import typeset

    solved = internals(solution)
    context = {
        "task": solved.task,
        "result": solved.result,
        "title": title or TitlePage(),
        "work": solved.work.name,
        "report": solved.work.template,
        "set_name": solved.set_name,
        **extras,
    }
    charts = charts or solved.work.figures(solved.task, solved.result)
    profile = completed(profile or Profile(), solved.work.origin)
    return typeset(frames or solved.template, context, charts, profile)
