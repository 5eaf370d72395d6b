"""What the ledger has names for, so that a form can offer them and read them back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.text import Text, as_text
from ledger.replay.state.book import Book
from ledger.values.codec import encode
from projections.query import Scope


@dataclass
class Names:
    """`people` has each id's name. `words` has the keys that each kind of field can name."""

    company: str = ""
    company_name: str = ""
    people: Mapping[str, str] = field(default_factory=dict)
    words: Mapping[str, Mapping[str, Text]] = field(default_factory=dict)

    def called(self, kind: str | None) -> Mapping[str, Text]:
        """The usual words, and the ledger's own."""
        usual = vocabulary.REASONS if kind == "reason" else vocabulary.NAMED.get(kind or "", {})
        return {**usual, **self.words.get(kind or "", {})}

    def person_shown(self, participant: str) -> str:
        name = self.people.get(participant)
        return f"{participant} {name}" if name else participant

    @cached_property
    def _ids(self) -> dict[str, list[str]]:
        ids: dict[str, list[str]] = {}
        for who, name in self.people.items():
            for spelling in {self.person_shown(who), name}:
                ids.setdefault("".join(spelling.split()), []).append(who)
        return ids

    def meant(self, typed: str) -> list[str]:
        """The ids that an id, a name, or the two together stand for."""
        return [typed] if typed in self.people else self._ids.get("".join(typed.split()), [])

    def like(self, typed: str) -> list[str]:
        typed = typed.strip().casefold()
        return [who for who in self.people if typed in self.person_shown(who).casefold()]


def _metrics(data: object) -> list[str]:
    if isinstance(data, dict):
        own = [data["metric"]] if isinstance(data.get("metric"), str) else []
        return own + _metrics(list(data.values()))
    return [one for part in data for one in _metrics(part)] if isinstance(data, list) else []


def _names(book: Book) -> Names:
    pools = [pool for plan in book.plans.values() for pool in plan.pools.values()]
    called: dict[str, list[Text]] = {}
    for pool in pools:
        called.setdefault(pool.key, []).append(pool.name)
    owed = (lot for batch in book.batches() for one in batch.holdings.values() for lot in one.lots)
    keys = {
        "reason": [key for pool in pools for key in pool.rules.departures],
        "termination": [key for pool in pools for key in pool.rules.terminations],
        "grade": [key for pool in pools for key in pool.rules.ratings],
        "metric": [key for pool in pools for key in _metrics(encode(pool.terms))],
        "cause": [lot.cause for lot in owed],
    }
    words = {
        kind: {
            key: vocabulary.word(vocabulary.NAMED.get(kind, vocabulary.CAUSES), key)
            for key in found
        }
        for kind, found in keys.items()
    }
    words["plan"] = {key: as_text(plan.terms.name or key) for key, plan in book.plans.items()}
    words["pool"] = {
        key: Text(" / ", "/").join(dict.fromkeys(said)) for key, said in called.items()
    }
    people = {who: book.people[who].name or "" for who in sorted(book.people)}
    company = book.company
    return Names(company.code if company else "", company.name if company else "", people, words)


def names_in(ledger: Ledger) -> Names:
    """Whatever their dates, since an event may be recorded for any day."""
    scope = Scope(ledger, {})
    last = max(scope.as_of, *(entry.event.date for entry in scope.reading.entries[-1:]), date.min)
    return scope.kept("names", lambda: _names(scope.book(as_of=last)), 40)
