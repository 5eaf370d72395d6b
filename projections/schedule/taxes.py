"""The income tax that the company must pay over for its participants."""

from collections.abc import Iterator

from ledger.basics.text import Text
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch
from ledger.values.spelling import as_decimal
from projections.accounting import liabilities
from projections.schedule.due import Due

_USUAL = Text("Pay over the income tax.", "申报缴纳个人所得税。")
_DEFERRED = Text("The deferral of the income tax ends.", "延期缴纳的个人所得税到期。")
_LEAVING = Text("A leaver's income tax must be paid in full.", "离职前应缴清个人所得税。")
_UNPRICED = Text(
    " The amount lacks a closing price: record the `market_price`.", "尚缺收盘价，无法计算税额。"
)


def taxes_due(book: Book, holdings: list[Holding]) -> Iterator[tuple[Batch, Due]]:
    """A row for each batch and day. A person's year is taxed whole, whichever batches are asked."""
    chosen = {holding.batch for holding in holdings}
    groups: dict[tuple[object, ...], list[liabilities.Due]] = {}
    for person in dict.fromkeys(holding.person for holding in holdings if holding.releases):
        for one in liabilities.dues(book, person):
            if one.batch in chosen:
                groups.setdefault((one.day, one.batch, one.deferred, one.leaving), []).append(one)
    for dues in groups.values():
        first, people = dues[0], tuple(dict.fromkeys(one.person.id for one in dues))
        who = people[0] if len(people) == 1 else None
        said = _LEAVING if first.leaving else _DEFERRED if first.deferred else _USUAL
        if not who:
            said += Text(f" {len(people)} people.", f"共 {len(people)} 人。")
        action, amount = {"type": "tax_payment"}, None
        if unpriced := [one.released_on for one in dues if one.amount is None]:
            said, action = said + _UNPRICED, {"type": "market_price", "date": str(min(unpriced))}
        else:
            amount = as_decimal(sum(one.amount or 0 for one in dues))
            action |= {"participant": who, "amount": str(amount)} if who else {}
        days = {(one.person, one.released_on) for one in dues}
        shares = sum(
            line.shares
            for who_of in people
            for line in first.batch.holdings[who_of].releases
            if (line.holding.person, line.moment.date) in days
        )
        item = "tax_deferred" if first.deferred and not first.leaving else "tax_due"
        yield first.batch, Due(first.day, item, shares, said, action, None, who, amount, people)
