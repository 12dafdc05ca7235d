from reportgen.typeset.pdf import to_pdf
from reportgen.typeset.profile import Profile
from reportgen.typeset.templating import typeset

_HEAD = """<html lang="ru"><head><style>
{% include "report.css" %}{% include "tables/style.css" %}</style></head><body>"""


def hosted_pdf(body, folder, **context):
    """Another document that includes the tables' style; `body` is its template."""
    (folder / "host.html").write_text(_HEAD + body, encoding="utf-8")
    return to_pdf(typeset("host.html", context, {}, Profile(templates=folder)))
