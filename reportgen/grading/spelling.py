"""One spelling for the many ways to type a thing. Every step is applied, in the table's order."""

import re
import unicodedata

from reportgen.grading.reading import symbol_font
from reportgen.grading.reading.transcript import HAT
from reportgen.works.marking.rules import Rule

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_SUBSCRIPTS = re.compile("[₀-₋ₐ-ₜᵢ-ᵪⱼ]+")
_DOUBLED = re.compile(
    "([\U0001d400-\U0001d7cbℎα-ωΑ-Ω]|(?<![A-Za-z])(?!II)[A-Za-z](?!.[A-Za-z]))\\1"
)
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
# Few characters need translating, and a search finds them sooner than `translate` passes the rest.
_TO_DECODE, _TO_FOLD = (
    re.compile(f"[{re.escape(''.join(map(chr, table)))}]+") for table in (_BEFORE_NFKC, _FOLDED)
)
# Letters and signs that are spelled out, for want of a key.
_SPELLED = {
    "σ": "sigma|сигма", "η": r"eta|эта(?= ?[=≈])", "μ": "mu|мю", "λ": "lambda|л[яа]мбда",
    "β": "beta|бета", "α": "alpha|альфа", "ΔT": r"(?:(?-i:d)|delta)_?[tт](?= ?=)|дельта ?[tт]",
    "γ": r"(?:gamma|гамма)(?= ?[=≈])", "√": r"(?:sqrt|корень)(?=\()|(?<=[=≈])корень из",
    "P": "[pр][-_]?(?:value|val|значение|уровень)", "Dmax": "d (?:max|макс)",
    "R": r"вбр(?=(?:\([^()\n]*\))? ?[=≈])", "Tср": "мо(?= ?[=≈])",
    "χ^{2}": r"(?:chi|хи)(?:\^?2|\^\{2\})(?![.\d])",
}  # fmt: skip
_SPELLING = re.compile(
    "(?i)(?<![a-zа-я])(?=[a-zа-я]\\D)(?:{})(?![a-zа-я])".format(
        "|".join(f"({one})" for one in _SPELLED.values())
    )
)
# A program's names for its results.
_PRINTED = {
    "Tср": "mean|average|mtbf|mttf", "D": "var|variance|disp", "σ": "std|sd|stdev|std_dev",
    "η": "shape", "λ": "lam|lmbd|hazard", "df": "dof|чсс", "ΔT": "step|width",
}  # fmt: skip
_PRINTING = re.compile(
    r"(?i)\b(?=[madvslhwч])(?:{})(?= ?[=:])".format("|".join(f"({x})" for x in _PRINTED.values()))
)
_EVENT = re.compile(
    r"""
    (?<=[PР]) [ ]? \{
    ( (?= [^\n=]{1,30} [<>≤≥] )              # an inequality,
      (?: [^{}\n] | \{[^{}\n]*\} ){1,60} )   # which may have scripts of its own
    \}
    """,
    re.X,
)
_INDEX_APART = re.compile(
    rf"""
    (?P<letter> [A-Za-zΑ-ωТР] (?<![\w^{{.].) [*{HAT}]? (?:\^\{{2\}})? )
    (?P<argument> \( [^()\n\t]{{1,12}} \) )?
    [ .]
    (?P<index> стат | эмп | оп(?:ыт)? | эксп | теор | ан(?:алит)? | расч | набл | кр(?:ит)?
             | норм | вейб | ср(?:ед)? | нижн? | верхн? | [нвэ](?=\.) )
    (?: \. (?= [ ]?[\t=≈<>,] | [ ][а-я] | \n | \Z ) | \.? [ ]? (?=\([tт\d])   # not a sentence's end
      | (?= [ ]?[\t=≈<>,] | \n | \Z ) )
    """,
    re.X,
)
_DIVIDING_COLON = re.compile(
    r"""
      (?P<dividend> [\d)] (?: \^\{[^{}\n]*\} )* ) [ ]:[ ] (?=[\d(√])   # a number, or its power
    | (?<=\d) : (?= \d[\d,.]* [ ]? [=≈] | √ )                          # with no spaces
    | (?<=[A-Za-zα-ω}]) [ ]:[ ] (?= √[nN] )                            # «σ : √n»
    """,
    re.X,
)
_ACCENTED_LATIN = re.compile("[\u00c0-\u024f\u1e00-\u1eff]")
_STRAY_ACCENT = re.compile(f"[\u0300\u0301\u0304-\u0310\u0312-\u036f]|(?m:^[ ^{HAT}]+\n)")


def normalise(text: str) -> str:
    for step in RULES:
        text = step(text)
    return text


def _script_characters(text: str) -> str:
    """Raised and lowered characters become scripts, before NFKC can turn 10³ into 103."""
    return _SUPERSCRIPTS.sub(r"^{\g<0>}", _SUBSCRIPTS.sub(r"_{\g<0>}", text))


def _doubled_letters(text: str) -> str:
    """Word's PDFs give each italic letter of an equation twice."""
    return _DOUBLED.sub(r"\1", text)


def _special_codes(text: str) -> str:
    """The Symbol font is decoded and invisible characters go; № is kept from NFKC as #."""
    return _TO_DECODE.sub(lambda run: run[0].translate(_BEFORE_NFKC), text)


def _bullets(text: str) -> str:
    """A dot that begins a line marks an item of a list, and multiplies nothing."""
    return re.sub(r"(?m)^•[ \t]", "", text)


