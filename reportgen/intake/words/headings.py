"""What a heading or a label says of the numbers under or beside it.

A heading only suggests a role; `tables/roles.py` weighs it against the cells. One that is not
here is no fault: its column is then judged by its cells alone, and stops the run or is reported.
"""

import re
from typing import Literal

from reportgen.intake.units import known_unit

Meaning = Literal[
    "time",
    "length",  # of a period of work, or an age: the time only where nothing else is
    "meter",  # the operating time since the start of the test
    "start",  # of an interval or a period
    "end",
    "midpoint",
    "failures",  # how many failed
    "quantity",  # how many items a row stands for
    "counted",  # some other number of things, which may be either of those
    "cumulative",  # failures since the start
    "running",  # m(t), n(t), N(t): textbooks use them for all three kinds of count
    "n",  # a row's number, a count, or the number of items
    "inspected",
    "survivors",  # how many still work, or whether this one does
    "removed",  # how many were taken off the test unfailed, or whether this one was
    "flag",  # whether it failed
    "status",  # its outcome, with no hint of what 1 and 0 mean
    "cause",  # of the failure
    "item",
    "ordinal",
    "serial",  # the number of a protocol or of some other paper
    "variant",
    "batch",  # or a shift, a stand, a maker
    "measure",  # of some other quantity
    "downtime",
    "derived",  # calculated from the data
    "formula",  # the same, told by its signs
    "date",
    "note",
]
# These words also stand in titles, and may name the very quantity that was sampled.
OF_OTHER_THINGS: tuple[Meaning, ...] = (
    "serial", "batch", "measure", "item", "cause", "inspected", "formula", "note", "date",
)  # fmt: skip
Label = Literal["total", "items", "survivors", "other"]

_LONGEST = 120  # characters that are looked at
_NUMBER_OF = r"(число|количество|кол-?во|кол\.|number of|no\.? of|num|#)"
_ITEM = r"(объект|издели|образц|элемент|items|units)\w*"
_ITEMS = (
    rf"({_NUMBER_OF}|всего) (испыт\w+ )?{_ITEM}(,? n)?$",
    "объем выборки|поставлено|испытано|sample size",
)
SURVIVORS = (
    r"не ?отказа|работоспособн(?!ого сост)|(?<!не)исправн(?!ой работ)|(?<!не )работа(ющ|[ею]т\b)"
    r"|\bгодн|остал[оиа]сь|оставш|уцелев|выжи"
    r"|surviv|remaining|at risk|still|alive|unfailed|not failed"
)
REMOVED = r"снят[оы]|цензур|приостан|censor|suspen|withdrawn"
_END = r"( ?([,(\[]|[·×] ?10).*)?$"  # a symbol may be followed by its unit

