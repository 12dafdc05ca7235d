"""A DOCX as Word shows it, equations included. Headers, footnotes and comments are not opened."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from reportgen.grading.reading import word_package, word_pages
from reportgen.grading.reading.transcript import PICTURE, Transcript, Unreadable
from reportgen.grading.reading.word_numbering import Numbering
from reportgen.grading.reading.word_objects import Objects
from reportgen.grading.reading.word_package import Package
from reportgen.grading.reading.word_styles import Styles
from reportgen.grading.reading.word_text import Body, Piece


class Document(NamedTuple):
    transcript: Transcript
    root: Element
    pieces: list[Piece]  # where the transcript's text comes from, in its order


def read_docx(content: bytes) -> Transcript:
    with word_package.opened(content) as package:
        return read_document(package).transcript


def read_document(package: Package) -> Document:
    root = package.parse(package.main)
    if root is None or root.tag != "document":
        raise Unreadable.foreign()
    relations = package.relations(package.main)
    parts = {relation.kind: relation.part for relation in relations.values()}
    styles = Styles(package.parse(parts.get("styles", "word/styles.xml")))
    numbering = Numbering(package.parse(parts.get("numbering", "word/numbering.xml")), styles)
    objects = Objects(package, relations)
    body = Body(root, styles, numbering, objects)
    pages, exact = word_pages.parted(body.text(), package)
    pictures = (n for n, page in enumerate(pages, 1) for _ in range(page.count(PICTURE)))
    transcript = Transcript(
        pages,
        tuple(pictures),
        exact_pages=exact,
        equation_objects=objects.equations,
        equation_objects_read=objects.equations_read,
    )
    return Document(transcript, root, body.pieces)
