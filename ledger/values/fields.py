"""What a field says of itself. `add`, the schema, previews and forms are all made from this."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields
from functools import partial
from typing import Any, Literal

from ledger.basics.text import Text

Names = Literal["participant", "plan", "pool", "event", "reason", "termination", "grade", "metric"]


@dataclass(frozen=True, slots=True)
class About:
    """`names` is what in the ledger the value, its members or its keys refer to. `columns` label
    a mapping's keys, and its values or a list's members. A long form shows a `usual` field, and
    folds the others away."""

    label: Text
    help: Text
    required: bool
    choices: Mapping[str, Text]
    names: Names | None
    columns: tuple[Text, Text]
    usual: bool

    @property
    def description(self) -> Text:
        return Text(self.help.en, "，".join(filter(None, (self.label.zh, self.help.zh))))


def required(
    help_en: str,
    label_zh: str,
    help_zh: str = "",
    *,
    default: Any = MISSING,
    choices: Mapping[str, Text | str] | None = None,
    names: Names | None = None,
    columns: tuple[str, str] = ("名称", "数值"),
    usual: bool = False,
) -> Any:
    """In English, a field's label is its name and a choice's is its key, since users type those."""
    said = {
        key: words if isinstance(words, Text) else Text(key.replace("_", " "), words)
        for key, words in (choices or {}).items()
    }
    headings = Text("Name", columns[0]), Text("Value", columns[1])
    about = {"about": (label_zh, Text(help_en, help_zh), said, names, headings, usual)}
    if isinstance(default, type):
        return field(default_factory=default, metadata=about)
    return field(default=default, metadata=about)


# A class as the `default` is called for each model, as `dict` must be.
optional = partial(required, default=None)


def described(kind: type[Any]) -> dict[str, About]:
    found = {}
    for one in fields(kind):
        label_zh, help, *rest = one.metadata["about"]
        label = Text(one.name.replace("_", " ").capitalize(), label_zh)
        needed = one.default is one.default_factory is MISSING
        found[one.name] = About(label, help, needed, *rest)
    return found
