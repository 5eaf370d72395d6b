"""One made-up plan at 10.00 a share, whose registers are written as offices write them."""

import pytest

from ledger import Refused
from tests.small import COMPANY, Small, parse, plan

TERMS = """
ratings: {A: 100%, B: 80%}
departures:
  resignation: {treatment: forfeit}
  retirement: {treatment: forfeit, price: with_interest}
  rehired: {treatment: keep}
  death_on_duty: {treatment: keep}
  transfer: {treatment: board}
pools:
  reserve: {instrument: type1, shares: 20000, price: 10, reserve: true, tranches: [{months: 12, portion: 1, year: 2023}]}
"""  # noqa: E501


class Office(Small):
    def take_over(self, register, notices, instrument="type1", **options):
        """`notices` is YAML, or the text of a sheet."""
        terms = plan(TERMS.replace("type1", instrument), f"{{instrument: {instrument}}}")
        given = (
            parse(notices) if notices.lstrip().startswith("-") else [self.saved("notices", notices)]
        )
        options.setdefault("as_of", "2024-12-31")
        return self.adopt(self.saved("register", register), [COMPANY, terms, *given], **options)

    def turned_down(self, *arguments, **options):
        with pytest.raises(Refused) as refusal:
            self.take_over(*arguments, **options)
        assert not self.file.exists()
        assert all(p.cause.en != p.cause.zh and p.remedy.zh for p in refusal.value.problems)
        return str(refusal.value)

    def saved(self, name, text):
        path = self.file.with_name(f"{name}.csv")
        path.write_text("\n".join(map(str.strip, text.strip().splitlines())), encoding="utf-8")
        return path

    def held(self, as_of="2024-12-31"):
        keys = "participant locked released to_repurchase repurchased lapsed"
        return self.table("holdings", keys, as_of)


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path / "office.db")
