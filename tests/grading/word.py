"""Writing small DOCX files, with formulas as Word's equations or typed in plain runs."""

import base64
import io
import re
import zipfile
from xml.sax.saxutils import escape

from tests.grading import mathtype

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
)
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_RELATIONS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Id="r1" Type="' + _OFFICE + '/{}" Target="{}"/></Relationships>'
)
_CONTENT_TYPES = (
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    f'<Override PartName="/word/document.xml" ContentType="{_TYPE}.document.main+xml"/>'
    f'<Override PartName="/word/styles.xml" ContentType="{_TYPE}.styles+xml"/></Types>'
)
_FONT = (
    '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Times New Roman" '
    'w:hAnsi="Times New Roman"/><w:sz w:val="28"/></w:rPr></w:rPrDefault></w:docDefaults>'
)
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
_BORDERS = "".join(f'<w:{side} w:val="single" w:sz="4"/>' for side in _SIDES)
_OBJECT_NAMESPACES = (
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    f'xmlns:r="{_OFFICE}"'
)
_EMBEDDED = {
    "oleObject": ("embeddings", "bin", "application/vnd.openxmlformats-officedocument.oleObject"),
    "image": ("media", "wmf", "image/x-wmf"),
}
_RAISED = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

PAGE_BREAK = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'
NOTATIONS = ("equations", "scripts", "unicode", "typed")


def docx(body, styles="", prologue="", **parts):
    document = f"{prologue}<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>"
    contents = {
        "[Content_Types].xml": _CONTENT_TYPES,
        "_rels/.rels": _RELATIONS.format("officeDocument", "word/document.xml"),
        "word/_rels/document.xml.rels": _RELATIONS.format("styles", "styles.xml"),
        "word/styles.xml": f"<w:styles {NAMESPACES}>{_FONT}{styles}</w:styles>",
        "word/document.xml": document,
        **{f"word/{name}.xml": content for name, content in parts.items()},
    }
    _embed(contents)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in contents.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def with_page_count(content, pages, application="Microsoft Office Word"):
    """The DOCX with the properties that its program writes on saving it."""
    stated = (
        f"<Properties><Pages>{pages}</Pages><Application>{application}</Application></Properties>"
    )
    with zipfile.ZipFile(file := io.BytesIO(content), "a") as archive:
        archive.writestr(zipfile.ZipInfo("docProps/app.xml"), stated)
    return file.getvalue()


def _embed(contents):
    """Move what `equation_object` has put in place of ids into parts of their own."""
    relations, types = [], set()

    def stored(match):
        folder, ending, content_type = _EMBEDDED[match[1]]
        name = f"{match[1]}{len(relations) + 1}"
        target = f"{folder}/{name}.{ending}"
        contents[f"word/{target}"] = base64.b64decode(match[2])
        relations.append(
            f'<Relationship Id="{name}" Type="{_OFFICE}/{match[1]}" Target="{target}"/>'
        )
        types.add(f'<Default Extension="{ending}" ContentType="{content_type}"/>')
        return f'r:id="{name}"'

    def extend(name, end, items):
        contents[name] = contents[name].replace(end, "".join(items) + end)

    main = "word/document.xml"
    contents[main] = re.sub(r'r:id="(oleObject|image):([^"]*)"', stored, contents[main])
    extend("word/_rels/document.xml.rels", "</Relationships>", relations)
    extend("[Content_Types].xml", "</Types>", sorted(types))


def equation_object(embedded=None, picture=None, program="Equation.DSMT4", properties=""):
    """A run with an OLE object, its WMF picture, or both, for the body that `docx` is given."""

    def reference(kind, content):
        return f'r:id="{kind}:{base64.b64encode(content).decode()}"'

    image = "" if picture is None else f"<v:imagedata {reference('image', picture)}/>"
    content = f'<v:shape id="s" style="width:90pt;height:18pt" o:ole="">{image}</v:shape>'
    if embedded is not None:
        link = reference("oleObject", embedded)
        content += f'<o:OLEObject Type="Embed" ProgID="{program}" ShapeID="s" {link}/>'
    tag = "w:pict" if embedded is None else "w:object"
    return f"<w:r><w:rPr>{properties}</w:rPr><{tag} {_OBJECT_NAMESPACES}>{content}</{tag}></w:r>"


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(text, notation="equations", align="left"):
    r"""Formulas stand in $…$, with _{…}, ^{…}, \frac, \sqrt and \hat.

    `notation` is one of NOTATIONS, or "mathtype" for embedded objects.
    """
    runs = []
    for index, part in enumerate(text.split("$")):
        if index % 2 == 0:
            runs.append(run(part) if part else "")
        elif notation == "equations":
            runs.append(f"<m:oMath>{_equation(_parse(part))}</m:oMath>")
        elif notation == "mathtype":
            writer = mathtype.Writer()
            mtef = writer.equation(writer.formula(_parse(part)))
            runs.append(equation_object(mathtype.embedded(mtef)))
        else:
            runs.append(_typed(_parse(part), notation))
    return f'<w:p><w:pPr><w:jc w:val="{align}"/></w:pPr>{"".join(runs)}</w:p>'


