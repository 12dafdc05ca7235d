"""u, c and P in a student's text, each with the law that it was found for."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.works.marking import terms
from reportgen.works.marking.paper import Paper, Statement, Symbol, Written
from reportgen.works.marking.reading import Reading

STAGES = {
    "test": r"пирсон|χ|хи-квадрат|связей|мер[аыу] расхождения|согласи[яе]|значимости",
    "reliability": r"безотказной работы|процентн|виде? наработки",
    "bounds": r"стьюдент|доверительн|интервальн\w+ оцен",
}
_SUBJECTS = {
    **terms.QUANTITIES,
    "chi2": r"мер[аыу] расхождения|критери[йя] (?:согласия|пирсона|χ|хи)|статистик[аиу]\b"
    r"|хи-квадрат|расхождение|значение критерия",
    "dof": r"(?:числ\w+ |количеств\w+ )?(?:степен\w+|\bст\.) свободы",
    "p": r"уров\w+ значимости|вероятност[ьи](?! безотк| отказа| попад| ошибк)",
    "r": terms.RELIABILITY,
}
_LAW_INDICES = {
    "normal": r"н|норм[а-я]*|n|norm",
    "exponential": r"э|эксп?|экспон[а-я]*|exp|e",
    "weibull": r"в|ве?йб[а-я]*|закон[а-я]*|w|weib",
}
_OBSERVED = r"набл[а-я]*|расч[а-я]*|факт[а-я]*|эмп|оп"
_INDEX = rf"(?:[12]|{_OBSERVED}|{'|'.join(_LAW_INDICES.values())})?"
_THRESHOLDS = (0.01, 0.05, 0.1)
LEVEL_COLUMNS = (
    0.001,
    *(n / 100 for n in (1, 2, 3, 4, 5, *range(10, 91, 10), 95, 96, 97, 98, 99)),
)
_LOOKS_UP = r"табл|\bпри\b|отвеча|соответств|между|ближайш"
_CHOSEN_LEVEL = r"\bприм[еу]|приним|принят|\bзада[дне]|допустим|выб[еи]р"
_UNNAMED = {"": r"\b(?:конкурирующ|альтернативн|втор|друг)\w+ (?:закон|гипотез|распределени)"}
_CELL_REACH = 30  # characters from a quoted u to its P
_MOST_DEGREES = 25  # more are Student's
# «Как и для нормального закона, …» names the law that is not being tested.
_LIKENED = re.compile(r"\b(?:как и|аналогично|в отличие от|чем|по сравнению с)\b[^,.;:\n=]{0,40}")
_COUNTED = re.compile(r"(?<![\d,.=≈-])(?<![=≈-] )(\d{1,2})(?:-?[а-я]{1,2})? степен\w+ свободы")


def laws_in(text: str) -> list[str]:
    found = ((re.search(pattern, text), law) for law, pattern in terms.LAWS.items())
    return [law for _, law in sorted((match.start(), law) for match, law in found if match)]


def test_results(paper: Paper) -> Iterator[Reading]:
    """But for the cells of table П.8 that are quoted after a law's own u, each with its P."""
    own: dict[str, Reading] = {}
    quoted_until = -1
    for reading in sorted(_results(paper), key=lambda reading: reading.start):
        if reading.key.endswith("_chi2"):
            first = own.setdefault(reading.key, reading)
            start, end = paper.sentence_span(reading.start)
            is_cell = not reading.worked and re.search(_LOOKS_UP, paper.lower[start:end])
            if is_cell and reading.value != first.value and first.sure:
                quoted_until = reading.end + _CELL_REACH
                continue
        elif reading.key.endswith("_p") and reading.start < quoted_until:
            quoted_until = -1
            if _is_column(reading.value):
                continue
        yield reading


def _is_column(level: object) -> bool:
    return isinstance(level, Written) and round(level.value, 6) in LEVEL_COLUMNS


def _results(paper: Paper) -> Iterator[Reading]:
    counted = (
        Statement(Written(int(match[1]), 1), *match.span(1), label="степеней свободы ")
        for match in _COUNTED.finditer(paper.lower)
    )
    # Where there is a u₃ or a P₃, the indices count intervals and not laws.
    serial = {s.letter for st in paper.statements if (s := st.named("[uUPp]3"))}
    parts = [
        (statement, *found)
        for statement in (*paper.statements, *counted)
        if statement.bound in ("", "below") and statement.number.value >= 0
        if not any(s.letter in serial and s.index in ("1", "2") for s in statement.symbols)
        if (found := _part(paper, statement))
    ]
    # One index alone may mean something else: «н» is also «наблюдаемое».
    indexed = len({_law_by_index(symbol) for _, _, symbol, _ in parts} - {None}) > 1
    unlikened = _LIKENED.sub(lambda match: " " * len(match[0]), paper.lower)
    context = Paper(unlikened, paper.sentence_starts)
    for statement, part, symbol, sure in parts:
        by_index = (
            _law_by_index(symbol) if indexed or len(symbol.index if symbol else "") > 3 else None
        )
        law, certain = (by_index, True) if by_index else _law_by_words(context, statement)
        if part == "dof":
            statement = replace(statement, supposed=False)  # «при c = 8» is the student's own
        if part == "dof" and re.search(r"\bобо?[ие]и?х\b", paper.before(statement)):
            yield from (Reading.of(f"{name}_dof", statement, sure) for name in terms.LAWS)
        elif law:
            yield Reading.of(f"{law}_{part}", statement, sure and certain)


