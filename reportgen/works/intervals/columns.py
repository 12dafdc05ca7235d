"""The columns of a log. One that is not understood is refused: it might change T* or r."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from reportgen.errors import InputError, quoted
from reportgen.intake.grid import Cell, Row
from reportgen.intake.headings import tidy
from reportgen.intake.units import known_unit, unit_of_times

Role = Literal[
    "item",
    "ordinal",
    "start",
    "end",
    "length",  # of this period
    "time",  # of this period, or since the start: the heading does not say
    "running",  # since the start of the test
    "outcome",  # in words
    "flag",  # whether the period ended in a failure
    "count",  # of failures
    "downtime",
    "remark",
]
TIMES: tuple[Role, ...] = ("start", "end", "length", "time", "running")

_NUMBER = r"(№|номер|(зав|инв|сер)\w*\.? ?(№|номер))"
_ITEM = (
    r"(объекта?|издели[ея]|образ(ец|ца)|прибора?|устройств[оа]|машин[аы]|агрегата?|насоса?"
    r"|стан(ок|ка)|оборудовани[ея]|двигател[ья]|автомобил[ья]|элемента?|уз(ел|ла))"
)
_WORKED = r"(наработка|пробег|время работы|(operating|run(ning)?) ?(time|hours)|uptime|mileage)"
_TIME = rf"({_WORKED}|время|time|hours|часы|cycles|циклы|t ?i?)"
_OF_PERIOD = r"( (периода|работы|испытаний|наблюдени[йя]|time|date))?"
_PATTERNS: dict[Role, str] = {
    "item": rf"(({_NUMBER}|наименование) ?)?{_ITEM}( {_NUMBER})?|(зав|инв|сер)\w*\.? ?(№|номер)|id"
    r"|(item|unit|object|device|machine|asset|equipment|system|specimen|pump|serial)"
    r"( ?(id|no\.?|name|number))?",
    "ordinal": r"(№|#|n|номер|no\.?|i)( ?п/?п| периода| записи)?|period( no\.?)?",
    "start": rf"((дата|время|дата и время) )?(начал[оа]|пуска?|включени[ея]){_OF_PERIOD}|с|от"
    rf"|(start(ed)?|begin|from){_OF_PERIOD}|{_WORKED} (на начало|в начале){_OF_PERIOD}",
    "end": rf"((дата|время|дата и время) )?(окончани[ея]|кон(ец|ца)|останов(к?[аи])?|выключени[ея])"
    rf"{_OF_PERIOD}|по|до|(end(ed)?|stop(ped)?|finish|to){_OF_PERIOD}"
    rf"|{_WORKED} (на конец|в конце){_OF_PERIOD}",
    "length": rf"{_TIME} (за период|между отказами|per period|between failures)"
    r"|(длительность|продолжительность)( работы| периода( работы)?)?|duration|(period )?length",
    "time": rf"{_TIME}( до отказа| to failure)?( t ?i?)?",
    "running": rf"{_WORKED} (с начала( испытаний| эксплуатации)?|нарастающим итогом)"
    rf"|(накопленн|суммарн|общ)\w+ {_WORKED}|(cumulative|total) {_TIME}",
    "outcome": r"исход|событие|результат|состояние|статус|причина (остановки|останова|окончания)"
    r"|outcome|event|result|status|state",
    "flag": r"(был |признак )?отказа?|отказал|fail(ed|ure)?",
    "count": r"((число|количество|кол-во) )?отказов( r)?|отказы|r"
    r"|(number of )?failures|failure count",
    "downtime": r"(время )?(просто[йя]|ремонта?|восстановлени[ея])|down ?time|repair time",
    "remark": r"(примечани|комментари|описани|notes?\b|comment|remark|description).*|дата|date"
    r"|(причина|вид|характер|дата) отказа|исполнитель|оператор|operator|cause|failure mode",
}
_UNIT_AT_END = re.compile(r" ?(,|\(|\[| в | in | )(?P<unit>[^,()\[\]]+)[)\]]?$")
_HINT = re.compile(r"\?$| ?\((да/нет|1/0|0/1|yes/no|шт\.?)\)$|, шт\.?$")
_EXAMPLE = "например «Объект; Начало; Окончание; Исход» или «Объект; Наработка за период; Исход»"


@dataclass(frozen=True)
class Column:
    role: Role
    heading: Cell
    cells: Sequence[Cell]


def role_of(heading: str) -> Role | None:
    text = _HINT.sub("", tidy(heading))
    cuts = (_UNIT_AT_END.match(text, at) for at in range(len(text)))
    bare = [text[: cut.start()] for cut in cuts if cut and known_unit(cut["unit"].strip())]
    for name in (text, *bare):
        for role, pattern in _PATTERNS.items():
            if re.fullmatch(pattern, name) and (name == text or role in (*TIMES, "downtime")):
                return role
    return None


def is_heading(row: Row) -> bool:
    roles = [role for cell in row if cell.text and (role := role_of(cell.text))]
    is_telling = len(roles) > 1 and any(role in (*TIMES, "item") for role in roles)
    return is_telling and not any(cell.is_value for cell in row)


def unit_of(heading: str) -> str | None:
    is_preposition = tidy(heading) == "с"  # of the pair «с», «по», and not seconds
    return None if is_preposition else unit_of_times(heading)


def name_columns(heading: Row, records: Sequence[Row]) -> dict[Role, Column]:
    found: dict[Role, Column] = {}
    for title, cells in zip(heading, zip(*records, strict=True), strict=True):
        role = role_of(title.text)
        if role is None:
            _refuse_unless_idle(title, cells)
        elif role in found and role not in ("remark", "downtime"):
            raise _repeated(title, found[role].heading)
        else:
            found[role] = Column(role, title, cells)
    _require_one(
        found, ("outcome", "flag", "count"), "«Исход» (отказ или без отказа) или «Отказов»"
    )
    if not ("start" in found and "end" in found):
        _require_one(found, TIMES[2:], "«Наработка за период» или пары «Начало» и «Окончание»")
    _check_downtime(found)
    return found


def without_heading(first: Row) -> InputError:
    cell = next(cell for cell in first if cell.text or cell.flaw)
    return cell.refusal(
        f"начинается журнал, но заголовков его столбцов не найдено. Добавьте их, {_EXAMPLE}"
    )


def _refuse_unless_idle(title: Cell, cells: Sequence[Cell]) -> None:
    filled = [cell for cell in cells if not cell.is_blank]
    numbers = [cell.number for cell in cells]
    is_index = title.column == 1 and not title.text and numbers == [*range(len(cells))]
    if not filled or is_index:
        return
    if not title.text:
        raise filled[0].refusal(
            f"значение {quoted(filled[0].text)} стоит в столбце без заголовка. Назовите столбец "
            "или уберите значение"
        )
    raise title.refusal(
        f"непонятный заголовок {quoted(title.text)}. Если столбец не влияет на наработку и число "
        f"отказов, назовите его «Примечание». Понятны заголовки, {_EXAMPLE}"
    )


def _require_one(found: dict[Role, Column], roles: Sequence[Role], names: str) -> None:
    present = [column for role, column in found.items() if role in roles]
    if not present:
        raise InputError(f"В журнале нет столбца {names}. Добавьте его.", "data")
    if len(present) > 1:
        raise _repeated(present[1].heading, present[0].heading)


def _repeated(title: Cell, earlier: Cell) -> InputError:
    return title.refusal(
        f"столбец {quoted(title.text)} говорит о том же, что и {quoted(earlier.text)}. "
        "Оставьте один из них, а другой назовите «Примечание»"
    )


def _check_downtime(found: dict[Role, Column]) -> None:
    """Operating time excludes down time by definition; a span of the clock may not."""
    headings = (tidy(found[role].heading.text) for role in TIMES if role in found)
    if "downtime" in found and not any(re.search(_WORKED, text) for text in headings):
        title = found["downtime"].heading
        raise title.refusal(
            f"начинается столбец {quoted(title.text)}, и неясно, входит ли это время в периоды "
            "работы. Вычтите его или, если не входит, назовите столбец «Примечание»"
        )
