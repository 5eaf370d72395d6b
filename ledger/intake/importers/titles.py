"""What a title or a section's heading says of the rows under it: a day, a year, a tranche."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import cache
from typing import Any

from ledger.basics.text import COMMA, Text
from ledger.intake.sheets.grid import simplified
from ledger.intake.tables.table import Row, Table
from ledger.values.days import in_digits
from ledger.values.parsing import BadValue, parse_day, quoted

_DAY = r"(\d{4}[年./-]\d\d?[月./-]\d\d?(?!\d)日?|20\d{6}(?!\d))"
_OF_GRANT = re.compile(
    rf"(?:(?:授予|授出|授权)(?:日期?|时间|于)|grant(?:date|edon)|dateofgrant)\D{{0,4}}?{_DAY}"
    rf"|{_DAY}\)?[为是]?(?:首次|预留|暂缓|第.{{1,2}}[批次])?(?:部分)?授[予出]"
    r"(?!(?:日期?|时间)\D{0,2}\d)"
)
# The year in a plan's name, a notice's number or a date is not the year that is appraised.
_OTHER_YEARS = re.compile(
    r"20\d\d(年度?)?(第.{1,2}期)?(a股)?(第[一二]类)?(限制性股票|股票期权|股权激励|激励计划|计划)"
    r"|20\d\d[^\d考绩度]{0,16}?(计划|方案|plan)|^(?!fy)[a-z]{2,3}-?20\d\d"
    rf"|{_DAY}|20\d\d[年./-]\d\d?(月|$)|20\d\d(年第?.{{1,2}}次|-\d{{3}}(?!\d)|年?(修订|版))|[〔\[]20\d\d[〕\]]"
    r"|20\d\d(年度?)?(解除限售|解锁|归属|行权)"
)
_PERIOD = re.compile(
    r"考核(?:期间?|周期|区间)[:为]?(20\d\d)[年./-]0?1(?!\d)|(20\d\d)年1月?[-~至]12月"
)
_TRANCHE = re.compile(
    r"第(\d{1,2})[个次]?(?:归属|行权|解除限售|解锁)|第(\d{1,2})期(?!限制|股|激励)"
)
IGNORING = Text(
    "--ignore-titles takes nothing from titles.", "如标题有误，请用 --ignore-titles 忽略。"
)


def _days(written: list[str]) -> set[date]:
    days = set()
    for one in written:
        with suppress(BadValue):
            days.add(parse_day(one))
    return days


def grant_days(title: str) -> set[date]:
    return _days(["".join(found) for found in _OF_GRANT.findall(in_digits(simplified(title)))])


def any_days(title: str) -> set[date]:
    return _days(re.findall(_DAY, in_digits(simplified(title))))


def rated_years(title: str) -> set[int]:
    words = in_digits(simplified(title))
    words = re.sub(
        r"(?<![\d第])(?=[23]\d(年度|财年|年(绩效|考核)))|(?<=fy)(?=[23]\d(?!\d))", "20", words
    )
    if period := _PERIOD.search(words):
        return {int(period[1] or period[2])}
    words = _OTHER_YEARS.sub(",", words)
    years = {int(year) for year in re.findall(r"(?<!\d)20\d\d(?!\d)", words)}
    spans = re.search(r"20\d\d年?度?[-~至到]20\d\d", words)
    return set(range(min(years), max(years) + 1)) if spans and years else years


def is_of_part_year(title: str) -> bool:
    words = simplified(title[:200])
    part = re.search("([上下]半年度?|季度|月度|(?<![a-z])[qh][1-4]).{0,4}(考核|考评|绩效)", words)
    return bool(part) and not re.search("全年|汇总|(?<!半)年度(个人)?(考核|考评|绩效)", words)


def tranches(title: str) -> set[int]:
    return {int("".join(found)) for found in _TRANCHE.findall(in_digits(simplified(title)))}


def take_from_titles(
    table: Table,
    name: str,
    label: Text,
    said: Callable[[str], set[Any]],
    titles: Callable[[Row], tuple[str, ...]] | None = None,
) -> None:
    """The nearest title that says anything fills a field. Its rows may not all say otherwise."""
    said, groups = cache(said), dict[str, list[Row]]()
    for row in table.rows:
        if title := next(filter(said, (titles or table.titles_over)(row)), None):
            groups.setdefault(title, []).append(row)
    for title, rows in groups.items():
        stated, shown = said(title), quoted(title)
        held = {row.values[name] for row in rows if name in row.values}
        if held and not held & stated:
            theirs, ours = (COMMA.join(map(str, sorted(one))) for one in (stated, held))
            cause = Text(
                f"{shown} gives the {label.en} {theirs.en}, not {ours.en}.",
                f"{shown}写明{label.zh}为 {theirs.zh}，而非 {ours.zh}。",
            )
            remedy = Text(f"Correct or leave out --{name}. ", f"请更正或去掉 --{name}。") + IGNORING
            table.refuse(rows[0].number, name, cause, remedy)
        for row in rows if len(stated) == 1 else ():
            if name not in row.values:
                (row.values[name],) = stated
                what = Text(f"The {label.en} is the sheet's own", f"{label.zh}取自表中说明")
                table.remark(what, row.number, title)
