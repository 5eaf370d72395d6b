"""Granting, waiving and correcting."""

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.events.grants import Grant, ShareCorrection, Waiver
from ledger.replay.expiring import set_windows
from ledger.replay.forfeiting import forfeit_all, forfeit_parts, tranche_name
from ledger.replay.handlers.assessing import assess_alone
from ledger.replay.handlers.prices import apply_decision
from ledger.replay.selecting import holding_of, pool_of, stake_of
from ledger.replay.splitting import split_afresh
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Reach
from ledger.replay.state.plans import Batch, Pool
from ledger.replay.state.steps import Formula
from ledger.values.spelling import figure


def _open_batch(book: Book, pool: Pool) -> Batch:
    batch = pool.batches[book.today] = Batch(pool, book.today)
    pool.plan.first_grant = pool.plan.first_grant or book.today
    if decision := pool.awaiting_grant.pop(book.today, None):
        apply_decision(decision, batch)
        batch.grant_price = batch.shown_price
    batch.price = batch.price._replace(paid=batch.price.value)
    set_windows(book, batch)
    return batch


def _vet_grant(event: Grant, batch: Batch) -> None:
    if event.participant in batch.holdings:
        cause = Text(
            f"{event.participant} already has a grant in this pool on {event.date}.",
            f"{event.participant} 在 {event.date} 已有该部分的授予。",
        )
        remedy = Text("Make them one grant, or void the other.", "请合并为一笔，或撤销另一笔。")
        raise Refused(Problem(cause, remedy, "participant"))
    if event.price is not None and event.price != batch.grant_price:
        given, due = figure(event.price, 2), figure(batch.grant_price, 2)
        cause = Text(
            f"The batch's price is {due}, not {given}.", f"该批次价格为 {due}，而非 {given}。"
        )
        remedy = Text(
            "Record the missing dividend or issue, or the board's `price_decision`.",
            "请补录遗漏的权益分派，或录入董事会定价。",
        )
        raise Refused(Problem(cause, remedy, "price"))


def grant(book: Book, event: Grant) -> None:
    pool = pool_of(book, event)
    if pool.plan.terminated:
        cause = Text(f"Plan {event.plan} has been terminated.", f"计划 {event.plan} 已终止。")
        raise Refused(Problem(cause, Text("Check the date.", "请核对日期。"), "date"))
    batch = pool.batches.get(event.date) or _open_batch(book, pool)
    _vet_grant(event, batch)
    person = book.person(event.participant)
    person.name, person.role = event.name or person.name, event.role or person.role
    person.title, person.unit = event.title or person.title, event.unit or person.unit
    holding = batch.holdings[person.id] = Holding(person, batch, event)
    person.holdings += (holding,)
    pool.ungranted -= event.shares
    book.grant(holding, counts := batch.split.of(event.shares))
    for watcher in book.watchers:
        watcher.granted(holding)
    if book.explaining:
        book.explain(holding, "locked", batch.split.formula, event.shares, counts)
    # A batch that counts from an earlier one's day can be born with a window already shut.
    if pool.terms.counted_from and any(window.expired(event.date) for window in batch.windows):
        set_windows(book, batch)


def _too_many(who: str, shares: int, held: int) -> Problem:
    return Problem(
        Text(
            f"{who} has only {held} shares here, not {shares}.",
            f"{who} 可扣减的只有 {held} 股，不足 {shares} 股。",
        ),
        Text("Check the shares, the tranche and the date.", "请核对股数、期次和日期。"),
        "shares",
    )


def _waiver_formula(locked: int, waived: int, split: Formula, tranche: int | None) -> Text:
    worked = f"{locked} − {waived} = {locked - waived}"
    if tranche:
        return tranche_name(tranche) + COLON + worked
    return SEMICOLON.join([worked, split()])


