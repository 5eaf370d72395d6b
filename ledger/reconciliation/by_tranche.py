"""A register with a row for each tranche, turned into one with a row for each grant."""

from typing import Any

from ledger.basics.text import Text
from ledger.events.grants import Grant
from ledger.intake.importers.importer import settle_tranches
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.tables.form import Form, field
from ledger.intake.tables.table import Row, Table
from ledger.reconciliation.columns import BY_TRANCHE, KINDS

_RELEASE = "(解除限售|解锁|归属|行权)"
_COUNT = "(数量|股数|份数)?"
_GRANT = ("participant", "name", "account", "plan", "pool", "instrument", "granted_on")


def with_tranche_fields(form: Form) -> Form:
    """Beside a column of tranches, these headers are of the row's own tranche."""
    own = {
        "planned": field(
            "shares", f"planned|(本期)?(计划|应|拟){_RELEASE}{_COUNT}", label="计划数量"
        ),
        "qualified": field(
            "shares", f"qualified|(本期)?可{_RELEASE}{_COUNT}", label="符合条件的数量"
        ),
        "day": field("text", f"(实际)?({_RELEASE}|上市流通)(日期?|时间)", label="办理日期"),
    }
    released = form.fields["released"]
    own["released"] = released._replace(
        headers=(*released.headers, f"本期(实际)?{_RELEASE}{_COUNT}")
    )
    kept = {name: one for name, one in form.fields.items() if name != "exercisable"}
    return form._replace(fields=kept | own)


def has_row_for_each_tranche(table: Table) -> bool:
    return len({row.values.get("tranche") for row in table.rows}) > 1


def gives_whole_grants(table: Table, known: LedgerNames) -> bool:
    """Whether the rows of a grant's tranches give its whole count, and not each their part."""
    grants = (event for _, event in known.entries if isinstance(event, Grant))
    whole = {(who, one.shares) for one in grants for who in (one.participant, one.name)}
    stated = [
        (row.values.get("participant") or row.values.get("name"), row.values["granted"])
        for row in table.rows
        if "granted" in row.values
    ]
    return 2 * sum(one in whole for one in stated) > len(stated)


def _is_tranches_own(name: str) -> bool:
    return name == "day" or f"{name}_1" in BY_TRANCHE


def _merge(table: Table, grant: dict[str, Any], row: Row, number: int) -> None:
    for name, value in row.values.items():
        if _is_tranches_own(name):
            grant[f"{name}_{number}"] = value
        elif name in ("amount", "interest"):
            grant[name] = grant.get(name, 0) + value
        elif grant.setdefault(name, value) == value:
            continue
        elif name in ("remark", "standing", "status", "cause"):
            grant[name] += "" if value in grant[name] else f"；{value}"
        elif KINDS.get(name) == "price":
            grant.setdefault("more_prices", []).append((name, value))
        else:
            cause = Text("It differs between the rows of one grant.", "同一笔授予的各行不一致。")
            remedy = Text(
                "Give the whole grant's value, once or in every row.",
                "请填写整笔授予的数值，只填一行或各行相同。",
            )
            table.refuse(row.number, name, cause, remedy)


def gather_tranches(table: Table) -> None:
    settle_tranches(table)
    if "shares" in table.columns:
        table.unused_figures.append(table.columns.pop("shares"))
    grants, numbers = dict[object, Row](), dict[object, set[int]]()
    for row in table.rows:
        key = (*map(row.values.get, _GRANT), row.section)
        number, seen = row.values.pop("tranche", None), numbers.setdefault(key, set())
        if f"released_{number}" not in BY_TRANCHE or number in seen:
            cause = Text("Its tranche is missing, or comes twice.", "该行期次缺失或重复。")
            table.refuse_row(row.number, "tranche", cause, Text("Mend it", "请更正"))
            continue
        seen.add(number)
        _merge(table, grants.setdefault(key, row._replace(values={})).values, row, number)
    table.rows = list(grants.values())
    del table.columns["tranche"]
    for name in list(filter(_is_tranches_own, table.columns)):
        heading, unit = table.columns.pop(name), table.units.pop(name, None)
        for number in sorted(set().union(*numbers.values())):
            table.columns[f"{name}_{number}"] = heading
            table.units |= {f"{name}_{number}": unit} if unit else {}
    table.notes.append(
        Text("Each grant's rows, one a tranche, are read as one.", "每笔授予的各期分行已合并读取。")
    )
