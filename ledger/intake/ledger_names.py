"""What the ledger already holds, by which a spreadsheet's words are understood."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ledger.basics.instruments import OPTION, TYPE1, TYPE2
from ledger.basics.text import Text
from ledger.history.archive import Archive
from ledger.history.reading import read
from ledger.intake.sheets.grid import folded, simplified
from ledger.replay.fold import fold
from ledger.replay.state.steps import Entry
from ledger.terms.plan import Terms

# Sheets that earlier releases wrote have these.
_FORMER_WORDS = {
    "与市价孰低": "lower_of_market",
    "个人考核未达标": "individual",
    "核心员工": "staff",
}
_INTRODUCING = ("plan", "amendment", "participant", "grant")
_TYPES = {TYPE1.key: "(?<![二2])[一1i]类|type(1|i(?!i))", TYPE2.key: "([二2]|ii)类|type(2|ii)"}


def instruments_named(text: str) -> set[str]:
    """限制性股票 is either type, and 份 counts options."""
    words = simplified(text[:200]).replace("ii类", "2类")
    # 一类人员 are no instrument.
    typed = re.search("股|type|^第?[一二12]类(首次|预留|授予|部分)*$", words)
    kinds = {kind for kind, spelling in _TYPES.items() if typed and re.search(spelling, words)}
    if not kinds and re.search("限制性股|restricted", words):
        kinds = set(_TYPES)
    if re.search("期权|(?<![a-z])options?|stockoption", words) or (
        not kinds and re.search("[万(/:]份", words) and "股)" not in words and "万股" not in words
    ):
        kinds.add(OPTION.key)
    return kinds


def parts_named(text: str) -> set[bool]:
    """True for the reserve, and False for the first grant."""
    words = re.sub("(不含|含|不包[括含]|除)预留", "", simplified(text[:200]))
    return {word == "预留" for word in ("首次", "预留") if word in words}


def key_called(written: str, words: Mapping[str, Text]) -> str:
    """The key that a word of the vocabulary stands for. Other words come back as they are."""
    written_now = _FORMER_WORDS.get(written)
    found = (
        key for key, text in words.items() if written in (text.en, text.zh) or key == written_now
    )
    return next(found, written)


@dataclass(frozen=True, kw_only=True)
class LedgerNames:
    """Each participant's name, each plan's current terms, and the plans that each person is in."""

    names: Mapping[str, str | None]
    plans: Mapping[str, Terms]
    plans_of: Mapping[str, Collection[str]]
    entries: Sequence[Entry] = ()

    def terms_for(self, participant: str, plan: str | None) -> list[Terms]:
        """The terms of the named plan, or else of each plan that the person is in."""
        keys = [plan] if plan else self.plans_of.get(participant) or self.plans
        return [rules for key in keys for rules in self._rules.get(key, ())]

    @cached_property
    def _rules(self) -> dict[str, list[Terms]]:
        """A pool may have ratings and departures of its own."""
        return {
            key: list({id(one): one for one in map(terms.of_pool, terms.pools)}.values())
            for key, terms in self.plans.items()
        }

    def plan_called(self, words: str) -> str:
        """A plan by its key or its name. Unknown words come back as they are."""
        if words in self.plans:
            return words
        found = [
            key
            for key, terms in self.plans.items()
            if folded(words) in (folded(key), folded(terms.name or key))
        ]
        return found[0] if len(found) == 1 else words

    def pools_called(self, plan: str, words: str) -> list[str] | None:
        """The pools that words like 预留授予 or 第二类 fit, or None if they describe no pool."""
        pools = self.plans[plan].pools if plan in self.plans else {}
        if named := [key for key in pools if key == words] or [
            key
            for key in pools
            if folded(words) in (folded(key), folded(self.plans[plan].pool_name(key).zh))
        ]:
            return named
        reserve, kinds = parts_named(words), instruments_named(words)
        if not reserve and not kinds:
            return None
        return [
            key
            for key, pool in pools.items()
            if (not reserve or bool(pool.reserve) in reserve)
            and (not kinds or pool.instrument in kinds)
        ]


def names_in_ledger(archive: Archive) -> LedgerNames:
    return names_among(read(archive).entries if archive.database.exists() else [])


def names_among(entries: Sequence[Entry]) -> LedgerNames:
    if not (first := [entry for entry in entries if entry.event.type in _INTRODUCING]):
        return LedgerNames(names={}, plans={}, plans_of={})
    book = fold(first, first[-1].event.date)
    return LedgerNames(
        names={who: person.name for who, person in book.people.items()},
        plans={key: plan.terms for key, plan in book.plans.items()},
        plans_of={who: {h.batch.plan.key for h in p.holdings} for who, p in book.people.items()},
        entries=entries,
    )