def _give_up_registered(book: Book, event: Waiver, holding: Holding) -> None:
    if not event.tranche:
        cause = Text(
            "Registered shares cannot be waived without a tranche.",
            "放弃已登记的股份，须指明期次。",
        )
        remedy = Text(
            "Name the `tranche` to be bought back, or date the waiver before the registration. "
            "For leaving the plan, record a `departure`.",
            "请填写由公司回购的期次，或将日期填在登记日之前；退出计划的，请录入个人异动。",
        )
        raise Refused(Problem(cause, remedy, "date"))
    stake = stake_of(holding, event.tranche)
    if event.shares > stake.locked:
        raise Refused(_too_many(holding.person.called, event.shares, stake.locked))
    basis = holding.batch.rules.repurchase.waiver
    forfeit_parts(book, holding, [(stake, event.shares)], "waiver", basis)


def waive(book: Book, event: Waiver) -> None:
    holding = holding_of(book, event, event.participant)
    book.claim(holding, (event.tranche is None, event.of_qualified))
    if event.of_qualified and not assess_alone(
        book, holding, stake_of(holding, event.tranche or 1)
    ):
        return
    if holding.batch.issued:
        _give_up_registered(book, event, holding)
        return
    if not event.tranche and event.shares == holding.count("locked"):
        forfeit_all(book, holding, "waiver", "grant_price")
    else:
        _waive_part(book, event, holding)
    at_the_outset = not (event.tranche or holding.batch.windows[0].lock_ended(event.date))
    if at_the_outset or holding.batch.is_offered(event.date):
        holding.declined += ((event.date, event.shares),)


def _waive_part(book: Book, event: Waiver, holding: Holding) -> None:
    if event.tranche:
        stakes = [stake_of(holding, event.tranche)]
    else:
        # Shares that have qualified are counted already, and are not split again.
        stakes = [
            stake
            for stake, window in zip(holding.stakes, holding.batch.windows, strict=True)
            if stake.locked or not (stake.lapsed or window.expired(event.date))
            if stake.assessed_on is None
        ]
    locked = sum(stake.locked for stake in stakes)
    if event.shares > locked:
        raise Refused(_too_many(holding.person.called, event.shares, locked))
    before = [stake.locked for stake in stakes]
    split = split_afresh(book, holding, stakes, locked - event.shares)
    if not event.tranche:
        taken = {
            s.tranche: n - s.locked for s, n in zip(stakes, before, strict=True) if n > s.locked
        }
        book.reaches.append(Reach(book.now.entries[0], holding, taken))
    book.explain(holding, "locked", _waiver_formula, locked, event.shares, split, event.tranche)


def _correction_formula(tranche: int, held: int, shares: int) -> Text:
    worked = f"{held} {'+' if shares > 0 else '−'} {abs(shares)} = {held + shares}"
    return (
        tranche_name(tranche)
        + COLON
        + worked
        + Text(" (the registrar's count)", "（以登记结算数为准）")
    )


def correct(book: Book, event: ShareCorrection) -> None:
    holding = holding_of(book, event, event.participant)
    if event.tranche:
        stake = stake_of(holding, event.tranche)
    else:
        owing = (stake for stake in reversed(holding.stakes) if stake.lots)
        stake = holding.last_locked() or next(owing, holding.stakes[-1])
    lot = stake.lots[-1] if stake.lots and not stake.locked else None
    held = lot.shares if lot else stake.locked
    if not held:
        cause = Text(
            "Nothing is locked or awaiting repurchase here.", "此处没有限售中或待回购的股份。"
        )
        remedy = Text("Check the tranche and the date.", "请核对期次和日期。")
        raise Refused(Problem(cause, remedy, "shares"))
    if held + event.shares < 0:
        raise Refused(_too_many(holding.person.called, -event.shares, held))
    book.move(stake, "adjustment", "to_repurchase" if lot else "locked", event.shares)
    stake.corrections += ((book.today, event.shares),)
    if lot:
        lot.shares += event.shares
        holding.drop_empty_lots()
    book.explain(holding, "locked", _correction_formula, stake.tranche, held, event.shares)