def _part(paper: Paper, statement: Statement) -> tuple[str, Symbol | None, bool] | None:
    """Which of the three a statement gives, under what symbol, and whether that is certain."""
    subject, value = statement.subject(_SUBJECTS), statement.number.value
    stage, _ = paper.last_mention(STAGES, statement.end)
    testing = stage == "test"
    for chance in statement.symbols:
        if chance.letter in "Pp" and re.search("[χxх>u;]", chance.argument or ""):
            return "p", chance, True
    if symbol := statement.named(f"[Pp][cс]?,?{_INDEX}"):
        is_other = subject == "r" or statement.says("доверительн") or value > 1
        if is_other or (
            not testing and (statement.working or not laws_in(paper.before(statement)))
        ):
            return None
        return "p", symbol, testing and value not in _THRESHOLDS
    if statement.bound or statement.says(r"критическ|табличн|квантиль\b"):
        return None
    if symbol := statement.named(f"[χXx]{_INDEX}²"):
        return (
            "chi2",
            symbol,
            stage != "bounds" or subject == "chi2" or bool(laws_in(statement.label)),
        )
    if symbol := statement.named(f"u{_INDEX}" + f"|U{_INDEX}" * testing):
        is_sum = re.search("[∑Σ]", statement.working)
        return "chi2", symbol, bool(testing or is_sum or subject == "chi2")
    if degrees := _degrees(paper, statement, subject, stage):
        return degrees
    if not testing or subject not in ("chi2", "p"):
        return None
    if subject == "p" and (value in _THRESHOLDS or statement.says(_CHOSEN_LEVEL)):
        return None
    if not statement.symbols or (subject == "p" and statement.named("α")):
        return subject, None, statement.number.step < 1 and not statement.symbols
    return None


def _degrees(
    paper: Paper, statement: Statement, subject: str | None, stage: str | None
) -> tuple[str, Symbol | None, bool] | None:
    if statement.number.step != 1 or re.search(r"[nN] ?- ?1|2 ?·? ?n", statement.working):
        return None
    many = statement.number.value > _MOST_DEGREES
    around = paper.before(statement, 2) + paper.after(statement)
    if stage == "bounds" and (many or re.search("стьюдент|β|квантил", around)):
        return None
    if symbol := statement.named(f"[cC]{_INDEX}"):
        return "dof", symbol, not many
    if subject != "dof" and not re.match(r" ?\(?степен", paper.after(statement)):
        # With no words at all, only its place between u and P tells.
        symbol = statement.named(f"(?:[rv]|df){_INDEX}") if stage == "test" else None
        return ("dof", symbol, "-" in statement.working or symbol.name == "df") if symbol else None
    # k is also the number of intervals, and r that of the constraints.
    symbol = statement.named(f"(?:[rfvl]|df|k){_INDEX}")
    if (statement.symbols and not symbol) or re.match(" ?интервал", paper.after(statement)):
        return None
    counted = re.match(r" ?\(?степен", paper.after(statement))
    direct = statement.working or counted or statement.says(r"свободы[ :,-]*$|при $")
    return "dof", symbol, not many and bool(direct or not symbol or "\t" in around)


def _law_by_index(symbol: Symbol | None) -> str | None:
    index = re.sub(rf"^[cс\d]*,?|{_OBSERVED}", "", symbol.index) if symbol else ""
    return next((law for law, names in _LAW_INDICES.items() if re.fullmatch(names, index)), None)


def _law_by_words(paper: Paper, statement: Statement) -> tuple[str | None, bool]:
    in_cell = paper.text[statement.start - 1] == "\t"
    if in_cell and len(named := laws_in(statement.label)) == 1:
        return named[0], True
    # «u = 3,59 для нормального закона и u = 7,53 для закона Вейбулла»
    trailing = re.match(r" ?(?:\(|-? ?(?:для|у|по|при) )[^=≈;,\n]{0,40}", paper.after(statement))
    leading = re.split(r"[,;]|\b(?:и|а|против)\b", statement.label)[-1]
    if trailing and (named := laws_in(trailing[0])) and not laws_in(leading):
        return named[0], True
    law, place = paper.last_mention({**terms.LAWS, **_UNNAMED}, statement.start)
    start, end = paper.sentence_span(max(place, 0))
    start = max(start, paper.lower.rfind("\n", 0, max(place, 0)))
    if len(laws_in(paper.lower[start : min(end, statement.start)])) < 2:
        return law, True
    # Two laws in one sentence: the nearer one, if it is named as this number's own.
    own = re.search(r"(?:\b(?:для|у|по|при|случае) |[;,] )[^=≈,]{0,25}$", paper.lower[start:place])
    if "соответственно" in paper.lower[start:end] or not (own or end > statement.start):
        return None, False
    return law, bool(own) and end > statement.start
