"""The entries of registered type I stock (企业会计准则解释第7号), from subscription to the end."""

from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction

from ledger.basics.text import SEMICOLON, Text, as_text
from ledger.events.accounting import AccountKey
from ledger.events.settlements import Repurchase
from ledger.replay.state.holdings import Obligation, Quote
from ledger.replay.state.steps import Moment
from ledger.rules.rounding import half_up
from ledger.values.spelling import Number, figure
from projections.accounting.awards import growth
from projections.accounting.dividends import Dividends
from projections.accounting.expectation import Movements
from projections.accounting.transactions import (
    Action,
    Buyback,
    Forfeiture,
    PerShare,
    Release,
    Transaction,
    buybacks,
    forfeitures,
    releases,
)
from projections.accounting.vouchers import Bookkeeper, Line, Voucher, pair, product


def _pair(
    moment: Moment, summary: Text, debit: AccountKey, credit: AccountKey, amount: Number, how: str
) -> Voucher:
    return Voucher(moment.date, moment, summary, pair(debit, credit, amount), as_text(how))


class Restricted:
    """The obligation is carried at what was paid in, less the dividends that came off the price."""

    def __init__(self, keeper: Bookkeeper, shares: Movements) -> None:
        self._keeper, self._shares = keeper, shares
        self._subscriptions = [one.subscription for one in keeper.holdings if one.subscription]
        self._each, self._dividends = PerShare(self._subscriptions[0][2]), Dividends()
        # Resolved shares carry their own figures, since a distribution may leave them out.
        self._resolved: dict[Quote | None, PerShare] = {}

    def _doubtful(self, day: date) -> Number:
        return self._keeper.costs.doubtful(self._shares, day) * growth(self._keeper.batch, day)

    def _subscribe(self) -> Iterator[Voucher]:
        (moment, _, price), counts = self._subscriptions[0], [one[1] for one in self._subscriptions]
        shares, paid = sum(counts), sum(half_up(count * price) for count in counts)
        summary = Text("Subscription received", "收到限制性股票认购款")
        yield self._keeper.delivery(moment, summary, shares, paid)
        summary = Text("Repurchase obligation recognised", "确认限制性股票回购义务")
        yield _pair(moment, summary, "treasury_stock", "obligation", paid, product(shares, price))

    def _adjust(self, action: Action) -> Iterator[Voucher]:
        moment, effect, on_resolved, locked, owed = action
        if effect.subscribed:
            shares = locked + owed.total()
            amount, how = half_up(shares * effect.subscribed), product(shares, effect.subscribed)
            summary = Text("Obligation on the rights shares", "确认配股股份的回购义务")
            yield _pair(moment, summary, "treasury_stock", "obligation", amount, how)
        doubtful = min(self._doubtful(moment.date) / effect.factor, Fraction(locked))
        yield from self._dividends.declare(action, doubtful)
        for quote in filter(None, owed):
            self._resolved[quote] = self._resolved.get(quote, self._each).after(on_resolved)
        self._each = self._each.after(effect)

    def _unlock(self, release: Release) -> Iterator[Voucher]:
        moment, shares, owed = release.moment, release.shares, self._each.owed
        summary = Text("Obligation lifted on unlocking", "解除限售，冲减回购义务")
        amount = half_up(shares * owed)
        yield _pair(moment, summary, "obligation", "treasury_stock", amount, product(shares, owed))
        yield self._keeper.transfer(release)
        summary = Text("Withheld dividends paid", "解除限售，发放代管股利")
        how = product(shares, Fraction(release.amount, shares))
        yield _pair(moment, summary, "dividends_payable", "bank", release.amount, how)

    def _buy_back(self, moment: Moment, rows: list[Obligation]) -> Iterator[Voucher]:
        counts: dict[Quote | None, int] = {}
        for row in rows:
            counts[row.lots[0].quote] = counts.get(row.lots[0].quote, 0) + row.shares
        parts = [
            (shares, self._resolved.get(quote, self._each)) for quote, shares in counts.items()
        ]
        owed = sum(half_up(shares * each.owed) for shares, each in parts)
        amount, interest = sum(row.amount for row in rows), sum(row.interest for row in rows)
        lines: list[Line] = [("obligation", owed), ("finance_cost", interest), ("bank", -amount)]
        lines.append(("premium", amount - interest - owed))
        carried = " + ".join(product(shares, each.owed) for shares, each in parts)
        paid, of_which = figure(amount, 2), figure(interest, 2)
        working = Text(
            f"obligation: {carried}; paid {paid}, of which interest {of_which}",
            f"回购义务：{carried}；支付 {paid}，其中利息 {of_which}",
        )
        event = moment.entries[0].event
        day = (event.paid_on if isinstance(event, Repurchase) else None) or moment.date
        yield Voucher(day, moment, Text("Repurchase paid", "支付限制性股票回购款"), lines, working)

        shares, par = sum(counts.values()), self._keeper.par(moment.date)
        capital, cost = half_up(shares * par), sum(half_up(n * each.paid) for n, each in parts)
        lines = [("share_capital", capital), ("premium", cost - capital), ("treasury_stock", -cost)]
        paid_in = " + ".join(product(shares, each.paid) for shares, each in parts)
        working = SEMICOLON.join(
            [
                Text("at par: ", "面值：") + product(shares, par),
                Text("paid in: ", "原认购款：") + paid_in,
            ]
        )
        summary = Text("Repurchased shares cancelled", "注销回购的限制性股票")
        yield Voucher(moment.date, moment, summary, lines, working)

    def _post(self, one: Transaction) -> Iterator[Voucher]:
        match one:
            case Action():
                yield from self._adjust(one)
            case Forfeiture():
                self._dividends.forfeit(one.shares, self._each)
            case Release():
                yield from self._unlock(one)
            case Buyback():
                yield from self._buy_back(*one)

    def _close(self, day: date, vouchers: list[Voucher]) -> Voucher:
        """Odd shares and rounding leave a little behind when the last share has gone."""
        lines = [line for voucher in vouchers for line in voucher.lines]
        obligation, treasury, payable = (
            sum(amount for key, amount in lines if key == account)
            for account in ("obligation", "treasury_stock", "dividends_payable")
        )
        lines = [("obligation", -obligation), ("treasury_stock", -treasury)]
        lines += [("premium", obligation + treasury)]
        lines += [("dividends_payable", -payable), ("distribution", payable)]
        summary = Text("Rounding cleared", "结转尾差")
        working = Text(
            "the balances that odd shares and rounding left when the last share was settled",
            "本批次股份全部了结后，因零碎股和四舍五入形成的余额",
        )
        return Voucher(day, None, summary, lines, working)

    def vouchers(self, actions: Sequence[Action], ends: Sequence[date]) -> list[Voucher]:
        """Dividends are trued up at the periods' `ends`."""
        holdings, subscribed = self._keeper.holdings, self._subscriptions[0][0]
        happened: list[Transaction] = [*actions, *releases(holdings), *buybacks(holdings)]
        happened += [one for one in forfeitures(holdings) if one.moment.order > subscribed.order]
        vouchers, day = [*self._subscribe(), *self._keeper.differences()], subscribed.date
        due = [end for end in reversed(ends) if end >= day]

        def true_up_before(day: date) -> None:
            while due and due[-1] < day:
                end = due.pop()
                vouchers.append(self._dividends.true_up(end, self._doubtful(end), self._each))

        for one in sorted(happened, key=lambda one: one.moment.order):
            true_up_before(one.moment.date)
            vouchers += self._post(one)
        if any(holding.last_locked() or holding.lots for holding in holdings):
            true_up_before(date.max)
            return vouchers
        last = max(one.day for one in vouchers if one.moment and one.moment.type != "payment")
        vouchers = [*vouchers, self._dividends.true_up(last, 0, self._each)]
        return [*vouchers, self._close(last, vouchers)]
