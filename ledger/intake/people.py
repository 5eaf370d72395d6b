"""Who each row is about. A wrong person is worse than a refusal."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Literal

from ledger.basics.text import COMMA, Text
from ledger.intake.labels import doubt_label
from ledger.intake.sheets.grid import EMPTY, Cell, folded
from ledger.intake.tables.table import Row, Table
from ledger.values.parsing import quoted

Others = Literal["refused", "introduced", "listed"]

_ADD_IDS = Text("Add a column of ids (工号).", "请增加工号列。")
_KEEP_ZEROS = Text(
    "Format the column as text, and enter the whole id.", "请将该列设为文本格式，并填写完整工号。"
)


def name_key(name: str) -> str:
    return re.sub("[•・‧∙.]", "·", folded(name))


def ids_by_name(names: Mapping[str, str | None]) -> dict[str, list[str]]:
    ids: dict[str, list[str]] = {}
    for participant, name in names.items():
        ids.setdefault(name_key(name or participant), []).append(participant)
    return ids


def _id_key(participant: str) -> str:
    """Equal for ids that differ only as Excel or a typist changes them."""
    return participant.lstrip("0") if participant.isdigit() else folded(participant)


def named(people: Iterable[str], names: Mapping[str, str | None]) -> Text:
    return COMMA.join(" ".join(dict.fromkeys((who, names.get(who) or who))) for who in people)


def outsiders(
    members: Collection[str], names: Mapping[str, str | None]
) -> Callable[[Mapping[str, Cell], Collection[str]], bool]:
    """A test of whether a row is surely nobody among `members`. A mistyped id is not."""
    ids, by_name = set(map(_id_key, members)), ids_by_name({who: names[who] for who in members})

    def is_outsider(keys: Mapping[str, Cell], listed: Collection[str]) -> bool:
        given, name = keys.get("participant", EMPTY), keys.get("name", EMPTY)
        if any(
            cell.error or cell.uncalculated for cell in (given, name if not given.shown else given)
        ):
            return False
        key = _id_key(re.sub(r"\.0+$", "", folded(given.shown)).replace(",", ""))
        if (
            (given.shown and key in ids)
            or name_key(given.shown) in by_name
            or re.search(r"e\+\d", key)
        ):
            return False
        # A namesake is someone else once the member has a row of their own.
        namesakes = by_name.get(name_key(name.shown), ())
        return all(
            given.shown and (who in listed or who.lstrip("0") in listed or given.shown in names)
            for who in namesakes
        )

    return is_outsider


def _drop_serial_numbers(table: Table) -> None:
    """A column headed 编号 may only count the rows."""
    heading = table.columns.get("participant")
    if not heading or heading.text != "编号" or not all("name" in r.values for r in table.rows):
        return
    if all(row.values.get("participant") == str(n) for n, row in enumerate(table.rows, 1)):
        for row in table.rows:
            del row.values["participant"]
        table.notes.append(
            Text(
                f"Column {heading.label} only counts the rows, so names identify people.",
                f"{heading.label} 列只是序号，改按姓名识别。",
            )
        )


class People:
    """Matches a table's rows to the ledger's people. `others` says what becomes of anyone else."""

    def __init__(self, table: Table, names: Mapping[str, str | None], others: Others) -> None:
        self.table, self.names, self.others = table, names, others
        _drop_serial_numbers(table)
        self.has_ids = any("participant" in row.values for row in table.rows)
        self.first_named: dict[str, tuple[str, int]] = {}

    @cached_property
    def by_name(self) -> dict[str, list[str]]:
        return ids_by_name(self.names)

    @cached_property
    def by_id_key(self) -> dict[str, list[str]]:
        ids: dict[str, list[str]] = {}
        for participant in self.names:
            ids.setdefault(_id_key(participant), []).append(participant)
        return ids

    @cached_property
    def padded_width(self) -> int:
        """The length of the ids that have leading zeros, if they all have one."""
        ids = [*self.names, *(row.values.get("participant", "") for row in self.table.rows)]
        widths = {len(one) for one in ids if one.startswith("0") and one.isdigit()}
        return widths.pop() if len(widths) == 1 else 0

    def is_named(self, participant: str, name: str | None) -> bool:
        held = self.names.get(participant)
        return bool(name and held and (name == held or name_key(name) == name_key(held)))

    def refuse(self, row: Row, field: str, cause: Text, remedy: Text) -> None:
        self.table.refuse(row.number, field, cause, remedy)

    def skipping(self) -> Text:
        if self.table.given.get("skip_outsiders") is False:
            return Text(
                " --skip-outsiders skips everyone who is not in the plan.",
                "如名单含非激励对象，请用 --skip-outsiders 跳过。",
            )
        return Text(" Otherwise, remove the row.", "否则请删去该行。")

    def from_name(self, row: Row, name: str, field: str) -> str | None:
        found, shown = self.by_name.get(name_key(name), []), quoted(name)
        if len(found) == 1:
            self.table.remark(Text("Matched by name", "按姓名匹配"), row.number)
            return found[0]
        if found:
            ids = COMMA.join(found[:10])
            cause = Text(f"{shown} could be any of {ids.en}.", f"{shown}有重名：{ids.zh}。")
            self.refuse(row, field, cause, _ADD_IDS)
        elif name in self.names or self.others == "listed":
            return name
        elif self.others == "refused":
            cause = Text(
                f"Nobody in the ledger is named {shown}.", f"本系统中没有名为{shown}的人。"
            )
            remedy = Text("Check the name, or give the id.", "请核对姓名或填写工号。")
            self.refuse(row, field, cause, remedy + self.skipping())
        elif self.has_ids:
            cause = Text(f"{shown} has no id, though others do.", f"{shown}缺少工号。")
            self.refuse(row, "participant", cause, Text("Fill it in.", "请补填。"))
        else:
            doubt_label(self.table, row, name, "name")
            self.table.remark(
                Text(
                    "New to the ledger, so the name is the id "
                    "(--column participant=HEADER names a column of ids)",
                    "本系统中无此人，以姓名为编号（如有工号列，请用 --column 工号=表头 指定）",
                ),
                row.number,
            )
            return name
        return None

    def from_unknown_id(self, row: Row, given: str, name: str | None) -> str | None:
        alike = self.by_id_key.get(_id_key(given), [])
        if len(same := [one for one in alike if self.is_named(one, name)]) == 1:
            what = Text(
                "Ids restored to the ledger's, as the names agree", "工号已按本系统还原（姓名一致）"
            )
            self.table.remark(what, row.number, f"{given} → {same[0]}")
            return same[0]
        if alike:
            cause = Text(
                f"The ledger has no {quoted(given)}, but has {quoted(alike[0])}.",
                f"本系统中没有工号{quoted(given)}，但有{quoted(alike[0])}。",
            )
            self.refuse(row, "participant", cause, _KEEP_ZEROS)
            return None
        if name is None and name_key(given) in self.by_name:
            return self.from_name(row, given, "participant")
        if self.others == "listed":
            return given
        if self.others == "refused":
            cause = Text(
                f"The ledger has no id {quoted(given)}.", f"本系统中没有工号{quoted(given)}。"
            )
            remedy = Text("Check it, or record their grant first.", "请核对工号，或先录入其授予。")
            self.refuse(row, "participant", cause, remedy + self.skipping())
            return None
        if given.isdigit() and len(given) < self.padded_width:
            cause = Text(
                f"{quoted(given)} seems to have lost its leading zeros: other ids have "
                f"{self.padded_width} digits.",
                f"{quoted(given)}可能丢失了前导零：其他工号为 {self.padded_width} 位。",
            )
            self.refuse(row, "participant", cause, _KEEP_ZEROS)
            return None
        if not (given.isascii() or any(map(str.isdigit, given))):
            doubt_label(self.table, row, given, "participant")
        elif name and re.fullmatch(r"[1-9]\d{0,2}", given):
            # A small number may only count the rows.
            doubt_label(self.table, row, name, "name")
        if given in self.table.numeric_ids:
            what = Text(
                "Ids saved as numbers, which keep no leading zeros", "工号以数值保存，不含前导零"
            )
            self.table.remark(what, row.number)
        if name and name_key(name) in self.by_name:
            what = Text(
                "A new id with a name that the ledger has", "新工号，但与本系统中已有人员同名"
            )
            self.table.remark(what, row.number, name)
        return given

    def from_id(self, row: Row, given: str, name: str | None) -> str | None:
        held = self.names.get(given)
        where = Text("the ledger", "本系统中")
        if name and not held:
            held, number = self.first_named.setdefault(given, (name, row.number))
            where = Text(f"row {number}", f"第 {number} 行")
        if name and held and name != held and name_key(name) != name_key(held):
            cause = Text(
                f"{quoted(given)} is {quoted(name)} here, but {quoted(held)} in {where.en}.",
                f"工号{quoted(given)}在此处为{quoted(name)}，而{where.zh}为{quoted(held)}。",
            )
            remedy = Text(
                "Correct the id or the name. After a change of name, record a participant event.",
                "请更正工号或姓名；如系更名，请先录入激励对象信息。",
            )
            self.refuse(row, "name", cause, remedy)
            return None
        return given if given in self.names else self.from_unknown_id(row, given, name)

    def rows(
        self,
        scope: Callable[[Row], Hashable],
        new_scope: Callable[[Row], Hashable] = lambda row: None,
    ) -> Iterator[tuple[Row, str]]:
        """Each row with its participant. A name alone may come once in each `scope`,
        or if it is new to the ledger, in each `new_scope`."""
        seen: dict[Hashable, int] = {}
        for row in self.table.rows:
            given, name = row.values.get("participant"), row.values.get("name")
            if given:
                participant = self.from_id(row, given, name)
            elif participant := self.from_name(row, name or "", "name"):
                known = participant in self.names or self.others == "listed"
                key = name_key(name or ""), (scope if known else new_scope)(row)
                if (first := seen.setdefault(key, row.number)) != row.number:
                    cause = Text(
                        f"{quoted(name)} is also in row {first}, and may be two people.",
                        f"{quoted(name)}与第 {first} 行同名，无法确定是否为同一人。",
                    )
                    self.refuse(row, "name", cause, _ADD_IDS)
                    continue
            if participant:
                yield row, participant
