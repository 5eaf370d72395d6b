import pytest

import projections
from ledger import Refused
from tests.accounting.support import END, LEAVING, TYPE1, TYPE2, VESTING, balances, entries_on

LEAVES = "- {type: departure, date: 2022-09-01, participant: E2, reason: resignation}\n"
DIVIDEND = "- {type: dividend, date: 2022-06-15, per_share: 0.5}\n"
UNLOCKED = """
- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1}
- {type: unlock, date: 2024-05-10, plan: RS, tranche: 2}
"""


def bought_back(resolution="", payment=""):
    return f"""
- {{type: repurchase_resolution, date: 2023-04-20, plan: RS, {resolution}}}
- {{type: repurchase, date: 2023-06-20, plan: RS, {payment}}}
"""


def test_from_subscription_to_unlocking(small):
    small.start(TYPE1 + UNLOCKED)
    assert entries_on(small, "2022-04-20") == [
        "bank 120000, share_capital -12000, premium -108000",
        "treasury_stock 120000, obligation -120000",
    ]
    assert entries_on(small, "2022-12-31") == ["expense 40500, other_reserve -40500"]
    assert entries_on(small, "2023-05-10") == [
        "obligation 60000, treasury_stock -60000",
        "other_reserve 36000, premium -36000",
    ]
    assert balances(small) == {
        "bank": 120000,
        "expense": 72000,
        "share_capital": -12000,
        "premium": -180000,
    }


def test_the_exam_problem_on_dividends_and_a_changing_estimate(small):
    # Figures in 万元 from https://www.bkw.cn/tiku/5kODd.html. The dates are made up.
    history = """
- {type: grant, date: 2022-04-01, plan: RS, participant: E1, shares: 930}
- {type: grant, date: 2022-04-01, plan: RS, participant: E2, shares: 50}
- {type: grant, date: 2022-04-01, plan: RS, participant: E3, shares: 20}
- {type: registration, date: 2022-04-01, plan: RS}
- {type: valuation, date: 2022-04-01, plan: RS, close: 12}
- {type: departure, date: 2022-06-30, participant: E2, reason: resignation}
- {type: estimate, date: 2022-12-31, plan: RS, expected: 90%}
- {type: dividend, date: 2022-12-31, per_share: 1}
- {type: departure, date: 2023-06-30, participant: E3, reason: resignation}
- {type: estimate, date: 2023-12-31, plan: RS, expected: 92%}
- {type: dividend, date: 2023-12-31, per_share: 1.1}
"""
    small.start(history, LEAVING, "{price: 6, tranches: [{months: 36, portion: 100%}]}")
    assert entries_on(small, "2022-12-31")[:2] == [
        "distribution 900, obligation 1000, dividends_payable -1000, treasury_stock -900",
        "dividends_payable 1000, bank -1000",
    ]
    second = balances(small, "2023-12-31", since="2023-01-01")
    assert [second[key] for key in ("distribution", "obligation", "treasury_stock", "bank")] == [
        *(1032, 1032 + 68, -1032, -1100)
    ]


def test_a_leavers_dividend_is_trued_up_and_recovered(small):
    small.start(TYPE1 + DIVIDEND + LEAVES + bought_back(), LEAVING)
    assert entries_on(small, "2022-12-31")[-1] == "treasury_stock 1000, distribution -1000"
    assert entries_on(small, "2023-06-20") == [
        "obligation 19000, bank -19000",
        "share_capital 2000, premium 18000, treasury_stock -20000",
    ]


def test_withheld_dividends_are_paid_or_kept(small):
    terms = "{dividends: withhold, departures: {resignation: {treatment: forfeit}}}"
    small.start(TYPE1 + DIVIDEND + LEAVES + bought_back() + UNLOCKED, terms)
    assert entries_on(small, "2022-06-15") == ["distribution 6000, dividends_payable -6000"]
    assert entries_on(small, "2022-12-31")[-1] == "dividends_payable 1000, distribution -1000"
    assert entries_on(small, "2023-05-10")[-1] == "dividends_payable 2500, bank -2500"
    assert entries_on(small, "2023-06-20")[0] == "obligation 20000, bank -20000"
    assert "dividends_payable" not in balances(small)


