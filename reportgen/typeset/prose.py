"""Running text with `$…$` in it: Russian spacing, its width, and its form as a label."""

import re
from collections.abc import Iterator
from html import unescape

from reportgen.typeset import slots
from reportgen.typeset.drawing import Box, side_by_side, text_box
from reportgen.typeset.formula import display
from reportgen.typeset.numbers import Number

INLINE_FORMULA = re.compile(r"\$([^$]+)\$")
NO_BREAK_SPACE = "\u00a0"
_TAG = re.compile(r"</?[a-z][^>]*>")
_SLOT = re.compile(f"({slots.PATTERN})")
_BEFORE_DASH = re.compile(r"\s+(?=—)")
_AFTER_ONE_LETTER_WORD = re.compile(r"(?<=[\s(«>\u00a0][авикосуяАВИКОСУ])[ \n]+")
_PARAGRAPH = re.compile(r"(<(p|li)\b[^>]*>)(.*?)(</\2>)", re.DOTALL)
_LAST_WORD_OR_ABBREVIATION = re.compile(
    r"(?<![^ ])(?:[а-яё]{6,}[.,:;]?$|[А-Я][а-я]*[А-Я]{2,}\b[.,:;]?)"
)
_SPACE_BEFORE_ELEMENT = re.compile("(?<=[^>\ue003])(?: (?=\ue002)|[ \u00a0](?=<[a-z]))")


def with_safe_breaks(source: str) -> str:
    """The HTML of text with slots. A last word or an abbreviation is never hyphenated."""
    return slots.to_html(_PARAGRAPH.sub(lambda p: p[1] + _safe_breaks(p[3]) + p[4], source))


def _safe_breaks(source: str) -> str:
    source = re.sub("[ \n]+", " ", source).strip(" ")
    html = slots.to_html(
        _LAST_WORD_OR_ABBREVIATION.sub(r'<span class="nowrap">\g<0></span>', source)
    )
    # Where a run of text fits but for its trailing space, WeasyPrint 70 hyphenates the run's
    # first word and leaves the line half empty. A space in an element of its own is safe.
    return _SPACE_BEFORE_ELEMENT.sub(r"<span>\g<0></span>", html)


def spaced(html: str) -> str:
    """No line starts with a dash or ends with a one-letter word; `~` is a no-break space."""
    parts = INLINE_FORMULA.split(html)
    return "".join(f"${part}$" if i % 2 else _spaced_text(part) for i, part in enumerate(parts))


def _spaced_text(html: str) -> str:
    html = _BEFORE_DASH.sub(NO_BREAK_SPACE, html.replace("~", NO_BREAK_SPACE))
    return _AFTER_ONE_LETTER_WORD.sub(NO_BREAK_SPACE, html)


def label_box(source: str) -> Box:
    """The text on one line, without its tags."""
    return side_by_side(list(_boxes(" ".join(source.split()))))


def widths(source: str) -> tuple[float, float]:
    """In ems: the width of the widest unbreakable part, and of the widest unwrapped line."""
    lines = [" ".join(line.split()) for line in source.split("<br>")]
    widest = max(label_box(line).width for line in lines)
    glued = INLINE_FORMULA.sub(lambda formula: formula[0].replace(" ", "\t"), " ".join(lines))
    words = _TAG.sub("", spaced(glued)).split(" ")
    if len(words) == 1:
        return widest, widest
    return max(label_box(word.replace(NO_BREAK_SPACE, "~")).width for word in words), widest


def _boxes(source: str) -> Iterator[Box]:
    for index, part in enumerate(INLINE_FORMULA.split(source)):
        if index % 2:
            yield display.inline(part).box
            continue
        for text in filter(None, _SLOT.split(_TAG.sub("", part).replace("~", " "))):
            if not _SLOT.match(text):
                yield text_box(unescape(text))
            elif isinstance(slots.decode(text), Number):
                yield display.inline(text).box
            else:
                yield text_box(slots.to_text(text))
