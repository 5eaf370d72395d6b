"""A person leaving their plans, and a plan ending for everyone."""

from collections.abc import Sequence
from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.instruments import Instrument
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import COLON, COMMA, SEMICOLON, Text
from ledger.events.people import Departure
from ledger.events.plans import Termination
from ledger.replay.expiring import allow_grace
from ledger.replay.forfeiting import fate, forfeit, forfeit_all, forfeit_working, tranche_name
from ledger.replay.handlers.resolutions import cover_leaver
from ledger.replay.selecting import plan_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Clawback, Holding
from ledger.replay.state.plans import Batch, Pool
from ledger.rules.departures import ALL, TREATMENTS, Kept, Leaving, rule_for
from ledger.rules.rounding import times, to_shares
from ledger.terms.clauses import DepartureRule, TerminationRule


def _undecided(batch: Batch, event: Departure) -> Problem:
    key, reason, reasons = batch.plan.key, event.reason, batch.rules.departures
    why = vocabulary.word(vocabulary.REASONS, reason).zh
    choices = COMMA.join(Text(name, vocabulary.TREATMENTS[name].zh) for name in TREATMENTS)
    remedy = Text(
        f"Give the board's decision as `treatment`: {choices.en}.",
        f"请填写董事会决定的处理方式：{choices.zh}。",
    )
    if reason in reasons:
        cause = Text(
            f"Plan {key} leaves {reason} to the board.", f"计划 {key} 规定{why}由董事会决定。"
        )
        return Problem(cause, remedy, "treatment")
    cause = Text(f"Plan {key} has no rule for {reason}.", f"计划 {key} 未规定{why}的处理方式。")
    if reasons:
        # No nearest spelling is offered: a like-named reason may pay a different price.
        names = vocabulary.REASONS
        known = COMMA.join(Text(r, names[r].zh) if r in names else r for r in reasons)
        cause += Text(f" It has: {known.en}.", f"已规定的有：{known.zh}。")
    return Problem(cause, remedy, "reason")


def _formula(
    leaving: Leaving, parts: Sequence[tuple[int, int, Kept]], lapsing: Instrument | None
) -> Text:
    event, rule = leaving.departure, leaving.rule
    reason = vocabulary.word(vocabulary.REASONS, event.reason)
    said, lost = [reason + COLON + vocabulary.TREATMENTS[rule.treatment]], 0
    for tranche, shares, kept in parts:
        left = times(shares, kept.ratio)
        lost += shares - left
        if kept.terms:
            worked = f"{shares} × {kept.terms} = " + to_shares(shares * kept.ratio, left)
        else:
            worked = (
                Text(f"{shares} stay", f"保留 {shares}")
                if left
                else Text(f"{shares} forfeited", f"失效 {shares}")
            )
        if kept.until:
            worked += Text(
                f", forfeited on {kept.until} if not released", f"，{kept.until} 仍未办理则失效"
            )
        if left and (kept.rating_waived or rule.waive_rating):
            worked += Text(", rating waived", "，不再考核个人绩效")
        said.append(tranche_name(tranche) + COLON + worked)
    if lost:
        said.append(forfeit_working(lost, event.reason, rule.price, lapsing))
    if event.heir:
        said.append(Text(f"heir: {event.heir}", f"继承人：{event.heir}"))
    return SEMICOLON.join(said)


def _leave(book: Book, holding: Holding, event: Departure, rule: DepartureRule) -> None:
    for watcher in book.watchers:
        watcher.leaving(holding, rule)
    holding.ended |= rule.treatment == "forfeit"
    if not holding.last_locked():
        return
    batch = holding.batch
    if rule.treatment == "board":
        raise Refused(_undecided(batch, event))
    leaving = Leaving(event, rule, batch.start, batch.tranches, batch.windows)
    treat, pro_rata = TREATMENTS[rule.treatment], rule.treatment == "pro_rata"
    parts = [
        # Service is counted once, even if a second departure follows.
        (stake.tranche, stake.locked, Kept(ALL))
        if pro_rata and stake.prorated
        else (stake.tranche, stake.locked, treat(leaving, index, stake.assessed_on is not None))
        for index, stake in enumerate(holding.stakes)
        if stake.locked
    ]
    for tranche, shares, kept in parts:
        stake = holding.stakes[tranche - 1]
        lost = shares - times(shares, kept.ratio)
        for watcher in book.watchers:
            watcher.cut(holding, stake, kept.ratio, lost, event.reason)
        forfeit(book, holding, stake, lost, event.reason, rule.price)
        if lost and batch.is_offered(event.date):
            holding.declined += ((event.date, lost),)
        stake.rating_waived |= rule.waive_rating or kept.rating_waived
        stake.prorated |= pro_rata
        if kept.until:
            allow_grace(book, holding, stake, kept.until, event.reason, rule.price)
    book.explain(holding, "locked", _formula, leaving, parts, fate(batch))


