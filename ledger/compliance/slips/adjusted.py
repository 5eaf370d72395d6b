"""Figures that already allow for a distribution, which the ledger then applies again."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import capital_on, so_far
from ledger.compliance.slips.slip import slip
from ledger.events.actions import BonusIssue, Dividend
from ledger.events.base import Event
from ledger.events.company import Company, ShareCapital
from ledger.events.grants import PriceDecision
from ledger.events.settlements import RepurchaseResolution
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch, Priced
from ledger.replay.state.steps import Entry
from ledger.rules.adjustments import Price, adjusted, adjustment_for
from ledger.rules.windows import DAY, add_months
from ledger.values.spelling import figure

# Plans, conversions and buy-backs move the capital by about this much between two counts.
_DRIFT = Fraction(3, 100)


def _netted_through(
    book: Book, priced: Priced, event: Event, computed: Fraction, stated: Fraction, until: date
) -> date | None:
    """The ex-date of the coming actions that turn the computed price into the stated one."""
    terms, price = priced.rules, Price(computed, computed)
    registered = isinstance(priced, Batch) and priced.issued
    allowed = getattr(event, "adjusted_through", None) or date.min
    unit = Fraction(1, 10**terms.rounding.price_places)
    # An amendment comes before the day's actions, and a board's price after them.
    coming = (m for m in book.actions if (m.date, event.type == "amendment") > (event.date, False))
    for moment in coming:
        if moment.date > min(until, add_months(event.date, 12)):
            break
        adjustment = adjustment_for([action for _, action in moment.entries], terms, registered)
        price = adjusted(price, adjustment, terms, moment.date)
        gap = abs(price.shown(terms) - stated)
        if gap <= unit and gap * 2 < abs(computed - stated):
            return moment.date if moment.date > allowed else None
    return None


def _nets(book: Book, entry: Entry, computed: Fraction, stated: Fraction, day: date) -> Finding:
    old, new = figure(computed, 2), figure(stated, 2)
    said = Text(
        f"its price of {new} is the computed {old} after the distribution of {day}, "
        "which the ledger then takes off again.",
        f"所填价格 {new} 元恰为计算值 {old} 元经 {day} 权益分派调整后的结果，"
        "该次分派因此被调整了两次。",
    )
    remedy = Text(
        f"correct it with adjusted_through: {day}", f"请更正该事件，将“已调整至”填为 {day}"
    )
    meant = {"adjusted_through": str(day)}
    if entry.event.type == "amendment":
        remedy = Text(
            "leave the price out, since the ledger adjusts it", "请删去价格，由本系统自动调整"
        )
        meant = {}
    return slip(book, "price_nets_dividend", entry, said, new, remedy=remedy, meant=meant or None)


def stated_steps(book: Book) -> Iterator[tuple[Priced, Entry, Fraction, Fraction, date]]:
    """Each stated price, after the computed one, and the last day that an action can move it."""
    for plan in book.plans.values():
        for priced in (*plan.batches(), *plan.pools.values()):
            for moment, before, after, _ in priced.price_steps:
                if before and moment.type in (PriceDecision.type, "amendment"):
                    yield priced, moment.entries[0], before, after, date.max
    paid_on = {
        row.resolution.seq: row.paid.date
        for rows in book.repurchases.values()
        for row in rows
        if row.resolution and row.paid
    }
    for seq, event in so_far(book, RepurchaseResolution):
        rows = book.resolved.get(seq, ()) if event.price else ()
        for batch, pricing in dict.fromkeys((row.holding.batch, row.pricing) for row in rows):
            until = paid_on.get(seq, date.max)
            yield batch, Entry(seq, event), pricing.computed, pricing.price, until


def prices(book: Book) -> Iterator[Finding]:
    found = set()
    for priced, entry, computed, stated, until in stated_steps(book):
        day = _netted_through(book, priced, entry.event, computed, stated, until)
        if day and entry.seq not in found:
            found.add(entry.seq)
            yield _nets(book, entry, computed, stated, day)


def counts_of_capital(book: Book) -> list[tuple[int, Event, str, int]]:
    """Each count that sets the ledger's capital, with its field. A day's opening count does not."""
    return [
        (seq, event, field, getattr(event, field))
        for seq, event in so_far(book, Company, ShareCapital)
        for field in ["share_capital" if isinstance(event, Company) else "total"]
        if isinstance(event, Company) or getattr(event, field) == capital_on(book, event.date)
    ]


def _near(one: Fraction | int, other: Fraction) -> bool:
    return abs(other - one) <= _DRIFT * other


def _digits(number: Fraction | int) -> int:
    return len(str(number).rstrip("0"))


def _closes(count: Event) -> date:
    """The day at whose close a count stands. A `company` event opens its own."""
    return count.date - DAY if isinstance(count, Company) else count.date


def _evidence(book: Book, day: date, count: int, ex_date: date, factor: Fraction) -> Text | None:
    """Why a count looks like the one after the issue of `ex_date`, if it does."""
    counts = [
        (event.date, total)
        for _, event, _, total in counts_of_capital(book)
        if _closes(event) != day
    ]
    for when, total in [one for one in counts if one[0] < day][-1:]:
        if _near(count, total * book.scale(when, day) * factor):
            return Text(f"the count of {when} was {total}", f"{when} 的总股本为 {total} 股")
    for _, action in so_far(book, Dividend, BonusIssue):
        if action.date >= ex_date and (stated := getattr(action, "total_shares", None)):
            counts.append((action.date - date.resolution, stated))
    for when, total in sorted(one for one in counts if one[0] > day)[:1]:
        # Undone by the issues since, it must be the count that should have been entered.
        if _near(total / book.scale(day, when), count / factor):
            return Text(f"the count of {when} is {total}", f"{when} 的总股本为 {total} 股")
        return None
    before = count / factor
    # Many a capital is 120,000,000, which is also 80,000,000 × 1.5, so that alone says nothing.
    least = 1 if str(before).rstrip("0") == "1" else 2
    if before % 1_000_000 == 0 and _digits(count) - _digits(before) >= least:
        return Text(
            f"it is exactly {before} × {figure(factor)}", f"恰为 {before} × {figure(factor)}"
        )
    return None


def capital(book: Book) -> Iterator[Finding]:
    counts = counts_of_capital(book)
    days = [_closes(event) for _, event, _, _ in counts[1:]]
    for (seq, event, field, count), until in zip(counts, [*days, date.max], strict=False):
        factor, stated_on = Fraction(1), _closes(event)
        issues = [
            s for s in book.capital_steps if s.factor != 1 and stated_on < s.moment.date <= until
        ]
        for step in issues:
            factor, day = factor * step.factor, step.moment.date
            clear = abs(factor - 1) > 3 * _DRIFT
            if clear and (why := _evidence(book, stated_on, count, day, factor)):
                meant, grown = round(count / factor), capital_on(book, day)
                said = Text(
                    f"a capital of {count} looks like the one after the issue of {day} ({why.en}), "
                    f"which the ledger then raises to {grown}. Its own day's was about {meant}.",
                    f"总股本 {count} 股像是 {day} 送转之后的数字（{why.zh}），"
                    f"本系统又将其调整为 {grown} 股。应填写该事件当日的总股本，约为 {meant} 股。",
                )
                remedy = Text(
                    "correct whichever count is not of its own day",
                    "请更正与其日期不符的那一处总股本",
                )
                entry, fields = (seq, event), {field: meant}
                yield slip(
                    book, "capital_adjusted", entry, said, count, remedy=remedy, meant=fields
                )
                break
