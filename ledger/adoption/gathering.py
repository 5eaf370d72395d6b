"""Reading all that an adoption is given: the terms first, since the sheets' words rest on them."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ledger.adoption.notices import SHEET_NAME, Notices, read_notices
from ledger.adoption.register import Register, grants_in, read_register
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events import EVENT_TYPES
from ledger.events.base import PlanEvent, PoolEvent
from ledger.events.settlements import Exercise, ForfeitEvent
from ledger.intake.draft import Draft
from ledger.intake.kinds import IMPORTS, READING
from ledger.intake.ledger_names import LedgerNames, names_among
from ledger.intake.sheets.grid import folded
from ledger.recording.incoming import submit
from ledger.recording.writing import Source, Writer, drafts_of, each
from ledger.values.chinese import with_type
from ledger.values.parsing import quoted

_TERMS = ("company", "plan", "amendment", "participant", "void")
_EVENT_FILES = (".yaml", ".yml", ".json", ".jsonl", ".ndjson")
_FILLING = [option.name for option in IMPORTS["grants"].options]


class Gathered(NamedTuple):
    """`writer` expects the head at which the ledger was read. `drafts` are the notices' events."""

    writer: Writer
    head: int
    known: LedgerNames
    register: Register
    drafts: list[Draft]
    sheets: list[Notices]

    def notes(self) -> list[Text]:
        """Each of a workbook's two sheets is skipped only by the reading of the other."""
        read = [quoted(name) for name in (self.register.table.sheet, SHEET_NAME.en, SHEET_NAME.zh)]
        skipped = tuple(f"Skipped sheet {name}" for name in read)
        notes = [*self.register.table.all_notes(), *(n for one in self.sheets for n in one.notes)]
        return [note for note in dict.fromkeys(notes) if not note.en.startswith(skipped)]


def _is_sheet(source: Source) -> bool:
    return isinstance(source, str | os.PathLike) and Path(source).suffix.lower() not in _EVENT_FILES


def _type_of(draft: Draft) -> object:
    return with_type(draft.data).get("type") if isinstance(draft.data, Mapping) else None


def _completed(draft: Draft, register: Register) -> Draft:
    """A notice need not name the plan or the pool, where the register has only one."""
    kind = EVENT_TYPES.get(str(_type_of(draft)))
    if not (kind and isinstance(draft.data, Mapping)) or kind.type in _TERMS:
        return draft
    event = {name: value for name, value in draft.data.items() if value is not None}
    plans = {plan for _, plan, _, _ in register.rows}
    if issubclass(kind, PlanEvent) and len(plans) == 1:
        event.setdefault("plan", plans.pop())
    pools = {pool for _, plan, pool, _ in register.rows if plan == event.get("plan")}
    one_pool = issubclass(kind, PoolEvent) and not issubclass(kind, ForfeitEvent | Exercise)
    return draft._replace(
        data={"pool": pools.pop()} | event if one_pool and len(pools) == 1 else event
    )


def _known(writer: Writer, drafts: Sequence[Draft]) -> LedgerNames:
    known = names_among(writer.tried(submit(d for d in drafts if _type_of(d) in _TERMS)))
    if not known.plans:
        cause = Text("There is no plan to adopt the register into.", "缺少计划条款。")
        remedy = Text(
            "Name the file of the plan's terms after the register. `vestbook new` writes one.",
            "请在台账之后列出计划条款文件，可用 vestbook new 生成。",
        )
        raise Refused(Problem(cause, remedy))
    return known


def gather(
    writer: Writer,
    path: Path,
    notices: Source | Iterable[Source],
    options: Mapping[str, Any],
) -> Gathered:
    if unknown := options.keys() - {*_FILLING, "name", *(option.name for option in READING)}:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    sources, unread = list(each(notices)), list[Problem]()
    drafts = list(drafts_of([one for one in sources if not _is_sheet(one)], unread))
    if unread:
        raise Refused(*unread)
    head = writer.head(submit(d for d in drafts if _type_of(d) == "company"))
    writer = replace(writer, expect_head=writer.expect_head or head.hash)
    known = _known(writer, drafts)
    table = read_register(path, known, {n: v for n, v in options.items() if n not in _FILLING})
    names = (folded(SHEET_NAME.en), SHEET_NAME.zh)
    own = [name for name in table.sheets if folded(name) in names]
    sheets = [read_notices(path, known, name) for name in own]
    files = [Path(one) for one in sources if isinstance(one, str | os.PathLike) and _is_sheet(one)]
    sheets += [read_notices(file, known) for file in files]
    days = [day for one in sheets for day in one.grant_days]
    register = grants_in(table, known, {name: options.get(name) for name in _FILLING}, days)
    drafts += [draft for one in sheets for draft in one.drafts]
    drafts = [_completed(draft, register) for draft in drafts]
    return Gathered(writer, head.seq, known, register, drafts, sheets)
