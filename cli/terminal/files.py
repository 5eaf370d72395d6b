"""Writing a file whole or not at all, and never over a ledger or an input."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cli.framework.session import session
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text

_SQLITE = b"SQLite format 3\0"


def _same(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return os.path.realpath(one) == os.path.realpath(other)


def _is_database(path: Path) -> bool:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(len(_SQLITE)) == _SQLITE
    return False


def vet_output(path: Path) -> None:
    db = os.path.expanduser(session().db)  # noqa: PTH111
    if _is_database(path) or any(_same(path, Path(db + end)) for end in ("", "-journal", "-wal")):
        cause = Text("The output would overwrite a ledger.", "输出文件会覆盖台账。")
    elif any(_same(path, source) for source in session().inputs):
        cause = Text("The output would overwrite an input file.", "输出文件会覆盖输入文件。")
    elif os.path.isdir(path):  # noqa: PTH112
        cause = Text("This is a folder.", "这是一个文件夹。")
    else:
        return
    remedy = Text("Name another file.", "请换一个文件名。")
    raise Refused(Problem(cause, remedy, place=Place(file=str(path))))


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is whole."""
    from shutil import copymode

    from ledger.intake.files import writing

    vet_output(path)
    with writing(path):
        if path.exists() and not path.is_file():
            with path.open("wb") as device:
                yield device
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".vestbook-{os.urandom(6).hex()}.tmp")
        try:
            with draft.open("xb") as file:
                if target.exists():
                    # Renaming would get past a file's being read-only.
                    target.open("ab").close()
                    copymode(target, draft)
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


def unused_name(stem: str, suffix: str) -> Path:
    """A name in the current folder, for a file that the user did not name."""
    path, number = Path(stem + suffix), 1
    while os.path.lexists(path):
        number += 1
        path = Path(f"{stem}-{number}{suffix}")
    return path
