"""DOC, ODT and RTF: known by their content, and read as the DOCX that LibreOffice makes of them."""

import re

from reportgen.grading.reading import compound_file, libreoffice, word_package
from reportgen.grading.reading.compound_file import CompoundFile
from reportgen.grading.reading.transcript import LARGEST_MARKUP, Unreadable
from reportgen.grading.reading.word_fields import KEPT_EQ

_ODT = b"application/vnd.oasis.opendocument.text"
_ODT_MANIFEST = "META-INF/manifest.xml"
_DOC_FLAGS, _DOC_ENCRYPTED = slice(11, 12), 0x01  # fEncrypted in the FIB, [MS-DOC] 2.5.2
_RTF_INSTRUCTION = re.compile(
    rb"""(?: \\\* \s{0,9} )? \\fldinst (?![a-z])
    (?: (?: [\s{}] | \\[a-z]{1,32}+ -?\d{0,9}+ ){0,200}+    # formatting
        (?P<name> (?i: EQ | SYMBOL ) ) (?![A-Za-z]) )?      # a field that draws its own text""",
    re.VERBOSE,
)


def as_docx(content: bytes) -> tuple[bytes, bool]:
    """The DOCX itself or a converted copy, and whether it is converted. Raises Unreadable."""
    if content.startswith(b"PK"):
        return (libreoffice.to_docx(content, "ODT"), True) if _is_odt(content) else (content, False)
    if content.startswith(compound_file.SIGNATURE):
        _check_doc(content)
        return libreoffice.to_docx(content, "DOC"), True
    if content.startswith(b"{\\rtf"):
        rtf = _RTF_INSTRUCTION.sub(_instruction_to_convert, content)
        return libreoffice.to_docx(rtf, "RTF"), True
    raise Unreadable.foreign()


def _is_odt(content: bytes) -> bool:
    with word_package.opened(content) as package:
        if "mimetype" not in package.sizes or not package.read("mimetype").startswith(_ODT):
            return False
        if b"encryption-data" in package.markup(_ODT_MANIFEST):
            raise Unreadable.encrypted()
        if package.sizes["content.xml"] > LARGEST_MARKUP:
            raise Unreadable.too_dense()
        return True


def _check_doc(content: bytes) -> None:
    if "EncryptedPackage".encode("utf-16-le") in content:  # the wrapping of a locked DOCX
        raise Unreadable.encrypted()
    if "WordDocument".encode("utf-16-le") not in content:
        raise Unreadable.foreign()
    try:
        file = CompoundFile(content)
        if "WordDocument" not in file:  # it is only embedded, in a workbook or a presentation
            raise Unreadable.foreign()
        flags = file.stream("WordDocument")[_DOC_FLAGS]
    except ValueError as error:
        raise Unreadable.damaged() from error
    if int.from_bytes(flags) & _DOC_ENCRYPTED:
        raise Unreadable.encrypted()


def _instruction_to_convert(field: re.Match[bytes]) -> bytes:
    """LibreOffice drops an RTF's EQ fields, and takes in the file that INCLUDEPICTURE names."""
    if not field["name"]:
        return rb"\*\ignored"  # the field's result stays
    if field["name"].upper() == b"EQ":
        return field[0].removesuffix(field["name"]) + KEPT_EQ.encode()
    return field[0]
