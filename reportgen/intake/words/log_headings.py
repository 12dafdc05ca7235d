"""The headings of a log of operating periods, where they mean more than they do elsewhere."""

import re

from reportgen.intake.units import known_unit
from reportgen.intake.words import headings
from reportgen.intake.words.headings import Meaning, tidy

_NUMBER = r"(№|номер|(зав|инв|сер)\w*\.? ?(№|номер))"
_ITEM = (
    r"(объекта?|издели[ея]|образ(ец|ца)|прибора?|устройств[оа]|машин[аы]|агрегата?|насоса?"
    r"|стан(ок|ка)|оборудовани[ея]|двигател[ья]|автомобил[ья]|элемента?|уз(ел|ла))"
)
_ENGLISH_ITEM = "(item|unit|object|device|machine|asset|equipment|system|specimen|pump|serial)"
_WORKED = r"(наработка|пробег|время работы|(operating|run(ning)?) ?(time|hours)|uptime|mileage)"
_TIME = rf"({_WORKED}|время|time|hours|часы|cycles|циклы|t ?i?)"
_MOMENT = "((дата|время|дата и время) )?"
_OF_PERIOD = r"( (периода|работы|испытаний|наблюдени[йя]|time|date))?"

# As `headings.HEADINGS`, but a pattern must match the whole heading, less its unit.
HEADINGS: tuple[tuple[Meaning, str, *tuple[str, ...]], ...] = (
    ("item", "№ насоса", rf"(({_NUMBER}|наименование) ?)?{_ITEM}( {_NUMBER})?"),
    ("item", "Зав. №", r"(зав|инв|сер)\w*\.? ?(№|номер)", "id"),
    ("item", "Machine ID", rf"{_ENGLISH_ITEM}( ?(id|no\.?|name|number))?"),
    ("ordinal", "№ периода", r"(№|#|n|номер|no\.?|i)( ?п/?п| периода| записи)?|period( no\.?)?"),
    ("start", "Дата пуска", rf"{_MOMENT}(начал[оа]|пуска?|включени[ея]){_OF_PERIOD}", "с|от"),
    ("start", "Start time", rf"(start(ed)?|begin|from){_OF_PERIOD}"),
    ("start", "Пробег на начало", rf"{_WORKED} (на начало|в начале){_OF_PERIOD}"),
    ("end", "Окончание", rf"{_MOMENT}(окончани[ея]|кон(ец|ца)){_OF_PERIOD}", "по|до"),
    ("end", "Останов", rf"{_MOMENT}(останов(к?[аи])?|выключени[ея]){_OF_PERIOD}"),
    ("end", "Stop time", rf"(end(ed)?|stop(ped)?|finish|to){_OF_PERIOD}"),
    ("end", "Пробег на конец", rf"{_WORKED} (на конец|в конце){_OF_PERIOD}"),
    ("length", "Наработка за период", rf"{_TIME} (за период|между отказами)"),
    ("length", "Time between failures", rf"{_TIME} (per period|between failures)", "tbf"),
    ("length", "Длительность", "(длительность|продолжительность)( работы| периода( работы)?)?"),
    ("length", "Duration", "duration|(period )?length"),
    ("time", "Наработка", rf"{_TIME}( до отказа| to failure)?( t ?i?)?"),
    ("meter", "Пробег с начала", rf"{_WORKED} с начала( испытаний| эксплуатации)?"),
    ("meter", "Общая наработка", rf"(накопленн|суммарн|общ)\w+ {_WORKED}"),
    ("meter", "Total time", rf"(cumulative|total) {_TIME}", rf"{_WORKED} нарастающим итогом"),
    ("status", "Результат", "результат|result|причина (остановки|останова|окончания)"),
    ("failures", "Отказов", "((число|количество|кол-во) )?отказов( r)?|r|failure count"),
    ("downtime", "Простой", "(время )?(просто[йя]|ремонта?|восстановлени[ея])"),
)
_HEADINGS = [(meaning, re.compile("|".join(forms))) for meaning, _, *forms in HEADINGS]
_WITH_UNITS = ("start", "end", "length", "time", "meter", "downtime")
_UNIT_AT_END = re.compile(r" ?(,|\(|\[| в | in | )(?P<unit>[^,()\[\]]+)[)\]]?$")
_OF_LIFE = r"(от|до|from|to|left|right|lower|upper)( ?[,(].*)?"
_HINT = re.compile(r"\?$| ?\((да/нет|1/0|0/1|yes/no|шт\.?)\)$|, шт\.?$")


def meaning_of(heading: str) -> Meaning | None:
    text = _HINT.sub("", tidy(heading))
    cuts = (_UNIT_AT_END.match(text, at) for at in range(len(text)))
    bare = [text[: cut.start()] for cut in cuts if cut and known_unit(cut["unit"].strip())]
    for name in (text, *bare):
        for meaning, form in _HEADINGS:
            if form.fullmatch(name) and (name == text or meaning in _WITH_UNITS):
                return meaning
    general = headings.meaning_of(text)
    if general not in ("start", "end") or re.fullmatch(_OF_LIFE, text):
        return general
    # Of something other than the work: «Начало ремонта».
    return "downtime" if re.search("ремонт|просто|восстанов|отказ|repair|down", text) else None


def names_operating_time(heading: str) -> bool:
    """Operating time leaves out down time by definition; a span of the clock may not."""
    return bool(re.search(_WORKED, tidy(heading)))
