"""The list of pages at the side. The questions come from the catalogue."""

from functools import cache
from typing import NamedTuple

from flask import request

from cli.web.addresses import path_of
from ledger.basics.text import Text
from projections.catalogue import CATALOGUE
from projections.question import CHECKING


class Section(NamedTuple):
    title: Text
    pages: dict[str, Text]
    writes: bool = False
    folded: bool = False

    def current(self, path: str) -> str | None:
        return next((one for one in self.pages if f"{path}/".startswith(f"{one}/")), None)

    def is_open(self, path: str) -> bool:
        """So that the menu fits a small screen, the questions give way to a folded section."""
        elsewhere = any(one.folded and one.current(path) for one in menu())
        return bool(self.current(path)) or self.writes or not (self.folded or elsewhere)


_JOBS = {
    "/jobs/distribution": Text("Distribution", "权益分派"),
    "/jobs/leaver": Text("Leaver", "离职与异动"),
    "/jobs/release": Text("Release", "解除限售、归属、行权"),
    "/jobs/repurchase": Text("Repurchase", "回购注销"),
    "/jobs/closing": Text("Closing a period", "期末结账"),
    "/import": Text("Import a sheet", "导入表格"),
    "/add": Text("Everything else", "其他事项"),
}
_GROUPS = {"report": Text("Filing tables", "披露用表"), "notice": Text("Notices", "起草公告")}


@cache
def menu() -> list[Section]:
    asked: dict[Text, Section] = {}
    for name, question in CATALOGUE.items():
        title = _GROUPS.get(name.split()[0], question.section)
        section = asked.setdefault(title, Section(title, {}, folded=bool(asked)))
        section.pages[path_of(question)] = question.title
    asked[CHECKING].pages["/reconcile"] = Text("Reconcile", "与外部表格核对")
    upkeep = {"/backup": Text("Back up and restore", "备份与恢复")}
    return [
        Section(Text("Record", "办理"), _JOBS, writes=True),
        *asked.values(),
        Section(Text("Upkeep", "维护"), upkeep, folded=True),
    ]


def opening(then: str) -> tuple[int, list[Text]] | None:
    """Where a form stands among the first steps, if it is one of them."""
    adopting = "adopt" in then or request.path == "/adopt"
    last = Text("Your register", "上传现有台账") if adopting else Text("The roster", "导入授予名单")
    steps = [Text("The company", "公司信息"), Text("The plan's terms", "计划条款"), last]
    number = {"/add/company": 1 if then.startswith("/add/plan") else 0, "/add/plan": 2, "/adopt": 3}
    return (number[request.path], steps) if number.get(request.path) else None
