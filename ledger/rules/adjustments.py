"""What a corporate action does to a price and to a count of shares."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ledger.basics.text import SEMICOLON, Text
from ledger.events.actions import BonusIssue, Dividend, Resizing, RightsIssue
from ledger.events.base import Event
from ledger.rules.rounding import half_up, to_places
from ledger.terms.plan import Terms
from ledger.values.spelling import exact, figure

ZERO, ONE = Fraction(0), Fraction(1)


class Adjustment(NamedTuple):
    """Shares become Q × factor, and a price (P − deducted + subscribed) ÷ factor."""

    factor: Fraction = ONE
    factor_terms: str = ""
    deducted: Fraction = ZERO
    withheld: Fraction = ZERO
    subscribed: Fraction = ZERO
    subscribed_terms: str = ""
    remarks: tuple[Text | str, ...] = ()
    # The cash on each share, which the price need not fall by.
    declared: Fraction = ZERO


def _spreading(dividend: Dividend) -> Text:
    terms = figure(dividend.spread, 2)
    if dividend.participating_shares:
        shares = f"{dividend.participating_shares} ÷ {dividend.total_shares}"
        terms = f"{figure(dividend.each, 2)} × {shares} = {terms}"
    return Text(f"dividend spread over all shares: {terms}", f"按总股本折算的每股派息：{terms}")


def _distribution(actions: Sequence[Event], terms: Terms, registered: bool) -> Adjustment:
    dividends = [action for action in actions if isinstance(action, Dividend)]
    bonus = sum(action.each for action in actions if isinstance(action, BonusIssue))
    declared = sum((dividend.each for dividend in dividends), ZERO)
    issue = Adjustment(ONE + bonus, f"(1 + {exact(bonus)})" if bonus else "", declared=declared)
    if declared and registered and terms.dividends == "withhold":
        remark = Text("the dividend is withheld, not deducted", "现金股利由公司代管，不调整价格")
        return issue._replace(withheld=declared, remarks=(remark,))
    if terms.dividend_basis == "paid":
        return issue._replace(deducted=declared)
    return issue._replace(
        deducted=sum((dividend.spread for dividend in dividends), ZERO),
        remarks=tuple(_spreading(one) for one in dividends if one.spread != one.each),
    )


def _rights(issue: RightsIssue, by_subscription: bool) -> Adjustment:
    n, price, close = exact(issue.each), figure(issue.price, 2), figure(issue.close, 2)
    cost = issue.price * issue.each
    if by_subscription:
        return Adjustment(
            1 + issue.each, f"(1 + {n})", subscribed=cost, subscribed_terms=f"{price} × {n}"
        )
    factor = issue.close * (1 + issue.each) / (issue.close + cost)
    return Adjustment(factor, f"[{close} × (1 + {n}) ÷ ({close} + {price} × {n})]")


def adjustment_for(actions: Sequence[Event], terms: Terms, registered: bool) -> Adjustment:
    """`actions` is one action, or all of a day's dividends and bonus issues."""
    match actions:
        case [Resizing() as action]:
            ratio = exact(action.ratio)
            return Adjustment(action.ratio, f"({ratio})" if "/" in ratio else ratio)
        case [RightsIssue()] if registered and terms.rights_after_registration == "none":
            remark = Text("the plan makes no adjustment for it", "计划规定配股不作调整")
            return Adjustment(remarks=(remark,))
        case [RightsIssue() as issue]:
            return _rights(issue, registered and terms.rights_after_registration == "subscription")
    return _distribution(actions, terms, registered)


class Price(NamedTuple):
    """A price as it is carried from step to step."""

    value: Fraction
    # The same price with the dividends left out, which some plans pay interest on.
    paid: Fraction
    # A board's price may already allow for the actions up to this day.
    adjusted_through: date | None = None
    floored_on: date | None = None

    def shown(self, terms: Terms) -> Fraction:
        rounding = terms.rounding
        if rounding.carry == "exact":
            return half_up(self.value, rounding.price_places)
        return self.value

    def allows_for(self, day: date) -> bool:
        return self.adjusted_through is not None and day <= self.adjusted_through


def less_dividend(value: Fraction, adjustment: Adjustment, terms: Terms) -> Fraction:
    return max(value - adjustment.deducted, min(value, terms.price_floor))


def _carried(value: Fraction, adjustment: Adjustment, terms: Terms) -> Fraction:
    value = (value + adjustment.subscribed) / adjustment.factor
    rounding = terms.rounding
    return value if rounding.carry == "exact" else half_up(value, rounding.price_places)


def adjusted(price: Price, adjustment: Adjustment, terms: Terms, day: date) -> Price:
    if adjustment.factor != 1:
        price = price._replace(paid=_carried(price.paid, adjustment, terms))
    if price.allows_for(day) or (adjustment.factor == 1 and not adjustment.deducted):
        return price
    if adjustment.deducted and price.value - adjustment.deducted <= terms.price_floor:
        price = price._replace(floored_on=price.floored_on or day)
    net = less_dividend(price.value, adjustment, terms)
    return price._replace(value=_carried(net, adjustment, terms))


def price_formula(before: Price, adjustment: Adjustment, terms: Terms, day: date) -> Text:
    places = terms.rounding.price_places
    start = figure(before.value, places)
    if before.allows_for(day):
        return Text(
            f"{start} stays: the board's price allows for actions to {before.adjusted_through}",
            f"{start} 不变：董事会定价已包含截至 {before.adjusted_through} 的权益分派",
        )
    net, remarks = less_dividend(before.value, adjustment, terms), adjustment.remarks
    if adjustment.deducted:
        start = f"{start} − {figure(adjustment.deducted, 2)}"
        if net != before.value - adjustment.deducted:
            floor = figure(terms.price_floor, 2)
            start = f"max({start}, {figure(net, 2)})"
            remarks += (Text(f"stopped by the floor of {floor}", f"受价格下限 {floor} 限制"),)
    elif adjustment.subscribed:
        start = f"{start} + {adjustment.subscribed_terms}"
    elif not adjustment.factor_terms:
        return SEMICOLON.join([Text(f"{start} stays", f"{start} 不变"), *remarks])
    if adjustment.factor_terms:
        start = f"({start})" if " " in start and not start.startswith("max") else start
        start = f"{start} ÷ {adjustment.factor_terms}"
    value = (net + adjustment.subscribed) / adjustment.factor
    if terms.rounding.carry == "exact":
        remarks += (Text("carried unrounded", "后续计算沿用未舍入的价格"),)
    result = to_places(value, half_up(value, places), places)
    return SEMICOLON.join([f"{start} = {result}", *remarks])
