"""Resolving to repurchase, and paying."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import SEMICOLON, Text
from ledger.events.settlements import ObligationEvent, Repurchase, RepurchaseResolution
from ledger.replay.obligations import Pricer, obligation_formula
from ledger.replay.selecting import batches_of, holdings_of, plan_of, pool_of, strangers
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Lot, Obligation, Quote
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Entry
from ledger.rules.adjustments import Price
from ledger.values.spelling import figure


def _batches(book: Book, event: ObligationEvent) -> list[Batch]:
    pools = [pool_of(book, event)] if event.pool else list(plan_of(book, event.plan).pools.values())
    batches = batches_of(book, event, pools)
    book.fault(*strangers(book, event, batches))
    return batches


def _covers(event: ObligationEvent, lot: Lot) -> bool:
    return event.tranche in (None, lot.tranche) and (not event.causes or lot.cause in event.causes)


def _unknown_causes(book: Book, event: ObligationEvent) -> Iterator[Problem]:
    """A misspelt cause would silently leave shares out."""
    if event.causes and book.whole:
        known = {*vocabulary.CAUSES, *plan_of(book, event.plan).terms.departures}
        known |= {one.reason for person in book.people.values() for one in person.departures}
        for cause in sorted(set(event.causes) - known):
            said = Text(f"{cause} is no cause of repurchase.", f"{cause} 不是回购原因。")
            yield Problem(said, choose_from(cause, sorted(known)), "causes")


def _covers_nothing(what: Text, remedy: Text) -> Problem:
    cause = Text(f"It covers nothing: {what.en} on this date.", f"未涵盖任何股份：当日{what.zh}。")
    see = Text(
        " `obligations --as-of` shows what is owed.", "可用 obligations --as-of 查看回购义务。"
    )
    return Problem(cause, remedy + see, "date")


def _quote(book: Book, batch: Batch, event: RepurchaseResolution) -> Quote:
    def given(value: Fraction | None) -> Price | None:
        return Price(value, value, event.adjusted_through) if value else None

    # Beside a stated price, `adjusted_through` speaks of that price alone.
    market = given(event.market_price)
    if market and event.price:
        market = market._replace(adjusted_through=None)
    return Quote(book.now.entries[0], batch.plan.terms, batch.price, market, given(event.price))


def resolve(book: Book, event: RepurchaseResolution) -> None:
    book.fault(*_unknown_causes(book, event))
    covered = book.covered[book.now.entries[0].seq] = []
    needs_market = False
    for batch in _batches(book, event):
        quote, pricer, before = _quote(book, batch, event), Pricer(batch, event.date), len(covered)
        for holding in holdings_of(event, batch):
            if not (owed := holding.lots()):
                continue
            lots = []
            for lot in owed:
                if _covers(event, lot) and (
                    not lot.quote or lot.quote.resolution.event.date == event.date
                ):
                    book.claim(lot)
                    lot.quote = lot.quote or quote
                    needs_market |= lot.basis == "lower_of_market"
                    lots.append(lot)
            if lots:
                covered.append(holding)
                for row in pricer.obligations(holding, lots) if book.explaining else ():
                    book.explain(holding, "to_repurchase", obligation_formula, row)
        if len(covered) > before:
            batch.quotes.append(quote)
    if needs_market and not (event.market_price or event.price):
        cause = Text(
            "Some of the shares are bought at the lower of the grant and market prices.",
            "部分股份按授予价格与市价孰低回购。",
        )
        raise Refused(
            Problem(cause, Text("Add market_price.", "请补充 market_price。"), "market_price")
        )
    if book.whole and not covered:
        what = Text("no such shares await a resolution", "没有符合条件且待决议的股份")
        raise Refused(
            _covers_nothing(what, Text("Record the forfeit first.", "请先登记导致回购的事项。"))
        )


def _is_named(resolution: Entry, name: str | None) -> bool:
    seq, id = resolution.seq, resolution.event.id
    return name is None or name in (id, f"id:{id}", str(seq), f"#{seq}")


def _pays(event: Repurchase, lot: Lot) -> bool:
    return bool(lot.quote and _is_named(lot.quote.resolution, event.resolution)) and _covers(
        event, lot
    )


def _formula(row: Obligation) -> Text:
    parts = [obligation_formula(row)]
    if row.amount != row.pricing.amount(row.shares):
        paid = figure(row.amount, 2)
        parts.append(Text(f"actually paid {paid}", f"实际支付 {paid}"))
    if withheld := sum(lot.withheld for lot in row.lots):
        kept = figure(withheld, 2)
        parts.append(Text(f"the company keeps dividends of {kept}", f"公司收回代管股利 {kept}"))
    return SEMICOLON.join(parts)


def _as_paid(event: Repurchase, rows: list[Obligation]) -> list[Obligation]:
    """What a person was really paid is shared among their rows in proportion to the amounts."""
    if not (actual := event.actual):
        return rows
    due, paid = Counter[str](), []
    left = dict(actual)
    for row in rows:
        due[row.holding.person.id] += int(row.amount * 100)
    for row in rows:
        if (who := row.holding.person.id) in actual:
            fen = int(row.amount * 100)
            amount = (
                left[who] if fen == due[who] else Fraction(left[who] * 100 * fen // due[who], 100)
            )
            left[who] -= amount
            due[who] -= fen
            row = row._replace(actual=amount)
        paid.append(row)
    return paid


def _cancel(book: Book, holding: Holding, row: Obligation) -> None:
    for lot in row.lots:
        stake = holding.stakes[lot.tranche - 1]
        book.move(stake, "to_repurchase", "repurchased", lot.shares, lot.cause)
        stake.lots = tuple([other for other in stake.lots if other is not lot])
    holding.paid += (row,)


def pay(book: Book, event: Repurchase) -> None:
    book.fault(*_unknown_causes(book, event))
    rows: list[Obligation] = []
    for batch in _batches(book, event):
        pricer = Pricer(batch, event.date)
        for holding in holdings_of(event, batch):
            owed = holding.lots()
            lots = [lot for lot in owed if _pays(event, lot)] if owed else []
            if book.contested and (owed or holding.paid):
                today = [row for row in holding.paid if row.paid and row.paid.date == event.date]
                for lot in lots + [lot for row in today for lot in row.lots if _pays(event, lot)]:
                    book.claim(lot)
            if lots:
                rows += pricer.obligations(holding, lots, paid=book.now)
    rows = book.repurchases[book.now.entries[0].seq] = _as_paid(event, rows)
    for row in rows:
        _cancel(book, row.holding, row)
        book.explain(row.holding, "to_repurchase", _formula, row)
    book.change_capital(-sum(row.shares for row in rows), event.plan)
    if book.whole and not rows:
        what = Text("no such shares are resolved and unpaid", "没有符合条件、已决议且未注销的股份")
        remedy = Text(
            "Record the `repurchase_resolution` first.",
            "请先登记回购决议（repurchase_resolution）。",
        )
        raise Refused(_covers_nothing(what, remedy))
    for who in sorted((event.actual or {}).keys() - {row.holding.person.id for row in rows}):
        if book.reads(who):
            cause = Text(f"{who} has no part in this repurchase.", f"{who} 不在本次回购范围内。")
            book.fault(Problem(cause, Text("Check the participant.", "请核对激励对象。"), "actual"))
