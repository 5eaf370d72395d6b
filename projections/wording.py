"""The office's words for a table: each instrument's own terms, and each pool's name."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from ledger.basics import vocabulary
from ledger.basics.instruments import INSTRUMENTS, TYPE2, Instrument
from ledger.basics.text import Text
from ledger.replay.fold import fold
from ledger.replay.state.steps import Entry

_SLOTS: dict[str, Callable[[Instrument], str]] = {
    "{release}": lambda kind: kind.release.zh,
    # Type I shares lapse only before they are registered, and then as type II shares do.
    "{lapse}": lambda kind: (TYPE2 if kind.issued_at_grant else kind).forfeit.zh,
    "{unit}": lambda kind: kind.unit.zh,
    "{award}": lambda kind: kind.family.zh,
    "{lock}": lambda kind: kind.lock.zh,
    "{price}": lambda kind: kind.price.zh,
}


def filled(template: str, instruments: Collection[str]) -> str:
    """Each slot takes the word of every instrument that is there, like 解除限售/归属."""
    kinds = [kind for key, kind in INSTRUMENTS.items() if key in instruments or not instruments]
    for slot, word in _SLOTS.items():
        if slot in template:
            template = template.replace(slot, "/".join(dict.fromkeys(map(word, kinds))))
    return template


@dataclass(frozen=True, slots=True)
class Phrase(Text):
    """Until a table says which instruments it holds, it reads for all of them."""

    template: str


def phrase(en: str, zh: str) -> Phrase:
    """The Chinese may have the slots {release}, {lapse}, {unit}, {award}, {lock} and {price}."""
    return Phrase(en, filled(zh, ()), zh)


_OF_THE_VOCABULARY = {
    vocabulary.HOLDING_FIELDS["locked"]: "未{release}",
    vocabulary.HOLDING_FIELDS["released"]: "已{release}",
    vocabulary.HOLDING_FIELDS["lapsed"]: "已{lapse}",
    vocabulary.CAUSES["individual"]: "个人层面未能全额{release}",
}


def worded(words: Text, instruments: Collection[str]) -> Text:
    template = words.template if isinstance(words, Phrase) else _OF_THE_VOCABULARY.get(words)
    return Text(words.en, filled(template, instruments)) if template and instruments else words


class PoolName(NamedTuple):
    """In English a pool goes by its key, which is what `--pool` takes."""

    name: Text
    instrument: str


def pool_names(
    entries: Iterable[Entry], plan: str | None = None, pool: str | None = None
) -> dict[tuple[str, str], PoolName]:
    """By plan and pool, for those that the filters leave."""
    terms = [entry for entry in entries if entry.event.type in ("plan", "amendment")]
    book = fold(terms, terms[-1].event.date if terms else date.min)
    return {
        (one.key, key): PoolName(one.terms.pool_name(key), part.instrument)
        for one in book.plans.values()
        for key, part in one.terms.pools.items()
        if plan in (None, one.key) and pool in (None, key)
    }
