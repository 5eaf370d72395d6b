"""Each kind of import, with its options. This is light, so that a command's help can read it."""

from typing import Literal, NamedTuple

from ledger.basics.parameter import Parameter
from ledger.basics.text import Text


class ImportKind(NamedTuple):
    """Beside its own `options`, every kind takes those of `READING`."""

    name: Text
    help: Text
    options: tuple[Parameter, ...]


UNITS = {"shares": Text("shares", "股"), "wan": Text("10,000 shares", "万股")}

# What settles a doubt about any sheet.
READING = (
    Parameter(
        "sheet",
        Text("Sheet", "工作表"),
        Text("The sheet to read, where there are several.", "有多张工作表时，指定读取哪一张。"),
    ),
    Parameter(
        "columns",
        Text("Columns", "列对应"),
        Text(
            "Read a field from the column with this header or letter. May repeat.",
            "指定某字段取自哪一列，填表头或列标。可多次指定。",
        ),
        "pairs",
        multiple=True,
        spellings=["--column"],
    ),
    Parameter(
        "ignore_columns",
        Text("Columns to ignore", "忽略的列"),
        Text(
            "Leave out the column with this header or letter. May repeat.",
            "不读取该列，填表头或列标。可多次指定。",
        ),
        multiple=True,
        spellings=["--ignore-column"],
    ),
    Parameter(
        "skip_rows",
        Text("Rows to skip", "跳过的行"),
        Text("Leave out these rows, like 4 or 7-9. May repeat.", "不读取这些行，如 4 或 7-9。"),
        multiple=True,
        spellings=["--skip-row"],
    ),
    Parameter(
        "keep_rows",
        Text("Rows to read", "照常读取的行"),
        Text(
            "Read these rows as records, although they were doubted. May repeat.",
            "这些行虽有疑问，仍按数据行读取，如 4 或 7-9。",
        ),
        multiple=True,
        spellings=["--keep-row"],
    ),
    Parameter(
        "unit",
        Text("Unit", "数量单位"),
        Text(
            "The unit of the counts, whatever the headers and titles say.",
            "表中数量的单位（期权的份同股），优先于表头和标题。",
        ),
        choices=UNITS,
    ),
    Parameter(
        "skip_hidden",
        Text("Skip hidden rows", "跳过隐藏的行"),
        Text("Leave out rows that are hidden or filtered out.", "不读取隐藏或被筛除的行。"),
        "flag",
    ),
    Parameter(
        "skip_struck",
        Text("Skip struck rows", "跳过划掉的行"),
        Text("Leave out rows whose person is struck through.", "不读取人员带删除线的行。"),
        "flag",
    ),
    Parameter(
        "ignore_titles",
        Text("Ignore titles", "忽略标题"),
        Text(
            "Take no date, year, pool or instrument from titles and headings.",
            "不从标题和分组标题中读取日期、年度、授予部分和激励工具。",
        ),
        "flag",
    ),
)


def _filling(
    name: str, chinese: str, kind: Literal["text", "date", "whole", "plan", "pool"], note: str = ""
) -> Parameter:
    said = Text(
        f"The {name}, if the file has no such column.", f"{note or chinese}，表中没有该列时填写。"
    )
    return Parameter(name, Text(name.capitalize(), chinese), said, kind)


_PLAN = _filling("plan", "计划", "plan")
_POOL = _filling("pool", "授予部分", "pool")
_DATE = _filling("date", "日期", "date")
_YEAR = _filling("year", "考核年度", "text")
_TRANCHE = _filling("tranche", "期次", "whole", "第几期")
_SKIP_OUTSIDERS = Parameter(
    "skip_outsiders",
    Text("Skip people outside the plan", "跳过非激励对象"),
    Text(
        "Skip and list the people who are not in the plan.",
        "名单含全公司员工时，跳过并列出不在计划内的人员。",
    ),
    "flag",
)
_DEFAULT_GRADE = Parameter(
    "default_grade",
    Text("Grade of everyone unlisted", "未列出人员的等级"),
    Text(
        "Give this grade to everyone who needs a rating and is not in the sheet, and list them.",
        "需要考核而表中未列出的激励对象，一律记为该等级，并列出名单。",
    ),
)
_UNLISTED = Parameter(
    "unlisted",
    Text("Those not listed", "未列出的人员"),
    Text(
        "In a list of who paid: what everyone else did.", "导入缴款名单时，名单以外的人如何处理。"
    ),
    choices={"paid": Text("paid in full", "已足额缴款"), "waived": Text("gave up", "全部放弃")},
)

IMPORTS = {
    "grants": ImportKind(
        Text("Grants", "授予名单"),
        Text(
            "A roster: each person's shares or options.", "激励对象名单：每人获授的股票或期权数量。"
        ),
        (_PLAN, _POOL, _DATE),
    ),
    "ratings": ImportKind(
        Text("Ratings", "个人考核"),
        Text("A year's grades, scores or ratios.", "某一年度每人的考核等级、分数或比例。"),
        (_PLAN, _DATE, _YEAR, _SKIP_OUTSIDERS, _DEFAULT_GRADE),
    ),
    "departures": ImportKind(
        Text("Departures", "个人异动"),
        Text("Who left or changed role, when and why.", "离职、退休或职务变更的人员、日期和原因。"),
        (_PLAN, _DATE, _SKIP_OUTSIDERS),
    ),
    "exercises": ImportKind(
        Text("Exercises", "行权明细"),
        Text(
            "A broker's list of exercises. What is already recorded is not added again.",
            "券商或公司的行权明细，已录入的不会重复录入。",
        ),
        (_PLAN, _POOL, _DATE, _TRANCHE, _SKIP_OUTSIDERS),
    ),
    "waivers": ImportKind(
        Text("Waivers", "放弃与缴款"),
        Text(
            "Who gave up how many, or who paid for how many.", "每人放弃的数量，或实际缴款的股数。"
        ),
        (_PLAN, _POOL, _DATE, _TRANCHE, _UNLISTED, _SKIP_OUTSIDERS),
    ),
    "actions": ImportKind(
        Text("Distributions", "权益分派"),
        Text("Dividends, bonus issues and the like.", "历次派息、送股、转增和配股。"),
        (_DATE,),
    ),
    "prices": ImportKind(
        Text("Prices", "股价"),
        Text("Daily closes and averages, as quoted.", "每日收盘价和均价，不复权。"),
        (_DATE,),
    ),
}
KINDS = tuple(IMPORTS)
