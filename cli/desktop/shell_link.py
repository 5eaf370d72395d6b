"""Windows' own shortcut, made by its shell. A batch file would eat `%` and garble Chinese."""

import ctypes
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from ctypes import byref, c_void_p, c_wchar_p
from pathlib import Path
from subprocess import list2cmdline
from tempfile import TemporaryDirectory
from uuid import UUID

from cli.desktop.launchers import Folder, Launcher

assert sys.platform == "win32"

_FOLDERS = {
    "Desktop": "B4BFCC3A-DB2C-424C-B029-7FE99A87C641",
    "Documents": "FDD39AD0-238F-46AF-ADB4-6C85480369C7",
}
_SHELL_LINK = "00021401-0000-0000-C000-000000000046"
_ISHELL_LINK_W = "000214F9-0000-0000-C000-000000000046"
_IPERSIST_FILE = "0000010B-0000-0000-C000-000000000046"
# The places of methods in the tables of IUnknown, IShellLinkW and IPersistFile.
_QUERY_INTERFACE, _RELEASE = 0, 2
_GET_PATH, _SET_DESCRIPTION, _GET_ARGUMENTS, _SET_ARGUMENTS, _SET_PATH = 3, 7, 10, 11, 20
_LOAD, _SAVE = 5, 6
_IN_PROCESS, _UNVERIFIED, _LONGEST = 1, 0x4000, 32_768


def _guid(text: str) -> bytes:
    return UUID(text).bytes_le


def _call(interface: c_void_p, method: int, *arguments: object) -> None:
    """Every argument is one machine word. A failure is raised as `OSError`."""
    prototype = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[c_void_p] * len(arguments))
    prototype(method, "method")(interface, *arguments)


@contextmanager
def _new_link() -> Iterator[tuple[c_void_p, c_void_p]]:
    """One object, as a link and as a file."""
    ole, link, file = ctypes.OleDLL("ole32"), c_void_p(), c_void_p()
    with ExitStack() as stack:
        ole.CoInitialize(None)
        stack.callback(ctypes.WinDLL("ole32").CoUninitialize)
        ole.CoCreateInstance(
            _guid(_SHELL_LINK), None, _IN_PROCESS, _guid(_ISHELL_LINK_W), byref(link)
        )
        stack.callback(_call, link, _RELEASE)
        _call(link, _QUERY_INTERFACE, _guid(_IPERSIST_FILE), byref(file))
        stack.callback(_call, file, _RELEASE)
        yield link, file


def read_link(path: Path) -> tuple[Path, str]:
    """The program, and the rest of its command line."""
    program, arguments = (ctypes.create_unicode_buffer(_LONGEST) for _ in range(2))
    with _new_link() as (link, file):
        _call(file, _LOAD, str(path.absolute()), 0)
        _call(link, _GET_PATH, program, _LONGEST, None, 0)
        _call(link, _GET_ARGUMENTS, arguments, _LONGEST)
    return Path(program.value), arguments.value


class ShellLink(Launcher):
    suffix = ".lnk"

    @staticmethod
    def folder(name: Folder) -> Path:
        """Only the shell knows where OneDrive or an administrator has moved it."""
        found = c_wchar_p()
        try:
            ctypes.OleDLL("shell32").SHGetKnownFolderPath(
                _guid(_FOLDERS[name]), _UNVERIFIED, None, byref(found)
            )
            return Path(str(found.value))
        finally:
            ctypes.WinDLL("ole32").CoTaskMemFree(found)

    def content(self) -> bytes:
        # The shell would save over any file, so it is given a folder of its own.
        with TemporaryDirectory() as folder:
            draft = Path(folder, "draft.lnk")
            with _new_link() as (link, file):
                _call(link, _SET_PATH, self.words[0])
                _call(link, _SET_ARGUMENTS, list2cmdline(self.words[1:]))
                _call(link, _SET_DESCRIPTION, self.title)
                _call(file, _SAVE, str(draft), True)
            return draft.read_bytes()

    def is_at(self, path: Path) -> bool:
        return read_link(path) == (Path(self.words[0]), list2cmdline(self.words[1:]))
