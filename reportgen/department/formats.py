"""The kinds of file that a long run makes of each report."""

from dataclasses import dataclass
from typing import ClassVar

from reportgen.errors import InputError, quoted
from reportgen.typeset import engines
from reportgen.typeset.document import Document


@dataclass(frozen=True)
class Pdf:
    engine: str
    pdfa: bool = False
    tagged: bool = True

    ending: ClassVar[str] = ".pdf"

    def write(self, document: Document) -> bytes:
        return engines.print_pdf(document, self.engine, pdfa=self.pdfa, tagged=self.tagged)


@dataclass(frozen=True)
class Docx:
    ending: ClassVar[str] = ".docx"

    def write(self, document: Document) -> bytes:
        from reportgen.typeset.word import to_docx

        return to_docx(document)


Format = Pdf | Docx


def chosen_format(name: str, pdfa: bool, engine: str) -> Format:
    """The format that --format and --pdfa ask for. Only a PDF needs something to print with."""
    match str(name).strip().lower():
        case "pdf":
            return Pdf(engines.chosen(engine, pdfa), pdfa)
        case "docx" if pdfa:
            raise InputError("Укажите что-то одно: --format docx или --pdfa.", "pdfa")
        case "docx":
            return Docx()
    raise InputError(f"Формата {quoted(name)} (--format) нет. Есть: pdf, docx.", "format")
