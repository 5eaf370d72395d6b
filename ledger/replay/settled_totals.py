"""What each unlock, vesting and repurchase came to."""

from collections.abc import Sequence
from datetime import date

from ledger.basics.text import Text
from ledger.events.corrections import Totals
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Obligation, Released
from ledger.rules.rounding import exact_sum
from ledger.values.spelling import Number, exact

Lines = Sequence[Released | Obligation]
# Shares and money by participant, pool and grant date.
Shares = dict[tuple[str, str, date], tuple[int, Number]]


def settlements(book: Book) -> dict[int, Lines]:
    return {**book.releases, **book.repurchases}


def totals_of(lines: Lines) -> Totals:
    return Totals(
        participants=len({line.holding.person for line in lines}),
        shares=sum([line.shares for line in lines]),
        amount=exact_sum(line.amount for line in lines),
    )


def by_grant(lines: Lines) -> Shares:
    shares: Shares = {}
    for line in lines:
        batch = line.holding.batch
        key = (line.holding.person.id, batch.pool.key, batch.granted_on)
        count, amount = shares.get(key, (0, 0))
        shares[key] = (count + line.shares, amount + line.amount)
    return shares


def shares_and_money(shares: int, amount: Number) -> Text:
    if not amount:
        return Text(f"{shares} shares", f"{shares} 股")
    return Text(f"{shares} shares for {exact(amount, 2)}", f"{shares} 股、{exact(amount, 2)} 元")
