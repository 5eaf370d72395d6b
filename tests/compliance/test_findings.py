import pytest

import projections
from tests.small import COMPANY, GRANTED, REGISTERED, plan

APPROVED = "- {type: approval, date: 2022-03-21, plan: RS}\n"
RESERVE = """
pools:
  later:
    instrument: type2
    shares: 25000
    price: 10
    reserve: true
    tranches: [{months: 12, portion: 50%}, {months: 24, portion: 50%}]
"""


def grant(date, shares=100, more=""):
    fields = f"plan: RS, pool: first, participant: E1, shares: {shares}{more}"
    return f"- {{type: grant, date: {date}, {fields}}}\n"


def found(small, as_of="2023-12-31"):
    return small.table("check", "rule severity limit actual", as_of)


def test_a_sound_plan_has_no_findings(small):
    assert small.start(APPROVED + REGISTERED).warnings == []
    assert found(small) == []


def test_recording_warns_once_of_what_it_creates(small):
    small.start()
    warnings = small.then(grant("2022-05-01")).warnings
    assert [(one.rule, one.limit) for one in warnings] == [("trading_day", "2022-05-05")]
    assert small.then("- {type: dividend, date: 2022-06-15, per_10: 1}").warnings == []


@pytest.mark.parametrize(
    ("more", "findings"),
    [
        # Ten days in March, thirty in April and twenty in May make sixty.
        ("- {type: registration, date: 2022-05-20, plan: RS}", []),
        (
            "- {type: registration, date: 2022-05-23, plan: RS}",
            ["grant_deadline breach 2022-05-20 2022-05-23"],
        ),
        ("", ["grant_deadline breach 2022-05-20 None"]),
        (
            "- {type: registration, date: 2022-05-30, plan: RS}\n"
            "- {type: disclosure, date: 2022-04-28, kind: quarterly}",
            [],
        ),
    ],
)
def test_sixty_days_to_grant_and_register(small, more, findings):
    small.start(APPROVED + GRANTED + more)
    assert found(small) == findings


def test_the_ungranted_rest_lapses_and_a_deferred_grant_is_exempt(small):
    small.start(APPROVED + REGISTERED + grant("2022-09-01", more=", deferred: true"))
    assert [small.table("prices", "ungranted", day) for day in ("2022-05-20", "2022-05-21")] == [
        ["88000"],
        ["0"],
    ]
    assert found(small) == []


@pytest.mark.parametrize(("day", "breaches"), [("2023-03-21", 0), ("2023-03-22", 1)])
def test_a_reserve_lasts_twelve_months(small, day, breaches):
    first = (
        grant("2022-04-01") + "- {type: registration, date: 2022-04-20, plan: RS, pool: first}\n"
    )
    small.start(APPROVED + first + grant(day, 25000).replace("first", "later"), RESERVE)
    assert found(small) == [f"reserve_deadline breach 2023-03-21 {day}"] * breaches


@pytest.mark.parametrize(
    ("disclosure", "day", "terms", "barred"),
    [
        ("date: 2022-05-05, kind: annual", "2022-04-01", "{}", False),
        ("date: 2022-05-01, kind: annual", "2022-04-01", "{}", True),
        ("date: 2022-05-05, kind: annual, scheduled: 2022-04-28", "2022-04-01", "{}", True),
        ("date: 2022-04-01, kind: annual", "2022-04-01", "{}", False),
        ("date: 2022-04-01, kind: annual", "2022-04-01", "blackout_through: [annual]", True),
        ("date: 2022-04-20, kind: annual", "2022-04-01", "blackout_days: {annual: 15}", False),
        ("date: 2024-08-28, kind: half_year", "2024-08-12", "{}", False),
        ("date: 2024-08-28, kind: half_year", "2024-08-13", "{}", True),
        ("date: 2022-04-08, kind: material, since: 2022-04-01", "2022-04-01", "{}", True),
        ("date: 2022-04-08, kind: material", "2022-04-12", "blackout_days: {material: 2}", True),
        ("date: 2022-04-08, kind: material", "2022-04-13", "blackout_days: {material: 2}", False),
    ],
)
def test_blackouts(small, disclosure, day, terms, barred):
    small.start(grant(day) + f"- {{type: disclosure, {disclosure}}}", terms)
    assert small.table("check", "rule", day) == ["blackout"] * barred


@pytest.mark.parametrize(
    ("terms", "findings"),
    [
        ("reference_prices: {1: 20, 120: 19}", []),
        ("reference_prices: {1: 19, 120: 20.001}", ["grant_price breach 10.01 10.00"]),
        ("{reference_prices: {1: 30}, self_priced: true}", ["grant_price notice 15.00 10.00"]),
        ("life_months: 36", []),
        ("life_months: 35", ["plan_life breach 35 36"]),
        ("total_cap: 0.1%", []),
        ("total_cap: 0.09%", ["total_cap breach 90000 100000"]),
        ("repurchase: {company: with_interest}", ["interest_assumed notice None None"]),
        ("{repurchase: {company: with_interest}, interest: {rates: {0: 1%}, day_count: 365}}", []),
    ],
)
def test_limits_on_the_terms(small, terms, findings):
    small.start(terms=terms)
    assert found(small) == findings


