"""The office's register (台账): a row for each grant, with what has become of it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from ledger.basics.text import Text
from ledger.intake.draft import Draft
from ledger.intake.importers.grants import GRANTS
from ledger.intake.importing import fill_options
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.sheets.grid import text_cell
from ledger.intake.tables.cells import reader
from ledger.intake.tables.form import GRANT_DAY, Form, field
from ledger.intake.tables.table import Row, Table
from ledger.reconciliation.by_tranche import (
    gather_tranches,
    has_row_for_each_tranche,
    with_tranche_fields,
)
from ledger.reconciliation.columns import FIGURES, KINDS, PARTS
from ledger.reconciliation.headings import read_figures
from ledger.reconciliation.statement import Statement, statement_of
from ledger.replay.state.holdings import Holding
from ledger.values.parsing import BadValue

_LEAVING = "(离职|异动|变动|离任|退出|退休)"
# The fields of a roster that mean the same in a register.
_SHARED = (
    *("participant", "name", "headcount", "title", "role", "unit"),
    *("plan", "instrument", "deferred", "specially_approved"),
)
_PARTS = ("plan", "pool", "granted_on")

GrantKey = tuple[str, str, str, date]


def key_of(holding: Holding) -> GrantKey:
    batch = holding.batch
    return holding.person.id, batch.plan.key, batch.pool.key, batch.granted_on


def register_form() -> Form:
    roster = GRANTS.form({}).fields
    fields = {
        **{name: roster[name] for name in _SHARED},
        "pool": roster["pool"]._replace(headers=(*roster["pool"].headers, "批次")),
        "granted_on": field("date", GRANT_DAY, label="授予日"),
        "tranche": PARTS["tranche"],
        "left_on": field(
            "text",
            f"lefton|最后(工作|在职)日期?|{_LEAVING}(生效)?(日期?|时间)|(departure|leaving)date",
            label="离职日期",
        ),
        "left_for": field(
            "text",
            f"leftfor|{_LEAVING}(原因|类型|情形)|(departure|leaving)?reason",
            label="离职原因",
        ),
        "standing": field(
            "text",
            f"status|(在职|人员|任职|员工|当前)?状态|在职情况|{_LEAVING}情况",
            label="在职状态",
        ),
        "has_left": field("text", "hasleft|是否已?离职", label="是否离职"),
        "in_post": field("text", "inpost|是否在[职岗]", label="是否在职"),
        "treatment": field("text", "treatment|处理方式", label="处理方式"),
        "basis": field("text", "(price)?basis|回购(价格|定价)(依据|基础)", label="回购定价依据"),
        "remark": field("text", "remarks?|notes?|comments?|备注(说明)?|说明", label="备注"),
        **FIGURES,
    }
    return Form(fields, keys=("participant", "name"), values=("granted",))


class GrantDay(NamedTuple):
    """A notice of a grant, which dates the register's rows and tells their pool."""

    plan: str | None
    pool: str | None
    date: date


class Register(NamedTuple):
    """`rows` are by participant, plan, pool and grant date."""

    table: Table
    rows: dict[GrantKey, Row]
    grants: list[Draft]

    def draft(self, key: GrantKey, type: str, **fields: Any) -> Draft:
        """An event about one grant, which is laid to its row."""
        named = dict(zip(("participant", *_PARTS), key, strict=True))
        return Draft({"type": type, **named, **fields}, self.table.place(self.rows[key].number))

    def day(self, row: Row, name: str) -> date | None:
        """The day in a column that may hold words too, or None if the cell is no whole date."""
        if name not in row.values:
            return None
        cell = self.table.line(row.number).at(self.table.columns[name].column)
        if cell.shown != row.values[name]:
            # It stands in another of the grant's rows.
            cell = text_cell(row.values[name])
        try:
            day: date = reader("date", None, self.table.grid, [cell])(cell)
        except BadValue:
            return None
        return day

    def statement(self) -> Statement:
        lines = [
            (who, row.values | dict(zip(_PARTS, parts, strict=True)))
            for (who, *parts), row in self.rows.items()
        ]
        return statement_of(self.table, _PARTS, lines)


def vet_columns(table: Table) -> None:
    if "granted" not in table.columns:
        cause = Text("A register gives each grant's shares.", "台账须列明每笔授予的获授数量。")
        remedy = Text(
            "Add the column, or name it with --column granted=HEADER.",
            "请补充该列，或用 --column 获授数量=表头 指定。",
        )
        table.refuse(table.header_row, None, cause, remedy)
    for heading in table.unused_figures:
        cause = Text(
            "The column may hold shares or money, and is not understood.",
            "该列可能是股数或金额，但无法确定其含义。",
        )
        letter = heading.label.split()[0]
        remedy = Text(
            f"Say what it is, as in --column released_1={letter}, "
            f"or leave it out with --ignore-column {letter}.",
            f"请指明其含义，如 --column 第一期解除限售={letter}；"
            f"或用 --ignore-column {letter} 忽略。",
        )
        table.refuse_column(heading, cause, remedy)
    table.raise_problems()


