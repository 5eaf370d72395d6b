"""The options that were exercised in a period (行权结果)."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.qualifying import Qualifying
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import rounded
from ledger.values.spelling import Number
from projections import columns
from projections.filings import naming
from projections.filings.figures import percentage
from projections.filings.period_or_event import Day, filing_scope, period_note
from projections.filings.printing import as_filed
from projections.query import Query, Scope, one_of
from projections.report import Column, Report, row

By = Literal["tranche", "group", "participant"]
_FIGURES = "qualified exercised percent cumulative cumulative_percent"
_AS_COUNTED = Text(
    "An exercise is counted as on its day. What qualified is all that was exercised, is still "
    "open or has lapsed since, so a bonus issue raises only the part that was then open.",
    "已行权数量按行权当日计算；可行权数量为已行权、尚未行权及此后失效部分之和，"
    "送转股等事项只调整当时尚未行权的部分。",
)


@row
class ExerciseRow:
    """Percentages are of `qualified`. `people` and `amount` are the period's."""

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    tranche: Annotated[int, columns.TRANCHE]
    qualified: Annotated[int, Column(Text("Qualified", "可行权数量（份）"), "shares")]
    exercised: Annotated[int, Column(Text("Exercised", "本期行权（份）"), "shares")]
    percent: Annotated[Decimal, Column(Text("Of qualified", "占可行权比例"), "percent")]
    cumulative: Annotated[int, Column(Text("So far", "累计行权（份）"), "shares")]
    cumulative_percent: Annotated[Decimal, Column(Text("So far, %", "累计占比"), "percent")]
    people: Annotated[int, Column(Text("People", "行权人数"), "number")]
    amount: Annotated[Decimal, Column(Text("Paid in", "行权资金（元）"), "money")]


@row
class PersonExerciseRow(ExerciseRow):
    participant: naming.Id
    name: naming.Who
    title: naming.Title


class _Tally(NamedTuple):
    qualified: int
    exercised: int
    cumulative: int
    amount: Number


def _tally(qualifying: Qualifying, holding: Holding, tranche: int, first: date) -> _Tally:
    """Someone who has not exercised may never have been assessed, and counts all the same."""
    stake, window = holding.stakes[tranche - 1], holding.batch.windows[tranche - 1]
    since = stake.assessed_on or window.unlocks_on or date.max
    lost = sum(
        one.shares
        for one in stake.lapses
        if one.date >= since and one.cause not in ("company", "individual")
    )
    unexercised = qualifying.of(holding, stake, stake.locked + lost) or 0
    lines = [n for n in holding.releases if n.tranche == tranche and n.moment.date >= first]
    exercised, amount = sum(line.shares for line in lines), sum(line.amount for line in lines)
    return _Tally(stake.released + unexercised, exercised, stake.released, amount)


def _figures(tallies: Iterable[tuple[Holding, _Tally]]) -> dict[str, Any]:
    pairs = list(tallies)
    qualified, exercised, cumulative, amount = (sum(t[n] for _, t in pairs) for n in range(4))
    return {
        "qualified": qualified,
        "exercised": exercised,
        "percent": percentage(exercised, qualified),
        "cumulative": cumulative,
        "cumulative_percent": percentage(cumulative, qualified),
        "people": naming.headcount(holding for holding, tally in pairs if tally.exercised),
        "amount": rounded(amount),
    }


def open_tranches(scope: Scope, book: Book, first: date) -> Iterator[tuple[Batch, int]]:
    """Those in which options could be exercised on some day of the period, or were."""
    for batch in scope.batches(book):
        for number, window in enumerate(batch.windows if batch.instrument.exercised else (), 1):
            holdings = scope.holdings_in(batch)
            lines = (n for one in holdings for n in one.releases if n.tranche == number)
            live = window.lock_ended(scope.as_of) and not window.expired(first)
            if live or any(line.moment.date >= first for line in lines):
                yield batch, number


def exercises_of(scope: Scope, book: Book, first: date, by: str = "tranche") -> Report[Any]:
    def named(holding: Holding) -> bool:
        return by == "participant" or holding.person.role in naming.OFFICES

    rows: list[ExerciseRow] = []
    qualifying = Qualifying(book)
    everything, listed, notes = (
        list[tuple[Holding, _Tally]](),
        [],
        [period_note(first, scope.as_of)],
    )
    for batch, tranche in open_tranches(scope, book, first):
        holdings, title = scope.holdings_in(batch), naming.tranche_title(batch, tranche)
        stakes = [(holding, holding.stakes[tranche - 1]) for holding in holdings]
        if waiting := sum(qualifying.of(*pair, pair[1].locked) is None for pair in stakes):
            notes.append(
                title
                + Text(
                    f": left out for want of results or a rating: {naming.people(waiting)}.",
                    f"：另有 {waiting} 人尚缺公司业绩或个人考核，未计入可行权数量。",
                )
            )
        tallies = {
            h: tally for h in holdings if (tally := _tally(qualifying, h, tranche, first)).qualified
        }
        if not tallies:
            continue
        everything += tallies.items()
        listed.append((batch, title))
        where: dict[str, Any] = {"plan": batch.plan.key, "pool": batch.pool.key}
        where |= {"granted_on": batch.granted_on, "tranche": tranche}
        if by == "tranche":
            rows.append(ExerciseRow(**where, **_figures(tallies.items())))
        for line in naming.lines(tallies, named) if by != "tranche" else ():
            who = {"participant": line.participant, "name": line.name, "title": line.title}
            figures = _figures((holding, tallies[holding]) for holding in line.holdings)
            rows.append(PersonExerciseRow(**where, **who, **figures))  # type: ignore[arg-type]
    notes += [_AS_COUNTED] if any(batch.factors for batch, _ in listed) else []
    kind = ExerciseRow if by == "tranche" else PersonExerciseRow
    printed = {
        "tranche": f"{_FIGURES} people amount",
        "group": f"name title {_FIGURES}",
        "participant": f"participant name title? {_FIGURES} amount",
    }
    report = scope.report(
        Text("Exercises", "股票期权行权情况"), kind, rows, notes, _figures(everything)
    )
    return as_filed(report, printed[by], naming.covering(listed))


@collector_paused()
def exercises(
    ledger: Ledger, *, since: Day = None, by: By = "tranche", **query: Unpack[Query]
) -> Report[Any]:
    """A row for each tranche of options that was open in the period, or with `by` its people."""
    one_of(by, ("tranche", "group", "participant"), "by")
    scope = filing_scope(ledger, query, everyone=False)
    return exercises_of(scope, scope.book(), scope.first_day(since), by)
