"""Unlocking, vesting, and exercising as a group."""

from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.basics.tuples import maker
from ledger.events.settlements import GroupExercise, Release, Unlock, Vest
from ledger.replay.capital import deliver, more_than
from ledger.replay.expiring import expire
from ledger.replay.forfeiting import take_back, take_withheld, tranche_name
from ledger.replay.handlers.assessments import assess_holdings
from ledger.replay.handlers.payments import as_paid
from ledger.replay.officer_hold import hold_in, keeps_a_hold
from ledger.replay.selecting import (
    batches_with_tranche,
    holdings_of,
    pool_of,
    several_grants,
    strangers,
)
from ledger.replay.splitting import pass_on
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Reach, Released, Stake
from ledger.replay.state.plans import Batch, Pool
from ledger.rules.rounding import half_up, to_places
from ledger.rules.windows import DAY
from ledger.values.spelling import Number, figure

_released = maker(Released)


def tranche_of(batch: Batch, tranche: int) -> Text:
    return Text(
        f"Tranche {tranche} of the {batch.granted_on} grant",
        f"{batch.granted_on} 授予批次的第 {tranche} 期",
    )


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


def _formula(line: Released, due: Number, qualified: int, held: int) -> Text:
    shares, words = line.shares, line.holding.batch.instrument
    said = Text(
        f"{shares} qualified {words.unit} {'exercised' if words.exercised else 'released'}",
        f"符合条件的 {shares} {words.unit.zh}{words.release.zh}",
    )
    if line.moment.type == "exercise":
        said += Text(f", of {qualified}", f"，行权前可行权 {qualified} 份")
    elif shares != qualified:
        said = Text(
            f"computed {qualified}; actually {shares}", f"计算值 {qualified}；实际 {shares}"
        )
    parts = [tranche_name(line.tranche) + COLON + said]
    if held:
        parts.append(
            Text(
                f"{held} stay locked until the term is appraised",
                f"{held} 股继续限售至任期考核合格",
            )
        )
    if not words.issued_at_grant:
        paid = f"{shares} × {figure(line.price, 2)} = {to_places(shares * line.price, due)}"
        parts.append(
            Text(f"paid in: {paid}", f"{'行权款' if words.exercised else '认购款'} {paid}")
        )
    elif due:
        paid = figure(due, 2)
        parts.append(Text(f"withheld dividends paid: {paid}", f"发放代管股利 {paid}"))
    return SEMICOLON.join(parts)


def _make_up(book: Book, holding: Holding, stake: Stake, shares: int) -> None:
    """Finds what was really released beyond the formula: in this tranche's forfeits, then later."""
    causes = ("individual", "company")
    later = [other for other in reversed(holding.stakes[stake.tranche :]) if other.locked]
    spare = sum(lot.shares for lot in stake.lots if lot.cause in causes and not lot.quote)
    spare += sum(one.shares for one in stake.lapses if one.cause in causes and not one.cancellation)
    most = stake.locked + spare + sum(other.locked for other in later)
    if holding.batch.instrument.exercised:
        most = stake.locked
    if shares > most:
        who = holding.person.called
        cause = Text(
            f"{who} can have received at most {most} shares.", f"{who} 最多可获得 {most} 股。"
        )
        raise Refused(Problem(cause, Text("Check the figure.", "请核对股数。"), "actual"))
    for why in causes:
        take_back(book, holding, stake, why, shares - stake.locked)
    taken = {}
    for other in later:
        if drawn := min(shares - stake.locked, other.locked):
            stake.withheld += take_withheld(other, drawn, other.locked)
            pass_on(book, [(other, -drawn), (stake, drawn)])
            taken[other.tranche] = drawn
            for watcher in book.watchers:
                watcher.drawn(holding, other, stake, drawn)
    if taken:
        book.reaches.append(Reach(book.now.entries[0], holding, taken))


def release_shares(
    book: Book, holding: Holding, stake: Stake, shares: int, price: Fraction, held: int = 0
) -> Released:
    """Of the locked shares, all but `held` were free to go."""
    qualified = stake.locked - held
    if shares > stake.locked:
        _make_up(book, holding, stake, shares)
    due = take_withheld(stake, shares, stake.locked) if holding.batch.issued else shares * price
    due = due and half_up(due)
    book.move(stake, "locked", "released", shares)
    line = _released((book.now, holding, stake.tranche, shares, price, due))
    if book.explaining:
        book.explain(holding, "locked", _formula, line, due, qualified, min(held, stake.locked))
    if shares:
        if book.payments:
            line = line._replace(amount=as_paid(book, holding, due))
        holding.releases += (line,)
        for watcher in book.watchers:
            watcher.released(line)
    return line


def _release_batch(book: Book, event: Release, batch: Batch, lines: list[Released]) -> bool:
    index, actual = event.tranche - 1, event.actual or {}
    holdings, late = holdings_of(event, batch), batch.windows[index].expired(event.date)
    overdue, due = late and event.overdue, []
    for holding in holdings:
        stake = holding.stakes[index]
        if book.contested:
            book.claim(stake)
        if overdue and not holding.ended and (back := take_back(book, holding, stake, "expiry")):
            stake.held = False
            book.explain(holding, "locked", _overdue_formula, event.tranche, back, overdue)
        if stake.locked and not stake.assessed_on:
            due.append(holding)
    complete = not due or assess_holdings(book, batch, event.tranche, due)
    price, holds = batch.shown_price, keeps_a_hold(batch, event.tranche)
    for holding in holdings:
        stake = holding.stakes[index]
        held = hold_in(holding, stake) if holds and not holding.appraised else 0
        shares = stake.locked - held
        if actual:
            shares = actual.get(holding.person.id, shares)
        if stake.assessed_on and (shares or stake.locked):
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


def wrong_type(pool: Pool) -> Problem:
    words = pool.instrument
    cause = Text(
        f"Pool {pool.key} grants {words.name}.", f"{pool.name.zh}的激励工具是{words.name.zh}。"
    )
    right = Text(" or ", "或").join(
        Text(f"`{type}`", vocabulary.EVENTS[type].zh) for type in words.released_by
    )
    return Problem(cause, Text(f"Use {right.en}.", f"请改为录入{right.zh}。"), "type")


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
    total = sum(line.shares for line in lines)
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
