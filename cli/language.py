"""The language of one run: `--lang`, else `VESTBOOK_LANG`, else the locale."""

import os
import sys
from collections.abc import Sequence
from contextvars import ContextVar

from ledger.basics.text import Language

_chosen: ContextVar[Language] = ContextVar("language", default="en")
_asked: ContextVar[Language | None] = ContextVar("language asked for", default=None)
_WINDOWS_CHINESE = 0x04


def language() -> Language:
    return _chosen.get()


def language_asked() -> Language | None:
    """None where it is only the system's."""
    return _asked.get()


def language_named(name: str) -> Language | None:
    """Reads `zh`, `zh_CN.UTF-8`, `en-GB` and the like."""
    name = name.strip().lower()
    if name.startswith(("zh", "chinese", "中文")) or name == "cn":
        return "zh"
    return "en" if name.startswith("en") else None


def _of_system() -> Language:
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            return language_named(value) or "en"
    if sys.platform == "win32":
        import ctypes

        if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_CHINESE:
            return "zh"
    return "en"


def choose_language(arguments: Sequence[str]) -> None:
    """Looks ahead of the parser, whose own complaints need the language too."""
    asked = os.environ.get("VESTBOOK_LANG", "")
    for word, following in zip(arguments, [*arguments[1:], ""], strict=False):
        if word == "--":
            break
        name, equals, value = word.partition("=")
        if name == "--lang" and language_named(value := value if equals else following):
            asked = value
    _asked.set(language_named(asked))
    _chosen.set(_asked.get() or _of_system())
