"""The office's words for a table: each instrument's own terms, and each pool's name."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.replay.fold import fold
from ledger.replay.state.steps import Entry
from ledger.terms.plan import Terms

_SLOTS = ("release", "lapse", "unit", "award", "lock", "price")
_WORDS = {
    key: dict(zip(_SLOTS, words.split(), strict=True))
    for key, words in {
        "type1": "解除限售 作废 股 限制性股票 限售期 授予价格",
        "type2": "归属 作废 股 限制性股票 等待期 授予价格",
        "option": "行权 注销 份 股票期权 等待期 行权价格",
    }.items()
}


def filled(template: str, instruments: Collection[str]) -> str:
    """Each slot takes the word of every instrument that is there, like 解除限售/归属."""
    chosen = [words for key, words in _WORDS.items() if key in instruments or not instruments]
    for slot in _SLOTS:
        said = "/".join(dict.fromkeys(words[slot] for words in chosen))
        template = template.replace(f"{{{slot}}}", said)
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


def pool_name(terms: Terms, key: str) -> Text:
    pool = terms.pools[key]
    alike = [one for one in terms.pools.values() if one.reserve == pool.reserve]
    name = "预留授予" if pool.reserve else "首次授予"
    return Text(key, f"{name}（{key}）" if len(alike) > 1 else name)


def pool_names(
    entries: Iterable[Entry], plan: str | None = None, pool: str | None = None
) -> dict[tuple[str, str], PoolName]:
    """By plan and pool, for those that the filters leave."""
    terms = [entry for entry in entries if entry.event.type in ("plan", "amendment")]
    book = fold(terms, terms[-1].event.date if terms else date.min)
    return {
        (one.key, key): PoolName(pool_name(one.terms, key), part.instrument)
        for one in book.plans.values()
        for key, part in one.terms.pools.items()
        if plan in (None, one.key) and pool in (None, key)
    }
