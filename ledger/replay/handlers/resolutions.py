"""The board's resolution to repurchase, and the formal cancellation of what has lapsed."""

from collections.abc import Iterable
from fractions import Fraction

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.people import Departure
from ledger.events.settlements import Cancellation, RepurchaseResolution
from ledger.replay.covering import Counts, batches_covered, covers, covers_nothing
from ledger.replay.obligations import Pricer, obligation_formula
from ledger.replay.selecting import holdings_of
from ledger.replay.state.book import Book, Fault
from ledger.replay.state.holdings import Holding, Lot, Quote
from ledger.replay.state.plans import Batch
from ledger.rules.adjustments import Price
from ledger.rules.departures import rule_for
from ledger.rules.windows import DAY, add_months

# How far ahead of a last day the board may resolve.
_MONTHS_AHEAD = 3
_NEEDS_MARKET = Problem(
    Text(
        "Some of the shares are bought at the lower of the grant and market prices.",
        "部分股份按授予价格与市价孰低回购。",
    ),
    Text("Add market_price.", "请补充市价。"),
    "market_price",
)


def _quote(book: Book, batch: Batch, event: RepurchaseResolution) -> Quote:
    def given(value: Fraction | None) -> Price | None:
        return Price(value, value, event.adjusted_through) if value else None

    # Beside a stated price, `adjusted_through` speaks of that price alone.
    market = given(event.market_price)
    if market and event.price:
        market = market._replace(adjusted_through=None)
    return Quote(book.now.entries[0], batch.rules, batch.price, market, given(event.price))


def _cover(book: Book, holding: Holding, lots: list[Lot], quote: Quote, pricer: Pricer) -> None:
    for lot in lots:
        lot.quote = quote
        if lot.basis == "lower_of_market" and not (quote.market or quote.stated):
            book.faults.append(Fault(quote.resolution, _NEEDS_MARKET))
    book.covered[quote.resolution.seq].append(holding)
    for row in pricer.obligations(holding, lots):
        book.resolved[quote.resolution.seq].append(row)
        book.explain(holding, "to_repurchase", obligation_formula, row)


def _is_unresolved(book: Book, lot: Lot) -> bool:
    """Today's resolutions contest a lot, and one passed ahead of the forfeit gives way."""
    day = lot.quote.resolution.event.date if lot.quote else book.today
    return day == book.today or day < lot.forfeited_on


def _coming_departures(book: Book, event: RepurchaseResolution) -> dict[str, list[Departure]]:
    coming: dict[str, list[Departure]] = {}
    last = add_months(event.date, _MONTHS_AHEAD)
    entries = book.entries_of(event.date + DAY, last)
    for later in (one for _, one in entries if isinstance(one, Departure)):
        if later.plan in (None, event.plan) and later.reason in (event.causes or [later.reason]):
            coming.setdefault(later.participant, []).append(later)
    return coming


def _next_forfeit(holding: Holding, departures: Iterable[Departure]) -> Departure | None:
    rules = holding.batch.rules
    forfeiting = (one for one in departures if rule_for(rules, one).treatment != "keep")
    return next(forfeiting, None) if holding.batch.issued and holding.last_locked() else None


def leavers_after(book: Book, event: RepurchaseResolution) -> tuple[str, ...]:
    """Those whom it would reach ahead of their last day if it named them. `book` is its day's."""
    coming = _coming_departures(book, event)
    people = {
        holding.person.id
        for batch in batches_covered(book, event)
        for holding in holdings_of(event, batch)
        if _next_forfeit(holding, coming.get(holding.person.id, ()))
    }
    return tuple(sorted(people))


def resolve(book: Book, event: RepurchaseResolution) -> None:
    seq, counts, ahead = book.now.entries[0].seq, Counts(event), []
    covered = book.covered[seq] = []
    book.resolved[seq], coming = [], _coming_departures(book, event) if event.participants else {}
    for batch in batches_covered(book, event):
        quote, pricer, used = _quote(book, batch, event), Pricer(batch, event.date), False
        for holding in holdings_of(event, batch):
            if not (holding.lots or coming):
                continue
            lots = [lot for lot in holding.lots if covers(event, lot) and _is_unresolved(book, lot)]
            if lots := counts.take(holding, lots):
                for lot in lots if book.contested else ():
                    book.claim(lot)
                _cover(book, holding, lots, quote, pricer)
                used = True
            elif coming and (left := _next_forfeit(holding, coming.get(holding.person.id, ()))):
                book.claim((holding, left.date))
                book.resolved_ahead[holding, left.date] = quote
                ahead.append(holding)
                used = True
        if used:
            batch.quotes.append(quote)
    book.fault(*counts.shortfalls(book))
    if book.whole and not (covered or ahead):
        what = Text("no such shares await a resolution", "没有符合条件且待决议的股份")
        remedy = Text(
            "Record the forfeit first. If someone's last day comes later, within three months, "
            "record their `departure` first, with that date.",
            "请先录入导致回购的事项。最后在职日在决议后三个月内的，请先按该日期录入其异动。",
        )
        raise Refused(covers_nothing(what, remedy))


def cover_leaver(book: Book, holding: Holding, reason: str) -> None:
    """A resolution that named someone ahead of their last day covers what they now forfeit."""
    quote = book.resolved_ahead.pop((holding, book.today), None)
    if quote and isinstance(event := quote.resolution.event, RepurchaseResolution):
        fresh = [o for o in holding.lots if (o.cause, o.forfeited_on) == (reason, book.today)]
        if lots := [lot for lot in fresh if covers(event, lot)]:
            _cover(book, holding, lots, quote, Pricer(holding.batch, book.today))


def cancel(book: Book, event: Cancellation) -> None:
    entry = book.now.entries[0]
    covered = book.covered[entry.seq] = []
    cancelled = book.cancellations[entry.seq] = []
    for batch in batches_covered(book, event):
        for holding in holdings_of(event, batch):
            lapses = [one for stake in holding.stakes for one in stake.lapses if covers(event, one)]
            covered += [holding] if lapses else []
            for lapse in lapses:
                if lapse.cancellation is None or lapse.cancellation.event.date == event.date:
                    book.claim(lapse)
                    lapse.cancellation = entry
                    cancelled.append(lapse)
    # The registrar's may follow the board's, and then finds nothing new.
    if book.whole and not covered:
        cause = Text(
            "It covers nothing: no such options or type II shares have lapsed by this date.",
            "未涵盖任何权益：截至当日没有符合条件且已失效的股票期权或第二类限制性股票。",
        )
        remedy = Text(
            "Record the departure or the assessment first. Type I stock takes a `repurchase`.",
            "请先录入个人异动或考核认定；第一类限制性股票请录入回购注销。",
        )
        raise Refused(Problem(cause, remedy, "date"))
