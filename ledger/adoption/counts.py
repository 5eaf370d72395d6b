"""How many shares of a tranche qualified, as far as a row of the register tells."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from math import prod

from ledger.adoption.register import GrantKey, Register, key_of
from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events.performance import Assessment
from ledger.events.settlements import Release
from ledger.reconciliation.odd_shares import odd_slack
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import times

StakeKey = tuple[GrantKey, int]
_LEFT_BETWEEN = Text(
    "Left after the board's finding, so taken to have qualified until then",
    "在董事会认定之后离职，视为此前符合条件",
)


def covers(event: Assessment | Release, batch: Batch) -> bool:
    named = (event.plan, event.pool or batch.pool.key, event.granted_on or batch.granted_on)
    if named != (batch.plan.key, batch.pool.key, batch.granted_on):
        return False
    if event.tranche > len(batch.tranches):
        return False
    return isinstance(event, Assessment) or batch.is_open(event.tranche, event.date)


def _holdings(book: Book) -> dict[GrantKey, Holding]:
    return {key_of(one): one for batch in book.batches() for one in batch.holdings.values()}


def _causes(holding: Holding, tranche: int) -> set[str]:
    """Those for which anything of the tranche has been forfeited."""
    stake = holding.stakes[tranche - 1]
    lots = [*stake.lots, *(lot for row in holding.paid for lot in row.lots)]
    return {lot.cause for lot in lots if lot.tranche == tranche} | {o.cause for o in stake.lapses}


def _growth(batch: Batch, since: date, through: date) -> Fraction:
    return Fraction(prod(factor for day, factor in batch.factors if since < day <= through))


class Counts:
    """Where the register gives a later figure than the one that is needed, the count is worked
    back from it, tried, and mended by `nudges`. `outline` is the book without any count."""

    def __init__(
        self,
        register: Register,
        outline: Book,
        releases: Sequence[Release],
        nudges: Counter[StakeKey],
    ) -> None:
        self.register, self.releases, self.nudges = register, releases, nudges
        self.columns, self.as_of, self.later = (
            register.table.columns,
            outline.today,
            _holdings(outline),
        )
        self.remarks: list[tuple[Text, int]] = []
        # The shares that a release must come to, and what each share has grown to by then.
        self._released: dict[StakeKey, tuple[int, Fraction]] = {}
        # Tranches with no release to tell of them, by the day on which they were assessed.
        self._presumed: dict[StakeKey, date] = {}
        # Where there is only a total: whether each of a grant's tranches fell short.
        self._short: dict[GrantKey, list[bool]] = {}

    def _release_of(self, since: date, holding: Holding, tranche: int) -> Release | None:
        who = holding.person.id
        for event in self.releases:
            listed = who in (event.participants or [who]) and who not in (event.excluding or ())
            timely = event.tranche == tranche and since <= event.date <= self.as_of
            if listed and timely and covers(event, holding.batch):
                return event
        return None

    def qualified(self, day: date, holding: Holding, stake: Stake, ratio: Fraction) -> int | None:
        """In the shares of `day`. None where the person's own rating is there to tell."""
        key, number, batch = key_of(holding), stake.tranche, holding.batch
        row, later = self.register.rows[key], self.later.get(key, holding)
        if f"qualified_{number}" in self.columns and day <= self.as_of:
            return int(row.values.get(f"qualified_{number}", 0))
        passed = times(stake.locked, ratio, batch.rules.rounding.tranches)
        column = next((c for c in (f"released_{number}", "released") if c in self.columns), None)
        if not (column and (release := self._release_of(day, later, number))):
            if holding.person.rating(batch.tranches[number - 1].year or 0, batch.plan.key):
                return None
            self._presumed[key, number] = day
            return passed + self.nudges[key, number]
        released = int(row.values.get(column, 0))
        released -= holding.count("released") if column == "released" else 0
        left = any(day <= one.date < release.date for one in later.person.departures)
        reasons = {one.reason for one in later.person.departures}
        if left and not released and reasons & _causes(later, number):
            self.remarks.append((_LEFT_BETWEEN, row.number))
            return passed
        growth = _growth(later.batch, day, release.date)
        shares = round(released / growth) + self.nudges[key, number]
        if column == "released":
            self._short.setdefault(key, []).append(shares < passed - odd_slack([later]))
            return min(shares, passed)
        if release.date > day or batch.rules.officer_hold_locks:
            self._released[key, number] = (released, growth)
        return shares

    def _locked(self, holding: Holding) -> int | None:
        """The grant's locked shares by the register, if its columns come to that."""
        values = self.register.rows[key_of(holding)].values
        if "locked" in self.columns:
            return int(values.get("locked", 0))
        if "remaining" in self.columns and (
            "to_repurchase" in self.columns or not holding.batch.issued
        ):
            return int(values.get("remaining", 0) - values.get("to_repurchase", 0))
        return None

    def _is_open(self, holding: Holding, number: int) -> bool:
        return not (holding.ended or holding.batch.windows[number - 1].expired(self.as_of))

    def misses(self, book: Book) -> Iterator[tuple[StakeKey, int]]:
        """By how much each count that was worked back is out."""
        held = _holdings(book)
        gaps = {
            (key, number): (target - held[key].stakes[number - 1].released, growth)
            for (key, number), (target, growth) in self._released.items()
        }
        for (key, number), day in self._presumed.items():
            holding = held.get(key)
            if holding and self._is_open(holding, number) and day <= self.as_of:
                locked, growth = self._locked(holding), _growth(holding.batch, day, self.as_of)
                gaps[key, number] = (
                    0 if locked is None else locked - holding.count("locked"),
                    growth,
                )
        for stake, (gap, growth) in gaps.items():
            if gap:
                yield stake, round(gap / growth) or gap // abs(gap)

    def _untold(self, book: Book) -> Iterator[tuple[Batch, int]]:
        """A count is told by what is left of its tranche, unless that has expired."""
        held, opened = _holdings(book), Counter[GrantKey]()
        for (key, number), day in self._presumed.items():
            if not (holding := held.get(key)) or not holding.batch.rules.needs_ratings:
                continue
            stake = holding.stakes[number - 1]
            if day > self.as_of:
                yield holding.batch, number
            elif self._is_open(holding, number):
                opened[key] += 1
                if opened[key] > 1 or self._locked(holding) is None:
                    yield holding.batch, number
            elif "expiry" in _causes(holding, number):
                yield holding.batch, number
            elif holding.ended and stake.released < stake.granted + stake.adjustment:
                self.remarks.append((_LEFT_BETWEEN, self.register.rows[key].number))

    def doubts(self, book: Book) -> Iterator[Problem]:
        table = self.register.table
        for batch, number in dict.fromkeys(self._untold(book)):
            release, day = batch.instrument.release.zh, batch.granted_on
            cause = Text(
                f"The register does not say what qualified in tranche {number} of the {day} grant.",
                f"台账未注明 {day} 授予批次第 {number} 期符合条件的数量。",
            )
            remedy = Text(
                f"Add a column qualified_{number}, or released_{number} and its release's notice. "
                "If the whole tranche failed, give its assessment a company ratio of 0%.",
                f"请增加“第{number}期可{release}数量”列，或补充该期{release}的公告及各人数量；"
                "整期未达标的，请将公司层面比例填为 0%。",
            )
            yield Problem(cause, remedy, place=table.place(table.header_row))
        cause = Text(
            "Several tranches were released, and the total does not say which fell short.",
            "已办理多期且数量不足额，仅凭合计无法确定差额属于哪一期。",
        )
        remedy = Text(
            "Give a column for each tranche, or name each as in --column released_1=F.",
            "请按期分列填写，或用 --column 第一期=F 的形式指明各期所在的列。",
        )
        for key, short in self._short.items():
            row = self.register.rows[key]
            if len(short) > 1 and any(short) and row.values.get("released"):
                yield Problem(cause, remedy, place=table.place(row.number))
