"""The report for audit of a company with more people than one page can follow."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from projections.report import Dossier

# So many people's trails make a page of about 2 MiB.
PEOPLE_A_VOLUME = 300


@dataclass(frozen=True, kw_only=True)
class LongDossier(Dossier):
    """Its own steps are those of the batches. Each of `volumes` is a dossier of the next
    `PEOPLE_A_VOLUME` of `people`, with their own steps, and is replayed when it is reached."""

    people: Sequence[str] = field(repr=False)
    volumes: Callable[[], Iterator[Dossier]] = field(repr=False, compare=False)
