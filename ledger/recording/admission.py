"""Sorting incoming events into the new and the already recorded, and finding what voids name."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from operator import itemgetter

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS, word
from ledger.events.corrections import Restatement, Void
from ledger.events.performance import Rating
from ledger.events.settlements import Exercise
from ledger.history.decoding import voids
from ledger.intake.draft import Draft
from ledger.intake.validation import located
from ledger.recording.incoming import Incoming, one_by_one, row_of
from ledger.recording.rating_runs import RatingRun
from ledger.recording.replacing import first_id
from ledger.store.records import Stored


def names_in(reference: str) -> tuple[int | None, str | None]:
    """The seq and the id that a void may mean. `#5` is only a seq, and `id:5` only an id."""
    if reference.startswith("id:"):
        return None, reference[3:]
    digits = reference.removeprefix("#")
    seq = int(digits) if digits.isascii() and digits.isdigit() and len(digits) < 10 else None
    return seq, None if seq is not None and digits != reference else reference


def _unnamed(row: Stored) -> bool:
    """Whether no user gave it an id. A correction names such an event after its type."""
    return first_id(row.id) in ("", row.type)


def _refusal(cause: Text, remedy: Text, field: str | None = None) -> Refused:
    return Refused(Problem(cause, remedy, field))


def no_target(name: str, *, ambiguous: bool) -> Refused:
    if ambiguous:
        cause = Text(
            f"{name} is one event's seq and another's id.",
            f"{name} 既是事件序号，又是另一事件的 id。",
        )
        remedy = Text(f'Write "#{name}" or "id:{name}".', f'请写成 "#{name}" 或 "id:{name}"。')
    else:
        cause = Text(f"There is no event {name}.", f"没有事件 {name}。")
        remedy = Text("`vestbook log` lists seqs and ids.", "可用 vestbook log 查看序号和 id。")
    return _refusal(cause, remedy, "event")


class Admission:
    """`known` must hold every stored row that could equal an incoming event or be named by one."""

    def __init__(self, known: Sequence[Stored], head: int, incoming: Sequence[Incoming]) -> None:
        self.rows: list[Stored] = []
        # By seq, the events that were admitted singly. Each run follows the seq of its first.
        self.sources: dict[int, Incoming] = {}
        self.runs: list[tuple[int, RatingRun]] = []
        self.repeats: list[Stored] = []
        self.problems: list[Problem] = []
        self.voided = voids(known)
        self._head = head
        self._by_seq = {row.seq: row for row in known}
        self._by_id = {row.id: row for row in known if row.id}
        # By type and payload: the stored rows, and the id of what this write gave.
        self._twins = defaultdict[str, dict[str, list[Stored]]](dict)
        for row in known:
            self._twins[row.type].setdefault(row.payload, []).append(row)
        self._given = defaultdict[str, dict[str, str]](dict)
        self._given_ids: set[str] = set()
        ids = (event.id for _, event in incoming if event.id)
        self._matched = {self._by_id[id].seq for id in ids if id in self._by_id}
        # A replacement may stand before its void in the file.
        self._withdrawn = {
            target.seq
            for _, event in incoming
            if isinstance(event, Void)
            for target in self._targets(event)
        }
        # A void may name a rating of its own write.
        voiding = any(isinstance(event, Void) for _, event in incoming)
        later = self._admit_all(one_by_one(incoming) if voiding else incoming, patient=True)
        self._admit_all(later, patient=False)

    def singles(self) -> list[Stored]:
        """The new rows that belong to no run."""
        return [self._by_seq[seq] for seq in self.sources]

    def draft_of(self, seq: int) -> Draft | None:
        if seq <= self._head:
            return None
        if seq in self.sources:
            return self.sources[seq].draft
        first, run = self.runs[bisect_right(self.runs, seq, key=itemgetter(0)) - 1]
        return run.drafts[seq - first]

    def _admit_all(self, incoming: Iterable[Incoming], *, patient: bool) -> list[Incoming]:
        later = []
        for one in incoming:
            try:
                if isinstance(one.event, RatingRun):
                    if not self._admit_run(one.event):
                        self._admit_all(one_by_one([one]), patient=patient)
                elif not isinstance(one.event, Void):
                    self._admit(one, row_of(self._head + len(self.rows) + 1, one.event))
                elif patient and not self._targets(one.event):
                    later.append(one)
                else:
                    self._admit_void(one, one.event)
            except Refused as refusal:
                self.problems += located(one.draft, refusal.problems)
        return later

    def _admit_run(self, run: RatingRun) -> bool:
        """False, with nothing admitted, if any of them is recorded already or given twice."""
        payloads, given = run.payloads(), self._given[Rating.type]
        fresh = dict.fromkeys(payloads, "")
        met = (given.keys(), self._twins[Rating.type].keys())
        if len(fresh) < len(payloads) or not all(fresh.keys().isdisjoint(old) for old in met):
            return False
        given.update(fresh)
        self.runs.append((first := self._head + len(self.rows) + 1, run))
        self.rows += run.rows(first, payloads)
        return True

    def _targets(self, void: Void) -> set[Stored]:
        seq, key = names_in(void.event)
        return {row for row in (self._by_seq.get(seq or 0), self._by_id.get(key or "")) if row}

    def _admit_void(self, one: Incoming, void: Void) -> None:
        if len(targets := self._targets(void)) != 1:
            raise no_target(void.event, ambiguous=bool(targets))
        (target,) = targets
        if target.type in (Void.type, Restatement.type):
            cause = Text(
                f"A {target.type} cannot be voided.", "撤销记录和结果更正记录本身不能撤销。"
            )
            remedy = Text(
                "Record the right event again, with a new id.", "请用新的 id 重新录入正确的事件。"
            )
            raise _refusal(cause, remedy, "event")
        void = replace(
            void, event=str(target.seq), date=void.date or date.fromisoformat(target.date)
        )
        row = row_of(self._head + len(self.rows) + 1, void, target.participant)
        if target.seq in self.voided and not self._recorded_as(row):
            seq, by = target.seq, self.voided[target.seq]
            cause = Text(
                f"Event #{seq} is already voided, by #{by}.", f"事件 #{seq} 已被 #{by} 撤销。"
            )
            raise _refusal(cause, Text("Check the seq.", "请核对序号。"), "event")
        if self._admit(one, row):
            self.voided[target.seq] = row.seq

    def _recorded_as(self, row: Stored) -> Stored | None:
        twins = self._twins[row.type].get(row.payload, [])
        if row.type == Exercise.type:
            # Equal exercises are real, so each of a file's stands for one that is recorded.
            twins = [twin for twin in twins if twin.seq not in self._matched]
        if not row.id:
            return min(twins, key=lambda twin: twin.seq in self.voided) if twins else None
        if same := self._by_id.get(row.id):
            if (same.type, same.payload) == (row.type, row.payload):
                return same
            # A file that was mended to match a correction says nothing new.
            if mended := [
                t for t in twins if first_id(t.id) == row.id and t.seq not in self.voided
            ]:
                return mended[0]
            cause = Text(
                f"The id {row.id} belongs to event #{same.seq}, which says something else.",
                f"id {row.id} 已用于内容不同的事件 #{same.seq}。",
            )
            remedy = Text(
                f"Use a new id, or change #{same.seq} with `vestbook correct`.",
                f"请使用新的 id。如需更正 #{same.seq}，请使用 vestbook correct。",
            )
            raise _refusal(cause, remedy, "id")
        # Adding ids to a file that was recorded without them must not record it twice.
        gone = self.voided.keys() | self._withdrawn if twins else ()
        return next((twin for twin in twins if twin.seq not in gone and _unnamed(twin)), None)

    def _vet_repeat(self, row: Stored) -> None:
        given = self._given[row.type]
        if row.id in self._given_ids:
            cause = Text(f"The id {row.id} is given twice.", f"id {row.id} 重复出现。")
            raise _refusal(
                cause, Text("Give each event its own.", "请为每个事件使用不同的 id。"), "id"
            )
        told_apart = row.type == Exercise.type or (row.id and given.get(row.payload))
        if row.payload in given and not told_apart:
            whose = f" ({row.participant})" if row.participant else ""
            cause = Text(
                f"The same {row.type}{whose} is given twice.",
                f"同一个{word(EVENTS, row.type).zh}事件{whose}重复出现。",
            )
            remedy = Text(
                "Remove one. If both happened, give each an id.",
                "请删去一个；如确有两笔，请分别填写 id。",
            )
            raise _refusal(cause, remedy)
        given[row.payload] = row.id
        if row.id:
            self._given_ids.add(row.id)

    def _admit(self, one: Incoming, row: Stored) -> bool:
        self._vet_repeat(row)
        if (row.id or self._twins[row.type]) and (same := self._recorded_as(row)):
            self.repeats.append(same)
            self._matched.add(same.seq)
            return False
        self.rows.append(row)
        self.sources[row.seq], self._by_seq[row.seq] = one, row
        if row.id:
            self._by_id[row.id] = row
        return True
