"""Who gave up how many shares, or who paid for how many (缴款名单), in one tranche."""

import re
from fractions import Fraction
from typing import Any

from ledger.basics.text import Text
from ledger.intake.importers.dues import Due, Dues
from ledger.intake.importers.importer import (
    TRANCHE,
    Events,
    Importer,
    picked,
    require,
    settle_tranches,
)
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.people import People, named
from ledger.intake.sheets.grid import simplified
from ledger.intake.tables.form import (
    ANY_DAY,
    COMMON,
    GRANT_DAY,
    PEOPLE,
    PLAN,
    POOL,
    Doubt,
    Form,
    field,
)
from ledger.intake.tables.table import Row, Table
from ledger.values.parsing import BadValue, quoted
from ledger.values.spelling import figure

_COUNT = "的?(第[一二]类)?(限制性股票|股票期权|股票|股份|期权)?(数量|股数|份数|数)"
_TAKING = "(缴款|缴纳|认购|归属|行权|出资)"
_PAYING = ("paid", "amount", "has_paid")

FORM = Form(
    {
        **PEOPLE,
        "shares": field(
            "shares",
            f"shares|(shares)?waived(shares)?|(本次|本期)?(自愿)?(放弃{_TAKING}?|未缴款?)({_COUNT})",
            label="放弃数量",
        ),
        "paid": field(
            "shares",
            f"(shares)?paid(for|shares)?|(本次|本期)?((实际|已){_TAKING}|实缴|已缴|缴款(认购)?){_COUNT}",
            f"认购{_COUNT}",
            label="缴款股数",
        ),
        "amount": field(
            "money",
            "amount(paid)?|paidamount|(实缴|已缴|实际缴[款纳]|到账|实收|实付)(金额|款项?|认购款)",
            "(缴款|认购|出资)(金额|款)",
            label="缴款金额",
        ),
        "has_paid": field("text", "haspaid|是否已?(缴款|认购)|缴款(状态|情况)", label="是否缴款"),
        "gave_up": field("text", f"gaveup|是否放弃{_TAKING}?", label="是否放弃"),
        "due": field(
            "shares", f"due|(本次|本期)?([可应拟]{_TAKING}|应缴){_COUNT}", label="可归属数量"
        ),
        "date": field(
            "date",
            f"{ANY_DAY}|放弃(日期?|时间)|缴款截止日期?",
            "(缴款|到账)(日期?|时间)",
            label="日期",
        ),
        "granted_on": field("date", GRANT_DAY, label="授予日"),
        **TRANCHE,
        **PLAN,
        **POOL,
        **COMMON,
    },
    keys=("participant", "name"),
    values=("shares", *_PAYING, "gave_up"),
    doubts={
        "shares": Doubt(
            "放弃|补缴|退款|退回|实缴|实际|调整后",
            "原因|日|占|比例|价|税|应[缴付]|获授|授予|计划|持[股有]|剩余|累计|不[得能]|作废|股本|资本公积|(?<!放弃)(归属|行权|认购)数",
        )
    },
    remarked=r"补缴|撤[回销]|退[款回]|(改|更正|调整)[为至]\d",
)


def _answer(words: str, yes: str, no: str) -> bool | None:
    """None where it is in part, and so left to the figures."""
    said = simplified(words)
    if re.fullmatch(f"是|y|yes|true|√|✓|{yes}", said):
        return True
    if re.fullmatch(f"否|n|no|false|×|{no}", said):
        return False
    if said.startswith("部分"):
        return None
    cause = Text(f"{quoted(words)} is neither yes nor no.", f"{quoted(words)}不是“是”或“否”。")
    raise BadValue(cause, Text("Write yes or no, or give the shares.", "请填写是、否或具体股数。"))


def _bought(amount: Fraction, due: Due) -> int:
    shares = round(amount / due.price) if due.price else due.shares
    if abs(shares * due.price - amount) > Fraction(1, 200):
        paid, price = figure(amount, 2), figure(due.price, 2)
        cause = Text(
            f"{paid} yuan is no whole number of shares at {price}.",
            f"{paid} 元按每股 {price} 元不是整数股。",
        )
        remedy = Text(
            "Check the price, or give the shares and --column amount=.",
            "请核对价格，或填写缴款股数并用 --column 缴款金额= 忽略金额。",
        )
        raise BadValue(cause, remedy)
    return shares


