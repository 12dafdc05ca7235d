"""Drawing a submission by its seed: a work, a variant, a habit, a hand, and perhaps a mistake."""

import random
from dataclasses import dataclass, replace
from types import SimpleNamespace

from tests.grading.students import mistakes, typing_up, variants, writing
from tests.grading.students.answers import CLEAR_CHANGES, answers, differs
from tests.grading.students.sheet import CELL_SLIP_SIZES, SLIP_SIZES, Sheet, UnfitError
from tests.grading.students.works import SOLVERS

WORKS = ("coursework", "lab", "homework1", "coursework", "homework2")
RIGHT_SHARE = 0.25

_TRIES = 12  # variants tried for one mistake, before another mistake is drawn
_CLEAR_CHANGE = 0.03  # of some written number
_LEAST_CELL = 0.05  # of its row's greatest: a slip in a far tail is invisible on the plot
_FAIR_MOMENTS = {"mean": 0.001, "variance": 0.01}  # a hand that loses more keeps another digit
_SURNAMES = ("Верескунов", "Ольшанкин", "Тальников", "Кремнёв", "Заозерин", "Ясенцов", "Луговин")
_GROUPS = ("АТ-314", "АТЗ-382", "МТ-21", "ЭМ-3-2", "ТМО-41з")


@dataclass(frozen=True)
class Drawn:
    seed: int
    work: str
    variant: int
    habit: str
    hand: str
    notation: str
    mistake: str | None
    code: str | None  # of the cause that the checker should name
    spot: str | None  # the number that a slip spoils
    roots: frozenset  # the answers that the mistake changes directly
    answers: dict  # those that are written
    text: str
    content: bytes


def draw(seed, habits="tuned"):
    chance, work = random.Random(seed), WORKS[seed % len(WORKS)]
    is_right = chance.random() < RIGHT_SHARE
    while True:
        mistake = None if is_right else _some_mistake(work, chance)
        for _ in range(_TRIES):
            habit = chance.choice(writing.habits(habits, work))
            variant = chance.randint(1, variants.COUNTS[work])
            try:
                return submission(seed, work, variant, habit, mistake, chance)
            except UnfitError:
                continue


def _some_mistake(work, chance):
    """Each cause is as likely as another, however many mistakes it has."""
    code = chance.choice(sorted({mistake.code for mistake in mistakes.MISTAKES[work]}))
    return chance.choice([one for one in mistakes.MISTAKES[work] if one.code == code])


def submission(seed, work, variant, habit, mistake, chance):
    """Raises UnfitError if the mistake would not be a clear one in this variant and habit."""
    title = _title(variant, chance)
    sheet = Sheet(chance.getrandbits(32), chance.choice(habit.hands), tuple(habit.route))
    exact = _written(work, habit, title, replace(sheet, hand="spreadsheet"))
    care = int(sheet.hand == "spreadsheet" or chance.random() < 0.25)
    while not _is_fair(done := _written(work, habit, title, replace(sheet, care=care)), exact):
        care += 1
    right, spot, roots = done, None, []
    if mistake:
        spot = _some_spot(mistake, right, chance) if mistake.spots else None
        sizes = CELL_SLIP_SIZES if mistake.code == "table_cell" else SLIP_SIZES
        sheet = replace(right.sheet, mistake=mistake.name, spot=spot, slip_sizes=sizes)
        done = _written(work, habit, title, sheet)
        keys = [key for key in mistakes.roots(mistake, spot, habit.route) if key in done.answers]
        roots = [key for key in keys if done.answers[key] != right.answers.get(key)]
        if not _is_clear(work, mistake, roots, done, right, exact):
            raise UnfitError(mistake.name)
        # One number may be written for two answers: «для обоих законов r = 9».
        roots += [
            key
            for key in mistakes.roots(mistake, spot, habit.route)
            if _is_implied(key, roots, done)
        ]
    text, notation = typing_up.plain(done.marked, habit), chance.choice(habit.notations)
    name, code = (mistake.name, mistake.code) if mistake else (None, None)
    content = typing_up.document(text, habit, notation)
    facts = seed, work, variant, habit.name, sheet.hand, notation, name, code, spot
    return Drawn(*facts, frozenset(roots), done.answers, text, content)


