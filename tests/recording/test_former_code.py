"""A company under a new stock code stays in its chain."""

import io

import pytest

import projections
from ledger import Ledger, Refused
from tests.small import COMPANY, REGISTERED, parse, plan

RENAMED = COMPANY | {"date": "2023-01-05", "code": "920001", "former_code": "000001"}


def test_either_code_names_the_one_chain(small, tmp_path):
    small.start()
    assert not small.record(RENAMED).warnings
    assert small.companies() == ["000001"]
    for code in ("000001", "920001"):
        with Ledger(small.file, company=code) as ledger:
            ledger.add("dividend", date="2023-06-15", per_10=5)
            assert ledger.exists()
            assert projections.holdings(ledger, as_of="2023-12-31").total["granted"] == 12000
            assert not ledger.replay().damages
            exported = io.BytesIO()
            assert ledger.export(exported) == 7
    (tmp_path / "out.jsonl").write_bytes(exported.getvalue())
    with Ledger(tmp_path / "copy.db", company="920001") as copy:
        assert copy.restore(tmp_path / "out.jsonl") == copy.head().seq == 7


def test_later_events_need_only_the_new_code(small):
    small.start()
    small.record(RENAMED)
    small.record(COMPANY | {"date": "2023-05-05", "code": "920001", "name": "新名称"})
    small.record(COMPANY | {"date": "2024-05-06", "code": "600001", "former_code": "920001"})
    assert (small.companies(), small.head().seq) == (["000001"], 8)


def test_one_file_may_hold_both_codes_in_any_order(small):
    events = [RENAMED, COMPANY, plan(), *parse(REGISTERED)]
    assert small.record(events).company == "000001"
    assert small.record(events).recorded == 0


def test_a_former_code_that_is_unknown_or_has_its_own_chain_is_refused(small):
    small.start()
    with pytest.raises(Refused, match="no company 000002"):
        small.record(RENAMED | {"former_code": "000002"})
    small.record(COMPANY | {"code": "920001"})
    with pytest.raises(Refused, match="cannot be joined"):
        small.record(RENAMED)


def test_a_voided_change_of_code_no_longer_names_the_company(small):
    small.start()
    small.record(RENAMED)
    small.void(6, reason="slip")
    assert not Ledger(small.file, company="920001").exists()
