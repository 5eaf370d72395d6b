from fractions import Fraction

import pytest

from ledger import Refused
from ledger.basics.problems import NOWHERE
from ledger.intake.draft import Draft
from ledger.intake.validation import validate
from ledger.rules.conditions import company_ratio, missing_results, percentile
from tests.small import plan


def condition(text):
    pool = f"tranches: [{{months: 12, portion: 1, year: 2023, condition: {text}}}]"
    return validate(Draft(plan(pool=pool), NOWHERE)).pools["first"].tranches[0].condition


def revenue(*values):
    years = range(2024 - len(values), 2024)
    return {("metrics", y, "revenue"): Fraction(v) for y, v in zip(years, values, strict=True)}


@pytest.mark.parametrize(
    ("text", "figures", "ratio"),
    [
        ("growth_over: 2022, at_least: 72.8%", revenue(1000, 1728), 1),
        ("growth_over: 2022, at_least: 72.8%", revenue(1000, "1727.99"), 0),
        # (−10 + 40) ÷ 40 = 75%
        ("growth_over: 2022, at_least: 75%", revenue(-40, -10), 1),
        # 1.1³ = 1.331
        ("cagr_over: 2020, at_least: 10%", revenue(1000, 0, 0, 1331), 1),
        ("cagr_over: 2020, above: 10%", revenue(1000, 0, 0, 1331), 0),
        ("cagr_over: 2021, trigger: 10%, target: 25%", revenue(100, 0, 144), Fraction(4, 5)),
        ("cagr_over: 2021, at_least: 0", revenue(100, 0, -5), 0),
        ("average_since: 2021, at_least: 20", revenue(10, 20, 30), 1),
        ("sum_since: 2022, growth_over: 2021, at_least: 400%", revenue(10, 20, 30), 1),
        ("trigger: 80, target: 100", revenue(80), Fraction(4, 5)),
        ("trigger: 80, target: 100", revenue(79), 0),
        (
            "steps: [{at_least: 5, ratio: 60%}, {at_least: 9, ratio: 90%}]",
            revenue(9),
            Fraction(9, 10),
        ),
    ],
)
def test_the_ratio_of_one_metric(text, figures, ratio):
    assert company_ratio(condition(f"{{metric: revenue, {text}}}"), 2023, figures).ratio == ratio


def test_the_working_shows_the_metric_against_its_bound():
    verdict = company_ratio(
        condition("{metric: revenue, growth_over: 2022, at_least: 15%}"), 2023, revenue(200, 229)
    )
    assert verdict.working.en == "revenue 2023 over 2022: (229 − 200) ÷ 200 = 14.5% < 15% → 0%"


def test_percentiles_interpolate():
    # Rank 0.75 × 3 = 2.25 among 2, 4, 9, 11, so 9 + 0.25 × 2.
    values = [Fraction(n) for n in (11, 2, 9, 4)]
    assert [percentile(values, rank) for rank in (0, 75, 100)] == [2, Fraction(19, 2), 11]


def test_every_missing_figure_is_listed():
    wanted = condition("{metric: revenue, growth_over: [2021, 2022], at_least: peer_p75}")
    causes = [problem.cause.en for problem in missing_results(wanted, 2023, revenue(5))]
    assert [cause.split(" for ")[0] for cause in causes] == [
        "The 2021 result",
        "The 2022 result",
        "The 2023 peer figures",
    ]


def test_growth_from_nothing_is_left_to_the_board():
    with pytest.raises(Refused, match="company_ratio"):
        company_ratio(
            condition("{metric: revenue, growth_over: 2022, at_least: 1%}"), 2023, revenue(0, 5)
        )


@pytest.mark.parametrize(
    "text",
    [
        "{metric: a}",
        "{at_least: 1}",
        "{all: []}",
        "{metric: a, trigger: 2, target: 1}",
        "{metric: a, at_least: 1, growth_over: 2023}",
        "{weighted: [{weight: 60%, metric: a, above: 0}]}",
    ],
)
def test_a_condition_with_no_meaning_is_refused(text):
    with pytest.raises(Refused, match=r"tranches\.1\.condition"):
        condition(text)


@pytest.mark.parametrize(("value", "ratio"), [(119, 0), (120, "0.8"), (130, "0.85"), (160, 1)])
def test_a_ratio_that_rises_in_a_line(value, ratio):
    line = condition("{metric: revenue, trigger: 120, target: 160, at_trigger: 80%}")
    assert company_ratio(line, 2023, revenue(value)).ratio == Fraction(ratio)


ACHIEVEMENT = """{trigger: 80%%, target: 100%%, achievement: [
  {metric: profit, target: 800, weight: 50%%%s},
  {metric: revenue, growth_over: 2022, target: 20%%, weight: 50%%}]}"""


# Profit is at 125% of its target, and growth of 14% at 70% of its own.
@pytest.mark.parametrize(("cap", "ratio"), [("", "0.975"), (", cap: 120%", "0.95")])
def test_one_metric_makes_up_for_another_as_far_as_its_cap(cap, ratio):
    rate, figures = condition(ACHIEVEMENT % cap), revenue(100, 114)
    assert len(missing_results(rate, 2023, figures)) == 1
    figures["metrics", 2023, "profit"] = Fraction(1000)
    assert company_ratio(rate, 2023, figures).ratio == Fraction(ratio)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("achievement: [{metric: a, target: 1, weight: 90%}], at_least: 1", "add up to 90%"),
        ("achievement: [{metric: a, target: 0, weight: 1}], at_least: 1", "above zero"),
        ("achievement: [{metric: a, target: 1, weight: 1}], at_least: peer_p75", "no peers"),
        ("achievement: [{metric: a, target: 1, weight: 1}]", "missing"),
        ("metric: a, at_least: 1, at_trigger: 80%", "needs trigger"),
    ],
)
def test_a_rate_or_a_line_that_cannot_be_worked_out_is_refused(text, said):
    with pytest.raises(Refused, match=said):
        condition(f"{{{text}}}")
