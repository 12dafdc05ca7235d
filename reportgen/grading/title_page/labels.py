"""The words that say whose name stands beside them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from reportgen.grading.title_page.sheet import Words, words_at


class Role(Enum):
    STUDENT = "student"
    TEACHER = "teacher"
    NOBODY = "nobody"  # someone else, or there is no telling


# Whole words, since «Авторханов» and «Проверкин» are surnames.
LABEL = re.compile(
    r"""(?<![^\W\d])(?:
      (?P<did>
          (?:выполнил|подготовил|разработал|сдал|сделал|составил|оформил|защитил)[аи]?
        | выполнен[ао]?(?=:|\ студент) | исполнител[ьия] | разраб\. | разработчики?
        | автор[ыа]?(?!\ (?:курса|задани|метод|пособи|учебник))
        | (?:викона|підготува|розроби)(?:в|ла|ли) | выкана(?:ў|ла|лі) | орында(?:ған|ды)
        | authors? | (?:done|made|performed|prepared|submitted|completed|written)\ by )
    | (?P<studies>
          (?<!для\ )студент(?:[аы]|ом|ами|к[аие]|кой|(?-i:(?<=студент)ов))? | студ\. | ст-(?:т|ка)
        | ст\.?(?=\ ?гр) | (?:обучающ|учащ)(?:ий|ая|ие|его|ей|им)ся
        | (?:слушател|здобувач)[ьи]? | (?:курсант|магистрант)(?:ы|ка)? | бригада
        | students?(?!['’]s|\ t\b) )
    | (?P<field> (?:фио|ф\.\ ?и\.\ ?о\.|фамили[яи]|піб)(?=\ ?:) )
    | (?P<teaches>
          (?:пров[еи]р[иея]л|принял|принимал|оценил|утвердил|согласовал|выдал)[аи]?
        | проверя(?:ющ(?:ий|ая)|ет) | принят[оа] | руководств(?:ом|е) | керівництвом
        | для\ студент\w+ | автор[ыа]? | составител[ьи] | педагог | (?:про)?ректор | инженер
        | председатель | начальник | комисси[яи] | ведущ(?:ий|ая) | (?-i:[мсв]\.\ ?н\.\ ?с\b\.?)
        | принима(?:ющий|ет) | провер(?:ен[оа]|ка(?=:)) | пров\. | утверждаю
        | допустить | согласовано
        | (?:пр[еи]п[оа]д[оа]вател|руководител|учител)(?:[ьяию]|ем) | преп(?:од)?\.? | рук\.
        | (?:консультант|рецензент|лектор|экзаменатор|наставник|куратор|ментор|тьютор)[аы]?
        | практик(?=[:\t\n]) | нормоконтрол\w* | н\.\ ?контр\. | зав(?:\.|едующ\w+)
        | декан | директор | семинарист | ответственн(?:ый|ая) | лаборант
        | (?:доцент|профессор?|асс?истент|академик)(?:[ау]|ом)? | (?:доц|проф|асс|ассист)\.?
        | ст\.\ ?пр\. | аспирант(?:ка)? | (?:канд|докт)\. | (?:кандидат|доктор)(?=\ [\w. -]*наук)
        | (?-i:[кКдД]\.\ ?(?:[а-я]{1,4}\.?[ -]{0,2}){1,2}н\b\.?) | ктн | дтн | ph\.?\ ?d
        | (?:перевіри|прийня)(?:в|ла|ли) | викладач | керівник | праверы(?:ў|ла)
        | тексер(?:ген|ді) | қабылда(?:ған|ды) | оқытушы
        | teachers? | supervisor | instructor | lecturer | professor | prof\. | dr\. | advis[eo]r
        | tutor | assistant | (?:checked|accepted|reviewed|supervised)\ by | submitted\ to
        | supervision | guidance )
    )(?:(?<=\.)|(?![^\W\d]))""",
    re.VERBOSE | re.IGNORECASE,
)
_PLURAL = re.compile(r"(?i).*(?:ли|лі|ы|иеся|ов|ами|тки|чики|s)|бригада|фамилии")
# What stands before a label in the small print under a line: «(подпись студента)».
_CAPTION = re.compile(r"(?i)(?:\([^()\t\n]*|(?:подпись|ф\.? ?и\.? ?о\.?|фамилия)[^:\t\n]*)\Z")
_CAPTION_REACH = 60  # characters


@dataclass(frozen=True)
class Label:
    words: Words
    role: Role
    is_caption: bool  # it speaks of the name above it, not of those that follow

    @property
    def is_verb(self) -> bool:
        return _is_verb(self.words.text)

    @property
    def is_plural(self) -> bool:
        return bool(_PLURAL.fullmatch(self.words.text))


def find_labels(text: str) -> Iterator[Label]:
    last, last_role = None, Role.STUDENT
    for match in LABEL.finditer(text):
        role = Role.TEACHER if match["teaches"] else Role.STUDENT
        if match["studies"] and last and last["teaches"] and _describes(last, match):
            role = Role.TEACHER
        if match["field"]:
            role = last_role  # it is a part of whoever's block it stands in
        before = text[max(match.start() - _CAPTION_REACH, 0) : match.start()]
        is_caption = bool(_CAPTION.search(before)) and not text.startswith(":", match.end())
        yield Label(words_at(text, *match.span()), role, is_caption)
        last, last_role = match, role


def _describes(teacher: re.Match[str], status: re.Match[str]) -> bool:
    """Senior students teach too: «Проверил: магистрант Белов»."""
    between = teacher.string[teacher.end() : status.start()]
    before = teacher.string[: teacher.start()]
    line = before.rpartition("\n")[2]
    # With the student's block over, a status in any case goes on the teacher's.
    has_own_block = not line and re.search(r"(?i)выполнил\w*\W+\w", before)
    is_status = status[0].islower() or (has_own_block and _is_verb(teacher[0]))
    if re.fullmatch(r"[ а-я]+[А-Я]*, ", between):  # «ассистент кафедры ИТ, магистрант»
        return status[0].islower()
    if re.fullmatch(": ?", between) and not teacher.string.startswith(":", status.end()):
        return True
    is_in_a_column = "\n" in between and "\t" in line
    return not between.strip(": \n") and bool(is_status) and not is_in_a_column


def _is_verb(label: str) -> bool:
    return bool(re.search(r"(?i)[аия][лв][аи]?\Z|by\Z", label))
