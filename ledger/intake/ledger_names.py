"""What the ledger already holds, by which a spreadsheet's words are understood."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from ledger.basics.text import Text
from ledger.history.archive import Archive
from ledger.history.reading import read
from ledger.intake.sheets.grid import folded
from ledger.replay.fold import fold
from ledger.replay.state.steps import Entry
from ledger.terms.plan import Terms

_INTRODUCING = ("plan", "amendment", "participant", "grant")
_INSTRUMENTS = {"type1": "第?[一1]类|type(1|i(?!i))", "type2": "第?[二2]类|type(2|ii)"}


def key_called(written: str, words: Mapping[str, Text]) -> str:
    """The key that a word of the vocabulary stands for. Other words come back as they are."""
    found = (key for key, text in words.items() if written in (text.en, text.zh))
    return next(found, written)


@dataclass(frozen=True, kw_only=True)
class LedgerNames:
    """Each participant's name, each plan's current terms, and the plans that each person is in."""

    names: Mapping[str, str | None]
    plans: Mapping[str, Terms]
    plans_of: Mapping[str, Collection[str]]

    def terms_for(self, participant: str, plan: str | None) -> list[Terms]:
        """The terms of the named plan, or else of each plan that the person is in."""
        keys = [plan] if plan else self.plans_of.get(participant) or self.plans
        return [self.plans[key] for key in keys if key in self.plans]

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
            key for key in pools if folded(key) == folded(words)
        ]:
            return named
        words = folded(words)
        reserve = {word == "预留" for word in ("首次", "预留") if word in words}
        kinds = {kind for kind, spelling in _INSTRUMENTS.items() if re.search(spelling, words)}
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


def names_among(entries: list[Entry]) -> LedgerNames:
    if not (entries := [entry for entry in entries if entry.event.type in _INTRODUCING]):
        return LedgerNames(names={}, plans={}, plans_of={})
    book = fold(entries, entries[-1].event.date)
    return LedgerNames(
        names={who: person.name for who, person in book.people.items()},
        plans={key: plan.terms for key, plan in book.plans.items()},
        plans_of={who: {h.batch.plan.key for h in p.holdings} for who, p in book.people.items()},
    )
