"""The accounts that entries are posted to, and the company's own names and codes for them."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from ledger.basics.problems import NOWHERE, Place, Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.values.parsing import parse_key, parse_text, parsed

Key = Literal[
    "bank",
    "obligation",
    "dividends_payable",
    "share_capital",
    "premium",
    "other_reserve",
    "treasury_stock",
    "bought_back",
    "distribution",
    "expense",
    "dividend_expense",
    "finance_cost",
]
Mapped = Mapping[str, object] | str | os.PathLike[str]


class Account(NamedTuple):
    name: str
    code: str


# The books are kept in Chinese, whatever the language of the report.
_USUAL: dict[str, Account] = {
    "bank": Account("银行存款", "1002"),
    "obligation": Account("其他应付款—限制性股票回购义务", "2241"),
    "dividends_payable": Account("应付股利—限制性股票股利", "2232"),
    "share_capital": Account("股本", "4001"),
    "premium": Account("资本公积—股本溢价", "4002"),
    "other_reserve": Account("资本公积—其他资本公积", "4002"),
    "treasury_stock": Account("库存股", "4201"),
    "bought_back": Account("库存股—已回购股份", "4201"),
    "distribution": Account("利润分配—应付现金股利或利润", "4104"),
    "expense": Account("管理费用", "6602"),
    "dividend_expense": Account("管理费用—限制性股票股利", "6602"),
    "finance_cost": Account("财务费用", "6603"),
}
_KEYS = {key: key for key in _USUAL} | {account.name: key for key, account in _USUAL.items()}
_SHAPE = Text(
    "Write each account like expense: {name: 管理费用—股权激励, code: 660218}.",
    "每个科目请写成 expense: {name: 管理费用—股权激励, code: 660218} 的形式。",
)


def _documents(given: Mapped) -> Iterator[tuple[object, Place]]:
    if isinstance(given, Mapping):
        yield given, NOWHERE
        return
    from ledger.intake.files import decode, read_bytes
    from ledger.intake.yaml_events import read_yaml

    file = os.fspath(given)
    drafts = read_yaml(decode(read_bytes(Path(file)), file).text, file)
    for data in [draft.data for draft in drafts] if drafts else [None]:
        yield data, Place(file=file)


def _own(name: str, given: object, usual: Account) -> Account:
    fields = {"name": given} if isinstance(given, str) else given
    if not isinstance(fields, Mapping) or not fields or fields.keys() - {"name", "code"}:
        cause = Text("An account has only a name and a code.", "科目只能填写 name 和 code。")
        raise Refused(Problem(cause, _SHAPE, name))
    return Account(
        parsed(parse_text, fields.get("name", usual.name), f"{name}.name"),
        parsed(parse_key, fields.get("code", usual.code), f"{name}.code"),
    )


def _key(name: str, taken: Mapping[str, Account]) -> str:
    if (key := _KEYS.get(name.replace("——", "—").replace("-", "—"))) is None:
        cause = Text(f"The journal has no account {name}.", f"分录中没有科目 {name}。")
        raise Refused(Problem(cause, choose_from(name, _KEYS), name))
    if key in taken:
        cause = Text(f"{key} is mapped twice.", f"科目 {key} 重复设置。")
        raise Refused(Problem(cause, Text("Keep one.", "请只保留一项。"), name))
    return key


def chart(given: Mapped | None) -> dict[str, Account]:
    """`given` maps an account, by key or usual name, to a name or to a `name` and a `code`."""
    own: dict[str, Account] = {}
    problems = []
    for data, place in () if given is None else _documents(given):
        if not isinstance(data, Mapping):
            cause = Text("This is not a mapping of accounts.", "这不是科目对照表。")
            problems.append(Problem(cause, _SHAPE, place=place))
            continue
        for name, account in data.items():
            try:
                key = _key(str(name), own)
                own[key] = _own(name, account, _USUAL[key])
            except Refused as refusal:
                problems += [problem.at(place) for problem in refusal.problems]
    if problems:
        raise Refused(*problems)
    return _USUAL | own
