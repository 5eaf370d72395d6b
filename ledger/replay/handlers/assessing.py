"""Assessing a tranche: what qualifies stays locked, and the rest is forfeited."""

from fractions import Fraction
from typing import NamedTuple

from ledger.basics.instruments import TYPE1, Instrument
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, SEMICOLON, Text
from ledger.basics.tuples import maker
from ledger.events.performance import Assessment, Rating
from ledger.replay.forfeiting import fate, forfeit, forfeit_working, in_tranche
from ledger.replay.handlers.people import off_the_scale
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.conditions import Verdict, company_ratio, missing_results
from ledger.rules.ratings import individual_ratio, rating_working
from ledger.rules.rounding import product_to_shares, times, whole_shares
from ledger.terms.plan import Terms
from ledger.values.spelling import percent

ONE = Fraction(1)
_WAIVED = Text("rating waived → 100%", "不再考核个人绩效 → 100%")
_STATED = Text("as stated", "据台账认定")
_UNSTATED = Verdict(ONE, _STATED)


class Appraisal(NamedTuple):
    """One stake's assessment: of `shares`, the company ratio passes some, and fewer qualify."""

    tranche: int
    shares: int
    passed: int
    qualified: int
    company: Verdict
    individual: Fraction
    rating: Rating | Text | None


_appraisal = maker(Appraisal)


def _found(ratio: Fraction) -> Text:
    return Text(f"the board found {percent(ratio)}", f"董事会认定 {percent(ratio)}")


def company_verdict(book: Book, batch: Batch, number: int) -> Verdict:
    tranche, stated = batch.tranches[number - 1], batch.findings.get(number)
    verdict = Verdict(ONE, Text("no condition → 100%", "无业绩条件 → 100%"))
    try:
        if tranche.condition and tranche.year:
            if missing := missing_results(tranche.condition, tranche.year, book.results):
                raise Refused(*missing)
            verdict = company_ratio(tranche.condition, tranche.year, book.results)
    except Refused:
        if stated is None:
            raise
        verdict = Verdict(stated, Text("results not available", "业绩数据不全"))
    if stated is None:
        return verdict
    said = _found(stated)
    return Verdict(stated, SEMICOLON.join([verdict.working, said]) if tranche.condition else said)


def _formula(appraisal: Appraisal, terms: Terms, lapsing: Instrument | None) -> Text:
    tranche, shares, passed, qualified, company, individual, rating = appraisal
    worked = f"{shares} × {percent(company.ratio)} × {percent(individual)} = "
    unit, mode = (lapsing or TYPE1).unit.zh, terms.rounding.tranches
    outcome = product_to_shares(shares, [company.ratio, individual], qualified, mode)
    if rating is _STATED:
        worked, outcome = "", Text(f"{qualified} of {shares}", f"{shares} {unit}中 {qualified}")
    outcome = Text(f"{outcome.en} qualify", f"{outcome.zh} {unit}符合条件")
    parts = [in_tranche(tranche, worked, outcome)]
    for lost, cause in ((shares - passed, "company"), (passed - qualified, "individual")):
        if lost:
            parts.append(forfeit_working(lost, cause, getattr(terms.repurchase, cause), lapsing))
    if company is not _UNSTATED:
        parts.append(Text(f"company: {company.working.en}", f"公司层面：{company.working.zh}"))
    if rating:
        parts.append(rating if isinstance(rating, Text) else rating_working(rating, terms))
    return SEMICOLON.join(parts)


def _unrated(batch: Batch, number: int, people: list[str]) -> Problem:
    year, who = batch.tranches[number - 1].year, COMMA.join(people)
    if year is None:
        cause = Text(f"Tranche {number} has no year to rate.", f"第 {number} 期没有考核年度。")
        return Problem(
            cause, Text("Give the plan's tranches a `year`.", "请在计划中为各期填写考核年度。")
        )
    return Problem(
        Text(
            f"No {year} rating is recorded by this date for {who.en}.",
            f"截至当日尚未录入以下人员 {year} 年的个人考核：{who.zh}。",
        ),
        Text(
            f"Record a `rating` with year: {year} for each, or leave them out with `excluding`.",
            f"请为每人录入 {year} 年的个人考核，或将其列为除外人员。",
        ),
    )


