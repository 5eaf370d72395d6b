"""The company ratio that a year's results earn."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import SEMICOLON, Text, as_text
from ledger.basics.vocabulary import METRICS, word
from ledger.terms.conditions import Condition, Measured
from ledger.values.spelling import figure, part, percent

# A figure by its group (metrics, industry or peers), year and metric.
Figures = Mapping[tuple[str, int, str], Any]

ZERO, ONE = Fraction(0), Fraction(1)
_GROUPS = {
    "metrics": Text("result", "业绩"),
    "industry": Text("industry average", "行业均值"),
    "peers": Text("peer figures", "对标企业数据"),
}


class Verdict(NamedTuple):
    ratio: Fraction
    working: Text


def percentile(values: Sequence[Fraction], rank: int) -> Fraction:
    """As Excel's PERCENTILE.INC."""
    ordered = sorted(values)
    index, between = divmod(Fraction(rank, 100) * (len(ordered) - 1), 1)
    low = ordered[index]
    return low + between * (ordered[index + 1] - low) if between else low


def _whole_root(number: int, degree: int) -> int:
    root = 1 << -(-number.bit_length() // degree)
    while root**degree > number:
        root = ((degree - 1) * root + number // root ** (degree - 1)) // degree
    return root


def _root(number: Fraction, degree: int) -> Fraction:
    """Exact where the root is rational, so a bound that is just met is met; else to 40 places."""
    scale = number.denominator * 10**40
    return Fraction(_whole_root(int(number * scale**degree), degree), scale)


def needed_results(condition: Condition, year: int) -> set[tuple[str, int, str]]:
    """The keys of the figures that it is judged on."""
    members = condition.all or condition.any or condition.weighted or ()
    needed = {key for member in members for key in needed_results(member, year)}
    for one in (condition, *(condition.achievement or ())):
        if one.metric:
            years = [*_measured_years(one, year), *_base_years(one)]
            needed |= {("metrics", when, one.metric) for when in years}
    if metric := condition.metric:
        steps = (step.at_least for step in condition.steps or ())
        for bound in (condition.at_least, condition.above, *steps):
            if isinstance(bound, str):
                needed.add(("industry" if bound == "industry_average" else "peers", year, metric))
    return needed


def _measured_years(condition: Measured, year: int) -> range:
    return range(condition.sum_since or condition.average_since or year, year + 1)


def _base_years(condition: Measured) -> tuple[int, ...]:
    return (condition.cagr_over,) if condition.cagr_over else condition.growth_over or ()


def missing_results(condition: Condition, year: int, figures: Figures) -> list[Problem]:
    return [
        Problem(
            Text(
                f"The {when} {_GROUPS[group].en} for {metric} is not recorded by this date.",
                f"截至当日尚未录入 {when} 年“{word(METRICS, metric).zh}”的{_GROUPS[group].zh}。",
            ),
            Text(
                f"Record `results` with year: {when} and {group}: {{{metric}: …}}, "
                "or an `assessment` with the board's company_ratio.",
                f"请录入 {when} 年的公司业绩，或在考核认定中填写董事会认定的公司层面比例。",
            ),
        )
        for group, when, metric in sorted(needed_results(condition, year) - figures.keys())
    ]


def _total(values: list[Fraction], averaged: bool) -> tuple[Fraction, str]:
    total, terms = sum(values, ZERO), " + ".join(map(figure, values))
    if len(values) == 1:
        return total, terms
    return (
        (total / len(values), f"(({terms}) ÷ {len(values)})") if averaged else (total, f"({terms})")
    )


def _measure(condition: Measured, year: int, figures: Figures) -> tuple[Fraction, Text]:
    metric = condition.metric or ""
    years, bases = _measured_years(condition, year), _base_years(condition)
    name, span = word(METRICS, metric).zh, f"{years[0]}–{year}" if len(years) > 1 else year
    measured = [figures["metrics", one, metric] for one in years]
    value, terms = _total(measured, condition.average_since is not None)
    if not bases:
        worked = f"{terms} = {figure(value)}" if len(years) > 1 else terms
        return value, Text(f"{metric} {span}: {worked}", f"{name} {span}：{worked}")
    base, base_terms = _total([figures["metrics", one, metric] for one in bases], True)
    over = "/".join(map(str, bases))
    if base == 0 or (condition.cagr_over and base < 0):
        cause = Text(
            f"Growth of {metric} has no meaning from a base of {figure(base)} in {over}.",
            f"{name}在 {over} 年的基数为 {figure(base)}，无法计算增长率。",
        )
        remedy = Text(
            "Record an `assessment` with the board's company_ratio.",
            "请在考核认定中填写董事会认定的公司层面比例。",
        )
        raise Refused(Problem(cause, remedy))
    if condition.cagr_over:
        growth = _root(max(value, ZERO) / base, year - bases[0]) - 1
        terms = f"({terms} ÷ {base_terms})^(1/{year - bases[0]}) − 1"
    else:
        growth = (value - base) / abs(base)
        less = f"({base_terms})" if base < 0 else base_terms
        terms = f"({terms} − {less}) ÷ {figure(abs(base))}"
    worked = f"{terms} = {percent(growth)}"
    return growth, Text(
        f"{metric} {span} over {over}: {worked}", f"{name} {span} 较 {over} 年：{worked}"
    )


def _value(condition: Measured, year: int, figures: Figures) -> tuple[Fraction, Text]:
    if not (isinstance(condition, Condition) and condition.achievement):
        return _measure(condition, year, figures)
    total, workings, terms = ZERO, [], []
    for goal in condition.achievement:
        value, working = _measure(goal, year, figures)
        spell = percent if _base_years(goal) else figure
        rate, worked = value / goal.target, f"{spell(value)} ÷ {spell(goal.target)}"
        if goal.cap is not None and rate > goal.cap:
            rate, worked = goal.cap, f"min({worked}, {percent(goal.cap)})"
        total += goal.weight * rate
        workings.append(working)
        terms.append(f"{part(goal.weight)} × {worked}")
    summed = Text("achievement ", "业绩达成率 ") + f"{' + '.join(terms)} = {percent(total)}"
    return total, SEMICOLON.join([*workings, summed])


def measured(condition: Measured, year: int, figures: Figures) -> Fraction:
    """The value that is held against the bounds."""
    return _value(condition, year, figures)[0]


def level(bound: Fraction | str, metric: str, year: int, figures: Figures) -> Fraction:
    """A bound as a number, where it may be the industry's average or the peers' percentile."""
    if not isinstance(bound, str):
        return bound
    if bound == "industry_average":
        return Fraction(figures["industry", year, metric])
    return percentile(figures["peers", year, metric], int(bound.removeprefix("peer_p")))


def _against_bounds(condition: Condition, year: int, figures: Figures) -> Verdict:
    value, working = _value(condition, year, figures)
    spell = percent if _base_years(condition) or condition.achievement else figure

    def bound(given: Fraction | str) -> tuple[Fraction, Text]:
        number = level(given, condition.metric or "", year, figures)
        if not isinstance(given, str):
            return number, as_text(spell(number))
        rank = given.removeprefix("peer_p")
        peers = Text(f"peers' P{rank}", f"对标企业 {rank} 分位值")
        return number, (peers if rank != given else _GROUPS["industry"]) + f" {spell(number)}"

    if condition.above is not None:
        least, named = bound(condition.above)
        return Verdict(ONE * (value > least), working + (" > " if value > least else " ≤ ") + named)
    if condition.trigger is not None and condition.target is not None:
        trigger, target = spell(condition.trigger), spell(condition.target)
        if value < condition.trigger:
            return Verdict(ZERO, working + Text(f" < trigger {trigger}", f" < 触发值 {trigger}"))
        if value >= condition.target:
            return Verdict(ONE, working + Text(f" ≥ target {target}", f" ≥ 目标值 {target}"))
        if (low := condition.at_trigger) is not None:
            way = (value - condition.trigger) / (condition.target - condition.trigger)
            line = f"{percent(low)} + {percent(1 - low)} × "
            line += f"({spell(value)} − {trigger}) ÷ ({target} − {trigger})"
            reached = Text(f" ≥ trigger {trigger}, {line}", f" ≥ 触发值 {trigger}，{line}")
            return Verdict(low + (1 - low) * way, working + reached)
        share = Text(
            f" ≥ trigger {trigger}, ÷ target {target}", f" ≥ 触发值 {trigger}，÷ 目标值 {target}"
        )
        return Verdict(value / condition.target, working + share)
    steps = [(*bound(step.at_least), step.ratio) for step in condition.steps or ()]
    if condition.at_least is not None:
        steps = [(*bound(condition.at_least), ONE)]
    for least, named, ratio in sorted(steps, key=lambda step: (step[0], step[2]), reverse=True):
        if value >= least:
            return Verdict(ratio, working + " ≥ " + named)
    return Verdict(ZERO, working + " < " + named)


def company_ratio(condition: Condition, year: int, figures: Figures) -> Verdict:
    """The ratio, and each metric against its bound. No figure may be missing."""
    if condition.metric or condition.achievement:
        ratio, working = _against_bounds(condition, year, figures)
        return Verdict(ratio, working + f" → {percent(ratio)}")
    members = condition.all or condition.any or condition.weighted or ()
    verdicts = [company_ratio(member, year, figures) for member in members]
    workings = [verdict.working for verdict in verdicts]
    if condition.weighted:
        weights = [member.weight or ZERO for member in members]
        name = Text("weighted", "加权")
        ratio = sum((w * verdict.ratio for w, verdict in zip(weights, verdicts, strict=True)), ZERO)
        workings = [f"{part(w)} × (" + one + ")" for w, one in zip(weights, workings, strict=True)]
    elif condition.all:
        name, ratio = Text("all of", "同时满足"), min(verdict.ratio for verdict in verdicts)
    else:
        name, ratio = Text("any of", "满足其一"), max(verdict.ratio for verdict in verdicts)
    return Verdict(ratio, name + " [" + SEMICOLON.join(workings) + f"] → {percent(ratio)}")
