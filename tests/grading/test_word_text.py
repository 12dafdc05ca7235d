"""A DOCX reads as Word shows it once its changes are accepted."""

from xml.sax.saxutils import escape

import pytest

from reportgen.grading.reading import read
from reportgen.grading.reading.transcript import HAT, PICTURE
from tests.grading import word
from tests.grading.word import run

RAISED = '<w:vertAlign w:val="superscript"/>'
DELETED = "<m:ctrlPr><w:del><w:rPr/></w:del></m:ctrlPr>"


def text(body, styles="", **parts):
    return "".join(read(word.docx(body, styles, **parts)).pages).rstrip("\n")


def line(*runs):
    return text(f"<w:p>{''.join(runs)}</w:p>")


def m(characters, change=None):
    inside = f"<m:t>{characters}</m:t>"
    return f"<m:r><w:{change}>{inside}</w:{change}></m:r>" if change else f"<m:r>{inside}</m:r>"


def shape(tag, settings="", **arguments):
    parts = "".join(f"<m:{name}>{inside}</m:{name}>" for name, inside in arguments.items())
    return f"<m:{tag}><m:{tag}Pr>{settings}</m:{tag}Pr>{parts}</m:{tag}>"


HALF = shape("f", num=m(1), den=m(2))
EQUATIONS = {
    "T=17,21": m("T=1") + m(9, "del") + m(7, "ins") + m(",21"),
    "T=15": m("T=") + f"<w:del>{m(9)}</w:del><w:ins>{m(1)}</w:ins>" + m(5, "moveTo"),
    "a=5": m("a=") + shape("f", DELETED, num=m(1, "del"), den=m(2, "del")) + m(5),
    "b=7": m("b=") + shape("rad", DELETED, deg="", e=m(7)),
    "c=3": m("c=") + shape("d", DELETED, e=m(3)),
    "{27}^{1/{3}}": shape("rad", deg=m(3), e=m(27)),
    "√{27}": shape("rad", '<m:degHide m:val="1"/>', deg=m(3), e=m(27)),
    "5{}_{1}^{2}C": m(5) + shape("sPre", sub=m(1), sup=m(2), e=m("C")),
    "{1}/{2}{}^{3}": shape("sSup", e=HALF, sup=m(3)),
    "({1}/{2})^{3}": shape("sSup", e=shape("d", e=HALF), sup=m(3)),
    "2^{3}{}^{4}": shape("sSup", e=shape("sSup", e=m(2), sup=m(3)), sup=m(4)),
    "10^{−3}": shape("sSup", e=m(10), sup=shape("sSup", e="", sup=m("−3"))),
    "(5\n2)": shape("d", e=shape("f", '<m:type m:val="noBar"/>', num=m(5), den=m(2))),
    "1\t2": f"<m:m><m:mr><m:e>{m(1)}</m:e><m:e>{m(2)}</m:e></m:mr></m:m>",
    "ln 2": shape("func", fName=m("ln"), e=m(2)),
    "x=1": shape("d", '<m:begChr m:val="{"/><m:endChr m:val=""/>', e=m("x=1")),
}


@pytest.mark.parametrize("expected", EQUATIONS)
def test_equation(expected):
    assert line(f"<m:oMath>{EQUATIONS[expected]}</m:oMath>") == expected


def test_deleted_paragraph_mark_joins_its_lines():
    mark = "<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>"
    assert text(f"<w:p>{mark}{run('T = 17')}</w:p><w:p>{run(',21')}</w:p>") == "T = 17,21"


