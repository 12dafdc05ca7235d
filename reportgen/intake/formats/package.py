"""A ZIP of XML parts, as XLSX, ODS and DOCX are, read as a stream and within the limits."""

import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable
from xml.parsers import expat

from reportgen.errors import InputError
from reportgen.intake import limits

Attributes = dict[str, str]

# What a damaged archive, or damaged XML inside it, may raise.
DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, expat.ExpatError),
    *(EOFError, OSError, LookupError, ValueError, RuntimeError, OverflowError),
)

_CHUNK = 2**22
_DEEPEST = 64  # Word's text boxes within tables reach about 30
_MOST_TAGS = 10 * limits.MOST_CELLS  # <tr><tc><p><r><t> and their ends
_MOST_LISTED = 100_000  # sheets, styles or relations


class Package:
    """The names of parts ignore case, as the Open Packaging Conventions say."""

    def __init__(self, content: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        parts = self._archive.infolist()
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}
        self._tags = 0
        # zipfile never unpacks more of a part than its stated size.
        self._size = sum(part.file_size for part in parts)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def parse(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] = lambda tag: None,
        text: Callable[[str], None] = lambda data: None,
        value_mark: re.Pattern[bytes] | None = None,
    ) -> None:
        """Streams a part's elements, without their prefixes. A DTD, and so any entity, is refused.

        `value_mark` is found once for each value, so that too many are refused unparsed.
        """
        self._measure(name, value_mark)
        depth = 0

        def opened(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            if (depth := depth + 1) > _DEEPEST:
                raise ValueError("too deep for a document")
            start(tag.rpartition(":")[2] if ":" in tag else tag, attributes)

        def closed(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag.rpartition(":")[2] if ":" in tag else tag)

        def refuse(*_: object) -> None:
            raise ValueError("a document has no DTD")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = opened, closed
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text, refuse
        with self._archive.open(self._parts[name.lower()]) as part:
            while chunk := part.read(_CHUNK):
                parser.Parse(chunk, False)
        parser.Parse(b"", True)

    def listed(self, name: str, *tags: str) -> list[tuple[str, Attributes]]:
        """A part's elements with these tags, in order."""
        found = []

        def start(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append((tag, attributes))
            if len(found) > _MOST_LISTED:
                raise too_large()

        self.parse(name, start)
        return found

    def _measure(self, name: str, value_mark: re.Pattern[bytes] | None) -> None:
        """Counting takes a fiftieth of the time that parsing does."""
        if self._size > limits.LARGEST_UNPACKED:
            raise too_large()
        values = 0
        with self._archive.open(self._parts[name.lower()]) as part:
            while chunk := part.read(_CHUNK):
                values += len(value_mark.findall(chunk)) if value_mark else 0
                self._tags += chunk.count(b"<")
                if values > limits.MOST_CELLS:
                    raise limits.too_many_values()
                if self._tags > _MOST_TAGS:
                    raise too_large()


def unprefixed(attributes: Attributes) -> Attributes:
    return {key.rpartition(":")[2]: value for key, value in attributes.items()}


def too_large() -> InputError:
    return InputError(
        "В распакованном виде файл слишком велик. Скопируйте данные в новый файл "
        "или сохраните их как CSV.",
        "data",
    )
