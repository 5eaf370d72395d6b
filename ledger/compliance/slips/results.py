"""A year's results, held against the conditions that use them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from statistics import median

from ledger.basics.text import COMMA, Text
from ledger.basics.vocabulary import METRICS, word
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import recorded, so_far
from ledger.compliance.slips.slip import label, probably, slip
from ledger.events.performance import Results
from ledger.events.plans import PlanDraft
from ledger.replay.state.book import Book
from ledger.rules.conditions import needed_results
from ledger.terms.conditions import Condition, Goal
from ledger.values.spelling import figure, percent

# Percent, 万 and 亿.
_SCALES = (100, 10_000, 100_000_000)


@dataclass
class Uses:
    """What the plans' conditions need, and the levels that they hold each metric against."""

    needed: set[tuple[str, int, str]] = field(default_factory=set)
    levels: dict[tuple[int, str], Fraction] = field(default_factory=dict)
    growth: dict[tuple[int, str], Fraction] = field(default_factory=dict)
    bases: dict[tuple[int, str], int] = field(default_factory=dict)


def metrics_in(condition: Condition) -> Iterator[Condition | Goal]:
    for member in condition.all or condition.any or condition.weighted or ():
        yield from metrics_in(member)
    yield from condition.achievement or ()
    if condition.metric:
        yield condition


def highest_bound(condition: Condition | Goal) -> Fraction:
    if isinstance(condition, Goal):
        return abs(condition.target)
    steps = (step.at_least for step in condition.steps or ())
    bounds = (condition.at_least, condition.above, condition.target, *steps)
    return max((abs(b) for b in bounds if isinstance(b, Fraction | int)), default=Fraction(0))


def _uses(book: Book) -> Uses:
    uses = Uses()
    amended = [revision.after for plan in book.plans.values() for revision in plan.revisions]
    for terms in (*(draft for _, draft in recorded(book, PlanDraft)), *amended):
        for pool in terms.pools.values():
            for tranche in (*pool.tranches, *(pool.late.tranches if pool.late else ())):
                if not (tranche.condition and (year := tranche.year)):
                    continue
                uses.needed |= needed_results(tranche.condition, year)
                for one in metrics_in(tranche.condition):
                    key = (year, one.metric or "")
                    if base := one.cagr_over or max(one.growth_over or [0]):
                        uses.bases[key] = base
                    if bound := highest_bound(one):
                        (uses.growth if base else uses.levels)[key] = bound
    return uses


def _rescaled(value: Fraction, usual: Fraction, *, swings: bool) -> Fraction | None:
    """The value on the scale of `usual`, if it is on another. Profits can swing a hundredfold."""
    ratio = abs(value / usual) if usual else 0
    if abs(usual) < 1:
        off = ratio >= 15 or (ratio >= 10 and abs(value) > 2)
    else:
        small = 0 < ratio < Fraction(1, 30 if abs(value) < 1 else 1000)
        off = small or ratio >= (1000 if swings else 50)
    if not off:
        return None
    steps = [Fraction(scale) ** (-1 if ratio > 1 else 1) for scale in _SCALES]
    return value * min(steps, key=lambda step: max(ratio * step, 1 / (ratio * step)))


def _scales(book: Book, seq: int, event: Results, uses: Uses) -> Iterator[Finding]:
    for group in ("metrics", "industry", "peers"):
        for metric, given in getattr(event, group).items():
            key, own = (event.year, metric), group == "metrics"
            value = median(given) if isinstance(given, tuple) else given
            usual, of = uses.levels.get(key), Text("a target", "考核目标")
            if not own:
                usual = usual or uses.growth.get(key)
            if swings := own and not usual and key in uses.bases:
                usual = book.results.get(("metrics", uses.bases[key], metric))
                of = Text(f"a {uses.bases[key]} figure", f"{uses.bases[key]} 年基数")
            if not usual or not (meant := _rescaled(value, usual, swings=swings)):
                continue
            spell, name = percent if abs(usual) < 1 else figure, label(event, group)
            said = Text(
                f"{metric} is {figure(value)} under `{group}`, against {of.en} of {spell(usual)}.",
                f"{name.zh}“{word(METRICS, metric).zh}”填为 {figure(value)}，"
                f"而{of.zh}为 {spell(usual)}。",
            )
            said += probably(spell(meant))
            if abs(usual) >= 1:
                said += Text(" Both must be in one unit.", "两者的单位须一致。")
            subject = (event.year, group, metric, value)
            fields = None if isinstance(given, tuple) else {group: {metric: spell(meant)}}
            yield slip(book, "wrong_scale", (seq, event), said, subject, meant=fields)


def _unused(book: Book, seq: int, event: Results, uses: Uses) -> Iterator[Finding]:
    groups = ("metrics", "industry", "peers")
    given = [(group, event.year, metric) for group in groups for metric in getattr(event, group)]
    known = sorted({metric for _, _, metric in uses.needed})
    if unknown := sorted({metric for _, _, metric in given} - {*known}):
        listed = COMMA.join(unknown)
        said = Text(f"no condition uses {listed.en}.", f"没有任何考核条件用到 {listed.zh}。")
        lacking = [m for m in known if m not in event.metrics]
        if near := get_close_matches(unknown[0], lacking, n=1) or lacking:
            said += probably(" / ".join(near))
        yield slip(book, "unused_result", (seq, event), said, (event.year, unknown))
    elif not uses.needed.intersection(given):
        years = {year for group, year, m in uses.needed if (group, event.year, m) in given}
        listed = COMMA.join(map(str, sorted(years)))
        said = Text(
            f"no condition uses these figures for {event.year}.",
            f"没有任何考核条件用到 {event.year} 年的这些数据。",
        )
        if years:
            said += Text(f" They are used for {listed.en}.", f"用到的年度有 {listed.zh}。")
        yield slip(book, "unused_result", (seq, event), said, event.year)


def _year(book: Book, seq: int, event: Results, first: dict[object, Results]) -> Finding | None:
    day, year, last = event.date, event.year, event.date.year - 1
    earlier = [first.setdefault((year, metric), event) for metric in event.metrics]
    if year > day.year or (year == day.year and (day.month, day.day) != (12, 31)):
        said = Text(f"{year} is not over.", f"{year} 年度尚未结束。")
    elif year < last and any(
        one.date.year == last and one.date.year > year and one.metrics != event.metrics
        for one in earlier
        if ("metrics", last, next(iter(one.metrics))) not in book.results
    ):
        said = Text(
            f"it replaces the figures that were entered for {year} a year before.",
            f"覆盖了上一年已录入的 {year} 年度数据。",
        )
    else:
        return None
    said += probably(last)
    return slip(book, "unlikely_year", (seq, event), said, year, meant={"year": last})


def questioned(book: Book) -> Iterator[Finding]:
    uses, first = _uses(book), dict[object, Results]()
    for seq, event in so_far(book, Results):
        yield from _scales(book, seq, event, uses)
        if wrong_year := _year(book, seq, event, first):
            yield wrong_year
        elif recorded(book, PlanDraft):
            yield from _unused(book, seq, event, uses)
