"""A plan's terms in words, to be read against its text."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Annotated, Any, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.text import COLON, COMMA, SEMICOLON, Text, as_text
from ledger.replay.state.plans import Plan, Pool
from ledger.terms.clauses import DepartureRule
from ledger.terms.plan import Terms
from ledger.terms.pools import Tranche
from ledger.values.codec import field_types
from ledger.values.fields import About, described
from ledger.values.model import Model
from ledger.values.spelling import exact, part
from ledger.values.types import Ratio
from projections import columns
from projections.filings.conditions import condition_words
from projections.query import Query, Scope
from projections.report import Column, Report, row

Clause = tuple[Text, Text]
_LEAVING = Text("Leaving", "个人异动")
_PAUSE = Text(", ", "，")
_OF_THE_OFFER = ("instrument", "shares", "price", "tranches", "late", "name", "counted_from")
# These are about buying shares back, which only type I stock has.
_OF_REPURCHASES = ("repurchase", "interest", "rights_after_registration", "dividends")


@row
class TermRow:
    """`pool` is None for a term of the whole plan."""

    plan: columns.Plan
    pool: Annotated[str | None, columns.POOL]
    term: Annotated[Text, Column(Text("Term", "条款"))]
    words: Annotated[Text, Column(Text("It says", "内容"), "prose")]
    on_leaving: bool = False


def _after(said: Text, value: object) -> Text:
    return Text(f" ({said})", f"（{said.zh}）") if isinstance(value, Model) else COLON + said


def _words(value: Any, hint: Any, about: About) -> Text:
    """Any term, by the labels and choices of its fields. Empty for one that says nothing."""
    member = getattr(hint, "__args__", [hint])
    if isinstance(value, Model):
        return SEMICOLON.join(
            label if said == Text("yes", "是") else label + COLON + said
            for label, said in _fields(value)
        )
    if isinstance(value, Mapping):
        keys = {**vocabulary.NAMED.get(about.names or "", {}), **about.choices}
        return SEMICOLON.join(
            vocabulary.word(keys, str(key)) + _after(_words(one, member[-1], about), one)
            for key, one in value.items()
        )
    if isinstance(value, tuple):
        between = SEMICOLON if value and isinstance(value[0], Model) else COMMA
        return between.join(_words(one, member[0], about) for one in value)
    if value is None or isinstance(value, bool):
        return Text("yes", "是") if value else Text("", "")
    if isinstance(value, Fraction):
        return as_text(part(value) if hint == Ratio else exact(value))
    return about.choices.get(value) or as_text(str(value))


def _fields(model: Model, but: tuple[str, ...] = ()) -> Iterator[Clause]:
    for name, about in described(type(model)).items():
        if name not in but:
            said = _words(getattr(model, name), field_types(type(model))[name], about)
            if said.en and isinstance(getattr(model, name), Mapping) and about.names is None:
                key, value = (heading.zh for heading in about.columns)
                said = Text(said.en, f"〔{key}：{value}〕{said.zh}")
            if said.en:
                yield about.label, said


def _tranches(pool: Pool, tranches: tuple[Tranche, ...], when: Text | str) -> Iterator[Clause]:
    start, kind = vocabulary.STARTS[pool.terms.start], pool.instrument
    for number, one in enumerate(tranches, 1):
        first, last, portion = one.months, one.closing_months, part(one.portion)
        said = Text(
            f"{portion}, from {first} to {last} months after the {start}.",
            f"自{start.zh}起 {first} 个月后至 {last} 个月内，{kind.release.zh} {portion}。",
        )
        if one.year:
            said += Text(f" Assessed on {one.year}", f"考核 {one.year} 年度")
            if one.condition:
                said += COLON + condition_words(one.condition, one.year)
            said += "" if said.zh.endswith("。") else Text(".", "。")
        yield Text(f"Tranche {number}", f"第 {number} 个{kind.period.zh}") + when, said


def _departures(rules: Mapping[str, DepartureRule], bought_back: bool) -> Iterator[Clause]:
    """Reasons with one rule share a line, as in a plan's text."""
    alike: dict[Text, list[Text]] = {}
    for reason, rule in rules.items():
        unsaid = ["price"] * (rule.treatment == "keep" or not bought_back)
        unsaid += ["grace_months"] * (rule.treatment != "grace")
        rest = [
            label if getattr(said, "en", "") == "yes" else label + COLON + said
            for label, said in _fields(rule, ("treatment", *unsaid))
        ]
        said = _PAUSE.join([vocabulary.TREATMENTS[rule.treatment], *rest])
        alike.setdefault(said, []).append(vocabulary.word(vocabulary.REASONS, reason))
    for said, reasons in alike.items():
        yield _LEAVING, COMMA.join(reasons) + Text(" — ", "——") + said


def _of_pool(pool: Pool) -> Iterator[Clause]:
    terms, kind = pool.terms, pool.instrument
    count, price = f"{terms.shares:,}", exact(terms.price, 2)
    said = Text(
        f"{count} {kind.unit} at {price} yuan ({kind.name}), before any adjustment.",
        f"{kind.name.zh} {count} {kind.unit.zh}，{kind.price.zh} {price} 元（均为调整前）。",
    )
    yield Text("Size and price", "数量和价格"), said
    yield from _tranches(pool, terms.tranches, "")
    if terms.late:
        day = terms.late.granted_after
        when = Text(f", if granted after {day}", f"（{day} 后授予的）")
        yield from _tranches(pool, terms.late.tranches, when)
    yield from _fields(terms, (*_OF_THE_OFFER, "reserve", "departures"))
    own = pool.rules.departures.items() - pool.plan.terms.departures.items()
    yield from _departures(dict(sorted(own, key=lambda pair: pair[0])), kind.issued_at_grant)


def _of_plan(plan: Plan) -> Iterator[Clause]:
    bought_back = any(pool.instrument.issued_at_grant for pool in plan.pools.values())
    yield from _departures(plan.terms.departures, bought_back)
    unsaid = {"pools", "name", "departures", *(() if bought_back else _OF_REPURCHASES)}
    unsaid |= field_types(type(plan.terms)).keys() - field_types(Terms).keys()
    yield from _fields(plan.terms, tuple(unsaid))


def terms(ledger: Ledger, **query: Unpack[Query]) -> Report[TermRow]:
    """A row for each term as it stands on the as-of date, those left at their default too."""
    scope, rows = Scope(ledger, query), []
    pools = list(scope.pools(scope.book()))
    for plan in dict.fromkeys(pool.plan for pool in pools):
        parts = [(pool.key, _of_pool(pool)) for pool in pools if pool.plan is plan]
        for key, clauses in (*parts, (None, _of_plan(plan))):
            rows += [
                TermRow(plan=plan.key, pool=key, term=t, words=said, on_leaving=t == _LEAVING)
                for t, said in clauses
            ]
    return scope.report(Text("Terms", "计划条款"), TermRow, rows)