# The meaning, a heading that has it, and the patterns that give it. The first that matches wins.
HEADINGS: tuple[tuple[Meaning, str, *tuple[str, ...]], ...] = (
    ("failures", "# failed", rf"^{_NUMBER_OF} ?fail(?!.*cumul)"),
    ("ordinal", "№ п/п", r"^(№|#|номер|n ?п/?п|п/п|unnamed|(зав|инв)\w*\.? ?(№|номер))"),
    ("ordinal", "Unit ID", r"\b(id|index)$", r"^(no?[.°]|no|nr\.?|num|number|[ijk]|row(names)?)$"),
    ("ordinal", "Образец", "^(item|образец|изделие|объект|опыт)$"),
    ("variant", "Вариант", "^(вариант|variant)( задания)?$"),
    ("time", "Survival time", r"^surviv\w* ?[(,]? ?(time|days|weeks|months|years|hours)"),
    ("survivors", "Осталось работающих", SURVIVORS),
    ("survivors", "Исправен", r"^(исправен|работоспособен|годен|без отказа)\??$"),
    ("removed", "Снято с испытаний", REMOVED, r"^cens\b", r"\bснят$"),
    ("midpoint", "Середина интервала", r"середин|mid ?point|^mid$|class mark"),
    ("midpoint", "Центр интервала", r"(центр|средн\w+ (значени|точк))\w* (интервал|разряд|класс)"),
    ("derived", "Доля", "относительн|частость|доля|вероятн|интенсивн|плотност|ширин|длина|%"),
    ("derived", "Процент", "процент|percent|relative|probab", r"\brate|density|width"),
    ("derived", "Число отказов, тыс.", rf"{_NUMBER_OF} отказ.*\b(тыс|млн)"),
    ("date", "Дата отказа", "^(дата|date)"),
    ("note", "Примечание", "^(примеч|коммент|note)"),
    ("derived", "Δt", rf"^([δ∆] ?t ?[ij]?|[qpfrλ]\*? ?([ij]\*?|\(t\))|[qpλ]\*?){_END}"),
    ("formula", "N(t)*t", r"^[^а-я]*[a-z)] ?[*·×] ?(?!\(t\))[a-z(]", r"^\(.*\) ?(\^|[²³])"),
    ("cumulative", "Накопленная частота", r"(накоплен|суммарн)(?!\w* (наработ|врем|пробег))"),
    ("cumulative", "Нарастающим итогом", "нарастающ|cumul", "отказ(ов|ало|авших).* с начала"),
    ("running", "m(t)", rf"(^|\s)[mn] ?\(t ?[ij]?\){_END}"),
    ("running", "Всего отказов", r"^((всего|общее \S+) отказов|total failures)(, шт\.?)?$"),
    (
        "running",
        "Отказало к моменту t",
        r"отказ(ов|ало|авших).* (к моменту|до момента|за время t\b)",
    ),
    ("failures", "Число отказов", rf"{_NUMBER_OF} отказ", "^((всего )?отказов|отказы|отказало)"),
    ("failures", "Вышло из строя", "вышл[ои] из строя|вышедш|поломок|^поломки|сломалось"),
    ("failures", "failures", "^(отказавш|failures)", "^(fails|events|deaths)$"),
    ("flag", "Отказ", r"^((был )?отказ(ал)?|признак отказа|(is |has )?fail(ed|ure)?)\??( ?\(.*)?$"),
    ("flag", "event", "^(event|observed|event observed|dead|death|died)$"),
    (
        "status",
        "Статус",
        "^(статус|состояние|исход$|признак|событие|status|state$|outcome$)",
        "^state.* f or s",
    ),
    ("start", "От", rf"^(от|с|from|t ?[ij] ?[-−] ?1){_END}"),
    ("start", "Начало интервала", "^(начало|нижн|левая|start|lower|begin|left$|last insp)"),
    ("end", "До", rf"^(до|по|to){_END}"),
    ("end", "Конец интервала", r"^(конец|окончание|верхн|правая|end\b|upper|right$)"),
    ("n", "Число объектов", "^n$", *_ITEMS),
    ("inspected", "Осмотрено", "осмотрен|проверен|обследован|inspected|tested|examined"),
    ("downtime", "Время ремонта", r"(врем|длит|продолж)\w* (восстановлени|ремонт|просто[яе])"),
    ("downtime", "Repair time", "down ?time|repair time|time to repair|^ttr$|^простой"),
    ("time", "Наработка", "врем|наработ|пробег|ресурс|срок|момент|интервал|границ|цикл|значени"),
    ("time", "Time", "time|life|hours|mileage|distance|cycles|ttf|interval|value"),
    ("time", "t, ч", rf"^[tтxх] ?[ij\d]*{_END}", r"^t ?[ij] ?[-−] ?1 ?; ?t", r"\bчас(ы|ов)?\b"),
    ("time", "Дни", "^(дни|день|сутки|недел[яи]|месяцы?|годы?|минуты|(day|week|month|year)s?)$"),
    ("time", "Days to failure", r"\S (to|until|before) fail|\S до отказа"),
    ("quantity", "Количество", rf"^({_NUMBER_OF}|частот[аы]|штук|шт\.?)( [mnf] ?[ij]?)?{_END}"),
    ("quantity", "qty", rf"^(qty|quantity|counts?|freq(uency|s)?|n ?[ij]){_END}"),
    ("quantity", "Number in State", "^number in state$"),
    ("failures", "Δm", rf"failed|^([δ∆d] ?[mnr]|[mr]) ?[ij]?{_END}"),
    ("counted", "Число ламп", rf"{_NUMBER_OF}|частота|count(?![ry])|freq|^n{_END}"),
    ("length", "Длительность", r"длительн|продолжительн|возраст|duration|^age\b"),
    ("cause", "Причина отказа", "причин|(вид|характер|тип) (отказ|поврежд)|cause|mode$|mechanism"),
    ("serial", "Протокол", r"протокол|\bакта?\b|накладн|номер|№|шифр|serial|protocol|^s/?n$"),
    ("item", "Наименование", r"наименован|назван|^(имя|фио|name|part|unit|specimen|subject)\b"),
    ("batch", "Партия", r"\b(парти|сери[яи]|групп|смена|стенд|цех|лини[яи]|участок|бригад|завод)"),
    ("batch", "Поставщик", r"\b(поставщик|изготовител|производител|модель|марка|материал|тип$)"),
    ("batch", "Batch", r"\b(batch|lot\b|group|shift|supplier|vendor|maker|manufactur|model)"),
    ("batch", "Operator", r"\b(оператор|исполнител|operator|material|plant|(site|line|rig)$)"),
    ("measure", "Температура", r"\b(температур|нагрузк|напряжен|давлен|влажн|скорост|масс[аы])"),
    (
        "measure",
        "Стоимость",
        r"\b(стоимост|цена|затрат|мощност|диаметр|рубл|(руб|кг|мпа|квт|мм)\b)|°",
    ),
    ("measure", "Load", r"\b(temp|load|stress|volt|pressure|humid|speed|cost|price|diameter)"),
    ("date", "Год выпуска", r"дата|\bdate|год (выпуска|изготовления|ввода)"),
    ("note", "Замечания", "замечани|описани|comment|remark|description"),
    ("formula", "n/h", r"^[^а-я]*[\w)] ?([*·×/^] ?[\w(]|[²³])[^а-я]*$"),
)
# The same for the words that open a row outside the data.
LABELS: tuple[tuple[Label, str, *tuple[str, ...]], ...] = (
    ("survivors", "Не отказало", SURVIVORS, REMOVED),
    ("items", "Объем выборки", "^n$", *_ITEMS),
    ("total", "Итого", r"^(итог|всего|сумм[аы]|в сумме|(grand |sub)?total|sum\b|[σ∑]$)"),
    ("other", "Среднее", r"^(средн(ее|яя|ий|\.|еквадр)|станд|медиан|дисперс|размах|коэф|ско$|std)"),
    ("other", "Максимум", r"^(мин|макс)(имум|имальн\w+)?\b"),
    ("other", "Mean", r"^((min|max)(imum)?|mean|average|median|variance)\b"),
    ("other", "t*", r"^(t ?\*|[γβα]|(gamma|beta|дата|date)\b)"),
    (
        "other",
        "Вариант",
        "^(№ |номер )?(варианта?|variant|групп[аы]|group|год|year)( задания| №)?$",
    ),
)
_HEADINGS = [(meaning, re.compile("|".join(forms))) for meaning, _, *forms in HEADINGS]
_LABELS = [(label, re.compile("|".join(forms))) for label, _, *forms in LABELS]
_OF_FAILURES = re.compile("отказ|ресурс|fail|life|ttf")
_TO_FAILURE = re.compile(r"(до|момент\w*) отказа|(to|until) fail|fail\w* ?time|\bttf\b")
_SAMPLE = re.compile(r"(наработк[аи]|выборка|данные|t|x|data|times?)( до отказа| to failure)?")
_TEX = re.compile(r"[${}\\]")
_SUBSCRIPTS = str.maketrans("ёⱼᵢ_", "еji ")


