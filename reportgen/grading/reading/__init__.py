"""From a file's bytes to the text that a person would see in it."""

from reportgen.grading.reading.transcript import Transcript, Unreadable

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # an old .doc, or the wrapping of an encrypted .docx
_PICTURES = (b"\xff\xd8\xff", b"\x89PNG", b"II*\0", b"MM\0*", b"AT&TFORM")
_PDF_HEADER_REACH = 1024


def read(content: bytes) -> Transcript:
    """The content decides the format, whatever the file is called. Raises Unreadable."""
    if content.startswith(b"PK"):
        from reportgen.grading.reading.docx import read_docx

        return read_docx(content)
    if b"%PDF-" in content[:_PDF_HEADER_REACH]:
        from reportgen.grading.reading.pdf import read_pdf

        return read_pdf(content)
    if content.startswith(_COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in content:
        raise Unreadable.encrypted()
    if content.startswith(_PICTURES):
        raise Unreadable.scanned()
    if not content:
        raise Unreadable("Файл пуст. Попросите прислать его заново.")
    raise Unreadable.foreign()


def is_pdf(content: bytes) -> bool:
    return not content.startswith(b"PK") and b"%PDF-" in content[:_PDF_HEADER_REACH]
