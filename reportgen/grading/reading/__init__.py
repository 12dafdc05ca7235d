"""From a file's bytes to the text that a person would see in it."""

from dataclasses import replace

from reportgen.grading.reading import compound_file
from reportgen.grading.reading.transcript import Transcript, Unreadable

_DOCUMENTS = (b"PK", compound_file.SIGNATURE, b"{\\rtf")
_PICTURES = (b"\xff\xd8\xff", b"\x89PNG", b"II*\0", b"MM\0*", b"AT&TFORM")
_PDF_HEADER_REACH = 1024


def read(content: bytes) -> Transcript:
    """The content decides the format, whatever the file is called. Raises Unreadable."""
    if content.startswith(_DOCUMENTS):
        from reportgen.grading.reading.docx import read_docx
        from reportgen.grading.reading.other_formats import as_docx

        docx, is_converted = as_docx(content)
        transcript = read_docx(docx)
        return replace(transcript, exact_pages=False) if is_converted else transcript
    if is_pdf(content):
        from reportgen.grading.reading.pdf import read_pdf

        return read_pdf(content)
    if content.startswith(_PICTURES):
        raise Unreadable.scanned()
    if not content:
        raise Unreadable("Файл пуст. Попросите прислать его заново.")
    raise Unreadable.foreign()


def is_pdf(content: bytes) -> bool:
    return not content.startswith(_DOCUMENTS) and b"%PDF-" in content[:_PDF_HEADER_REACH]
