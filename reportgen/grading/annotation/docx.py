"""A copy of a student's DOCX with the checker's remarks as Word's comments."""

from collections.abc import Sequence

from lxml import etree

from reportgen.grading.annotation.docx_anchors import Anchor, Anchors
from reportgen.grading.annotation.docx_comments import Comments
from reportgen.grading.annotation.flag import Flag
from reportgen.grading.reading import word_package
from reportgen.grading.reading.docx import read_document
from reportgen.grading.reading.other_formats import as_docx
from reportgen.grading.reading.transcript import Unreadable


def annotate_docx(content: bytes, flags: Sequence[Flag], summary: str) -> bytes:
    """Comment on each flag's number, and put the summary on the first paragraph.

    A DOC, ODT or RTF gives its converted DOCX. Raises Unreadable.
    """
    docx, _ = as_docx(content)
    with word_package.opened(docx) as package:
        document = read_document(package)
        anchors = Anchors(document)
        remarks = [(summary, Anchor(document.pieces[0].paragraph))] if summary.strip() else []
        remarks += [(flag.comment, anchors.of(flag)) for flag in flags]
        if not remarks:
            return docx
        try:
            comments = Comments(package)
        except etree.XMLSyntaxError as error:
            raise Unreadable.damaged() from error
        # The reader's tree has no namespaces to write back, but has the same elements in order.
        twins = dict(zip(document.root.iter(), comments.document.iter(etree.Element), strict=True))
        for text, anchor in remarks:
            comments.add(text, *(None if one is None else twins[one] for one in anchor))
        return comments.saved()
