"""The forms of the common jobs, each of which asks only what the office has in front of it."""

from typing import Any

from cli.web.forms.controls import Control
from cli.web.forms.event_forms import EventForm
from cli.web.forms.model_form import ModelForm
from cli.web.page import ask, names
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.values.fields import optional, required
from ledger.values.model import Model
from ledger.values.types import Day, Flag, Key, Multiple, Price, Shares, Words, Year

# Months: an agenda of everything that is still to come.
WHOLE_LIFE = "600"


class _Distribution(Model):
    date: Day = required("The ex-date", "除权除息日", "见权益分派实施公告")
    cash: Price | None = optional(
        "Yuan for every 10 shares, before tax", "每 10 股派息（元）", "含税"
    )
    bonus: Multiple | None = optional("New shares for every 10, from profit", "每 10 股送股")
    transfer: Multiple | None = optional(
        "New shares for every 10, from the capital reserve", "每 10 股转增"
    )
    participating_shares: Shares | None = optional(
        "The shares that take part, if not all", "参与分配的股数", "差异化分红时填写"
    )
    total_shares: Shares | None = optional(
        "All shares, with those in treasury", "总股本", "差异化分红时填写，含库存股"
    )
    excludes_pending: Flag = optional(
        "Shares resolved for repurchase take no part", "不含已决议回购的股份", default=False
    )
    ref: Words | None = optional("The notice", "依据", "如公告编号")


class Distribution(ModelForm):
    """One notice, which is up to three events."""

    _PARTS = (
        ("cash", {"type": "dividend"}),
        ("bonus", {"type": "bonus_issue", "source": "profit"}),
        ("transfer", {"type": "bonus_issue", "source": "reserve"}),
    )

    def __init__(self) -> None:
        intro = Text(
            "Copy the figures from the notice. Every price and count is adjusted from them.",
            "按权益分派实施公告填写，各计划的价格和数量随之自动调整。配股、拆细、缩股见“其他事项”。",
        )
        super().__init__(_Distribution, Text("Distribution", "权益分派"), intro)
        self._parts = [(name, event) for name, event in self._PARTS if self.draft[name]]

    def events(self, data: dict[str, Any]) -> list[dict[str, Any]]:
        if not self._parts:
            cause = Text("Nothing is distributed.", "未填写分派内容。")
            remedy = Text(
                "Give the cash, the new shares, or both.", "请至少填写派息、送股、转增中的一项。"
            )
            raise Refused(Problem(cause, remedy, "cash"))
        shared = {name: data[name] for name in data.keys() - dict(self._PARTS).keys()}
        return [event | shared | {"per_10": data[name]} for name, event in self._parts]

    def field_of(self, problem: Problem) -> str | None:
        if problem.field == "per_10" and problem.place.position:
            return self._parts[problem.place.position - 1][0]
        return super().field_of(problem)


class Leaver(EventForm):
    template = "leaver.html"

    def __init__(self) -> None:
        intro = Text(
            "The plan's rule for the reason is applied. The preview shows what it comes to.",
            "填写人员、最后在职日和原因即可，台账按计划条款处理。计划未规定或由董事会决定的，请展开“更多”。",
        )
        super().__init__("departure", intro)
        self.title = Text("Leaver", "离职与异动")

    def arranged(self, controls: list[Control]) -> list[Control]:
        for one in controls:
            one.tucked = not (one.required or one.in_use or one.name == "ref")
        return sorted(controls, key=lambda one: one.name != "participant")

    def beside(self) -> dict[str, Any]:
        return {"rules": [row for row in ask("terms").answer if row.on_leaving]}


class _Ratings(Model):
    date: Day = required("The day that they were decided", "考核确定日", "不晚于本期的办理日")
    year: Year = required("The year that is appraised", "考核年度")
    grade: Key | None = optional(
        "The grade of everyone not listed below",
        "多数人的等级",
        "下方未列出的人员均记为该等级",
        names="grade",
    )
    others: dict[Key, Key] = optional(
        "Those with another grade",
        "其他等级的人员",
        default=dict,
        names="participant",
        columns=("激励对象", "等级"),
        usual=True,
    )
    ref: Words | None = optional("The resolution behind them", "依据", "如考核委员会决议")


class Ratings(ModelForm):
    """Most people have one grade, so only the others are typed."""

    def __init__(self) -> None:
        intro = Text(
            "For everyone who still needs a rating for the year. Scores and ratios are imported.",
            "为尚无该年度考核结果的激励对象一次录入等级。按分数或比例考核的，请导入表格。",
        )
        super().__init__(_Ratings, Text("Ratings", "个人考核"), intro)

    def events(self, data: dict[str, Any]) -> list[dict[str, Any]]:
        usual, grades = data.pop("grade", None), data.pop("others", {})
        if usual:
            due = ask("agenda", months=WHOLE_LIFE, as_of=data.get("date"), known_at=None).answer
            for row in due:
                if row.item == "ratings_missing" and str(row.action["year"]) == data.get("year"):
                    grades = dict.fromkeys(row.people, usual) | grades
        if not grades:
            cause = Text("Nobody would be rated.", "没有需要录入的人员。")
            remedy = Text("Check the year, and give a grade.", "请核对考核年度和日期，并填写等级。")
            raise Refused(Problem(cause, remedy, "grade"))
        return [
            {"type": "rating", **data, "participant": who, "grade": grade}
            for who, grade in grades.items()
        ]

    def arranged(self, controls: list[Control]) -> list[Control]:
        for row in next(one for one in controls if one.name == "others").children:
            row.children[0].choices = names().called("grade")
        return controls

    def field_of(self, problem: Problem) -> str | None:
        return "others" if problem.field == "participant" else super().field_of(problem)
