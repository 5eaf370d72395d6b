"""A tranche's company condition in a filing's words, and the results beside it."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.problems import Refused
from ledger.basics.text import SEMICOLON, Text, as_text
from ledger.basics.vocabulary import METRICS
from ledger.rules.conditions import Figures, level, measured, missing_results
from ledger.rules.rounding import rounded
from ledger.terms.conditions import Condition, Measured
from ledger.values.spelling import figure, part, places_of

# A figure is stored without its percent sign, so only its metric tells that it is a ratio.
_RATIOS = ("roe", "payout", "率", "比例", "占比", "_rate", "_ratio", "margin")
_RATE = Text("the achievement rate", "业绩达成率")


def _is_ratio(one: Measured) -> bool:
    rated = one.metric is None or one.growth_over or one.cagr_over
    return bool(rated) or (one.metric or "").endswith(_RATIOS)


def as_percent(ratio: Fraction) -> str:
    """Exact where that is short, and otherwise to two places, unless those hide a near miss."""
    value = 100 * ratio
    if (places := places_of(value)) is not None and places <= 4:
        return f"{figure(value)}%"
    return f"{rounded(value)}%" if rounded(value) % 1 else f"{figure(value)}%"


def _number(value: Fraction, ratio: bool) -> str:
    if ratio:
        return as_percent(value)
    whole, point, rest = figure(abs(value), 2 * (value.denominator > 1)).partition(".")
    return f"{'-' * (value < 0)}{int(whole):,}{point}{rest}"


def _subject(one: Measured, year: int) -> Text:
    if one.metric is None:
        return _RATE
    name, first = vocabulary.word(METRICS, one.metric), one.sum_since or one.average_since or year
    said = Text(f"{year} {name}", f"{year} 年{name.zh}")
    if first < year:
        how = Text("total", "累计") if one.sum_since else Text("average", "平均")
        said = Text(f"{first}–{year} {how} {name}", f"{first} 至 {year} 年{how.zh}{name.zh}")
    if one.cagr_over:
        base = one.cagr_over
        return said + Text(f" compound growth over {base}", f"较 {base} 年的复合增长率")
    if years := [str(base) for base in one.growth_over or ()]:
        mean = "均值" * (len(years) > 1)
        return said + Text(
            f" growth over {'/'.join(years)}", f"较 {'、'.join(years)} 年{mean}的增长率"
        )
    return said


def _bound(bound: Fraction | str, ratio: bool) -> Text:
    if not isinstance(bound, str):
        return as_text(" " + _number(bound, ratio))
    if bound == "industry_average":
        return Text(" the industry's average", "行业均值")
    rank = bound.removeprefix("peer_p")
    return Text(f" the peers' P{rank}", f"对标企业 {rank} 分位值")


def _bounds(condition: Condition) -> Text:
    ratio, least = _is_ratio(condition), Text(" at least", "不低于")
    if condition.above is not None:
        return Text(" above", "高于") + _bound(condition.above, ratio)
    if condition.at_least is not None:
        return least + _bound(condition.at_least, ratio)
    if condition.steps:
        return Text(",", "，").join(
            least
            + _bound(step.at_least, ratio)
            + Text(" earns ", " 的，比例为 ")
            + part(step.ratio)
            for step in condition.steps
        )
    target, trigger = (
        _number(n or Fraction(0), ratio) for n in (condition.target, condition.trigger)
    )
    between = Text("in proportion to the target", "按实际值占目标值的比例确定")
    if condition.at_trigger is not None:
        low = part(condition.at_trigger)
        between = Text(f"rising in a line from {low}", f"自 {low} 起线性递增")
    return Text(
        f" against a target of {target} and a trigger of {trigger}, and between them {between}",
        f"的目标值为 {target}，触发值为 {trigger}，介于两者之间的，比例{between.zh}",
    )


def _members(condition: Condition) -> tuple[Condition, ...]:
    return condition.all or condition.any or condition.weighted or ()


def condition_words(condition: Condition, year: int) -> Text:
    """2024 年净利润较 2023 年的增长率不低于 10%."""
    if members := _members(condition):
        parts = [
            Text("(", "（") + said + Text(")", "）") if _members(one) else said
            for one in members
            for said in [condition_words(one, year)]
        ]
        if condition.weighted:
            weights = [part(one.weight or 0) for one in members]
            weighed = zip(parts, weights, strict=True)
            return SEMICOLON.join(p + Text(f" (weight {w})", f"（权重 {w}）") for p, w in weighed)
        joined = (Text(" and ", "，且 ") if condition.all else Text(" or ", "，或 ")).join(parts)
        return Text(joined.en, joined.zh.replace(" （", "（"))
    goals = [
        _subject(goal, year)
        + Text(" target ", "的目标值为 ")
        + _number(goal.target, _is_ratio(goal))
        + Text(f", weight {part(goal.weight)}", f"，权重 {part(goal.weight)}")
        + (Text(f", capped at {part(goal.cap)}", f"，上限 {part(goal.cap)}") if goal.cap else "")
        for goal in condition.achievement or ()
    ]
    how = Text(" (", "（") + SEMICOLON.join(goals) + Text(")", "）") if goals else ""
    return _subject(condition, year) + how + _bounds(condition)


def _outcomes(one: Measured, year: int, figures: Figures) -> Iterator[Text]:
    if isinstance(one, Condition):
        for member in (*_members(one), *(one.achievement or ())):
            yield from _outcomes(member, year, figures)
        if _members(one):
            return
    ratio, being = _is_ratio(one), Text(" was ", "为 ")
    if one.metric and (one.growth_over or one.cagr_over):
        plain = Measured(
            metric=one.metric, sum_since=one.sum_since, average_since=one.average_since
        )
        yield from _outcomes(plain, year, figures)
    found = measured(one, year, figures)
    said = _number(found, ratio)
    if ratio and "…" in said and isinstance(one, Condition) and isinstance(one.at_least, Fraction):
        # Rounding hides nothing unless it lands on the target.
        said = said if rounded(100 * found) == 100 * one.at_least else f"{rounded(100 * found)}%"
    yield _subject(one, year) + being + said
    if isinstance(one, Condition):
        for bound in (one.at_least, one.above, *(step.at_least for step in one.steps or ())):
            if isinstance(bound, str):
                value = level(bound, one.metric or "", year, figures)
                yield _bound(bound, ratio) + being + _number(value, ratio)


def outcome_words(condition: Condition, year: int, figures: Figures) -> Text | None:
    """Each figure that the condition looks at, or None where the results cannot say."""
    if not missing_results(condition, year, figures):
        with suppress(Refused):
            return Text(", ", "，").join(dict.fromkeys(_outcomes(condition, year, figures)))
    return None
