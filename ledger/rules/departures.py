"""What each treatment leaves a leaver of each tranche."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.people import Departure
from ledger.rules.windows import Window, add_months, full_months
from ledger.terms.clauses import DepartureRule, Treatment
from ledger.terms.plan import Terms
from ledger.terms.pools import Tranche
from ledger.values.spelling import exact

ALL, NOTHING = Fraction(1), Fraction(0)


class Leaving(NamedTuple):
    """A departure, and the grant that it meets."""

    departure: Departure
    rule: DepartureRule
    start: date | None
    tranches: tuple[Tranche, ...]
    windows: list[Window]


class Kept(NamedTuple):
    """The part of a tranche that stays locked, and on what conditions."""

    ratio: Fraction
    terms: str = ""
    until: date | None = None
    rating_waived: bool = False


def rule_for(terms: Terms, event: Departure) -> DepartureRule:
    """The rule for the reason, under the event's own fields."""
    names = ("treatment", "price", "waive_rating", "clawback", "accelerate")
    rule = terms.departures.get(event.reason) or DepartureRule(treatment="board")
    given = {name: getattr(event, name) for name in names if getattr(event, name) is not None}
    if event.gains is not None:
        given["clawback"] = True
    return replace(rule, **given) if given else rule


def _keep(leaving: Leaving, index: int, qualified: bool) -> Kept:
    return Kept(ALL)


def _forfeit(leaving: Leaving, index: int, qualified: bool) -> Kept:
    return Kept(NOTHING)


def _pro_rata(leaving: Leaving, index: int, qualified: bool) -> Kept:
    day, tranches = leaving.departure.date, leaving.tranches
    if leaving.windows[index].lock_ended(day):
        return Kept(ALL)
    ended = [t.months for t, w in zip(tranches, leaving.windows, strict=True) if w.lock_ended(day)]
    if tranches[index].months != tranches[len(ended)].months:
        return Kept(NOTHING)
    before = max(ended, default=0)
    period, served = tranches[index].months - before, leaving.departure.months
    if served is None:
        # A begun month counts, and an anniversary begins one.
        begun = full_months(leaving.start, day) + 1 if leaving.start else 0
        served = max(0, min(begun - before, period))
    elif served > period:
        cause = Text(f"The period has only {period} months.", f"该期间只有 {period} 个月。")
        remedy = Text("Count from the previous anniversary.", "请自上一期届满之日起计算月数。")
        raise Refused(Problem(cause, remedy, "months"))
    return Kept(Fraction(served, period), f"{served} ÷ {period}")


def _grace(leaving: Leaving, index: int, qualified: bool) -> Kept:
    day = leaving.departure.date
    if leaving.rule.grace_months and (qualified or leaving.windows[index].lock_ended(day)):
        return Kept(ALL, until=add_months(day, leaving.rule.grace_months))
    return Kept(NOTHING)


def _current_year(leaving: Leaving, index: int, qualified: bool) -> Kept:
    year, left_in = leaving.tranches[index].year, leaving.departure.date.year
    if year is None:
        cause = Text(f"Tranche {index + 1} has no year.", f"第 {index + 1} 期没有考核年度。")
        remedy = Text("Give the plan's tranches a `year`.", "请在计划中为各期填写考核年度。")
        raise Refused(Problem(cause, remedy, "treatment"))
    return Kept(ALL, rating_waived=year == left_in) if year <= left_in else Kept(NOTHING)


def _reduce(leaving: Leaving, index: int, qualified: bool) -> Kept:
    keep = leaving.departure.keep
    if keep is None:
        cause = Text(
            "The grant is to be reduced, but not by how much.", "需调减股数，但未说明比例。"
        )
        raise Refused(
            Problem(cause, Text("Add keep, like 2/3.", "请补充保留比例，如 2/3。"), "keep")
        )
    return Kept(keep, exact(keep))


TREATMENTS: dict[Treatment, Callable[[Leaving, int, bool], Kept]] = {
    "keep": _keep,
    "forfeit": _forfeit,
    "pro_rata": _pro_rata,
    "grace": _grace,
    "current_year": _current_year,
    "reduce": _reduce,
}