def test_a_dividend_past_the_floor_cannot_be_recovered(small):
    terms = "{price_floor: 9.8, departures: {resignation: {treatment: forfeit}}}"
    small.start(TYPE1 + LEAVES + DIVIDEND.replace("06-15", "10-14") + bought_back(), terms)
    assert entries_on(small, "2022-10-14")[0] == (
        "distribution 5000, obligation 2400, dividend_expense 600, "
        "dividends_payable -6000, treasury_stock -2000"
    )
    assert entries_on(small, "2023-06-20")[0] == "obligation 19600, bank -19600"


def test_a_boards_price_net_of_a_coming_dividend(small):
    decided = "- {type: price_decision, date: 2022-06-01, plan: RS, price: 9.5, "
    decided += "adjusted_through: 2022-06-15}\n"
    small.start(TYPE1 + decided + DIVIDEND + LEAVES + bought_back(), LEAVING)
    assert entries_on(small, "2023-06-20")[0] == "obligation 19000, bank -19000"


@pytest.mark.parametrize(
    ("basis", "resolution", "payment", "entry"),
    [
        ("with_interest", "", "", "obligation 20000, finance_cost 300, bank -20300"),
        (
            "with_interest",
            "",
            "actual: {E2: 20310}",
            "obligation 20000, finance_cost 310, bank -20310",
        ),
        ("lower_of_market", "market_price: 8", "", "obligation 20000, bank -16000, premium -4000"),
        ("grant_price", "price: 10.01", "", "obligation 20000, premium 20, bank -20020"),
    ],
)
def test_repurchase_prices(small, basis, resolution, payment, entry):
    terms = f"{{departures: {{resignation: {{treatment: forfeit, price: {basis}}}}}}}"
    small.start(TYPE1 + LEAVES + bought_back(resolution, payment), terms)
    assert entries_on(small, "2023-06-20")[0] == entry


@pytest.mark.parametrize("day", ["2023-05-05", "2023-07-05"])
def test_cash_is_booked_when_it_is_paid(small, day):
    small.start(TYPE1 + LEAVES + bought_back(payment=f"paid_on: {day}"), LEAVING)
    assert entries_on(small, day) == ["obligation 20000, bank -20000"]
    assert balances(small, "2023-05-31")["bank"] == (100000 if day < "2023-05-31" else 120000)


@pytest.mark.parametrize(
    ("action", "entry"),
    [
        (
            "type: bonus_issue, per_10: 10",
            "share_capital 4000, premium 16000, treasury_stock -20000",
        ),
        (
            "type: consolidation, ratio: 0.5",
            "share_capital 1000, premium 19000, treasury_stock -20000",
        ),
        (
            "type: rights_issue, per_10: 5, price: 4, close: 12",
            "share_capital 3000, premium 21000, treasury_stock -24000",
        ),
    ],
)
def test_shares_are_cancelled_at_par_after_an_action(small, action, entry):
    terms = "{rights_after_registration: subscription, "
    terms += "departures: {resignation: {treatment: forfeit}}}"
    small.start(TYPE1 + f"- {{{action}, date: 2022-06-15}}\n" + LEAVES + bought_back(), terms)
    assert entries_on(small, "2023-06-20")[1] == entry
    paid_in = ["treasury_stock 24000, obligation -24000"] if "rights" in action else []
    assert entries_on(small, "2022-06-15") == paid_in


def test_resolved_shares_that_a_distribution_leaves_out(small):
    left_out = """
- {type: dividend, date: 2023-05-15, per_share: 1, excludes_pending: true}
- {type: bonus_issue, date: 2023-05-15, per_10: 10, excludes_pending: true}
"""
    small.start(TYPE1 + LEAVES + bought_back() + left_out, LEAVING)
    assert entries_on(small, "2023-05-15")[1] == "dividends_payable 10000, bank -10000"
    assert entries_on(small, "2023-06-20")[0] == "obligation 20000, bank -20000"


