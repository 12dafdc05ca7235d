"""Every number that a text states of something: in equalities, intervals, prose and tables."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from reportgen.grading import notation
from reportgen.grading.cells import cell_statements
from reportgen.grading.equalities import chains, masked, symbol_before, value_at
from reportgen.grading.notation import LETTER, NUMBER, SYMBOL, UNIT
from reportgen.works.marking.paper import Paper, Statement, Written

_LONGEST_LABEL, _LONGEST_SENTENCE = 300, 2000
_NAMES = "Вейбул|Гнеденко|Стьюдент|Пирсон|Колмогоров|Рэле|Гаусс|Лаплас"
_SENTENCE_START = re.compile(
    rf"(?<!\b[А-Я])(?<!табл|прил|эксп|норм)(?<!\bсм)[.!?]\s+(?=[А-ЯA-ZΑ-ω]|\d\d ?[-%])"
    r"|[.!?] ?\n+|(?<![:,\n])\n+(?=[А-Я][а-я]{2}|[А-Я] [а-я]|\d\.? [А-Я])"
    rf"(?!{_NAMES}|Тср)"
)
# «при t = 22 ч» is a condition: the words before it still belong to the number after it.
_CONDITION = re.compile(
    r"(?:\b(?:при(?! этом)|для|за|в точке|в момент|в течение|с)(?: [а-я]+){0,2}"
    r"|(?<!ует )(?<!ает )вероятност(?:ью|и)|\() ?\Z"
)
_SUPPOSES = re.compile(r"\b(?:при|если|когда|между)(?: [а-я]+)? \Z")
_CONTENTS = re.compile(r"(?im)^(?:содержание|оглавление)\s*\n(?:(?:.*\n){1,3}?(?<=\d\n)){2,60}")
_CONTENTS_LINE = re.compile(r"(?m)(?<=[ .\t…])(?<![=≈\d][ .])\d{1,2}$")
_END = rf"((?:(?<![а-я] )- ?|-)?(?=\d)(?>{NUMBER}))(?: ?{UNIT})?"
_INTERVAL = re.compile(
    r"(?=[-(\[ом\d]| [-\d])(?:"  # only a short cut
    rf"[(\[] ?{_END} ?(?:;|, |\.{{2,3}}|÷| - ) ?{_END} ?[)\]]"
    rf"|\bот\s+(?:{SYMBOL} ?[=≈] ?)?{_END},?\s+до\s+(?:{SYMBOL} ?[=≈] ?)?{_END}"
    rf"|\bмежду {_END} и {_END}"
    rf"|(?<![\d,.]){_END} (?P<pair>и) {_END}"
    rf"|(?<![\d,.]){_END} ?[<≤] ?(?P<symbol>{SYMBOL}) ?[<≤] ?{_END}"
    rf"|(?<![\d,.]){_END} ?(?P<margin>±|\+/?-) ?{_END}"
    rf"|(?<=[:\tа-я]) ?{_END} ?(?:\.{{2,3}}|÷|-|;) ?{_END}(?= ?(?:[\n\t;]|[.,](?!\d)|$)))"
)
_ROUNDED_TO = re.compile(r"[^=\n\d]{0,15}[Оо]кругл\w+(?: \w+){0,3} до (\d{2,9})(?![,.]?\d)")
_BELOW = re.compile(r"[<≤]{1,2}")
_NUMBER_START = re.compile(r"(?<=[ \n:])(?<![\d,] )(?<![+·*/(<>≤≥±] )\d")
_LINK = re.compile(
    r"(?:\b(?:рав(?:ен|н[аоы]\w?|ным|ной|няется)|состав(?:ляет|ит|ил[аои]?|ляют)|получ\w+"
    r"|есть|это|оказал\w+|вы(?:шл[аои]|шел|ходит))"
    r"(?: (?:примерно|приблизительно|около|приближенно))?:?|[:-])\s*$"
)
# «u для нормального закона равно 3,59»
_ASIDE = re.compile(r"(?<=[^а-я ] )(?:для|по|у|при)(?: [А-Яа-я]+){1,3} \Z")
_ANNOUNCES = re.compile(
    r"(?:интервалов по|шагом|испыта(?:ли|но)|откажет с вероятностью|при этом) \Z"
)
_NOT_A_LABEL = re.compile(
    r"(?:\b(?:[а-цщ-я]|за|на|по|до|от|из|при|для|чем|через|около|после|всех|течение|больше|меньше"
    r"|более|менее|выше|ниже|превыша\w+|табл\w*|рис\w*|формул\w+|прил\w*|интервал\w*|вариант\w*"
    r"|порядка|задач\w+|этап\w*|врем\w+|период\w*|момент\w*)\.?|[^а-я\s]|\n)\s*$"
)


def read_paper(text: str) -> Paper:
    text = _CONTENTS.sub(_without_page_numbers, text, count=1)
    outer = masked(text)
    paper = Paper(text, _sentence_starts(outer))
    found: list[Statement] = []
    taken = bytearray(len(text))

    def take(start: int, end: int) -> None:
        taken[start:end] = b"\1" * (end - start)

    for start, end, statement in chains(text, outer):
        take(start, end)
        found += [statement, *_rounded(text, statement)] if statement else []
    for lower, upper in _intervals(text, outer):
        take(lower.start, upper.end)
        found += lower, upper
    found += _limits(text, outer, taken)
    found += _in_prose(text, outer, taken)
    labelled = [*_labelled(paper, sorted(found, key=_place)), *cell_statements(text)]
    paper.statements = sorted(labelled, key=_place)
    return paper


def _sentence_starts(outer: str) -> list[int]:
    """An endless one is cut up, as each of its numbers would have all of it searched."""
    ends = [0, *(match.end() for match in _SENTENCE_START.finditer(outer)), len(outer) + 1]
    return [at for start, end in pairwise(ends) for at in range(start, end, _LONGEST_SENTENCE)]


def _without_page_numbers(contents: re.Match[str]) -> str:
    return _CONTENTS_LINE.sub(lambda page: "." * len(page[0]), contents[0])


def _place(statement: Statement) -> tuple[int, int]:
    return statement.start, statement.end


def _rounded(text: str, statement: Statement) -> Iterator[Statement]:
    """«N = 207,97; округляем до 208» states N twice."""
    if match := _ROUNDED_TO.match(text, statement.end):
        yield replace(statement, number=notation.number(match[1]), end=match.end())


def _intervals(text: str, outer: str) -> Iterator[tuple[Statement, Statement]]:
    for match in _INTERVAL.finditer(outer):
        groups = [n for n, group in enumerate(match.groups(), 1) if group is not None]
        low, high = (_number_at(text, match.start(n)) for n in (groups[0], groups[-1]))
        before = outer[max(match.start() - _LONGEST_LABEL // 2, 0) : match.start()]
        if not low or not high or (match["pair"] and not _names_bounds(before)):
            continue
        if low.percent and not high.percent:
            continue  # «с вероятностью 70 % – 843 ч»
        if high.percent and not low.percent and low.value >= 1:  # «от 86 до 96 %»
            low = Written(low.value / 100, low.step / 100, percent=True)
        start, name = match.start(), match["symbol"] and text[slice(*match.span("symbol"))]
        link = re.search(r"\s*(?:[∈ϵєε=≈:]|\t)\s*$", outer[max(start - 4, 0) : start])
        if not name and link and (named := symbol_before(text, outer, start - len(link[0]))):
            start, name = named
        if match["margin"]:
            if not value_at(text, match.start(groups[-1])):
                continue
            step = max(low.step, high.step) * 2  # both are rounded
            low, high = (Written(low.value + side * high.value, step) for side in (-1, 1))
        symbols = (notation.symbol(name),) if name else ()
        # Ends in the wrong order are either a slip in one of them, or no interval at all.
        in_order = low.value < high.value
        if in_order or (high.value > 0.7 * low.value and (name or match[0][0] in "([о")):
            yield (
                Statement(low, start, match.end(), symbols, bound="lower", plain=in_order),
                Statement(high, start, match.end(), symbols, bound="upper", plain=in_order),
            )


def _names_bounds(before: str) -> bool:
    return bool(re.search(r"[Гг]раницы(?:[^.\n]|\.\d)*\Z", before))


def _number_at(text: str, position: int) -> Written | None:
    match = re.compile(f"(?:- ?)?{NUMBER}").match(text, position)
    return match and notation.number(match[0])


def _limits(text: str, outer: str, taken: bytearray) -> Iterator[Statement]:
    for sign in _BELOW.finditer(outer):
        if taken[sign.start()] or not (value := value_at(text, sign.end())):
            continue
        if named := symbol_before(text, outer, sign.start()):
            symbols, number = (notation.symbol(named[1]),), notation.number(value[1])
            yield Statement(number, named[0], value.end(), symbols, bound="below")


def _in_prose(text: str, outer: str, taken: bytearray) -> Iterator[Statement]:
    for digit in _NUMBER_START.finditer(outer):
        start = digit.start()
        if taken[start] or not (value := value_at(text, start)):
            continue
        before = outer[max(start - 70, 0) : start]
        number = notation.number(value[1])
        if link := _LINK.search(before):
            words = before[: link.start()]
            if link[0][0] == "-" and not re.search(rf"[{LETTER}}})%]\d? $", words):
                continue  # a difference, or an item of a list
            if re.match("равн[оы][йм]", link[0]) and _CONDITION.search(words.rstrip(", ").lower()):
                continue  # «при вероятности, равной 0,95»
            aside = _ASIDE.search(words)
            named = symbol_before(
                text, outer, start - len(link[0]) - len(aside[0] if aside else "")
            )
            if named and not re.fullmatch("[а-я.]+|[А-Я][а-я]{2,}", named[1].replace("Тср", "T")):
                place = start if aside else named[0]
                yield Statement(number, place, value.end(), (notation.symbol(named[1]),))
            else:
                yield Statement(number, start, value.end())
        elif _ANNOUNCES.search(before):
            yield Statement(number, start, value.end())
        elif before.endswith((" в ", " в течение ")) and "ч" in value[0]:  # «отклонение в 9,5 ч»
            yield Statement(number, start, value.end(), plain=False)
        elif not _NOT_A_LABEL.search(before := before.lower()) and not _CONDITION.search(before):
            # «дисперсия 91,035»; but «наработка 100 объектов» is no such thing.
            plain = number.step < (0.01 if number.percent else 1) or "ч" in value[0]
            yield Statement(number, start, value.end(), plain=plain)


def _labelled(paper: Paper, statements: list[Statement]) -> Iterator[Statement]:
    cut, ended, previous, label, in_condition = 0, 0, None, "", False
    for statement in statements:
        if not previous or statement.start != previous.start:
            sentence, _ = paper.sentence_span(statement.start)
            begin = max(sentence, cut, statement.start - _LONGEST_LABEL)
            label = paper.lower[begin : statement.start]
        is_cited = not statement.working and not statement.bound and statement.symbols
        yield replace(statement, label=label, supposed=bool(is_cited and _SUPPOSES.search(label)))
        goes_on = (
            in_condition and paper.text[ended : statement.start].strip() == "и"
        )  # «при T = 5 ч и σ = 2 ч»
        in_condition = goes_on or bool(_CONDITION.search(label[-60:]))
        if statement.bound or (statement.plain and not in_condition):
            cut = statement.end
        previous, ended = statement, statement.end
