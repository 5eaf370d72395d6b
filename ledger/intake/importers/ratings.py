"""A year's appraisals (个人绩效考核结果): one rating a row."""

import re
from collections.abc import Sequence
from typing import Any

from ledger.basics.text import Text
from ledger.intake.importers.importer import Events, Importer, Options, picked, require
from ledger.intake.importers.titles import IGNORING, is_of_part_year, rated_years, take_from_titles
from ledger.intake.importers.unlisted import rate_unlisted
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.people import People
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import ANY_DAY, COMMON, PEOPLE, PLAN, Doubt, Form, field
from ledger.intake.tables.table import Row, Table
from ledger.terms.plan import Terms
from ledger.values.parsing import quoted
from ledger.values.spelling import percent

_MARKS = ("grade", "score", "ratio")
_OF = "(个人)?(层面)?(年度)?(绩效|综合)?(考核|考评|评价|评定)?"
_RELEASE = "(可?(解除限售|解锁|归属))?"
_UNIT = "(所[在属])?(业务单元|业务板块|事业部|部门|[子分]公司|组织|单位|团队|板块|中心)"
_FIELDS = {
    **PEOPLE,
    "year": field(
        "year",
        "(fiscal|rating|assessment)?year|(绩效|考核|考评|所属)?(年度|年份)",
        label="考核年度",
    ),
    "grade": field(
        "key",
        f"{_OF}(等级|评级|等次|档次)|(performance)?(grade|rating)",
        f"{_OF}(结果|绩效)|result",
        r"20\d\d(年度?)?",
        label="考核等级",
    ),
    "score": field(
        "number", f"{_OF}(分数|得分|评分|分值|成绩)|(performance)?score", label="考核分数"
    ),
    "ratio": field(
        "ratio",
        f"(对应的?)?{_OF}{_RELEASE}(标准)?(比例|系数)|(individual)?ratio|coefficient",
        label="个人层面比例",
    ),
    "unit_ratio": field(
        "ratio",
        f"(unit|department|dept)(ratio|coefficient|factor)"
        f"|{_UNIT}(层面)?(年度)?(绩效|业绩)?(考核|考评)?{_RELEASE}(比例|系数)",
        label="部门系数",
    ),
    "date": field(
        "date", f"{ANY_DAY}|(考核|评定|认定|确认|考评)日期?|ratingdate|ratedon", label="认定日期"
    ),
    **PLAN,
    **COMMON,
}
_OF_NO_MARK = (
    "上年|去年|往年|前年|上期|季|q[1-4]|半年|月|自评|初评|调整前|原"
    "|职|岗|薪(?!酬.*委)|技能|日期|时间|人$|班组|类别|排名|审批结果|确认$|[员工]等级"
)
_DOUBTS = {
    "unit_ratio": Doubt(
        f"系数|比例|coefficient|ratio|factor|{_UNIT}.*(层面|%)",
        f"{_OF_NO_MARK}|权重|占|^(?!{_UNIT}).*(完成|达成|率)|fte|(?<![子分])公司(层面|业绩|系数)|持股|奖金|出勤|分布"
        "|期可?(解除限售|解锁|归属|行权)比例",
    ),
    "grade": Doubt(
        "等级|评级|等次|档次|结果|grade|rating|(调整后|最终|复核|校准|修正|申诉|终评|[审核]定).*(分|成绩|绩效)",
        f"{_OF_NO_MARK}|(等级|结果)(说明|意见)",
    ),
    "year": Doubt(
        "(?!)", "入[职司]|出生|毕业|授予|计划|参加|晋升|发放|解除限售|解锁|归属|行权|批次"
    ),
}


def _form(options: Options) -> Form:
    """A sheet may have a column for each year, and then `--year` picks one."""
    return Form(
        _FIELDS,
        keys=("participant", "name"),
        values=_MARKS,
        doubts=_DOUBTS,
        withdrawn="(调整|改|更正|变更)[为至][A-Ea-e优良合不\\d]|申诉中|结果作废",
        remarked=f"^不{_UNIT}|一票否决|违[纪规法]|处分|取消.{0, 6}资格"
        r"|按\d+%|减半|降[为至][a-e合不]",
        yearly=(*_MARKS, "unit_ratio"),
        year=options.get("year"),
    )


def _year_from_headers(table: Table) -> bool:
    dated = [h for name, h in table.columns.items() if h.year and name in (*_MARKS, "unit_ratio")]
    for heading in dated:
        year = heading.year
        others = [row for row in table.rows if row.values.setdefault("year", year) != year]
        table.notes.append(
            Text(f"Column {heading.label} is for {year}.", f"{heading.label} 列为 {year} 年度。")
        )
        if others:
            other = others[0].values["year"]
            cause = Text(
                f"The column is for {year}, not {other}.",
                f"该列为 {year} 年度，而非 {other} 年度。",
            )
            remedy = Text(
                "Check the year, and choose it with --year.", "请核对年度，并用 --year 指定。"
            )
            table.refuse_column(heading, cause, remedy)
    return any(table.columns[name].year for name in _MARKS if name in table.columns)


