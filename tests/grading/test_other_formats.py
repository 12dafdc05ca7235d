"""DOC, ODT and RTF go through LibreOffice; what only resembles them does not."""

import io
import os
import struct
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

import psutil
import pytest
from PIL import Image

from reportgen.grading.annotation.docx import annotate_docx
from reportgen.grading.reading import libreoffice, read
from reportgen.grading.reading.other_formats import as_docx
from reportgen.grading.reading.transcript import Unreadable
from tests.grading import mathtype, word, wordings
from tests.grading.support import checked

needs_libreoffice = pytest.mark.skipif(not libreoffice.program(), reason="no LibreOffice")
ODF = "urn:oasis:names:tc:opendocument:xmlns"
RTF = rb"{\rtf1 text}"


def open_document(body="", kind="text", in_manifest=""):
    media = f"application/vnd.oasis.opendocument.{kind}"
    spaces = {"office": "office", "text": "text", "draw": "drawing", "svg": "svg-compatible"}
    namespaces = " ".join(f'xmlns:{short}="{ODF}:{name}:1.0"' for short, name in spaces.items())
    entry = '<manifest:file-entry manifest:full-path="{}" manifest:media-type="{}"/>'
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", media)
        archive.writestr(
            "META-INF/manifest.xml",
            f'<manifest:manifest xmlns:manifest="{ODF}:manifest:1.0">{entry.format("/", media)}'
            f"{entry.format('content.xml', 'text/xml')}{in_manifest}</manifest:manifest>",
        )
        archive.writestr(
            "content.xml",
            f'<office:document-content {namespaces} xmlns:xlink="http://www.w3.org/1999/xlink">'
            f"<office:body><office:text>{body}</office:text></office:body>"
            "</office:document-content>",
        )
    return file.getvalue()


def doc(flags=0):
    return mathtype.compound_file("WordDocument", struct.pack("<6H", 0xA5EC, 0xC1, 0, 0, 0, flags))


def saved_as(ending, source):
    profile = f"-env:UserInstallation={(source.parent / 'profile').as_uri()}"
    command = [libreoffice.program(), profile, "--headless", "--convert-to", ending, source.name]
    subprocess.run(command, cwd=source.parent, check=True, capture_output=True, timeout=120)
    return source.with_suffix(f".{ending}").read_bytes()


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """The folder for temporary files."""
    (folder := tmp_path / "временная папка").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (RTF, "Для файлов RTF нужен LibreOffice"),
        (doc(), "Для файлов DOC нужен LibreOffice"),
        (open_document(), "Для файлов ODT нужен LibreOffice"),
        (doc(flags=0x100), "зашифрован"),
        (open_document(in_manifest="<manifest:encryption-data/>"), "зашифрован"),
        (doc()[:2000], "поврежден"),
        (mathtype.compound_file("Workbook", "WordDocument".encode("utf-16-le")), "не PDF"),
        (open_document(kind="spreadsheet"), "не PDF"),
    ],
    ids=["rtf", "doc", "odt", "locked doc", "locked odt", "cut doc", "xls", "ods"],
)
def test_refusal_without_libreoffice(content, cause, monkeypatch):
    monkeypatch.setattr(libreoffice, "program", lambda: None)
    assert cause in checked(content)["error"]


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
class TestStandIn:
    @pytest.fixture
    def install(self, tmp_path, monkeypatch):
        def write(script):
            (program := tmp_path / "soffice").write_text(f"#!/bin/sh\n{script}\n")
            program.chmod(0o755)
            monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)

        return write

    def test_no_result_is_a_refusal(self, install, scratch):
        install("exit 0")
        with pytest.raises(Unreadable, match="не смог открыть этот RTF"):
            read(RTF)
        assert list(scratch.iterdir()) == []

    def test_slow_one_is_stopped_with_its_children(self, install, scratch, tmp_path, monkeypatch):
        install(f"sleep 60 & echo $! > '{tmp_path}/child'; wait")
        monkeypatch.setattr(libreoffice, "_LONGEST_CONVERSION", 1)
        with pytest.raises(Unreadable, match="за 1 с"):
            read(RTF)
        assert list(scratch.iterdir()) == []
        with suppress(psutil.NoSuchProcess):
            child = psutil.Process(int((tmp_path / "child").read_text()))
            deadline = time.monotonic() + 5
            while child.status() != psutil.STATUS_ZOMBIE:
                assert time.monotonic() < deadline


