"""Spreading a cost over the service period (等待期)."""

from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ledger.events.accounting import Valuation
from ledger.rules.windows import DAY, add_months
from ledger.values.spelling import Number


def month_end(day: date) -> date:
    return add_months(day.replace(day=1), 1) - DAY


def months_served(granted_on: date, day: date, first_month: Fraction | str = "by_day") -> Fraction:
    """From the grant to the end of `day`. Within a month, time runs evenly by the day."""
    if day < granted_on:
        return Fraction(0)
    length = month_end(granted_on).day
    left = length - granted_on.day
    if isinstance(first_month, str):
        first_month = Fraction({"by_day": left, "whole": length, "none": 0}[first_month], length)
    later = (day.year - granted_on.year) * 12 + day.month - granted_on.month
    if not later:
        return first_month * Fraction(day.day - granted_on.day, left) if left else first_month
    return first_month + later - 1 + Fraction(day.day, month_end(day).day)


class Wait(NamedTuple):
    """So many months from `start`, which for a reserve may lie before its grant."""

    start: date
    months: int

    @property
    def ends_on(self) -> date:
        return add_months(self.start, self.months)

    def months_from(self, granted_on: date) -> Number:
        gone = months_served(self.start, granted_on) if self.start < granted_on else 0
        return max(self.months - gone, 0)


class Service(NamedTuple):
    """What has been `given` of a `period`, both in months or both in days."""

    given: Number
    period: Number

    @property
    def part(self) -> Fraction:
        return Fraction(self.given, self.period) if self.period else Fraction(1)


def service(valuation: Valuation, granted_on: date, wait: Wait, day: date) -> Service:
    """By the end of `day`."""
    period: Number
    given: Number
    if valuation.count == "days":
        period, given = max((wait.ends_on - granted_on).days, 0), (day - granted_on).days + 1
    else:
        period = wait.months_from(granted_on)
        given = months_served(granted_on, day, valuation.first_month)
    return Service(max(min(given, period), 0), period)