def test_a_state_owned_company_locks_for_two_years(small):
    small.start(company="state_owned: true")
    assert found(small) == ["first_lock breach 24 12"]


def test_plans_kept_elsewhere_count_towards_the_cap(small):
    small.start(
        APPROVED
        + REGISTERED
        + "- {type: share_capital, date: 2022-03-10, total: 100000000, other_plans: 19900001}"
    )
    assert found(small) == ["total_cap breach 20000000 20000001"]


@pytest.mark.parametrize(
    ("shares", "more", "breaches"),
    [(800000, "", 0), (800001, "", 1), (800001, ", specially_approved: true", 0)],
)
def test_one_persons_grants_add_up_across_plans_in_the_shares_of_one_day(
    small, shares, more, breaches
):
    small.start(
        grant("2022-04-01", 600000) + "- {type: bonus_issue, date: 2022-06-15, per_10: 10}",
        pool="shares: 600000",
    )
    small.record(plan(pool="shares: 900000", key="RS2", date="2022-08-01"))
    small.then(grant("2022-09-01", shares, more).replace("RS", "RS2"))
    # The first grant has become 1,200,000, and 1% of the capital 2,000,000.
    assert found(small) == ["person_cap breach 2000000 2000001"] * breaches


def test_amendments_after_approval(small):
    small.start(
        APPROVED + REGISTERED,
        pool="tranches: [{months: 24, portion: 50%}, {months: 36, portion: 50%}]",
    )
    earlier = "tranches: [{months: 12, portion: 50%}, {months: 36, portion: 50%}]"
    small.then("- {type: amendment, date: 2022-03-10, plan: RS, pools: {first: {price: 9}}}")
    assert found(small) == []
    pools = f"{{first: {{price: 8, {earlier}}}}}"
    small.then(f"- {{type: amendment, date: 2022-06-01, plan: RS, pools: {pools}}}")
    assert found(small) == ["amendment breach 9.00 8.00", "amendment breach 0% 50%"]


def test_the_floor_is_reported_until_the_board_decides(small):
    small.start(REGISTERED + "- {type: dividend, date: 2022-06-15, per_share: 9}")
    small.then("- {type: price_decision, date: 2022-07-01, plan: RS, price: 1.01}")
    doubted = "wrong_scale notice None None"
    assert found(small, "2022-06-30") == ["price_floor breach 1.00 1.00", doubted]
    assert found(small) == [doubted]


def test_becoming_a_supervisor_with_locked_shares(small):
    small.start()
    receipt = small.then(
        "- {type: participant, date: 2022-06-01, participant: E2, role: supervisor}"
    )
    assert [(one.rule, one.participant) for one in receipt.warnings] == [("ineligible", "E2")]


def test_a_departure_dated_before_the_grant_is_pointed_out(small):
    small.start()
    receipt = small.then(
        "- {type: departure, date: 2022-03-15, participant: E2, reason: resignation}"
    )
    assert [one.rule for one in receipt.warnings] == ["granted_after_leaving"]


def test_a_clean_check_says_what_it_could_not_check(small):
    small.start()
    assert [note.en for note in projections.check(small, as_of="2022-12-31").notes] == [
        "No breach was found.",
        "Plan RS has no `approval` recorded, so its deadlines are not checked.",
        "Plan RS has no `reference_prices`, so its price is checked only against par.",
        "Plan RS: the next periodic report's `disclosure` is not recorded for 2022-04-01, "
        "so its blackout is not checked.",
        "Plan RS: nobody's `total_holding` is recorded, so holders of 5% are not checked.",
    ]


@pytest.mark.parametrize(
    ("pool", "findings"),
    [
        ("[{months: 12, portion: 50%}, {months: 18, portion: 50%}]", ["12 6"]),
        ("[{months: 12, until: 36, portion: 50%}, {months: 24, portion: 50%}]", []),
        (
            "[{months: 12, until: 36, portion: 50%}, {months: 24, portion: 50%}], "
            "instrument: option",
            ["36 24"],
        ),
    ],
)
def test_windows_last_a_year_and_those_of_options_do_not_overlap(small, pool, findings):
    small.start("", pool=f"{{tranches: {pool}}}")
    assert found(small) == [f"window_length breach {one}" for one in findings]


