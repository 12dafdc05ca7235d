"""From what Jinja wrote to a Document: parse it, number it, and fit it to the text's width."""

from collections.abc import Mapping

from reportgen.errors import TemplateError
from reportgen.typeset import numbering, prose, tables
from reportgen.typeset.contents import fill_contents
from reportgen.typeset.document import Document
from reportgen.typeset.figure.chart import Chart
from reportgen.typeset.figure.sketch import TYPE_SIZE, sketch
from reportgen.typeset.formula import display
from reportgen.typeset.mistakes import blaming, element_clue, words_clue
from reportgen.typeset.parsing import parse
from reportgen.typeset.profile import Profile
from reportgen.typeset.tree import Display, Figure, Table, walk

_WIDEST_FIGURE = 440  # points


def compose(manuscript: str, charts: Mapping[str, Chart], profile: Profile) -> Document:
    document = Document(parse(manuscript), profile)
    numbering.number(document.body)
    fill_contents(document.body)
    nodes = list(walk([document.body]))
    for node in nodes:
        if isinstance(node, Display):
            _fit_display(node, profile)
        elif isinstance(node, Figure):
            with blaming(element_clue("figure", node.name)):
                _fit_figure(node, charts, profile)
    tables.fit([node for node in nodes if isinstance(node, Table)], profile)
    return document


def _fit_display(node: Display, profile: Profile) -> None:
    with blaming(words_clue(node.source)):
        width = profile.text_width / profile.font_size
        node.rows = display.set_rows(node.equations, node.may_pair, width)


def _fit_figure(figure: Figure, charts: Mapping[str, Chart], profile: Profile) -> None:
    if figure.name in charts:
        labels = {key: prose.line_box(nodes) for key, nodes in figure.labels.items()}
        width = min(profile.text_width, _WIDEST_FIGURE) / TYPE_SIZE
        figure.sketch = sketch(charts[figure.name], labels, width)
    elif not figure.content:
        known = f" Есть: {', '.join(charts)}." if charts else ""
        raise TemplateError(f"Рисунка «{figure.name}» у этой работы нет.{known}")
