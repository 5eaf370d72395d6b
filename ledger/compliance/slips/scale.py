"""Figures on the wrong scale: a percentage without its sign, 万股 for 股, ten shares' for one's."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from typing import Any

from ledger.basics.text import Text
from ledger.basics.vocabulary import METRICS, word
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import rated, so_far
from ledger.compliance.slips.adjusted import counts_of_capital, stated_steps
from ledger.compliance.slips.results import highest_bound, metrics_in
from ledger.compliance.slips.slip import by_day, label, probably, slip
from ledger.events.accounting import Estimate, Valuation
from ledger.events.actions import Dividend, NewIssue, PerShareAction, RightsIssue
from ledger.events.base import Event
from ledger.events.company import MarketPrice
from ledger.events.grants import Grant
from ledger.events.performance import Assessment, Rating
from ledger.events.plans import PlanDraft
from ledger.events.settlements import Repurchase, RepurchaseResolution
from ledger.replay.state.book import Book
from ledger.values.spelling import Number, exact, figure, percent

_THIRD = Fraction(1, 3)
_WAN = 10_000
# No price moves by this factor between two entries, and a slipped decimal point moves it by ten.
_JUMP = 6
_IN_SHARES = Text(" Shares are counted in 股, not in 万股.", "股数以“股”为单位，而非“万股”。")


def _jumps(value: Number, usual: Number) -> bool:
    return bool(value and usual) and not Fraction(1, _JUMP) < Fraction(value) / usual < _JUMP


def _is(event: Event, field: str, value: object) -> Text:
    name = label(event, field)
    return Text(f"{name.en} is {value}", f"{name.zh}填为 {value}")


def _against(
    book: Book, entry: tuple[int, Event], field: str, value: Number, usual: Number, what: Text
) -> Finding:
    steps = [Fraction(10) ** power for power in range(-8, 9)]
    meant = min((value * step for step in steps), key=lambda one: max(one / usual, usual / one))
    about = figure(Fraction(round(usual * 100), 100))
    said = _is(entry[1], field, figure(value))
    said += Text(f", against {what.en} of {about}.", f"，而{what.zh}为 {about}。")
    said += probably(figure(meant))
    fields = {field: exact(meant)} if getattr(entry[1], field) == value else None
    return slip(book, "wrong_scale", entry, said, (field, value), meant=fields)


def _share_price(book: Book, day: date) -> tuple[Fraction, bool]:
    """The share price about a day, and whether it was quoted or only inferred from the plans."""
    if closes := [when for when in book.closes if 0 <= (day - when).days <= 366]:
        return book.closes[max(closes)] / book.scale(max(closes), day - date.resolution), True
    drafts = [draft for _, draft in so_far(book, PlanDraft) if draft.date <= day]
    for draft in drafts[-1:]:
        guesses = (pool.price / pool.kind.least_price for pool in draft.pools.values())
        price = max([*draft.reference_prices.values(), *guesses])
        return price / book.scale(draft.date, day - date.resolution), False
    return Fraction(0), False


def actions(book: Book) -> Iterator[Finding]:
    entries = so_far(book, PerShareAction)
    for entry in entries:
        event = entry[1]
        if isinstance(event, Dividend):
            price, _ = _share_price(book, event.date)
            # Hardly any share yields a tenth of its price at once.
            # Notices state it for ten shares, so that field is doubted only when it is absurd.
            too_much = 0 < price <= event.each * (5 if event.per_10 else 10)
            too_little = False
        else:
            issues = [one for _, one in entries if (one.date, one.type) == (event.date, event.type)]
            most = 1 if isinstance(event, RightsIssue) else 3 if event.per_10 else 2
            too_much = event.each >= most
            too_little = bool(event.per_10) and sum(one.each for one in issues) < Fraction(1, 10)
        if not (too_much or too_little):
            continue
        given, other = ("per_10", "per_share") if event.per_10 else ("per_share", "per_10")
        value, name = figure(getattr(event, given)), label(event, other)
        said, meant = _is(event, given, value), None
        said += Text(", which is unusually ", "，数值异常") + (
            Text("large.", "大。") if too_much else Text("small.", "小。")
        )
        if too_much != (given == "per_10"):
            said += Text(f" {other}: {value} was probably meant.", f"可能应填在“{name.zh}”。")
            meant = {given: None, other: value}
        yield slip(book, "wrong_scale", entry, said, (given, value), meant=meant)


def _quoted(event: Any) -> Iterator[tuple[str, Fraction]]:
    for field in ("close", "average", "market_price"):
        if price := getattr(event, field, None):
            yield field, price
    if inputs := getattr(event, "black_scholes", None):
        yield "black_scholes", inputs.spot


def quotes(book: Book) -> Iterator[Finding]:
    """Each share price against the one before, in the shares of the ledger's first day."""
    trusted = last = Fraction(0)
    pools = (pool for plan in book.plans.values() for pool in plan.pools.values())
    self_priced = any(pool.rules.self_priced for pool in pools)
    for entry in so_far(book, MarketPrice, Valuation, RepurchaseResolution, RightsIssue):
        event, scale = entry[1], book.scale(through=entry[1].date)
        if not (trusted or self_priced):
            guess, quoted = _share_price(book, event.date - date.resolution)
            trusted = last = Fraction(0) if quoted else guess * scale
        for field, price in _quoted(event):
            if _jumps(price * scale, trusted) and _jumps(price * scale, last):
                what = Text("an earlier price", "此前的股价水平")
                yield _against(book, entry, field, price, trusted / scale, what)
            else:
                trusted = price * scale
            last = price * scale
        stated = getattr(event, "unit_value", None)
        value = max(stated) if isinstance(stated, tuple) else stated
        if value and trusted and value * scale >= _JUMP * trusted:
            what = Text("a share price", "股价水平")
            yield _against(book, entry, "unit_value", value, trusted / scale, what)


