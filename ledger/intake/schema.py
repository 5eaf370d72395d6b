"""The JSON Schema of an event file, with which editors complete and check it as it is typed.

It knows each event's form. What needs arithmetic or the ledger is for `record` to refuse.
"""

from collections.abc import Mapping
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from ledger.basics import vocabulary
from ledger.basics.text import Language, Text
from ledger.events import EVENT_TYPES
from ledger.events.corrections import Restatement
from ledger.intake.validation import input_form
from ledger.values.chinese import keys_by_word, type_words
from ledger.values.codec import encode
from ledger.values.fields import described

_TITLE = Text("A file of vestbook events", "vestbook 事件文件")
_TYPED: dict[str, Any] = {"type": "object", "required": ["type"]}
_EVENT = {"$ref": "#/$defs/Event"}


def _add_words(form: dict[str, Any], keys: Mapping[str, str]) -> None:
    """Lets each choice of a value, of a list's members or of a mapping's keys be Chinese."""
    for part in (form, form.get("items", {}), form.get("propertyNames", {})):
        if "enum" in part:
            words = [word for word, key in keys.items() if key in part["enum"]]
            part["enum"] = [*part["enum"], *(word for word in words if not word.isascii())]


class _Generator(GenerateJsonSchema):
    """pydantic's schema, with fields described in one language and defaults as users write them."""

    def __init__(self, language: Language) -> None:
        super().__init__()
        self.language = language

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def encode_default(self, dft: Any) -> Any:
        return None if dft is None else encode(dft)

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        # "Or null" on every optional field would blur each message of an editor.
        return self.generate_inner(schema["schema"])

    def dataclass_schema(self, schema: core_schema.DataclassSchema) -> JsonSchemaValue:
        form = super().dataclass_schema(schema)
        for name, about in described(schema["cls"]).items():
            member = form["properties"][name]
            member["description"] = about.description.of(self.language)
            _add_words(member, keys_by_word(about.choices))
            if member.get("default") is None:
                member.pop("default", None)
        form.pop("description", None)
        return form | {"additionalProperties": False}


def event_file_schema(language: Language = "en") -> dict[str, Any]:
    """A list of events, or a single one, each checked against the form that its `type` names."""
    names = [name for name in EVENT_TYPES if name != Restatement.type]
    references, definitions = _Generator(language).generate_definitions(
        [(name, "validation", TypeAdapter(input_form(name)).core_schema) for name in names]
    )
    forms: dict[str, Any] = {str(key): form for key, form in definitions.items()}
    branches = []
    for (name, _), reference in references.items():
        form = forms[reference["$ref"].rpartition("/")[2]]
        tag = {"type": {"enum": [name, *type_words(str(name))]}}
        form["title"] = vocabulary.EVENTS[str(name)].of(language)
        form["properties"] = tag | form["properties"]
        # Unlike `oneOf`, this has an editor report the faults of the one form that was meant.
        branches.append({"if": _TYPED | {"properties": tag}, "then": reference})
    spellings = [*names, *(word for name in names for word in type_words(name))]
    kind = {"enum": spellings, "description": Text("The kind of event", "事件类型").of(language)}
    event = _TYPED | {"properties": {"type": kind}, "allOf": branches}
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": _TITLE.of(language),
        "if": {"type": "array"},
        "then": {"items": _EVENT},
        "else": _EVENT,
        "$defs": {"Event": event} | forms,
    }
