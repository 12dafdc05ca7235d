"""Fitting a table to the text width: its type size, its columns, and where it is cut."""

import re

from reportgen.errors import TemplateError
from reportgen.typeset.tables import dense, fitting
from reportgen.typeset.tables.markup import part_html
from reportgen.typeset.tables.rows import parse, selected

_DENSE = re.compile(r'<tbody class="dense"(?: data-fold="([1-9])")?>')


def table_html(name: str, caption: str, source: str, width: float, font_size: float) -> str:
    """`name` is the table's number, `source` its rows, `width` the text width in points."""
    rows = list(parse(source))
    if not rows:
        raise TemplateError(f"В таблице {name} нет ни одной строки.")
    style = fitting.ORDINARY
    if marked := _DENSE.search(source):
        style = fitting.DENSE
        rows = dense.arranged(rows, int(marked[1] or 1), width)
    parts = fitting.fit(rows, style, width, font_size)
    continued = f"Продолжение таблицы {name}"
    titles = [f"Таблица {name} — {caption}"] + [continued] * (len(parts) - 1)
    return "".join(
        part_html(title, continued, list(selected(rows, part.columns)), part, bool(marked))
        for title, part in zip(titles, parts, strict=True)
    )
