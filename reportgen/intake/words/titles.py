"""What a title or a remark states about the number of items."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from reportgen.intake.units import known_unit
from reportgen.intake.words.headings import REMOVED, SURVIVORS, tidy

_LONGEST = 2000  # characters that are looked at: a long paragraph
_COUNT = r"(?P<count>[0-9]{1,3}(?:[ ][0-9]{3})+|[0-9]{1,15})(?![.,:/-]?\d)"
_IS = "[ :;,=–—-]+"
_TESTED = r"(?:объект|издели|образе?ц|элемент|насос|прибор|машин|детал|двигател|item|unit)"
_NOUN = r"(?P<noun>[а-яё]{2,}|[a-z]{3,})\b"
_ADJECTIVES = r"(?:[а-яё-]+(?:ых|их)[ ]|(?:new|identical|similar)[ ]){0,3}"

# These can be nothing but the number of items, so it must be neither more nor less than the data.
_PLAIN = [
    re.compile(form, re.I)
    for form in (
        rf"(?<!\w)(?<!\w\()n[0₀]? ?= ?{_COUNT}(?! ?(?:об\b|[км]?вт\b|л\. ?с|rpm|kw))",
        rf"\[ ?{_COUNT} ?[,;]? ?[urm][ ,;]",  # a test plan: [N, U, T]
        rf"(?:испытано|испытывал[иао]сь|поставлен[оы]?|объ[её]м выборки|sample size){_IS}{_COUNT}",
        rf"(?:число|количество|кол-во|всего|number of) (?:испыт\w+ )?{_TESTED}\w*{_IS}{_COUNT}",
        rf"(?:испытани[йя]|всего|of) {_COUNT} (?:однотипных )?{_TESTED}",
    )
]
# These count things of any name, which may or may not be the items.
_THINGS_AFTER = re.compile(
    rf"(?<![\w.,:/№#-]){_COUNT}(?:-?(?:х|ти|и))?(?: |(?=шт)){_ADJECTIVES}{_NOUN}", re.I
)
_THINGS_BEFORE = re.compile(
    rf"(?:число|количество|кол-во|всего|number of|total) {_ADJECTIVES}{_NOUN}"
    rf"(?: на испытани\w+| в партии| tested| on test)?(?:, шт\.?)?{_IS}{_COUNT}",
    re.I,
)
_BARE_TOTAL = re.compile(
    rf"(?:выборка|объ[её]м\w* партии|на испытани\w+|tested|on test|population)"
    rf"(?: из| объ[её]мом)? ?[:=–—] ?{_COUNT}\.?$",
    re.I,
)
_NAMES_NUMBER = re.compile(
    r"""
    (?: \b (?i: протокол\w* | акт\w? | таблиц\w | табл\. | рис\w*\.? | вариант\w* | задани\w
              | форм[аые] | сери[яи] | модел[ьи] | тип\w? | марк[аи] | цех\w? | стенд\w?
              | заказ\w? | групп\w | отчет\w?
              | table | figure | report | protocol | model | type | series | lot | batch | no\.
              | при | до | за | через | после | каждые | течение          # it measures something
              | at | after | for | every | until )
    |   [№\#]
    |   \b [A-ZА-Я]{2,5}                                                # a make: ЯМЗ 238
    ) [ ]? $
    """,
    re.X,
)
_NOT_ITEMS = re.compile(
    r"""
      отказ | интервал | разряд | период | запис | строк | fail | interval | period | class
    | год | лет$ | час | минут | раз$ | тыс | млн | (кило|мега|милли)\w+            # measures
    | градус | вольт | ватт | ампер | процент | рубл | тонн | метр | литр
    | degree | volt | watt | dollar | (кг|мм|см|вт|квт|кв|гц|гг|мпа|атм)$
    | январ | феврал | март | апрел | ма[йя]$ | июн | июл | август                  # dates
    | сентябр | октябр | ноябр | декабр
    | вариант | курс | семестр | групп | стр$ | ауд | result | series               # ordinals
    | (от|из|без|под|над|перед|через|для|при|по|на|до|за|после|или|об|со|во|как|между)$
    | (was|has|this)$
    """,
    re.X,
)
_PLURAL = re.compile(r".*(s|ей|ий|[бвгдзклмнпрстфхцчшщ])|реле")  # English, or genitive
_AFTER_FEW = re.compile(".*[аяыи]")  # 102 лампы, 31 лампа
_YEARS = range(1950, 2100)
_OF_SUBJECTS = re.compile(r"(испытани\w+|наблюдени\w+|отказ\w+|из|партии|of) $", re.I)

_COUNTED_UNFAILED = re.compile(
    rf"\b(?P<before>\d+) (\w+ )?({SURVIVORS}|{REMOVED})"
    rf"|({SURVIVORS}|{REMOVED})\w*( \w+| с испытаний)?{_IS}(?P<after>\d+)\b(?![.,]\d)"
)
_THE_REST = re.compile(  # «Остальные 16 изделий проработали 1000 ч без отказов»
    rf"(остальн\w+|оставш\w+|remaining|other) (?P<count>\d+) .*({SURVIVORS}|{REMOVED}|без отказ)"
)
_NUMBER = re.compile(r"(?<![\w^])[0-9]+(?: [0-9]{3}(?![0-9]))*")
_NUMBER_IN_WORDS = re.compile(
    r"\b(ста|сто|сот(ня|ни|ен)|\w+сот|тысяч[аи]?|\w+дцат[ьи]|\w*десят\w*|сорока?|hundred|dozen)\b",
    re.I,
)


class Stated(NamedTuple):
    number: int
    is_plain: bool  # see `_PLAIN`


def stated_items(text: str) -> Stated | None:
    """From «n = 100» or «Результаты испытаний 1000 ламп»; the greatest, if it counts several."""
    text = text[:_LONGEST]
    if plain := next(filter(None, (form.search(text) for form in _PLAIN)), None):
        return Stated(_count(plain), is_plain=True)
    counts = list(_counts_of_things(text))
    return Stated(max(counts), is_plain=False) if counts else None


def stated_survivors(text: str) -> int | None:
    """From «Не отказало: 3» or «Остальные 73 работают»."""
    if found := _THE_REST.search(tidy(text)):
        return int(found["count"])
    found = _COUNTED_UNFAILED.search(tidy(text))
    return int(found["before"] or found["after"]) if found else None


def whole_numbers(text: str) -> list[int]:
    """The numbers that stand apart from a word, as the 1 of «t1» does not."""
    return [int(found.replace(" ", "")[:15]) for found in _NUMBER.findall(text)]


def possible_counts(text: str) -> list[int]:
    """The same, but for the parts of a date or of a fraction."""
    return whole_numbers(re.sub(r"\d+(?:[.,/:-]\d+)+", " ", text[:_LONGEST]))


def has_number(text: str) -> bool:
    return any(map(str.isdigit, text)) or bool(_NUMBER_IN_WORDS.search(text))


def _counts_of_things(text: str) -> Iterator[int]:
    for found in _THINGS_AFTER.finditer(text):
        before, count = text[max(found.start() - 30, 0) : found.start()], _count(found)
        is_introduced = bool(_OF_SUBJECTS.search(before))
        if not is_introduced and (count in _YEARS or _NAMES_NUMBER.search(before)):
            continue
        noun = found["noun"].lower()
        is_plural = _PLURAL.fullmatch(noun) or (0 < count % 10 < 5 and _AFTER_FEW.fullmatch(noun))
        if _may_be_items(noun) and (is_plural or (is_introduced and noun.isascii())):
            yield count
    yield from (
        _count(f) for f in _THINGS_BEFORE.finditer(text) if _may_be_items(f["noun"].lower())
    )
    yield from map(_count, _BARE_TOTAL.finditer(text))


def _may_be_items(noun: str) -> bool:
    return not known_unit(noun) and not _NOT_ITEMS.match(noun)


def _count(found: re.Match[str]) -> int:
    return int(found["count"].replace(" ", ""))
