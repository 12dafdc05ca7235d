"""A batch as Word documents, and as PDF/A."""

import os
from pathlib import Path

import docx
import pikepdf
import pytest

import reportgen
from reportgen.typeset.browser import SETTING
from tests.support.machines import run


def test_a_roster_gives_word_documents_with_nothing_to_print_by(tmp_path):
    rows = "ФИО;Вариант\nСидоров А. С.;2\nСидоров А.С.;2\n"
    (tmp_path / "roster.csv").write_text(rows, encoding="utf-8")
    words = "batch homework2 --roster roster.csv --format docx --jobs 1 -o made"
    done = run(tmp_path, *words.split(), pango=False, **{SETTING: "no-such-browser"})
    assert (done.returncode, done.stderr) == (0, b"")
    names = sorted(os.listdir(tmp_path / "made"))
    assert names == [f"Сидоров_А_С_homework2-variant-2{end}.docx" for end in ("", "_2")]
    text = "".join(docx.Document(tmp_path / "made" / names[0]).element.xpath("//w:t/text()"))
    assert all(words in " ".join(text.split()) for words in ("Сидоров А. С.", "Вариант 2"))


def test_an_interrupted_batch_of_word_documents_goes_on(tmp_path):
    def write(progress):
        return reportgen.write_batch(
            "homework2", tmp_path, variants="1-2", format="docx", jobs=1, progress=progress
        )

    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write(interrupt)
    seen = []
    batch = write(lambda done, total: seen.append(done))
    assert seen[0] >= 1 and sorted(tmp_path.iterdir()) == list(batch.files)
    alone = reportgen.render_docx(reportgen.solve("homework2", variant=1))
    assert batch.files[0].read_bytes() == alone


def test_a_batch_for_the_archive_is_pdfa(command):
    assert command("batch", "homework2", "--variants", "1", "--pdfa", "-o", "made")[0] == 0
    with pikepdf.open("made/homework2-variant-01.pdf") as pdf:
        assert pdf.open_metadata().pdfa_status == "2A"


def test_an_archival_batch_without_pango_gets_one_message(tmp_path):
    words = "batch homework2 --variants 1-2 --pdfa -o made"
    done = run(tmp_path, *words.split(), pango=False)
    (message,) = done.stderr.decode().splitlines()
    assert done.returncode == 2 and "Pango" in message and "PDF/A" in message
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--format odt", "Формата «odt» (--format) нет. Есть: pdf, docx."),
        ("--format docx --pdfa", "Укажите что-то одно: --format docx или --pdfa."),
    ],
)
def test_a_format_that_cannot_be_made_is_refused_before_any_work(command, flags, message):
    status, _, error = command("batch", "lab", *flags.split(), "-o", "made")
    assert (status, error, Path("made").exists()) == (2, f"Ошибка. {message}\n", False)