def tidy(heading: str) -> str:
    """In lower case, without TeX, subscripts and spare spaces: as the patterns expect it."""
    text = heading[:_LONGEST].replace("\\Delta", "δ").replace("\\%", "%").casefold()
    return " ".join(_TEX.sub("", text).translate(_SUBSCRIPTS).strip(" :=").split())


def meaning_of(heading: str) -> Meaning | None:
    text = tidy(heading)
    return next((meaning for meaning, form in _HEADINGS if form.search(text)), None)


def names_column(words: str) -> bool:
    """Whether words after a heading are the next one, and not the rest of «Ресурс партии 7»."""
    meaning = meaning_of(words)
    is_qualifier = meaning in OF_OTHER_THINGS or re.search(r"\b\d", words)
    return meaning is not None and not is_qualifier


def label_of(words: str) -> Label | None:
    """The kind of a row that stands outside the data, such as «Итого»."""
    text = tidy(words)
    return next((label for label, form in _LABELS if form.search(text)), None)


def is_unit(heading: str) -> bool:
    text = tidy(heading).strip("()[].")
    return text in ("шт", "ед", "pcs") or known_unit(text) is not None


def speaks_of_failures(heading: str) -> bool:
    return bool(_OF_FAILURES.search(tidy(heading)))


def names_times_to_failure(heading: str) -> bool:
    """True of «Наработка до отказа», and not of a «Время» that may be an inspection's."""
    return bool(_TO_FAILURE.search(tidy(heading)))


def names_sample(label: str) -> bool:
    """Whether the numbers after it are the data, and not some setting of the test."""
    name, *rest = re.split(r" ?[,(] ?", tidy(label))
    return bool(_SAMPLE.fullmatch(name)) and all(map(is_unit, rest))
