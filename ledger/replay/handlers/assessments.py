"""The board's finding on a tranche, and the count that is stated for one person."""

from collections.abc import Iterator
from fractions import Fraction

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.performance import Assessment, Qualification
from ledger.replay.handlers.assessing import assess_holdings
from ledger.replay.selecting import (
    batches_with_tranche,
    holding_of,
    holdings_of,
    stake_of,
    strangers,
)
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.values.spelling import percent


def _overtaken(event: Assessment, holding: Holding, stake: Stake) -> Iterator[Problem]:
    """The board's ratio would otherwise pass over someone who exercised or waived before it."""
    if stake.appraisal and stake.stated is None:
        used, who, day = stake.appraisal[0].ratio, holding.person.called, stake.assessed_on
        if event.company_ratio not in (None, used):
            cause = Text(
                f"{who} was assessed at {percent(used)} by their own exercise or waiver of {day}.",
                f"{who} 于 {day} 行权或放弃时，已按公司层面比例 {percent(used)} 认定。",
            )
            remedy = Text(
                "Date the assessment on or before that day, or leave them out with `excluding`.",
                "请将考核认定的日期填在该日或之前，或将其列为除外人员。",
            )
            yield Problem(cause, remedy, "company_ratio")


def assess(book: Book, event: Assessment) -> None:
    batches, index = batches_with_tranche(book, event, event.tranche), event.tranche - 1
    book.fault(*strangers(book, event, batches))
    covered = book.covered[book.now.entries[0].seq] = []
    assessed_before = False
    for batch in batches:
        due = []
        for holding in holdings_of(event, batch):
            stake = holding.stakes[index]
            book.claim(stake)
            if stake.assessed_alone:
                book.fault(*_overtaken(event, holding, stake))
            elif stake.assessed_on:
                assessed_before = True
            elif stake.locked:
                due.append(holding)
        if event.company_ratio is not None:
            batch.findings[event.tranche] = event.company_ratio
        if due:
            assess_holdings(book, batch, event.tranche, due)
        covered += due
    if book.whole and assessed_before and not covered:
        raise Refused(_assessed_already(event.tranche))


def _assessed_already(tranche: int) -> Problem:
    cause = Text(f"Tranche {tranche} is already assessed.", f"第 {tranche} 期已完成考核认定。")
    remedy = Text(
        "To change the finding, void the earlier event in the same file.",
        "如需更改认定结果，请更正或撤销此前的事件。",
    )
    return Problem(cause, remedy, "tranche")


def qualify(book: Book, event: Qualification) -> None:
    """It only notes the count, for whichever event assesses the tranche."""
    stake = stake_of(holding_of(book, event, event.participant), event.tranche)
    book.claim(stake)
    if stake.assessed_on:
        raise Refused(_assessed_already(event.tranche))
    if event.shares > stake.locked:
        who, number = book.called(event.participant), event.tranche
        cause = Text(
            f"{who} has only {stake.locked} in tranche {number}, not {event.shares}.",
            f"{who} 的第 {number} 期只有 {stake.locked}，不足 {event.shares}。",
        )
        remedy = Text("Check the shares, the tranche and the date.", "请核对股数、期次和日期。")
        raise Refused(Problem(cause, remedy, "shares"))
    stake.stated = Fraction(event.shares, stake.locked or 1)
