"""Printable Russian reports on reliability theory. These names are the whole public API."""

from reportgen.department import write_batch, write_booklet, write_key, write_variants
from reportgen.errors import InputError, ReportgenError, SetupError
from reportgen.grading import check
from reportgen.profiles import load_profile
from reportgen.report import figures, render_docx, render_html, render_pdf, write_report
from reportgen.solution import Solution, solve
from reportgen.typeset.profile import Profile, TitlePage
from reportgen.version import __version__

__all__ = [
    "InputError",
    "Profile",
    "ReportgenError",
    "SetupError",
    "Solution",
    "TitlePage",
    "__version__",
    "check",
    "figures",
    "load_profile",
    "render_docx",
    "render_html",
    "render_pdf",
    "solve",
    "write_batch",
    "write_booklet",
    "write_key",
    "write_report",
    "write_variants",
]
