"""Daily quotes (行情): one market price a row."""

import re

from ledger.basics.text import Text
from ledger.events.company import Company
from ledger.intake.importers.importer import Events, Importer, Options, picked, require
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import ANY_DAY, COMMON, Form, field
from ledger.intake.tables.table import Table

_FIELDS = {
    "date": field(
        "date",
        f"交易(日期?|时间)|trad(e|ing)(date|day)|{ANY_DAY}",
        "时间|day|time",
        label="交易日期",
    ),
    "close": field(
        "price", "(当日|今日?)?收盘(价格?)?|今收|clos(e|ing)(price)?|close/last", label="收盘价"
    ),
    "average": field(
        "price",
        "(当日)?(股票)?(交易|成交)?(均价|平均价格?)|(average|avg)(price)?|vwap",
        label="交易均价",
    ),
    "code": field("key", "(证券|股票)?代码|(ts|stock)?code|symbol|ticker", label="证券代码"),
    **COMMON,
}


def _form(options: Options) -> Form:
    return Form(_FIELDS, ("date",), ("close", "average"), keys_required="date" not in options)


def _check_quotes(table: Table, known: LedgerNames) -> None:
    words = [*table.captions, *(heading.text for heading in table.columns.values())]
    for heading in table.unused:
        words += {
            heading.text + cell.shown
            for cell in table.cells_under(heading)
            if heading.text == "adjustflag"
        }
        words += {cell.shown for cell in table.cells_under(heading) if "复权" in cell.shown}
    if any(re.search("[前后]复权|adjustflag[12]", folded(line)) for line in words):
        cause = Text("These prices are adjusted (复权).", "这些是复权价格。")
        remedy = Text("Export the prices as quoted (不复权).", "请导出不复权的价格。")
        table.refuse(table.header_row, None, cause, remedy)
    codes = {row.values["code"] for row in table.rows if "code" in row.values}
    ours = {event.code.lstrip("0") for _, event in known.entries if isinstance(event, Company)}
    listed = {re.sub(r"\D", "", code).lstrip("0") for code in codes} - {""}
    if len(codes) > 1 or (ours and listed - ours and all(map(str.isdigit, ours))):
        cause = Text("The table has another company's stock.", "表中含有其他公司的证券。")
        if len(codes) > 1:
            cause = Text("The table has several stocks.", "表中含有多只证券。")
        remedy = Text(
            "Keep only the company's own rows, or give --column code= if they are.",
            "请只保留本公司的行情；如确为本公司，请用 --column 证券代码= 忽略该列。",
        )
        table.refuse(table.header_row, "code", cause, remedy)


def _events(table: Table, known: LedgerNames) -> Events:
    require(table, "date")
    _check_quotes(table, known)
    for row in table.rows:
        # Quote services write 0 for a day without trading.
        if prices := [name for name in ("close", "average") if row.values.get(name)]:
            yield row, {"type": "market_price", **picked(row, "date", *prices)}
        else:
            table.skip(Text("no price that day", "当日无价格"), row.number)


PRICES = Importer(_form, _events, ("date",))
