"""The student's group, as people write it."""

import re
from itertools import pairwise

from reportgen.grading.title_page.labels import Role
from reportgen.grading.title_page.names import Name
from reportgen.grading.title_page.people import People
from reportgen.grading.title_page.vocabulary import FORM_WORD, TOWN
from reportgen.intake.rules import Rule

_CODE = r"""
    (?!(?:19|20)\d\d\ ?(?:г\b|год)|\d\d\.\d\d\.\d\d)          # not a year, a date or a speciality
    (?:[^\W\d_]{1,8}(?:\ ?[-–—]\ ?|[./_])                     # letters and a dash: «АТ - 312»
      |[A-ZА-ЯЁІЇЄ]{1,5}[а-я]?\ (?=\d{2}) ){0,2}              # or a space: «АТ 312»
    [^\W\d_]{0,8}(?:\([^\W\d_]{1,3}\)-?)?\d[^\W_]{0,12}       # the first digit: «ИУ7», «ПИ(б)-21»
    (?:(?:[-–—./]|\ ?[-–—]\ ?(?=\d))[^\W_]{1,8}(?![\w.]\.\ ?[^\W\d])){0,4}   # «-63Б», «/90002»
    (?:\([^\W_]{1,3}\)|\ \(\d\))?(?![^\W_])                   # a subgroup: «АТ-312 (1)»
"""
CODE = rf"(?<![\w./-]){_CODE}"
_WORD = r"(?<![^\W\d])(?i:групп?[аыеи]|гр\b\.?|гр(?=\d)|group|тобы)"
_AFTER = re.compile(
    rf"""{_WORD} (?:[ \t:№#_«"“.–—-]|\bNo?\b)* (?P<below>\n[\t №_]*)?
    (?P<code>{_CODE}) (?!\ ?(?i:курс))""",
    re.VERBOSE,
)
_BEFORE = re.compile(rf"(?P<code>{CODE})[ _]+(?i:учебной\ )?{_WORD}", re.VERBOSE)
_ORDINAL = re.compile(r"(?<=\d)-?(?:о?й|а?я)\Z")
_ALONE = re.compile(rf"(?:(?<=[\s,(])|\A)(?P<code>{CODE})", re.VERBOSE)
_OTHER_CODE = re.compile(r"(?i)(?:каф|вариант|шифр|книжк|билет|работ|факультет|гост)\w*\W*\Z")
_WORD_AND_YEAR = re.compile(r"(?P<word>[^\W\d]{3,})(?P<gap>[ –—-]+)20\d\dг?")
_CAPTION = re.compile(r"(?i)\(?(?:(?:номер|№|шифр) группы|группа)\)?")
_NEAR = 2  # lines from the student's label


def _after_its_word(page: People) -> str | None:
    """A code after «группа», in the same cell or the next."""
    match = next((match for match in _AFTER.finditer(page.text) if not match["below"]), None)
    if not match:
        return None
    # A team from several groups lists codes of one shape.
    shape = re.sub(r"\d", r"\\d", re.escape(match["code"]))
    listed = re.compile(rf"{shape}(?: ?[,;]? {shape}\b)*").match(page.text, match.start("code"))
    return ", ".join(map(_tidied, re.findall(shape, listed[0] if listed else "")))


def _before_its_word(page: People) -> str | None:
    """A code or an ordinal before «группа»."""
    match = _BEFORE.search(page.text)
    return match and _ORDINAL.sub("", _tidied(match["code"]))


def _under_its_word(page: People) -> str | None:
    """A code that begins the next line, unless it is a year or an item's number."""
    codes = (match["code"] for match in _AFTER.finditer(page.text) if not _is_foot(match["code"]))
    return next((_tidied(code) for code in codes if not re.fullmatch(r"20\d\d|\d", code)), None)


def _over_its_caption(page: People) -> str | None:
    """A code that fills its cell, with «номер группы» in small print under it."""
    for row, below in pairwise(page.rows):
        for cell, caption in zip(row, below, strict=False):
            code = cell.strip(" _")
            is_code = re.fullmatch(_CODE, code, re.VERBOSE) and re.search(r"\d\d", code)
            if is_code and _CAPTION.fullmatch(caption) and not _is_foot(code):
                return _tidied(code)
    return None


def _code_by_the_student(page: People) -> str | None:
    """A bare code, of letters and digits or of many digits, near the student's label or name."""
    labels = [label.words.line for label in page.labels if label.role is Role.STUDENT]
    lines = {line + step for line in labels for step in range(_NEAR + 1)}
    lines |= {name.words.line for name in page.names if " " in name.words.text}
    for match in _ALONE.finditer(page.text):
        code, before = match["code"], page.text[: match.start()]
        is_code = re.search(r"[A-ZА-ЯЁІ].*\d\d|\d\d.*[A-ZА-ЯЁІ]|\d{5}/\d", code)
        line = before.count("\n")
        is_other = _is_foot(code) or _OTHER_CODE.search(before[-30:])
        if is_code and line in lines and not is_other:
            rest = "\t".join(page.rows[line])
            for name in page.names_on(line):
                rest = rest.replace(name.words.text, "")
            if line in labels or page.is_bare(rest):
                return _tidied(code)
    return None


def _code_in_a_list(page: People) -> str | None:
    """A heading of one line, whose commas part the subject, the group and the name."""
    return next(filter(None, (code_in_a_list(page, name) for name in page.names)), None)


def code_in_a_list(page: People, name: Name) -> str | None:
    """The code that a comma parts from the name, on the first line of a file."""
    fields = [field.strip() for field in "\t".join(page.rows[0]).split(",")]
    if name.words.text not in fields or " " not in name.words.text:
        return None
    at = fields.index(name.words.text)
    near = fields[max(at - 1, 0) : at + 2]
    return next((one for one in near if re.fullmatch(r"[^\W\d]{1,5}-?\d\d[\w-]*", one)), None)


RULES = (
    Rule(_after_its_word, "гр. 3530901/90002"),
    Rule(_before_its_word, "студент 2 курса 5 группы"),
    Rule(_under_its_word, "Группа:⏎ИКБО-01-20"),
    Rule(_over_its_caption, "4831⏎(номер группы)"),
    Rule(_code_by_the_student, "Студент ИУ7-63Б Образцов О. О."),
    Rule(_code_in_a_list, "Теория надежности, АТ-312, Образцов Олег, вариант 2"),
)


def _is_foot(code: str) -> bool:
    """Whether it is the town and the year, «МИНСК 2026», and not a group such as «ИВТ-2021»."""
    if not (match := _WORD_AND_YEAR.fullmatch(code)):
        return False
    word = match["word"]
    is_known = TOWN.fullmatch(word) or FORM_WORD.fullmatch(word)
    return bool(is_known or match["gap"] == " " or word.istitle())


def _tidied(code: str) -> str:
    return re.sub(" ?[-–—] ?", "-", code)
