"""A statement to reconcile: a registrar's list, the office's own sheet, or one of our reports."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.intake.ledger_names import LedgerNames, key_called
from ledger.intake.people import People, name_key
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import GRANT_DAY, PEOPLE, PLAN, POOL, Field, Form, Kind, field
from ledger.intake.tables.reading import read_table
from ledger.intake.tables.table import Row, Table
from ledger.values.days import in_digits
from ledger.values.parsing import quoted

_WHEN = "(期末|当前|目前|现有|剩余|累计|本次|调整后的?)?(持有的?)?"
_COUNT = "的?(第[一二]类)?(限制性股票|股票|股份|股)?(数量|股数|数|余额)?(合计)?"
_RELEASE = "(解除限售|解锁|解禁|归属)"


def _shares(name: str, english: str, chinese: str) -> Field:
    label = vocabulary.HOLDING_FIELDS.get(name)
    own = f"|{folded(label.zh)}" if label else ""
    return field("shares", f"(shares)?({english})(shares)?|{_WHEN}({chinese}){_COUNT}{own}")


FIGURES = {
    "restricted": _shares(
        "restricted", "restricted", "(股权激励)?(有?限售(条件)?(流通)?)|限制性股票"
    ),
    "granted": _shares("granted", "granted", "已?(获授予?|授予)"),
    "adjustment": _shares("adjustment", "adjustment", "调整|送转增加"),
    "locked": _shares("locked", "locked|unvested", f"尚?未{_RELEASE}|锁定中?"),
    "released": _shares("released", "released|unlocked|vested", f"已{_RELEASE}"),
    "to_repurchase": _shares("to_repurchase", "torepurchase", "待回购(注销)?"),
    "repurchased": _shares("repurchased", "repurchased", "已回购(注销)?|已注销"),
    "lapsed": _shares("lapsed", "lapsed", "已?(作废|失效)"),
    "shares": field(
        "shares",
        f"{_WHEN}[拟应]?回购(注销)?{_COUNT}",
        f"shares|quantity|{_WHEN}(持股|证券)?{_COUNT}",
    ),
    "price": field(
        "price",
        "(adjusted|current)?price|(调整后的?|当前)(授予)?价格?|价格",
        "授予价格?|grantprice",
    ),
    "repurchase_price": field("price", f"repurchaseprice|{_WHEN}回购(价格?|单价)"),
    "dividends_withheld": field("money", "dividendswithheld|代[管收扣](现金)?(股利|分红|红利)"),
    "interest": field("money", "interest|(其中)?利息"),
    "amount": field(
        "money", f"(repurchase)?amount|{_WHEN}(应付)?回购(总?金额|价?款|资金|总额)", "金额"
    ),
}
KINDS: dict[str, Kind] = {name: figure.kind for name, figure in FIGURES.items()}
OF_OBLIGATIONS = ("shares", "interest", "amount")

PARTS = {
    **PLAN,
    **POOL,
    "granted_on": field("date", GRANT_DAY),
    "tranche": field("text", f"tranche|期次|{_RELEASE}期"),
    "cause": field("text", "cause|回购原因"),
    "status": field("text", "status|状态"),
}
FORM = Form(
    {
        **PEOPLE,
        "account": field(
            "key",
            "(身份)?证件号码?|身份证号码?",
            "一码通(证券)?(账[户号])?(号码)?",
            "(证券|股东)账[户号](号码?|代码)?|股东代码|account(no|number)?",
        ),
        "nature": field("text", "股份性质|股份类[别型]"),
        **PARTS,
        **FIGURES,
    },
    keys=("participant", "name", "account"),
    values=tuple(FIGURES),
    whole_shares=False,
)


class Statement(NamedTuple):
    """`parts` are the fields, beside the participant, by which its lines are told apart.

    With `of_obligations` it is a repurchase list, whose price is the repurchase price.
    """

    figures: tuple[str, ...]
    scales: dict[str, int]
    parts: tuple[str, ...]
    of_obligations: bool
    lines: list[tuple[str, dict[str, Any]]]
    notes: list[Text]


def _keep_plan_shares(table: Table) -> None:
    """The registrar lists a person once for each nature of their shares."""
    natures = {row.values.get("nature", "") for row in table.rows}
    ours = {one for one in natures if "激励" in one or one == "04"}
    if not ours:
        ours = {one for one in natures if not re.search("无限售|高管|首发|^流通", one)}
    why = Text("shares of another nature", "其他性质的股份")
    for row in table.rows:
        if (nature := row.values.get("nature", "")) not in ours:
            table.skip(why, row.number, nature)
    table.rows = [row for row in table.rows if row.values.get("nature", "") in ours]


def _leave_out(table: Table, name: str) -> None:
    label = table.columns.pop(name).label
    table.notes.append(Text(f"Column {label} is not compared.", f"{label} 列不参与核对。"))


def _settle_bare_shares(table: Table) -> None:
    """A column of plain shares is what is owed on a repurchase list, and else the restricted."""
    heading = table.columns.get("shares")
    if not heading or "回购" in heading.text or table.columns.keys() & {"amount", "cause"}:
        return
    if any(KINDS.get(name) == "shares" and name != "shares" for name in table.columns):
        _leave_out(table, "shares")
        return
    table.columns["restricted"] = table.columns.pop("shares")
    if "shares" in table.units:
        table.units["restricted"] = table.units.pop("shares")
    for row in table.rows:
        row.values["restricted"] = row.values.pop("shares", 0)
    table.notes.append(
        Text(
            f"Column {heading.label} is compared as restricted shares.",
            f"{heading.label} 列按限售股数核对。",
        )
    )


def _drop_original_price(table: Table) -> None:
    """Beside a repurchase price, 授予价格 is the price as granted, before any adjustment."""
    heading = table.columns.get("price")
    as_granted = heading and re.fullmatch("(授予|grant)((?!调整).)*", folded(heading.text))
    if as_granted and "repurchase_price" in table.columns:
        _leave_out(table, "price")


def _use_accounts(table: Table, known: LedgerNames) -> None:
    """An account number is an id only where the ledger uses it as one. It tells namesakes apart."""
    accounts: dict[str, str] = {}
    for row in table.rows:
        account, name = row.values.get("account"), row.values.get("name")
        if not account or "participant" in row.values:
            continue
        if account in known.names or not name:
            row.values["participant"] = account
        elif accounts.setdefault(name_key(name), account) != account:
            cause = Text(
                f"{quoted(name)} has several accounts, and may be two people.",
                f"{quoted(name)}对应多个账户，无法确定是否为同一人。",
            )
            table.refuse(
                row.number, "name", cause, Text("Add a column of ids (工号).", "请增加工号列。")
            )


def _parts(table: Table, known: LedgerNames, of_obligations: bool) -> tuple[str, ...]:
    """Turns the words of each part into keys. A part counts only if every row gives it."""
    plan_called, pools_called = cache(known.plan_called), cache(known.pools_called)
    only_plan = next(iter(known.plans), "")
    for row in table.rows if table.columns.keys() & PARTS else ():
        values = row.values
        if "plan" in values:
            values["plan"] = plan_called(values["plan"])
        if "pool" in values:
            pools = pools_called(values.get("plan", only_plan), values["pool"]) or []
            values["pool"] = pools[0] if len(pools) == 1 else values["pool"]
        if found := re.fullmatch(r"\D*(\d{1,3})\D*", in_digits(values.pop("tranche", ""))):
            values["tranche"] = int(found[1])
        for name, words in (("cause", vocabulary.CAUSES), ("status", vocabulary.STATUSES)):
            if (key := key_called(values.pop(name, ""), words)) in words:
                values[name] = key
    parts = []
    for name in filter(table.columns.__contains__, PARTS):
        usable = of_obligations or name not in ("cause", "status")
        if usable and all(name in row.values for row in table.rows):
            parts.append(name)
        else:
            label = table.columns[name].label
            table.notes.append(
                Text(f"Rows are not told apart by column {label}.", f"不按 {label} 列区分各行。")
            )
    return tuple(parts)


def read_statement(
    path: Path,
    known: LedgerNames,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Statement:
    table = read_table(path, FORM, sheet, columns)
    _keep_plan_shares(table)
    _settle_bare_shares(table)
    _drop_original_price(table)
    _use_accounts(table, known)
    figures = tuple(name for name in FIGURES if name in table.columns)
    counted = {name for name in figures if KINDS[name] != "price"}
    of_obligations = bool(counted) and counted <= set(OF_OBLIGATIONS)
    parts = _parts(table, known, of_obligations)

    def scope(row: Row) -> object:
        return row.number if "account" in row.values else tuple(map(row.values.get, parts))

    lines, seen = [], set()
    for row, who in People(table, known.names, "listed").rows(scope):
        if (key := (who, *map(row.values.get, parts))) in seen:
            table.remark(
                Text("Added to the person's earlier row", "已与同一人的前一行相加"), row.number
            )
        seen.add(key)
        lines.append((who, row.values))
    table.raise_problems()
    scales = {name: unit.scale for name, unit in table.units.items()}
    return Statement(figures, scales, parts, of_obligations, lines, table.all_notes())
