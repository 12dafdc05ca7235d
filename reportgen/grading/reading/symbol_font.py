"""The Symbol font, in which Word and MathType keep Greek letters under Latin codes."""

_LATIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
_GREEK = "αβχδεφγηιφκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ"
_SIGNS = {
    0x40: "≅", 0xA3: "≤", 0xA5: "∞", 0xAE: "→", 0xB1: "±", 0xB3: "≥", 0xB4: "×", 0xB7: "•",
    0xB8: "÷", 0xB9: "≠", 0xBB: "≈", 0xBC: "…", 0xCE: "∈", 0xD6: "√", 0xD7: "·", 0xDE: "⇒",
    0xE5: "∑", 0xF2: "∫", 0xE6: "(", 0xE9: "[", 0xF6: ")", 0xF9: "]",
    0xA2: "′", 0xB0: "°", 0xB2: "″", 0xB6: "∂", 0xBA: "≡", 0xC7: "∩", 0xC8: "∪", 0xCF: "∉",
    0xD5: "∏", 0xD9: "∧", 0xDA: "∨", 0xDB: "⇔", 0xA4: "/", 0xBE: "—", 0xE1: "⟨", 0xF1: "⟩",
    0xAB: "↔", 0xAC: "←", 0xAD: "↑", 0xAF: "↓", 0xB5: "∝", 0xC4: "⊗", 0xC5: "⊕", 0xC6: "∅",
    0xC9: "⊃", 0xCA: "⊇", 0xCC: "⊂", 0xCD: "⊆", 0xD1: "∇", 0xD8: "¬", 0xDC: "⇐",
}  # fmt: skip
_PRIVATE_AREA, _FIRST_SURROGATE = 0xF000, 0xD800
_ORNAMENTS = ("wingdings", "webdings", "mt extra")

BY_CODE = dict(zip(map(ord, _LATIN), _GREEK, strict=True)) | _SIGNS
# The codes that are left are plain ASCII, or the middle and lower pieces of tall brackets.
BY_PRIVATE_CODE = {
    _PRIVATE_AREA + code: BY_CODE.get(code, chr(code) if code < 0x7F else "")
    for code in range(0x20, 0x100)
}


def character(font: str, code: int) -> str:
    """A character that is given by its font and its code, as by «Insert → Symbol»."""
    if font.lower() == "symbol":
        return BY_PRIVATE_CODE.get(_PRIVATE_AREA | code & 0xFF, "")
    if font.lower().startswith(_ORNAMENTS) or not ord(" ") <= code < _FIRST_SURROGATE:
        return ""
    return bytes([code]).decode("cp1251", "ignore") if 0x80 <= code < 0xA0 else chr(code)
