"""The accounts that entries are posted to, and the company's own names and codes for them."""

import os
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ledger.basics.problems import NOWHERE, Place, Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.events.accounting import USUAL_ACCOUNTS, AccountMapping
from ledger.replay.state.steps import Entry
from ledger.values.parsing import parse_key, parse_text, parsed

Mapped = Mapping[str, object] | str | os.PathLike[str]


class Account(NamedTuple):
    name: str
    code: str
    subsidiary: str | None = None


_KEYS = {key: key for key in USUAL_ACCOUNTS} | {
    name: key for key, (name, _) in USUAL_ACCOUNTS.items()
}
_SHEETS = (".xlsx", ".xlsm", ".xls", ".et", ".ods", ".csv", ".tsv")
_UNITS = ("units", "部门")
# So that a unit's account needs only its name. 研发费用 is kept within 管理费用.
_CODES = {"销售费用": "6601", "生产成本": "5001", "制造费用": "5101", "研发支出": "5301"}
_SHAPE = Text(
    "Write each account like expense: {name: 管理费用—股权激励, code: 660218}.",
    "每个科目请写成 expense: {name: 管理费用—股权激励, code: 660218} 的形式。",
)


def _rows(path: Path) -> Iterator[tuple[object, Place]]:
    """A sheet has a row for each business unit, or for each of the journal's accounts."""
    from ledger.intake.tables.form import Form, field
    from ledger.intake.tables.reading import read_table

    fields = {
        "unit": field(
            "key", "(business)?unit|department|(所属)?部门(名称)?|业务单元", label="部门"
        ),
        "account": field("key", "account|(分录|通用|默认)科目", label="分录科目"),
        "name": field("text", "(account)?name|科目(名称|全称)|(会计|费用)?科目", label="科目名称"),
        "code": field("key", "(account)?code|科目(代码|编码|编号)", label="科目代码"),
        "subsidiary": field("text", "subsidiary|(所属)?子公司(名称)?", label="子公司"),
    }
    table = read_table(path, Form(fields, ("unit", "account"), Account._fields))
    for row in table.rows:
        own = {key: row.values[key] for key in Account._fields if key in row.values}
        unit, account = row.values.get("unit"), row.values.get("account", "expense")
        if unit and _KEYS.get(account) != "expense":
            cause = Text("Only the expense is divided by unit.", "只有股份支付费用按部门区分科目。")
            remedy = Text("Give a unit or an account.", "部门和分录科目请只填一项。")
            raise Refused(Problem(cause, remedy, "unit", table.place(row.number)))
        yield {"units": {unit: own}} if unit else {account: own}, table.place(row.number)


def _documents(given: Mapped) -> Iterator[tuple[object, Place]]:
    if isinstance(given, Mapping):
        yield given, NOWHERE
    elif Path(given).suffix.lower() in _SHEETS:
        yield from _rows(Path(given))
    else:
        from ledger.intake.files import decode, read_bytes
        from ledger.intake.yaml_events import read_yaml

        file = os.fspath(given)
        drafts = read_yaml(decode(read_bytes(Path(file)), file).text, file)
        for data in [draft.data for draft in drafts] if drafts else [None]:
            yield data, Place(file=file)


def _fields(name: str, given: object, *allowed: str) -> dict[str, str]:
    fields = {"name": given} if isinstance(given, str) else given
    if not isinstance(fields, Mapping) or not fields or fields.keys() - {"name", "code", *allowed}:
        cause = Text(
            "An account has only a name and a code, and a unit's also a subsidiary.",
            "科目只能填写 name 和 code，部门的科目还可填写 subsidiary。",
        )
        raise Refused(Problem(cause, _SHAPE, name))
    return {
        key: parsed(parse_key if key == "code" else parse_text, value, f"{name}.{key}")
        for key, value in fields.items()
    }


def _mapped(name: str, given: object) -> Iterator[tuple[tuple[str, str | None], dict[str, str]]]:
    if name in _UNITS and isinstance(given, Mapping):
        for unit, own in given.items():
            yield ("expense", str(unit)), _fields(f"{name}.{unit}", own, "subsidiary")
    elif key := _KEYS.get(name.replace("——", "—").replace("-", "—")):
        yield (key, None), _fields(name, given)
    else:
        cause = Text(f"The journal has no account {name}.", f"分录中没有科目 {name}。")
        raise Refused(Problem(cause, choose_from(name, [*_KEYS, *_UNITS]), name))


def _read(given: Mapped) -> dict[tuple[str, str | None], dict[str, str]]:
    """It maps an account, by key or usual name, to a name or to a `name` and a `code`. Under
    `units` it maps each business unit to the account of its expense."""
    own: dict[tuple[str, str | None], dict[str, str]] = {}
    problems = []
    for data, place in _documents(given):
        if not isinstance(data, Mapping):
            cause = Text("This is not a mapping of accounts.", "这不是科目对照表。")
            problems.append(Problem(cause, _SHAPE, place=place))
            continue
        for name, account in data.items():
            try:
                for key, fields in _mapped(str(name), account):
                    if own.setdefault(key, fields) is not fields:
                        twice = key[1] or name
                        cause = Text(f"{twice} is mapped twice.", f"{twice} 重复设置了科目。")
                        raise Refused(Problem(cause, Text("Keep one.", "请只保留一项。"), name))
            except Refused as refusal:
                problems += [problem.at(place) for problem in refusal.problems]
    if problems:
        raise Refused(*problems)
    return own


class Chart:
    """The usual accounts, under the ledger's `account` events, under those that are `given`."""

    def __init__(self, recorded: Sequence[Entry], as_of: date, given: Mapped | None) -> None:
        own: dict[tuple[str, str | None], dict[str, str]] = {}
        for _, event in recorded:
            # The first that is recorded also stands for the time before it.
            if isinstance(event, AccountMapping) and (
                event.date <= as_of or (event.account, event.unit) not in own
            ):
                stated = {key: getattr(event, key) for key in Account._fields}
                own[event.account, event.unit] = {key: one for key, one in stated.items() if one}
        own |= {} if given is None else _read(given)
        self._accounts = {
            key: Account(*usual)._replace(**own.get((key, None), {}))
            for key, usual in USUAL_ACCOUNTS.items()
        }
        self.units = {unit: self._of_a_unit(one) for (_, unit), one in own.items() if unit}

    def _of_a_unit(self, stated: dict[str, str]) -> Account:
        general = self._accounts["expense"]
        code = _CODES.get(stated.get("name", "")[:4], general.code)
        return general._replace(**{"code": code} | stated)

    def account(self, key: str, unit: str | None = None) -> Account:
        return (key == "expense" and unit and self.units.get(unit)) or self._accounts[key]
