"""The notices and lists that follow from an event."""

import json
from collections.abc import Iterator

from cli.web.addresses import address, path_of
from cli.web.site import site
from ledger import Receipt
from ledger.basics.instruments import RELEASES
from ledger.basics.text import Text
from projections.catalogue import CATALOGUE

Link = tuple[Text, str]
_ACTIONS = ("dividend", "bonus_issue", "split", "consolidation", "rights_issue")
_FOLLOWING = {
    "notice grant": ("grant",),
    "notice adjustment": _ACTIONS,
    "notice release": ("assessment", *(type for type in RELEASES if type != "exercise")),
    "report board-list": ("assessment",),
    "report release": ("assessment", *(type for type in RELEASES if type != "exercise")),
    "notice repurchase": ("repurchase_resolution", "repurchase"),
    "report repurchase": ("repurchase_resolution", "repurchase"),
    "notice lapse": ("cancellation",),
    "report lapses": ("cancellation",),
}


def types_behind(question: str) -> tuple[str, ...]:
    return _FOLLOWING.get(question, ())


def links_of(type: str, seq: int, **more: str) -> Iterator[Link]:
    for name, types in _FOLLOWING.items():
        if type in types:
            yield CATALOGUE[name].title, address(path_of(CATALOGUE[name]), event=seq, **more)


def receipt_links(receipt: Receipt, **more: str) -> list[Link]:
    """For the write's last event. Its own date decides, whatever the address had."""
    if not receipt.seqs:
        return []
    undated = {"as_of": "", "known_at": ""}
    return list(links_of(list(receipt.types)[-1], receipt.seqs[-1], **undated, **more))


def trial_links(receipt: Receipt) -> list[Link]:
    """A notice is drafted before its event, so a preview offers them too."""
    if not receipt_links(receipt):
        return []
    tried = json.dumps(receipt.events, ensure_ascii=False, default=str).encode()
    return receipt_links(receipt, with_events=site().uploads.keep("preview.json", tried))