@needs_libreoffice
def test_rtf_keeps_its_equations_and_takes_in_no_file(tmp_path, scratch):
    Image.new("RGB", (9, 9)).save(outside := tmp_path / "outside.png")
    writer = mathtype.Writer(3)
    native = mathtype.embedded(writer.equation("x=", writer.template("frac", "1", "2")))
    data = struct.pack("<III11s8xI", 0x501, 2, 11, b"Equation.3", len(native)) + native
    fields = ("REF a", "17"), (r"EQ \\r(3;8)", ""), (f'INCLUDEPICTURE "{outside.as_uri()}"', "")
    content = (
        r"{\rtf1 "
        + " ".join(
            r"{\field{\*\fldinst " + code + r"}{\fldrslt " + shown + "}}" for code, shown in fields
        )
        + r"{\object\objemb\objw900\objh400{\*\objclass Equation.3}{\*\objdata "
        + data.hex()
        + r"}{\result{\pict\wmetafile8\picw900\pich400\picwgoal900\pichgoal400 "
        + mathtype.picture(b"").hex()
        + r"}}}\par}"
    )
    docx, is_converted = as_docx(content.encode())
    assert is_converted
    assert read(docx).pages == ("17 {8}^{1/{3}} x={1}/{2}\n",)
    assert not [name for name in zipfile.ZipFile(io.BytesIO(docx)).namelist() if "png" in name]
    assert list(scratch.iterdir()) == []


@needs_libreoffice
@pytest.mark.sweep
@pytest.mark.parametrize("ending", ["doc", "odt"])
def test_converted_files_are_checked_at_once_and_annotated(ending, tmp_path, scratch):
    body = word.paragraph(wordings.OPENING) + word.paragraph(r"Дисперсия $D=\frac{65734}{2}=32867$")
    (source := tmp_path / "work.docx").write_bytes(word.docx(body))
    content = saved_as(ending, source)
    with ThreadPoolExecutor() as threads:
        entries = list(threads.map(lambda _: checked(content, work="lab", variant=1), range(3)))
    for entry in entries:
        assert [item["key"] for item in entry["items"] if item["status"] == "ok"] == ["variance"]
        assert entry["exact_pages"] is False
    assert read(annotate_docx(content, [], "Итог")).pages == read(content).pages
    assert list(scratch.iterdir()) == []


@needs_libreoffice
@pytest.mark.sweep
def test_links_are_not_followed(tmp_path):
    asked = []

    class Listener(BaseHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path)

    (outside := tmp_path / "outside.txt").write_text("outside")
    with HTTPServer(("127.0.0.1", 0), Listener) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        odt = open_document(
            f'<text:section text:name="a"><text:section-source xlink:href="{outside.as_uri()}" '
            'text:filter-name="Text"/><text:p>inside</text:p></text:section>'
            '<text:p><draw:frame svg:width="5cm" svg:height="5cm" text:anchor-type="as-char">'
            f'<draw:image xlink:href="http://127.0.0.1:{server.server_port}/a.png"/>'
            "</draw:frame></text:p>"
        )
        (source := tmp_path / "work.odt").write_bytes(odt)
        linked_doc = saved_as("doc", source)
        assert asked  # as LibreOffice does when it is left to itself
        asked.clear()
        texts = ["".join(read(content).pages).strip() for content in (odt, linked_doc)]
        server.shutdown()
    assert (texts, asked) == (["inside", "inside"], [])
