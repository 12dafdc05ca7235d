"""Known numbers written out as people save them. Every choice is drawn from a seeded generator."""

import io
import zipfile
from decimal import Decimal
from xml.sax.saxutils import escape

import openpyxl
import xlwt

TIME_HEADINGS = ["t", "Время", "ВРЕМЯ, ч", "Наработка", "Time", "Время наблюдения tj, ч", "hours"]
COUNT_HEADINGS = ["Δm", "Число отказов", "ОТКАЗЫ", "failures", "Count", "Кол-во отказов, шт", "n"]
SAMPLE_HEADINGS = ["T", "Наработка до отказа, ч", "time", "Ресурс", "TTF", "Значение"]
TITLES = ["Результаты испытаний", "Таблица 5", "Насосы, вариант 7", "Test log 2026"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"]
OLD_ENCODINGS = ["cp866", "koi8-r", "mac-cyrillic"]


def workbook(*sheets, **named):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in [*((None, rows) for rows in sheets), *named.items()]:
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def old_workbook(rows, change=lambda book, sheet: None):
    """An XLS file."""
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Лист1", cell_overwrite_ok=True)
    for at, row in enumerate(rows):
        for column, value in enumerate(row):
            if value is not None:
                sheet.write(at, column, value)
    change(book, sheet)
    book.save(file)
    return file.getvalue()


def zipped(part, xml):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(part, xml)
    return file.getvalue()


class Raw(str):
    """Markup that goes into a file as it is."""


def open_sheet(rows, name="Лист1", attributes="", columns=""):
    def cell(value):
        if isinstance(value, Raw):
            return value
        if isinstance(value, int | float):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        text = f"<text:p>{escape(value or '')}</text:p>"
        return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'

    body = (
        row
        if isinstance(row, Raw)
        else f"<table:table-row>{''.join(map(cell, row))}</table:table-row>"
        for row in rows
    )
    return f'<table:table table:name="{name}" {attributes}>{columns}{"".join(body)}</table:table>'


def open_workbook(*sheets, styles=""):
    """An ODS file, from `open_sheet`'s markup."""
    return zipped(
        "content.xml",
        f"<office:document-content><office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{''.join(sheets)}</office:spreadsheet></office:body>"
        "</office:document-content>",
    )


def document(*parts):
    """A DOCX file. A text is a paragraph, and a list of rows is a table."""

    def paragraph(text):
        runs = text if isinstance(text, Raw) else f"<w:r><w:t>{escape(str(text))}</w:t></w:r>"
        return f"<w:p>{runs}</w:p>"

    def row(cells):
        texts = ("" if cell is None else cell for cell in cells)
        return f"<w:tr>{''.join(f'<w:tc>{paragraph(text)}</w:tc>' for text in texts)}</w:tr>"

    body = (
        paragraph(part) if isinstance(part, str) else f"<w:tbl>{''.join(map(row, part))}</w:tbl>"
        for part in parts
    )
    return zipped("word/document.xml", f"<w:document><w:body>{''.join(body)}</w:body></w:document>")


def grouped_rows(times, counts, chance):
    """A time or an interval is a tuple of its numbers, until `saved` spells it."""
    are_spans = chance.random() < 0.25
    starts = [Decimal(0), *times]
    rows = [
        [(start, end) if are_spans else end, count]
        for start, end, count in zip(starts, times, counts, strict=False)
    ]
    heading = [chance.choice(TIME_HEADINGS), chance.choice(COUNT_HEADINGS)]
    has_heading, is_across = chance.random() < 0.75, chance.random() < 0.3
    total = ["Итого", sum(counts)]
    if chance.random() < 0.3:
        rows = [[number, *row] for number, row in enumerate(rows, 1)]
        heading, total = ["№", *heading], [total[0], None, total[1]]
    if is_across:
        rows += [["–"] * len(heading)] * chance.randrange(3)
    elif chance.random() < 0.3:
        rows.append(total)
    rows = [heading] * has_heading + rows
    return _framed([*map(list, zip(*rows, strict=True))] if is_across else rows, chance)


def sample_rows(times, chance):
    heading = [chance.choice(SAMPLE_HEADINGS)] * (chance.random() < 0.6)
    match chance.choice(["column", "numbered", "row", "grid"]):
        case "column":
            rows = [[cell] for cell in (*heading, *times)]
        case "numbered":
            rows = [["№", *heading]] * len(heading) + [*map(list, enumerate(times, 1))]
        case "row":
            rows = [[*heading, *times]]
        case _:
            width = chance.randint(3, 8)
            rows = [heading] + [times[at : at + width] for at in range(0, len(times), width)]
    return _framed(rows, chance)


def _framed(rows, chance):
    if chance.random() < 0.25:
        rows.insert(chance.randrange(len(rows) + 1), [])
    if chance.random() < 0.3:
        rows = [[chance.choice(TITLES)], *[[]] * chance.randrange(2), *rows]
    return rows


def saved(rows, chance):
    separator = chance.choice([";", ";", "\t", ",", "  ", "xlsx"])
    point = "." if separator == "," else chance.choice(".,")
    thousands = chance.choice(["", "", "\u00a0", "" if separator == "  " else " "])
    dash = chance.choice("–-")

    def spelt(cell):
        if isinstance(cell, tuple):
            return dash.join(map(spelt, cell))
        if isinstance(cell, Decimal | int):
            return f"{Decimal(cell):,f}".replace(",", thousands).replace(".", point)
        return cell or ""

    if separator == "xlsx":
        kept = () if chance.random() < 0.3 else (Decimal, int)  # the rest is stored as text
        return workbook([[c if isinstance(c, kept) else spelt(c) for c in row] for row in rows])
    width = max(map(len, rows)) * (chance.random() < 0.5)  # a spreadsheet pads its rows
    lines = (
        separator.join(f'"{text}"' if separator in text else text for text in map(spelt, row))
        + separator * (width - max(len(row), 1))
        for row in rows
    )
    text = chance.choice(["\n", "\r\n"]).join(lines)
    encoding = chance.choice(ENCODINGS)
    return (text.replace("Δ", "d") if encoding == "cp1251" else text).encode(encoding)