def _skip_unrated(table: Table) -> None:
    """Among columns for several years, someone who has left or not yet joined has an empty cell.

    Nothing is released on the strength of a skipped row: an unlock asks for every missing rating.
    """
    marks = [table.columns[name] for name in _MARKS if name in table.columns]
    ours, others = (
        {heading.year for heading in headings if heading.year} for headings in (marks, table.unused)
    )
    rated = [row for row in table.rows if row.values.keys() & _MARKS]
    if not (ours and others - ours and rated):
        return
    for row in table.rows:
        if not row.values.keys() & _MARKS:
            who = row.values.get("participant") or row.values.get("name", "")
            table.skip(Text("no rating for the year", "该年度无考核结果"), row.number, who)
    table.rows = rated


def _grade(written: str, plans: Sequence[Terms]) -> str:
    """The plan's own spelling of a grade written as a, Ａ or A（优秀）."""
    grades = {grade for terms in plans for grade in terms.ratings}
    if written in grades:
        return written
    words = folded(written)
    spellings = {words, words.removesuffix("级"), *re.split("[()]", words)}
    found = [grade for grade in grades if folded(grade) in spellings]
    return found[0] if len(found) == 1 else written


def _mark(table: Table, row: Row, plans: Sequence[Terms]) -> dict[str, Any]:
    """A rating has one of grade, score and ratio: that which the plan's table is written in."""
    given = {name: row.values[name] for name in _MARKS if name in row.values}
    graded = [terms for terms in plans if terms.ratings]
    banded = any(terms.score_bands for terms in plans)
    if "grade" in given:
        grade = given["grade"] = _grade(given["grade"], plans)
        listed = any(grade in terms.ratings for terms in graded)
        if banded and not listed and "score" not in given and re.fullmatch(r"[\d.]+", grade):
            given["score"] = given.pop("grade")
    if len(given) < 2:
        return given
    order = ("grade",) * bool(graded) + ("score",) * banded + ("ratio", "grade")
    name = next(name for name in order if name in given)
    if name != "ratio" and "ratio" in given:
        _check_ratio(table, row, plans, name, given[name])
    table.remark(
        Text(f"Rated by {name}, of the marks given", f"多项考核结果中取{_FIELDS[name].label}"),
        row.number,
    )
    return {name: given[name]}


def _check_ratio(table: Table, row: Row, plans: Sequence[Terms], name: str, mark: Any) -> None:
    ratios = {terms.ratings[mark] for terms in plans if name == "grade" and mark in terms.ratings}
    for terms in plans if name == "score" and not isinstance(mark, str) else ():
        if reached := [band for band in terms.score_bands if band.at_least <= mark]:
            ratios.add(max(reached, key=lambda band: band.at_least).ratio)
    if ratios and row.values["ratio"] not in ratios:
        shown, ours, theirs = quoted(mark), percent(min(ratios)), percent(row.values["ratio"])
        cause = Text(
            f"The plan gives {ours} for {shown}, not {theirs}.",
            f"按计划，{shown}对应 {ours}，而非 {theirs}。",
        )
        remedy = Text(
            f"Correct one, or leave a column out with --column ratio= or --column {name}=.",
            "请更正，或用 --column 个人层面比例= 忽略比例。",
        )
        table.refuse(row.number, "ratio", cause, remedy)


def _check_period(table: Table) -> None:
    """A quarter's marks are not the year's."""
    titles = {title for row in table.rows for title in table.titles_over(row)}
    for title in sorted(filter(is_of_part_year, titles)):
        cause = Text(f"{quoted(title)} is of part of a year.", f"{quoted(title)}不是全年的考核。")
        remedy = Text("Use the year's appraisal. ", "请使用年度考核结果。") + IGNORING
        table.refuse(table.header_row, None, cause, remedy)


def _events(table: Table, known: LedgerNames) -> Events:
    if not _year_from_headers(table):
        take_from_titles(table, "year", Text("year", "考核年度"), rated_years)
    _check_period(table)
    _skip_unrated(table)
    require(table, "year")
    require(table, "date")
    people, rated = People(table, known.names, "refused"), []
    for row, who in people.rows(lambda row: (row.values.get("year"), row.values.get("plan"))):
        event = picked(row, "date", "year", "plan", "unit_ratio")
        mark = _mark(table, row, known.terms_for(who, event.get("plan")))
        if "unit_ratio" in table.columns and "unit_ratio" not in event:
            what = Text("No unit ratio, which counts as 100%", "未填写部门系数，按 100% 计")
            table.remark(what, row.number)
        rated.append({"type": "rating", "participant": who, **event})
        yield row, rated[-1] | mark
    if "default_grade" in table.given and not table.problems:
        for rating in rate_unlisted(table, known, rated):
            plans = known.terms_for(rating["participant"], rating.get("plan"))
            yield Row(table.header_row, {}), rating | {"grade": _grade(rating["grade"], plans)}


RATINGS = Importer(_form, _events, ("plan", "date", "year"))
