"""How many failures each row of a log records."""

import re

from reportgen.errors import quoted
from reportgen.intake.grid import Cell
from reportgen.intake.headings import tidy
from reportgen.works.intervals.columns import Column
from reportgen.works.intervals.log import MOST_FAILURES

# X and O, in either alphabet, are the marks of the standard's figure C.3.
_FAILED = re.compile(r"отказ(ал[ао]?)?|неисправ(ен|н[ао]|ность)|поломка|fail(ed|ure)?|[xх×]")
_SURVIVED = re.compile(
    r"без отказ(а|ов)|нет отказ(а|ов)|отказ(а|ов) (нет|не было)|не отказал[ао]?|исправ(ен|н[ао])"
    r"|работает|работоспособ(ен|н[ао])|снят[ао]?( с испытаний)?|цензурирован\w*|приостанов\w+"
    r"|(конец|окончание|завершение)( испытани[йя]| наблюдени[йя])?"
    r"|планов\w+ (останов(ка)?|отключение)|[oо]"
    r"|no failures?|not failed|ok|running|working|survived|censored|suspended|suspension"
    r"|end( of (test|observation))?|planned (stop|shutdown)"
)
_DOWN = re.compile(r"простой|ремонт|восстановление|то|down ?(time)?|idle|repair|maintenance")
_ANSWERS = {
    **dict.fromkeys(["да", "есть", "+", "истина", "yes", "y", "true"], 1),
    **dict.fromkeys(["нет", "ложь", "no", "n", "false"], 0),
}


def in_words(text: str) -> int | None:
    words = tidy(text).rstrip(".")
    return 1 if _FAILED.fullmatch(words) else 0 if _SURVIVED.fullmatch(words) else None


def read_failures(column: Column) -> list[int]:
    """An empty cell means no failure only in a column that never says so in another way."""
    meanings: dict[str, int] = {}
    for cell in column.cells:
        if cell.flaw:
            cell.required()
        if cell.text not in meanings:
            meanings[cell.text] = _failures(cell, column)
    blank = next((cell for cell in column.cells if not cell.text), None)
    if blank and (column.role == "outcome" or list(meanings.values()).count(0) > 1):
        raise blank.refusal("не указано, был ли отказ. Заполните ее")
    return [meanings[cell.text] for cell in column.cells]


def _failures(cell: Cell, column: Column) -> int:
    if not cell.text or (cell.is_blank and column.role != "outcome"):
        return 0
    if (failures := in_words(cell.text)) is not None:
        return failures
    text = quoted(cell.text)
    if _DOWN.fullmatch(tidy(cell.text)):
        raise cell.refusal(
            f"записано {text}. Если это период простоя, уберите строку; если так закончился "
            "период работы, напишите «отказ» или «без отказа»"
        )
    if column.role == "outcome":
        raise cell.refusal(
            f"записано {text}, и неясно, был ли отказ. Напишите «отказ» или «без отказа»; "
            "столбец из единиц и нулей назовите «Отказ»"
        )
    if (answer := _ANSWERS.get(tidy(cell.text))) is not None:
        return answer
    if column.role == "flag" and cell.number not in (0, 1):
        raise cell.refusal(
            f"записано {text}, а должно быть «да» или «нет», 1 или 0. Если это число отказов, "
            "назовите столбец «Число отказов»"
        )
    number = cell.required("число отказов")
    if not (number.is_integer() and 0 <= number <= MOST_FAILURES):
        raise cell.refusal(f"число отказов равно {text}, а должно быть целым от 0 до миллиарда")
    return int(number)
