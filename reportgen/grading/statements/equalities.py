"""The parts of an equality: its own signs, the symbol before a sign, and the value after it."""

import re
from functools import lru_cache

from reportgen.grading.notation import LETTER, NUMBER, SYMBOL, UNIT
from reportgen.grading.reading.transcript import HAT

_LONGEST_GROUP = 3000
_REACH = 70  # how far back from a sign its symbol may start
_LONGEST_NAME, _LONGEST_OPERATOR = 20, 6  # characters
_FILLER = "§"

_ARGUMENT = re.compile(rf"(?<=[{LETTER}\d}}*{HAT}]) ?\((?:[^()\n]|\([^()\n]*\)){{1,40}}\)")
# A spreadsheet's function, whose name and arguments would pass for prose.
_SPREADSHEET_CALL = re.compile(
    r"""
    \b (?: [А-ЯA-Z][А-ЯA-Z\d.]{3,20}
         | [a-z][a-z\d.]{3,20} (?= \( [^)\n]* (?:;|,\D) ) )     # a program's, of several arguments
    \( (?: [^()\n=] | \([^()\n]*\) ){1,120} \)
    """,
    re.X,
)
_LONE_FUNCTION = re.compile(rf"(?<![{LETTER}])[{LETTER}][\w{HAT}*]?(?:[_^]\{{§*\}})*\Z")
VALUE = re.compile(rf"\s*((?:- ?)?{NUMBER})(?: ?{UNIT}| ?[(\[]{UNIT}[)\]])?")
_ENDS_VALUE = re.compile(
    rf"""
    [ ]? (?: $ | [\t;,.:!)\]<>≤≥→»]
           | \n (?! [+·*/] | -[ ]?[\d{{] )            # unless the formula goes on below
           | \n [·*] [ ] [А-Яа-я]{{3}}                  # the next item of a list
           | (?!мин|сут|дн|лет|год|мес) [А-Яа-я]      # a word, but not another unit of time
           | -[ ](?![А-Я\d.]{{4,21}}\() [А-Яа-я]{{2}}   # a dash, and not «1 - НОРМ.РАСП(…)»
           | \( (?:\d+[ ])? [А-Яа-я]                  # a remark
           | \( [^()=\n]{{1,12}} [ ][а-я]+[ ][а-я]{{3}}  # a remark that begins with a formula
           | \( \d+(?:\.\d+)? \) \s*? (?:\n|$)        # the formula's number
           | \( [<>≤≥]                                # a comparison
           | \[\d )                                   # a reference
    | [ ] \( [^=≈()]* %\)                             # the same in per cent
    | [ ] \(? {SYMBOL} [ ]? [=≈<>]                    # the next formula
    """,
    re.X,
)
_LAST_SYMBOL = re.compile(rf"({SYMBOL})\s*$")
_WORD = re.compile("[А-Яа-я]{4,}|(?:то|или|при|для|это|как|что|же)")
# What makes the symbol after it a part of an expression: «1 − P», «n·r̂», «n r̂», «ln T».
_TAKES_OPERAND = re.compile(rf"(?:[+·*/√∑^]|[\d}})A-Za-zΑ-ω]{HAT}? ?-|\b(?:n|N|Δ|ln|lg|exp)) ?\Z")


@lru_cache(1)  # both the statements and the working ask for it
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
        is_call = _LONE_FUNCTION.search(outer, max(match.start() - _LONGEST_NAME, 0), match.start())
        if not is_call or re.search("[а-я]{4}|[<≤].*[<≤]", match[0]):
            return match[0]
        if match[0][0] == " " and not re.match(r"\s*[=≈<]", outer[match.end() : match.end() + 3]):
            return match[0]  # «… 24 ч (n = 100)» is an aside
        return re.sub("[=≈<>≤≥;,]", _FILLER, match[0])

    return _ARGUMENT.sub(blot, outer)


def value_at(text: str, position: int) -> re.Match[str] | None:
    """A number with its unit, unless it only starts an expression."""
    value = VALUE.match(text, position)
    return value if value and _ENDS_VALUE.match(text, value.end()) else None


def symbol_before(text: str, outer: str, position: int) -> tuple[int, str] | None:
    """The symbol that stands alone just before `position`, and where it starts."""
    match = _LAST_SYMBOL.search(outer, max(position - _REACH, 0), position)
    if not match:
        return None
    is_word = _WORD.fullmatch(match[1].partition(" (")[0].rstrip("."))
    if is_word and not re.match("[ТР][нвс]", match[1]):  # but «Тниж» is a symbol
        return None
    if _TAKES_OPERAND.search(outer, max(match.start() - _LONGEST_OPERATOR, 0), match.start()):
        return None
    return match.start(), text[match.start() : match.end(1)]
