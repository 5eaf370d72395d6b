"""The file that each system starts a program from, and the folders that its user sees."""

import os
import re
import shlex
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Literal

Folder = Literal["Desktop", "Documents"]


class Launcher:
    """Starts `words`, a program and its arguments. This kind is macOS's."""

    suffix = ".command"

    def __init__(self, title: str, words: Sequence[str]) -> None:
        self.title, self.words = title, words

    @staticmethod
    def folder(name: Folder) -> Path:
        return Path.home() / name

    def content(self) -> bytes:
        return os.fsencode(f"#!/bin/sh\nexec {shlex.join(self.words)}\n")

    def is_at(self, path: Path) -> bool:
        return path.read_bytes() == self.content()


class DesktopEntry(Launcher):
    suffix = ".desktop"

    @staticmethod
    def folder(name: Folder) -> Path:
        """A Chinese desktop's is called 桌面."""
        with suppress(OSError, subprocess.CalledProcessError):
            if found := subprocess.check_output(["xdg-user-dir", name.upper()]).rstrip(b"\n"):
                return Path(os.fsdecode(found))
        return Launcher.folder(name)

    def content(self) -> bytes:
        # An entry is unescaped twice: as a string, and then as a command line.
        quoted = ('"' + re.sub(r'(["`$\\])', r"\\\1", word) + '"' for word in self.words)
        keys = {
            "Type": "Application",
            "Name": self.title,
            "Exec": " ".join(quoted).replace("%", "%%"),
            "Icon": "x-office-spreadsheet",
            "Terminal": "true",
        }
        escapes = str.maketrans({"\\": r"\\", "\n": r"\n", "\r": r"\r"})
        lines = [f"{key}={value.translate(escapes)}\n" for key, value in keys.items()]
        return "".join(["[Desktop Entry]\n", *lines]).encode(errors="surrogateescape")


def launcher_kind() -> type[Launcher]:
    if sys.platform == "win32":
        from cli.desktop.shell_link import ShellLink

        return ShellLink
    return Launcher if sys.platform == "darwin" else DesktopEntry
