"""The figures that finance supplies with a question, since the ledger cannot know them."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.values.parsing import parsed

Figure = str | int | float | Decimal | Fraction
# What was given, how it is read, what it is, and an example.
Input = tuple[Figure | None, Callable[[object], Fraction], Text, str]


def supplied(**inputs: Input) -> list[Fraction]:
    """Refuses with every one that is missing."""
    missing = [
        Problem(
            Text(f"The report needs {what.en}.", f"缺少{what.zh}。"),
            Text(f"Give it like {example}.", f"请填写，如 {example}。"),
            field,
        )
        for field, (given, _, what, example) in inputs.items()
        if given is None
    ]
    if missing:
        raise Refused(*missing)
    return [parsed(parse, given, field) for field, (given, parse, _, _) in inputs.items()]
