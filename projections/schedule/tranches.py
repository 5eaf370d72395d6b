"""What each tranche needs: results, ratings, its release, and for options the quarterly notice."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from ledger.basics import vocabulary
from ledger.basics.problems import Refused
from ledger.basics.text import COLON, COMMA, Text
from ledger.replay.cap_usage import blackouts_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch
from ledger.rules.calendar import Calendar
from ledger.rules.conditions import company_ratio, missing_results, needed_results
from ledger.rules.windows import DAY, add_months
from ledger.terms.conditions import Condition
from projections.schedule.due import Due, event_of
from projections.schedule.windows import WindowRow, window_rows

_NAMED = 20


def _has_failed(book: Book, batch: Batch, number: int) -> bool:
    tranche = batch.tranches[number - 1]
    if number in batch.findings or not (tranche.condition and tranche.year):
        return batch.findings.get(number) == 0
    if missing_results(tranche.condition, tranche.year, book.results):
        return False
    try:
        return company_ratio(tranche.condition, tranche.year, book.results).ratio == 0
    except Refused:
        return False


def _results(book: Book, condition: Condition, year: int) -> dict[str, Any]:
    """The event for the earliest year that lacks a figure, with a blank for each."""
    missing = sorted(needed_results(condition, year) - book.results.keys())
    event: dict[str, Any] = {"type": "results", "year": min(when for _, when, _ in missing)}
    for group, when, metric in missing:
        if when == event["year"]:
            event.setdefault(group, {})[metric] = None
    return event


def _to_assess(
    book: Book, batch: Batch, number: int, opens: date, holdings: list[Holding]
) -> Iterator[Due]:
    tranche = batch.tranches[number - 1]
    waiting = [(held.person, held.stakes[number - 1]) for held in holdings]
    waiting = [
        (who, stake) for who, stake in waiting if not stake.assessed_on and stake.stated is None
    ]
    if not (waiting and (year := tranche.year)):
        return
    if (
        tranche.condition
        and number not in batch.findings
        and (missing := missing_results(tranche.condition, year, book.results))
    ):
        said = Text(" ", "").join(problem.cause for problem in missing)
        shares = sum(stake.locked for _, stake in waiting)
        yield Due(
            opens, "results_missing", shares, said, _results(book, tranche.condition, year), number
        )
    unrated = {
        person.id: stake.locked
        for person, stake in waiting
        if not (stake.rating_waived or person.rating(year, batch.plan.key))
    }
    if unrated and batch.rules.needs_ratings and not _has_failed(book, batch, number):
        who = COMMA.join(list(unrated)[:_NAMED]) + (" …" if len(unrated) > _NAMED else "")
        said = Text(
            f"{len(unrated)} with no {year} rating", f"{len(unrated)} 人缺少 {year} 年考核结果"
        )
        only = {"participant": next(iter(unrated))} if len(unrated) == 1 else {}
        action = {"type": "rating", "year": year, **only}
        shares, said = sum(unrated.values()), said + COLON + who
        yield Due(opens, "ratings_missing", shares, said, action, number, people=tuple(unrated))


def _opening(book: Book, batch: Batch, number: int, held: list[Holding]) -> tuple[Text, str] | None:
    """What to say when the window opens, and the type of the event that is then due."""
    kind = batch.instrument
    if _has_failed(book, batch, number):
        said = Text(
            "Its condition failed: record the `assessment`.", "业绩条件未成就，请录入考核认定。"
        )
        return said, "assessment"
    said = Text(
        f"From this day, tranche {number} may be {'exercised' if kind.exercised else 'released'}.",
        f"第 {number} 期自该日起可以{kind.release.zh}。",
    )
    if kind.exercised and not all(holding.stakes[number - 1].assessed_on for holding in held):
        return said + Text(" Record the `assessment`.", "请先录入考核认定。"), "assessment"
    # Holders exercise when they choose, so nothing has been waiting since the window opened.
    if kind.exercised and batch.is_open(number, book.today):
        return None
    return said, kind.released_by[0]


def _barred(book: Book, batch: Batch, window: WindowRow, locked: int) -> Iterator[Due]:
    kind = batch.instrument
    if kind.issued_at_grant or not (window.opens and window.closes):
        return
    first_day = max(window.opens, book.today)
    for first, last, disclosure in blackouts_of(book, batch.plan).within(first_day, window.closes):
        why = vocabulary.DISCLOSURES[disclosure.kind]
        said = Text(
            f"No {kind.release.en} from {first} to {last}, for the {why.en} of {disclosure.date}.",
            f"{first} 至 {last} 不得{kind.release.zh}（{disclosure.date} 披露{why.zh}）。",
        )
        yield Due(max(first, window.opens), "blackout", locked, said, None, window.tranche)


def windows_due(book: Book, batch: Batch, holdings: list[Holding]) -> Iterator[Due]:
    kind = batch.instrument
    for window in window_rows(book, batch):
        number, index = window.tranche, window.tranche - 1
        held = [one for one in holdings if one.stakes[index].locked and not one.stakes[index].held]
        if not (locked := sum(holding.stakes[index].locked for holding in held)):
            continue
        unsure = Text(" The date is provisional.", "日期为暂定。") if window.provisional else ""
        if window.opens:
            yield from _to_assess(book, batch, number, window.opens, held)
            if opening := _opening(book, batch, number, held):
                action = event_of(batch, opening[1], tranche=number)
                yield Due(window.opens, "window_opens", locked, opening[0] + unsure, action, number)
        yield from _barred(book, batch, window, locked)
        if window.closes:
            said = Text(
                "What is not released by then is forfeited.",
                f"届时未{kind.release.zh}的部分将{kind.forfeit.zh}。",
            )
            if kind.exercised:
                said = Text(
                    f"The options that are not exercised by then lapse. Holders: {len(held)}.",
                    f"届时未行权的股票期权将失效并注销，尚有 {len(held)} 人未行权完毕。",
                )
            action = event_of(batch, kind.released_by[0], tranche=number)
            yield Due(window.closes, "window_closes", locked, said + unsure, action, number)


def exercise_notices(book: Book, batch: Batch, horizon: date) -> Iterator[Due]:
    """Each quarter's result of 自主行权 is due by the second trading day after it."""
    lines = [line for holding in batch.holdings.values() for line in holding.releases]
    if lines and all(line.moment.type == "group_exercise" for line in lines):
        return
    calendar, today = Calendar(book.closures), book.today
    start = add_months(date(today.year, today.month - (today.month - 1) % 3, 1), -3)
    while (after := add_months(start, 3)) <= horizon:
        day = calendar.on_or_after(calendar.on_or_after(after) + DAY)
        exercised = sum(line.shares for line in lines if start <= line.moment.date < after)
        running = any(
            window.lock_ended(after - DAY)
            and not window.expired(start)
            and any(holding.stakes[index].locked for holding in batch.holdings.values())
            for index, window in enumerate(batch.windows)
        )
        if day >= today and (exercised or running):
            quarter = start.month // 3 + 1
            said = Text(
                f"Publish the exercises of {start.year} Q{quarter}.",
                f"披露 {start.year} 年第{'一二三四'[quarter - 1]}季度自主行权结果公告。",
            )
            yield Due(day, "exercise_notice", exercised, said)
        start = after