def _claw_back(
    book: Book, holdings: list[Holding], cause: str, stated: Fraction | None = None
) -> None:
    """`holdings` are one person's in one plan. A stated amount is all that they owe under it."""
    person, plan = holdings[0].person, holdings[0].batch.plan.key
    if stated is not None:
        person.clawbacks = tuple(one for one in person.clawbacks if one.plan != plan)
    claimed = {id(line) for earlier in person.clawbacks for line in earlier.releases}
    releases = tuple(line for one in holdings for line in one.releases if id(line) not in claimed)
    if releases or stated:
        person.clawbacks += (Clawback(book.now, plan, cause, releases, stated),)


def _vet(event: Departure, rules: dict[Holding, DepartureRule]) -> None:
    treatments = {rule.treatment for holding, rule in rules.items() if holding.last_locked()}
    for name, label, treatment in (
        ("keep", "保留比例", "reduce"),
        ("months", "服务月数", "pro_rata"),
    ):
        if (
            getattr(event, name) is not None
            and treatments
            and not {treatment, "board"} & treatments
        ):
            how = vocabulary.TREATMENTS[treatment].zh
            cause = Text(f"{name} applies only to `{treatment}`.", f"{label}仅适用于{how}。")
            remedy = Text(
                f"Remove it, or add treatment: {treatment}.",
                f"请删去，或将处理方式填为{how}。",
            )
            raise Refused(Problem(cause, remedy, name))
    if event.gains is not None and len({holding.batch.plan for holding in rules}) > 1:
        cause = Text("The gains could belong to several plans.", "应返还的收益可能涉及多个计划。")
        remedy = Text("Record a departure for each `plan`.", "请按计划分别录入。")
        raise Refused(Problem(cause, remedy, "gains"))


def depart(book: Book, event: Departure) -> None:
    person = book.person(event.participant)
    only = plan_of(book, event.plan) if event.plan else None
    holdings = [holding for holding in person.holdings if only in (None, holding.batch.plan)]
    rules = {holding: rule_for(holding.batch.rules, event) for holding in holdings}
    _vet(event, rules)
    person.departures += (event,)
    person.heir = event.heir or person.heir
    for plan in [only] if only else dict.fromkeys(holding.batch.plan for holding in holdings):
        book.claim((person, plan))
        own = [holding for holding in holdings if holding.batch.plan is plan]
        for holding in own:
            _leave(book, holding, event, rules[holding])
            cover_leaver(book, holding, event.reason)
        if owing := [holding for holding in own if rules[holding].clawback]:
            _claw_back(book, owing, event.reason, event.gains)


def _ending(pool: Pool, event: Termination) -> TerminationRule:
    rules, key = pool.rules.terminations, event.plan
    if not (event.reason and rules):
        return TerminationRule(price=pool.rules.repurchase.termination)
    if event.reason not in rules:
        cause = Text(
            f"Plan {key} has no rule for ending on {event.reason}.",
            f"计划 {key} 未规定因 {event.reason} 终止的处理方式。",
        )
        other = Text(" Or leave it out, for the general basis.", "也可不填，适用一般回购价格。")
        raise Refused(Problem(cause, choose_from(event.reason, rules) + other, "reason"))
    return rules[event.reason]


def terminate(book: Book, event: Termination) -> None:
    plan = plan_of(book, event.plan)
    if plan.terminated:
        cause = Text(f"Plan {plan.key} is already terminated.", f"计划 {plan.key} 已终止。")
        raise Refused(Problem(cause, Text("Void the wrong event.", "请撤销有误的事件。"), "plan"))
    rules = {pool: _ending(pool, event) for pool in plan.pools.values()}
    plan.terminated = book.now.entries[0]
    responsible = set(event.responsible or ())
    owing: dict[str, list[Holding]] = {}
    for batch in plan.batches():
        rule = rules[batch.pool]
        for who, holding in batch.holdings.items():
            basis = (rule.responsible_price if who in responsible else None) or rule.price
            forfeit_all(book, holding, "termination", basis)
            holding.ended = True
            if rule.clawback == "all" or (rule.clawback == "responsible" and who in responsible):
                owing.setdefault(who, []).append(holding)
    for holdings in owing.values():
        _claw_back(book, holdings, "termination")
