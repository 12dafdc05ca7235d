"""The structures of Word's own equations (OMML) in the transcript's notation."""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element

from reportgen.grading.reading import linear
from reportgen.grading.reading.transcript import HAT
from reportgen.grading.reading.word_styles import OFF, child, is_on, value

STRUCTURES = frozenset(
    (
        *("f", "sSub", "sSup", "sSubSup", "sPre", "limLow", "limUpp", "bar", "acc", "rad"),
        *("nary", "func", "d", "eqArr", "m", "phant"),
    )
)
_BARS = (linear.BAR, "\u0305", "¯", "‾")
_POWERED = re.compile(r"\^\{[^{}]*\d\}\Z")
_BIG_OPERATORS = ("∑", "Σ", "∏", "∫")


def structure(element: Element, read: Callable[[Element], str]) -> str:
    """`read` gives the text of an argument."""

    def part(name: str) -> str:
        return "" if (found := element.find(name)) is None else read(found)

    def setting(name: str, default: str = "") -> str:
        return value(element, f"{element.tag}Pr/{name}", default)

    def unless_hidden(name: str) -> str:
        return "" if is_on(element, f"{element.tag}Pr/{name}Hide") else part(name)

    if _is_deleted(element):  # what is left of its arguments stays
        arguments = (read(one) for one in element if not one.tag.endswith("Pr"))
        return " ".join(filter(None, arguments))
    match element.tag:
        case "f" if setting("type") == "noBar":
            return linear.pile([part("num"), part("den")])
        case "f":
            return linear.fraction(part("num"), part("den"))
        case "sSub" | "sSup" | "sSubSup":
            base, lower, upper = part("e").rstrip(), part("sub"), part("sup")
            # Such a power could be taken for the denominator's, or run into the one before it.
            if upper.strip() and (_ends_in_fraction(element.find("e")) or _POWERED.search(base)):
                return base + linear.loose_scripts(lower, upper)
            return base + linear.scripts(lower, upper)
        case "sPre":
            return linear.loose_scripts(part("sub"), part("sup")) + part("e")
        case "limLow":
            return part("e") + linear.scripts(part("lim"))
        case "limUpp":
            base, above = part("e"), part("lim")
            if above.strip() in linear.HATS:
                return linear.accented(base)
            return base + linear.scripts("", above) * base.lstrip().startswith(_BIG_OPERATORS)
        case "bar" | "acc" if setting("pos") == "top" or setting("chr") in _BARS:
            return linear.accented(part("e"), linear.BAR)
        case "acc" if setting("chr", HAT) in linear.HATS:
            return linear.accented(part("e"))
        case "rad":
            degree = unless_hidden("deg")
            return linear.root(part("e"), degree)
        case "nary":
            limits = unless_hidden("sub"), unless_hidden("sup")
            return linear.operator(setting("chr", "∫"), *limits, part("e"))
        case "func":
            name, argument = part("fName"), part("e")
            return name + " " * (name[-1:].isalnum() and argument[:1].isalnum()) + argument
        case "d":
            inside = setting("sepChr", "|").join(map(read, element.findall("e")))
            return linear.fenced(setting("begChr", "("), inside, setting("endChr", ")"))
        case "eqArr":  # «&» aligns the lines, and «#» sets off an equation's number
            return linear.pile(map(read, element.findall("e"))).replace("&", "").replace("#", " ")
        case "m":
            rows = (map(read, row.findall("e")) for row in element.findall("mr"))
            return linear.matrix(rows).replace("&", "")
        case "phant" if setting("show", "1") in OFF:
            return ""
    return part("e")


def _is_deleted(element: Element) -> bool:
    control = child(element, f"{element.tag}Pr/ctrlPr")
    return control is not None and any(one.tag in ("del", "moveFrom") for one in control.iter())


def _ends_in_fraction(base: Element | None) -> bool:
    parts = [] if base is None else [one for one in base if not one.tag.endswith("Pr")]
    return bool(parts) and parts[-1].tag == "f" and not _is_deleted(parts[-1])
