"""Dates and durations as they are written. The hours here are counted on a calendar."""

import random
from datetime import datetime, timedelta

import pytest

from tests.intake.reading import cures, reading, refusal, sample


def periods(*pairs):
    return "Начало;Окончание⏎" + "⏎".join(f"{start};{end}" for start, end in pairs)


@pytest.mark.parametrize(
    ("start", "end"),
    [
        ("3/12/2026 8:00 AM", "3/14/2026 12:30 PM"),
        ("3/12/26 8:00 pm", "3/15/26 12:30 a.m."),
        ("12/03/2026 08:00", "14/03/2026 12:30"),
        ("12-03-2026 08:00", "14-03-2026 12:30:00"),
        ("2026/03/12 08:00", "2026.03.14 12:30"),
        ("12.03.2026, 08:00", "14.03.2026 г. 12:30"),
        ("12 марта 2026 г. в 8:00", "14 мар. 2026 12:30"),
        ("30-Apr-26 08:00", "02-MAY-2026 12:30"),
        ("Dec 31, 2025 8:00 AM", "January 2, 2026, 12:30 PM"),
    ],
)
def test_a_period_between_two_dates(start, end):
    assert sample(periods((start, end))) == [52.5]


def test_a_time_with_its_half_of_the_day_in_a_line_of_its_own():
    text = "Дата пуска;Время пуска;Дата останова;Время останова;Исход⏎"
    text += "3/12/2026;8:00 AM;3/14/2026;1:00 PM;отказ"
    assert [record.time for record in reading(text, "intervals", plan="replaced").records] == [53]


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [
        ("01/03/2026 8:00", "02/03/2026 8:00", {"dmy": 24, "mdy": 31 * 24}),
        ("26-03-01 8:00", "26-03-02 8:00", {"dmy": 365 * 24, "ymd": 24}),
        ("03.03.2026 8:00", "3/14/2026 8:00", {"mdy": 11 * 24}),
    ],
)
def test_an_order_that_the_dates_leave_open_is_asked_for(start, end, hours):
    text = periods((start, end))
    message = refusal(sample, text)
    assert "где здесь день, а где месяц" in message
    for order, length in hours.items():
        assert {"dates": order} in cures(message)
        assert sample(text, dates=order) == [length]


@pytest.mark.parametrize(
    "end", ["2/30/2026 8:00", "3/14/2026 13:00 PM", "3/14/2026 25:00", "14/3/2026 8:00", "окт.20"]
)
def test_a_date_that_does_not_exist_is_named(end):
    text = periods(("1/13/2026 8:00", "1/15/2026 8:00"), ("1/16/2026 8:00", end))
    assert "В ячейке B3" in refusal(sample, text)


@pytest.mark.parametrize(
    ("form", "order"),
    [
        ("%d/%m/%Y %H:%M", "dmy"),
        ("%m/%d/%Y %I:%M %p", "mdy"),
        ("%m-%d-%y %H:%M", "mdy"),
        ("%y/%m/%d %H:%M", "ymd"),
        ("%d/%m/%y %I:%M%p", "dmy"),
    ],
)
def test_dates_are_read_rightly_or_their_order_is_asked_for(form, order):
    chance = random.Random(form)
    for _ in range(60):
        start = datetime(2010, 1, 1) + timedelta(minutes=chance.randrange(8_000_000))
        length = chance.randrange(1, 2000) / 4
        text = periods((f"{start:{form}}", f"{start + timedelta(hours=length):{form}}"))
        assert sample(text, dates=order) == [length]
        try:
            assert sample(text) == [length]
        except ValueError as error:
            assert {"dates": order} in cures(str(error))


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("Наработка⏎412 ч 30 мин⏎500 ч⏎45 мин⏎8 ч. 15 мин.", [412.5, 500, 0.75, 8.25]),
        ("412 часов 30 минут⏎2 сут 5 ч⏎1 ч 0 мин 36 с", [412.5, 53, 1.01]),
        ("Item,Life⏎A,412h 30m⏎B,2d 5h⏎C,3 days", [412.5, 53, 72]),
        ("t⏎2 ч 30 мин⏎45 мин⏎3 ч", [2.5, 0.75, 3]),
    ],
)
def test_durations_in_words_are_hours(text, hours):
    assert sample(text) == hours
    assert reading(text, "lab").unit == "ч"


def test_short_ones_may_be_times_of_day():
    text = "t⏎2 ч 30 мин⏎8 ч 15 мин"
    assert sample(text, **cures(refusal(sample, text))[0]) == [2.5, 8.25]


@pytest.mark.parametrize("heading", ["Наработка;Простой⏎", "Наработка;Время отказа⏎", ""])
@pytest.mark.parametrize("remark", ["1 ч 30 мин", "3/1/2026 8:00 AM", "8:00 PM"])
def test_beside_the_times_they_stop_nothing(heading, remark):
    rows = [f"{time};{remark.replace('0', str(at), 1)}" for at, time in enumerate((412, 130, 560))]
    assert sample(heading + "⏎".join(rows)) == [412, 130, 560]
