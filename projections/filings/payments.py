"""What a repurchase pays each person (回购款支付名单)."""

from decimal import Decimal
from typing import Annotated

from ledger.basics import vocabulary
from ledger.basics.text import COMMA, SEMICOLON, Text
from ledger.replay.state.holdings import Obligation
from ledger.rules.rounding import rounded
from projections import columns
from projections.filings import naming
from projections.filings.printing import as_filed
from projections.query import Scope, shown_price
from projections.report import Column, Report, row
from projections.wording import worded

_KEPT = Text(
    "The dividends that were withheld on these shares stay with the company. They never lowered "
    "the price, so they are neither added to the payment nor taken from it.",
    "回购股份对应的代管股利由公司收回。该股利未曾调减回购价格，故既不计入、也不从应付回购款中扣除。",
)


@row
class PaymentRow:
    """principal + interest = amount. Someone who is bought out at several prices has no `price`."""

    participant: columns.Participant
    name: columns.Name
    plan: columns.Plan
    causes: Annotated[Text, Column(Text("Cause", "回购原因"))]
    status: Annotated[str, Column(Text("Status", "状态"), words=vocabulary.STATUSES)]
    shares: Annotated[int, Column(Text("Shares", "回购数量（股）"), "shares")]
    price: Annotated[Decimal | None, Column(Text("Price", "回购价格（元/股）"), "price")]
    principal: Annotated[
        Decimal, Column(Text("Principal", "其中本金（元）"), "money", optional=True)
    ]
    interest: Annotated[Decimal, Column(Text("Interest", "其中利息（元）"), "money", optional=True)]
    amount: Annotated[Decimal, Column(Text("To pay", "应付回购款（元）"), "money")]
    dividends_withheld: Annotated[
        Decimal,
        Column(Text("Dividends withheld", "公司收回的代管股利（元）"), "money", optional=True),
    ]


def _row(owed: list[Obligation]) -> PaymentRow:
    holding = owed[0].holding
    prices = [shown_price(one.pricing.price, one.holding.batch) for one in owed]
    causes = [worded(vocabulary.word(vocabulary.CAUSES, one.cause), ["type1"]) for one in owed]
    said, single = COMMA.join(dict.fromkeys(causes)), len(set(prices)) == 1
    if not single:
        parts = zip(causes, owed, prices, strict=True)
        said = SEMICOLON.join(why + f" {one.shares:,} × {price}" for why, one, price in parts)
    amount, interest = (sum(getattr(one, key) for one in owed) for key in ("amount", "interest"))
    return PaymentRow(
        participant=holding.person.id,
        name=holding.person.name,
        plan=holding.batch.plan.key,
        causes=said,
        status=owed[0].status,
        shares=sum(one.shares for one in owed),
        price=prices[0] if single else None,
        principal=rounded(amount - interest),
        interest=rounded(interest),
        amount=rounded(amount),
        dividends_withheld=rounded(sum(lot.withheld for one in owed for lot in one.lots)),
    )


def payments_of(scope: Scope, chosen: list[Obligation], notes: list[Text]) -> Report[PaymentRow]:
    """A row for each person and plan. An estimate is never added to what is resolved or paid."""
    owed: dict[tuple[str, str, str], list[Obligation]] = {}
    for one in chosen:
        key = (one.holding.batch.plan.key, one.holding.person.id, one.status)
        owed.setdefault(key, []).append(one)
    rows = [_row(owed[key]) for key in sorted(owed)]
    notes = [*notes, _KEPT] if any(one.dividends_withheld for one in rows) else notes
    return as_filed(
        scope.report(Text("Repurchase payments", "回购款支付名单"), PaymentRow, rows, notes),
        "participant name causes status shares price principal interest amount dividends_withheld?",
        [naming.plan_title(one.holding.batch.plan) for one in chosen],
    )