def test_bought_back_shares_leave_at_their_cost(small):
    small.start(TYPE1, pool="{source: treasury, treasury_cost: 13}")
    assert entries_on(small, "2022-04-20")[0] == "bank 120000, premium 36000, bought_back -156000"
    assert not projections.journal(small, as_of="2022-12-31").notes


def test_a_missing_treasury_cost_is_flagged(small):
    small.start(TYPE1, pool="{source: treasury}")
    assert entries_on(small, "2022-04-20")[0] == "bank 120000, bought_back -120000"
    assert "treasury_cost" in projections.journal(small, as_of=END).notes[0].en
    small.then(
        "- {type: amendment, date: 2024-01-05, plan: RS, pools: {first: {treasury_cost: 13}}}"
    )
    assert balances(small, "2022-04-30")["bought_back"] == -156000


@pytest.mark.parametrize(
    ("pool", "entry"),
    [
        (VESTING, "bank 60000, share_capital -12000, premium -48000"),
        (
            "{instrument: type2, source: treasury, treasury_cost: 13}",
            "bank 60000, premium 18000, bought_back -78000",
        ),
    ],
)
def test_vesting(small, pool, entry):
    history = """
- {type: split, date: 2022-06-15, ratio: 2}
- {type: vest, date: 2023-05-10, plan: RS, tranche: 1}
"""
    small.start(TYPE2 + history, pool=pool)
    assert entries_on(small, "2023-05-10") == [entry, "other_reserve 36000, premium -36000"]


def test_since_keeps_the_entries_numbers(small):
    small.start(TYPE1)
    everything = projections.journal(small, as_of="2022-06-30").rows
    assert (
        projections.journal(small, as_of="2022-06-30", since="2022-06-01").rows == everything[-2:]
    )
    with pytest.raises(Refused, match="field since"):
        projections.journal(small, as_of="2022-06-30", since="2022-07-01")


def test_the_companys_own_accounts(small, tmp_path):
    small.start(TYPE1)
    file = tmp_path / "accounts.yaml"
    file.write_text(
        "管理费用: {name: 研发费用, code: 0660.10}\nbank: 工行存款\n", encoding="gb18030"
    )
    rows = projections.journal(small, as_of="2022-04-30", accounts=file)
    named = {row.account: row.code for row in rows}
    assert named.items() >= {"研发费用": "0660.10", "工行存款": "1002", "股本": "4001"}.items()
    assert not named.keys() & {"管理费用", "银行存款"}


def test_every_fault_in_the_accounts_is_listed(small):
    small.start(TYPE1)
    accounts = {"expence": "x", "bank": {"number": 1}, "premium": None, "股本": "a"}
    with pytest.raises(Refused) as refusal:
        projections.journal(small, accounts=accounts | {"share_capital": "b"})
    fields = [problem.field for problem in refusal.value.problems]
    assert fields == ["expence", "bank", "premium", "share_capital"]
    assert "Did you mean expense?" in str(refusal.value)


UNITS = """
- {type: participant, date: 2022-04-01, participant: E1, unit: 总部}
- {type: participant, date: 2022-04-01, participant: E2, unit: 销售部}
- {type: participant, date: 2022-08-01, participant: E2, unit: 苏州}
"""
BY_UNIT = """
- {type: account, date: 2023-01-05, unit: 销售部, name: 销售费用—股份支付}
- {type: account, date: 2023-01-05, unit: 苏州, name: 制造费用, subsidiary: 苏州子公司}
"""


def test_the_expense_goes_to_each_units_account_and_books(small):
    small.start(TYPE2 + UNITS + BY_UNIT, pool=VESTING)
    keys = "date unit subsidiary code debit"
    assert small.table("journal", keys, "2022-12-31", by="year")[::2] == [
        "2022-12-31 总部 None 6602 33750.00",
        "2022-12-31 苏州 None 1511 3750.00",
        "2022-12-31 苏州 苏州子公司 5101 3750.00",
        "2022-12-31 销售部 None 6601 3000.00",
    ]
    (note,) = projections.journal(small, as_of="2022-12-31").notes
    assert note.en.endswith("general one: 总部.")


