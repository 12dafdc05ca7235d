"""Writing equation objects: MTEF 5 or 3, in a compound file or in a WMF picture's comment."""

import struct

TEXT, VARIABLE, SYMBOL, NUMBER, EXPANDING = 1, 3, 6, 8, 22  # typefaces
HAT, PRIME, BAR = 9, 5, 17  # embellishments
END = b"\0"
# A template's selector and variation in versions 3 and 5, from the format's descriptions.
TEMPLATES = {
    "parentheses": ((1, 0), (1, 3)),
    "left brace": ((2, 1), (2, 1)),
    "brackets": ((3, 0), (3, 3)),
    "bars": ((4, 0), (4, 3)),
    "interval": ((11, 0), (9, 0x12)),
    "sqrt": ((13, 0), (10, 0)),
    "root": ((13, 1), (10, 1)),
    "frac": ((14, 0), (11, 0)),
    "slash": ((41, 0), (11, 2)),
    "_": ((15, 1), (27, 0)),
    "^": ((15, 0), (28, 0)),
    "scripts": ((15, 2), (29, 0)),
    "leading scripts": ((44, 2), (29, 1)),
    "overbar": ((17, 0), (13, 0)),
    "integral": ((21, 2), (15, 0x31)),
    "sum": ((29, 1), (16, 0x70)),
    "limit": ((39, 1), (23, 0x10)),
    "long division": ((40, 0), (26, 0)),
}
_SECTOR, _SMALLEST_IN_SECTORS = 512, 4096
_FREE, _LAST, _FAT = 0xFFFFFFFF, 0xFFFFFFFE, 0xFFFFFFFD
_CLASS = bytes.fromhex("02ce020000000000c000000000000046")  # of Equation 3.0


class Writer:
    """Its methods give records; wherever one takes records, a string stands for its characters."""

    def __init__(self, version=5):
        self.version = version

    def tag(self, record, options=0):
        return bytes([record, options] if self.version == 5 else [record | options << 4])

    def char(self, char, *embellishments, typeface=None, raised=0):
        typeface = typeface or (
            NUMBER if char.isdigit() else VARIABLE if char.isalpha() else SYMBOL
        )
        options = bool(embellishments) * (1 if self.version == 5 else 2) | 8 * bool(raised)
        nudge = struct.pack("<BBhh", 128, 128, 0, -32 * raised) if raised else b""
        marks = b"".join(
            self.tag(6) + kind.to_bytes(1 + (self.version == 3), "little")
            for kind in embellishments
        )
        code = struct.pack("<BH", 128 + typeface, ord(char))
        return self.tag(2, options) + nudge + code + (marks and marks + END)

    def records(self, *items):
        return b"".join(
            b"".join(map(self.char, item)) if isinstance(item, str) else item for item in items
        )

    def line(self, *items):
        return self.tag(1) + content + END if (content := self.records(*items)) else self.tag(1, 1)

    def template(self, name, *slots, signs=""):
        head = self.tag(3) + bytes([*TEMPLATES[name][self.version == 5], 0])
        drawn = b"".join(self.char(sign, typeface=EXPANDING) for sign in signs)
        return head + b"".join(map(self.line, slots)) + drawn + END

    def pile(self, *lines):
        return self.tag(4) + b"\1\1" + b"".join(map(self.line, lines)) + END

    def matrix(self, *rows):
        height, width = len(rows), len(rows[0])
        rules = bytes(-(-2 * (height + 1) // 8) + -(-2 * (width + 1) // 8))
        cells = b"".join(self.line(cell) for row in rows for cell in row)
        return self.tag(5) + bytes([1, 1, 1, height, width]) + rules + cells + END

    def equation(self, *items):
        head = b"\3\1\1\3\x0a"
        if self.version == 5:
            fonts = b"\x13WinAllBasicCodePages\0\x11\5Times New Roman\0\x11\3Symbol\0"
            sizes = b"\2\x21\x2f\x45\x8f"  # 12 pt and 58 %
            spaces = b"\1\x41\x50\xf0"  # 150 %, and half a byte to fill
            styles = b"\6\1\0\1\0\1\2\2\2\2\0\2\0"
            head = b"\5\1\0\6\x09DSMT6\0\0" + fonts + b"\x12\0" + sizes + spaces + styles
        return head + b"\x0a" + self.line(*items) + END

    def formula(self, nodes):
        """The records of a formula as `word` parses it."""
        found = []
        for node in nodes:
            match node:
                case str():
                    found.append(node)
                case ("_", base, script):
                    found += self.formula(base), self.template("_", self.formula(script), "")
                case ("^", base, script):
                    found += self.formula(base), self.template("^", "", self.formula(script))
                case ("hat", [letter, *rest]):
                    found += self.char(letter[0], HAT), letter[1:], self.formula(rest)
                case ("sqrt", under):
                    found.append(self.template("sqrt", self.formula(under), ""))
                case (name, *slots):
                    found.append(self.template(name, *map(self.formula, slots)))
        return self.records(*found)


def embedded(mtef):
    return compound_file(
        "Equation Native", struct.pack("<HIHI16x", 28, 2 << 16, 0, len(mtef)) + mtef
    )


def picture(mtef, share=100, drawn=b""):
    """A WMF file that draws a text, with the equation parted over its comments."""
    records = b""
    for start in range(0, len(mtef), share):
        data = mtef[start : start + share]
        comment = b"AppsMFCC" + struct.pack("<HII", 1, len(mtef), len(data))
        comment += b"Design Science, Inc.\0" + data
        padded = comment + bytes(len(comment) % 2)
        records += struct.pack("<IHHH", 5 + len(padded) // 2, 0x626, 15, len(comment)) + padded
    if drawn:
        padded = drawn + bytes(len(drawn) % 2)
        records += struct.pack("<I5H", 7 + len(padded) // 2, 0xA32, 0, 0, len(drawn), 0) + padded
    records += struct.pack("<IH", 3, 0)
    return struct.pack("<HHHIHIH", 1, 9, 0x300, 9 + len(records) // 2, 0, 200, 0) + records


def compound_file(name, content):
    """One stream of up to 60 KB, padded so that it needs no mini stream ([MS-CFB])."""
    content = content.ljust(max(_SMALLEST_IN_SECTORS, -(-len(content) // _SECTOR) * _SECTOR), b"\0")
    last = 1 + len(content) // _SECTOR

    def entry(title, kind, child, start, size, class_id=b""):
        title = f"{title}\0".encode("utf-16-le")
        links = _FREE, _FREE, child
        return struct.pack(
            "<64sHBB3I16s20xIQ", title, len(title), kind, 1, *links, class_id, start, size
        )

    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x9I", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, _SMALLEST_IN_SECTORS, _LAST, 0, _LAST, 0
    )
    chains = [_FAT, _LAST, *range(3, last + 1), _LAST]
    entries = entry("Root Entry", 5, 1, _LAST, 0, _CLASS) + entry(name, 2, _FREE, 2, len(content))
    return (
        (header + bytes(4)).ljust(_SECTOR, b"\xff")
        + struct.pack(f"<{len(chains)}I", *chains).ljust(_SECTOR, b"\xff")
        + entries.ljust(_SECTOR, b"\0")
        + content
    )
