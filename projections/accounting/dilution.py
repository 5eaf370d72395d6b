"""The shares that the plans would add for nothing, by the treasury stock method."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, Text
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch
from ledger.rules.conditions import needed_results
from ledger.rules.windows import DAY
from ledger.values.spelling import Number, figure, percent
from projections.accounting.awards import growth
from projections.accounting.costs import Costs
from projections.accounting.evidence import earned
from projections.accounting.outstanding import Kind, Outstanding


class Term(NamedTuple):
    amount: Number
    working: Text


def batch_name(batch: Batch) -> Text:
    plan, day = batch.plan.key, batch.granted_on
    return Text(f"{plan} {batch.pool.key} {day}", f"{plan} {batch.pool.name.zh}（{day}）")


def _passing(book: Book, costs: Costs, index: int, end: date) -> Number:
    """The company ratio, were the tranche assessed on the last full year's results."""
    evidence, year = costs.expectation.evidence[index], (end + DAY).year - 1
    targets = evidence.in_force(end)
    if targets.year_end <= end and (targets.company is not None or evidence.assessed):
        return 1 if targets.company is None else targets.company
    if not (targets.condition and targets.year):
        return 1
    judged, closing_a_year = min(year, targets.year), year == end.year
    if any(targets.condition.problems_in(judged)):
        # It measures growth, or a sum, that has not begun.
        return int(not closing_a_year)
    if (ratio := earned(targets.condition, judged, book.results)) is not None:
        return ratio
    if not closing_a_year:
        return 1
    missing = sorted(needed_results(targets.condition, judged) - book.results.keys())
    said, name = (
        ", ".join(dict.fromkeys(f"{when} {metric}" for _, when, metric in missing)),
        batch_name(costs.batch),
    )
    cause = Text(
        f"Tranche {index + 1} of {name.en} cannot be judged on the results of {judged}.",
        f"无法按 {judged} 年的业绩判断 {name.zh}第 {index + 1} 期是否满足条件。",
    )
    remedy = Text(
        f"Record `results`, with its benchmarks: {said}.", f"请录入公司业绩及对标数据：{said}。"
    )
    raise Refused(Problem(cause, remedy))


def _share_days(one: Outstanding, first: date, end: date) -> tuple[Number, Number]:
    """The days' counts added up, in the shares of the period's end: those that are assessed,
    and those that are not. A leaver's count on their last day, and released ones do not."""
    batch, stake = one.holding.batch, one.stake
    gone = [
        (line.moment, line.shares) for line in one.holding.releases if line.tranche == stake.tranche
    ]
    gone += [(loss.moment, loss.shares) for loss in stake.forfeits if loss.cause != "company"]
    spells: list[tuple[date, Number, int]] = [(end, one.locked, (end - first).days + 1)]
    for (_, day, type, _), shares in gone:
        if first <= day <= end:
            # Windows close as a day starts, before its corporate action.
            counted_on = day - DAY * (type in ("expiry", "grace_end"))
            restated = shares * growth(batch, end) / growth(batch, counted_on)
            spells.append((day, restated, (day - first).days + (type == "departure")))
    assessed_on = stake.assessed_on or date.max
    assessed = sum(shares * days for day, shares, days in spells if assessed_on <= day)
    return assessed, sum(shares * days for _, shares, days in spells) - assessed


def dilution(
    book: Book,
    costs: Costs,
    held: list[Outstanding],
    period: tuple[date, date],
    price: Fraction,
    average: Fraction,
) -> Iterator[Term]:
    (start, end), batch = period, costs.batch
    days, counted = (end - start).days + 1, dict[Kind, tuple[Number, Number]]()
    for one in held:
        new = _share_days(one, max(start, batch.granted_on), end)
        old = counted.get(one.kind, (0, 0))
        counted[one.kind] = old[0] + new[0], old[1] + new[1]
    for (tranche, value, served), (assessed, pending) in sorted(counted.items()):
        if not (assessed or pending):
            continue
        name = batch_name(batch) + Text(f", tranche {tranche}", f"第 {tranche} 期") + COLON
        proceeds = price + value * (1 - served)
        each = figure(proceeds, 2)
        x = Text("price and service to come ", "价格加尚未取得的服务 ")
        x += f"{figure(price, 2)} + {figure(value, 2)} × {percent(1 - served)} = {each}"
        if proceeds >= average:
            yield Term(
                0, name + x + Text(", not below the average price", "，不低于平均股价，不具稀释性")
            )
            continue
        ratio = _passing(book, costs, tranche - 1, end) if pending else 1
        shares = Fraction(assessed + pending * ratio, days)
        added, said = shares * (1 - proceeds / average), Text(", ", "，")
        if ratio < 1:
            said += Text(
                f"{percent(ratio)} would pass, ", f"按本期业绩公司层面比例为 {percent(ratio)}，"
            )
        worked = f"{figure(shares)} × (1 − {each} ÷ {figure(average, 2)}) = {figure(added)}"
        yield Term(added, name + x + said + Text("shares added ", "增加的普通股 ") + worked)
