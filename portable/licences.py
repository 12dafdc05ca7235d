"""The licences of all that the folder holds and we did not write."""

import re
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from portable.tools import BuildError

_LICENCE_FILE = re.compile("licen[cs]e|copying|copyright|notice", re.IGNORECASE)


@dataclass(frozen=True)
class Part:
    name: str
    version: str
    licence: str
    folder: Path  # that has the licence's text

    def texts(self) -> list[Path]:
        files = (path for path in sorted(self.folder.rglob("*")) if path.is_file())
        return [
            one for one in files if _LICENCE_FILE.search(str(one.relative_to(self.folder.parent)))
        ]


def write(parts: Iterable[Part], folder: Path) -> None:
    """A folder of texts for each part, and a list of them all."""
    lines = []
    for part in sorted(parts, key=lambda part: part.name.lower()):
        if not (texts := part.texts()):
            raise BuildError(f"{part.name} {part.version} comes without its licence's text.")
        (own := folder / part.name).mkdir(parents=True)
        for number, text in enumerate(texts, 1):
            is_taken = (own / text.name).exists()
            shutil.copy(text, own / (f"{number}-{text.name}" if is_taken else text.name))
        lines.append(f"{part.name} {part.version}".strip() + f": {part.licence}\n")
    (folder / "index.txt").write_text("".join(lines), encoding="utf-8", newline="\r\n")
