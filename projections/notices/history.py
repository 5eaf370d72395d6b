"""What a notice recalls: a plan's steps so far, and how a batch's price came about."""

import re
from collections.abc import Iterator
from datetime import date

from ledger.basics import vocabulary
from ledger.events.actions import BonusIssue, Dividend, Resizing, RightsIssue
from ledger.events.base import Event
from ledger.events.grants import PriceDecision
from ledger.events.performance import Assessment
from ledger.events.settlements import Release
from ledger.replay.entries import brief
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch, Plan
from ledger.replay.state.steps import Entry
from ledger.values.spelling import exact, figure
from projections.document import Grid, blank
from projections.filings.naming import batch_title, headcount, plan_title, tranche_title
from projections.notices.draft import Draft, arithmetic, award_name, counted, day, listed, per_unit
from projections.query import shown_price

_UNRECORDED = "补充各次会议的届次，以及名单公示、内幕信息自查、历次调整的审议等其他程序"


def action_words(event: Event) -> str:
    match event:
        case Dividend():
            return f"每 10 股派发现金红利 {exact(10 * event.each, 2)} 元（含税）"
        case BonusIssue():
            how = {"profit": "送红股", "reserve": "以资本公积转增"}.get(event.source or "", "送转")
            return f"每 10 股{how} {exact(10 * event.each)} 股"
        case RightsIssue():
            return (
                f"每 10 股配售 {exact(10 * event.each)} 股，"
                f"配股价格 {figure(event.price, 2)} 元/股，"
                f"股权登记日收盘价 {figure(event.close, 2)} 元/股"
            )
        case Resizing():
            return f"{vocabulary.EVENTS[event.type].zh}，每 1 股变为 {exact(event.ratio)} 股"
    return (
        "董事会确定价格" if isinstance(event, PriceDecision) else vocabulary.EVENTS[event.type].zh
    )


def _granted(batches: list[Batch]) -> str:
    holdings, batch = [one for part in batches for one in part.holdings.values()], batches[0]
    shares, price = sum(one.grant.shares for one in holdings), shown_price(batch.grant_price, batch)
    how, name = "授予预留" if batch.pool.terms.reserve else "首次授予", batch.pool.name.zh
    # A pool's own name, or its class of people, tells it from the others.
    own = re.sub(
        f"^({batch.instrument.name.zh}|{batch.instrument.family.zh})?(首次|预留)(授予)?(部分)?",
        "",
        name,
    )
    own = own if own.startswith("（") or not own else f"（{own}）"
    return (
        f"公司以 {per_unit(price, batch)}的{batch.instrument.price.zh}，向 {headcount(holdings)} 名"
        f"激励对象{how}{award_name(batch)} {counted(shares, batch)}{own}"
    )


def _adjusted(plan: Plan, before: date) -> Iterator[tuple[date, str]]:
    """Each distribution or issue that moved a price. The ledger has its ex-date, and no meeting."""
    days: dict[date, tuple[str, dict[str, list[str]]]] = {}
    for batch in plan.batches():
        for moment, old, new, _ in batch.price_steps:
            events = [event for _, event in moment.entries if not isinstance(event, PriceDecision)]
            if events and old and old != new and batch.granted_on < moment.date < before:
                moves = days.setdefault(moment.date, ("，".join(map(action_words, events)), {}))[1]
                move = f"由 {per_unit(shown_price(old, batch), batch)}调整为 "
                move += per_unit(shown_price(new, batch), batch)
                moves.setdefault(move, []).append(batch_title(batch).zh)
    for when, (why, moves) in days.items():
        said = "，".join(f"{listed(names)}的价格{move}" for move, names in moves.items())
        yield when, f"因{why}，{said}"


