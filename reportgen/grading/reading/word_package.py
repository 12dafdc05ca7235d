"""The ZIP archive of a DOCX: its parts, their relationships, and limits on what is unpacked."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, fromstring

from defusedxml import DefusedXmlException, ElementTree

from reportgen.grading.reading import transcript
from reportgen.grading.reading.transcript import Unreadable

DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError),
    *(LookupError, ValueError, NotImplementedError, RecursionError),
)
_MOST_PARTS = 20_000


class Relation(NamedTuple):
    kind: str  # the last word of its type, which the strict and the transitional format share
    part: str


@contextmanager
def opened(content: bytes) -> Iterator["Package"]:
    """Whatever damage is met while the package is open raises Unreadable."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            yield Package(archive)
    except DefusedXmlException as error:
        raise Unreadable(
            "В файле есть XML-сущности или DTD, которых Word не пишет. Пересохраните его в Word."
        ) from error
    except DAMAGE as error:
        raise Unreadable.damaged() from error


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        _check(archive.infolist())
        self.archive = archive
        self.sizes = {part.filename: part.file_size for part in archive.infolist()}
        self.main = self.related("", "officeDocument") or "word/document.xml"

    def relations(self, source: str) -> dict[str, Relation]:
        """By id, those that lead to a part. Links to the outside are left out."""
        found = {}
        root = self.parse(relations_name(source))
        for item in () if root is None else root:
            if item.get("TargetMode") != "External":
                path = posixpath.join("/", posixpath.dirname(source), item.get("Target", ""))
                name = posixpath.normpath(path).lstrip("/")
                kind = item.get("Type", "").rpartition("/")[2]
                part = name if name in self.sizes else unquote(name)
                found[item.get("Id", "")] = Relation(kind, part)
        return found

    def related(self, source: str, kind: str) -> str | None:
        return next((one.part for one in self.relations(source).values() if one.kind == kind), None)

    def read(self, name: str) -> bytes:
        with self.archive.open(name) as part:
            return part.read(self.sizes[name])

    def markup(self, name: str) -> bytes:
        """An XML part that is safe to parse."""
        if self.sizes[name] > transcript.LARGEST_MARKUP:
            raise Unreadable.too_dense()
        return _without_dtd(self.read(name))

    def parse(self, name: str) -> Element | None:
        return _plain(fromstring(self.markup(name))) if name in self.sizes else None


def relations_name(source: str) -> str:
    folder, name = posixpath.split(source)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _check(parts: list[zipfile.ZipInfo]) -> None:
    if any(part.flag_bits & 1 for part in parts):
        raise Unreadable.encrypted()
    # A part never yields more than the size that it declares: zipfile stops there.
    if sum(part.file_size for part in parts) > transcript.LARGEST_UNPACKED:
        raise Unreadable.too_packed()
    if len(parts) > _MOST_PARTS:
        raise Unreadable.too_dense()
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise Unreadable.damaged()


def _without_dtd(markup: bytes) -> bytes:
    # Entities are declared before the root, so the slower, defused parser need go no further.
    next(ElementTree.iterparse(io.BytesIO(markup), ("start",), forbid_dtd=True))
    return markup


def _plain(root: Element) -> Element:
    """Without namespaces, which differ between the strict and the transitional format."""
    names = _LocalNames()
    for element in root.iter():
        element.tag = names[element.tag]
        if attributes := element.items():
            element.attrib = plain = {}
            for key, text in attributes:
                plain[names[key]] = text
    return root


class _LocalNames(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return self.setdefault(name, name.rpartition("}")[2])
