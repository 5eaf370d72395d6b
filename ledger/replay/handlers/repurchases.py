"""Paying for resolved shares, and cancelling them (回购注销)."""

from collections.abc import Iterator
from fractions import Fraction

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import SEMICOLON, Text
from ledger.events.settlements import Repurchase
from ledger.replay.covering import Counts, batches_covered, covers, covers_nothing
from ledger.replay.handlers.payments import as_paid
from ledger.replay.obligations import Pricer, obligation_formula
from ledger.replay.selecting import holdings_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Lot, Obligation
from ledger.values.spelling import figure


def _pays(event: Repurchase, lot: Lot) -> bool:
    quote = lot.quote
    return quote is not None and quote.resolution.is_named(event.resolution) and covers(event, lot)


def _formula(row: Obligation) -> Text:
    parts = [obligation_formula(row)]
    if row.actual is not None and row.actual != row.pricing.amount(row.shares):
        paid = figure(row.amount, 2)
        parts.append(Text(f"actually paid {paid}", f"实际支付 {paid}"))
    if withheld := sum(lot.withheld for lot in row.lots):
        kept = figure(withheld, 2)
        parts.append(Text(f"the company keeps dividends of {kept}", f"公司收回代管股利 {kept}"))
    return SEMICOLON.join(parts)


def _shared(rows: list[Obligation], amount: Fraction) -> Iterator[Obligation]:
    """What was really paid is shared among the rows in proportion to their amounts."""
    due = sum(int(row.amount * 100) for row in rows)
    for row in rows:
        fen = int(row.amount * 100)
        part = amount if fen == due else Fraction(amount * 100 * fen // due, 100)
        amount, due = amount - part, due - fen
        yield row._replace(actual=part)


def _as_paid(book: Book, event: Repurchase, rows: list[Obligation]) -> list[Obligation]:
    """`actual` says what was rightly paid to a person, and a `payment` what was wrongly paid."""
    places: dict[str | Holding, list[int]] = {}
    for place, row in enumerate(rows if event.actual or book.payments else ()):
        places.setdefault(row.holding.person.id, []).append(place)
        places.setdefault(row.holding, []).append(place)

    def pay(own: list[int], amount: Fraction) -> None:
        for place, row in zip(own, _shared([rows[at] for at in own], amount), strict=True):
            rows[place] = row

    for who, amount in (event.actual or {}).items():
        pay(places.get(who, []), amount)
    for holding in book.payments:
        if own := places.get(holding):
            due = sum(rows[place].amount for place in own)
            if (paid := as_paid(book, holding, due)) != due:
                pay(own, Fraction(paid))
    return rows


def _cancel(book: Book, holding: Holding, row: Obligation) -> None:
    for lot in row.lots:
        stake = holding.stakes[lot.tranche - 1]
        book.move(stake, "to_repurchase", "repurchased", lot.shares, lot.cause)
    holding.drop_lots(row.lots)
    holding.paid += (row,)


def pay(book: Book, event: Repurchase) -> None:
    counts = Counts(event)
    rows: list[Obligation] = []
    for batch in batches_covered(book, event):
        pricer = Pricer(batch, event.paid_on or event.date)
        for holding in holdings_of(event, batch):
            if not (holding.lots or book.contested):
                continue
            lots = counts.take(holding, [lot for lot in holding.lots if _pays(event, lot)])
            if book.contested:
                today = [row for row in holding.paid if row.paid and row.paid.date == event.date]
                for lot in lots + [lot for row in today for lot in row.lots if _pays(event, lot)]:
                    book.claim(lot)
            if lots:
                rows += pricer.obligations(holding, lots, paid=book.now)
    rows = book.repurchases[book.now.entries[0].seq] = _as_paid(book, event, rows)
    for row in rows:
        _cancel(book, row.holding, row)
        if book.explaining:
            book.explain(row.holding, "to_repurchase", _formula, row)
    book.change_capital(-sum(row.shares for row in rows), event.plan)
    book.fault(*counts.shortfalls(book))
    if book.whole and not rows:
        what = Text("no such shares are resolved and unpaid", "没有符合条件、已决议且未注销的股份")
        remedy = Text(
            "Record the `repurchase_resolution` first.",
            "请先录入回购决议。",
        )
        raise Refused(covers_nothing(what, remedy))
    paid = {row.holding.person.id for row in rows} if event.actual else set()
    for who in sorted((event.actual or {}).keys() - paid):
        if book.reads(who):
            name = book.called(who)
            cause = Text(f"{name} has no part in this repurchase.", f"{name} 不在本次回购范围内。")
            book.fault(Problem(cause, Text("Check the participant.", "请核对激励对象。"), "actual"))