def _apply(book: Book, holding: Holding, appraisal: Appraisal) -> None:
    tranche, shares, passed, qualified, company, individual, rating = appraisal
    stake, batch = holding.stakes[tranche - 1], holding.batch
    if qualified < shares:
        bases = batch.rules.repurchase
        forfeit(book, holding, stake, shares - passed, "company", bases.company)
        forfeit(book, holding, stake, passed - qualified, "individual", bases.individual)
    stake.assessed_on, stake.appraisal = book.today, (company, individual, rating)
    for watcher in book.watchers:
        watcher.assessed(holding, stake, company.ratio, individual, shares - qualified)
    if book.explaining:
        book.explain(holding, "locked", _formula, appraisal, batch.rules, fate(batch))


def _as_stated(batch: Batch, number: int, shares: int, stated: Fraction) -> Appraisal:
    """The shortfall is the company's as far as the board's ratio goes, and otherwise their own."""
    found, mode = batch.findings.get(number), batch.rules.rounding.tranches
    qualified = times(shares, stated, mode)
    part = Fraction(qualified, shares)
    company = _UNSTATED if found is None else Verdict(max(found, part), _found(found))
    passed = times(shares, company.ratio, mode)
    individual = part / company.ratio if company.ratio else ONE
    return Appraisal(number, shares, passed, qualified, company, individual, _STATED)


def assess_holdings(book: Book, batch: Batch, number: int, holdings: list[Holding]) -> bool:
    """Assesses these unassessed holdings. False if something that it needs is missing."""
    unstated = []
    for holding in holdings:
        stake = holding.stakes[number - 1]
        if stake.stated is None:
            unstated.append(holding)
        else:
            _apply(book, holding, _as_stated(batch, number, stake.locked, stake.stated))
    return not unstated or _judge(book, batch, number, unstated)


def _judge(book: Book, batch: Batch, number: int, holdings: list[Holding]) -> bool:
    terms, year = batch.rules, batch.tranches[number - 1].year or 0
    mode, needs_rating = terms.rounding.tranches, terms.needs_ratings
    faults = len(book.faults)
    try:
        company: Verdict | None = company_verdict(book, batch, number)
    except Refused as refusal:
        # Carry on, so that the missing ratings are listed too.
        company = None
        book.fault(*refusal.problems)
    top, bottom = company.ratio.as_integer_ratio() if company else (1, 1)
    unrated, plan = [], batch.plan.key
    # Most people share a rating that passes in full. Unless someone is following the fold, all
    # that is left to do for them is to note it.
    passes: dict[int, tuple[Verdict, Fraction, Rating | Text | None] | None] = {}
    unobserved = not (book.watchers or book.explaining)
    for holding in holdings:
        stake = holding.stakes[number - 1]
        rating = holding.person.rating(year, plan) if top else None
        if (passed_in_full := passes.get(id(rating))) and not stake.rating_waived:
            stake.assessed_on, stake.appraisal = book.today, passed_in_full
            continue
        ratio = individual_ratio(rating, terms) if rating else None
        why: Rating | Text | None = rating
        if stake.rating_waived or (ratio is None and not (needs_rating and top)):
            ratio, why = ONE, _WAIVED if stake.rating_waived else None
        if ratio is None:
            if rating:
                book.fault(off_the_scale(rating, batch))
            else:
                unrated.append(holding.person.called)
        elif company:
            shares, (part, whole) = stake.locked, ratio.as_integer_ratio()
            passed = shares if top == bottom else times(shares, company.ratio, mode)
            qualified = whole_shares(shares * top * part, bottom * whole, mode)
            _apply(
                book, holding, _appraisal((number, shares, passed, qualified, company, ratio, why))
            )
            if unobserved and top == bottom and part == whole and why is rating:
                passes[id(rating)] = stake.appraisal
    if unrated:
        book.fault(_unrated(batch, number, unrated))
    return len(book.faults) == faults


def assess_alone(book: Book, holding: Holding, stake: Stake) -> bool:
    """For one person's event that needs to know what has qualified. False if that is unknown."""
    if stake.assessed_on or not stake.locked:
        return True
    batch = holding.batch
    # A waiver applies before the assessment of its own day.
    for _, one in book.entries_of(book.today) if book.now.type == "waiver" else ():
        if isinstance(one, Assessment) and one.company_ratio is not None:
            named = (one.plan, one.pool or batch.pool.key, one.granted_on or batch.granted_on)
            if (*named, one.tranche) == (
                batch.plan.key,
                batch.pool.key,
                batch.granted_on,
                stake.tranche,
            ):
                batch.findings[one.tranche] = one.company_ratio
    stake.assessed_alone = True
    return assess_holdings(book, batch, stake.tranche, [holding])
