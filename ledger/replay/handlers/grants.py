"""Granting, waiving, registering and correcting."""

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.events.grants import Grant, Registration, ShareCorrection, Waiver
from ledger.replay.expiring import set_windows
from ledger.replay.forfeiting import drop_empty_lots, forfeit_all, tranche_name
from ledger.replay.handlers.prices import apply_decision
from ledger.replay.selecting import batches_of, holding_of, pool_of, stake_of
from ledger.replay.splitting import Parts, split_afresh, split_formula
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch, Pool
from ledger.rules.rounding import half_up, split, to_places
from ledger.terms.plan import Terms
from ledger.values.spelling import Number, figure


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
            "请补登遗漏的权益分派，或登记董事会定价 price_decision。",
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
    terms = pool.plan.terms
    counts = split(event.shares, batch.portions, terms.rounding.tranches)
    for stake, count in zip(holding.stakes, counts, strict=True):
        book.move(stake, "granted", "locked", count)
    for watcher in book.watchers:
        watcher.granted(holding)
    if book.explaining:
        parts = list(zip(range(1, len(counts) + 1), batch.portions, counts, strict=True))
        book.explain(holding, "locked", split_formula, event.shares, parts, terms)
    # A batch that counts from the plan's first grant can be born with a window already shut.
    if pool.terms.counted_from == "first_grant" and any(
        w.expired(event.date) for w in batch.windows
    ):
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


def _waiver_formula(
    locked: int, waived: int, parts: Parts, tranche: int | None, terms: Terms
) -> Text:
    worked = f"{locked} − {waived} = {locked - waived}"
    if tranche:
        return tranche_name(tranche) + COLON + worked
    return SEMICOLON.join([worked, split_formula(locked - waived, parts, terms)])


def waive(book: Book, event: Waiver) -> None:
    holding = holding_of(book, event, event.participant)
    book.claim(holding, event.tranche is None)
    if holding.batch.registered_on:
        cause = Text("Registered shares cannot be waived.", "已登记的股份不能放弃。")
        remedy = Text(
            "Date the waiver before the registration, "
            "or record a `departure` to have them bought back.",
            "请将放弃日期填在登记日之前，或登记个人异动（departure）由公司回购。",
        )
        raise Refused(Problem(cause, remedy, "date"))
    if not event.tranche and event.shares == holding.count("locked"):
        forfeit_all(book, holding, holding.stakes, "waiver", "grant_price")
        return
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
        raise Refused(_too_many(event.participant, event.shares, locked))
    parts = split_afresh(book, holding, stakes, locked - event.shares)
    terms = holding.batch.plan.terms
    book.explain(
        holding, "locked", _waiver_formula, locked, event.shares, parts, event.tranche, terms
    )


def _registration_formula(shares: int, price: Number) -> Text:
    paid = f"{shares} × {figure(price, 2)} = {to_places(shares * price, half_up(shares * price))}"
    return Text(f"registered and paid for: {paid}", f"完成登记，认购款 {paid}")


def register(book: Book, event: Registration) -> None:
    pool = pool_of(book, event)
    terms = pool.terms
    if terms.instrument == "type2":
        cause = Text(
            "Type II stock is registered when it vests.", "第二类限制性股票在归属时才登记。"
        )
        raise Refused(Problem(cause, Text("Record a `vest`.", "请登记归属（vest）。"), "pool"))
    if pool.plan.terms.counts_from_listing(pool.key) and not event.listed_on:
        cause = Text("The plan counts from the listing day.", "该计划自上市日起计算期限。")
        raise Refused(Problem(cause, Text("Add listed_on.", "请补充 listed_on。"), "listed_on"))
    batches = batches_of(book, event, [pool])
    batches = [batch for batch in batches if batch.registered_on in (None, event.date)]
    if book.whole and not batches:
        cause = Text(
            "The pool has no unregistered grant by this date.", "截至当日该部分没有待登记的授予。"
        )
        remedy = Text("Record the grants first, or check the date.", "请先登记授予，或核对日期。")
        raise Refused(Problem(cause, remedy, "date"))
    for batch in batches:
        book.claim(batch)
        batch.registered_on, batch.listed_on = event.date, event.listed_on
        batch.price = batch.price._replace(paid=batch.price.value)
        total, price = 0, batch.shown_price
        for holding in batch.holdings.values():
            if shares := holding.count("locked"):
                total += shares
                book.explain(holding, "locked", _registration_formula, shares, price)
        for watcher in book.watchers:
            watcher.registered(batch)
        book.change_capital(total if terms.source == "new" else 0, event.plan)
        set_windows(book, batch)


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
        raise Refused(_too_many(event.participant, -event.shares, held))
    book.move(stake, "adjustment", "to_repurchase" if lot else "locked", event.shares)
    if lot:
        lot.shares += event.shares
        drop_empty_lots(stake)
    book.explain(holding, "locked", _correction_formula, stake.tranche, held, event.shares)
