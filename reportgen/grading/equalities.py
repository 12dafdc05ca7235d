"""Chains such as `T = … = 35,5 ч`: what is named, and the number that ends the chain."""

import re
from collections.abc import Iterator
from itertools import pairwise

from reportgen.grading import notation
from reportgen.grading.notation import LETTER, NUMBER, SYMBOL, UNIT
from reportgen.grading.reading.transcript import HAT
from reportgen.works.marking.paper import Statement

_LONGEST_GROUP = 3000
_REACH = 70  # how far back from a sign its symbol may start
_FILLER = "§"
_OPERATOR = "-+·*/^√∑∫±∓"

_ARGUMENT = re.compile(rf"(?<=[{LETTER}\d}}*{HAT}]) ?\((?:[^()\n]|\([^()\n]*\)){{1,40}}\)")
# A spreadsheet's function, whose name and arguments would pass for prose.
_SPREADSHEET_CALL = re.compile(r"\b[А-ЯA-Z][А-ЯA-Z\d.]{3,20}\((?:[^()\n=]|\([^()\n]*\)){1,120}\)")
_LONE_FUNCTION = re.compile(rf"(?<![{LETTER}])[{LETTER}][\w{HAT}*]?(?:[_^]\{{§*\}})*\Z")
_VALUE = re.compile(rf"\s*((?:- ?)?{NUMBER})(?: ?{UNIT}| ?[(\[]{UNIT}[)\]])?")
_ENDS_VALUE = re.compile(
    rf" ?(?:$|[\t;,.:!)\]<>≤≥→»]|\n(?![+·*/]|- ?[\d{{])|(?!мин|сут|дн|лет|год|мес)[А-Яа-я]"
    rf"|- [А-Яа-я]{{2}}|\((?:\d+ )?[А-Яа-я]|\(\d+(?:\.\d+)?\)\s*?(?:\n|$)|\[\d)"
    rf"| \([^=≈()]*%\)| \(?{SYMBOL} ?[=≈<>]"
)
_LAST_SYMBOL = re.compile(rf"({SYMBOL})\s*$")
_WHOLE_SYMBOL = re.compile(SYMBOL)
_APPLIED = re.compile(r"[ΦФΓГ]|exp|ехр|[eе]\^|F_?\{?0|max|[А-ЯA-Z]{4}")  # a step, not a name
_WORD = re.compile("[А-Яа-я]{4,}|(?:то|или|при|для|это|как|что|же)")
_BREAK = re.compile(
    rf"[;→<>≤≥]|[,:](?!\d)|(?<![.а-я])\.(?![\d.])|[А-Яа-я]{{4}}|\s[ивасуко] (?![{_OPERATOR}])"
    rf"|(?<![{LETTER}])(?!ч\b|км|шт|час|ехр|ср\b)[а-я]{{2}}|\b[А-Я](?!ср)[а-я]{{2}}\b"
    rf"|(?<![{_OPERATOR}(\[\s])\s*[\n\t]\s*(?![+·*/)\]\s]|- ?[\d{{(])"
)
# What makes the symbol after it a part of an expression: «1 − P», «n·r̂», «n r̂», «ln T».
_TAKES_OPERAND = re.compile(rf"(?:[+·*/√∑^]|[\d}})A-Za-zΑ-ω]{HAT}? ?-|\b(?:n|N|Δ|ln|lg|exp)) ?\Z")
_INTRODUCES = re.compile(r"(?::|равн[аоы]|равен|состав\w+)\s*\Z")
_NUMBERS_ALONE = re.compile(r"[-+·*/√^\d,.(){}§ ]+\Z")


