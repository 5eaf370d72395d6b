"""One tranche of one grant leaving the locked state, by whichever event."""

from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.basics.tuples import maker
from ledger.replay.forfeiting import take_back, take_withheld
from ledger.replay.handlers.payments import as_paid
from ledger.replay.splitting import pass_on
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Reach, Released, Stake
from ledger.replay.state.plans import Batch, Pool
from ledger.rules.rounding import cost_formula, half_up, in_fen
from ledger.values.spelling import Number, figure

_released = maker(Released)


def tranche_of(batch: Batch, tranche: int) -> Text:
    return Text(
        f"Tranche {tranche} of the {batch.granted_on} grant",
        f"{batch.granted_on} 授予批次的第 {tranche} 期",
    )


def wrong_type(pool: Pool) -> Problem:
    words = pool.instrument
    cause = Text(
        f"Pool {pool.key} grants {words.name}.", f"{pool.name.zh}的激励工具是{words.name.zh}。"
    )
    right = Text(" or ", "或").join(
        Text(f"`{type}`", vocabulary.EVENTS[type].zh) for type in words.released_by
    )
    return Problem(cause, Text(f"Use {right.en}.", f"请改为录入{right.zh}。"), "type")


def _formula(line: Released, due: Number, qualified: int, held: int) -> Text:
    shares, words = line.shares, line.holding.batch.instrument
    en = f"{shares} qualified {words.unit.en} {'exercised' if words.exercised else 'released'}"
    zh = f"符合条件的 {shares} {words.unit.zh}{words.release.zh}"
    if line.moment.type == "exercise":
        en, zh = f"{en}, of {qualified}", f"{zh}，行权前可行权 {qualified} 份"
    elif shares != qualified:
        en, zh = f"computed {qualified}; actually {shares}", f"计算值 {qualified}；实际 {shares}"
    if held:
        en += f"; {held} stay locked until the term is appraised"
        zh += f"；{held} 股继续限售至任期考核合格"
    if not words.issued_at_grant:
        paid = cost_formula(shares, line.price)
        en += f"; paid in: {paid}"
        zh += f"；{'行权款' if words.exercised else '认购款'} {paid}"
    elif due:
        paid = figure(due, 2)
        en, zh = f"{en}; withheld dividends paid: {paid}", f"{zh}；发放代管股利 {paid}"
    return Text(f"tranche {line.tranche}: {en}", f"第 {line.tranche} 期：{zh}")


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
    if holding.batch.issued:
        due = stake.withheld and half_up(take_withheld(stake, shares, stake.locked))
    else:
        due = Fraction(in_fen(shares, price), 100)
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
