from markupsafe import Markup

from reportgen.typeset import slots
from reportgen.typeset.compositor import compose
from reportgen.typeset.profile import Profile
from reportgen.typeset.templating import typeset


def with_values(source, *values):
    """The source with a slot in place of each @."""
    first, *rest = source.split("@")
    pairs = zip(values, rest, strict=True)
    return first + "".join(str(slots.encode(value)) + text for value, text in pairs)


def fragment(body, charts=None):
    return compose(f"<head></head><body>{body}", charts or {}, Profile())


def styled(body, folder, charts=None):
    """A document with the reports' CSS and nothing but `body` in it."""
    page = '<html lang="ru"><head><style>{% include "report.css" %}</style></head><body>{{ body }}'
    (folder / "page.html").write_text(page)
    return typeset("page.html", {"body": Markup(body)}, charts or {}, Profile(templates=folder))
