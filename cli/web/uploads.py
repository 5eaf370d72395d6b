"""Files that the browser sent. They stay in memory, and lie on disk only while they are read."""

import re
import secrets
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from flask import g, request

from cli.web.recent import Recent
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text

MIB = 1 << 20
LARGEST_UPLOAD = 64 * MIB
_PREFIX, _FOLDER = "upload-", "vestbook-upload-"
_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"|?*]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(\.|$)")


class Upload(NamedTuple):
    name: str
    content: bytes


def _file_name(sent: str) -> str:
    """The sender chooses the name, so it must not be able to name a folder or a device."""
    name = _UNSAFE.sub("_", re.split(r"[/\\]", sent)[-1])[-60:].strip(". ") or "file"
    return f"_{name}" if _DEVICE.match(name) else name


class Uploads:
    def __init__(self) -> None:
        self._kept = Recent[Upload](4 * LARGEST_UPLOAD)

    def keep(self, name: str, content: bytes) -> str:
        """The handle by which later requests name it."""
        handle = _PREFIX + secrets.token_hex(8)
        self._kept.put(handle, Upload(_file_name(name), content), len(content) + MIB)
        return handle

    def received(self) -> dict[str, str]:
        """A handle for each file of this request, by its input."""
        sent = {name: file for name, file in request.files.items() if file.filename}
        return {name: self.keep(file.filename or "", file.read()) for name, file in sent.items()}

    def name_of(self, handle: str) -> str | None:
        found = self._kept.get(handle)
        return found.name if found else None

    def path(self, handle: str, field: str) -> Path:
        """A copy that lasts until the request ends."""
        if (found := self._kept.get(handle)) is None:
            cause = Text("The file has not been uploaded.", "尚未上传文件，或上传的文件已过期。")
            raise Refused(Problem(cause, Text("Choose the file.", "请选择文件。"), field))
        folder = TemporaryDirectory(prefix=_FOLDER, ignore_cleanup_errors=True)
        g.setdefault("folders", []).append(folder)
        path = Path(folder.name, found.name)
        try:
            path.write_bytes(found.content)
        except UnicodeEncodeError:
            path = path.with_name(found.name.encode("ascii", "replace").decode().replace("?", "_"))
            path.write_bytes(found.content)
        return path


def remove_copies(_: BaseException | None) -> None:
    for folder in g.pop("folders", ()):
        folder.cleanup()


def without_folders(said: str) -> str:
    """The user knows an upload by its name alone."""
    if _FOLDER not in said:
        return said
    from tempfile import gettempdir

    return re.sub(rf"{re.escape(gettempdir())}[/\\]{_FOLDER}\w+[/\\]", "", said)
