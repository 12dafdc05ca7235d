"""The Symbol font, in which Word and MathType keep Greek letters under Latin codes."""

_LATIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
_GREEK = "αβχδεφγηιφκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ"
_SIGNS = {
    0x40: "≅", 0xA3: "≤", 0xA5: "∞", 0xAE: "→", 0xB1: "±", 0xB3: "≥", 0xB4: "×", 0xB7: "•",
    0xB8: "÷", 0xB9: "≠", 0xBB: "≈", 0xBC: "…", 0xCE: "∈", 0xD6: "√", 0xD7: "·", 0xDE: "⇒",
    0xE5: "∑", 0xF2: "∫", 0xE6: "(", 0xE9: "[", 0xF6: ")", 0xF9: "]",
}  # fmt: skip
_PRIVATE_AREA = 0xF000

BY_CODE = dict(zip(map(ord, _LATIN), _GREEK, strict=True)) | _SIGNS
# The codes that are left are plain ASCII, or the middle and lower pieces of tall brackets.
BY_PRIVATE_CODE = {
    _PRIVATE_AREA + code: BY_CODE.get(code, chr(code) if code < 0x7F else "")
    for code in range(0x20, 0x100)
}
