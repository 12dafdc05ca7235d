"""Adding Word's comments to a package, and leaving the rest of it as it is."""

import io
import posixpath
import re
import zipfile
from itertools import count
from typing import Any

from lxml import etree

from reportgen.grading.annotation.flag import AUTHOR
from reportgen.grading.reading.word_package import Package, relations_name

Node = Any  # an element of lxml, which keeps the prefixes that mc:Ignorable names

_CONTENT_TYPES = "[Content_Types].xml"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_STRICT = "http://purl.oclc.org/ooxml/"
_STRICT_RELATION = f"{_STRICT}officeDocument/relationships/comments"
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments"
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Comments:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._changed: dict[str, Node] = {}
        self.document = self._part(package.main)
        self._namespace = etree.QName(self.document).namespace
        self._comments = self._comments_part()
        # Bookmarks and tracked changes draw their ids from the same series.
        used = {
            element.get(self._name("id"))
            for root in (self.document, self._comments)
            for element in root.iter(etree.Element)
        }
        self._ids = (str(number) for number in count() if str(number) not in used)

    def add(self, text: str, paragraph: Node, first: Node = None, last: Node = None) -> None:
        """Comment on a paragraph's children from `first` to `last`, or from edge to edge."""
        number = next(self._ids)
        start = self._new("commentRangeStart", id=number)
        end = self._new("commentRangeEnd", id=number)
        if first is not None:
            first.addprevious(start)
        elif (properties := paragraph.find(self._name("pPr"))) is not None:
            properties.addnext(start)
        else:
            paragraph.insert(0, start)
        if last is None:
            paragraph.append(end)
        else:
            last.addnext(end)
        end.addnext(self._new("r", self._new("commentReference", id=number)))
        lines = [self._line(line) for line in text.splitlines() or [""]]
        lines[0].insert(0, self._new("r", self._new("annotationRef")))
        self._comments.append(self._new("comment", *lines, id=number, author=AUTHOR))

    def saved(self) -> bytes:
        old = {part.filename: part for part in self._package.archive.infolist()}
        with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
            for name in old | self._changed:
                entry = zipfile.ZipInfo(name)  # dated 1980, as Word dates its own
                method = old[name].compress_type if name in old else zipfile.ZIP_DEFLATED
                archive.writestr(entry, self._content(name), method)
        return file.getvalue()

    def _content(self, name: str) -> bytes:
        if name not in self._changed:
            return self._package.read(name)
        tree = self._changed[name].getroottree()
        return bytes(etree.tostring(tree, encoding="UTF-8", xml_declaration=True, standalone=True))

    def _line(self, text: str) -> Node:
        words = self._new("t")
        words.text = _NOT_IN_XML.sub("", text)
        words.set(_XML_SPACE, "preserve")
        return self._new("p", self._new("r", words))

    def _comments_part(self) -> Node:
        main = self._package.main
        name = self._package.related(main, "comments") or self._related_anew(main)
        types = self._part(_CONTENT_TYPES, _root(f"{_PACKAGE}/content-types", "Types"))
        if all(one.get("PartName", "").lower() != f"/{name}".lower() for one in types):
            _append(types, "Override", PartName=f"/{name}", ContentType=_COMMENTS_TYPE)
        return self._part(name, self._new("comments"))

    def _related_anew(self, main: str) -> str:
        folder, parts = posixpath.dirname(main), {name.lower() for name in self._package.sizes}
        names = (posixpath.join(folder, f"comments{number or ''}.xml") for number in count())
        name = next(one for one in names if one.lower() not in parts)
        empty = _root(f"{_PACKAGE}/relationships", "Relationships")
        relations = self._part(relations_name(main), empty)
        used = {relation.get("Id") for relation in relations}
        _append(
            relations,
            "Relationship",
            Id=next(f"rId{number}" for number in count(1) if f"rId{number}" not in used),
            Type=_STRICT_RELATION if (self._namespace or "").startswith(_STRICT) else _RELATION,
            Target=posixpath.basename(name),
        )
        return name

    def _part(self, name: str, empty: Node = None) -> Node:
        """The root of a part, which is written anew when the package is saved."""
        self._changed[name] = empty
        if name in self._package.sizes:
            parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
            self._changed[name] = etree.fromstring(self._package.markup(name), parser)
        return self._changed[name]

    def _name(self, tag: str) -> str:
        return str(etree.QName(self._namespace, tag))

    def _new(self, tag: str, *children: Node, **attributes: str) -> Node:
        named = {self._name(key): value for key, value in attributes.items()}
        prefixes = {"w": self._namespace} if self._namespace else None
        element = etree.Element(self._name(tag), named, prefixes)
        element.extend(children)
        return element


def _root(namespace: str, tag: str) -> Node:
    return etree.Element(etree.QName(namespace, tag), nsmap={None: namespace})


def _append(parent: Node, tag: str, **attributes: str) -> None:
    etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, tag), attributes)
