"""A tranche's company condition (公司层面业绩考核)."""

from collections.abc import Iterator

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.basics.vocabulary import BENCHMARKS
from ledger.values.fields import optional, required
from ledger.values.model import Model, under
from ledger.values.spelling import part
from ledger.values.types import Bound, Key, Quantity, Ratio, Year, Years

_BOUNDS = ("at_least", "above", "steps", "trigger", "target", "at_trigger")
_MEASURES = ("sum_since", "average_since", "growth_over", "cagr_over")


class Step(Model):
    """A level of a metric, and the ratio that reaching it earns."""

    at_least: Bound = required("The bound to reach", "不低于", choices=BENCHMARKS)
    ratio: Ratio = required("A ratio, like 80%, 0.8 or 4/5", "比例", "如 80%、0.8 或 4/5")


class Measured(Model):
    """A metric, and how its value is taken from the years' results."""

    metric: Key | None = optional(
        "The metric's key in the results", "考核指标", names="metric", usual=True
    )
    sum_since: Year | None = optional("Adds up the years from this one", "累计起始年度")
    average_since: Year | None = optional("Averages the years from this one", "平均起始年度")
    growth_over: Years | None = optional(
        "The base year, or years averaged", "增长率基期年度", "多个年度取平均", usual=True
    )
    cagr_over: Year | None = optional("The base year of compound growth", "复合增长率基期年度")

    def measure_problems(self, year: int) -> Iterator[Problem]:
        yield from self.one_of("sum_since", "average_since", "cagr_over", required=False)
        yield from self.one_of("growth_over", "cagr_over", required=False)
        for name, since, latest in (
            ("sum_since", self.sum_since, year),
            ("average_since", self.average_since, year),
            ("growth_over", max(self.growth_over or [0]), year - 1),
            ("cagr_over", self.cagr_over, year - 1),
        ):
            if since and since > latest:
                yield Problem(
                    Text(f"{since} is too late for {year}.", f"{since} 年对考核年度 {year} 过晚。"),
                    Text(f"Use {latest} or earlier.", f"请填写 {latest} 年或更早的年度。"),
                    name,
                )


class Goal(Measured):
    """One metric's part in an achievement rate (业绩达成率)."""

    metric: Key = required(
        "The metric's key in the results", "考核指标", names="metric", usual=True
    )
    target: Quantity = required("The value that counts as 100%", "目标值")
    weight: Ratio = required("The metric's weight", "权重")
    cap: Quantity | None = optional(
        "The most that value ÷ target counts for", "达成率上限", "如 120%"
    )

    def problems_in(self, year: int) -> Iterator[Problem]:
        yield from self.measure_problems(year)
        for name in ("target", "cap"):
            if (value := getattr(self, name)) is not None and value <= 0:
                remedy = Text("Use a number above zero.", "请填写大于零的数。")
                yield Problem(Text("It is too small.", "数值过小。"), remedy, name)


class Condition(Measured):
    """A group of conditions, or one metric or achievement rate against its bounds."""

    all: tuple["Condition", ...] | None = optional(
        "The lowest of these conditions",
        "同时满足",
        "取最低比例",
        columns=("", "一个条件"),
        usual=True,
    )
    any: tuple["Condition", ...] | None = optional(
        "The highest of these conditions",
        "满足其一",
        "取最高比例",
        columns=("", "一个条件"),
        usual=True,
    )
    weighted: tuple["Condition", ...] | None = optional(
        "The weighted sum of these conditions", "按权重加总", columns=("", "一个条件")
    )
    weight: Ratio | None = optional("The condition's weight", "权重")
    achievement: tuple[Goal, ...] | None = optional(
        "In place of a metric: the sum of weight × value ÷ target",
        "业绩达成率",
        "各指标的权重 × 实际值 ÷ 目标值之和",
        columns=("", "一个指标"),
    )
    at_least: Bound | None = optional(
        "The bound to reach", "不低于", choices=BENCHMARKS, usual=True
    )
    above: Bound | None = optional("The bound to exceed", "高于", choices=BENCHMARKS)
    steps: tuple[Step, ...] | None = optional(
        "Bounds, and the ratio that each earns", "分档目标", "及各档比例"
    )
    trigger: Quantity | None = optional("Below it the ratio is 0", "触发值", usual=True)
    target: Quantity | None = optional("From it the ratio is 1", "目标值", usual=True)
    at_trigger: Ratio | None = optional(
        "The ratio at the trigger, which rises in a line to 1", "触发值对应比例", "线性递增至 100%"
    )

    def problems_in(self, year: int, *, weighed: bool = False) -> Iterator[Problem]:
        yield from self.one_of("metric", "achievement", "all", "any", "weighted")
        if weighed != (self.weight is not None):
            yield Problem(
                Text("Only parts of `weighted` have a weight.", "只有“按权重加总”的各项带权重。"),
                Text("Give each of them one, and nothing else.", "请为其每一项填写，其余不填。"),
                "weight",
            )
        for name in ("all", "any", "weighted", "achievement", "steps"):
            if getattr(self, name) == ():
                remedy = Text("Fill it in.", "请填写内容。")
                yield Problem(Text("The list is empty.", "列表为空。"), remedy, name)
        for name in ("all", "any", "weighted"):
            for number, member in enumerate(getattr(self, name) or (), 1):
                problems = member.problems_in(year, weighed=name == "weighted")
                yield from under(f"{name}.{number}", problems)
        for number, goal in enumerate(self.achievement or (), 1):
            yield from under(f"achievement.{number}", goal.problems_in(year))
        for name in ("weighted", "achievement"):
            parts = getattr(self, name)
            if parts and (total := sum(one.weight or 0 for one in parts)) != 1:
                yield Problem(
                    Text(f"The weights add up to {part(total)}.", f"权重合计为 {part(total)}。"),
                    Text("Make them add up to 100%.", "权重合计应为 100%。"),
                    name,
                )
        for name in _MEASURES if self.achievement else _BOUNDS + _MEASURES:
            yield from self.needs(name, "metric")
        if self.metric is not None or self.achievement:
            yield from self._bound_problems()
            yield from self.measure_problems(year)

    def _bound_problems(self) -> Iterator[Problem]:
        yield from self.one_of("at_least", "above", "steps", "target")
        yield from self.needs("trigger", "target")
        yield from self.needs("target", "trigger")
        yield from self.needs("at_trigger", "trigger")
        bounds = (self.at_least, self.above, *(step.at_least for step in self.steps or ()))
        if self.achievement and any(isinstance(bound, str) for bound in bounds):
            cause = Text(
                "An achievement rate has no peers.", "业绩达成率不能与行业或对标企业比较。"
            )
            yield Problem(
                cause, Text("Use a number, like 80%.", "请填写数值，如 80%。"), "achievement"
            )
        if self.target is not None and not (0 <= (self.trigger or 0) <= self.target != 0):
            yield Problem(
                Text("The trigger and the target are out of order.", "触发值与目标值顺序有误。"),
                Text(
                    "Use a target above zero, and a trigger from zero to the target.",
                    "目标值应大于零，触发值应在零与目标值之间。",
                ),
                "trigger",
            )
