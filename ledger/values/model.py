"""The base of events and terms: frozen dataclasses that pydantic checks on the way in."""

from collections.abc import Iterator
from dataclasses import Field, FrozenInstanceError, dataclass, field, fields
from typing import Any, ClassVar, TypeVar, cast, dataclass_transform

from ledger.basics.problems import Problem
from ledger.basics.text import COMMA, Text
from ledger.values.fields import described


@dataclass_transform(frozen_default=True, kw_only_default=True)
class Model:
    """Checked once, on recording. Reading checks nothing, so what is stored always opens."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]
    __pydantic_config__: ClassVar[dict[str, str]] = {"extra": "forbid"}

    def __init_subclass__(cls) -> None:
        # Generating methods for fifty classes would slow the start of every command.
        dataclass(init=False, kw_only=True, eq=False, repr=False, match_args=False)(cls)

    def __init__(self, **given: Any) -> None:
        for one in fields(self):
            if one.name not in given and callable(one.default_factory):
                given[one.name] = one.default_factory()
        vars(self).update(given)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(name)

    def _values(self) -> list[tuple[str, Any]]:
        return [(one.name, getattr(self, one.name)) for one in fields(self)]

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._values() == other._values()

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        given = ", ".join(f"{name}={v!r}" for name, v in self._values() if v is not None)
        return f"{type(self).__name__}({given})"

    def problems(self) -> Iterator[Problem]:
        """What is wrong between the fields, each of which is well formed."""
        return iter(())

    def _called(self, name: str) -> Text:
        """English readers type a field's name, and Chinese readers see its label."""
        return Text(name, f"“{described(type(self))[name].label.zh}”")

    def one_of(self, *names: str, required: bool = True) -> Iterator[Problem]:
        given = [name for name in names if getattr(self, name) is not None]
        if len(given) > 1:
            both = COMMA.join(map(self._called, given))
            cause = Text(f"{both.en} exclude each other.", f"{both.zh}不能同时填写。")
            yield Problem(cause, Text("Keep one.", "请只保留一项。"), given[1])
        elif required and not given:
            choices = COMMA.join(map(self._called, names))
            remedy = Text(f"Give one of: {choices.en}.", f"请填写其中一项：{choices.zh}。")
            yield Problem(Text("A value is missing.", "缺少必填项。"), remedy, names[0])

    def needs(self, name: str, *others: str) -> Iterator[Problem]:
        if getattr(self, name) is not None:
            for other in others:
                if getattr(self, other) is None:
                    given, wanted = self._called(name).zh, self._called(other).zh
                    cause = Text(f"{name} needs {other}.", f"填写{given}时还需要{wanted}。")
                    yield Problem(cause, Text(f"Add {other}.", f"请补充{wanted}。"), other)


def under(prefix: str, problems: Iterator[Problem]) -> Iterator[Problem]:
    """The problems of a part, with their fields named from the whole."""
    for problem in problems:
        path = f"{prefix}.{problem.field}" if problem.field else prefix
        yield Problem(problem.cause, problem.remedy, path)


M = TypeVar("M", bound=Model)


def sparse(kind: type[M]) -> type[M]:
    """A model of the same fields, and of their fields, in which what is not stated is None."""
    types: dict[str, Any] = {}
    unset: dict[str, Any] = {}
    for one in fields(kind):
        hint: Any = one.type
        nested = isinstance(hint, type) and issubclass(hint, Model)
        types[one.name] = (sparse(hint) if nested else hint) | None
        unset[one.name] = field(default=None, metadata=one.metadata)
    body = {"__annotations__": types, "__doc__": kind.__doc__, "__module__": kind.__module__}
    return cast(type[M], type(f"Own{kind.__name__}", (Model,), body | unset))
