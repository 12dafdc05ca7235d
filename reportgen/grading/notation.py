"""One spelling for the many ways to type a thing, and the patterns of numbers and symbols."""

import re
import unicodedata
from functools import lru_cache

from reportgen.grading.reading import symbol_font
from reportgen.grading.reading.transcript import HAT
from reportgen.works.marking.paper import Symbol, Written

_REMEMBERED = 4096  # spellings; a text repeats most of them
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_SUBSCRIPTS = re.compile("[₀-₋ₐ-ₜᵢ-ᵪⱼ]+")
# Word's PDFs give each italic letter of an equation twice.
_DOUBLED = re.compile("([\U0001d400-\U0001d7cbℎα-ωΑ-Ω]|(?<![A-Za-z])[A-Za-z](?!.[A-Za-z]))\\1")
_BEFORE_NFKC = {
    **symbol_font.BY_PRIVATE_CODE,
    **dict.fromkeys(map(ord, "´¯˜\u00ad\u200b\u200c\u200d\u2060\u2061\u2062\u2063\ufeff\r"), ""),
    **dict.fromkeys(map(ord, "\x02\ufffe"), "-"),
    **str.maketrans({"№": "#", "ˆ": HAT, "∆": "Δ", "İ": "I"}),
}
_SAME = {
    "-": "−–—‒‑‐―", "·": "⋅∙•×", "*": "∗⋆¿", "≈": "≅≃∼~", "≤": "⩽≦", "≥": "⩾≧", "/": "⁄∕",
    "е": "ё", "Е": "Ё", "σ": "ϭϬ", "η": "ƞɳŋ", "γ": "ɣƔ", "χ": "ꭓ", "λ": "ƛ", "→": "⇒⟹⟶",
}  # fmt: skip
_FOLDED = str.maketrans({other: usual for usual, others in _SAME.items() for other in others})
# Letters and signs that are spelled out, for want of a key.
_SPELLED = {
    "σ": "sigma|сигма", "η": r"eta|эта(?= ?[=≈])", "μ": "mu|мю", "λ": "lambda|л[яа]мбда",
    "β": "beta|бета", "α": "alpha|альфа", "ΔT": r"(?:(?-i:d)|delta)_?[tт](?= ?=)|дельта ?[tт]",
    "γ": r"(?:gamma|гамма)(?= ?[=≈])", "√": r"(?:sqrt|корень)(?=\()",
    "P": "[pр]-(?:value|значение)", "Dmax": "d (?:max|макс)",
    "χ^{2}": r"(?:chi|хи)(?:\^?2|\^\{2\})(?![.\d])",
}  # fmt: skip
_SPELLING = re.compile(
    "(?i)(?<![a-zа-я])(?=[a-zа-я]\\D)(?:{})(?![a-zа-я])".format(
        "|".join(f"({one})" for one in _SPELLED.values())
    )
)
_EVENT = re.compile(
    r"(?<=[PР]) ?\{((?=[^\n=]{1,30}[<>≤≥])(?:[^{}\n]|\{[^{}\n]*\}){1,60})\}"
)  # P{…}
_ACCENTED_LATIN = re.compile("[\u00c0-\u024f\u1e00-\u1eff]")


def normalise(text: str) -> str:
    # Scripts go first: NFKC would turn 10³ into 103.
    text = _SUPERSCRIPTS.sub(r"^{\g<0>}", _SUBSCRIPTS.sub(r"_{\g<0>}", text))
    text = _DOUBLED.sub(r"\1", text).translate(_BEFORE_NFKC)
    text = unicodedata.normalize("NFKC", text).translate(_FOLDED)
    text = _ACCENTED_LATIN.sub(lambda letter: unicodedata.normalize("NFD", letter[0]), text)
    text = re.sub("(?<=[tTТxXхХ])[\u0304\u0305]", "ср", text)  # a bar marks a mean
    text = re.sub("[\u0303\u030c\u0311]", HAT, text)
    text = re.sub(f"[\u0300\u0301\u0304-\u0310\u0312-\u036f]|(?m:^[ ^{HAT}]+\n)", "", text)
    text = re.sub(r" *\t *", "\t", re.sub(" {2,}", " ", text))
    text = re.sub(r"(?m)^ | $", "", text).replace("#", "№")
    text = re.sub(r"=>|->", "→", text).replace("<=", "≤").replace(">=", "≥").replace(":=", "=")
    text = re.sub(r"([=≈]) ?[=≈]+", r"\1", text)
    text = _SPELLING.sub(lambda match: [*_SPELLED][(match.lastindex or 1) - 1], text)
    text = re.sub(r"(?<=[\d)]) : (?=[\d(])|(?<=\d):(?=\d[\d,.]* ?[=≈])", "/", text)
    text = _EVENT.sub(r"(\1)", text)
    for sign in "_^":  # Word splits one script into several runs at will
        text = re.sub(rf"(?:\{sign}\{{[^{{}}]*\}}){{2,}}", _one_script, text)
    # «0 , 97» and «91, 035» are numbers; «103, 68, 46» is a list.
    text = re.sub(r"(?<=\d) ([,.]) ?(?=\d)", r"\1", text)
    return re.sub(r"(?<![\d,.])(?<!\d, )(\d+), (\d+)(?![\d]|[,.] ?\d)", r"\1,\2", text)


def _one_script(match: re.Match[str]) -> str:
    return match[0].replace(f"}}{match[0][0]}{{", "")


