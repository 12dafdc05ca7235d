"""What shows a text to be the second homework."""

from reportgen.works.marking.signs import HOMEWORK_TOPIC, LONGER_PROBLEM_SET, Signs, homework

SIGNS = Signs(
    topic=HOMEWORK_TOPIC,
    heading=homework(2),
    phrases=(
        r"чмм\W{0,3}450",
        r"прибор\s+будет\s+находиться\s+в\s+работоспособном",
        r"машина\s+будет\s+находиться\s+в\s+работоспособном",
        r"аппарат\s+будет\s+находиться\s+в\s+работоспособном",
        r"наработк\w+\s+на\s+отказ\s+(?:данного\s+)?аппарата",
    ),
    steps=(
        r"\b[tu]_?\{?(?:γ|0[,.]\d)|γ_?\{?[12]\}? ?=|процентн\w+\s+наработ|квантил",
        r"- ?ln|\bln ?\(? ?0[,.]\d",
        r"задача\W*3|аппарат",
    ),
    foreign=LONGER_PROBLEM_SET,
    least_share=0.8,
    signs_beside_data=3,
    needs_heading=True,
)
