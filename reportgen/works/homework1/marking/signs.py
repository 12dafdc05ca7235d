"""What shows a text to be the first homework."""

from reportgen.works.marking.signs import HOMEWORK_TOPIC, LONGER_PROBLEM_SET, Signs, homework

SIGNS = Signs(
    topic=HOMEWORK_TOPIC,
    heading=homework(1),
    phrases=(
        r"чмм\W{0,3}450",
        r"чесальн\w+\s+машин",
        r"вероятностное\s+значение\s+средней\s+наработки",
        r"установлено\s+под\s+испытани",
    ),
    steps=(
        r"\b[γг] ?\(? ?1(?:[,.]\d| ?\+)|гамма-функци|вейбулл|1 ?/ ?b\b",
        r"\bλ ?\((?:t|[\d ]+)\) ?[=≈]|интенсивност\w+\)?\s+отказ",
        r"\bn ?= ?\{?(?:n|\d+)\}? ?/|(?:сколько|число|количество)\s+(?:\w+\s+){0,2}изделий",
    ),
    foreign=LONGER_PROBLEM_SET,
    least_share=0.65,
    signs_beside_data=3,
    needs_heading=True,
)
