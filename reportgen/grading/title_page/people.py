"""The names and labels of a title page, and how they stand to one another."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from reportgen.grading.title_page.labels import LABEL, Label, Role, find_labels
from reportgen.grading.title_page.names import Name, find_names
from reportgen.grading.title_page.sheet import Words

LABEL_REACH = 7  # lines, from a label down to its name
_LONGEST_DESCRIPTION = 250  # characters: «2 курса очной формы обучения факультета …»

# What a form has between a label and its name, besides more labels and codes with digits.
_FILLER = re.compile(
    r"""\([^()]*\) | \S*\d\S* | \b(?:
        групп?[аыеи] | гр | group | of | курс[ау]? | вариант | номер | работ[уы] | отч[её]т | и
      | выполнения | сдачи | табельный | личная
      | подпись | дата | фио | фамилия | имя | отчество | инициалы | name | isu | id
      | (?-i:[А-ЯA-Z]{1,6})
    )\b""",
    re.VERBOSE | re.IGNORECASE,
)
_STUDIES = re.compile(
    r"""групп?[аыи] | \bгр\b | \bкурс | факульте | кафедр | направлен | специальн | обучени
    | институт | университет | отделени | школ | профил | книжк | билет | шифр | поток
    | бакалавр | магистратур | очная""",
    re.VERBOSE | re.IGNORECASE,
)
_SUBJECT = re.compile(r"(?i)матик|техник|физик|механик|технологи|инженери|систем|безопасност")
_NAMES_A_THING = re.compile(
    r"""(?: [«"“] | \bг\.
        | (?:факульте|кафедр|институт|школ|направлени|специальност|профил|дисциплин|\bтем)
          \w*(?:\ подготовки)?[:\t\d.–—-]*(?:\ [\d.]+)? )\ ?\Z""",
    re.VERBOSE | re.IGNORECASE,
)
_THING_REACH = 40  # characters
_STRANGE_LABEL = re.compile(r"[^\W\d]{3}\.?:[\s_]*\Z")


class People:
    def __init__(self, text: str) -> None:
        self.text = text
        self.rows = [line.split("\t") for line in text.split("\n")]
        self.labels = list(find_labels(text))
        self.names = [name for name in find_names(text) if name.is_sure or self._ends_field(name)]

    def _ends_field(self, name: Name) -> bool:
        """Mere capitals make a name only where no sentence, quotation or year goes on."""
        before, after = self.text[: name.words.start], self.text[name.words.end :]
        if _NAMES_A_THING.search(before[-_THING_REACH:]):
            return False
        if re.match(r"[\s,–—-]*20\d\d\b(?![-/.]?\d)| ?:(?! ?\d{5})", after):
            # A year may stand under a name too, but then the name is beside its label.
            return after.startswith("\n") and bool(LABEL.search(before.rpartition("\n")[2]))
        rest = re.split("[\t\n,;]", after, maxsplit=1)[0]
        if " " in name.words.text and re.match(" [А-ЯЁ][а-яё]", rest):
            return True  # the next name, or the town
        return self.is_bare(LABEL.split(rest, maxsplit=1)[0])

    @staticmethod
    def is_bare(text: str) -> bool:
        """Whether it has only what a form prints around a name."""
        return not re.search(r"[^\W\d_]{2}", _FILLER.sub("", LABEL.sub("", text)))

    def between(self, first: Words, second: Words) -> str:
        """The text from one to the other, without the names in it."""
        text = self.text[first.end : second.start]
        for name in self.names:
            if first.end <= name.words.start < second.start:
                text = text.replace(name.words.text, "", 1)
        return text

    def leads_to(self, label: Label, name: Name) -> bool:
        """Whether nothing parts them but what describes a student."""
        gap = self.between(label.words, name.words)
        if name.words.line - label.words.line > LABEL_REACH or len(gap) > _LONGEST_DESCRIPTION:
            return False
        if self.is_bare(gap):
            return True
        if self._has_a_foreign_line(label, name):
            return False
        lead = gap.rstrip("\n\t _").rpartition("\n")[2]
        if _STRANGE_LABEL.search(lead) and not self.is_bare(lead):
            return False
        begins_cell = gap.rstrip(" _").endswith(("\n", "\t")) or self.is_bare(gap.split()[-1])
        return bool(_STUDIES.search(gap)) and (name.is_sure or begins_cell)

    def _has_a_foreign_line(self, label: Label, name: Name) -> bool:
        """Whether a line between them starts on something else, as an unknown label does."""
        gap = self.text[label.words.end : name.words.start]
        for other in self.names:
            if other.is_sure or " " in other.words.text:
                gap = gap.replace(other.words.text, "")
        lines = [line.strip() for line in gap.split("\n")]
        return any(
            not (self.is_bare(line) or _STUDIES.search(line) or _SUBJECT.search(line))
            for above, line in pairwise(lines)
            if line[:1].isupper() and not _NAMES_A_THING.search(above)
        )

    def labels_on(self, line: int) -> list[Label]:
        return [label for label in self.labels if label.words.line == line]

    def names_on(self, line: int) -> list[Name]:
        return [name for name in self.names if name.words.line == line]

    @cached_property
    def headings(self) -> list[Label]:
        """The labels that speak of what follows them."""
        return [label for label in self.labels if not label.is_caption]


@dataclass(frozen=True)
class Mention:
    """One name on its page."""

    name: Name
    page: People

    @property
    def words(self) -> Words:
        return self.name.words

    @property
    def is_full(self) -> bool:
        """Whether it is more than one word, in an alphabet that parts words."""
        text = self.words.text
        return self.name.is_sure or " " in text or text.title() == text.lower()

    @property
    def label_before(self) -> Label | None:
        earlier = (one for one in self.page.headings[::-1] if one.words.start < self.words.start)
        return next(earlier, None)

    @property
    def label_after(self) -> Label | None:
        return next((one for one in self.page.labels if one.words.start > self.words.start), None)

    def role_from(self, label: Label) -> Role:
        """A teacher's label claims all that follows it; a student's, only what it leads to."""
        if label.role is Role.STUDENT and not self.page.leads_to(label, self.name):
            return Role.NOBODY
        return label.role


def roles_of(labels: Iterable[Label]) -> list[Role]:
    """In the order in which they first stand."""
    return list(dict.fromkeys(label.role for label in labels))
