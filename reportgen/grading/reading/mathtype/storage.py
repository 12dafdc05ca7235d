"""Where an equation's MTEF is kept: in its OLE object, and in a comment of its WMF picture."""

import struct

from reportgen.grading.reading.compound_file import CompoundFile

_OBJECT_HEADER = struct.Struct("<H6xI")  # its own length, and that of the MTEF after it
_COMMENT = b"AppsMFCC"
_COMMENT_HEADER = struct.Struct("<2xII")  # the length of all the data, and of this comment's share


def in_object(content: bytes) -> bytes:
    stream = CompoundFile(content).stream("Equation Native")
    if len(stream) < _OBJECT_HEADER.size:
        raise ValueError("no header")
    start, length = _OBJECT_HEADER.unpack_from(stream)
    return stream[start : start + length]


def in_picture(content: bytes) -> bytes:
    """MathType 6 and later name their comment's owner, and part long data over several."""
    mtef = b""
    for comment in content.split(_COMMENT)[1:]:
        owner, _, data = comment[_COMMENT_HEADER.size :].partition(b"\0")
        if owner.startswith(b"Design Science"):
            total, length = _COMMENT_HEADER.unpack_from(comment)
            mtef += data[:length]
            if len(mtef) == total:
                return mtef
    raise ValueError("no equation in the picture")
