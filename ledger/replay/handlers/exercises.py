"""One person's exercise of options (自主行权). It reads nobody else's grant."""

from collections.abc import Iterator

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import SEMICOLON, Text
from ledger.events.settlements import Exercise
from ledger.replay.capital import deliver
from ledger.replay.handlers.assessing import assess_alone
from ledger.replay.handlers.releasing import release_shares, tranche_of, wrong_type
from ledger.replay.selecting import has_no_grant, no_tranche, plan_of, pool_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.rules.windows import DAY
from ledger.values.spelling import figure

Part = tuple[Holding, Stake]
_STOP = Text(".", "。")


def _parts(book: Book, event: Exercise) -> list[Part]:
    """The tranches that it could mean. Only pools of options come into question."""
    plan = plan_of(book, event.plan)
    pools = [pool_of(book, event)] if event.pool else list(plan.pools.values())
    if not any(pool.instrument.exercised for pool in pools):
        raise Refused(wrong_type(pools[0]))
    holdings = [
        holding
        for holding in book.person(event.participant).holdings
        if holding.batch.pool in pools and holding.batch.instrument.exercised
        if event.granted_on in (None, holding.batch.granted_on)
    ]
    if not holdings:
        raise Refused(has_no_grant(book.called(event.participant), "participant"))
    parts = [(one, s) for one in holdings for s in one.stakes if event.tranche in (None, s.tranche)]
    if not parts:
        raise Refused(no_tranche(event.tranche or 0, max(len(one.stakes) for one in holdings)))
    return parts


def _balances(parts: list[Part]) -> Iterator[Text]:
    for holding, stake in parts:
        first, expires_on = holding.batch.windows[stake.tranche - 1]
        said = Text(f" has {stake.locked} left", f"尚余 {stake.locked} 份")
        if first and expires_on:
            last = min(expires_on, stake.grace_until or expires_on) - DAY
            said += Text(f", for {first} to {last}", f"，行权期为 {first} 至 {last}")
        else:
            said += Text(", and is not registered", "，尚未完成授予登记")
        yield tranche_of(holding.batch, stake.tranche) + said


def _too_many(event: Exercise, most: int, parts: list[Part]) -> Refused:
    who, day = parts[0][0].person.called, event.date
    cause = Text(
        f"{who} can exercise {most} options on {day}, not {event.shares}. ",
        f"{who} 在 {day} 可行权 {most} 份，不足 {event.shares} 份。",
    )
    remedy = Text(
        "Check the count and the date, and that earlier events are recorded.",
        "请核对数量和日期，以及此前的事件是否均已录入。",
    )
    cause += SEMICOLON.join(_balances(parts)) + _STOP
    return Refused(Problem(cause, remedy, "shares" if most else "date"))


def _several(event: Exercise, parts: list[Part]) -> Refused:
    who, batches = parts[0][0].person.called, {holding.batch for holding, _ in parts}
    field, label = ("tranche", "期次")
    if len(batches) > 1:
        several_pools = len({batch.pool for batch in batches}) > 1
        field, label = ("pool", "授予部分") if several_pools else ("granted_on", "授予日")
    cause = Text(f"{who} has several windows open. ", f"{who} 同时处于多个行权期。")
    cause += SEMICOLON.join(_balances(parts)) + _STOP
    return Refused(Problem(cause, Text(f"Name one with `{field}`.", f"请指明{label}。"), field))


def exercise(book: Book, event: Exercise) -> None:
    parts = _parts(book, event)
    ready = [(h, s) for h, s in parts if s.locked and h.batch.is_open(s.tranche, event.date)]
    if not ready:
        raise _too_many(event, 0, parts)
    if len(ready) > 1:
        raise _several(event, ready)
    holding, stake = ready[0]
    batch = holding.batch
    if not assess_alone(book, holding, stake):
        return
    if event.shares > stake.locked:
        raise _too_many(event, stake.locked, ready)
    price = batch.shown_price
    if event.price is not None and event.price != price:
        given, due = figure(event.price, 2), figure(price, 2)
        cause = Text(
            f"The exercise price on {event.date} is {due}, not {given}.",
            f"{event.date} 的行权价格为 {due}，而非 {given}。",
        )
        remedy = Text(
            "Record the missing dividend or issue, or the board's `price_decision`.",
            "请补录遗漏的权益分派，或录入董事会定价。",
        )
        book.fault(Problem(cause, remedy, "price"))
    line = release_shares(book, holding, stake, event.shares, price)
    book.releases[book.now.entries[0].seq] = [line]
    deliver(book, batch.pool, event.shares, event.from_treasury)
