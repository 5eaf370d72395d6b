"""Holding settlements to their totals: those that a user states, and those already recorded."""

from collections import Counter
from collections.abc import Iterator
from datetime import date

from ledger.basics import vocabulary
from ledger.basics.problems import NOWHERE, Place, Problem, Refused
from ledger.basics.text import SEMICOLON, Text
from ledger.events.base import Event
from ledger.events.corrections import Restatement, Totals
from ledger.history.decoding import recorded_totals
from ledger.intake.draft import Draft
from ledger.intake.validation import located
from ledger.recording.incoming import row_of
from ledger.recording.receipt import Settlement
from ledger.recording.replacing import replaced_seq
from ledger.recording.trial import Trial
from ledger.replay.settled_totals import Lines, by_grant, settlements, shares_and_money, totals_of
from ledger.replay.state.steps import Entry
from ledger.values.codec import canonical, encode
from ledger.values.spelling import Number, as_decimal, exact

_SHOWN = 10
_RESTATE = Text(
    "Check the dates. If the recorded figures were wrong, repeat with --restate REASON.",
    "请核对日期。如已录入的数字确有错误，请加上 --restate 原因 重新录入。",
)
_WHICH_WAS_WRONG = Text(
    "Check the dates. If the new figure is what was really paid, repeat with --restate REASON, or "
    "in a correction with --wrong ledger. If the old one was paid, repeat with --wrong payment: "
    "the payment stands, and the difference shows as owed.",
    "请核对日期。如实际收付的是新金额（台账记错），请加上 --restate 原因，"
    "更正时也可用 --wrong ledger；如实际收付的是原金额（款项付错），请加上 --wrong payment，"
    "原付款记录保留，差额列为应补或应退。",
)


def _misstated(event: Event, totals: Totals) -> Iterator[Problem]:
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
                    "请检查是否遗漏事件，或用实际数（actual）填写各人的实际数。",
                ),
                name,
            )


def _money(lines: Lines) -> dict[tuple[str, str, date], Number]:
    return {grant: amount for grant, (_, amount) in by_grant(lines).items() if amount}


def _changed(entry: Entry, before: Lines, after: Lines) -> Problem | None:
    """Each grant is compared, since two changes can cancel out in the total."""
    old, new = by_grant(before), by_grant(after)
    if old == new:
        return None
    names = {line.holding.person.id: line.holding.person.called for line in (*before, *after)}
    differing = sorted(key for key in old.keys() | new.keys() if old.get(key) != new.get(key))
    people = SEMICOLON.join(
        names[key[0]]
        + " "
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
    if _money(before) != _money(after):
        return Problem(cause, _WHICH_WAS_WRONG, "wrong", Place(seq=entry.seq), "错在何处")
    return Problem(cause, _RESTATE, place=Place(seq=entry.seq))


def standing_payments(trial: Trial, head: int) -> Iterator[Draft]:
    """An event for each payment whose amount the write would change, to keep it as it was paid."""
    before, after = settlements(trial.before), settlements(trial.after)
    events = dict(trial.entries.brief)
    parts = [(seq, events[seq], by_grant(lines)) for seq, lines in after.items()]
    counts = Counter((e.date, e.type, grant) for _, e, grants in parts for grant in grants)
    for seq, event, grants in parts:
        if (first := seq if seq <= head else replaced_seq(event.id)) not in before:
            continue
        paid = _money(before[first])
        for grant, (_, due) in grants.items():
            if due != paid.get(grant, 0):
                payment = dict(zip(("participant", "pool", "granted_on"), grant, strict=True)) | {
                    "type": "payment",
                    "date": event.date,
                    "plan": vars(event)["plan"],
                    "of": event.type,
                    "amount": paid.get(grant, 0),
                    "event": f"#{seq}" if counts[event.date, event.type, grant] > 1 else None,
                }
                yield Draft(payment, NOWHERE)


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
        self.rows = list(trial.admission.rows)
        self.new: list[Settlement] = []
        self.restated: list[Settlement] = []
        recorded, problems = recorded_totals(trial.stored), list[Problem]()
        before, after = settlements(trial.before), settlements(trial.after)
        for entry in (entry for entry in trial.entries.brief if entry.seq in after):
            seq, event = entry
            totals, earlier = totals_of(after[seq]), before.get(seq, ())
            if seq > head:
                draft, replaced = trial.admission.sources[seq].draft, replaced_seq(event.id)
                if replaced in before and not restate:
                    # Correcting a settlement owns up to its shares, but not to its money.
                    change = _changed(Entry(replaced, event), before[replaced], after[seq])
                    problems += [change] if change and change.field else []
                problems += located(draft, tuple(_misstated(event, totals)))
                at = seq - head - 1
                self.rows[at] = self.rows[at]._replace(totals=canonical(encode(totals)))
                self.new.append(_settlement(entry, totals))
                continue
            change, old = _changed(entry, earlier, after[seq]), recorded.get(seq, totals_of(()))
            # A reason also owns up to totals that a corrected rule now gives differently.
            if restate and (change or old != totals):
                note = Restatement(
                    date=event.date, event=str(seq), reason=restate, old=old, new=totals
                )
                self.rows.append(row_of(head + len(self.rows) + 1, note))
                self.restated.append(_settlement(entry, totals))
            elif change:
                problems.append(change)
        if problems:
            raise Refused(*problems)
