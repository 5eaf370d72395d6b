"""The common jobs, each guided from its first event to its notice."""

import json
from datetime import date
from operator import attrgetter
from typing import Any

from flask import Blueprint, redirect, request
from werkzeug.wrappers import Response

from cli.web.addresses import here, moment
from cli.web.forms.controls import Control
from cli.web.forms.model_form import ModelForm
from cli.web.page import ask, has_ledger, language, names, page
from cli.web.pages.events import EventForm
from cli.web.writing import handle
from ledger.basics.instruments import INSTRUMENTS, RELEASES
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.values.fields import optional, required
from ledger.values.model import Model
from ledger.values.types import Day, Flag, Key, Multiple, Price, Shares, Words, Year
from projections.catalogue import CATALOGUE

pages = Blueprint("jobs", __name__, url_prefix="/jobs")
_BOTH = ["GET", "POST"]
_QUARTER_ENDS = ((3, 31), (6, 30), (9, 30), (12, 31))
# Until the annual report is due, the year to close is the last one.
_ANNUAL_REPORT_MONTH = 4
_WHOLE_LIFE = "600"


@pages.before_request
def _needs_a_ledger() -> Response | None:
    return None if has_ledger() else redirect("/")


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
            due = ask("agenda", months=_WHOLE_LIFE, as_of=data.get("date"), known_at=None).answer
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


@pages.route("/distribution", methods=_BOTH)
def distribution() -> Response:
    return handle(Distribution())


@pages.route("/leaver", methods=_BOTH)
def leaver() -> Response:
    return handle(Leaver())


@pages.route("/ratings", methods=_BOTH)
def ratings() -> Response:
    return handle(Ratings())


def _decided(window: Any) -> int | None:
    """The latest finding or release for the whole tranche."""
    logged = ask(
        "log", type=["assessment", *RELEASES], as_of=None, plan=window.plan, pool=window.pool
    )
    own = (row for row in logged.answer if not row.voided)
    found = [row for row in own if json.loads(row.details).get("tranche") == window.tranche]
    return max((row.seq for row in found if not row.participant), default=None)


def _due(window: Any, as_of: date) -> list[Any]:
    """An office that is catching up still needs the steps of a window that has since closed."""
    which = attrgetter("plan", "pool", "granted_on", "tranche")
    missed = window.closes and window.closes < as_of
    if missed:
        held = ask("holdings", by="tranche").answer
        missed = not any(row.released for row in held if which(row) == which(window))
    agenda = ask("agenda", months=_WHOLE_LIFE, as_of=window.closes if missed else as_of).answer
    return [row for row in agenda if which(row) == which(window)]


@pages.get("/release")
def release() -> Response:
    windows, asked = ask("windows"), request.args
    as_of, chosen = windows.answer.as_of, [asked.get(name) for name in ("plan", "pool", "tranche")]
    own = [row for row in windows.answer if [row.plan, row.pool, str(row.tranche)] == chosen]
    if not own:
        return page(
            "release_choice.html",
            Text("Release", "解除限售、归属、行权"),
            windows=windows.table(language(), size=1000),
            due=lambda window: _due(window, as_of),
        )
    pool, number = windows.answer.pools[own[0].plan, own[0].pool], own[0].tranche
    kind, due = INSTRUMENTS[pool.instrument], [row for one in own for row in _due(one, as_of)]
    return page(
        "release.html",
        pool.name + Text(f", {kind.period} {number}", f"第 {number} 个{kind.period.zh}"),
        which={"plan": own[0].plan, "pool": own[0].pool, "tranche": number},
        kind=kind,
        windows=own,
        due=due,
        missed=any(_due(one, as_of) and one.closes and one.closes < as_of for one in own),
        decided=_decided(own[0]),
        back=here(),
    )


@pages.get("/repurchase")
def repurchase() -> Response:
    plan = request.args.get("plan") or None
    owed = ask("obligations", plan=plan)
    resolutions = {(row.plan, row.resolution) for row in owed.answer if row.status == "resolved"}
    return page(
        "repurchase.html",
        Text("Repurchase", "回购注销"),
        owed=owed.table(
            language(),
            page=request.args.get("page", 1, type=int),
            sort=request.args.get("sort", ""),
        ),
        unresolved=sorted({row.plan for row in owed.answer if row.status == "estimated"}),
        resolutions=sorted(resolutions),
        back=here(),
    )


@pages.get("/closing")
def closing() -> Response:
    """Every page of the accounts, at the period's last day, which is easy to forget."""
    day = ask("plans").answer.as_of
    ends = [date(year, *end) for year in (day.year - 1, day.year) for end in _QUARTER_ENDS]
    if day not in ends and "as_of" not in moment():
        return redirect(here(as_of=ends[3] if day.month <= _ANNUAL_REPORT_MONTH else ends[-1]))
    return page(
        "closing.html",
        Text(f"Closing at {day}", f"期末结账：{day}"),
        day=day,
        ends=ends,
        questions=CATALOGUE,
        back=here(),
    )