@pytest.mark.parametrize(
    ("leaving", "resolution", "findings"),
    [
        # 10 x (1 + 2.75% x 111 / 360) is 10.0848.
        ("reason: layoff", ", price: 10.09", []),
        ("reason: layoff", ", price: 10.10", ["10.09 10.10"]),
        ("reason: layoff, price: with_interest", "", []),
        ("reason: disqualified", "", []),
        # 10 x (1 + 1.5% x 92 / 365) is 10.038.
        ("reason: disqualified, price: with_interest", "", ["10.00 10.04"]),
    ],
)
def test_the_repurchase_price(small, leaving, resolution, findings):
    small.start(
        REGISTERED
        + f"- {{type: departure, date: 2022-07-01, participant: E2, {leaving}, "
        + "treatment: forfeit}\n"
        + f"- {{type: repurchase_resolution, date: 2022-07-21, plan: RS{resolution}}}",
        "interest: {rates: {0: 1.5%}, day_count: 365}",
    )
    assert found(small) == [f"repurchase_price breach {one}" for one in findings]


@pytest.mark.parametrize(
    ("ending", "announced", "free_on"),
    [
        ("- {type: termination, date: 2022-04-10, plan: RS}", "2022-07-09", "2022-07-10"),
        ("- {type: termination, date: 2022-04-10, plan: RS}", "2022-07-10", None),
        # The sixty days ran out on 2022-05-20.
        ("", "2022-08-19", "2022-08-20"),
        ("", "2022-08-20", None),
    ],
)
def test_three_months_pass_before_the_next_plan(small, ending, announced, free_on):
    small.start(APPROVED + ending)
    warnings = small.record(plan(key="NEW", date=announced)).warnings
    assert [one.limit for one in warnings if one.rule == "plan_wait"] == [free_on] * bool(free_on)


@pytest.mark.parametrize(
    ("board", "fact", "severity", "article"),
    [
        ("main", "total_holding: 4999999", None, None),
        ("main", "total_holding: 5000000", "breach", "(2018), art. 8, 18"),
        ("main", "large_holder: true", "breach", "(2018), art. 8, 18"),
        ("star", "large_holder: true", "notice", "(2019), art. 22"),
        ("neeq", "large_holder: true", None, None),
    ],
)
def test_large_holders_by_market(small, board, fact, severity, article):
    small.start(company=f"board: {board}")
    receipt = small.then(f"- {{type: participant, date: 2022-03-01, participant: E1, {fact}}}")
    said = [(one.severity, one.source.en[-len(article) :]) for one in receipt.warnings]
    assert said == [(severity, article)] * bool(severity)


@pytest.mark.parametrize(
    ("board", "announced", "rules"),
    [
        ("chinext", "2020-06-12", []),
        ("chinext", "2020-06-11", ["instrument", "total_cap"]),
        ("star", "2020-06-11", []),
        ("bse", "2022-03-01", ["instrument"]),
    ],
)
def test_a_market_has_its_own_rules_from_its_own_day(small, board, announced, rules):
    pool = "{instrument: type2, shares: 15000000, tranches: [{months: 12, portion: 50%}, "
    company = COMPANY | {"board": board, "date": "2020-01-02"}
    small.record([company, plan(pool=pool + "{months: 24, portion: 50%}]}", date=announced)])
    assert small.table("check", "rule") == rules


def test_a_boards_higher_price_does_not_raise_the_limit_on_a_repurchase(small):
    small.start(
        REGISTERED
        + """
- {type: bonus_issue, date: 2022-05-20, per_10: 4}
- {type: price_decision, date: 2022-06-01, plan: RS, price: 10}
- {type: departure, date: 2022-07-01, participant: E2, reason: disqualified, treatment: forfeit}
- {type: repurchase_resolution, date: 2022-07-21, plan: RS}"""
    )
    # 10 / 1.4, rounded up.
    assert found(small) == ["repurchase_price breach 7.15 10.00"]


def test_a_later_change_of_control_does_not_reach_back(small):
    small.start(APPROVED + REGISTERED)
    assert small.record(COMPANY | {"date": "2023-01-03", "state_owned": True}).warnings == []


def test_a_quarterly_report_barred_thirty_days_before_2022(small):
    small.record([COMPANY | {"date": "2021-01-04"}, plan(date="2021-09-01")])
    small.then(grant("2021-10-08") + "- {type: disclosure, date: 2021-10-28, kind: quarterly}")
    assert found(small) == ["blackout breach 2021-09-28 … 2021-10-27 2021-10-08"]


def test_options_are_granted_in_a_blackout_and_not_exercised_in_one(small):
    reports = "".join(
        f"- {{type: disclosure, date: {y}-04-25, kind: annual}}\n" for y in (2022, 2023)
    )
    assert small.start(GRANTED + reports, pool="instrument: option").warnings == []
    receipt = small.then(
        "- {type: exercise, date: 2023-04-08, plan: RS, participant: E2, shares: 1}"
    )
    said = [(one.rule, one.participant) for one in receipt.warnings]
    assert said == [("blackout", "E2"), ("trading_day", "E2")]
    assert {one.event for one in receipt.warnings} == {*receipt.seqs}


def test_an_options_price_cites_its_own_article(small):
    (one,) = small.start("", "reference_prices: {1: 10.01}", "instrument: option").warnings
    assert one.limit == "10.01" and one.source.zh.endswith("第 29、36 条") and one.event == 2
