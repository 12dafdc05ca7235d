r"""The formulas of Word's EQ field, such as `\f(1;n)\i\su(i=1;k;t\s\do4(i))`."""

import re

from reportgen.grading.reading import linear

LONGEST, _DEEPEST = 5000, 30
_TOKEN = re.compile(
    r"""\\ (?P<switch>[abdfilorsx])
        (?P<options> (?: \s* \\ [a-z]{2} (?: \s* -?\d+ | (?<=c) \s* \\ [^a-z] )? )* ) \s* \(
    | \\ \* \s* \w+             # a switch of format, such as \* MERGEFORMAT
    | \\ (?P<escaped>[^a-z])
    | (?P<plain>[^\\])""",
    re.VERBOSE | re.IGNORECASE,
)
_OPTION = re.compile(r"\\([a-z]{2})(?:\s*(-?\d+)|(?<=c)\s*\\([^a-z]))?", re.IGNORECASE)
_CLOSING = dict(zip("([{<", ")]}>", strict=True))
_BARS = ("¯", "‾", "_", "–", "—", "-")


def formula(instruction: str) -> str:
    """Raises ValueError unless all of it is understood."""
    if len(instruction) > LONGEST:
        raise ValueError("too long a formula")
    return _Reader(instruction).arguments(0)[0].strip()


class _Reader:
    def __init__(self, text: str) -> None:
        self._text, self._at = text, 0
        # Where the comma is decimal, arguments are parted by semicolons.
        self._separator = ";" if re.search(r"(?<!\\);", text) else ","

    def arguments(self, depth: int) -> list[str]:
        """Read to the bracket that closes a switch or, at depth 0, to the end."""
        if depth > _DEEPEST:
            raise ValueError("too deep a formula")
        found, brackets = [""], 0
        while token := _TOKEN.match(self._text, self._at):
            self._at, plain = token.end(), token["plain"]
            if token["switch"]:
                options = {
                    name.lower(): number or sign
                    for name, number, sign in _OPTION.findall(token["options"])
                }
                found[-1] += self._switch(token["switch"].lower(), options, depth + 1)
            elif depth and not brackets and plain == ")":
                return found
            elif depth and not brackets and plain == self._separator:
                found.append("")
            else:
                brackets += (plain == "(") - (plain == ")")
                found[-1] += plain or token["escaped"] or ""
        if depth or self._at < len(self._text):
            raise ValueError("an unknown switch or an open bracket")
        return found

    def _switch(self, switch: str, options: dict[str, str], depth: int) -> str:
        arguments = self.arguments(depth)
        whole = self._separator.join(arguments)
        match switch, arguments:
            case "f", [numerator, denominator]:
                return linear.fraction(numerator, denominator)
            case "r", [radicand]:
                return linear.root(radicand)
            case "r", [degree, radicand] if self._separator == ";" or not _is_number(whole):
                return linear.root(radicand, degree)
            case "i", [lower, upper, operand]:
                usual = "∑" if "su" in options else "∏" if "pr" in options else "∫"
                sign = options.get("fc") or options.get("vc") or usual
                return linear.operator(sign, lower, upper, operand)
            case "s", [upper, lower] if not options:
                return linear.scripts(lower, upper)
            case "s", _:
                raised = int(options.get("up") or 2 * ("up" in options))
                raised -= int(options.get("do") or 2 * ("do" in options))
                return linear.scripts(whole * (raised < 0), whole * (raised > 0)) or whole
            case "b", _:
                both = options.get("bc", "" if options else "(")
                closing = options.get("rc", _CLOSING.get(both, both))
                return linear.fenced(options.get("lc", both), whole, closing)
            case "a", _:
                width = max(int(options.get("co") or 1), 1)
                starts = range(0, len(arguments), width)
                return linear.matrix(arguments[start : start + width] for start in starts)
            case "o", _:
                return _overstruck(arguments)
            case "x", _ if options.keys() == {"to"}:
                return linear.accented(whole, linear.BAR)
            case "x" | "l" | "d", _:
                return whole
        raise ValueError(f"arguments of \\{switch}")


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"\s*\d+,\d+\s*", text))


def _overstruck(arguments: list[str]) -> str:
    """An accent over a letter, or two scripts one above the other."""
    layers = [layer.strip() for layer in arguments if layer.strip()]
    if len(layers) == 2:
        for base, over in (layers, layers[::-1]):
            sign = re.sub(r"\A\^\{(.*)\}\Z", r"\1", over)
            if sign in linear.HATS or sign in _BARS:
                return linear.accented(base, linear.BAR) if sign in _BARS else linear.accented(base)
    if len(layers) > 1 and not all(layer.startswith(("_{", "^{")) for layer in layers):
        raise ValueError("signs printed over one another")
    return "".join(sorted(layers, reverse=True))  # the lower script first
