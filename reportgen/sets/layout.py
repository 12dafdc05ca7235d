"""The workbook of a set, as its reader and its writer both know it. docs/sets.md describes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.errors import InputError
from reportgen.typeset.profile import printable
from reportgen.works.variant_set import VariantSet

FORMAT = 1
ABOUT_SHEET, VARIANTS_SHEET, REVIEW_SHEET = "Набор", "Варианты", "Замечания"
# Labels on the first sheet.
FORMAT_LABEL, WORK_LABEL, NAME_LABEL, SEED_LABEL = "Формат", "Работа", "Название", "Зерно"
# Headings that every work's variants have; the last only where a variant takes several rows.
NUMBER_HEADING, NOTE_HEADING, ROW_HEADING = "Вариант", "Примечание", "Ряд"

_LONGEST_NAME = 40  # it then takes one line of a title page, where the checker reads it
_INNER_QUOTES = str.maketrans("«»", "„“")  # it is printed inside «»


@dataclass(frozen=True)
class SetFile:
    """A set with what its workbook holds for the lecturer alone."""

    variants: VariantSet
    seed: str = ""
    notes: Mapping[int, str] = field(default_factory=dict)  # by variant


def set_name(value: object) -> str:
    """The name as it is printed."""
    name = printable(str(value), "name", _LONGEST_NAME)
    if name.startswith("«") and name.find("»") == len(name) - 1:
        name = name[1:-1].strip()
    if not any(map(str.isalnum, name)):
        raise InputError("В названии набора нужна хотя бы одна буква или цифра.", "name")
    return name.translate(_INNER_QUOTES)