def test_a_file_goes_over_the_recorded_accounts(small):
    small.start(TYPE2 + UNITS + BY_UNIT, pool=VESTING)
    accounts = {"units": {"苏州": {"name": "研发费用", "code": "660301"}, "杭州": "销售费用"}}
    report = projections.journal(small, as_of="2022-12-31", by="year", accounts=accounts)
    assert [row.code for row in report if row.debit] == ["6602", "660301", "6601"]
    assert report.notes[1].en.endswith("nobody is in them: 杭州.")


def test_the_accounts_may_be_a_sheet(small, tmp_path):
    small.start(TYPE1 + UNITS)
    file = tmp_path / "科目.csv"
    rows = "部门,分录科目,科目名称,科目代码,子公司\n总部,,研发费用,0660301,\n苏州,,,,苏州公司\n"
    file.write_text(rows + ",银行存款,,100201,\n", encoding="gb18030")
    report = projections.journal(small, as_of="2022-12-31", by="year", accounts=file)
    debited = ["100201", "4201", "0660301", "1511", "6602", "6602"]
    assert [row.code for row in report if row.debit] == debited
    file.write_text(rows + "总部,,销售费用,,\n", encoding="utf-8")
    with pytest.raises(Refused, match=r"row 4.*总部 is mapped twice"):
        projections.journal(small, accounts=file)


def test_a_vesting_from_both_sources(small):
    vest = "- {type: vest, date: 2023-05-10, plan: RS, tranche: 1, from_treasury: 1000}"
    small.start(TYPE2 + vest, pool="{instrument: type2, treasury_cost: 13}")
    assert entries_on(small, "2023-05-10")[0] == (
        "bank 60000, share_capital -5000, bought_back -13000, premium -42000"
    )


def test_registered_options_are_paid_for_on_exercise(small):
    history = """
- {type: bonus_issue, date: 2022-06-15, per_10: 10}
- {type: exercise, date: 2023-05-10, plan: RS, participant: E2, shares: 500}
"""
    small.start(TYPE1 + DIVIDEND + history, pool="{instrument: option}")
    assert entries_on(small, "2022-04-20") == entries_on(small, "2022-06-15") == []
    assert entries_on(small, "2023-05-10") == [
        "bank 2375, share_capital -500, premium -1875",
        "other_reserve 1500, premium -1500",
    ]


def test_a_batch_in_two_parts_and_a_repurchase_in_two(small):
    history = """
- {type: registration, date: 2022-04-20, plan: RS, participants: E1}
- {type: registration, date: 2022-07-20, plan: RS}
- {type: repurchase_resolution, date: 2023-04-20, plan: RS}
- {type: repurchase, date: 2023-06-20, plan: RS, counts: {E2: 500}}
- {type: repurchase, date: 2023-07-20, plan: RS}
"""
    small.start(TYPE2 + DIVIDEND + LEAVES + history + UNLOCKED, LEAVING)
    # E2 subscribes after the dividend, at 9.50, and so has no part in it.
    assert entries_on(small, "2022-06-15")[1] == "dividends_payable 5000, bank -5000"
    assert entries_on(small, "2022-07-20")[1] == "treasury_stock 19000, obligation -19000"
    assert entries_on(small, "2023-06-20")[0] == "obligation 4750, bank -4750"
    assert entries_on(small, "2023-07-20")[0] == "obligation 14250, bank -14250"
    assert not balances(small).keys() & {"obligation", "treasury_stock", "other_reserve"}


def test_a_wrong_payment_is_owed_until_it_is_made_good(small):
    payments = """
- {type: payment, date: 2023-06-20, plan: RS, participant: E2, of: repurchase, amount: 19900}
- {type: payment, date: 2023-08-01, plan: RS, participant: E2, of: difference, amount: 100}
"""
    small.start(TYPE1 + LEAVES + bought_back() + payments, LEAVING)
    before, after = (balances(small, day, participant="E2") for day in ("2023-07-31", END))
    assert (before, after) == ({"bank": 100, "difference": -100}, {})