def _as_roster(table: Table) -> Table:
    """The same rows under a roster's names for its fields. Notes and problems are shared."""

    def renamed(fields: Mapping[str, Any]) -> dict[str, Any]:
        names = {"granted": "shares", "granted_on": "date"}
        return {names.get(n, n): v for n, v in fields.items() if n in names or n not in KINDS}

    rows = [row._replace(values=renamed(row.values)) for row in table.rows]
    return replace(table, columns=renamed(table.columns), units=renamed(table.units), rows=rows)


def _date_by_notices(roster: Table, days: Sequence[GrantDay], known: LedgerNames) -> None:
    only_plan = next(iter(known.plans), "")
    for row in roster.rows:
        plan, words = row.values.get("plan", only_plan), row.values.get("pool", row.section)
        pools = known.pools_called(plan, words)
        fitting = {
            day.date
            for day in days
            if day.plan in (None, plan) and (not pools or day.pool in (None, *pools))
        }
        if "date" not in row.values and len(fitting) == 1:
            day = row.values["date"] = fitting.pop()
            roster.remark(
                Text(f"Granted on {day}, by the notice", f"授予日按公告为 {day}"), row.number
            )


def _pool_of(
    grant: Mapping[str, Any], dates: set[date], days: Sequence[GrantDay], known: LedgerNames
) -> str | None:
    """A row that names no pool is of the only one that it can be of."""
    plan = grant.get("plan", "")
    pools = known.plans[plan].pools if plan in known.plans else {}
    noticed = {d.pool for d in days if d.date == grant.get("date") and d.plan in (None, plan)}
    first = [key for key, pool in pools.items() if not pool.reserve and len(dates) == 1]
    found = (list(one) for one in (pools, noticed - {None}, first) if len(one) == 1)
    return next(found, [None])[0]


def read_register(path: Path, known: LedgerNames, reading: Mapping[str, Any]) -> Table:
    table = read_figures(path, register_form(), known, reading)
    if has_row_for_each_tranche(table):
        table = read_figures(path, with_tranche_fields(register_form()), known, reading)
        gather_tranches(table)
    vet_columns(table)
    for name in [name for name in table.columns if name.startswith("qualified_")]:
        # Left empty, it says that nobody has counted them, and not that none qualified.
        if not any(name in row.values for row in table.rows):
            del table.columns[name]
    return table


def grants_in(
    table: Table, known: LedgerNames, filling: Mapping[str, Any], days: Sequence[GrantDay]
) -> Register:
    """`filling` gives the plan, pool and date of rows that lack them."""
    roster, figures = _as_roster(table), {row.number: row for row in table.rows}
    fill_options(roster, GRANTS, filling, known)
    _date_by_notices(roster, days, known)
    found = list(GRANTS.events(roster, known))
    dates = {grant["date"] for _, grant in found if "date" in grant}
    labels = {name: heading.label for name, heading in roster.columns.items()}
    register = Register(table, {}, [])
    for row, grant in found:
        if "pool" not in grant and (pool := _pool_of(grant, dates, days, known)):
            grant["pool"] = pool
            if len(known.plans[grant["plan"]].pools) > 1:
                name = known.plans[grant["plan"]].pool_name(pool).zh
                table.remark(Text(f"Taken to be of pool {pool}", f"归入{name}"), row.number)
        if "pool" not in grant and grant.get("plan") in known.plans:
            cause = Text("The row's pool is not given.", "未注明该行属于哪个授予部分。")
            remedy = Text(
                "Add a column for the pool, give --pool, or list each grant among the notices.",
                "请增加“授予部分”列、用 --pool 指定，或在公告中逐次列出授予日。",
            )
            table.refuse(row.number, None, cause, remedy)
        key: Any = tuple(map(grant.get, ("participant", "plan", "pool", "date")))
        if (first := register.rows.setdefault(key, figures[row.number])).number != row.number:
            cause = Text(
                f"Row {first.number} has the same grant.", f"与第 {first.number} 行是同一笔授予。"
            )
            table.refuse(row.number, None, cause, Text("Make them one row.", "请合并为一行。"))
        register.grants.append(Draft(grant, table.place(row.number), labels))
    table.raise_problems()
    return register


def waivers(register: Register) -> list[Draft]:
    """What was not subscribed for is given up on the day of the grant."""
    drafts = []
    for key, row in register.rows.items():
        values = row.values
        granted = values.get("granted", 0)
        paid = values.get("registered", 0 if "registered" in register.table.columns else granted)
        if (shares := values.get("waived") or granted - paid) > 0:
            drafts.append(register.draft(key, "waiver", date=key[3], shares=shares))
    return drafts