def _look_alikes(text: str) -> str:
    """Mathematical italics become plain letters, and signs that look alike become one."""
    return _TO_FOLD.sub(lambda run: run[0].translate(_FOLDED), unicodedata.normalize("NFKC", text))


def _accented_letters(text: str) -> str:
    """A Latin letter is parted from its accent."""
    return _ACCENTED_LATIN.sub(lambda letter: unicodedata.normalize("NFD", letter[0]), text)


def _bar_of_a_mean(text: str) -> str:
    """A bar over t or x marks a mean."""
    return re.sub("(?<=[tTТxXхХ])[\u0304\u0305]", "ср", text)


def _hat_of_an_estimate(text: str) -> str:
    """A tilde, a caron or an arch stands for a hat."""
    return re.sub("[\u0303\u030c\u0311]", HAT, text)


def _stray_accents(text: str) -> str:
    """Other accents go, and so does a line of hats that have lost their letters."""
    return _STRAY_ACCENT.sub("", text)


def _spare_spaces(text: str) -> str:
    """One space parts words, and none stands at the edge of a cell or a line."""
    text = re.sub("  +", " ", text).replace(" \t", "\t").replace("\t ", "\t")
    return text.replace(" \n", "\n").replace("\n ", "\n").strip(" ")


def _number_sign(text: str) -> str:
    """# is №."""
    return text.replace("#", "№")


def _signs_of_two_keys(text: str) -> str:
    """Arrows and comparisons that are typed with two characters become one."""
    return re.sub(r"=>|->", "→", text).replace("<=", "≤").replace(">=", "≥").replace(":=", "=")


def _repeated_equals(text: str) -> str:
    """The sign is repeated where a formula is carried over a line's end."""
    return re.sub(r"([=≈]) ?[=≈]+", r"\1", text)


def _spelled_letters(text: str) -> str:
    """Greek letters and signs that are typed as words become symbols."""
    return _SPELLING.sub(lambda match: [*_SPELLED][(match.lastindex or 1) - 1], text)


def _printed_names(text: str) -> str:
    """The names that a program prints become symbols."""
    return _PRINTING.sub(lambda match: [*_PRINTED][(match.lastindex or 1) - 1], text)


def _unit_before_the_sign(text: str) -> str:
    """Hours between a symbol and its sign would pass for the symbol."""
    return re.sub(r"(?:, ч| \(ч\)| \[ч\])(?= ?=)", "", text)


def _colon_of_division(text: str) -> str:
    """A colon between numbers, or before a root, divides."""
    return _DIVIDING_COLON.sub(r"\g<dividend>/", text)


def _event_in_braces(text: str) -> str:
    """The braces of P{…} hold an argument, and not a script."""
    return _EVENT.sub(r"(\1)", text)


def _split_scripts(text: str) -> str:
    """Word splits one script into several runs at will."""
    for sign in "_^":
        text = re.sub(rf"(?:\{sign}\{{[^{{}}]*\}}){{2,}}", _one_script, text)
    return text


def _one_script(match: re.Match[str]) -> str:
    return match[0].replace(f"}}{match[0][0]}{{", "")


def _index_set_apart(text: str) -> str:
    """A usual short index after a space or a full stop is the symbol's own."""
    return _INDEX_APART.sub(r"\g<letter>_{\g<index>}\g<argument>", text)


def _space_before_decimal_mark(text: str) -> str:
    """«0 , 97» is one number."""
    return re.sub(r"(?<=\d) ([,.]) ?(?=\d)", r"\1", text)


def _space_after_decimal_comma(text: str) -> str:
    """«91, 035» is one number, but «103, 68, 46» is a list, and «P = 1, 1 − P = 0» two results."""
    return re.sub(r"(?<![\d,.])(?<!\d, )(\d+), (?!1 ?-)(\d+)(?![\d]|[,.] ?\d)", r"\1,\2", text)


RULES = (
    Rule(_script_characters, "μ = 2,14·10⁻⁷"),
    Rule(_doubled_letters, "𝜎𝜎 = 9,54"),
    Rule(_special_codes, "\uf073 = 9,54"),
    Rule(_bullets, "T = 35,5⏎• σ = 9,54"),
    Rule(_look_alikes, "𝑇 ≅ 35,5"),
    Rule(_accented_letters, "Ŝ = 9,54"),
    Rule(_bar_of_a_mean, "t\u0304 = 35,5"),
    Rule(_hat_of_an_estimate, "R\u0303(22) = 0,928"),
    Rule(_stray_accents, "σ\u0301 = 9,54"),
    Rule(_spare_spaces, "σ  =  9,54"),
    Rule(_number_sign, "Задача #1"),
    Rule(_signs_of_two_keys, "P <= 0,001"),
    Rule(_repeated_equals, "T = 3550/100 = = 35,5"),
    Rule(_spelled_letters, "сигма = 9,54"),
    Rule(_printed_names, "std = 9.54"),
    Rule(_unit_before_the_sign, "T₀, ч = 35,5"),
    Rule(_colon_of_division, "v = 9,541 : 35,5 = 0,269"),
    Rule(_event_in_braces, "P{χ > u} = 0,89"),
    Rule(_split_scripts, "T_{с}_{р} = 35,5"),
    Rule(_index_set_apart, "R стат.\tR теор.⏎0,928\t0,921"),
    Rule(_space_before_decimal_mark, "η = 0 , 97"),
    Rule(_space_after_decimal_comma, "D = 91, 035"),
)
