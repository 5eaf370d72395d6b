"""Events that reach a person, a tranche or a batch that was hardly meant."""

from collections.abc import Iterator

from ledger.basics import vocabulary
from ledger.basics.text import COMMA, Text
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import so_far
from ledger.compliance.slips.slip import slip
from ledger.compliance.words import called
from ledger.events.grants import Waiver
from ledger.events.people import Departure
from ledger.events.performance import Assessment
from ledger.events.settlements import Release
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.rules.windows import add_months

# Changes after which someone is still employed, and may well be granted shares.
_STILL_EMPLOYED = ("role_change", "rehired", "demotion")
# An `actual` may take this many from a later tranche, since registrars round in their own way.
_ODD_SHARES = 100


def _has_left(departure: Departure, holding: Holding) -> bool:
    plan = holding.batch.plan
    if departure.reason in _STILL_EMPLOYED or departure.plan not in (None, plan.key):
        return False
    earlier = [
        h.batch.plan for h in holding.person.holdings if h.batch.granted_on <= departure.date
    ]
    if departure.reason == "withdrawal":
        return not earlier or plan in earlier
    if departure.reason in vocabulary.REASONS and departure.reason != "transfer":
        return True
    rule = holding.batch.rules.departures.get(departure.reason)
    return not earlier or (departure.treatment or (rule and rule.treatment)) != "keep"


def granted_after_leaving(book: Book) -> Iterator[Finding]:
    """A departure does nothing to a later grant, which is seldom what was meant."""
    seqs = {id(event): seq for seq, event in so_far(book, Departure)}
    for who in dict.fromkeys(event.participant for _, event in so_far(book, Departure)):
        person = book.people.get(who)
        for holding in person.holdings if person else ():
            day, departures = holding.batch.granted_on, holding.person.departures
            before = [one for one in departures if one.date < day]
            if before and _has_left(last := before[-1], holding):
                name, why = called(book, who), vocabulary.word(vocabulary.REASONS, last.reason)
                yield Finding(
                    rule="granted_after_leaving",
                    severity="notice",
                    date=day,
                    plan=holding.batch.plan.key,
                    participant=who,
                    message=Text(
                        f"{name.en}'s departure of {last.date} ({why.en}) is before the grant of "
                        f"{day}, and has no effect on it. Correct the departure's date, "
                        "or void the grant if they had left.",
                        f"{name.zh}的异动日 {last.date}（{why.zh}）早于授予日 {day}，"
                        "该异动不影响此次授予。请更正异动日期；如其确已离职，请撤销该授予。",
                    ),
                    event=seqs.get(id(last)),
                )


def _due_for_release(holding: Holding, waiver: Waiver) -> int | None:
    """The tranche that was about to be released when the waiver came."""
    day = waiver.date
    released = {line.tranche for line in holding.releases if line.moment.date < day}
    for stake, window in zip(holding.stakes, holding.batch.windows, strict=True):
        assessed = stake.assessed_on is not None and stake.assessed_on <= day
        near = assessed or window.lock_ended(add_months(day, 1))
        failed = assessed and stake.lapsed and not (stake.locked or stake.released)
        taken_up = stake.tranche in released and not holding.batch.instrument.exercised
        if near and not (failed or taken_up or window.expired(day)):
            return stake.tranche
    return None


def _taken(holding: Holding, taken: dict[int, int]) -> Text:
    unit = holding.batch.pool.instrument.unit.zh
    return COMMA.join(
        Text(f"{shares} from tranche {number}", f"第 {number} 期 {shares} {unit}")
        for number, shares in sorted(taken.items())
        if shares
    )


def other_tranches(book: Book) -> Iterator[Finding]:
    for entry, holding, taken in book.reaches:
        event, who, parts = entry.event, holding.person.id, _taken(holding, taken)
        if isinstance(event, Waiver):
            due = _due_for_release(holding, event)
            if due and any(shares for number, shares in taken.items() if number != due):
                said = Text(
                    f"it names no tranche, so it takes {parts.en}. "
                    f"Tranche {due}, which is due for release, was probably meant.",
                    f"未填写期次，因此扣减的是{parts.zh}。可能应为即将办理的第 {due} 期。",
                )
                yield slip(book, "other_tranche", entry, said, event.shares, meant={"tranche": due})
        elif isinstance(event, Release) and (drawn := sum(taken.values())) >= _ODD_SHARES:
            name, given = called(book, who), (event.actual or {}).get(who, drawn)
            said = Text(
                f"{name.en}'s actual {given} is more than tranche {event.tranche} has, and takes "
                f"{parts.en}. It is probably a running total, and not this tranche's alone.",
                f"{name.zh}的实际股数 {given} 多于第 {event.tranche} 期的全部股份，"
                f"占用了{parts.zh}。应只填本期股数，而非累计数或获授总数。",
            )
            yield slip(book, "other_tranche", entry, said, (who, given))


def other_years(book: Book) -> Iterator[Finding]:
    for seq, event in so_far(book, Assessment):
        batches = dict.fromkeys(holding.batch for holding in book.covered.get(seq, ()))
        years = {
            b.granted_on: year for b in batches if (year := b.tranches[event.tranche - 1].year)
        }
        if len(set(years.values())) > 1:
            first = min(years, key=lambda day: years[day])
            listed = COMMA.join(
                Text(f"{year} for the grant of {day}", f"{day} 授予的考核 {year} 年")
                for day, year in years.items()
            )
            said = Text(
                f"it covers batches that are assessed on different years ({listed.en}). "
                f"Only the grant of {first} was probably meant.",
                f"涵盖了考核年度不同的批次（{listed.zh}）。可能只应涉及 {first} 授予的批次。",
            )
            meant = {"granted_on": str(first)}
            yield slip(book, "other_year", (seq, event), said, event.tranche, meant=meant)
        elif years and event.company_ratio is not None:
            (year,), batch = set(years.values()), next(iter(batches))
            due = batch.windows[event.tranche - 1].lock_ended(add_months(event.date, 1))
            if year >= event.date.year and not due:
                said = Text(
                    f"tranche {event.tranche} is assessed on {year}, which is not over. "
                    "An earlier tranche, or a later date, was probably meant.",
                    f"第 {event.tranche} 期的考核年度为 {year} 年，该年度尚未结束。"
                    "期次或日期可能有误。",
                )
                yield slip(book, "other_year", (seq, event), said, event.tranche)
