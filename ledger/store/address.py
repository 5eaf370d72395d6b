"""From what the user gave as `--db` to a backend. No refusal repeats what may be a password."""

import os
import re
from pathlib import Path
from urllib.parse import unquote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from ledger.store.backend import WAIT_SECONDS, Backend
from ledger.store.failures import Failure
from ledger.store.sqlite import MEMORY, SQLite

# A scheme has two letters or more, which tells it from a drive. A mistyped URL, or a libpq
# connection string, must not become a file with a password in its name.
_NOT_A_PATH = re.compile(
    r"^\W*(\w[\w+:]+:/|postgres[\w+]*:)|//[^/:]*:[^/]+@|\bpassword\s*=", re.IGNORECASE | re.ASCII
)
# The rest of such a password would be read as the host, and shown.
_AT_IN_PASSWORD = re.compile(r"://[^:/]*:[^@]*@[^@]*@")
_DATABASE = re.compile(r"[^:]+://(?:[^:/]*(?::[^@]*)?@)?[^/?]*/([^?]*)")


def backend_for(db: str | os.PathLike[str]) -> Backend:
    address = os.fspath(db)
    if not address.strip() or "\0" in address:
        raise Failure.BAD_ADDRESS.at("--db")
    try:
        os.fsencode(address)
        if not _NOT_A_PATH.search(address):
            return SQLite(address)
        url = make_url(address.strip())
        kind = url.get_backend_name().lower()
        # SQLAlchemy 2.1 decodes %20 in this part, and 2.0 does not, so we read it ourselves.
        typed = found[1] if (found := _DATABASE.match(address.strip())) else ""
        if kind == "sqlite" and not (url.host or url.username):
            return _sqlite(url, typed)
    except (ArgumentError, ValueError, RuntimeError, OSError):
        raise Failure.BAD_ADDRESS.at("--db") from None
    if kind == "sqlite" or _AT_IN_PASSWORD.search(address):
        raise Failure.BAD_ADDRESS.at("--db")
    if kind not in ("postgresql", "postgres"):
        raise Failure.UNSUPPORTED.at(f"{kind}://…")
    from ledger.store.postgres import PostgreSQL

    return PostgreSQL(url.set(database=unquote(typed)) if typed else url)


def _file_meant(typed: str) -> str:
    """A file that was made under its undecoded name is still found by it."""
    name = unquote(typed)
    if name == typed or not Path(typed).expanduser().is_file():
        return name
    if Path(name).expanduser().exists():
        raise Failure.TWO_FILES.at("--db", f"{name}; {typed}")
    return typed


def _sqlite(url: URL, typed: str) -> SQLite:
    options = {key: values[-1] for key, values in url.normalized_query.items()}
    if "uri" in options and typed.startswith("file:"):
        name = re.sub(r"^file:(//(?=/))?(/(?=\w:))?", "", unquote(typed))
    else:
        name = _file_meant(typed) or MEMORY
    wait = float(options.get("timeout", WAIT_SECONDS))
    return SQLite(name, wait=wait, read_only=options.get("mode") == "ro")
