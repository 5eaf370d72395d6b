"""A statement's three answers, and everyone's statement at once."""

import zipfile

import pytest

import projections
from cli.rendering.pages.statement import statement_body
from projections import statements
from tests.filings.examples import notes, shown
from tests.small import GRANTED

VESTED = """
- {type: vest, date: 2023-04-20, plan: RS, tranche: 1}
- {type: market_price, date: 2023-04-20, close: 16}
"""


@pytest.fixture
def ledger(small):
    small.start(GRANTED + VESTED, pool="instrument: type2")
    return small


def statement(ledger, **options):
    return projections.statement(ledger, participant="E1", as_of="2023-12-31", **options)


def test_when_it_is_free_and_what_it_costs(ledger):
    own = statement(ledger, price="30")
    assert shown(own.table("outlook"), "tranche shares opens closes state") == [
        "2 5000 2024-04-01 2025-03-31 depends on the 2023 assessment"
    ]
    assert shown(own.table("payments"), "paid payable") == ["50000.00 0.00", "0.00 50000.00"]
    # (16 − 10) × 5,000 at 3%, and (30 − 10) × 5,000 at 10% less 2,520.
    assert shown(own.table("tax"), "income tax") == ["30000.00 900.00"]
    assert shown(own.table("estimate"), "income tax") == ["100000.00 7480.00"]
    assert not statement(ledger).table("estimate").rows


def test_a_missing_close_leaves_only_the_tax_open(small):
    small.start()
    small.add("unlock", date="2023-04-20", plan="RS", tranche=1)
    own = statement(small)
    assert "2023-04-20" in notes(own.table("tax"))
    assert shown(own.table("payments"), "date paid payable") == ["2022-04-20 100000.00 0.00"]


def test_the_body_can_stand_in_another_page(ledger):
    body = statement_body(statement(ledger), "zh", lambda seq: f"/events/{seq}")
    assert body.index("我持有多少") < body.index("何时可以归属") < body.index("我要付多少钱")
    assert '<a href="/events/5">#5</a>' in body
    assert "style=" not in body and "<html" not in body


def test_everyones_is_what_each_would_get_alone(vestbook, ledger, monkeypatch):
    monkeypatch.setattr(statements, "_PEOPLE_AT_ONCE", 2)
    people = {"../../x": "C:\\甲/乙", "con": None, "e1": None, "E3": "员工丙"}
    for who, name in people.items():
        ledger.add("grant", date="2023-05-04", plan="RS", participant=who, name=name, shares=100)
    line = "report statement --db small.db --as-of 2023-12-31 --price 30 --lang zh"
    vestbook(f"{line} --all --output all.zip")
    with zipfile.ZipFile("all.zip") as archive:
        assert archive.namelist() == [
            *("______x-C__甲_乙.html", "E1.html", "E2.html", "E3-员工丙.html"),
            *("_con.html", "e1 (2).html"),
        ]
        for who in ("E1", "E2"):
            assert archive.read(f"{who}.html") == vestbook(f"{line} --participant {who}").data
    assert "Use zip" in vestbook(f"{line} --all --format json --lang en", status=2).err
    assert "--all" in vestbook(f"{line} --lang en", status=2).err
