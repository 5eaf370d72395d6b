"""Releases and exercises whose days the register gives in columns of its own."""

from collections.abc import Iterator, Sequence
from datetime import date

from ledger.adoption.register import GrantKey, Register
from ledger.events.settlements import Exercise, Release
from ledger.intake.draft import Draft
from ledger.intake.ledger_names import LedgerNames
from ledger.replay.state.steps import Entry


def _released_on(register: Register, number: int) -> Iterator[tuple[GrantKey, date]]:
    """A day beside no shares is only a plan."""
    for key, row in register.rows.items():
        day = register.day(row, f"day_{number}")
        if day and row.values.get(f"released_{number}"):
            yield key, day


def _releases(
    register: Register, type: str, number: int, days: dict[GrantKey, date]
) -> Iterator[Draft]:
    """The first covers everyone who has no later day, since it also finds who got nothing."""
    (_, plan, pool, granted_on), first = next(iter(days)), min(days.values())
    batch = {"type": type, "plan": plan, "pool": pool, "granted_on": granted_on, "tranche": number}
    place = register.table.place(register.table.header_row, f"day_{number}")
    later = [key[0] for key, day in days.items() if day > first]
    yield Draft(batch | {"date": first, "excluding": later or None}, place)
    for day in sorted(set(days.values()) - {first}):
        people = [key[0] for key, own in days.items() if own == day]
        yield Draft(batch | {"date": day, "participants": people}, place)


def dated_releases(
    register: Register, known: LedgerNames, entries: Sequence[Entry]
) -> Iterator[Draft]:
    """For the tranches that no notice releases."""
    noticed = [event for _, event in entries if isinstance(event, Release | Exercise)]
    for name in (name for name in register.table.columns if name.startswith("day_")):
        number, batches = int(name[4:]), dict[tuple[str, str, date], dict[GrantKey, date]]()
        for key, day in _released_on(register, number):
            batches.setdefault(key[1:], {})[key] = day
        for (plan, pool, granted_on), days in batches.items():
            if any(
                (e.plan, e.pool or pool, e.granted_on or granted_on, e.tranche or number)
                == (plan, pool, granted_on, number)
                for e in noticed
            ):
                continue
            instrument = known.plans[plan].pools[pool].kind
            if not instrument.exercised:
                yield from _releases(register, instrument.released_by[0], number, days)
                continue
            for key, day in days.items():
                shares = register.rows[key].values[f"released_{number}"]
                yield register.draft(key, "exercise", date=day, tranche=number, shares=shares)
