"""A person leaving their plans, and a plan ending for everyone."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import COLON, COMMA, SEMICOLON, Text
from ledger.events.people import Departure
from ledger.events.plans import Termination
from ledger.replay.expiring import allow_grace
from ledger.replay.forfeiting import forfeit, forfeit_all, forfeit_working, tranche_name
from ledger.replay.selecting import plan_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Clawback, Holding, Person
from ledger.replay.state.plans import Plan
from ledger.rules.departures import ALL, TREATMENTS, Kept, Leaving
from ledger.rules.rounding import times, to_shares
from ledger.terms.plan import DepartureRule, TerminationRule


def _rule(plan: Plan, event: Departure) -> DepartureRule:
    """The plan's rule for the reason, under the event's own fields."""
    names = ("treatment", "price", "waive_rating", "clawback")
    rule = plan.terms.departures.get(event.reason) or DepartureRule(treatment="board")
    given = {name: getattr(event, name) for name in names if getattr(event, name) is not None}
    if event.gains is not None:
        given["clawback"] = True
    return replace(rule, **given) if given else rule


def _undecided(plan: Plan, event: Departure) -> Problem:
    key, reason, reasons = plan.key, event.reason, plan.terms.departures
    choices = ", ".join(TREATMENTS)
    remedy = Text(
        f"Give the board's decision as `treatment`: {choices}.",
        f"请用 treatment 填写董事会的决定：{choices}。",
    )
    if reason in reasons:
        cause = Text(
            f"Plan {key} leaves {reason} to the board.", f"计划 {key} 规定 {reason} 由董事会决定。"
        )
        return Problem(cause, remedy, "treatment")
    cause = Text(
        f"Plan {key} has no rule for {reason}.", f"计划 {key} 未规定 {reason} 的处理方式。"
    )
    if reasons:
        # No nearest spelling is offered: a like-named reason may pay a different price.
        names = vocabulary.REASONS
        known = COMMA.join(Text(r, f"{r}（{names[r].zh}）") if r in names else r for r in reasons)
        cause += Text(f" It has: {known.en}.", f"已规定的有：{known.zh}。")
    return Problem(cause, remedy, "reason")


def _formula(leaving: Leaving, parts: Sequence[tuple[int, int, Kept]], registered: bool) -> Text:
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
        said.append(forfeit_working(lost, event.reason, rule.price, registered))
    if event.heir:
        said.append(Text(f"heir: {event.heir}", f"继承人：{event.heir}"))
    return SEMICOLON.join(said)


def _leave(book: Book, holding: Holding, event: Departure, rule: DepartureRule) -> None:
    holding.ended |= rule.treatment == "forfeit"
    if not holding.last_locked():
        return
    batch = holding.batch
    if rule.treatment == "board":
        raise Refused(_undecided(batch.plan, event))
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
        stake.rating_waived |= rule.waive_rating or kept.rating_waived
        stake.prorated |= pro_rata
        if kept.until:
            allow_grace(book, holding, stake, kept.until, event.reason, rule.price)
    book.explain(holding, "locked", _formula, leaving, parts, batch.registered_on is not None)


def _claw_back(book: Book, person: Person, plan: Plan, cause: str, stated: Fraction | None) -> None:
    claimed = {id(line) for earlier in person.clawbacks for line in earlier.releases}
    held = [holding for holding in person.holdings if holding.batch.plan is plan]
    releases = tuple(line for one in held for line in one.releases if id(line) not in claimed)
    if releases or stated:
        person.clawbacks += (Clawback(book.now, plan.key, cause, releases, stated),)


def _vet(event: Departure, person: Person, rules: dict[Plan, DepartureRule]) -> None:
    live = {rules.get(h.batch.plan) for h in person.holdings if h.last_locked()}
    treatments = {rule.treatment for rule in live if rule}
    for name, treatment in (("keep", "reduce"), ("months", "pro_rata")):
        if (
            getattr(event, name) is not None
            and treatments
            and not {treatment, "board"} & treatments
        ):
            cause = Text(f"{name} applies only to `{treatment}`.", f"{name} 仅适用于 {treatment}。")
            remedy = Text(
                f"Remove it, or add treatment: {treatment}.",
                f"请删去，或加上 treatment: {treatment}。",
            )
            raise Refused(Problem(cause, remedy, name))
    if event.gains is not None and len(rules) > 1:
        cause = Text("The gains could belong to several plans.", "应返还的收益可能涉及多个计划。")
        remedy = Text("Record a departure for each `plan`.", "请按 plan 分别登记。")
        raise Refused(Problem(cause, remedy, "gains"))


def depart(book: Book, event: Departure) -> None:
    person = book.person(event.participant)
    plans = [holding.batch.plan for holding in person.holdings]
    if event.plan:
        plans = [plan_of(book, event.plan)]
    rules = {plan: _rule(plan, event) for plan in plans}
    _vet(event, person, rules)
    person.departures += (event,)
    person.heir = event.heir or person.heir
    for plan, rule in rules.items():
        book.claim((person, plan))
        for holding in person.holdings:
            if holding.batch.plan is plan:
                _leave(book, holding, event, rule)
        if rule.clawback:
            _claw_back(book, person, plan, event.reason, event.gains)


def terminate(book: Book, event: Termination) -> None:
    plan = plan_of(book, event.plan)
    if plan.terminated:
        cause = Text(f"Plan {plan.key} is already terminated.", f"计划 {plan.key} 已终止。")
        raise Refused(Problem(cause, Text("Void the wrong event.", "请撤销有误的事件。"), "plan"))
    rules, rule = plan.terms.terminations, TerminationRule(price=plan.terms.repurchase.termination)
    if event.reason and rules:
        if event.reason not in rules:
            cause = Text(
                f"Plan {plan.key} has no rule for ending on {event.reason}.",
                f"计划 {plan.key} 未规定因 {event.reason} 终止的处理方式。",
            )
            other = Text(" Or leave it out, for the general basis.", "也可不填，适用一般回购价格。")
            raise Refused(Problem(cause, choose_from(event.reason, rules) + other, "reason"))
        rule = rules[event.reason]
    plan.terminated = book.now.entries[0]
    responsible = set(event.responsible or ())
    people = {}
    for batch in plan.batches():
        for who, holding in batch.holdings.items():
            basis = (rule.responsible_price if who in responsible else None) or rule.price
            forfeit_all(book, holding, holding.stakes, "termination", basis)
            holding.ended, people[who] = True, holding.person
    for who, person in people.items():
        if rule.clawback == "all" or (rule.clawback == "responsible" and who in responsible):
            _claw_back(book, person, plan, "termination", None)
