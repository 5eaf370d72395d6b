"""A resolution that names nobody and covers nothing is stored with the leavers who follow it.

The replay cannot find them itself: one person's grant is replayed without anybody else's, and so
cannot know that the resolution covered nothing.
"""

from collections.abc import Iterator
from dataclasses import replace

from ledger.basics.text import COMMA, Text
from ledger.events.settlements import RepurchaseResolution
from ledger.recording.incoming import Incoming
from ledger.recording.trial import Trial
from ledger.replay.fold import fold
from ledger.replay.handlers.resolutions import leavers_after


def _naming(event: RepurchaseResolution, trial: Trial) -> RepurchaseResolution | None:
    book = fold(trial.entries, event.date)
    idle = [
        other
        for seq, other in book.entries_of(event.date)
        if isinstance(other, RepurchaseResolution) and book.resolved.get(seq) == []
    ]
    # A file that is recorded again meets the resolution as it was stored.
    for other in idle:
        if other.participants and other == replace(
            event, participants=other.participants, excluding=None
        ):
            return other
    if event in idle and (people := leavers_after(book, event)):
        return replace(event, participants=people, excluding=None)
    return None


def with_leavers_named(events: list[Incoming], trial: Trial) -> list[Incoming]:
    """The events of a trial that failed, to be tried again. Empty if nothing could be named."""
    named = []
    for draft, event in events:
        if isinstance(event, RepurchaseResolution) and not event.participants:
            event = _naming(event, trial) or event
        named.append(Incoming(draft, event))
    return named if named != events else []


def notes_on_leavers(given: list[Incoming], trial: Trial) -> Iterator[Text]:
    unnamed = {
        id(draft)
        for draft, event in given
        if isinstance(event, RepurchaseResolution) and not event.participants
    }
    for draft, event in trial.admission.sources.values() if unnamed else ():
        if id(draft) in unnamed and isinstance(event, RepurchaseResolution) and event.participants:
            yield _note(event)


def _note(event: RepurchaseResolution) -> Text:
    who = COMMA.join(event.participants or ())
    return Text(
        f"Nothing awaits a resolution on {event.date}, so that day's is taken to be for those "
        f"who leave within three months: {who.en}. If it is not, correct its `participants`.",
        f"{event.date} 没有待决议的股份，该日的回购决议按此后三个月内离职的人员录入：{who.zh}。"
        "如与董事会决议不符，请更正该决议的人员名单。",
    )
