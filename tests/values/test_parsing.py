from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from ledger.values.parsing import (
    BadValue,
    parse_amount,
    parse_count,
    parse_day,
    parse_key,
    parse_number,
    parse_whole,
)
from ledger.values.spelling import exact, figure


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        ("9.12", Fraction(912, 100)),
        (9.12, Fraction(912, 100)),
        (Decimal("9.120"), Fraction(912, 100)),
        ("33%", Fraction(33, 100)),
        ("１／３", Fraction(1, 3)),
        ("1,234,567.5", Fraction(2469135, 2)),
        ("−0.5", Fraction(-1, 2)),
        ("2.3e5", 230000),
    ],
)
def test_numbers_are_read_exactly(typed, number):
    assert parse_number(typed) == number


@pytest.mark.parametrize(
    "typed", ["", ".", "1,23", "0,125", "1/0", "nan", "1e999999999", True, [1], 10**99]
)
def test_what_is_no_number_is_refused(typed):
    with pytest.raises(BadValue):
        parse_number(typed)


@pytest.mark.parametrize(
    ("parse", "typed"), [(parse_whole, "17.25"), (parse_amount, "30%"), (parse_key, "a\nb")]
)
def test_a_value_of_the_wrong_kind_is_refused(parse, typed):
    with pytest.raises(BadValue):
        parse(typed)


@pytest.mark.parametrize(
    "typed",
    ["2024-07-08", "2024/7/8", "2024.7.8", "20240708", "2024年7月8日", "2024-07-08 00:00:00"],
)
def test_dates_with_the_year_first(typed):
    assert parse_day(typed) == date(2024, 7, 8)


@pytest.mark.parametrize("typed", ["07/08/2024", "2023-02-29", "9999-01-01", "2024-07"])
def test_doubtful_dates_are_refused(typed):
    with pytest.raises(BadValue):
        parse_day(typed)


def test_spelling():
    assert [exact(Fraction(n)) for n in ("0.50", "-0.05", "1/3", "100")] == [
        "0.5",
        "-0.05",
        "1/3",
        "100",
    ]
    assert figure(Fraction("12.08") / Fraction("1.45"), 2) == "8.331034…"


def test_a_count_may_say_that_it_is_in_ten_thousands():
    typed = ("757.44万股", "40,000 万", "0.0001万份", "1200")
    assert [parse_count(one) for one in typed] == [7_574_400, 400_000_000, 1, 1200]
    for wrong in ("1.00005万", "万", "1万2", "5%万", "1万万"):
        with pytest.raises(BadValue):
            parse_count(wrong)
