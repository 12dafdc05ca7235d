"""DOC, ODT and RTF: known by their content, and read as the DOCX that LibreOffice makes of them."""

import re

from reportgen.grading.reading import compound_file, libreoffice, word_package
from reportgen.grading.reading.compound_file import CompoundFile
from reportgen.grading.reading.transcript import LARGEST_MARKUP, Unreadable

_ODT = b"application/vnd.oasis.opendocument.text"
_ODT_MANIFEST = "META-INF/manifest.xml"
_DOC_FLAGS, _DOC_ENCRYPTED = slice(11, 12), 0x01  # fEncrypted in the FIB, [MS-DOC] 2.5.2
# LibreOffice takes in the file that an RTF's INCLUDEPICTURE names, whatever its settings.
_RTF_INSTRUCTION = re.compile(
    rb"""(?: \\\* \s{0,9} )? \\fldinst (?![a-z])
    (?! (?: [\s{}] | \\[a-z]{1,32}+ -?\d{0,9}+ ){0,200}+    # formatting
        (?i: EQ | SYMBOL ) [ ] )                            # these two draw their own text""",
    re.VERBOSE,
)
_RTF_IGNORED = rb"\\*\\ignored"


def as_docx(content: bytes) -> tuple[bytes, bool]:
    """The DOCX itself or a converted copy, and whether it is converted. Raises Unreadable."""
    if content.startswith(b"PK"):
        return (libreoffice.to_docx(content, "ODT"), True) if _is_odt(content) else (content, False)
    if content.startswith(compound_file.SIGNATURE):
        _check_doc(content)
        return libreoffice.to_docx(content, "DOC"), True
    if content.startswith(b"{\\rtf"):
        return libreoffice.to_docx(_RTF_INSTRUCTION.sub(_RTF_IGNORED, content), "RTF"), True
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
