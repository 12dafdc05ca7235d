"""Output that survives a console whose code page lacks Greek letters, or Russian ones."""

import codecs
import io
import sys
import unicodedata

_PLAIN = {
    "«": '"', "»": '"', "—": "-", "–": "-", "−": "-", "…": "...", "·": "*", "≈": "~", "±": "+-",
    "≤": "<=", "≥": ">=", "²": "^2", "³": "^3", "⁻": "^-", "λ": "lambda", "№": "N",
}  # fmt: skip


def prepare() -> None:
    codecs.register_error("reportgen", _spelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if "Я".encode(stream.encoding, "ignore") and not stream.encoding.startswith("utf"):
                stream.reconfigure(errors="reportgen")
            else:  # question marks for every letter would help nobody
                stream.reconfigure(encoding="utf-8", errors="reportgen")


def _spelled(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


def _plain(char: str) -> str:
    if char in _PLAIN:
        return _PLAIN[char]
    if (name := unicodedata.name(char, "")).startswith("GREEK"):
        return name.split()[-1].lower()
    if unicodedata.combining(char):
        return ""
    return unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode() or "?"
