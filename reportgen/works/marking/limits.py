"""«P < 0,01» may be a result, which can be wrong, or the rule of the test, which cannot."""

import re
from dataclasses import replace

from reportgen.works.marking.paper import Paper, Statement
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.rules import Taken
from reportgen.works.marking.terms import LAWS

_SUPPOSES = re.compile(
    r"""
      \b (?: если | когда | пусть | ли | бы | иначе ) \b | в[ ](?:том[ ]|противном[ ])?случае
    | \b при (?![ ]этом) (?: [ ][а-я]+ ){0,4} [ ] $             # «при уровне значимости P < 0,1»
    | \b (?: для | не ) [ ] $ | неверно,[ ]что
    | област | услови | правил | требу | долж | необходим | нужно | надо | достаточно | порог
    | обычно | считает | считают | принято | неравенств
    """,
    re.X,
)
_EXPLAINS = re.compile(
    r"""
    [ ,-]* (?: означа | говор | свидетельств | счита | указыва | соответству | явля | это\b
             | не[ ](?:выполн|получ|достиг) | \? )
    | .* \b (?: бы | иначе | в[ ]противном | отвергают | принимают | называют ) \b
    """,
    re.X,
)
_BOTH_OUTCOMES = re.compile(r"[<≤] ?(0[,.]\d+)\b.*[>≥] ?\1\b|[>≥] ?(0[,.]\d+)\b.*[<≤] ?\2\b")


def is_supposed(paper: Paper, statement: Statement) -> bool:
    """Whether its sentence makes a condition of a limit, or says what such a limit would mean."""
    if statement.in_cell:
        return bool(re.search("услови|правил|критическ|порог|допустим|требу", statement.label))
    if _SUPPOSES.search(paper.before(statement)) or _EXPLAINS.match(paper.after(statement)):
        return True
    sentence = paper.lower[slice(*paper.sentence_span(statement.start))]
    names_a_law = any(re.search(law, sentence) for law in LAWS.values())
    return not names_a_law and bool(_BOTH_OUTCOMES.search(sentence))


def asserted(limit: Reading, how: Taken | None) -> Reading:
    """The reading of a limit, made sure if a rule has found it asserted."""
    return replace(limit, sure=True, rule=f"{limit.rule}, {how.rule}") if how else limit
