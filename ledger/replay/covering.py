"""Which forfeited shares a resolution, a repurchase or a cancellation covers."""

from collections.abc import Iterator
from dataclasses import replace

from ledger.basics import vocabulary
from ledger.basics.problems import Problem, choose_from
from ledger.basics.text import Text
from ledger.events.people import Departure
from ledger.events.settlements import ForfeitEvent, ObligationEvent
from ledger.replay.forfeiting import take_withheld
from ledger.replay.selecting import batches_of, plan_of, pool_of, strangers
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Lapse, Lot
from ledger.replay.state.plans import Batch


def _unknown_causes(book: Book, event: ForfeitEvent) -> Iterator[Problem]:
    """A misspelt cause would silently leave shares out."""
    if event.causes and book.whole:
        pools = plan_of(book, event.plan).pools.values()
        known = {*vocabulary.CAUSES, *(key for pool in pools for key in pool.rules.departures)}
        known |= {one.reason for _, one in book.outline if isinstance(one, Departure)}
        for cause in sorted(set(event.causes) - known):
            said = Text(f"{cause} is no cause of repurchase or lapse.", f"没有 {cause} 这一原因。")
            yield Problem(said, choose_from(cause, sorted(known)), "causes")


def batches_covered(book: Book, event: ForfeitEvent) -> list[Batch]:
    book.fault(*_unknown_causes(book, event))
    pools = [pool_of(book, event)] if event.pool else list(plan_of(book, event.plan).pools.values())
    batches = batches_of(book, event, pools)
    book.fault(*strangers(book, event, batches))
    return batches


def covers(event: ForfeitEvent, lot: Lot | Lapse) -> bool:
    return event.tranche in (None, lot.tranche) and (not event.causes or lot.cause in event.causes)


def covers_nothing(what: Text, remedy: Text) -> Problem:
    cause = Text(f"It covers nothing: {what.en} on this date.", f"未涵盖任何股份：当日{what.zh}。")
    see = Text(" `obligations --as-of` shows what is owed.", "可查看当日的回购义务。")
    return Problem(cause, remedy + see, "date")


class Counts:
    """Holds an event to its `counts`, taking each person's earliest lots first."""

    def __init__(self, event: ObligationEvent) -> None:
        self._asked = event.counts or {}
        self._left = dict(self._asked)

    def take(self, holding: Holding, lots: list[Lot]) -> list[Lot]:
        if (who := holding.person.id) not in self._left:
            return lots
        taken = []
        for lot in lots:
            shares = min(lot.shares, self._left[who])
            self._left[who] -= shares
            if 0 < shares < lot.shares:
                rest = lot.shares - shares
                withheld = take_withheld(lot, rest, lot.shares)
                holding.add_lot(replace(lot, shares=rest, withheld=withheld))
                lot.shares = shares
            if shares:
                taken.append(lot)
        return taken

    def shortfalls(self, book: Book) -> Iterator[Problem]:
        for who, left in self._left.items():
            if left and book.reads(who):
                asked, who = self._asked[who], book.called(who)
                cause = Text(
                    f"It can cover only {asked - left} of {who}'s shares, not {asked}.",
                    f"{who} 可纳入的只有 {asked - left} 股，不足 {asked} 股。",
                )
                remedy = Text("Check the count and the date.", "请核对股数和日期。")
                yield Problem(cause, remedy, "counts")