def _step(book: Book, plan: Plan, entry: Entry) -> str | None:
    seq, event = entry
    if isinstance(event, Release) and (lines := book.releases.get(seq)):
        batch = lines[0].holding.batch
        names = listed(tranche_title(line.holding.batch, event.tranche).zh for line in lines)
        people, shares = headcount(n.holding for n in lines), sum(n.shares for n in lines)
        return (
            f"{names}的 {people} 名激励对象{batch.instrument.release.zh} {counted(shares, batch)}"
        )
    if isinstance(event, Assessment) and (covered := book.covered.get(seq)):
        names = listed(tranche_title(holding.batch, event.tranche).zh for holding in covered)
        return f"董事会认定{names}的考核结果"
    if paid := book.repurchases.get(seq):
        people, shares = headcount(one.holding for one in paid), sum(one.shares for one in paid)
        return f"公司回购注销 {people} 名激励对象的限制性股票 {shares:,} 股"
    if lapsed := book.cancellations.get(seq):
        kinds = {one.holding.batch.instrument: one.holding.batch for one in lapsed}
        return "公司" + "，".join(
            f"{kind.forfeit.zh}{kind.family.zh} "
            + counted(sum(n.shares for n in lapsed if n.holding.batch.instrument is kind), batch)
            for kind, batch in kinds.items()
        )
    if event.type == "registration":
        done = (b for b in plan.batches() if b.registered_on == event.date)
        return f"{listed(batch_title(batch).zh for batch in done)}完成授予登记"
    if isinstance(event, PriceDecision):
        return f"董事会确定调整后的价格为 {figure(event.price, 2)} 元"
    return {
        "plan": f"公司披露《{plan_title(plan).zh}（草案）》（以下简称“本激励计划”）",
        "amendment": "本激励计划的条款发生变更",
        "approval": "公司股东会批准本激励计划" + "的变更" * (event is not plan.approval),
        "repurchase_resolution": "董事会决议回购注销部分限制性股票",
        "termination": "本激励计划终止实施",
    }.get(event.type)


def _steps(
    book: Book, plan: Plan, entries: list[Entry], before: date, adjusted_before: date
) -> Iterator[str]:
    """A sentence for each day."""
    days: dict[date, list[tuple[str, str | None]]] = {}
    for entry in entries:
        event = entry.event
        if getattr(event, "plan", None) == plan.key and (words := _step(book, plan, entry)):
            ref = None if event.type == "plan" else event.ref
            days.setdefault(event.date, []).append((words, ref))
    for pool, when in dict.fromkeys((batch.pool, batch.granted_on) for batch in plan.batches()):
        if when < before:
            days.setdefault(when, []).append((_granted(pool.granted(when)), None))
    for when, words in _adjusted(plan, adjusted_before):
        days.setdefault(when, []).append((words, None))
    for when, said in sorted(days.items()):
        facts, refs = dict.fromkeys(words for words, _ in said), listed(r for _, r in said if r)
        sentence = "；".join(facts).replace("的考核结果；董事会认定", "、")
        yield f"{day(when)}，{sentence}" + (f"（见{refs}）。" if refs else "。")


def approvals(draft: Draft, book: Book, until: Entry | date, adjusting: date | None = None) -> None:
    """Through a day, or up to the event that the notice is about.

    The adjustments from `adjusting` on are the notice's own subject, and so are not recalled.
    """
    entries, last = [], until if isinstance(until, date) else until.event.date
    for entry in brief(draft.scope.reading.entries):
        if entry.event.date > last or entry == until:
            break
        if entry.event.type not in ("grant", "exercise"):
            entries.append(entry)
    draft.section("本激励计划已履行的程序和实施情况")
    for plan in draft.plans:
        if len(draft.plans) > 1:
            draft.subsection(plan_title(plan).zh)
        draft.numbered(_steps(book, book.plans[plan.key], entries, last, adjusting or last))
    draft.say(blank(_UNRECORDED))


def price_history(batch: Batch) -> Grid | None:
    """From the price at which the batch was granted, a line for each change."""
    rows = [
        [
            day(moment.date),
            "，".join(action_words(event) for _, event in moment.entries),
            arithmetic(formula().zh),
        ]
        for moment, before, after, formula in batch.price_steps
        if before != after and moment.date > batch.granted_on
    ]
    unit = batch.instrument.unit.zh
    return Grid(["日期", "调整事由", f"调整后的价格（元/{unit}）"], rows) if rows else None


def price_so_far(draft: Draft, batch: Batch) -> None:
    first, now = (shown_price(one, batch) for one in (batch.grant_price, batch.shown_price))
    said = (
        f"{batch_title(batch).zh}在授予日的{batch.instrument.price.zh}为 {per_unit(first, batch)}"
    )
    if history := price_history(batch):
        draft.say(f"{said}，经下列事项调整为 {per_unit(now, batch)}：")
        draft.table(history)
    else:
        draft.say(f"{said}，此后未作调整。")
