"""What each person may take up on a day, and so may give up."""

from collections.abc import Mapping, Sequence
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

from ledger.basics.instruments import RELEASES
from ledger.basics.text import Text
from ledger.events.grants import Waiver
from ledger.intake.ledger_names import LedgerNames
from ledger.replay.fold import fold
from ledger.replay.handlers.assessing import assess_holdings
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.values.parsing import BadValue

# A day's list is read against the ledger as it stood before these, so it can be read again.
_LATER_THAT_DAY = ("waiver", "registration", *RELEASES)


class Due(NamedTuple):
    """Without a `tranche` it is the whole grant. With `assessed`, it is what qualifies."""

    holding: Holding
    day: date
    tranche: int | None
    shares: int
    assessed: bool

    @property
    def price(self) -> Fraction:
        return self.holding.batch.shown_price

    def waiver(self, shares: int) -> dict[str, Any]:
        batch, person = self.holding.batch, self.holding.person
        event = {"type": "waiver", "date": self.day, "participant": person.id, "shares": shares}
        event |= {"plan": batch.plan.key, "pool": batch.pool.key, "tranche": self.tranche}
        if sum(one.batch.pool is batch.pool for one in person.holdings) > 1:
            event["granted_on"] = batch.granted_on
        return {k: v for k, v in (event | {"of_qualified": self.assessed}).items() if v}


class Dues:
    def __init__(self, known: LedgerNames) -> None:
        self.known = known
        self.books: dict[date, Book] = {}
        self.waivers = [event for _, event in known.entries if isinstance(event, Waiver)]

    def book(self, day: date) -> Book:
        if day not in self.books:
            entries = self.known.entries
            before = [
                e for e in entries if e.event.date != day or e.event.type not in _LATER_THAT_DAY
            ]
            self.books[day] = fold(before, day)
        return self.books[day]

    def due(self, holding: Holding, day: date, tranche: int | None) -> Due:
        book, batch = self.book(day), holding.batch
        if tranche is None:
            return Due(holding, day, None, holding.count("locked"), False)
        stake = holding.stakes[tranche - 1]
        faults, assessed = len(book.faults), True
        if stake.locked and not stake.assessed_on:
            assessed = assess_holdings(book, batch, tranche, [holding])
        # Long before its window, a tranche can only be given up as it was granted.
        if not assessed and batch.windows[tranche - 1].lock_ended(day):
            raise BadValue(book.faults[faults].problem.cause, book.faults[faults].problem.remedy)
        return Due(holding, day, tranche, stake.locked, assessed)

    def of(self, who: str, values: Mapping[str, Any]) -> Due:
        if (day := values.get("date")) is None:
            cause = Text("The row has no date.", "该行缺少日期。")
            raise BadValue(cause, Text("Fill it in, or give --date.", "请补填，或用 --date 指定。"))
        person, tranche = self.book(day).people.get(who), values.get("tranche")
        held = [
            holding
            for holding in (person.holdings if person else ())
            if values.get("plan") in (None, (plan := holding.batch.plan.key))
            and values.get("granted_on") in (None, holding.batch.granted_on)
            and (tranche or 1) <= len(holding.stakes)
            and (
                "pool" not in values
                or holding.batch.pool.key in (self.known.pools_called(plan, values["pool"]) or ())
            )
        ]
        # Registered stock has been paid for, and a grant that is due comes before one that is not.
        held = [one for one in held if not one.batch.issued] or held
        held = [one for one in held if _ready(one, day)] or held
        if len(held) != 1:
            cause = Text(f"{who} has no such grant on {day}.", f"{who} 在 {day} 没有相应的授予。")
            if held:
                cause = Text(f"{who} has several grants.", f"{who} 有多笔授予。")
            remedy = Text(
                "Check --plan, --pool, --tranche and the date, or add a column 授予日.",
                "请核对 --plan、--pool、--tranche 和日期，或增加“授予日”列。",
            )
            raise BadValue(cause, remedy)
        ready = _ready(held[0], day)
        if not tranche and len(ready) > 1:
            cause = Text(f"{who} has several tranches due.", f"{who} 有多期可办理。")
            raise BadValue(cause, Text("Give --tranche.", "请用 --tranche 指定。"))
        paying = values.keys() & {"paid", "amount", "has_paid"}
        if not (tranche or ready) and paying and not held[0].batch.instrument.issued_at_grant:
            cause = Text(
                f"{who} has no tranche due on {day}.", f"{who} 在 {day} 没有可办理的期次。"
            )
            raise BadValue(cause, Text("Give --tranche.", "请用 --tranche 指定。"))
        return self.due(held[0], day, tranche or next(iter(ready), None))

    def beside(self, listed: Sequence[Due]) -> list[Due]:
        """What is due from the rest of the batches, on the last day that the list gives."""
        day = max((due.day for due in listed), default=date.min)
        seen = {(*_batch(due.holding), due.tranche, due.holding.person.id) for due in listed}
        found = []
        for plan, pool, granted_on, tranche in dict.fromkeys(
            key[:-1] for key in sorted(seen, key=str)
        ):
            for batch in self.book(day).plans[plan].pools[pool].granted(granted_on):
                for who, holding in batch.holdings.items():
                    if (plan, pool, granted_on, tranche, who) not in seen:
                        found.append(self.due(holding, day, tranche))
        return [due for due in found if due.shares]

    def waived_before(self, due: Due, shares: int) -> date | None:
        same = (due.holding.person.id, due.holding.batch.plan.key, due.tranche, shares)
        days = (
            w.date for w in self.waivers if (w.participant, w.plan, w.tranche, w.shares) == same
        )
        return next((day for day in days if day != due.day), None)


def _batch(holding: Holding) -> tuple[str, str, date]:
    return holding.batch.plan.key, holding.batch.pool.key, holding.batch.granted_on


def _ready(holding: Holding, day: date) -> list[int]:
    """The tranches that have qualified, or whose window is open."""
    return [
        stake.tranche
        for stake in holding.stakes
        if (stake.locked and stake.assessed_on) or holding.batch.is_open(stake.tranche, day)
    ]
