"""A participant's statement, and everyone's."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Literal, Unpack, overload

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.decimals import own_decimals
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.replay.state.book import Book
from ledger.values.parsing import parse_amount, parsed
from ledger.values.spelling import figure
from projections.accounting.tax import TaxRow, tax_so_far, tax_to_come
from projections.dossiers import Tables, dossier_of, shared_tables
from projections.filings.outlook import outlook_of, paying_in_of
from projections.filings.period_or_event import at_most_one, filing_scope
from projections.positions.holdings import HoldingRow
from projections.query import Query, Scope
from projections.report import Dossier, Report, Statements, parts_of
from projections.wording import phrase

Price = Decimal | str | int | None

_TITLE = phrase("Participant's statement", "{award}对账单")
_PEOPLE_AT_ONCE = 200
_TAX_COLUMNS = ("plan", "pool", "granted_on", "date", "tranche", "shares", "income", "rate", "tax")
_ESTIMATE = phrase(
    "An estimate only. It supposes that each tranche is released in full on its first day at this "
    "price, and that the tax rules stay as they are.",
    "仅为估算：假设各期均在最早可办理日按该股价全部{release}，且税收政策不变。",
)


def _tax(
    scope: Scope, book: Book, title: Text, work_out: Callable[[], list[TaxRow]], *notes: Text
) -> Report[TaxRow]:
    """A missing share price leaves the tax open, and the rest of the statement stands."""
    chosen = {(batch.plan.key, batch.pool.key) for batch in scope.batches(book)}
    try:
        rows = [one for one in work_out() if (one.plan, one.pool) in chosen]
    except Refused as refusal:
        unknown = Text("The tax cannot be worked out yet. ", "暂时无法计算。")
        return scope.report(title, TaxRow, [], [unknown + one.cause for one in refusal.problems])
    deferred = Text(
        "Tax that is deferred to the sale is left out.", "递延至转让时缴纳的税款未计入。"
    )
    said = [*notes, *[deferred] * any(one.due is None for one in rows)] if rows else []
    owing = ["paid", "unpaid"] * any(one.unpaid is not None for one in rows)
    report = scope.report(title, TaxRow, rows, said)
    return replace(report, printed=[*_TAX_COLUMNS, *([] if notes else [*owing, "due"])])


@own_decimals
def _statement(scope: Scope, book: Book, price: Fraction | None) -> Dossier:
    person = book.people.get(scope.participant or "")
    at = "" if price is None else figure(price, 2)
    estimated = Text(f"Tax to come, at a share price of {at}", f"预计个人所得税（按股价 {at} 元）")
    tables: Tables = {
        **shared_tables(scope, book),
        "outlook": partial(outlook_of, scope, book),
        "payments": partial(paying_in_of, scope, book),
        "tax": partial(
            _tax,
            scope,
            book,
            Text("Tax so far", "已产生的个人所得税"),
            lambda: tax_so_far(book, person) if person else [],
        ),
        "estimate": partial(
            _tax,
            scope,
            book,
            estimated if price else Text("Tax to come", "预计个人所得税"),
            lambda: tax_to_come(book, person, price) if person and price else [],
            _ESTIMATE,
        ),
    }
    return dossier_of(scope, book, None, _TITLE, tables)


def _each(scope: Scope, price: Fraction | None) -> Iterator[Dossier]:
    for part in scope.slices(_PEOPLE_AT_ONCE):
        book = part.book(explaining=True)
        for who in sorted({holding.person.id for holding in part.holdings(book)}):
            yield _statement(part.of(who), book, price)


def _share_price(price: Price) -> Fraction | None:
    if price is None or (value := parsed(parse_amount, price, "price")) > 0:
        return None if price is None else value
    cause = Text("A share price is above zero.", "股价应大于零。")
    raise Refused(
        Problem(
            cause, Text("Give it in yuan, like 18.50.", "请以元为单位填写，如 18.50。"), "price"
        )
    )


@overload
def statement(
    ledger: Ledger, *, all: Literal[False] = False, price: Price = None, **query: Unpack[Query]
) -> Dossier: ...
@overload
def statement(
    ledger: Ledger, *, all: Literal[True], price: Price = None, **query: Unpack[Query]
) -> Statements: ...
@collector_paused()
def statement(
    ledger: Ledger, *, all: bool = False, price: Price = None, **query: Unpack[Query]
) -> Dossier | Statements:
    """One participant's grants, with nothing about anyone else, or with `all` each one's in turn.

    With a share `price`, it estimates the tax on what is not yet released.
    """
    at_most_one(participant=query.get("participant"), all=all)
    if not all and query.get("participant") is None:
        cause = Text("A statement is for one participant.", "对账单须指定一名激励对象。")
        remedy = Text(
            "Give --participant ID, or --all for a file each. `vestbook holdings` lists the ids.",
            "请用 --participant 指定工号，或用 --all 为每人各生成一份。",
        )
        raise Refused(Problem(cause, remedy, "participant"))
    close, scope = _share_price(price), filing_scope(ledger, query, everyone=False)
    if all:
        about = scope.of().report(_TITLE, HoldingRow, [])
        return Statements(**parts_of(about), each=partial(_each, scope, close))
    return _statement(scope, scope.book(explaining=True), close)
