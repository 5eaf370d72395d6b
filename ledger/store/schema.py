"""The stored format as this release reads it, and the migrations that lead to it."""

from functools import cache
from pathlib import Path

from ledger.store.records import Record

EVENTS, VERSIONS = "events", "alembic_version"
COLUMNS = ("company", *Record._fields)
LAST_SEQ = 2**63 - 1
REVISION_PREFIX = "vestbook_"

# Found by path, because a host program may have its own `migrations` module. A wheel carries the
# scripts beside this file, and a checkout has them at its top.
_PACKAGED = Path(__file__).resolve().with_name("migrations")
SCRIPTS = _PACKAGED if _PACKAGED.is_dir() else _PACKAGED.parents[2] / "migrations"


def revisions() -> list[str]:
    """The formats that this release knows, oldest first, without the cost of importing Alembic.

    The script `0002_anything.py` makes the revision `vestbook_0002`.
    """
    return _revisions_in(SCRIPTS)


# Read once: a running program must not claim the formats of a release installed under it.
@cache
def _revisions_in(scripts: Path) -> list[str]:
    names = (script.name for script in (scripts / "versions").iterdir() if script.suffix == ".py")
    return sorted(REVISION_PREFIX + name[:4] for name in names if name[:4].isdigit())
