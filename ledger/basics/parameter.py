"""How a question or an import declares what it takes, for a command's help and for a form."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ledger.basics.text import Text

Kind = Literal[
    "text", "date", "whole", "flag", "moment", "pairs",
    "event", "plan", "pool", "participant", "input", "output",
]  # fmt: skip


@dataclass(frozen=True)
class Parameter:
    """A keyword of the function. `spellings` are its options, where its name is not the only one.

    An `input` or an `output` is a file on this machine, so no request from a browser may name it.
    """

    name: str
    label: Text
    help: Text
    kind: Kind = "text"
    choices: Mapping[str, Text] = field(default_factory=dict)
    default: str | None = None
    multiple: bool = False
    spellings: Sequence[str] = ()
