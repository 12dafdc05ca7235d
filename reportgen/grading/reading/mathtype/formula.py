"""An equation's tree in the transcript's notation."""

from collections.abc import Callable
from functools import partial

from reportgen.grading.reading import linear
from reportgen.grading.reading.mathtype.tree import Character, Line, Matrix, Node, Pile, Template
from reportgen.grading.reading.transcript import HAT

# Dots, arrows and underlines leave a letter what it is, and are left out, as in Word's equations.
_EMBELLISHMENTS = {
    **dict.fromkeys([2, 3, 4, *range(11, 16), *range(25, 38)], ""),
    **{5: "'", 6: "''", 7: "`", 18: "'''"},
    **{8: HAT, 9: HAT, 19: HAT, 20: HAT},  # a tilde, a hat and two arcs: each marks an estimate
    **{10: "\u0338", 17: linear.BAR},
}
_LEFT, _RIGHT = 1, 2  # a fence's variation: bits in version 5; in version 3, both is 0
_PRECEDES = 1

_Writer = Callable[[Template, list[str]], str]


def text(node: Node) -> str:
    match node:
        case Character():
            return node.text + "".join(map(_embellishment, node.embellishments))
        case Line():
            return "".join(map(_after, [None, *node.items], node.items))
        case Pile():
            return linear.pile(map(text, node.lines))
        case Matrix():
            return linear.matrix(map(text, row) for row in node.rows) or " "  # typed as a gap
    return _writer(node)(node, [text(slot) for slot in node.slots])


def _after(previous: Node | None, node: Node) -> str:
    shown = text(node)
    is_fraction = isinstance(previous, Template) and _writer(previous) is _fraction
    # It looks like the numerator's power, and may be meant for the whole.
    return "{}" + shown if is_fraction and shown.startswith("^{") else shown


def _writer(template: Template) -> _Writer:
    if not (write := _TEMPLATES[template.version].get(template.selector)):
        raise ValueError(f"template {template.selector}")
    return write


def _embellishment(kind: int) -> str:
    if kind not in _EMBELLISHMENTS:
        raise ValueError(f"embellishment {kind}")
    return _EMBELLISHMENTS[kind]


def _filled(slots: list[str], count: int) -> list[str]:
    """Exactly `count` slots, so that none that has text is passed over."""
    if not slots or any(slots[count:]):
        raise ValueError("a template has other slots than it should")
    return [*slots, *[""] * count][:count]


def _fence(pair: str, template: Template, slots: list[str]) -> str:
    sides = template.variation & (_LEFT | _RIGHT) or _LEFT | _RIGHT
    opening, closing = pair[0] * bool(sides & _LEFT), pair[1] * bool(sides & _RIGHT)
    return linear.fenced(opening, _filled(slots, 1)[0], closing)


def _interval(template: Template, slots: list[str]) -> str:
    opening, closing = (sign.text for sign in template.signs)
    return linear.fenced(opening, _filled(slots, 1)[0], closing)


def _root(_: Template, slots: list[str]) -> str:
    return linear.root(*_filled(slots, 2))


def _fraction(_: Template, slots: list[str]) -> str:
    return linear.fraction(*_filled(slots, 2))


def _scripts(template: Template, slots: list[str]) -> str:
    if template.version == 5 and template.variation & _PRECEDES:
        return _leading_scripts(template, slots)
    lower, upper = slots
    return linear.scripts(lower, upper)


def _leading_scripts(_: Template, slots: list[str]) -> str:
    return linear.loose_scripts(*_filled(slots, 2))


def _operator(sign: str, _: Template, slots: list[str]) -> str:
    operand, lower, upper = _filled(slots, 3)
    return linear.operator(sign, lower, upper, operand)


def _own_operator(template: Template, slots: list[str]) -> str:
    """One whose sign the author typed, into a slot of its own."""
    operand, lower, upper, sign = _filled(slots, 4)
    return linear.operator(sign + "".join(map(text, template.signs)), lower, upper, operand)


def _limit(_: Template, slots: list[str]) -> str:
    main, lower, upper = _filled(slots, 3)
    if upper.strip() in linear.HATS:
        return linear.accented(main) + linear.scripts(lower)
    return main + linear.scripts(lower, upper)


def _accent(accent: str, _: Template, slots: list[str]) -> str:
    return linear.accented(_filled(slots, 1)[0], accent)


def _labelled(_: Template, slots: list[str]) -> str:
    """A brace over or under a part, whose label is a remark."""
    main, label = _filled(slots, 2)
    return main + linear.scripts(label)


def _arrow(_: Template, slots: list[str]) -> str:
    return "→" + linear.scripts(" ".join(slots))


def _bra_ket(_: Template, slots: list[str]) -> str:
    return "⟨{}|{}⟩".format(*_filled(slots, 2))


def _from(first: int, *writers: _Writer) -> dict[int, _Writer]:
    return dict(enumerate(writers, first))


def _operators(signs: str) -> list[_Writer]:
    return [partial(_operator, sign) for sign in signs]


_FENCES = [partial(_fence, pair) for pair in ("⟨⟩", "()", "{}", "[]", "||", "‖‖", "⌊⌋", "⌈⌉")]
_PLAIN, _BARRED, _HATTED = (partial(_accent, accent) for accent in ("", linear.BAR, HAT))
# By version and selector. Long division and struck-out parts have no linear form.
_TEMPLATES: dict[int, dict[int, _Writer]] = {
    3: {
        **_from(0, *_FENCES, *[_interval] * 5),
        **_from(13, _root, _fraction, _scripts, _PLAIN, _BARRED, _arrow, _arrow, _arrow),
        **_from(21, *_operators("∫∬∭∮∯∰"), _labelled, _labelled),
        **_from(29, *_operators("∑∑∏∏∐∐⋃⋃⋂⋂"), _limit),
        **_from(41, _fraction, _own_operator, _own_operator, _leading_scripts, _bra_ket),
        **_from(46, _PLAIN, _PLAIN, _HATTED),
    },
    5: {
        **_from(0, *_FENCES, partial(_fence, "⟦⟧"), _interval),
        **_from(10, _root, _fraction, _PLAIN, _BARRED, _arrow),
        **_from(15, *_operators("∫∑∏∐⋃⋂"), _own_operator, _own_operator),
        **_from(23, _limit, _labelled, _labelled),
        **_from(27, _scripts, _scripts, _scripts, _bra_ket),
        **_from(31, _PLAIN, _HATTED, _HATTED, _HATTED),
        37: _PLAIN,  # a box
    },
}
