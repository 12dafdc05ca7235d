"""Printable Russian reports on reliability theory. These names are the whole public API."""

from reportgen.errors import InputError, ReportgenError, SetupError
from reportgen.report import render_html, render_pdf, write_report
from reportgen.solution import Solution, solve
from reportgen.typeset.profile import TitlePage
from reportgen.version import __version__

__all__ = [
    "InputError",
    "ReportgenError",
    "SetupError",
    "Solution",
    "TitlePage",
    "__version__",
    "render_html",
    "render_pdf",
    "solve",
    "write_report",
]
