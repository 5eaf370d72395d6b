"""The registrar's odd shares: telling them, and the events that would record them."""

import json
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import ceil
from pathlib import Path

from ledger.basics.problems import Place
from ledger.basics.text import Text
from ledger.events.grants import ShareCorrection
from ledger.intake.files import refusal, writing
from ledger.reconciliation.columns import KINDS
from ledger.reconciliation.differences import Difference
from ledger.reconciliation.figures import Key, View
from ledger.reconciliation.what_if import Trials
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.steps import Entry
from ledger.values.codec import encode

_OPEN = ("restricted", "remaining", "locked", "to_repurchase", "shares", "adjustment")
_SUFFIXES = (".yaml", ".yml", ".json", ".jsonl")


def _adjusted(view: View, book: Book, difference: Difference) -> Iterator[tuple[Holding, Stake]]:
    """The line's stakes that a corporate action has resized, the last first."""
    person = book.people.get(difference.participant)
    size = 1 + len([part for part in view.parts if part not in ("cause", "status")])
    for holding in reversed(person.holdings) if person else ():
        if holding.batch.factors and view.extent.covers(holding.batch):
            for stake in reversed(holding.stakes):
                if view.key(holding, stake.tranche)[:size] == difference.key[:size]:
                    yield holding, stake


def odd_slack(holdings: Iterable[Holding]) -> int:
    """Each action can hand out one odd share, which the later ones multiply."""
    total = 0
    for holding in holdings:
        slack = 0
        for _, factor in holding.batch.factors:
            slack = ceil(slack * factor) + 1
        total += slack
    return total


def _gaps(difference: Difference) -> dict[str, Fraction]:
    pairs = {name: difference.pair(name) for name in difference.fields}
    return {name: Fraction((stated or 0) - (held or 0)) for name, (held, stated) in pairs.items()}


def is_odd(view: View, book: Book, difference: Difference) -> bool:
    if KINDS[difference.fields[0]] != "shares" or "granted" in difference.fields:
        return False
    slack = odd_slack({holding for holding, _ in _adjusted(view, book, difference)})
    return all(gap.denominator == 1 and abs(gap) <= slack for gap in _gaps(difference).values())


def explain_odd(odd: Sequence[Difference], others: Iterable[Difference]) -> None:
    """The money that is owed for the odd shares is explained with them."""
    said = Text(
        "The registrar hands out the odd shares of a distribution in its own way.",
        "登记结算机构对送转产生的零碎股另行分配。",
    )
    gaps: dict[Key, Fraction] = {}
    for difference in odd:
        difference.explain("odd_share", said)
        gaps[difference.key] = next(iter(_gaps(difference).values()))
    for other in others:
        held = other.held
        if other.key in gaps and not other.explanation and held.get("shares"):
            share = gaps[other.key] / held["shares"]
            if all(
                name in ("amount", "interest") and abs(gap - held[name] * share) <= Fraction(2, 100)
                for name, gap in _gaps(other).items()
            ):
                other.explain("odd_share", said)


def _correction(view: View, book: Book, difference: Difference) -> ShareCorrection | None:
    gaps = _gaps(difference)
    name = next((name for name in _OPEN if name in gaps), None)
    owed = bool(gaps.keys() & {"to_repurchase", "shares"})
    fitting = [
        (holding, stake)
        for holding, stake in _adjusted(view, book, difference)
        if (stake.lots and not stake.locked if owed else stake.locked or stake.lots)
        and (name != "restricted" or holding.batch.instrument.issued_at_grant)
    ]
    if name is None or not fitting:
        return None
    holding, stake = next((pair for pair in fitting if pair[1].locked), fitting[0])
    held, stated = difference.pair(name)
    return ShareCorrection(
        date=view.extent.as_of,
        participant=difference.participant,
        plan=holding.batch.plan.key,
        pool=holding.batch.pool.key,
        granted_on=holding.batch.granted_on,
        tranche=stake.tranche,
        shares=int(gaps[name]),
        note=f"{name}: {held} → {stated}",
    )


def corrections(trials: Trials, book: Book, odd: Sequence[Difference]) -> list[ShareCorrection]:
    """Only those that, when tried, make their line agree."""
    proposed = [(one, event) for one in odd if (event := _correction(trials.view, book, one))]
    people = {one.participant for one, _ in proposed}
    lines = trials.figures(people, adding=[Entry(0, event) for _, event in proposed])
    return [event for one, event in proposed if one.fits(lines)]


def check_path(path: Path) -> None:
    """So that a slip cannot write over the statement or the ledger."""
    if path.suffix.lower() not in _SUFFIXES:
        cause = Text("The corrections are a file of events.", "更正文件是事件文件。")
        remedy = Text("End its name with .yaml or .json.", "文件名须以 .yaml 或 .json 结尾。")
        raise refusal(Place(file=str(path)), cause, remedy, "corrections")


def write_corrections(path: Path, events: Sequence[ShareCorrection]) -> None:
    lines = [json.dumps({"type": e.type, **encode(e)}, ensure_ascii=False) for e in events]
    suffix = path.suffix.lower()
    if not lines:
        lines = ["[]"]
    elif suffix == ".json":
        lines = ["[", ",\n".join(lines), "]"]
    elif suffix != ".jsonl":
        lines = [f"- {line}" for line in lines]
    with writing(path):
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
