"""Proof-reading a PDF itself: its sheets, ink, fonts and text."""

import ctypes
import re

import numpy as np
import pypdfium2 as pdfium

_PIXELS_PER_MM = 4
_STRAY = re.compile(
    r"\b(?:nan|NaN|inf|None)\b|\\[a-zA-Z]{2,}|\{[{%]|[$~\ufffd\u25cc\ue000-\ue003]"
    r"|(?<![\d.])0\.\d|\d[eE][-+]\d\d\b|[=≈(]\s*−0,0+(?!\d)"
)
# The headings that the templates put on a new page.
_NEW_PART = re.compile(
    r"(?:\d+ )?"  # a browser writes the page's number first
    "(?:Список использованной|Рекомендуемая литература|Приложение [А-В]|Ответы Ответы"
    "|1 Построение статистических|1 Функция нормального распределения|1 Цель работы)"
)


def texts(pdf):
    """Each page's text, with words that were hyphenated made whole again."""
    raw = (page.get_textpage().get_text_range() for page in pdfium.PdfDocument(pdf))
    return [" ".join(re.sub("[\x02\ufffe]", "", text).split()) for text in raw]


def ink(page):
    picture = page.render(scale=_PIXELS_PER_MM * 25.4 / 72, grayscale=True)
    return picture.to_numpy().squeeze() < 200


def bookmarks(pdf):
    document = pdfium.PdfDocument(pdf)
    return [
        (mark.level, " ".join(mark.get_title().split()), mark.get_dest().get_index() + 1)
        for mark in document.get_toc()
    ]


def font_names(pdf):
    names = set()
    buffer = ctypes.create_string_buffer(200)
    for page in pdfium.PdfDocument(pdf):
        text = page.get_textpage()
        for index in range(0, text.count_chars(), 3):
            if pdfium.raw.FPDFText_GetFontInfo(text, index, buffer, len(buffer), None):
                names.add(buffer.value.decode().split("+")[-1])
    return names


def check_pages(pdf, margins=(25, 20, 10, 20), least_fill=0.8, widest_space=2, has_title_page=True):
    """A4, ink within the margins (left, top, right, bottom), no stray text, and no page more than
    a fifth empty unless it ends a part."""
    left, top, right, bottom = (round((side - 0.6) * _PIXELS_PER_MM) for side in margins)
    page_texts = texts(pdf)
    for number, page in enumerate(pdfium.PdfDocument(pdf), 1):
        where = f"page {number}"
        assert [round(side * 25.4 / 72) for side in page.get_size()] == [210, 297], where
        marked = ink(page)
        assert not (marked[:, :left].any() or marked[:top].any() or marked[:, -right:].any()), where
        footer = np.flatnonzero(marked[-bottom:].any(axis=0))
        is_title = has_title_page and number == 1
        assert footer.size == 0 if is_title else np.ptp(footer) < 12 * _PIXELS_PER_MM, where
        assert not (stray := _STRAY.search(page_texts[number - 1])), f"{where}: {stray[0]}"
        assert (gap := _widest_word_space(page)) < widest_space, f"{where}: a {gap:.1f} em space"
        body = marked[top:-bottom].any(axis=1)
        fill = np.flatnonzero(body)[-1] / len(body)
        next_text = page_texts[number] if number < len(page_texts) else ""
        ends_part = is_title or not next_text or _NEW_PART.match(next_text)
        assert ends_part or fill >= least_fill, f"{where} is {fill:.0%} full"


def _widest_word_space(page):
    """In ems of 14 pt, between two Russian words of one run of text."""
    text = page.get_textpage()
    chars = "".join(chr(pdfium.raw.FPDFText_GetUnicode(text, i)) for i in range(text.count_chars()))
    gaps = [0]
    for space in re.finditer("(?<=[а-я])[ \u00a0](?=[а-я])", chars):
        if not pdfium.raw.FPDFText_IsGenerated(text, space.start()):
            before, after = (text.get_charbox(i) for i in (space.start() - 1, space.end()))
            gaps.append(after[0] - before[2])
    return max(gaps) / 14