def masked(text: str) -> str:
    """The text with the insides of scripts, fractions and arguments blotted out."""
    characters, opened = list(text), []
    for brace in re.finditer("[{}]", text):
        if brace[0] == "{":
            opened.append(brace.end())
        elif opened and (length := brace.start() - opened[-1]) >= 0:
            if length < _LONGEST_GROUP:
                characters[opened[-1] : brace.start()] = _FILLER * length
            opened.pop()
    outer = _SPREADSHEET_CALL.sub(lambda call: _FILLER * len(call[0]), "".join(characters))

    def blot(match: re.Match[str]) -> str:
        is_call = _LONE_FUNCTION.search(outer, max(match.start() - 20, 0), match.start())
        if not is_call or re.search("[а-я]{4}|[<≤].*[<≤]", match[0]):
            return match[0]
        if match[0][0] == " " and not re.match(r"\s*[=≈<]", outer[match.end() : match.end() + 3]):
            return match[0]  # «… 24 ч (n = 100)» is an aside
        return re.sub("[=≈<>≤≥;,]", _FILLER, match[0])

    return _ARGUMENT.sub(blot, outer)


def chains(text: str, outer: str) -> Iterator[tuple[int, int, Statement | None]]:
    """Where each chain starts and ends, with its statement if it ends in a number."""
    signs = [match.start() for match in re.finditer("[=≈]", outer)]
    first = 0
    for index, sign in enumerate(signs):
        if index + 1 < len(signs) and _is_side(text, outer, sign + 1, signs[index + 1]):
            continue
        statement = _statement(text, outer, signs[first : index + 1])
        yield signs[first], statement.end if statement else sign + 1, statement
        first = index + 1


def value_at(text: str, position: int) -> re.Match[str] | None:
    """A number with its unit, unless it only starts an expression."""
    value = _VALUE.match(text, position)
    return value if value and _ENDS_VALUE.match(text, value.end()) else None


def symbol_before(text: str, outer: str, position: int) -> tuple[int, str] | None:
    """The symbol that stands alone just before `position`, and where it starts."""
    match = _LAST_SYMBOL.search(outer, max(position - _REACH, 0), position)
    if not match:
        return None
    if _WORD.fullmatch(match[1].partition(" (")[0].rstrip(".")) and not re.match(
        "[ТР][нвс]", match[1]
    ):
        return None
    if _TAKES_OPERAND.search(outer, max(match.start() - 6, 0), match.start()):
        return None
    return match.start(), text[match.start() : match.end(1)]


def _is_side(text: str, outer: str, start: int, end: int) -> bool:
    side = outer[start:end].strip()
    if _BREAK.search(side):
        return False
    value = value_at(text, start)
    return not value or not text[value.end() : end].strip()


def _statement(text: str, outer: str, signs: list[int]) -> Statement | None:
    sides = [text[a + 1 : b].strip() for a, b in pairwise(signs)]
    value = value_at(text, signs[-1] + 1)
    if not value and sides and _VALUE.fullmatch(sides[-1]) and _VALUE.match(text, signs[-1] + 1):
        value = _VALUE.match(text, signs[-2] + 1)  # «… = 0,34 ч ≈ 20 мин»
        if not re.match(rf"\s*{NUMBER} ?[а-я]", text[signs[-1] + 1 : signs[-1] + 30]):
            return None
    if not value:
        return None
    if value[1] == "1" and sides and re.fullmatch(r"[01][,.]\d+", sides[-1]):
        value = _VALUE.match(text, signs[-2] + 1) or value  # «η = 1,06 ≈ 1» only compares
    names = [side for side in sides if _WHOLE_SYMBOL.fullmatch(side) and not _APPLIED.match(side)]
    working = [side for side in sides if side and side not in names and not _VALUE.fullmatch(side)]
    start, plain = signs[0], True
    if first := symbol_before(text, outer, start):
        start = first[0]
        names.insert(0, first[1])
    elif not re.search(r"[А-Яа-я]{3}\)?\s*$", outer[max(start - 9, 0) : start]):
        # The left side is an expression, and the words before it may be about something else.
        arithmetic = _NUMBERS_ALONE.search(outer, max(start - 400, 0), start)
        if not names and not (arithmetic and re.match("[:\nа-я]", outer[arithmetic.start() - 1])):
            return None
        if arithmetic:
            start = arithmetic.start()
            working.insert(0, text[start : signs[0]])
        plain = bool(names or _INTRODUCES.search(outer, max(start - 14, 0), start))
    symbols = tuple(map(notation.symbol, names))
    number = notation.number(value[1])
    return Statement(number, start, value.end(), symbols, "", " = ".join(working), plain=plain)
