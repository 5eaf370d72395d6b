"""The rows of a table of steps. A company has hundreds of thousands, too many for a template."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from markupsafe import Markup, escape

from cli.rendering.canvas import inert
from ledger.basics.text import Language, Text
from projections.steps import NumberedStep

EventLink = Callable[[int], str] | None
_BRACKETS = {**dict.fromkeys("([（", 1), **dict.fromkeys(")]）", -1)}
_MARKS = re.compile(r"[][()（）;；]")
_MARKUP = re.compile("[&<>'\"]")
_EVENTS_SHOWN = 3


def _safe(text: str) -> str:
    return text if text.isprintable() and not _MARKUP.search(text) else str(escape(inert(text)))


def clauses(formula: str) -> Iterator[str]:
    """A formula's lines: it breaks after each semicolon that is outside brackets."""
    depth = start = 0
    for mark in _MARKS.finditer(formula):
        if change := _BRACKETS.get(mark[0]):
            depth += change
        elif depth <= 0:
            yield formula[start : mark.end()]
            start = mark.end()
    yield formula[start:]


def _events(seqs: Sequence[int], link: EventLink) -> str:
    shown = [
        f'<a href="{_safe(link(seq))}">#{seq}</a>' if link else f"#{seq}"
        for seq in seqs[:_EVENTS_SHOWN]
    ]
    return f" <i>{', '.join(shown)}{' …' if seqs[_EVENTS_SHOWN:] else ''}</i>" if seqs else ""


def _people(parts: Mapping[str, str], language: Language) -> str:
    count = len(parts)
    said = Text(f"{count:,} {'people' if count > 1 else 'person'}", f"{count} 人").of(language)
    links = (f'<a href="#{parts[who]}">{_safe(who)}</a> ' for who in sorted(parts, key=str.lower))
    return f"<details><summary>{said}</summary>{''.join(links)}</details>"


def step_rows(
    steps: Iterable[NumberedStep], labels: Mapping[str, Text], language: Language, link: EventLink
) -> Markup:
    """Every text that a user could have typed goes through `_safe`. A label is one of ours."""
    rows, fields = [], {key: _safe(label.of(language)) for key, label in labels.items()}
    for label, day, type, events, ref, changes, formula, parts in steps:
        if formula:
            working = f"<p>{'</p><p>'.join(map(_safe, clauses(formula.of(language))))}</p>"
        else:
            working = _people(parts, language)
        if ref:
            working += f"<p><i>{_safe(ref)}</i></p>"
        moved = ""
        for field, before, after in changes:
            was = "" if before is None else f"{before:,} → "
            moved += f"<p><i>{fields[field]}</i> {was}<b>{after:,}</b></p>"
        rows.append(
            f'<tr id="{label}"><th scope="row">{label}</th>'
            f"<td>{day}<br>{_safe(type.of(language))}{_events(events, link)}</td>"
            f"<td>{working}</td><td>{moved}</td></tr>\n"
        )
    return Markup("".join(rows))
