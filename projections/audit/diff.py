"""What changed between two dates, or two moments of knowledge, and through which events."""

from collections.abc import Hashable, Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, Text
from ledger.events.base import PersonalEvent
from ledger.history.archive import KnownAt
from ledger.replay.state.steps import Entry, Moment
from ledger.rules.rounding import rounded
from projections import columns
from projections.positions.holdings import HoldingRow, holding_rows
from projections.positions.obligations import owed
from projections.query import Query, Scope, day_of
from projections.report import Column, Report, row

FIELDS = vocabulary.HOLDING_FIELDS | {"amount": Text("Repurchase amount", "回购金额")}
# These move no share themselves, and change what an assessment or a departure does.
_GROUNDS = ("plan", "amendment", "results", "rating")

Key = tuple[str, str, date, str]
Figure = int | Decimal


@row
class DiffRow:
    """`amount` is what the company owes and has paid for the grant's repurchases."""

    participant: columns.Participant
    name: columns.Name
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    field: Annotated[str, Column(Text("Field", "项目"), words=FIELDS)]
    before: Annotated[Figure | None, Column(Text("Before", "变动前"), "figure")]
    after: Annotated[Figure | None, Column(Text("After", "变动后"), "figure")]
    change: Annotated[Figure | None, Column(Text("Change", "变动"), "figure")]
    events: Annotated[Text, Column(Text("Through", "相关事件"), "prose")]


class Cause(NamedTuple):
    day: date
    type: str
    seq: int | None


class Side:
    """One end of the comparison: each grant's figures, and the steps that made each."""

    def __init__(self, scope: Scope) -> None:
        book = scope.book(explaining=True)
        self.entries = dict(scope.reading.entries)
        self.rows = {_key(one): one for one in holding_rows(scope, book)}
        self.amounts = dict.fromkeys(self.rows, Decimal("0.00"))
        self.steps: dict[Key, list[tuple[set[str], Moment, Hashable]]] = {
            key: [] for key in self.rows
        }
        keys = {}
        for holding in scope.holdings(book):
            batch = holding.batch
            key = keys[holding] = (
                batch.plan.key,
                batch.pool.key,
                batch.granted_on,
                holding.person.id,
            )
            inherited = [s for s in batch.pool.price_steps if s.moment.date <= batch.granted_on]
            for price in inherited + batch.price_steps:
                fields = (
                    {"price", "amount"} if price.before != price.after else {"dividends_withheld"}
                )
                self.steps[key].append((fields, price.moment, price.after))
        for obligation in owed(scope, book, paid=True):
            self.amounts[keys[obligation.holding]] += rounded(obligation.amount)
        for step in book.steps:
            if step.holding in keys:
                fields = {side for move in step.movements for side in (move.source, move.target)}
                if "to_repurchase" in fields or step.field == "to_repurchase":
                    fields.add("amount")
                if fields & {"released", "repurchased"}:
                    fields.add("dividends_withheld")
                self.steps[keys[step.holding]].append((fields, step.moment, step.movements))

    def figure(self, key: Key, field: str) -> Figure | None:
        if key not in self.rows:
            return None
        return self.amounts[key] if field == "amount" else getattr(self.rows[key], field)

    def causes(self, key: Key, field: str) -> set[tuple[Cause, Hashable]]:
        return {
            (
                Cause(moment.date, event.type if len(moment.entries) > 1 else moment.type, seq),
                effect,
            )
            for fields, moment, effect in self.steps.get(key, ())
            if field in fields
            for seq, event in moment.entries
        } | {
            (Cause(moment.date, moment.type, None), effect)
            for fields, moment, effect in self.steps.get(key, ())
            if field in fields and not moment.entries
        }


def _key(one: HoldingRow) -> Key:
    return one.plan, one.pool, one.granted_on, one.participant


def _grounds(old: Side, new: Side) -> dict[str | None, list[Cause]]:
    """The grounds that only one side knows, by whom they concern."""
    grounds: dict[str | None, list[Cause]] = {}
    known = old.entries | new.entries
    for seq, event in (Entry(seq, known[seq]) for seq in old.entries.keys() ^ new.entries.keys()):
        if event.type in _GROUNDS:
            who = event.participant if isinstance(event, PersonalEvent) else None
            grounds.setdefault(who, []).append(Cause(event.date, event.type, seq))
    return grounds


def _cited(causes: set[Cause], new: Side, head: int) -> Text:
    def cite(cause: Cause) -> Text:
        said = vocabulary.EVENTS[cause.type] + f" {cause.day}"
        if cause.seq is None:
            return said
        if cause.seq not in new.entries:
            return f"#{cause.seq} " + said + Text(" (voided)", "（已撤销）")
        return said + Text(" (tried)", "（试算）") if cause.seq > head else f"#{cause.seq} " + said

    ordered = sorted(causes, key=lambda cause: (cause.day, cause.seq or 0))
    return COMMA.join(map(cite, ordered)) if causes else Text("interest", "利息随时间增加")


def _rows(old: Side, new: Side, head: int) -> Iterator[DiffRow]:
    grounds = _grounds(old, new)
    for key, held in sorted((old.rows | new.rows).items()):
        for field in FIELDS:
            before, after = old.figure(key, field), new.figure(key, field)
            if (before or 0) == (after or 0):
                continue
            was, now = old.causes(key, field), new.causes(key, field)
            causes = {cause for cause, _ in was ^ now}
            # A step that both sides have, and that came out differently, had other grounds.
            if causes & {cause for cause, _ in was} & {cause for cause, _ in now}:
                causes |= {*grounds.get(held.participant, ()), *grounds.get(None, ())}
            unpriced = field == "price" and None in (before, after)
            yield DiffRow(
                participant=held.participant,
                name=held.name,
                plan=held.plan,
                pool=held.pool,
                granted_on=held.granted_on,
                field=field,
                before=before if field == "price" else before or 0,
                after=after if field == "price" else after or 0,
                change=None if unpriced else (after or 0) - (before or 0),
                events=_cited(causes, new, head),
            )


@collector_paused()
def diff(
    ledger: Ledger,
    *,
    since: date | str | None = None,
    since_known_at: KnownAt = None,
    **query: Unpack[Query],
) -> Report[DiffRow]:
    """A row for each figure of a grant that differs from the end of the day `since`, or from what
    was known at `since_known_at`. With `with_events` alone, it shows what they would change."""
    if since is None and since_known_at is None and not query.get("with_events"):
        cause = Text("There is nothing to compare with.", "未指定比较的起点。")
        remedy = Text(
            "Give --since, --since-known-at or --with.",
            "请指定 --since、--since-known-at 或 --with。",
        )
        raise Refused(Problem(cause, remedy, "since"))
    scope = Scope(ledger, query)
    head = scope.reading.head.seq
    earlier = scope.at(
        day_of(since, "since") or scope.as_of, head if since_known_at is None else since_known_at
    )
    start, seq = earlier.as_of, earlier.reading.head.seq
    note = Text(
        f"Against the end of {start}, as known at #{seq}.",
        f"比较基准：{start} 日终，截至事件 #{seq}。",
    )
    rows = list(_rows(Side(earlier), Side(scope), head))
    return scope.report(Text("Changes", "变动对比"), DiffRow, rows, [note])
