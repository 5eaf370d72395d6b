"""Finding the plan, pool, batches and grants that an event names."""

from collections.abc import Iterable, Iterator

from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import COMMA, Text
from ledger.events.base import PoolEvent, SelectiveEvent
from ledger.events.grants import Grant
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch, Plan, Pool


def plan_of(book: Book, key: str) -> Plan:
    if key not in book.plans:
        cause = Text(
            f"No plan {key} has been announced by {book.today}.",
            f"截至 {book.today} 尚未公告计划 {key}。",
        )
        remedy = Text("Check the date, or record the plan first.", "请核对日期，或先录入该计划。")
        raise Refused(
            Problem(cause, choose_from(key, book.plans) if book.plans else remedy, "plan")
        )
    return book.plans[key]


def pool_of(book: Book, event: PoolEvent | Grant) -> Pool:
    pools = plan_of(book, event.plan).pools
    if event.pool is None and len(pools) == 1:
        (only,) = pools.values()
        return only
    if event.pool is None:
        cause = Text(f"Plan {event.plan} has several pools.", f"计划 {event.plan} 有多个授予部分。")
    elif event.pool not in pools:
        cause = Text(
            f"Plan {event.plan} has no pool {event.pool}.",
            f"计划 {event.plan} 没有授予部分 {event.pool}。",
        )
    else:
        return pools[event.pool]
    raise Refused(Problem(cause, choose_from(event.pool or "", pools), "pool"))


def no_batch(pools: Iterable[Pool], day: object) -> Problem:
    days = COMMA.join(sorted({str(b.granted_on) for pool in pools for b in pool.batches.values()}))
    remedy = Text(f"Give granted_on as one of: {days.en}.", f"授予日可选：{days.zh}。")
    if not days.en:
        remedy = Text("Record the grants first, or check the date.", "请先录入授予，或核对日期。")
    return Problem(
        Text(f"Nothing was granted on {day}.", f"{day} 没有授予。"), remedy, "granted_on"
    )


def batches_of(book: Book, event: PoolEvent, pools: list[Pool]) -> list[Batch]:
    batches = [batch for pool in pools for batch in pool.batches.values()]
    if event.granted_on:
        batches = [batch for batch in batches if batch.granted_on == event.granted_on]
        if book.whole and not batches:
            raise Refused(no_batch(pools, event.granted_on))
    return batches


def holdings_of(event: SelectiveEvent, batch: Batch) -> Iterable[Holding]:
    holdings = batch.holdings
    if event.participants:
        return [holdings[person] for person in event.participants if person in holdings]
    if event.excluding:
        excluded = set(event.excluding)
        return [holding for person, holding in holdings.items() if person not in excluded]
    return holdings.values()


def has_no_grant(participant: str, field: str) -> Problem:
    return Problem(
        Text(
            f"{participant} has no grant here by this date.",
            f"{participant} 截至当日在此没有获授权益。",
        ),
        Text("Check the participant, the pool and the dates.", "请核对激励对象、授予部分和日期。"),
        field,
    )


def strangers(book: Book, event: SelectiveEvent, batches: list[Batch]) -> Iterator[Problem]:
    """Listing someone who has no grant in the batches is a slip, not a no-op."""
    for participant in event.participants or ():
        held = any(participant in batch.holdings for batch in batches)
        if not held and book.reads(participant):
            yield has_no_grant(book.called(participant), "participants")


def several_grants(participant: str) -> Problem:
    return Problem(
        Text(
            f"{participant} has grants in several batches.", f"{participant} 在多个批次中均有授予。"
        ),
        Text("Name one with granted_on.", "请指明授予日。"),
        "granted_on",
    )


def holding_of(book: Book, event: PoolEvent, participant: str) -> Holding:
    pool = pool_of(book, event)
    held = [
        holding
        for holding in book.person(participant).holdings
        if holding.batch.pool is pool and event.granted_on in (None, holding.batch.granted_on)
    ]
    if not held:
        raise Refused(has_no_grant(book.called(participant), "participant"))
    if len(held) > 1:
        raise Refused(several_grants(book.called(participant)))
    return held[0]


def no_tranche(tranche: int, count: int) -> Problem:
    return Problem(
        Text(f"There is no tranche {tranche}.", f"没有第 {tranche} 期。"),
        Text(f"Use 1 to {count}.", f"请填写 1 至 {count}。"),
        "tranche",
    )


def stake_of(holding: Holding, tranche: int) -> Stake:
    if tranche > len(holding.stakes):
        raise Refused(no_tranche(tranche, len(holding.stakes)))
    return holding.stakes[tranche - 1]


def batches_with_tranche(book: Book, event: PoolEvent, tranche: int) -> list[Batch]:
    pool = pool_of(book, event)
    batches = batches_of(book, event, [pool])
    longest = max((len(batch.tranches) for batch in batches), default=0)
    if book.whole and not batches:
        cause = Text("The pool has no grant by this date.", "截至当日该部分尚无授予。")
        remedy = Text("Record the grants first, or check the date.", "请先录入授予，或核对日期。")
        raise Refused(Problem(cause, remedy, "date"))
    if book.whole and tranche > longest:
        raise Refused(no_tranche(tranche, longest))
    return [batch for batch in batches if tranche <= len(batch.tranches)]
