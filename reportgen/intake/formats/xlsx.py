"""An XLSX workbook: its parts and its sheets.

openpyxl is not used to read. It shows a formula or its value but not both, so an uncalculated
one looks blank; its streaming mode hides which rows are hidden, and pads every row and gap out
to whatever size the file claims.
"""

import posixpath
import re
from functools import partial

from reportgen.intake.formats import stored
from reportgen.intake.formats.book import Book, Rows, Sheet
from reportgen.intake.formats.package import Package
from reportgen.intake.formats.xlsx_sheet import SheetReader, Texts

MAIN_PART = "xl/workbook.xml"

# The formats that a workbook need not define (ECMA-376, part 1, 18.8.30), by their kind.
_BUILT_IN_FORMATS = {
    **dict.fromkeys([*range(14, 18), *range(27, 37), *range(50, 59)], "d"),
    **dict.fromkeys([*range(18, 22), 45, 47], "h:mm"),
    22: "d h:mm",
    46: "[h]:mm:ss",
}
_VALUE_END = re.compile(rb"</(?:\w+:)?(?:v|is)>")


def open_xlsx(package: Package, takes_hidden: bool) -> Book:
    relations = [found for _, found in package.listed("xl/_rels/workbook.xml.rels", "Relationship")]
    targets = {
        found["Id"]: posixpath.normpath(posixpath.join("/xl", found["Target"]))[1:]
        for found in relations
    }
    parts = {found["Type"].rpartition("/")[2]: targets[found["Id"]] for found in relations}
    listed = package.listed(MAIN_PART, "sheet", "workbookPr")
    is_1904 = any(found.get("date1904") in ("1", "true") for _, found in listed)
    epoch = stored.EPOCH_1904 if is_1904 else stored.EPOCH_1900
    formats = _number_formats(package, parts["styles"]) if "styles" in parts else []
    shared = Texts()
    if "sharedStrings" in parts:
        package.parse(parts["sharedStrings"], shared.start, shared.end, shared.text)

    def read(part: str) -> Rows:
        sheet = SheetReader(shared.strings, formats, epoch, takes_hidden)
        package.parse(part, sheet.start, sheet.end, sheet.text, _VALUE_END)
        return sheet.rows()

    return Book(
        [
            Sheet(
                found["name"],
                partial(read, targets[relation]),
                found.get("state", "visible") == "visible",
            )
            for tag, found in listed
            for key, relation in found.items()
            if tag == "sheet" and key.endswith(":id")
        ]
    )


def _number_formats(package: Package, part: str) -> list[stored.NumberFormat]:
    """The format of each cell style, by the style's number."""
    codes = {str(number): code for number, code in _BUILT_IN_FORMATS.items()}
    used, section = [], ""
    for tag, found in package.listed(part, "numFmt", "xf", "cellStyleXfs", "cellXfs", "dxfs"):
        if tag == "numFmt" and section != "dxfs":
            codes[found["numFmtId"]] = found.get("formatCode", "")[:255]
        elif tag == "xf" and section == "cellXfs":
            used.append(found.get("numFmtId", "0"))
        elif tag not in ("numFmt", "xf"):
            section = tag
    return [stored.number_format(codes.get(number, "")) for number in used]
