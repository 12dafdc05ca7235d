"""A bad file is refused by name, and the rest are still checked."""

import base64
import io
import os
import zipfile
import zlib

import pikepdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reportgen
from reportgen.grading import run
from tests.grading import pdfs, word, wordings
from tests.grading.support import checked, statuses, typed

MEGABYTE = 2**20
LAB = {"work": "lab", "variant": 1}
GOOD = typed("Средняя наработка равна 1275,7 ч.")
GOOD_PDF = pdfs.of(pdfs.OPENING + pdfs.line("D = 32867"))


def with_part(name, chunks, content=GOOD):
    with (
        zipfile.ZipFile(
            file := io.BytesIO(content), "a", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as z,
        z.open(name, "w") as part,
    ):
        for chunk in chunks:
            part.write(chunk)
    return file.getvalue()


def with_stream(packed, *filters):
    pdf = pdfs.document(pdfs.OPENING)
    pdf.pages[0].Contents.write(packed, filter=[pikepdf.Name(name) for name in filters])
    return pdfs.saved(
        pdf, compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.none
    )


def spaces(megabytes):
    packer = zlib.compressobj(1)
    return b"".join(packer.compress(b" " * MEGABYTE) for _ in range(megabytes)) + packer.flush()


def flagged_as_encrypted():
    at = GOOD.index(b"PK\x01\x02") + 8
    return GOOD[:at] + b"\x01" + GOOD[at + 1 :]


def with_entities(declarations):
    body = word.paragraph("TEXT").replace("TEXT", "&a;")
    return word.docx(body, prologue=f"<!DOCTYPE d [{declarations}]>")


def workbook():
    return reportgen.check(("a", GOOD), **LAB).to_xlsx()


COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
LAUGHS = '<!ENTITY c "ha"><!ENTITY b "&c;&c;&c;&c;"><!ENTITY a "&b;&b;&b;&b;">'
LOCK = pikepdf.Encryption(user="1", owner="2")
BAD_FILES = {
    "empty": ("пуст", lambda: b""),
    "text": ("не PDF, DOCX", lambda: "Средняя наработка 5 ч".encode()),
    "compound file": ("не PDF, DOCX", lambda: COMPOUND + bytes(600)),
    "workbook": ("не PDF, DOCX", workbook),
    "photo": ("скан", lambda: b"\xff\xd8\xff\xe0" + bytes(99)),
    "scan": ("скан", lambda: pdfs.of(pdfs.picture(595, 842))),
    "scan with a hidden text layer": (
        "скан",
        lambda: pdfs.of(pdfs.picture(595, 842) + pdfs.line("recognised " * 6, state="3 Tr")),
    ),
    "cut docx": ("поврежден", lambda: GOOD[: len(GOOD) // 2]),
    "broken xml": ("поврежден", lambda: word.docx("<w:p>")),
    "deep xml": ("поврежден", lambda: word.docx("<w:sdt>" * 5000 + "</w:sdt>" * 5000)),
    "cut pdf": ("поврежден", lambda: GOOD_PDF[:200]),
    "locked pdf": ("зашифрован", lambda: pdfs.saved(pdfs.document(""), encryption=LOCK)),
    "locked docx": ("зашифрован", lambda: COMPOUND + "EncryptedPackage".encode("utf-16-le")),
    "locked zip": ("зашифрован", flagged_as_encrypted),
    "large": ("больше 50 МБ", lambda: GOOD_PDF + bytes(50 * MEGABYTE)),
    "long pdf": ("больше 300 страниц", lambda: pdfs.of(*[pdfs.OPENING] * 301)),
    "long docx": ("больше 300 страниц", lambda: word.docx(word.PAGE_BREAK * 300)),
    "zip bomb": ("200 МБ", lambda: with_part("word/media/a.bmp", [bytes(MEGABYTE)] * 201)),
    "markup bomb": ("разметки", lambda: word.docx(" " * 31 * MEGABYTE)),
    "pdf bomb": ("200 МБ", lambda: with_stream(spaces(201), "/FlateDecode")),
    "twice packed": (
        "разметки",
        lambda: with_stream(zlib.compress(spaces(31)), "/FlateDecode", "/FlateDecode"),
    ),
    "packed and spelled": (
        "разметки",
        lambda: with_stream(base64.a85encode(spaces(31)) + b"~>", "/ASCII85Decode", "/FlateDecode"),
    ),
    "run lengths": ("устаревшим", lambda: with_stream(b"\x81 " * 999, "/RunLengthDecode")),
    "lzw": ("устаревшим", lambda: with_stream(b"\x80\x40\x40", "/LZWDecode")),
    "countless streams": ("разметки", lambda: GOOD_PDF + b"stream\n" * 200_000),
    "entities": ("XML-сущности", lambda: with_entities(LAUGHS)),
    "entities after a long comment": (
        "XML-сущности",
        lambda: word.docx("", prologue=f"<!--{' ' * 99_000}--><!DOCTYPE d [{LAUGHS}]>"),
    ),
}


@pytest.mark.parametrize(("cause", "make"), BAD_FILES.values(), ids=BAD_FILES)
def test_bad_file_is_refused_and_the_next_is_checked(cause, make):
    marks = reportgen.check([("bad.pdf", make()), ("good.docx", GOOD)], **LAB)
    bad, good = marks.to_dict()["submissions"]
    assert (bad["file"], bad["items"]) == ("bad.pdf", [])
    assert cause in bad["error"]
    assert [item["key"] for item in good["items"] if item["status"] == "ok"] == ["mean"]


def test_300_pages_are_read():
    assert checked(pdfs.of(*[pdfs.OPENING] * 300), **LAB)["error"] is None


def test_external_entity_is_not_followed(tmp_path):
    (outside := tmp_path / "outside.txt").write_text("D = 32867")
    entry = checked(with_entities(f'<!ENTITY a SYSTEM "{outside.as_uri()}">'), **LAB)
    assert "XML-сущности" in entry["error"]


def test_links_in_a_docx_are_not_followed(tmp_path):
    (outside := tmp_path / "outside.docx").write_bytes(GOOD)
    uri = outside.as_uri()
    linked = (
        f'<w:p><w:fldSimple w:instr="INCLUDETEXT {uri}"/></w:p>'
        f'<w:altChunk w:id="{uri}"/><w:p><w:subDoc w:id="{uri}"/></w:p>'
        f'<include xmlns="http://www.w3.org/2001/XInclude" href="{uri}"/>'
    )
    content = word.docx(word.paragraph(wordings.OPENING) + linked)
    assert set(statuses(content, **LAB).values()) == {"not_found"}


def test_main_part_outside_the_archive_is_not_opened(tmp_path):
    with zipfile.ZipFile(io.BytesIO(GOOD)) as good:
        (outside := tmp_path / "document.xml").write_bytes(good.read("word/document.xml"))
        relations = good.read("_rels/.rels").replace(b"word/document.xml", bytes(outside))
    content = with_part("_rels/.rels", [relations], b"")
    assert "не PDF, DOCX" in checked(content, **LAB)["error"]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_folder_with_a_pipe_a_dead_link_and_words_lock(tmp_path):
    os.mkfifo(tmp_path / "pipe.pdf")
    (tmp_path / "gone.pdf").symlink_to("nowhere")
    (tmp_path / "loop").symlink_to(tmp_path)
    for name in ("10.docx", "9.DOCX", "~$9.docx", "notes.txt"):
        (tmp_path / name).write_bytes(GOOD)
    entries = reportgen.check(tmp_path, **LAB).to_dict()["submissions"]
    found = [(os.path.basename(entry["file"]), bool(entry["error"])) for entry in entries]
    assert found == [("9.DOCX", False), ("10.docx", False), ("gone.pdf", True), ("pipe.pdf", True)]


def test_workers_give_what_one_process_gives(monkeypatch):
    files = [(f"{n}.pdf", (GOOD, GOOD_PDF, b"", GOOD[:99])[n % 4]) for n in range(10)]
    found = []
    for cores in (1, 2):
        monkeypatch.setattr(run, "usable_cores", lambda cores=cores: cores)
        found.append(reportgen.check(files, **LAB).to_dict())
    assert found[0] == found[1]
    assert [bool(entry["error"]) for entry in found[1]["submissions"][:4]] == [0, 0, 1, 1]


def test_lost_worker_costs_only_its_file(monkeypatch):
    monkeypatch.setattr(run, "usable_cores", lambda: 2)
    monkeypatch.setattr(run, "_LONGEST_CHECK", 1e-6)
    entries = reportgen.check([("a", GOOD)] * 10, **LAB).to_dict()["submissions"]
    assert ["вручную" in entry["error"] for entry in entries] == [True] * 10


def assert_no_crash(content, **options):
    assert "разобрать" not in (checked(content, **options)["error"] or "")


@settings(max_examples=60)
@given(st.sampled_from([GOOD, GOOD_PDF]), st.integers(0, 9999), st.binary(min_size=1, max_size=9))
def test_any_spoiled_bytes_are_read_or_refused(content, place, noise):
    place %= len(content)
    assert_no_crash(content[:place] + noise + content[place + len(noise) :], **LAB)


@settings(max_examples=50)
@given(
    st.sampled_from([one for one in wordings.all_wordings() if one.keys]),
    st.sampled_from([0, 1e-9, 1e9, 1e28]),
)
def test_absurd_answers_are_judged(wording, factor):
    content = wordings.document(wording.in_place(), "typed", dict.fromkeys(wording.keys, factor))
    assert_no_crash(content, **wordings.OPTIONS[wording.file])


def test_many_screenshots_are_not_too_much():
    """Forty of a whole screen unpack to 250 MB, but only a page's are unpacked at a time."""
    pdf = pdfs.document(*[pdfs.OPENING + pdfs.line("T1 = 1275,7")] * 40)
    screen = {"Width": 1920, "Height": 1080, "BitsPerComponent": 8}
    packed, name = zlib.compress(bytes(1920 * 1080 * 3)), pikepdf.Name
    for page in pdf.pages:
        page.Resources.XObject.Picture = pdf.make_stream(
            packed, Subtype=name.Image, Filter=name.FlateDecode, ColorSpace=name.DeviceRGB, **screen
        )
    assert checked(pdfs.saved(pdf), **LAB)["error"] is None
