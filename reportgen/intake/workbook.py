"""An XLSX workbook: its parts, its sheets, and the choice among them.

openpyxl is not used to read. It shows a formula or its value but not both, so an uncalculated
one looks blank; its streaming mode hides which rows are hidden, and pads every row and gap out
to whatever size the file claims.
"""

import io
import lzma
import posixpath
import re
import zipfile
import zlib
from dataclasses import dataclass
from xml.parsers import expat

from reportgen.errors import InputError, quoted
from reportgen.intake import limits
from reportgen.intake.cells import Cell
from reportgen.intake.text import wrong_format
from reportgen.intake.worksheet import Attributes, Sheet, Texts, parse_xml

_OTHER_KINDS = {
    "word/document.xml": "документ Word",
    "ppt/presentation.xml": "презентация",
    "content.xml": "документ OpenDocument (.ods, .odt)",
    "xl/workbook.bin": "двоичная книга Excel (.xlsb)",
}
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, expat.ExpatError),
    *(EOFError, OSError, LookupError, ValueError, RuntimeError, OverflowError),
)
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_VALUE_END = re.compile(rb"</(?:\w+:)?(?:v|is)>")
_MOST_TAGS = 8 * limits.MOST_CELLS  # <row><c><is><t> and their ends
_MOST_LISTED = 100_000  # sheets, styles or relations
_FEWEST_VALUES = 4  # with fewer, a sheet is a cover or a note
_SHEETS_NAMED = 10


@dataclass(frozen=True)
class _Tab:
    name: str
    part: str
    is_visible: bool


def read_workbook(content: bytes, sheet: str | None, words: bool) -> list[list[Cell]]:
    """The rows that hold anything, each without its empty cells."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            book = _Workbook(archive)
            return book.only_table(words) if sheet is None else book.rows(book.tab(sheet))
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            "Файл XLSX поврежден или защищен паролем. Откройте его и сохраните заново.", "data"
        ) from error


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive, self._tags = archive, 0
        self._refuse_other_archives()
        relations = self._listed("xl/_rels/workbook.xml.rels", "Relationship")
        targets = {
            found["Id"]: posixpath.normpath(posixpath.join("/xl", found["Target"]))[1:]
            for _, found in relations
        }
        parts = {found["Type"].rpartition("/")[2]: targets[found["Id"]] for _, found in relations}
        self._tabs = [
            _Tab(found["name"], targets[relation], found.get("state", "visible") == "visible")
            for _, found in self._listed("xl/workbook.xml", "sheet")
            for key, relation in found.items()
            if key.endswith(":id")
        ]
        self._formats = self._number_formats(parts["styles"]) if "styles" in parts else []
        self._texts = Texts()
        if "sharedStrings" in parts:
            self._parse(parts["sharedStrings"], self._texts)

    def tab(self, wanted: str) -> _Tab:
        for tab in self._tabs:
            if tab.name.strip().casefold() == wanted.strip().casefold():
                return tab
        visible = [tab for tab in self._tabs if tab.is_visible]
        for number, tab in enumerate(visible, 1):
            if str(number) == wanted:
                return tab
        raise InputError(f"В книге нет листа {quoted(wanted)}. Есть: {_names(visible)}.", "sheet")

    def rows(self, tab: _Tab) -> list[list[Cell]]:
        sheet = Sheet(self._texts.strings, self._formats)
        self._parse(tab.part, sheet)
        return [sheet.rows[number] for number in sorted(sheet.rows)]

    def only_table(self, words: bool) -> list[list[Cell]]:
        visible = [tab for tab in self._tabs if tab.is_visible]
        best: list[list[Cell]] = []
        has_table = False
        for tab in visible:
            rows = self.rows(tab)
            is_table = _holds_table(rows, words)
            if is_table and has_table:
                raise InputError(
                    f"Данные есть на нескольких листах книги. Выберите в --sheet один: "
                    f"{_names(visible)}.",
                    "sheet",
                )
            if is_table or not best:
                best, has_table = rows, is_table
        if not best and (hidden := [tab for tab in self._tabs if not tab.is_visible]):
            raise InputError(
                f"Видимые листы книги пусты. Скрытый лист можно выбрать в --sheet: "
                f"{_names(hidden)}.",
                "sheet",
            )
        return best

    def _refuse_other_archives(self) -> None:
        names = set(self._archive.namelist())
        if "xl/workbook.xml" not in names:
            kinds = (kind for part, kind in _OTHER_KINDS.items() if part in names)
            raise wrong_format(next(kinds, "архив ZIP"))
        # zipfile never unpacks more of a part than its stated size.
        if sum(part.file_size for part in self._archive.infolist()) > limits.LARGEST_UNPACKED:
            raise _too_large()

    def _parse(self, name: str, reader: Texts) -> None:
        self._measure(name)
        with self._archive.open(name) as part:
            parse_xml(part, reader.start, reader.end, reader.text)

    def _measure(self, name: str) -> None:
        """Counting takes a fiftieth of the time that parsing does."""
        values = 0
        with self._archive.open(name) as part:
            while chunk := part.read(2**22):
                values += len(_VALUE_END.findall(chunk))
                self._tags += chunk.count(b"<")
                if values > limits.MOST_CELLS:
                    raise limits.too_many_values()
                if self._tags > _MOST_TAGS:
                    raise _too_large()

    def _listed(self, name: str, *tags: str) -> list[tuple[str, Attributes]]:
        found = []

        def start(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append((tag, attributes))
            if len(found) > _MOST_LISTED:
                raise _too_large()

        self._measure(name)
        with self._archive.open(name) as part:
            parse_xml(part, start)
        return found

    def _number_formats(self, name: str) -> list[str]:
        """The format of each cell style, by the style's number."""
        codes = {str(number): "d" for number in _BUILT_IN_DATES}
        formats, section = [], ""
        for tag, found in self._listed(name, "numFmt", "xf", "cellStyleXfs", "cellXfs", "dxfs"):
            if tag == "numFmt" and section != "dxfs":
                codes[found["numFmtId"]] = found.get("formatCode", "")[:255]
            elif tag == "xf" and section == "cellXfs":
                formats.append(found.get("numFmtId", "0"))
            elif tag not in ("numFmt", "xf"):
                section = tag
        return [codes.get(number, "") for number in formats]


def _holds_table(rows: list[list[Cell]], words: bool) -> bool:
    if words:
        return len(rows) > 1
    return sum(cell.is_value for row in rows[:1000] for cell in row) >= _FEWEST_VALUES


def _names(tabs: list[_Tab]) -> str:
    names = ", ".join(quoted(tab.name) for tab in tabs[:_SHEETS_NAMED])
    return f"{names} и другие" if len(tabs) > _SHEETS_NAMED else names


def _too_large() -> InputError:
    return InputError(
        "В распакованном виде книга слишком велика. Скопируйте данные в новую книгу "
        "или сохраните их как CSV.",
        "data",
    )
