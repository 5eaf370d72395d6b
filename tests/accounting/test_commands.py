import pytest

from tests.accounting.support import TYPE1
from tests.accounting.test_tax import CLOSES, UNLOCK
from tests.small import COMPANY, parse, plan

QUERIES = [
    "valuation",
    "expense --forecast",
    "expense --by quarter --by unit",
    "expense --by participant --explain",
    "journal --explain",
    "tax --explain",
    "report share-based-payment",
    "report deferred-tax --rate 25%",
    "report eps --profit -5,000 --shares 100000 --average-price 20",
]


@pytest.fixture
def booked(vestbook):
    close = "- {type: market_price, date: 2023-12-29, close: 25}"
    vestbook.record([COMPANY, plan(), *parse(TYPE1 + UNLOCK + CLOSES + close)])
    return vestbook


@pytest.mark.parametrize("query", QUERIES)
def test_every_format_in_both_languages(booked, query, tmp_path):
    line = f"{query} --as-of 2023-12-31"
    assert booked(f"{line} --lang zh").out != booked(line).out
    assert booked(f"{line} --lang zh", encoding="gbk").out.count("?") == 0
    rows = booked.json(line)["rows"]
    assert rows and list(rows[0]) == list(booked.json(f"{line} --lang zh")["rows"][0])
    for ending in ("csv", "xlsx", "html"):
        booked(f"{line} --output out.{ending}")
        assert (tmp_path / f"out.{ending}").stat().st_size


@pytest.mark.parametrize("query", ["expense", "journal", "tax", "report share-based-payment"])
def test_a_period_has_two_spellings(booked, query):
    answer = booked.json(f"{query} --from 2023-05-01 --to 2023-05-31")
    assert answer == booked.json(f"{query} --since 2023-05-01 --as-of 2023-05-31")
    assert answer["rows"]


def test_the_expense_in_json(booked):
    answer = booked.json("expense --as-of 2022-12-31")
    assert answer["rows"] == [{"period": "2022", "amount": "40500.00", "amount_wan": "4.05"}]


@pytest.mark.parametrize("content", [None, "", "- bank", "bank: [", "bank: {name: }"])
def test_a_bad_accounts_file_is_refused(booked, tmp_path, content):
    if content is not None:
        (tmp_path / "accounts.yaml").write_text(content, encoding="utf-8")
    assert "accounts.yaml" in booked("journal --accounts accounts.yaml", status=2).err
