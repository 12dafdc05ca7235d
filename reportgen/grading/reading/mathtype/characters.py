"""What a character of an equation shows. Its code is MTCode: Unicode, with private additions."""

from reportgen.grading.reading import symbol_font

_GREEK_AND_SYMBOL, _MT_EXTRA, _EXPANDING, _MARKER, _SPACE = (4, 5, 6), 11, 22, 23, 24  # typefaces
_OWN_FONTS = (*_GREEK_AND_SYMBOL, _MT_EXTRA)
_OLD_APOSTROPHE = 0xA9
_NO_WIDTH = (0xEF00, 0xEF01, 0xEB00, 0xEB01)  # the mark of alignment, and the zero space
_PRIVATE = range(0xE000, 0xF900)
_SURROGATES = range(0xD800, 0xE000)
_SYMBOL_AREA = range(0xF020, 0xF100)
_OWN_CODES = {
    **dict.fromkeys([*range(0xEF02, 0xEF0B), *range(0xEB02, 0xEB09)], " "),
    0xE98F: "·",
}
_MT_EXTRA_SIGNS = dict(zip(b"IUKLMOhlmo", "∩∪…⋯⋮⋱ℏℓ∓∘", strict=True))
# Fonts of the Windows Cyrillic page put «А»…«я» where Unicode has «À»…«ÿ».
_CYRILLIC = range(0xC0, 0x100)


def text(typeface: int, font: str, code: int | None, position: int | None) -> str:
    """`position` is the character's place in its font, for one that may have no code."""
    is_symbol = font == "Symbol" or (not font and typeface in _GREEK_AND_SYMBOL)
    if typeface == _MARKER or code in _NO_WIDTH:
        return ""
    if typeface == _SPACE:
        return " "
    if code is None:
        if position is None or position > 0xFF:
            raise ValueError("a character without a code")
        if is_symbol:
            return _of_symbol_font(position)
        if font == "MT Extra" or (not font and typeface == _MT_EXTRA):
            return _known(_MT_EXTRA_SIGNS.get(position))
        if position > ord("~"):
            raise ValueError("a character of an unknown code page")
        code = position
    if code in _OWN_CODES:
        return _OWN_CODES[code]
    if code in _SYMBOL_AREA and is_symbol:
        return _of_symbol_font(code & 0xFF)
    if code in _PRIVATE and typeface == _EXPANDING:
        return ""  # a piece of a sign that its template accounts for
    if code in _PRIVATE or code in _SURROGATES or (code < ord(" ") and code != ord("\t")):
        raise ValueError(f"character {code:04X}")
    if code in _CYRILLIC and not is_symbol:
        return bytes([code]).decode("cp1251")
    return chr(code)


def of_version_2(typeface: int, font: str, position: int) -> str:
    """Its text is kept in the Macintosh's Roman page, whatever it was typed in."""
    if position <= ord("~") or font in ("Symbol", "MT Extra") or typeface in _OWN_FONTS:
        return text(typeface, font, None, position)
    if position == _OLD_APOSTROPHE:
        return "'"
    return text(typeface, font, ord(bytes([position]).decode("mac_roman")), None)


def _of_symbol_font(position: int) -> str:
    return _known(symbol_font.character("Symbol", position))


def _known(shown: str | None) -> str:
    if not shown:
        raise ValueError("an unknown place in a font")
    return shown
