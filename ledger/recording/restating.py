"""Holding settlements to their totals: those that a user states, and those already recorded."""

from collections.abc import Iterator

from ledger.basics import vocabulary
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import SEMICOLON, Text
from ledger.events.corrections import Restatement, Totals
from ledger.events.settlements import Release, Repurchase
from ledger.history.decoding import recorded_totals
from ledger.intake.validation import located
from ledger.recording.incoming import row_of
from ledger.recording.receipt import Settlement
from ledger.recording.trial import Trial
from ledger.replay.settled_totals import Lines, by_grant, settlements, shares_and_money, totals_of
from ledger.replay.state.steps import Entry
from ledger.values.codec import canonical, encode
from ledger.values.spelling import as_decimal, exact

_SHOWN = 10


def _misstated(event: Release | Repurchase, totals: Totals) -> Iterator[Problem]:
    for name, places in (("shares", 0), ("amount", 2)):
        stated, computed = getattr(event, name, None), getattr(totals, name)
        if stated is not None and stated != computed:
            said, found, gap = (exact(n, places) for n in (stated, computed, stated - computed))
            yield Problem(
                Text(
                    f"The stated total is {said} and the ledger gives {found}, a gap of {gap}.",
                    f"填写的合计为 {said}，台账计算为 {found}，相差 {gap}。",
                ),
                Text(
                    "Look for a missing event, or state what each person really got with `actual`.",
                    "请检查是否遗漏事件，或用 actual 填写各人的实际数。",
                ),
                name,
            )


def _changed(entry: Entry, before: Lines, after: Lines) -> Problem | None:
    """Each grant is compared, since two changes can cancel out in the total."""
    old, new = by_grant(before), by_grant(after)
    if old == new:
        return None
    differing = sorted(key for key in old.keys() | new.keys() if old.get(key) != new.get(key))
    people = SEMICOLON.join(
        f"{key[0]} "
        + shares_and_money(*old.get(key, (0, 0)))
        + " → "
        + shares_and_money(*new.get(key, (0, 0)))
        for key in differing[:_SHOWN]
    )
    if (more := len(differing) - _SHOWN) > 0:
        people += Text(f"; and {more} more", f"；另有 {more} 笔")
    was, now = (shares_and_money(t.shares, t.amount) for t in (totals_of(before), totals_of(after)))
    kind, day = vocabulary.EVENTS[entry.event.type], entry.event.date
    cause = Text(
        f"The {kind} of {day} would change from {was.en} to {now.en} ({people.en}).",
        f"{day} 的{kind.zh}将由 {was.zh}变为 {now.zh}（{people.zh}）。",
    )
    remedy = Text(
        "Check the dates. If the recorded figures were wrong, repeat with --restate REASON.",
        "请核对日期。如已登记的数字确有错误，请加上 --restate 原因 重新登记。",
    )
    return Problem(cause, remedy, place=Place(seq=entry.seq))


def _settlement(entry: Entry, totals: Totals) -> Settlement:
    return Settlement(
        seq=entry.seq,
        type=entry.event.type,
        date=entry.event.date,
        participants=totals.participants,
        shares=totals.shares,
        amount=as_decimal(totals.amount),
    )


class Settled:
    """A write's rows, with the totals of its new settlements and any restatements after them."""

    def __init__(self, trial: Trial, head: int, restate: str | None) -> None:
        self.rows = {row.seq: row for row in trial.admission.rows}
        self.new: list[Settlement] = []
        self.restated: list[Settlement] = []
        recorded, problems = recorded_totals(trial.stored), list[Problem]()
        before, after = settlements(trial.before), settlements(trial.after)
        for entry in (entry for entry in trial.entries if entry.seq in after):
            seq, event = entry
            totals, earlier = totals_of(after[seq]), before.get(seq, ())
            if seq in self.rows and isinstance(event, Release | Repurchase):
                draft = trial.admission.sources[seq].draft
                problems += located(draft, tuple(_misstated(event, totals)))
                self.rows[seq] = self.rows[seq]._replace(totals=canonical(encode(totals)))
                self.new.append(_settlement(entry, totals))
                continue
            change, old = _changed(entry, earlier, after[seq]), recorded.get(seq, totals_of(()))
            # A reason also owns up to totals that a corrected rule now gives differently.
            if restate and (change or old != totals):
                note = Restatement(
                    date=event.date, event=str(seq), reason=restate, old=old, new=totals
                )
                number = head + len(self.rows) + 1
                self.rows[number] = row_of(number, note)
                self.restated.append(_settlement(entry, totals))
            elif change:
                problems.append(change)
        if problems:
            raise Refused(*problems)
