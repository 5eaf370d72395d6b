"""Small made-up ledgers, written as a user would write them."""

import pytest
import yaml

import projections
from ledger import Ledger, Refused
from projections.query import Scope

COMPANY = {
    "type": "company",
    "date": "2022-01-04",
    "code": "000001",
    "name": "示例公司",
    "board": "chinext",
    "share_capital": 100_000_000,
}
POOL = """
instrument: type1
shares: 100000
price: 10
tranches: [{months: 12, portion: 50%, year: 2022}, {months: 24, portion: 50%, year: 2023}]
"""
GRANTED = """
- {type: grant, date: 2022-04-01, plan: RS, participant: E1, shares: 10000}
- {type: grant, date: 2022-04-01, plan: RS, participant: E2, shares: 2000}
"""
REGISTERED = GRANTED + "- {type: registration, date: 2022-04-20, plan: RS}\n"


def parse(text):
    return yaml.load(text, yaml.BaseLoader)


def plan(terms="{}", pool="{}", key="RS", date="2022-03-01"):
    pools = {"first": parse(POOL) | parse(pool)}
    terms = parse(terms)
    return {
        "type": "plan",
        "date": date,
        "plan": key,
        **terms,
        "pools": pools | terms.get("pools", {}),
    }


class Small(Ledger):
    def start(self, history=REGISTERED, terms="{}", pool="{}", company="{}"):
        return self.record([COMPANY | parse(company), plan(terms, pool), *(parse(history) or [])])

    def then(self, history, **options):
        return self.record(parse(history), **options)

    def refused(self, history, **options):
        before = projections.log(self).head
        with pytest.raises(Refused) as refusal:
            self.then(history, **options)
        assert projections.log(self).head == before
        assert all(p.cause.en != p.cause.zh and p.remedy.zh for p in refusal.value.problems)
        return str(refusal.value)

    def table(self, projection, keys, as_of="2023-12-31", **query):
        """The rows as text, one string each, so that a test reads like the report."""
        rows = getattr(projections, projection)(self, as_of=as_of, **query)
        return [" ".join(str(getattr(row, key)) for key in keys.split()) for row in rows]

    def book(self, as_of="2023-12-31"):
        return Scope(self, {"as_of": as_of}).book()

    def formulas(self, as_of="2023-12-31", **query):
        return "\n".join(self.table("trail", "formula", as_of, **query))


@pytest.fixture
def small(tmp_path):
    return Small(tmp_path / "small.db")
