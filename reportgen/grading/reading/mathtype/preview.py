"""The text that an equation's WMF picture draws ([MS-WMF]). The page shows it, not the object."""

import struct

_PLACEABLE, _PLACEABLE_SIZE, _HEADER_SIZE = b"\xd7\xcd\xc6\x9a", 22, 18
_RECORD = struct.Struct("<IH")  # its length in words, and its function
_TEXT_OUT, _EXT_TEXT_OUT = 0x0521, 0x0A32
_WITH_RECTANGLE = 0x06  # options of the latter: opaque, clipped


def drawn_text(picture: bytes) -> bytes:
    """In the order of drawing, which is not that of reading; only ASCII is meaningful."""
    at, text = _HEADER_SIZE + _PLACEABLE_SIZE * picture.startswith(_PLACEABLE), bytearray()
    while at + _RECORD.size <= len(picture):
        words, function = _RECORD.unpack_from(picture, at)
        if 2 * words < _RECORD.size:
            break
        record, at = picture[at + _RECORD.size : at + 2 * words], at + 2 * words
        if function == _TEXT_OUT:
            text += record[2:][: _word(record, 0)]
        elif function == _EXT_TEXT_OUT:
            start = 16 if _word(record, 6) & _WITH_RECTANGLE else 8
            text += record[start:][: _word(record, 4)]
    return bytes(text)


def _word(record: bytes, at: int) -> int:
    return int.from_bytes(record[at : at + 2], "little")
