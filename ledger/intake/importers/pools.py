"""The pool of each count in a roster, by its instrument and by 首次 or 预留."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from ledger.basics.instruments import INSTRUMENTS, OPTION, TYPE1, TYPE2
from ledger.basics.text import Text
from ledger.intake.importers.titles import IGNORING
from ledger.intake.ledger_names import LedgerNames, instruments_named, parts_named
from ledger.intake.sheets.grid import letters, simplified
from ledger.intake.tables.table import Row, Table
from ledger.values.parsing import quoted

# The fields that hold a count, and the instruments that each can be of.
COUNTS = {"shares": set(INSTRUMENTS), "type2_shares": {TYPE2.key}, "options": {OPTION.key}}
_STOCK = {TYPE1.key, TYPE2.key}
_BARE = re.compile(
    "(首次|预留)?(授予|部分)*的?(第?[一二]类)?(限制性股票|股票期权|期权)?(首次|预留)?(授予|部分)*"
)
_LONGEST_HEADING = 30


class Pools:
    def __init__(self, table: Table, known: LedgerNames) -> None:
        self.table, self.known = table, known
        headed = [name for name in COUNTS if name in table.columns]
        filled = [name for name in headed if any(row.values.get(name) for row in table.rows)]
        self.counts = filled or headed[:1]
        self.instruments, self.parts = cache(instruments_named), cache(parts_named)
        self.called = cache(known.pools_called)
        self.remarks = table.remarks_in(lambda text: _BARE.fullmatch(simplified(text[:30])))
        self.refused: set[object] = set()

    def words_over(self, row: Row, name: str) -> list[str]:
        """What speaks of a count, the nearest first. A column that the user chose does not."""
        table, heading = self.table, self.table.columns[name]
        own = [row.values.get("instrument", ""), *self.remarks.get(row.number, ())]
        header = [] if name in table.settled.columns else [heading.text, heading.above]
        titles = table.titles_over(row)
        sections = titles[: len(row.headings)]
        nearest = [*header, *own, *sections] if len(self.counts) > 1 else [*own, *sections, *header]
        return [*nearest, *titles[len(sections) :]]

    def instruments_of(self, name: str, words: Iterable[str]) -> tuple[set[str], str]:
        """Each saying narrows the nearer ones, and one that contradicts them is of other rows."""
        kinds, source = COUNTS[name], self.table.columns[name].text
        if name == "shares" and "options" in self.counts:
            kinds = _STOCK
        if name == "shares" and "type2_shares" in self.counts:
            kinds = {TYPE1.key}
        for said in words:
            if set() < (fewer := kinds & self.instruments(said)) < kinds:
                kinds, source = fewer, said
        return kinds, source

    def refuse(self, row: Row, words: str, cause: Text, remedy: Text) -> None:
        if (words, cause) not in self.refused:
            self.refused.add((words, cause))
            self.table.refuse(row.number, "pool", cause, remedy)

    def refuse_instrument(self, row: Row, name: str, kinds: set[str], words: str) -> None:
        one, plan = INSTRUMENTS[min(kinds)], row.values["plan"]
        kind = one.family if len(kinds) > 1 else one.name
        where = Text(f"plan {plan}", f"计划 {plan} ")
        if pool := row.values.get("pool"):
            where = Text(f"pool {pool}", f"授予部分 {pool} ")
        cause = Text(
            f"{quoted(words)} means {kind.en}, and {where.en} has none.",
            f"{quoted(words)}指{kind.zh}，而{where.zh}没有该激励工具。",
        )
        remedy = Text(
            "Choose the plan and the pool, or leave such rows out with --skip-row. ",
            "请核对计划和授予部分，或用 --skip-row 跳过这些行。",
        )
        heading = self.table.columns[name]
        choosing = f"--column shares={letters(heading.column)}"
        mistaken = Text(
            f"If the header is wrong, give {choosing}.", f"如表头有误，请用 {choosing}。"
        )
        in_header = words in (heading.text, heading.above)
        self.refuse(row, words, cause, remedy + (mistaken if in_header else IGNORING))

    def by_part(self, row: Row, fitting: list[str], words: list[str]) -> list[str] | None:
        pools = self.known.plans[row.values["plan"]].pools
        said = next((one for one in words if len(self.parts(one)) == 1), "")
        named = self.called(row.values["plan"], row.section) if row.section in pools else None
        part = named or [key for key in fitting if pools[key].reserve in self.parts(said)]
        if not (said or named) or "pool" in self.table.columns:
            return fitting
        if part := [key for key in part if key in fitting]:
            return part
        # A plan that marks no reserve may still be granting one, whatever the title calls it.
        heads = said in row.headings and len(said) < _LONGEST_HEADING
        if not (named or heads or len({pool.reserve for pool in pools.values()}) > 1):
            return fitting
        shown = quoted(said or row.section)
        cause = Text(f"Its heading {shown} names another pool.", f"标题{shown}指向其他授予部分。")
        remedy = Text("Correct or leave out --pool. ", "请更正或去掉 --pool。") + IGNORING
        self.refuse(row, said, cause, remedy)
        return None

    def grants(self, row: Row) -> Iterator[tuple[int | None, str | None, str]]:
        """Each count of a row, with its pool and the field that it came from."""
        table, plan, given = self.table, row.values.get("plan", ""), row.values.get("pool")
        names = [name for name in self.counts if row.values.get(name)] or self.counts[:1]
        terms = self.known.plans.get(plan)
        offered = (self.called(plan, given) if given else list(terms.pools)) if terms else None
        for name in names:
            if not (terms and offered):
                yield row.values.get(name), given, name
                continue
            words = self.words_over(row, name)
            kinds, source = self.instruments_of(name, words)
            fitting = [key for key in offered if terms.pools[key].instrument in kinds]
            if not fitting and self.stands_beside(
                name, {terms.pools[k].instrument for k in offered}
            ):
                label = table.columns[name].label
                what = Text(
                    f"Column {label} is left out, being of another instrument than the pool's",
                    f"{label} 列不是所选授予部分的激励工具，未导入",
                )
                table.remark(what, row.number)
            elif not fitting:
                self.refuse_instrument(row, name, kinds, source)
            elif part := self.by_part(row, fitting, words):
                pool = part[0] if len(part) == 1 else given
                if len(part) == 1 < len(offered):
                    called = terms.pool_name(part[0])
                    what = Text(f"Pool {pool}, by the heading", f"按表头或标题归入{called.zh}")
                    table.remark(what, row.number)
                # The only pool goes without saying, as it does in a file of events.
                yield row.values.get(name), pool if given or len(terms.pools) > 1 else None, name

    def scope(self, row: Row) -> tuple[object, ...]:
        """Someone may be named once in each instrument's section."""
        name = next((name for name in self.counts if row.values.get(name)), self.counts[0])
        return name, *sorted(self.instruments_of(name, self.words_over(row, name))[0])

    def stands_beside(self, name: str, offered: set[str]) -> bool:
        """Whether another column holds the instrument that is being imported."""
        others = (self.instruments_of(other, ())[0] for other in self.counts if other != name)
        return any(kinds & offered for kinds in others)
