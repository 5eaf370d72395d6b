"""Years of appraisal that do not fit the schedule or the day of the rating."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import rated, so_far
from ledger.compliance.slips.dates import apart
from ledger.compliance.slips.slip import by_day, probably, slip
from ledger.events.performance import Rating
from ledger.events.plans import PlanDraft
from ledger.replay.state.book import Book
from ledger.rules.windows import add_months, full_months


def of_terms(book: Book) -> Iterator[Finding]:
    for seq, draft in so_far(book, PlanDraft):
        for key, pool in draft.pools.items():
            if (late := pool.late) and not draft.date <= late.granted_after <= add_months(
                draft.date, 24
            ):
                what = Text("the day after which a grant is late", "较晚授予的分界日")
                yield apart(book, (seq, draft), draft.date, late.granted_after, what)
            for schedule in (pool.tranches, *([late.tranches] if late else ())):
                years = [tranche.year for tranche in schedule if tranche.year]
                ahead = any(
                    not -1 <= t.year - draft.date.year <= t.months // 12 + 2
                    for t in schedule
                    if t.year
                )
                if ahead or any(later <= year for year, later in pairwise(years)):
                    listed = ", ".join(map(str, years))
                    said = Text(
                        f"pool {key} is assessed on {listed}, which do not follow its tranches.",
                        f"授予部分 {key} 各期的考核年度为 {listed}，与各期的时间先后不符。",
                    )
                    yield slip(book, "unlikely_year", (seq, draft), said, (key, years))


def _doubt(book: Book, rating: Rating, due: dict[int, date], first: Rating) -> Text | None:
    day, year = rating.date, rating.year
    # A tranche that opens within its own year is rated within it.
    opens = min(due.get(year, date.max), date(year + 1, 1, 1))
    if day < add_months(opens, -3):
        return Text(f"{year} is not over.", f"{year} 年度尚未结束。")
    if (
        due
        and year not in due
        and (year != day.year - 1 or not min(due) - 1 <= year <= max(due) + 1)
    ):
        return Text(f"no tranche is assessed on {year}.", f"没有任何一期以 {year} 年为考核年度。")
    person = book.people.get(rating.participant)
    replacing = year < day.year - 1 and full_months(first.date, day) >= 9
    if replacing and person and not person.rating(day.year - 1, rating.plan or ""):
        return Text(
            f"it replaces the rating for {year} that was entered on {first.date}.",
            f"覆盖了 {first.date} 已录入的 {year} 年度考核结果。",
        )
    return None


def ratings(book: Book) -> Iterator[Finding]:
    due: dict[int, date] = {}
    for plan in book.plans.values():
        for pool in plan.terms.pools.values():
            for tranche in (*pool.tranches, *(pool.late.tranches if pool.late else ())):
                if year := tranche.year:
                    opens = add_months(
                        plan.announced_on, tranche.months + (12 if pool.reserve else 2)
                    )
                    due[year] = min(opens, due.get(year, opens))
    odd = rated(book, lambda one: one.year != one.date.year - 1 or (due and one.year not in due))
    past = {rating.year for _, rating in odd if rating.year < rating.date.year - 1}
    first: dict[tuple[str, int], Rating] = {}
    for _, rating in rated(book, lambda one: one.year in past) if past else ():
        first.setdefault((rating.participant, rating.year), rating)
    doubts = {
        seq: doubt
        for seq, one in odd
        if one.date <= book.today
        if (doubt := _doubt(book, one, due, first.get((one.participant, one.year), one)))
    }
    for alike in by_day((entry for entry in odd if entry[0] in doubts), lambda one: one.year):
        seq, rating = alike[0]
        said, last = doubts[seq], rating.date.year - 1
        meant = {"year": last} if last != rating.year else None
        said += probably(last) if meant else ""
        yield slip(book, "unlikely_year", alike, said, rating.year, meant=meant)
