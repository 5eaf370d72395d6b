import json

import pytest

import projections
from ledger import Refused
from tests.small import GRANTED, REGISTERED

OPTIONS = (
    GRANTED
    + """
- {type: assessment, date: 2023-04-03, plan: RS, tranche: 1}
- {type: market_price, date: 2023-05-10, close: 16}
- {type: exercise, date: 2023-05-10, plan: RS, participant: E1, shares: 3000}
- {type: departure, date: 2023-05-12, participant: E2, reason: resignation, treatment: forfeit}
- {type: disclosure, date: 2023-08-25, kind: half_year}
"""
)


def test_the_agenda_of_options(small):
    small.start(OPTIONS, pool="instrument: option")
    assert small.table("agenda", "date item shares amount", "2023-05-20", months=11) == [
        "2023-05-12 cancellation_due 2000 None",
        # 3,000 x (16 - 10) x 3%.
        "2023-06-15 tax_due 3000 540.00",
        "2023-07-04 exercise_notice 3000 None",
        "2023-07-26 blackout 2000 None",
        "2023-10-10 exercise_notice 0 None",
        "2024-01-03 exercise_notice 0 None",
        "2024-03-29 window_closes 2000 None",
        "2024-04-01 window_opens 5000 None",
        "2024-04-02 exercise_notice 0 None",
    ]


def test_deferred_tax_is_listed_on_its_own_day(small):
    small.start(OPTIONS, "tax: {deferral_months: 12}", "instrument: option")
    rows = projections.agenda(small, as_of="2023-05-20", months=24, participant="E1")
    (row,) = [row for row in rows if row.amount]
    assert (row.item, row.date.year) == ("tax_deferred", 2024)
    assert row.action == {"type": "tax_payment", "participant": "E1", "amount": "540.00"}


def test_recording_each_items_action_clears_it(small):
    left = "- {type: departure, date: 2023-01-10, participant: E2, reason: layoff}"
    small.start(GRANTED, "departures: {layoff: {treatment: forfeit}}")

    def done(day):
        first = projections.agenda(small, as_of=day).rows[0]
        small.record({**first.action, "date": day})
        return first.item

    assert done("2022-04-20") == "registration_due"
    small.then(left)
    assert [done(day) for day in ("2023-02-01", "2023-03-01", "2023-04-25")] == [
        "resolution_due",
        "repurchase_due",
        "window_opens",
    ]
    assert small.table("agenda", "item amount", "2023-04-25") == ["tax_due None"]


@pytest.fixture
def logged(small):
    small.start(REGISTERED, "{repurchase: {company: with_interest}}")
    small.then(
        """
- {type: participant, date: 2022-05-01, participant: E2, name: 员工乙}
- {type: dividend, date: 2022-06-15, per_10: 1, id: d}
- {type: unlock, date: 2023-04-25, plan: RS, pool: first, tranche: 1, participants: [E2]}
"""
    )
    small.correct("d", {"per_10": 2}, reason="笔误")
    return small


def seqs(ledger, **query):
    return [row.seq for row in projections.log(ledger, **query)]


def test_the_log_is_filtered(logged):
    assert seqs(logged, type=["派息", "unlock"]) == [7, 8, 10]
    assert seqs(logged, type="grant", participant="E2") == [4]
    assert seqs(logged, since="2022-04-20", as_of="2022-05-01") == [5, 6]
    assert (seqs(logged, event=8), seqs(logged, event="d")) == ([8], [7])
    for query in ({"event": 99}, {"event": 10, "known_at": 8}, {"type": "divided"}):
        with pytest.raises(Refused):
            seqs(logged, **query)


def test_the_log_links_an_event_and_its_correction(logged):
    links = "seq voided_by replaced_by replaces"
    assert logged.table("log", links, type="dividend") == ["7 9 10 None", "10 None None 7"]
    assert logged.table("log", links, type="dividend", known_at=8) == ["7 None None None"]


def test_the_log_reads_as_chinese_and_keeps_its_json(logged):
    draft, unlock = projections.log(logged, type=["plan", "unlock"])
    assert "回购定价依据：（公司业绩未达标时：授予价格加利息）" in draft.summary.zh
    assert "（起始月数：12；比例：50%；考核年度：2022）" in draft.summary.zh
    assert (
        "授予部分：首次授予；激励对象：E2（员工乙）；期次：1；办理结果：（人数：1；"
        in unlock.summary.zh
    )
    assert json.loads(unlock.details)["participants"] == ["E2"]
    assert logged.table("log", "name", event=4) == ["员工乙"]
