"""Word's comments go where the flagged numbers are, and nothing else changes."""

import io
import re
import zipfile

import pytest
from lxml import etree

from reportgen.grading.annotation.docx import annotate_docx
from reportgen.grading.annotation.flag import Flag
from reportgen.grading.reading import read
from reportgen.grading.text import joined
from tests.grading import word, wordings
from tests.grading.word import paragraph, run

OPENING = paragraph(wordings.OPENING)
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MAIN, RELATIONS = "word/document.xml", "word/_rels/document.xml.rels"


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(contents):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return file.getvalue()


def flag(content, words, comment="Неверно"):
    start = joined(read(content))[0].rindex(words)
    return Flag(start, start + len(words), comment, "mistake")


def comments(content):
    """Each comment's text, and the text that it is anchored to."""
    found, contents = {}, parts(content)
    document = etree.fromstring(contents[MAIN])
    for comment in etree.fromstring(contents["word/comments.xml"]):
        named = f"[@{W}id='{comment.get(f'{W}id')}']"
        start, end, reference = (
            document.find(f".//{W}comment{tag}{named}")
            for tag in ("RangeStart", "RangeEnd", "Reference")
        )
        holder = start.getparent()
        assert holder.tag == f"{W}p"
        assert reference.getparent().getparent() is holder
        inside = holder[holder.index(start) : holder.index(end)]
        anchored = (
            "[object]" if one.find(f"{W}object") is not None else "".join(one.itertext())
            for one in inside
        )
        found["\n".join("".join(line.itertext()) for line in comment)] = "".join(anchored)
    return found


def line(*runs):
    return f"<w:p>{''.join(runs)}</w:p>"


BOX = f"<w:r><w:pict><w:txbxContent>{paragraph('D = 5')}</w:txbxContent></w:pict></w:r>"
FIELD = (
    '<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>EQ 5</w:instrText></w:r>'
    '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
)
PLACES = {
    "run": (line(run("D = 2 + 3 = "), run("5"), run(" ч²")), "D = 2 + 3 = 5 ч^{2}", "5"),
    "split number": (line(*map(run, ["D = ", "0 ,", " 9", "7", " ч"])), "D = 0,97", "0 , 97"),
    "respelled": (line(run("sigma₁   chi2 10³ … " * 9), run("5"), run(" 6")), "... 5", "5"),
    "equation": (paragraph("Итак, $D=5$, а $v=6$."), "D=5", "D=5"),
    "object": (paragraph("Итак, $D=5$ ч.", "mathtype"), "D=5", "[object]"),
    "cell": (word.table([["5", "5", "5"], ["5", "5,0", "5"]]), "5,0", "5,0"),
    "later page": (word.PAGE_BREAK * 2 + line(run("D = "), run("5")), "D = 5", "5"),
    "sentence": (
        line(*map(run, ["Итак. ", "Закон ", "верен.", " Да"])),
        "Закон верен.",
        "Закон верен.",
    ),
    "insertion": (line(run("D = "), f"<w:ins>{run('5')}</w:ins>"), "D = 5", "5"),
    "text box": (line(run("Рисунок "), BOX), "D = 5", "Рисунок D = 5"),
    "field": (line(run("D = "), FIELD), "D = 5", "D = EQ 5"),
}


@pytest.mark.parametrize(("body", "words", "anchored"), PLACES.values(), ids=PLACES)
def test_place_of_a_comment(body, words, anchored):
    content = word.docx(OPENING + body + paragraph("Конец, 7."))
    copy = annotate_docx(content, [flag(content, words)], "")
    assert comments(copy) == {"Неверно": anchored}
    assert read(copy) == read(content)


def test_summary_and_quotations_stay_text():
    content = word.docx(OPENING + paragraph("D = 5"))
    flags = [flag(content, "D = 5", "</w:t> & \x01«5»"), flag(content, "5", "Еще")]
    assert comments(annotate_docx(content, flags, "Итог\nОшибок: 2")) == {
        "Итог\nОшибок: 2": wordings.OPENING,
        "</w:t> & «5»": "D = 5",
        "Еще": "D = 5",
    }


def test_the_rest_of_the_package_is_kept():
    contents = parts(word.docx(OPENING + paragraph("$D=5$", "mathtype")))
    unused = b'xmlns:mc="urn:mc" xmlns:w14="urn:w14" mc:Ignorable="w14"'
    contents[MAIN] = contents[MAIN].replace(b"><w:body>", b" " + unused + b"><w:body><!-- a -->")
    content = packed(contents)
    copy = annotate_docx(content, [flag(content, "D=5")], "Итог")
    assert copy == annotate_docx(content, [flag(content, "D=5")], "Итог")
    written = parts(copy)
    assert {name for name in written if written[name] != contents.get(name)} == {
        *(MAIN, RELATIONS, "[Content_Types].xml", "word/comments.xml")
    }
    marks = rb"<\?xml.*\n|<w:commentRange[^>]*>|<w:r><w:commentReference[^>]*></w:r>"
    bare = re.sub(rb"<([\w:]+)([^<>]*)></\1>", rb"<\1\2/>", contents[MAIN])  # empty elements
    assert re.sub(marks, b"", written[MAIN]) == bare
    assert b'PartName="/word/comments.xml"' in written["[Content_Types].xml"]


def test_comments_that_are_there_stay():
    content = word.docx(OPENING + paragraph("D = 5"))
    once = annotate_docx(content, [flag(content, "D = 5", "Первый")], "")
    twice = annotate_docx(once, [flag(once, "D = 5", "Второй")], "")
    assert comments(twice) == {"Первый": "D = 5", "Второй": "D = 5"}
    assert parts(twice)[RELATIONS] == parts(once)[RELATIONS]


def test_strict_format_stays_strict():
    def strict(markup):
        return re.sub(
            rb"http://schemas.openxmlformats.org/(wordprocessingml|officeDocument)/2006",
            rb"http://purl.oclc.org/ooxml/\1",
            markup,
        )

    content = packed({name: strict(part) for name, part in parts(word.docx(OPENING)).items()})
    written = parts(annotate_docx(content, [], "Итог"))
    assert "Итог".encode() in written["word/comments.xml"]
    assert all(strict(part) == part for part in written.values())
