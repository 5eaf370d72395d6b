"""Whose shares, prices and money a write changes."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ledger.basics.instruments import Instrument
from ledger.basics.text import Text
from ledger.basics.vocabulary import HOLDING_FIELDS
from ledger.recording.receipt import Change
from ledger.replay.obligations import Pricer
from ledger.replay.state.book import Book
from ledger.rules.rounding import rounded
from ledger.values.spelling import as_decimal

_COUNTS = ("granted", "adjustment", "locked", "released", "to_repurchase", "repurchased", "lapsed")
_LABELS = HOLDING_FIELDS | {
    "amount": Text("Repurchase amount", "回购金额"),
    "difference": Text("Difference that the company owes", "公司应补（退）差额"),
}
Figures = dict[str, int | Decimal]


def _figures(book: Book) -> dict[tuple[str, str, date, str], Figures]:
    grants = {}
    for batch in book.batches():
        pricer = Pricer(batch, book.today)
        price = as_decimal(batch.shown_price, batch.rules.rounding.price_places)
        for who, holding in batch.holdings.items():
            figures: Figures = {
                name: sum([getattr(stake, name) for stake in holding.stakes]) for name in _COUNTS
            }
            bought = [*holding.paid, *pricer.obligations(holding, holding.lots)]
            withheld = sum(stake.dividends_withheld for stake in holding.stakes)
            figures["price"] = price
            figures["dividends_withheld"] = rounded(withheld)
            figures["amount"] = rounded(sum(row.amount for row in bought))
            figures["difference"] = rounded(sum(one.amount for one in holding.differences))
            grants[batch.plan.key, batch.pool.key, batch.granted_on, who] = figures
    return grants


def _label(field: str, instrument: Instrument) -> Text:
    release = instrument.release.zh
    own = {"locked": f"未{release}", "released": f"已{release}", "price": instrument.price.zh}
    return Text(_LABELS[field].en, own.get(field, _LABELS[field].zh))


def names_in(book: Book) -> dict[str, Text]:
    names = {who: Text(p.name, p.name) for who, p in book.people.items() if p.name}
    pools = (pool for plan in book.plans.values() for pool in plan.pools.values())
    return names | {f"{pool.plan.key} {pool.key}": Text(pool.key, pool.name.zh) for pool in pools}


def changes(before: Book, after: Book) -> Iterator[Change]:
    """By plan, pool, grant date and participant."""
    old, new = _figures(before), _figures(after)
    for key in sorted(old.keys() | new.keys()):
        was, now, (plan, pool, granted_on, who) = old.get(key, {}), new.get(key, {}), key
        instrument = (after if now else before).plans[plan].pools[pool].instrument
        for field in now or was:
            if was.get(field, 0) != now.get(field, 0):
                yield Change(
                    participant=who,
                    name=(after.people.get(who) or before.people[who]).name,
                    plan=plan,
                    pool=pool,
                    granted_on=granted_on,
                    field=field,
                    before=was.get(field),
                    after=now.get(field),
                    label=_label(field, instrument),
                )
