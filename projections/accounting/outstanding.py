"""The shares that are not yet released on a balance-sheet date, as counted on that day."""

from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from functools import cache
from sys import maxsize
from typing import NamedTuple

from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.steps import Moment
from ledger.values.spelling import Number
from projections.accounting.awards import growth
from projections.accounting.costs import Costs
from projections.accounting.incomes import restated
from projections.accounting.transactions import Counts


class Kind(NamedTuple):
    """Shares of one tranche that have one value, and one part of their service given."""

    tranche: int
    value: Fraction
    served: Fraction


class Outstanding(NamedTuple):
    holding: Holding
    stake: Stake
    kind: Kind
    locked: int
    expected: Number


def outstanding(
    costs: Costs, holdings: Sequence[Holding], counts: Counts, day: date
) -> Iterator[Outstanding]:
    scale, expectation = growth(costs.batch, day), costs.expectation

    @cache
    def kind(index: int, officer: bool, served: bool) -> Kind:
        part = Fraction(1) if served else costs.service(index, day).part
        return Kind(index + 1, costs.value(index, officer).value / scale, part)

    for holding in holdings:
        for stake in holding.stakes:
            index, officer, _, appraisal, served_on, _ = facts = expectation.facts(holding, stake)
            expected: Number
            expected = locked = counts.locked[day][stake]
            if locked and (stake.assessed_on or date.max) > day:
                _, in_force = expectation.evidence[index].passing(appraisal, day)
                expected = expectation.whole(facts, locked, in_force, day) * costs.expected(
                    index, day
                )
            yield Outstanding(
                holding, stake, kind(index, officer, served_on <= day), locked, expected
            )


def price_to_pay(holdings: Sequence[Holding], counts: Counts, day: date) -> Fraction:
    """For each of a batch's shares. Dividends do not lower what was paid for registered ones."""
    for holding in holdings:
        if holding.subscription and holding.subscription[0].date <= day:
            return restated(holding, holding.subscription[2], Moment(maxsize, day, "", ()))
    return counts.prices[day][holdings[0]]
