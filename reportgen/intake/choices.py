"""What a work needs of a table, and what the user says of it: --columns, --failed and the like."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, cast

from reportgen.errors import InputError, quoted

Role = Literal[
    "time", "count", "quantity", "outcome", "from", "to", "midpoint", "cumulative", "working",
    "withdrawn", "inspected", "unfailed", "item", "start", "end", "clock", "meter", "total",
    "ignore",
]  # fmt: skip

# As the web page and the messages name them. docs/data.md defines each.
ROLE_NAMES: dict[Role, str] = {
    "time": "наработка",
    "count": "число отказов",
    "quantity": "количество объектов",
    "outcome": "исход",
    "from": "начало интервала",
    "to": "конец интервала",
    "midpoint": "середина интервала",
    "cumulative": "отказы с начала",
    "working": "осталось работающих",
    "withdrawn": "снято с испытаний",
    "inspected": "осмотрено",
    "unfailed": "наработка без отказа",
    "item": "объект",
    "start": "начало работы",
    "end": "окончание работы",
    "clock": "время суток",
    "meter": "наработка с начала",
    "total": "всего объектов",
    "ignore": "не учитывать",
}
TIME_ROLES: tuple[Role, ...] = ("time", "from", "to", "midpoint", "start", "end", "meter")
COUNT_ROLES: tuple[Role, ...] = ("count", "cumulative", "working")

# The orders that 01/03/26 may be in, with their names in a message.
DATE_ORDERS = {"dmy": "день, месяц, год", "mdy": "месяц, день, год", "ymd": "год, месяц, день"}

ALL, BLANK, FILLED = "all", "", "filled"  # among the values of --failed
_SPECIAL_MARKS = {"all": ALL, "все": ALL, "blank": BLANK, "пусто": BLANK, "заполнено": FILLED}
_OTHER_NAMES = {
    **{name: role for role, name in ROLE_NAMES.items()},
    **{"время": "time", "число": "count", "количество": "quantity", "от": "from", "до": "to"},
}
_NEXT_PLACE = re.compile(r"[,;]|\s+(?=[a-z]+=)")


@dataclass(frozen=True)
class Need:
    """What a work can take."""

    # sample: each item's own time. series: that, or counts by intervals. log: periods of work.
    # lives: whatever is known of each item's one life, survivors and overlapping intervals too.
    shape: Literal["sample", "series", "log", "lives"]
    has_repairs: bool = False  # an item of a log may work again after its failure

    @property
    def is_log(self) -> bool:
        return self.shape == "log"

    @property
    def is_of_lives(self) -> bool:
        return self.shape == "lives"

    @property
    def takes_intervals(self) -> bool:
        return self.shape in ("series", "lives")

    @property
    def takes_survivors(self) -> bool:
        return self.shape in ("log", "lives")


class Assignment(NamedTuple):
    role: Role
    place: str  # B, 7, B2:B31, or a heading

    def __str__(self) -> str:
        return f"{self.role}={self.place}"


@dataclass(frozen=True)
class Choices:
    columns: tuple[Assignment, ...] = ()
    failed: frozenset[str] | None = None  # the marks of a failure, as `mark` gives them
    start: float | None = None  # of the first interval
    dates: str | None = None  # the order of day, month and year in 01/03/26
    has_unit: bool = False  # --unit is given
    has_items: bool = False  # so is --items, which counts the survivors that the file leaves out
    duration: float | None = None  # how long those worked

    @property
    def all_failed(self) -> bool:
        return self.failed is not None and ALL in self.failed


def assignments(value: object) -> tuple[Assignment, ...]:
    """The value of --columns: «time=A,ignore=C,D», or a mapping of roles to places."""
    if isinstance(value, Mapping):
        value = ",".join(f"{role}={','.join(_listed(places))}" for role, places in value.items())
    found: list[Assignment] = []
    for part in filter(None, map(str.strip, _NEXT_PLACE.split(str(value).strip(" .")))):
        name, has_role, place = (side.strip() for side in part.rpartition("="))
        role = _OTHER_NAMES.get(name.lower(), name.lower()) if has_role else None
        if role is not None and role not in ROLE_NAMES:
            raise InputError(f"роли {quoted(name)} нет. Есть: {', '.join(ROLE_NAMES)}")
        if not place or not (role or found):
            break
        found.append(Assignment(role or found[-1].role, place))
    else:
        if found:
            return tuple(dict.fromkeys(found))
    raise InputError(f"нужна запись вида time=A,count=B, а указано {quoted(value)}")


def failure_marks(value: object) -> frozenset[str]:
    """The value of --failed: marks parted by commas, or a list of them."""
    texts = [text for part in _listed(value) for text in re.split("[,;]", part) if text.strip()]
    marks = frozenset(_SPECIAL_MARKS.get(mark(text), mark(text)) for text in texts)
    if not marks or (ALL in marks and len(marks) > 1):
        raise InputError(
            f"нужны отметки отказа через запятую, например 1 или F, либо одно слово all, "
            f"а указано {quoted(value)}"
        )
    return marks


def date_order(value: object) -> str:
    """The value of --dates."""
    if (order := str(value).strip().lower()) not in DATE_ORDERS:
        named = ", ".join(f"{order} ({words})" for order, words in DATE_ORDERS.items())
        raise InputError(f"нужно одно из слов {named}, а указано {quoted(value)}")
    return order


def mark(text: str) -> str:
    """An outcome as it is compared: «Отказ» is «отказ», 1.0 is 1, and every dash is the same."""
    text = " ".join(text.casefold().replace("ё", "е").split())
    text = re.sub(r"^(-?\d+)[.,]0+$", r"\1", re.sub("[–—−]", "-", text))
    return {"истина": "true", "ложь": "false"}.get(text, text)


def _listed(value: object) -> list[str]:
    is_list = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    return list(map(str, cast(Iterable[object], value))) if is_list else [str(value)]