LETTER = "A-Za-zΑ-Ωα-ωА-Яа-я"
_DIGITS = r"(?:[1-9]\d{0,2}(?: \d{3}){1,4}(?!\d)|\d{1,30})(?:[,.]\d{1,60})?"
_POWER = r"[-+]? ?\d{1,3}"
_TEN = rf"10 ?(?:\^\{{ ?\(?{_POWER}\)? ?\}}|\^ ?\({_POWER}\)|\^ ?{_POWER})"
# «·10-7» is a power that has lost its raising.
NUMBER = (
    rf"(?:{_TEN}|{_DIGITS}(?: ?[·*xх]? ?{_TEN}| ?[·*xх] ?10-\d{{1,2}}(?![\d,]\d)"
    rf"|[eEеЕ][-+]?\d{{1,3}}| ?[EЕ] ?[-+] ?\d{{1,3}})?)(?!\d|[,.]\d)(?: ?%| ?тыс\b\.?)?"
)
_UNIT_WORD = r"(?:час(?:а|ов|ам|ами|ах)?|ч|км|цикл\w*|шт|изд\w*|ед|h)\b\.?"
_UNIT_POWER = r"(?:\^\{[^{}\n]*\}|\^\(?-?[\d,η]+\)?|-1\b|2\b)"
UNIT = (
    rf"(?:1 ?/ ?{_UNIT_WORD}{_UNIT_POWER}?|\{{1\}}/\{{ ?{_UNIT_WORD} ?\}}|(?:час|ч)(?:-1|2)\b"
    rf"|{_UNIT_WORD}{_UNIT_POWER}?)"
)
_PARTS = re.compile(
    rf"(?:(?={_TEN})|(?P<digits>{_DIGITS}))"
    rf"(?:(?: ?[·*xх]? ?10[ ^{{(]*| ?[eEеЕ] ?)(?P<power>{_POWER}))?"
)


@lru_cache(_REMEMBERED)
def number(text: str) -> Written:
    """`text` is a match of NUMBER, with or without a minus before it."""
    parts = _PARTS.match(text.lstrip("- "))
    assert parts
    digits = (parts["digits"] or "1").replace(" ", "").replace(",", ".")
    power = int((parts["power"] or "0").replace(" ", "")) - 2 * ("%" in text) + 3 * ("тыс" in text)
    power = min(max(power, -200), 200)
    value, decimals = float(f"{digits}e{power}"), len(digits.partition(".")[2])
    sign = -1 if text.startswith("-") else 1
    return Written(sign * value, 10.0 ** (power - decimals), percent="%" in text)


_SCRIPT = rf" ?[_^]\{{[^{{}}\n]*\}}|[_^]\(?[{LETTER}\d*,%]+\)?|\^"
_FLAT = rf"(?:[{LETTER}*'{HAT}]|\d+(?:[,.]\d+)?(?: ?%)?){{1,6}}"
# A letter, its scripts (set as such, or typed in line) and its argument. «T 0» is also T₀.
SYMBOL = (
    rf"(?<![{LETTER}\d_^{HAT}])(?:[TТtrqσDvm]{HAT}? (?:0|н|в|ср|γ)\b|Δ ?[TТt]|[{LETTER}])"
    rf"(?:{_FLAT})?(?:{_SCRIPT}){{0,3}}(?:(?<=[}}^])[\w*]{{1,4}}|(?<=[а-я])\.)?"
    rf"(?: ?\((?:[^()\n]|\([^()\n]*\)){{1,40}}\)|\[[A-Za-zТ]\])?"
)
_CALL = re.compile(r"(?<!_)(?<!\^(?=\([\d*]\)))\((?![^{]*\}).*\)\Z|\[.\]\Z")
_LOOKALIKES = str.maketrans("ТтРрСсНВКкМХхДАаЕеОоФГν", "TtPpCcHBKkMXxDAaEeOoΦΓv")
_INDICES = {
    "h": "н", "b": "в", "cp": "ср", "cр": "ср", "сp": "ср", "o": "0", "о": "0", "т": "t",
    "y": "γ", "у": "γ", "g": "γ", "гамма": "γ", "gamma": "γ", "sr": "ср", "avg": "ср",
    "mean": "ср", "ср0": "0", "ср1": "1", "сред": "ср",
    "мах": "max", "макс": "max", "мax": "max",
}  # fmt: skip


@lru_cache(_REMEMBERED)
def symbol(text: str) -> Symbol:
    """`text` is a match of SYMBOL."""
    letter, rest, argument = text[0].translate(_LOOKALIKES), text[1:], None
    if called := _CALL.search(rest):
        inside = re.sub(r"[ _^{}]", "", called[0][1:-1]).lower()
        if not re.match("[а-я]{3}", inside):  # «u (норм.)» has an index, not an argument
            argument, rest = inside.replace("т", "t").replace(".", ","), rest[: called.start()]
    rest, squared = re.subn(r"\^\{ ?2 ?\}|\^2", "", rest)
    if re.search(r"\^[{(]?(?:-?\d|[bη])", rest):
        return Symbol(letter, "^")  # a power of a quantity is not that quantity
    estimate = HAT in rest or rest.endswith("^") or (letter != "t" and "*" in rest)
    index = re.sub(rf"[ _^{{}}()'{HAT}]|\.(?!\d)", "", rest).lower().replace(".", ",")
    if letter != "t":
        index = index.replace("*", "")
    if letter in "σχXxSs" and not squared and re.match(r"2(?!\d)|t2$", index):
        index, squared = index.replace("2", "", 1), True  # «σ2» and «χ2», typed in line
    return Symbol(letter, _INDICES.get(index, index), bool(squared), estimate, argument)
