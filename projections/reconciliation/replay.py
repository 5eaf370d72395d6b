"""Whether the ledger is sound, and whether a statement agrees with it."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from ledger.api import Ledger
from ledger.basics import clock
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, Text
from ledger.values.codec import encode
from ledger.values.spelling import Number, as_decimal
from projections.query import Query, Scope, day_of
from projections.reconciliation.discrepancy import ReplayRow
from projections.report import Report, parts_of

if TYPE_CHECKING:
    from ledger.history.verifying import Verification
    from ledger.reconciliation.comparing import Reconciliation

_TITLE = Text("Replay", "重算与对账")


@dataclass(frozen=True, kw_only=True)
class Reconciled(Report[ReplayRow]):
    """`corrections` are the events, for `Ledger.record`, that would take up the odd shares."""

    corrections: Sequence[Mapping[str, Any]] = ()


def _figure(number: Number | None, kind: str) -> int | Decimal | None:
    if number is None:
        return None
    return int(number) if kind == "shares" and number.denominator == 1 else as_decimal(number)


def _difference_rows(found: Reconciliation) -> Iterator[ReplayRow]:
    from ledger.reconciliation.columns import BY_TRANCHE, KINDS

    names = found.comparison.statement.parts
    for one in found.comparison.differences:
        message = one.message or Text("", "")
        if parts := dict(zip(names, one.key[1:], strict=True)):
            named = (f"#{v}" if part == "tranche" else str(v) for part, v in parts.items())
            message = " ".join(named) + COLON + message
        for name in one.fields:
            held, stated = one.pair(name)
            gap = None if held is None or stated is None else stated - held
            figure, tranche = BY_TRANCHE.get(name, (name, parts.get("tranche")))
            yield ReplayRow(
                participant=one.participant,
                name=found.names.get(one.participant),
                field=figure,
                tranche=tranche,
                ledger=_figure(held, KINDS[name]),
                statement=_figure(stated, KINDS[name]),
                difference=_figure(gap, KINDS[name]),
                explanation=one.explanation or "unexplained",
                event=one.event,
                message=message,
            )


def _verdict(checked: Verification) -> list[Text]:
    if checked.damages:
        return []
    return [
        Text(
            f"Events replayed: {checked.events:,}. The hash chain, the share balance and the "
            "settlements hold.",
            f"已重算 {checked.events:,} 个事件：哈希链完整，股份平衡，历次办理结果一致。",
        )
    ]


def verification_report(checked: Verification, as_of: date) -> Reconciled:
    """A row for each damage."""
    return Reconciled(
        title=_TITLE,
        company=checked.company,
        company_name=checked.company_name,
        as_of=as_of,
        known_at=checked.events,
        head=checked.head,
        row_type=ReplayRow,
        rows=[
            ReplayRow(explanation=kind, event=seq, message=said)
            for seq, kind, said in checked.damages
        ],
        notes=_verdict(checked),
    )


@collector_paused()
def replay(
    ledger: Ledger,
    *,
    against: str | os.PathLike[str] | None = None,
    expect: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    corrections: str | os.PathLike[str] | None = None,
    ignore_columns: Sequence[str] | None = None,
    skip_rows: Sequence[str | int] | None = None,
    keep_rows: Sequence[str | int] | None = None,
    unit: str | None = None,
    skip_hidden: bool = False,
    skip_struck: bool = False,
    ignore_titles: bool = False,
    **query: Unpack[Query],
) -> Reconciled:
    """A row for each damage, then for each difference from the statement `against`.

    `expect` is a head that the chain must still hold. `corrections` is a file to which the events
    for odd shares are written. The ledger is never changed.
    """
    reading = {
        "sheet": sheet,
        "columns": columns,
        "ignore_columns": ignore_columns,
        "skip_rows": skip_rows,
        "keep_rows": keep_rows,
        "unit": unit,
        "skip_hidden": skip_hidden,
        "skip_struck": skip_struck,
        "ignore_titles": ignore_titles,
    }
    if against is None and (corrections or any(reading.values())):
        cause = Text("There is no statement to compare with.", "未指定对方的表格。")
        raise Refused(
            Problem(cause, Text("Add --against FILE.", "请加上 --against 文件。"), "against")
        )
    as_of = day_of(query.get("as_of"), "as_of") or clock.today()
    checked = ledger.replay(expect=expect, known_at=query.get("known_at"))
    verified = verification_report(checked, as_of)
    rows, notes = list(verified.rows), list(verified.notes)
    # Filters are vetted even though the whole ledger is checked, whatever they say.
    filtered = any(
        v or k not in Query.__optional_keys__
        for k, v in query.items()
        if k not in ("as_of", "known_at")
    )
    try:
        if against is not None:
            from ledger.reconciliation.comparing import reconcile
            from ledger.reconciliation.figures import Extent

            scope = Scope(ledger, query, everyone=True)
            path = None if corrections is None else Path(corrections).expanduser()
            filters = scope.plan, scope.pool, scope.participant
            extent = Extent(scope.reading.entries, scope.head.seq, scope.as_of, *filters)
            found = reconcile(extent, Path(against), reading, path)
            rows += _difference_rows(found)
            report = scope.report(_TITLE, ReplayRow, rows, [*notes, *found.notes])
            odd = [{"type": one.type, **encode(one)} for one in found.comparison.corrections]
            return Reconciled(**parts_of(report), corrections=odd)
        if filtered and not rows:
            Scope(ledger, query)
    except Exception as error:
        # An edited row can hold anything. The damage is then the finding.
        if not any(damage.kind == "tampered" for damage in checked.damages):
            raise
        notes.append(Text("The statement was not compared.", "未能核对对方的表格。"))
        notes += [p.cause for p in error.problems[:5]] if isinstance(error, Refused) else []
    return replace(verified, rows=rows, notes=notes)
