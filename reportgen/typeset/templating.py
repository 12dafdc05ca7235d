"""The Jinja environment: its filters, and the way from a template to a Document."""

import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

import jinja2
from jinja2.ext import Extension
from markupsafe import Markup

from reportgen.errors import TemplateError
from reportgen.resources import TEMPLATES
from reportgen.typeset import numbers, slots
from reportgen.typeset.compositor import compose
from reportgen.typeset.document import Document
from reportgen.typeset.figure.chart import Chart
from reportgen.typeset.fonts import FAMILY
from reportgen.typeset.profile import Profile


def typeset(
    template: str,
    context: Mapping[str, object],
    charts: Mapping[str, Chart],
    profile: Profile,
    overrides: Path | None = None,
) -> Document:
    """`overrides` is a folder whose templates are taken before the shipped ones."""
    try:
        page = _environment(overrides).get_template(template)
        manuscript = page.render({**context, "profile": profile})
    except jinja2.TemplateSyntaxError as error:
        where = f"«{error.name}», строка {error.lineno}"
        raise TemplateError(f"Ошибка в шаблоне {where}: {error.message}") from error
    except jinja2.TemplateError as error:
        raise TemplateError(f"Ошибка в шаблоне «{template}»: {error}") from error
    return compose(manuscript, charts, profile)


@lru_cache(maxsize=8)
def _environment(overrides: Path | None) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([*filter(None, [overrides]), TEMPLATES]),
        autoescape=True,
        finalize=slots.encode,
        undefined=jinja2.StrictUndefined,
        extensions=[_TexBraces],
    )
    environment.globals.update(zip=zip, FONT_FAMILY=Markup(FAMILY))
    environment.filters.update(
        sig=numbers.significant,
        fixed=numbers.fixed,
        like=numbers.like,
        plural=numbers.plural,
        percent=lambda share: share * 100,
        unit=slots.Unit,
        css=lambda length: Markup(f"{length:g}"),
    )
    return environment


class _TexBraces(Extension):
    """Reads `{{{ x }} + 1}` as a TeX group that starts with a value."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return re.sub(r"\{(?=\{\{|\{%)", "{ ", source)