def table(rows, notation="equations", ruled=True):
    width = 9600 // len(rows[0])
    cell = f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr>{{}}</w:tc>'
    body = "".join(
        f"<w:tr>{''.join(cell.format(paragraph(str(text), notation)) for text in row)}</w:tr>"
        for row in rows
    )
    if len(rows[0]) > 7:
        body = body.replace("<w:rPr>", '<w:rPr><w:sz w:val="18"/>')
    grid = f'<w:gridCol w:w="{width}"/>' * len(rows[0])
    borders = f"<w:tblBorders>{_BORDERS}</w:tblBorders>" * ruled
    return f"<w:tbl><w:tblPr>{borders}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{body}</w:tbl><w:p/>"


def _parse(formula):
    """A list of strings and (command, arguments…)."""
    tokens = re.findall(r"\\[a-z]+|[_^{}]|[\d,.]*\d|.", formula)[::-1]

    def group():
        assert tokens.pop() == "{", formula
        return sequence()

    def sequence():
        nodes = []
        while tokens and (token := tokens.pop()) != "}":
            if token in "_^":
                nodes.append((token, [nodes.pop()], group()))
            elif token == r"\frac":
                nodes.append(("frac", group(), group()))
            else:
                nodes.append((token[1:], group()) if token[0] == "\\" else token)
        return nodes

    return sequence()


def _equation(nodes):
    shapes = {
        "_": "<m:sSub><m:e>{}</m:e><m:sub>{}</m:sub></m:sSub>",
        "^": "<m:sSup><m:e>{}</m:e><m:sup>{}</m:sup></m:sSup>",
        "frac": "<m:f><m:num>{}</m:num><m:den>{}</m:den></m:f>",
        "sqrt": '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{}</m:e></m:rad>',
        "hat": '<m:acc><m:accPr><m:chr m:val="\u0302"/></m:accPr><m:e>{}</m:e></m:acc>',
    }
    return "".join(
        f'<m:r><m:t xml:space="preserve">{escape(node)}</m:t></m:r>'
        if isinstance(node, str)
        else shapes[node[0]].format(*map(_equation, node[1:]))
        for node in _joined(nodes)
    )


def _joined(nodes):
    joined = []
    for node in nodes:
        if isinstance(node, str) and joined and isinstance(joined[-1], str):
            joined[-1] += node
        else:
            joined.append(node)
    return joined


def _typed(nodes, notation, properties=""):
    def inner(nodes):
        return _typed(nodes, notation, properties)

    def bracketed(nodes):
        is_plain = len(nodes) == 1
        return inner(nodes if is_plain else ["(", *nodes, ")"])

    def script(sign, nodes):
        text = "".join(node if isinstance(node, str) else "…" for node in nodes)
        if notation == "scripts" and not properties:
            shift = "subscript" if sign == "_" else "superscript"
            return _typed(nodes, notation, f'<w:vertAlign w:val="{shift}"/>')
        if notation == "unicode" and re.fullmatch(r"[-−]?\d+", text):
            return run(text.translate(_LOWERED if sign == "_" else _RAISED))
        return inner(nodes) if sign == "_" or text == "*" else inner(["^"]) + bracketed(nodes)

    parts = []
    for node in _joined(nodes):
        match node:
            case str():
                parts.append(run(node, properties))
            case ("frac", top, bottom):
                parts += bracketed(top), inner(["/"]), bracketed(bottom)
            case ("sqrt", under):
                parts += inner(["√"]), bracketed(under)
            case ("hat", letter):
                parts.append(inner([*letter, "\u0302"] if notation == "unicode" else letter))
            case (sign, base, shifted):
                parts += inner(base), script(sign, shifted)
    return "".join(parts)