def _is_implied(key, roots, done):
    numbers = done.sheet.numbers
    return key not in done.answers and any(numbers.get(key) == done.answers[root] for root in roots)


def _title(variant, chance):
    def person(surname):
        return f"{surname} {chance.choice('АВДЕИКМНОС')}.{chance.choice('АВДЕИМНПС')}."

    student, teacher = map(person, chance.sample(_SURNAMES, 2))
    book = f"{chance.randrange(100, 1000)}{variant % 200 + 200 * chance.randrange(5):03}"
    people = {"author": student, "teacher": teacher, "group": chance.choice(_GROUPS)}
    return {**people, "variant": variant, "book": book, "year": chance.randint(2019, 2026)}


def _written(work, habit, title, sheet):
    """Calculates and writes until the numbers carried rounded are just those that are written."""
    written = frozenset()
    while True:
        sheet = replace(sheet, written=written)
        solved = SOLVERS[work](sheet, title["variant"])
        marked = habit.template.render(
            **title, **vars(solved), wrong=sheet.mistake, hand=sheet.hand
        )
        places = writing.places(marked)
        if sheet.hand == "spreadsheet" or places.keys() <= written:
            break
        written |= places.keys()
    found = answers(work, sheet, solved).items()
    shown = {key: one for key, one in found if key in places or CLEAR_CHANGES[work][key] is None}
    return SimpleNamespace(sheet=sheet, solved=solved, marked=marked, places=places, answers=shown)


def _is_fair(done, exact):
    return all(
        abs(done.answers[key] / exact.answers[key] - 1) < limit
        for key, limit in _FAIR_MOMENTS.items()
        if key in done.answers
    )


def _some_spot(mistake, right, chance):
    """A number that the habit writes so that a slip in it is of the mistake's kind alone."""
    rows = {}
    for name in right.places:
        if (row := name.partition("[")[0]) in mistake.spots and _shows(mistake, name, right):
            rows.setdefault(row, []).append(name)
    if not rows:
        raise UnfitError(mistake.name)
    return chance.choice(rows[chance.choice(sorted(rows))])


def _shows(mistake, name, done):
    places, row = done.places.get(name), name.partition("[")[0]
    if not places:
        return False
    is_worked = any(place.is_worked for place in places)
    if mistake.code == "arithmetic":
        return is_worked
    if mistake.code == "table_value":
        is_read = not is_worked and (row != "r_law" or any(one.is_looked_up for one in places))
        return done.sheet.by_tables and is_read and not (row != name and places[0].in_table)
    if mistake.code == "table_cell":
        cells = [one for key, one in done.sheet.numbers.items() if key.startswith(f"{row}[")]
        # A law's F that comes again in the working could as well be a misread Φ.
        alone = places if row.endswith("_F") else places[:1]
        is_large = done.sheet.numbers[name] > _LEAST_CELL * max(cells)
        return is_large and not is_worked and all(place.in_table for place in alone)
    return True


def _is_clear(work, mistake, roots, done, right, exact):
    if done.sheet.spot and not _shows(mistake, done.sheet.spot, done):
        return False
    if mistake.code == "data":
        return True
    if mistake.code == "variance_divisor":
        step = exact.answers["variance"] / exact.solved.n
        return abs(done.answers["variance"] - (exact.answers["variance"] - step)) < step / 4
    if mistake.name == "worse_law":
        return exact.answers["law"] == right.answers["law"] and _has_clear_winner(exact.solved)
    pairs = [
        (done.sheet.numbers[name], right.sheet.numbers.get(name))
        for name in done.places
        if name in done.sheet.numbers
    ]
    if not any(old is not None and abs(new - old) > _CLEAR_CHANGE * abs(old) for new, old in pairs):
        return False
    return mistake.code == "table_cell" or any(
        all(differs(work, key, done.answers[key], fair.answers[key]) for fair in (right, exact))
        for key in roots
    )


def _has_clear_winner(solved):
    return solved.chosen.p - solved.loser.p > 2 * _CLEAR_CHANGE
