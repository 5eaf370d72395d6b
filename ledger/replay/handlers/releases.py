"""Unlocking and vesting."""

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.basics.tuples import maker
from ledger.events.settlements import Release, Vest
from ledger.replay.expiring import expire
from ledger.replay.forfeiting import take_back, take_withheld, tranche_name
from ledger.replay.handlers.assessments import assess_holdings
from ledger.replay.selecting import (
    batches_with_tranche,
    holdings_of,
    pool_of,
    several_grants,
    strangers,
)
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Released, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import half_up, to_places
from ledger.rules.windows import DAY
from ledger.values.spelling import figure

_released = maker(Released)


def _shut(batch: Batch, event: Release) -> Problem | None:
    """Why the batch's tranche cannot be released on the event's day, if it cannot."""
    unlocks_on, expires_on = window = batch.windows[event.tranche - 1]
    name = Text(
        f"Tranche {event.tranche} of the {batch.granted_on} grant",
        f"{batch.granted_on} 授予批次的第 {event.tranche} 期",
    )
    remedy = Text("Check the date and the tranche.", "请核对日期和期次。")
    if unlocks_on is None or not (batch.registered_on or isinstance(event, Vest)):
        cause = Text(" is not registered.", "尚未完成授予登记。")
        remedy = Text("Record the `registration`.", "请先补记授予登记（registration）。")
    elif not window.lock_ended(event.date):
        cause = Text(f" is locked until {unlocks_on - DAY}.", f"限售至 {unlocks_on - DAY}。")
    elif window.expired(event.date) and not event.overdue:
        cause = Text(f" expired on {expires_on}.", f"已于 {expires_on} 过期。")
        remedy = Text(
            "Check the date. If it really was late, add `overdue` with the reason.",
            "请核对日期；确属逾期办理的，请用 overdue 注明原因。",
        )
    else:
        return None
    return Problem(name + cause, remedy, "date")


def _overdue_formula(tranche: int, shares: int, reason: str) -> Text:
    said = Text(
        f"{shares} expired shares taken back ({reason})",
        f"逾期办理，转回已过期的 {shares} 股（{reason}）",
    )
    return tranche_name(tranche) + COLON + said


def _formula(line: Released, qualified: int, vesting: bool) -> Text:
    shares = line.shares
    said = Text(
        f"{shares} qualified shares released",
        f"符合条件的 {shares} 股{'归属' if vesting else '解除限售'}",
    )
    if shares != qualified:
        said = Text(
            f"computed {qualified}; actually {shares}", f"计算值 {qualified}；实际 {shares}"
        )
    parts = [tranche_name(line.tranche) + COLON + said]
    if vesting:
        paid = f"{shares} × {figure(line.price, 2)} = {to_places(shares * line.price, line.amount)}"
        parts.append(Text(f"paid in: {paid}", f"认购款 {paid}"))
    elif line.amount:
        paid = figure(line.amount, 2)
        parts.append(Text(f"withheld dividends paid: {paid}", f"发放代管股利 {paid}"))
    return SEMICOLON.join(parts)


def _make_up(book: Book, holding: Holding, stake: Stake, shares: int) -> None:
    """Finds what was really released beyond the formula: in this tranche's forfeits, then later."""
    causes = ("individual", "company")
    later = [other for other in reversed(holding.stakes[stake.tranche :]) if other.locked]
    spare = sum(lot.shares for lot in stake.lots if lot.cause in causes and not lot.quote)
    spare += sum(count for cause, _, count in stake.lapsed_by if cause in causes)
    if shares > (most := stake.locked + spare + sum(other.locked for other in later)):
        who = holding.person.id
        cause = Text(
            f"{who} can have received at most {most} shares.", f"{who} 最多可获得 {most} 股。"
        )
        raise Refused(Problem(cause, Text("Check the figure.", "请核对股数。"), "actual"))
    for why in causes:
        take_back(book, holding, stake, why, shares - stake.locked)
    for other in later:
        drawn = min(shares - stake.locked, other.locked)
        stake.withheld += take_withheld(other, drawn, other.locked)
        book.move(other, "granted", "locked", -drawn)
        book.move(stake, "granted", "locked", drawn)
        for watcher in book.watchers if drawn else ():
            watcher.drawn(holding, other, stake, drawn)


def _release_batch(book: Book, event: Release, batch: Batch, lines: list[Released]) -> bool:
    index, actual, vesting = event.tranche - 1, event.actual or {}, isinstance(event, Vest)
    holdings, late = holdings_of(event, batch), batch.windows[index].expired(event.date)
    due = []
    for holding in holdings:
        stake = holding.stakes[index]
        if book.contested:
            book.claim(stake)
        if late and not holding.ended and (back := take_back(book, holding, stake, "expiry")):
            book.explain(
                holding, "locked", _overdue_formula, event.tranche, back, event.overdue or ""
            )
        if stake.locked and not stake.assessed_on:
            due.append(holding)
    complete = not due or assess_holdings(book, batch, event.tranche, due)
    price, now = batch.shown_price, book.now
    for holding in holdings:
        stake = holding.stakes[index]
        qualified = stake.locked
        shares = actual.get(holding.person.id, qualified) if actual else qualified
        if not (stake.assessed_on and (shares or qualified)):
            continue
        if shares > qualified:
            _make_up(book, holding, stake, shares)
        amount = shares * price if vesting else take_withheld(stake, shares, stake.locked)
        book.move(stake, "locked", "released", shares)
        amount = amount and half_up(amount)
        line = _released((now, holding, event.tranche, shares, price, amount))
        lines.append(line)
        if shares:
            holding.releases += (line,)
            for watcher in book.watchers:
                watcher.released(line)
        if book.explaining:
            book.explain(holding, "locked", _formula, line, qualified, vesting)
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
            book.fault(several_grants(who))
        elif not count and book.reads(who):
            cause = Text(f"{who} has no part in this release.", f"{who} 不在本次办理范围内。")
            remedy = Text("Check the participant and the tranche.", "请核对激励对象和期次。")
            book.fault(Problem(cause, remedy, "actual"))


def release(book: Book, event: Release) -> None:
    pool, vesting = pool_of(book, event), isinstance(event, Vest)
    if vesting != (pool.terms.instrument == "type2"):
        right = "unlock" if vesting else "vest"
        cause = Text(
            "Type I stock unlocks, and type II vests.", "第一类股票解除限售，第二类股票归属。"
        )
        raise Refused(Problem(cause, Text(f"Use `{right}`.", f"请改用 {right}。"), "type"))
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
    if vesting and pool.terms.source == "new":
        book.change_capital(sum(line.shares for line in lines), event.plan)
    if book.whole and not lines:
        cause = Text(
            f"Nobody has qualified shares left in tranche {event.tranche}.",
            f"第 {event.tranche} 期没有符合条件且尚未办理的股份。",
        )
        remedy = Text(
            "Check the tranche. If its conditions failed, record an `assessment` instead.",
            "请核对期次；如该期条件未成就，请改为登记考核认定（assessment）。",
        )
        raise Refused(Problem(cause, remedy, "tranche"))