def stated_prices(book: Book) -> Iterator[Finding]:
    what = Text("a computed figure", "计算值")
    stated = {entry.seq: (entry, old, new) for _, entry, old, new, _ in stated_steps(book)}
    for entry, computed, price in stated.values():
        if entry.event.type != "amendment" and _jumps(price, computed):
            yield _against(book, entry, "price", price, computed, what)
    for seq, issue in so_far(book, RightsIssue):
        if issue.price > issue.close or _jumps(issue.price, issue.close):
            said = _is(issue, "price", figure(issue.price, 2)) + Text(
                f", against a close of {figure(issue.close, 2)}. Rights cost a little less.",
                f"，而收盘价为 {figure(issue.close, 2)}。配股价格通常略低于收盘价。",
            )
            yield slip(book, "wrong_scale", (seq, issue), said, ("price", issue.price))
    for seq, event in so_far(book, Repurchase):
        for row in book.repurchases.get(seq, ()) if event.actual else ():
            if _jumps(row.amount, due := row.pricing.amount(row.shares)):
                yield _against(book, (seq, event), "actual", row.amount, due, what)


def counts(book: Book) -> Iterator[Finding]:
    last: tuple[date, int] | None = None
    for seq, event, field, count in counts_of_capital(book):
        usual = last[1] * book.scale(last[0], event.date) if last else 0
        if count < 100 * _WAN:
            said = _is(event, field, count) + Text(".", "。") + _IN_SHARES
            yield slip(book, "wrong_scale", (seq, event), said, count, meant={field: count * _WAN})
        elif _jumps(count, usual):
            yield _against(
                book, (seq, event), field, count, usual, Text("a capital", "此前的总股本")
            )
        else:
            last = (event.date, count)
    few = [entry for entry in so_far(book, Grant) if entry[1].shares < 100]
    issues = [entry for entry in so_far(book, NewIssue) if entry[1].shares < _WAN // 10]
    for alike in by_day([*few, *issues]):
        event = alike[0][1]
        said = _is(event, "shares", shares := vars(event)["shares"]) + Text(".", "。")
        yield slip(book, "wrong_scale", alike, said + _IN_SHARES, shares)
    for seq, draft in so_far(book, PlanDraft):
        if (shares := sum(pool.shares for pool in draft.pools.values())) < _WAN // 2:
            said = Text(f"the plan has {shares} shares in all.", f"计划总量仅 {shares} 股。")
            yield slip(book, "wrong_scale", (seq, draft), said + _IN_SHARES, shares)


def _rates(event: Event) -> Iterator[tuple[Text, Fraction, Fraction]]:
    """Each rate that is far off, with its name and what was probably meant."""
    if isinstance(event, PlanDraft):
        for rate in (event.interest.rates or {}).values():
            if rate >= Fraction(10, 100):
                yield (
                    Text("a deposit rate", "存款利率"),
                    rate,
                    rate / (10 if rate < _THIRD else 100),
                )
        for pool in event.pools.values():
            for tranche in (*pool.tranches, *(pool.late.tranches if pool.late else ())):
                for one in metrics_in(tranche.condition) if tranche.condition else ():
                    if (one.growth_over or one.cagr_over) and (bound := highest_bound(one)) >= 5:
                        metric = word(METRICS, one.metric or "").zh
                        name = Text(f"the growth of {one.metric}", f"{metric}的增长率目标")
                        yield name, bound, bound / 100
    elif isinstance(event, Valuation) and (inputs := event.black_scholes):
        for rate in (*inputs.rate, inputs.dividend_yield):
            if rate >= Fraction(10, 100):
                yield Text("a rate or a yield", "无风险利率或股息率"), rate, rate / 100
        for rate in inputs.volatility:
            if not Fraction(2, 100) <= rate <= Fraction(3, 2):
                yield Text("a volatility", "波动率"), rate, rate * 100 if rate < 1 else rate / 10
    for field in ("company_ratio", "expected", "ratio", "unit_ratio"):
        if 0 < (rate := getattr(event, field, None) or Fraction(0)) <= Fraction(1, 100):
            yield label(event, field), rate, rate * 100


def _odd_rate(book: Book, alike: list[tuple[int, Event]]) -> Iterator[Finding]:
    for name, rate, meant in list(_rates(alike[0][1]))[:1]:
        said = name + Text(f" reads as {percent(rate)}.", f"被读作 {percent(rate)}。")
        yield slip(
            book,
            "wrong_scale",
            alike,
            said + probably(percent(meant)),
            name.en if alike[0][1].type == Rating.type else rate,
        )


def rates(book: Book) -> Iterator[Finding]:
    for entry in so_far(book, PlanDraft, Valuation, Assessment, Estimate):
        yield from _odd_rate(book, [entry])


def ratings(book: Book) -> Iterator[Finding]:
    for alike in by_day(
        rated(book, lambda one: (one.ratio or one.unit_ratio) and any(_rates(one)))
    ):
        yield from _odd_rate(book, [*alike])
    pools = [pool for plan in book.plans.values() for pool in plan.pools.values()]
    scales = [pool.rules.score_bands for pool in pools if pool.rules.score_bands]
    tops = {max(band.at_least for band in bands) for bands in scales}

    def off_every_scale(rating: Rating) -> object:
        return rating.score and tops and all(_jumps(abs(rating.score), top) for top in tops)

    for alike in by_day(rated(book, off_every_scale)):
        top = max(tops)
        score = alike[0][1].score or 0
        said = Text(
            f"a score of {figure(score)} is on another scale than the plan's, "
            f"whose highest band starts at {figure(top)}.",
            f"考核分数 {figure(score)} 与计划的分制不符，计划最高一档自 {figure(top)} 分起。",
        )
        yield slip(book, "wrong_scale", alike, said, "score")
