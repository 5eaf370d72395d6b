"""Assessing a tranche: what qualifies stays locked, and the rest is forfeited."""

from fractions import Fraction
from functools import cached_property

from ledger.basics.instruments import TYPE1
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, SEMICOLON, Text
from ledger.events.performance import Assessment, Rating
from ledger.replay.forfeiting import fate, forfeit, forfeit_working
from ledger.replay.handlers.people import off_the_scale
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake, Why
from ledger.replay.state.plans import Batch
from ledger.rules.conditions import Verdict, company_ratio, missing_results
from ledger.rules.ratings import individual_ratio, rating_working
from ledger.rules.rounding import Multiplier, times
from ledger.values.spelling import percent

ONE = Fraction(1)
_WAIVED = Text("rating waived → 100%", "不再考核个人绩效 → 100%")
_STATED = Text("as stated", "据台账认定")
_UNSTATED = Verdict(ONE, _STATED)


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


class Grounds:
    """What a tranche is assessed on. Everyone with the same rating shares one."""

    def __init__(
        self, batch: Batch, tranche: int, company: Verdict, individual: Fraction, why: Why
    ) -> None:
        self.appraisal, self._stated = (company, individual, why), why is _STATED
        self._tranche, self._terms, self._lapsing = tranche, batch.rules, fate(batch)
        mode = batch.rules.rounding.tranches
        self.passing = Multiplier(mode, company.ratio)
        self.qualifying = Multiplier(mode, company.ratio, individual)
        self.in_full = company.ratio == individual == 1

    @cached_property
    def _words(self) -> tuple[str, Text]:
        """The ratios, and what gave them, as clauses to follow the outcome."""
        company, individual, why = self.appraisal
        parts = [Text("", "")]
        if company is not _UNSTATED:
            parts.append(Text("company: ", "公司层面：") + company.working)
        if why:
            parts.append(why if isinstance(why, Text) else rating_working(why, self._terms))
        return f"{percent(company.ratio)} × {percent(individual)}", SEMICOLON.join(parts)

    def formula(self, shares: int, passed: int, qualified: int) -> Text:
        (ratios, given_by), unit = self._words, (self._lapsing or TYPE1).unit.zh
        if self._stated:
            worked, en, zh = "", f"{qualified} of {shares}", f"{shares} {unit}中 {qualified}"
        else:
            worked, (en, zh) = f"{shares} × {ratios} = ", self.qualifying.outcome(shares, qualified)
        en = f"tranche {self._tranche}: {worked}{en} qualify"
        zh = f"第 {self._tranche} 期：{worked}{zh} {unit}符合条件"
        for lost, cause in ((shares - passed, "company"), (passed - qualified, "individual")):
            if lost:
                basis = getattr(self._terms.repurchase, cause)
                said = forfeit_working(lost, cause, basis, self._lapsing)
                en, zh = f"{en}; {said.en}", f"{zh}；{said.zh}"
        return Text(en + given_by.en, zh + given_by.zh)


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


def _apply(book: Book, holding: Holding, stake: Stake, grounds: Grounds) -> None:
    """Of the locked shares, the company ratio passes some, and fewer qualify."""
    shares = passed = qualified = stake.locked
    if not grounds.in_full:
        passed, qualified = grounds.passing.of(shares), grounds.qualifying.of(shares)
    if qualified < shares:
        bases = holding.batch.rules.repurchase
        forfeit(book, holding, stake, shares - passed, "company", bases.company)
        forfeit(book, holding, stake, passed - qualified, "individual", bases.individual)
    stake.assessed_on, stake.appraisal = book.today, grounds.appraisal
    for watcher in book.watchers:
        company, individual, _ = grounds.appraisal
        watcher.assessed(holding, stake, company.ratio, individual, shares - qualified)
    if book.explaining:
        book.explain(holding, "locked", grounds.formula, shares, passed, qualified)


def _as_stated(batch: Batch, number: int, shares: int, stated: Fraction) -> Grounds:
    """The shortfall is the company's as far as the board's ratio goes, and otherwise their own."""
    found = batch.findings.get(number)
    part = Fraction(times(shares, stated, batch.rules.rounding.tranches), shares)
    company = _UNSTATED if found is None else Verdict(max(found, part), _found(found))
    return Grounds(batch, number, company, part / company.ratio if company.ratio else ONE, _STATED)


def assess_holdings(book: Book, batch: Batch, number: int, holdings: list[Holding]) -> bool:
    """Assesses these unassessed holdings. False if something that it needs is missing."""
    unstated = []
    for holding in holdings:
        stake = holding.stakes[number - 1]
        if stake.stated is None:
            unstated.append(holding)
        else:
            _apply(book, holding, stake, _as_stated(batch, number, stake.locked, stake.stated))
    return not unstated or _judge(book, batch, number, unstated)


def _on_rating(batch: Batch, number: int, company: Verdict, why: Why) -> Grounds | None:
    """None if a rating is needed, and is missing or off the plan's scale."""
    ratio = individual_ratio(why, batch.rules) if isinstance(why, Rating) else None
    if ratio is not None:
        return Grounds(batch, number, company, ratio, why)
    if why is _WAIVED:
        return Grounds(batch, number, company, ONE, why)
    needed = batch.rules.needs_ratings and company.ratio
    return None if needed else Grounds(batch, number, company, ONE, None)


def _judge(book: Book, batch: Batch, number: int, holdings: list[Holding]) -> bool:
    faults, known = len(book.faults), True
    try:
        company = company_verdict(book, batch, number)
    except Refused as refusal:
        # Carry on, so that the missing ratings are listed too.
        company, known = _UNSTATED, False
        book.fault(*refusal.problems)
    year, plan, rated = batch.tranches[number - 1].year or 0, batch.plan.key, company.ratio > 0
    # By identity, since a list of ratings is one object.
    shared: dict[int, Grounds | None] = {}
    unrated = []
    for holding in holdings:
        stake = holding.stakes[number - 1]
        why: Why = _WAIVED
        if not stake.rating_waived:
            why = holding.person.rating(year, plan) if rated else None
        if (grounds := shared.get(id(why))) is None:
            grounds = shared[id(why)] = _on_rating(batch, number, company, why)
        if grounds and known:
            _apply(book, holding, stake, grounds)
        elif grounds is None and isinstance(why, Rating):
            book.fault(off_the_scale(holding.person.id, why, batch))
        elif grounds is None:
            unrated.append(holding.person.called)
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
