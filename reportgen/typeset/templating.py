"""The Jinja environment: its filters, and the way from a template to a Document."""

import os
import re
import tempfile
import traceback
import zlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.ext import Extension
from markupsafe import Markup

from reportgen.errors import TemplateError
from reportgen.resources import TEMPLATES
from reportgen.typeset import numbers, people, slots
from reportgen.typeset.compositor import compose
from reportgen.typeset.document import Document
from reportgen.typeset.figure.chart import Chart
from reportgen.typeset.fonts import FAMILY
from reportgen.typeset.mistakes import Mistake, Origins, Place
from reportgen.typeset.profile import Profile, sets


def typeset(
    template: str | Sequence[str],
    context: Mapping[str, object],
    charts: Mapping[str, Chart],
    profile: Profile,
) -> Document:
    """Of several templates, the first that exists is taken."""
    names = [template] if isinstance(template, str) else template
    context = {**context, "profile": profile}
    try:
        page = _environment(profile.templates).select_template(names)
        manuscript = page.render(context)
    except jinja2.TemplateSyntaxError as error:
        line = "".join((error.source or "").splitlines()[error.lineno - 1 : error.lineno])
        place = Place(str(error.filename or error.name), error.lineno, line)
        raise TemplateError(f"Ошибка в шаблоне {place}: {error.message}") from error
    except jinja2.TemplateNotFound as error:
        raise TemplateError(f"Шаблона «{error.name}» нет.") from error
    except Exception as error:
        if not (profile.templates or isinstance(error, jinja2.TemplateError)):
            raise
        raise TemplateError(f"Ошибка в шаблоне {_place(error, names[0])}: {error}") from error
    try:
        return compose(manuscript, charts, profile)
    except Mistake as mistake:
        where = _origin(mistake, names, context, profile.templates) or f"«{page.name}»"
        raise TemplateError(f"Ошибка в шаблоне {where}. {mistake}") from mistake


def _place(error: Exception, template: str) -> Place | str:
    frames = traceback.extract_tb(error.__traceback__)
    for frame in reversed(frames):
        if frame.filename.endswith((".html", ".css")):
            return Place(frame.filename, frame.lineno or 1, frame.line or "")
    return f"«{template}»"


def _origin(
    mistake: Mistake, names: Sequence[str], context: Mapping[str, object], overrides: Path | None
) -> Place | None:
    environment = _new_environment(overrides, None)
    environment.extensions[Origins.identifier] = origins = Origins(environment)
    try:
        return origins.place_of(mistake.clue, environment.select_template(names).render(context))
    except Exception:  # a template that inspects its own output may trip over the marks
        return None


class _Loader(jinja2.BaseLoader):
    """An override before the shipped template; `shipped/NAME` is always the shipped one."""

    def __init__(self, overrides: Path | None) -> None:
        self._any = jinja2.FileSystemLoader([*filter(None, [overrides]), TEMPLATES], "utf-8-sig")
        self._shipped = jinja2.FileSystemLoader(TEMPLATES)

    def get_source(self, environment: jinja2.Environment, template: str) -> Any:
        name = template.removeprefix("shipped/")
        try:
            return (self._any if name == template else self._shipped).get_source(environment, name)
        except UnicodeDecodeError as error:
            raise jinja2.TemplateError(f"сохраните файл «{name}» в кодировке UTF-8") from error


@lru_cache(maxsize=8)
def _environment(overrides: Path | None) -> jinja2.Environment:
    return _new_environment(overrides, None if overrides else _compiled_templates())


def _new_environment(
    overrides: Path | None, cache: jinja2.BytecodeCache | None
) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=_Loader(overrides),
        bytecode_cache=cache,
        autoescape=True,
        finalize=slots.encode,
        undefined=jinja2.StrictUndefined,
        extensions=[_TexBraces],
    )
    environment.globals.update(zip=zip, FONT_FAMILY=Markup(FAMILY))
    environment.tests.update(
        female=people.is_female, set_in=lambda key, profile: sets(profile, key)
    )
    environment.filters.update(
        sig=numbers.significant,
        fixed=numbers.fixed,
        like=numbers.like,
        plural=numbers.plural,
        percent=lambda share: share * 100,
        unit=slots.Unit,
        with_initials=people.with_initials,
        css=lambda length: Markup(f"{length:g}"),
    )
    return environment


def _compiled_templates() -> jinja2.BytecodeCache | None:
    """Compiling takes a fifteenth of a report's time. A private temporary folder keeps the code."""
    # Jinja notices a changed template itself, but it folds our filters into the compiled code.
    modules = [Path(file).read_bytes() for file in (__file__, numbers.__file__, slots.__file__)]
    maker = zlib.crc32(b"".join(modules) + jinja2.__version__.encode())
    try:
        folder = None
        if os.name == "nt":  # where Jinja would scatter them over the user's temporary folder
            folder = os.path.join(tempfile.gettempdir(), "reportgen-templates")
            os.makedirs(folder, exist_ok=True)
        return _TolerantCache(folder, f"reportgen-{maker:08x}-%s")
    except (OSError, RuntimeError):
        return None


class _TolerantCache(jinja2.FileSystemBytecodeCache):
    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


class _TexBraces(Extension):
    """Reads `{{{ x }} + 1}` as a TeX group that starts with a value."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return re.sub(r"\{(?=\{\{|\{%)", "{ ", source)