def mark(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def code(instruction, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:instrText>{escape(instruction)}</w:instrText></w:r>"


def field(instruction, result=None):
    return mark("begin") + instruction + (mark("separate") + result if result else "") + mark("end")


EQUATION = f"<m:oMath>{m('x=1')}</m:oMath>"
FIELDS = {
    "17": field(code("=SUM(ABOVE)"), run("17")),
    "да": field(code("IF ") + field(code("REF a"), run("5")) + run(" > 1"), run("да")),
    "с. 4": field(code("HYPERLINK a"), run("с. ") + field(code("PAGEREF a"), run("4"))),
    "x=1": field(code("QUOTE ") + EQUATION, EQUATION),
    "3": f'<w:fldSimple w:instr="SEQ a">{run("3")}</w:fldSimple>',
    "{1}/{2}": r'<w:fldSimple w:instr="EQ \f(1;2)"/>',
    "λ": field(code(r'SYMBOL 108 \f "Symbol" \s 14')),
    "≈": field(code(r"SYMBOL 0x2248 \u")),
    "{σ}/{10^{3}}": field(
        code(r"EQ \f(")
        + field(code(r"SYMBOL 115 \f Symbol"))
        + code(";10")
        + code("3", RAISED)
        + code(")")
    ),
}


@pytest.mark.parametrize("expected", FIELDS)
def test_field(expected):
    assert line(FIELDS[expected]) == expected


@pytest.mark.parametrize(
    ("instruction", "expected"),
    [
        (r"\f(1,5+(2−1);3) \* MERGEFORMAT", "{1,5+(2−1)}/{3}"),
        (r"\F(a,b)", "{a}/{b}"),
        (r"\r(;91,04)", "√{91,04}"),
        (r"\r(91,04)", PICTURE),  # or the 91st root of 4
        (r"\r(3;\f(1;8))", "{{1}/{8}}^{1/{3}}"),
        (r"10\s\up6(−3) t\s\do4(i)", "10^{−3} t_{i}"),
        (r"σ\s(2;t)", "σ_{t}^{2}"),
        (r"\o(R;\s\up4(^))", f"R{HAT}"),
        (r"σ\o\al(\s\up4(2);\s\do4(t))", "σ_{t}^{2}"),
        (r"\x\to(t)", "t\u0304"),
        (r"\i\su(i=1;k;n)", "∑_{i=1}^{k} n"),
        (r"\b(1−q)\b\bc\[(2)\b\lc\[\rc\)(0\;1)", "(1−q)[2][0;1)"),
        (r"\a\co2(1;2;3;4)", "1\t2\n3\t4"),
        (r"\o(1;2)", PICTURE),
        (r"\f(1;2", PICTURE),
        (r"\f(1;2;3)", PICTURE),
        (r"\z(1)", PICTURE),
    ],
)
def test_eq_field(instruction, expected):
    assert line(field(code(f" EQ {instruction} "))) == expected


def test_field_that_never_ends_hides_only_its_paragraph():
    assert text(f"<w:p>{mark('begin')}{run('a')}</w:p><w:p>{run('b')}</w:p>") == "\nb"


@pytest.mark.parametrize(
    "minus",
    ['<w:sym w:font="Symbol" w:char="F02D"/>', "<w:noBreakHyphen/>", "<w:t>-\u00a0</w:t>"],
)
def test_raised_minus_stays_raised(minus):
    sign = f"<w:r><w:rPr>{RAISED}</w:rPr>{minus}</w:r>"
    assert line(run("10"), sign, run("3", RAISED)) == "10^{-}^{3}"


@pytest.mark.parametrize(
    ("position", "size", "expected"),
    [(10, 18, "10^{3}"), (-6, 18, "10_{3}"), (-10, 28, "103"), (1, 18, "103")],
)
def test_script_made_by_hand(position, size, expected):
    moved = run("3", f'<w:position w:val="{position}"/><w:sz w:val="{size}"/>')
    assert line(run("10"), moved) == expected


def test_sign_inserted_from_an_ordinary_font():
    assert line(run("2"), '<w:r><w:sym w:font="Arial" w:char="00B7"/></w:r>', run("3")) == "2·3"


def test_text_box_is_read_once_and_does_not_split_a_number():
    box = f"<w:txbxContent><w:p>{run('Рис. 1')}</w:p></w:txbxContent>"
    either = f"<w:Choice><w:drawing>{box}</w:drawing></w:Choice><w:Fallback><w:pict>{box}</w:pict>"
    anchor = f"<w:r><w:AlternateContent>{either}</w:Fallback></w:AlternateContent></w:r>"
    assert line(run("T = 1"), anchor, run("7")) == "T = 17\nРис. 1"


def test_cells_keep_their_columns():
    def cell(settings, *lines):
        return f"<w:tc><w:tcPr>{settings}</w:tcPr>{''.join(map(word.paragraph, lines))}</w:tc>"

    rows = (
        cell('<w:vMerge w:val="restart"/>', "a") + cell('<w:gridSpan w:val="10"/>', "b"),
        cell("<w:vMerge/>", "covered") + cell("", "12", "345"),
        '<w:trPr><w:gridBefore w:val="1"/></w:trPr>' + cell("", "c"),
    )
    table = f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>"
    assert text(table).split("\n") == ["a\tb" + "\t" * 9, "\t12; 345", "\tc"]


def level(depth, label, kind="decimal", more=""):
    return (
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/>{more}'
        f'<w:lvlText w:val="{label}"/></w:lvl>'
    )


def instance(number, kind, override=""):
    override = override and f'<w:lvlOverride w:ilvl="0">{override}</w:lvlOverride>'
    return f'<w:num w:numId="{number}"><w:abstractNumId w:val="{kind}"/>{override}</w:num>'


def listed(number, depth=None):
    own_level = "" if depth is None else f'<w:ilvl w:val="{depth}"/>'
    return f'<w:numPr>{own_level}<w:numId w:val="{number}"/></w:numPr>'


def styled(name):
    return f'<w:pStyle w:val="{name}"/>'


KINDS = (
    level(0, "Задача %1") + level(1, "%1.%2", more=styled("Step")),
    '<w:numStyleLink w:val="Linked"/>',
    level(0, "%1)", "russianLower") + level(1, "%2."),
    level(0, "%1.", "upperRoman") + level(1, "%2.", more='<w:lvlRestart w:val="0"/>'),
)
NUMBERING = (
    f"<w:numbering {word.NAMESPACES}>"
    + "".join(
        f'<w:abstractNum w:abstractNumId="{n}">{x}</w:abstractNum>' for n, x in enumerate(KINDS)
    )
    + "".join(instance(kind + 1, kind) for kind in range(len(KINDS)))
    + instance(5, 0, '<w:startOverride w:val="7"/>')
    + instance(6, 0, level(0, "Этап %1"))
    + "</w:numbering>"
)
STYLES = (
    f'<w:style w:styleId="Task"><w:pPr>{listed(1)}</w:pPr></w:style>'
    f'<w:style w:styleId="Linked"><w:pPr>{listed(1)}</w:pPr></w:style>'
    '<w:style w:styleId="Own"><w:basedOn w:val="Task"/></w:style>'
    '<w:style w:styleId="Step"><w:basedOn w:val="Task"/></w:style>'
    '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>'
)


@pytest.mark.parametrize(
    ("paragraphs", "labels"),
    [
        ([styled("Task"), styled("Own"), styled("Loop")], ["Задача 1", "Задача 2", ""]),
        ([styled("Task") + listed(0), styled("Task")], ["", "Задача 1"]),
        ([styled("Step"), styled("Task"), styled("Step")], ["1.1", "Задача 2", "2.1"]),
        ([listed(1), listed(2)], ["Задача 1", "Задача 2"]),
        ([listed(1), listed(5), listed(5)], ["Задача 1", "Задача 7", "Задача 8"]),
        ([listed(1), listed(6)], ["Задача 1", "Этап 2"]),
        ([listed(3, 1), listed(3, 0), listed(3, 1)], ["1.", "", "1."]),
        ([listed(4, 0), listed(4, 1), listed(4, 0), listed(4, 1)], ["I.", "1.", "II.", "2."]),
    ],
    ids=["based on", "taken off", "level", "link", "restart", "override", "letters", "no restart"],
)
def test_numbering(paragraphs, labels):
    body = "".join(f"<w:p><w:pPr>{settings}</w:pPr>{run('x')}</w:p>" for settings in paragraphs)
    lines = text(body, STYLES, numbering=NUMBERING).split("\n")
    assert [one.removesuffix("x").strip() for one in lines] == labels


def test_bare_end_of_a_section_takes_no_number():
    end = f"<w:p><w:pPr>{listed(1)}<w:sectPr/></w:pPr></w:p>"
    item = f"<w:p><w:pPr>{listed(1)}</w:pPr>{run('x')}</w:p>"
    assert text(end + item, numbering=NUMBERING) == "\nЗадача 1 x"
