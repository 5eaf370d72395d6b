"""Unlocking, vesting, and exercising as a group."""

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, Text
from ledger.events.settlements import GroupExercise, Release, Unlock, Vest
from ledger.replay.capital import deliver, more_than
from ledger.replay.expiring import expire
from ledger.replay.forfeiting import take_back, tranche_name
from ledger.replay.handlers.assessing import assess_holdings
from ledger.replay.handlers.releasing import release_shares, tranche_of, wrong_type
from ledger.replay.officer_hold import hold_in, keeps_a_hold
from ledger.replay.selecting import (
    batches_with_tranche,
    holdings_of,
    pool_of,
    several_grants,
    strangers,
)
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Released
from ledger.replay.state.plans import Batch
from ledger.rules.windows import DAY


def _shut(batch: Batch, event: Release) -> Problem | None:
    """Why the batch's tranche cannot be released on the event's day, if it cannot."""
    unlocks_on, expires_on = window = batch.windows[event.tranche - 1]
    remedy = Text("Check the date and the tranche.", "请核对日期和期次。")
    if unlocks_on is None or batch.issued != batch.instrument.issued_at_grant:
        cause = Text(" is not registered.", "尚未完成授予登记。")
        remedy = Text("Record the `registration`.", "请先录入授予登记。")
    elif not window.lock_ended(event.date):
        last = unlocks_on - DAY
        cause = Text(f" is locked until {last}.", f"{batch.instrument.lock.zh}至 {last}。")
    elif window.expired(event.date) and not (event.overdue or _still_held(batch, event.tranche)):
        cause = Text(f" expired on {expires_on}.", f"已于 {expires_on} 过期。")
        remedy = Text(
            "Check the date. If it really was late, add `overdue` with the reason.",
            "请核对日期；确属逾期办理的，请注明逾期原因。",
        )
    else:
        return None
    return Problem(tranche_of(batch, event.tranche) + cause, remedy, "date")


def _still_held(batch: Batch, tranche: int) -> bool:
    stakes = (holding.stakes[-1] for holding in batch.holdings.values())
    return keeps_a_hold(batch, tranche) and any(stake.held and stake.locked for stake in stakes)


def _overdue_formula(tranche: int, shares: int, reason: str) -> Text:
    said = Text(
        f"{shares} expired shares taken back ({reason})",
        f"逾期办理，转回已过期的 {shares} 股（{reason}）",
    )
    return tranche_name(tranche) + COLON + said


def _release_batch(book: Book, event: Release, batch: Batch, lines: list[Released]) -> bool:
    index, actual = event.tranche - 1, event.actual or {}
    holdings, late = holdings_of(event, batch), batch.windows[index].expired(event.date)
    overdue = late and event.overdue
    if late and not overdue:
        holdings = [one for one in holdings if one.stakes[index].held and one.appraised]
    for holding in holdings if book.contested or overdue else ():
        book.claim(stake := holding.stakes[index])
        if overdue and not holding.ended and (back := take_back(book, holding, stake, "expiry")):
            stake.held = False
            book.explain(holding, "locked", _overdue_formula, event.tranche, back, overdue)
    due = [one for one in holdings if (its := one.stakes[index]).locked and not its.assessed_on]
    complete = not due or assess_holdings(book, batch, event.tranche, due)
    price, holds = batch.shown_price, keeps_a_hold(batch, event.tranche)
    for holding in holdings:
        stake = holding.stakes[index]
        if not stake.assessed_on:
            continue
        held = hold_in(holding, stake) if holds and not holding.appraised else 0
        shares = stake.locked - held
        if actual:
            shares = actual.get(holding.person.id, shares)
        if shares or stake.locked:
            lines.append(release_shares(book, holding, stake, shares, price, held))
            stake.held = 0 < stake.locked <= held
    if late:
        expire(book, batch, index)
    return complete


def _vet_actual(book: Book, event: Release, lines: list[Released]) -> None:
    counts = dict.fromkeys(event.actual or (), 0)
    for line in lines if counts else ():
        if line.holding.person.id in counts:
            counts[line.holding.person.id] += 1
    for who, count in counts.items():
        if count > 1:
            book.fault(several_grants(book.called(who)))
        elif not count and book.reads(who):
            name = book.called(who)
            cause = Text(f"{name} has no part in this release.", f"{name} 不在本次办理范围内。")
            remedy = Text("Check the participant and the tranche.", "请核对激励对象和期次。")
            book.fault(Problem(cause, remedy, "actual"))


def release(book: Book, event: Unlock | Vest | GroupExercise) -> None:
    pool = pool_of(book, event)
    if event.type not in pool.instrument.released_by:
        raise Refused(wrong_type(pool))
    batches = batches_with_tranche(book, event, event.tranche)
    book.fault(*strangers(book, event, batches))
    shut = {batch: _shut(batch, event) for batch in batches}
    if book.whole and all(shut.values()):
        raise Refused(*filter(None, shut.values()))
    lines = book.releases[book.now.entries[0].seq] = []
    complete = [_release_batch(book, event, batch, lines) for batch in batches if not shut[batch]]
    if not all(complete):
        return
    _vet_actual(book, event, lines)
    lines[:] = [line for line in lines if line.shares]
    total = sum([line.shares for line in lines])
    if not isinstance(event, Unlock):
        deliver(book, pool, total, event.from_treasury)
    elif event.officer_locked:
        book.officer_locked += event.officer_locked
        if book.whole and event.officer_locked > total:
            book.fault(more_than(total, "officer_locked"))
    if book.whole and not lines:
        cause = Text(
            f"Nobody has qualified shares left in tranche {event.tranche}.",
            f"第 {event.tranche} 期没有符合条件且尚未办理的股份。",
        )
        remedy = Text(
            "Check the tranche. If its conditions failed, record an `assessment` instead.",
            "请核对期次；如该期条件未成就，请改为录入考核认定。",
        )
        if any(_still_held(batch, event.tranche) for batch in batches):
            remedy = Text(
                "The officers' hold is released once `term_appraised` is recorded for them.",
                "董事、高级管理人员的留存部分，须先录入其任期考核合格。",
            )
        raise Refused(Problem(cause, remedy, "tranche"))
