"""How a finding names people."""

from ledger.basics.text import COMMA, Text
from ledger.replay.state.book import Book

_NAMED = 5


def called(book: Book, *people: str, spaced: bool = True) -> Text:
    """By id and name. With `spaced`, Chinese can follow at once."""
    ids, names = list(dict.fromkeys(people)), []
    for who in ids[:_NAMED]:
        name = book.people[who].name if who in book.people else None
        names.append(Text(f"{who} ({name})", f"{who}（{name}）") if name else Text(who, who))
    said = COMMA.join(names)
    if len(ids) > _NAMED:
        return said + Text(f" and {len(ids) - _NAMED} more", f"等 {len(ids)} 人")
    return said + Text("", " ") if spaced and not said.zh.endswith("）") else said
