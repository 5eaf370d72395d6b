"""Results, ratings, and the board's finding on them."""

from collections.abc import Hashable, Iterable, Iterator

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events.base import Event, PersonalEvent, PoolEvent, SelectiveEvent
from ledger.values.fields import optional, required
from ledger.values.types import Day, Key, Quantity, Ratio, SharesOrZero, TrancheNumber, Year


class Results(Event):
    """A year's figures by metric: the company's, the industry's average, and the peers'."""

    type = "results"
    date: Day = required(
        "The day that the figures were published", "日期", "即年报披露日，不晚于考核认定日"
    )
    year: Year = required("The year that is appraised", "考核年度")
    metrics: dict[Key, Quantity] = optional(
        "The company's figure for each metric",
        "公司业绩",
        "填实际数而非增长率，金额单位与计划条款及其他年度一致，比率带 %",
        default=dict,
        names="metric",
        columns=("指标", "本公司"),
        usual=True,
    )
    industry: dict[Key, Quantity] = optional(
        "The industry's average for each metric",
        "行业均值",
        "口径与考核条件一致：考核增长率的，填增长率",
        default=dict,
        names="metric",
        columns=("指标", "行业均值"),
    )
    peers: dict[Key, tuple[Quantity, ...]] = optional(
        "The peers' figures for each metric",
        "对标企业数据",
        "口径与考核条件一致，各企业的数值用分号隔开",
        default=dict,
        names="metric",
        columns=("指标", "各对标企业"),
    )

    def claims(self) -> Iterable[Hashable]:
        groups = ("metrics", "industry", "peers")
        return [(self.year, group, metric) for group in groups for metric in getattr(self, group)]

    def problems(self) -> Iterator[Problem]:
        if not (self.metrics or self.industry or self.peers) or () in self.peers.values():
            remedy = Text("Give them like {revenue: 1200}.", "请按 {revenue: 1200} 的形式填写。")
            name = "peers" if self.peers else "metrics"
            yield Problem(Text("The figures are missing.", "缺少业绩数据。"), remedy, name)


class Rating(PersonalEvent):
    """A person's appraisal for a year, in every plan unless it names one."""

    type = "rating"
    date: Day = required(
        "The day that the rating was settled", "日期", "即结果确定日，不晚于考核认定日"
    )
    year: Year = required("The year that is appraised", "考核年度")
    grade: Key | None = optional(
        "The grade. Give a grade, a score or a ratio",
        "考核等级",
        "与分数、比例三选一",
        names="grade",
    )
    score: Quantity | None = optional("The score", "考核分数")
    ratio: Ratio | None = optional("The individual ratio, like 80%", "个人层面比例", "如 80%")
    unit_ratio: Ratio | None = optional("The business unit's ratio", "业务单元层面比例")
    plan: Key | None = optional(
        "Only this plan, rather than all", "计划", "不填则适用于全部计划", names="plan"
    )

    def claims(self) -> Iterable[Hashable]:
        return ((self.participant, self.year, self.plan),)

    def problems(self) -> Iterator[Problem]:
        return self.one_of("grade", "score", "ratio")


class Qualification(PersonalEvent, PoolEvent):
    """The shares of a tranche that qualified for one person, in place of results and a rating."""

    type = "qualification"
    tranche: TrancheNumber = required("The tranche, counted from 1", "期次", "从 1 起算")
    shares: SharesOrZero = required(
        "The shares that qualified, as counted on this date", "符合条件的股数", "按该日的股数填写"
    )


class Assessment(SelectiveEvent):
    """The board's finding on a tranche, counted from 1."""

    type = "assessment"
    date: Day = required("The day of the board's meeting", "日期", "即董事会审议日")
    tranche: TrancheNumber = required("The tranche, counted from 1", "期次", "从 1 起算")
    company_ratio: Ratio | None = optional(
        "The company ratio, as the board stated it", "公司层面比例", "以董事会认定为准"
    )
