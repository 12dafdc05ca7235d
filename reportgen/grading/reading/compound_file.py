"""Microsoft's compound files, which hold a DOC, an encrypted DOCX or an embedded object."""

import io
from typing import Any

SIGNATURE = b"\xd0\xcf\x11\xe0"
_MOST_REREADS = 3


class _Rationed(io.BytesIO):
    """A damaged file's sectors can be chained in a ring, which olefile would follow for long."""

    def __init__(self, content: bytes) -> None:
        super().__init__(content)
        self._left = _MOST_REREADS * len(content)

    def read(self, size: int | None = -1, /) -> bytes:
        data = super().read(size)
        self._left -= max(len(data), 1)
        if self._left < 0:
            raise ValueError("sectors in a ring")
        return data


class CompoundFile:
    """The streams at a file's top level. Any damage is a ValueError."""

    def __init__(self, content: bytes) -> None:
        import olefile

        try:
            self._file: Any = olefile.OleFileIO(_Rationed(content))
        except Exception as error:  # olefile fails in many ways on what it does not expect
            raise ValueError("not a compound file") from error
        self._size = len(content)

    def __contains__(self, name: str) -> bool:
        return bool(self._file.exists(name))

    def stream(self, name: str) -> bytes:
        try:
            if (size := self._file.get_size(name)) <= self._size:
                content: bytes = self._file.openstream(name).read()
                if len(content) == size:
                    return content
        except Exception as error:
            raise ValueError(f"no stream {name}") from error
        raise ValueError(f"stream {name} is cut short")