def _given_up(values: dict[str, Any], due: Due) -> int:
    """Every column that says so must agree."""
    if values.get("due", due.shares) != due.shares:
        cause = Text(
            f"The sheet has {values['due']:,} due, and the ledger {due.shares:,}.",
            f"表中应缴 {values['due']:,} 股，而本系统为 {due.shares:,} 股。",
        )
        remedy = Text(
            "Check the tranche, the ratings and the date.", "请核对期次、考核结果和日期。"
        )
        raise BadValue(cause, remedy)
    counts = {values["shares"]} if "shares" in values else set()
    if "paid" in values:
        counts.add(due.shares - values["paid"])
    if "amount" in values:
        counts.add(due.shares - _bought(values["amount"], due))
    for name, answer in (
        ("has_paid", ("已?(足额|全额)?(缴款?|缴纳|缴清|到账|认购)", "未缴[款纳]?|(全部|已)?放弃")),
        ("gave_up", ("(全部|已)?放弃", "[未不]放弃")),
    ):
        said = _answer(values[name], *answer) if name in values else None
        gives_up = said == (name == "gave_up")
        # A plain yes goes with a count of part of the shares.
        if said is not None and not (said and counts - {0, due.shares}):
            counts.add(due.shares if gives_up else 0)
    if len(counts) != 1:
        cause = Text("The row's columns disagree.", "该行各列的内容不一致。")
        if not counts:
            cause = Text("It does not say how many were paid for.", "未填写缴款或放弃的数量。")
        remedy = Text(f"The ledger has {due.shares:,} due.", f"本系统的应缴股数为 {due.shares:,}。")
        raise BadValue(cause, remedy + Text(" Write 0 for none.", "没有的请填 0。"))
    (shares,) = counts
    if not 0 <= shares <= due.shares:
        cause = Text(
            f"It is more than the {due.shares:,} due.", f"超过了应缴的 {due.shares:,} 股。"
        )
        raise BadValue(cause, Text("Check the tranche and the unit.", "请核对期次和单位。"))
    return int(shares)


def _waive_unlisted(table: Table, known: LedgerNames, dues: Dues, listed: list[Due]) -> Events:
    """In a list of who paid, someone's absence may be a waiver or an oversight."""
    choice, absent = table.given.get("unlisted"), dues.beside(listed)
    if not absent or table.problems:
        return
    people = named((due.holding.person.id for due in absent), known.names)
    if choice == "waived":
        said = Text("Not listed, and so gave up everything: ", "未列入名单，记为全部放弃：")
        yield from ((Row(table.header_row, {}), due.waiver(due.shares)) for due in absent)
    else:
        said = Text("Not listed, and taken to have paid: ", "未列入名单，视为已足额缴款：")
    table.notes.append(said + people + Text(".", "。"))
    if choice is None:
        cause = Text(f"The list lacks {people.en}.", f"名单中没有 {people.zh}。")
        remedy = Text(
            "Add them, or give --unlisted paid or --unlisted waived.",
            "请补充，或用 --unlisted 已足额缴款、--unlisted 全部放弃 说明。",
        )
        table.refuse(table.header_row, None, cause, remedy)


def _events(table: Table, known: LedgerNames) -> Events:
    require(table, "date")
    settle_tranches(table)
    dues, listed = Dues(known), dict[object, tuple[int, Due]]()
    # Where only the waivers are marked, an empty row gave up nothing.
    filled = {name for row in table.rows for name in row.values}
    only_waivers = filled.isdisjoint(_PAYING) and not filled.isdisjoint(("shares", "gave_up"))
    has_blanks = not filled.isdisjoint(("due", "gave_up"))
    for row, who in People(table, known.names, "refused").rows(lambda row: row.number):
        if only_waivers and has_blanks and not row.values.keys() & FORM.values:
            table.skip(Text("gave up nothing", "未放弃"), row.number)
            continue
        try:
            due = dues.of(who, row.values)
            shares = _given_up(row.values, due)
        except BadValue as error:
            table.refuse(row.number, None, error.problem.cause, error.problem.remedy)
            continue
        first, _ = listed.setdefault((due.holding, due.tranche), (row.number, due))
        if first != row.number:
            cause = Text(f"The person is also in row {first}.", f"此人已在第 {first} 行出现。")
            table.refuse_row(row.number, None, cause, Text("Add the rows up", "请合并为一行"))
        elif not shares:
            table.skip(Text("gave up nothing", "未放弃"), row.number)
        else:
            if "shares" in row.values and (earlier := dues.waived_before(due, shares)):
                cause = Text(
                    f"The ledger has the same waiver on {earlier}.",
                    f"本系统在 {earlier} 已有同样的放弃。",
                )
                table.doubt(row.number, "shares", cause)
            yield row, due.waiver(shares) | picked(row)
    if not only_waivers and ("shares" not in filled or "unlisted" in table.given):
        yield from _waive_unlisted(table, known, dues, [due for _, due in listed.values()])


WAIVERS = Importer(lambda options: FORM, _events, ("plan", "pool", "date", "tranche"))
