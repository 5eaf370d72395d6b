"""The shortcut is read back as its system would read it, and started."""

import os
import re
import shlex
import subprocess
import sys
from http.cookiejar import CookieJar
from pathlib import Path
from shutil import copy
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from cli.desktop.launchers import DesktopEntry, Launcher, launcher_kind
from ledger import Ledger
from tests.cli.support import ROOT

AWKWARD = "证券部 R&D 100%PATH% 'a' $b"
real_folder = launcher_kind().folder


@pytest.fixture(autouse=True)
def folders(tmp_path, monkeypatch, chinese_file_names):
    found = {"Desktop": tmp_path / "OneDrive - 公司" / "桌面", "Documents": tmp_path / "文档"}
    for folder in found.values():
        folder.mkdir(parents=True)
    monkeypatch.setattr(launcher_kind(), "folder", staticmethod(found.get))
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    return found


def entry_words(text):
    """By the Desktop Entry Specification: the string's escapes, the quotes, and then `%%`."""
    line = re.search("^Exec=(.*)", text, re.MULTILINE)[1].replace("\\\\", "\\")
    quoted = re.findall(r'"((?:\\.|[^"\\])*)"', line)
    return [re.sub(r"\\(.)", r"\1", word).replace("%%", "%") for word in quoted]


def command_line(path, *more):
    if path.suffix == ".lnk":
        from winreg import ExpandEnvironmentStrings

        from cli.desktop.shell_link import read_link

        program, arguments = read_link(path)
        return " ".join([f'"{program}"', ExpandEnvironmentStrings(arguments), *more])
    if path.suffix == ".desktop":
        return [*entry_words(path.read_text(encoding="utf-8")), *more]
    return [*shlex.split(path.read_text(encoding="utf-8"))[2:], *more]


def started(path, *more):
    """In the shortcut's own folder, as a double click starts it."""
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"}
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    line = command_line(path, "--no-browser", "--port", "0", *more)
    return subprocess.Popen(line, cwd=path.parent, env=environment, encoding="utf-8", **pipes)


def made(vestbook, line="", *words):
    shortcut, ledger = vestbook(f"shortcut {line}", *words).out.splitlines()
    return Path(re.split(": |：", shortcut, maxsplit=1)[1]), re.split(": |：", ledger)[1]


def test_it_opens_the_ledger_from_an_awkward_folder(vestbook, history_file, folders):
    Path(AWKWARD).mkdir()
    copy(history_file, Path(AWKWARD, "台账.db"))
    path, ledger = made(vestbook, "--lang zh --db", Path(AWKWARD, "台账.db"))
    assert (path.parent, path.stem) == (folders["Desktop"], "股权激励台账 台账")
    assert Path(ledger) == Path(AWKWARD, "台账.db").absolute()
    (path.parent / "cli.py").write_text("raise SystemExit", encoding="utf-8")
    with started(path) as server:
        try:
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
            with browser.open(server.stdout.readline().strip(), timeout=120) as page:
                shown = page.read().decode()
        finally:
            server.kill()
    assert "示例公司" in shown


def test_a_failed_start_waits_to_be_read(vestbook):
    path, _ = made(vestbook, "--db plans.db")
    Path("plans.db").write_text("no ledger", encoding="utf-8")
    with started(path) as window:
        said = ""
        while "Press Enter" not in said and (line := window.stderr.readline()):
            said += line
        assert "plans.db" in said
        with pytest.raises(subprocess.TimeoutExpired):
            window.wait(0.5)
        window.communicate("\n", timeout=60)
    assert window.returncode == 2


def test_which_ledger_it_opens(vestbook, history_file, folders, tmp_path, monkeypatch):
    assert made(vestbook)[1] == str(tmp_path / "文档" / "vestbook-ledger" / "vestbook.db")
    assert list((tmp_path / "文档" / "vestbook-ledger").iterdir()) == []
    folders["Documents"] = folders["Desktop"].parent
    assert made(vestbook)[1] == str(tmp_path / "vestbook-ledger" / "vestbook.db")
    copy(history_file, "vestbook.db")
    assert made(vestbook)[1] == str(tmp_path / "vestbook.db")
    monkeypatch.setenv("VESTBOOK_DB", "~/文档/other.db")
    assert made(vestbook)[1] == str(tmp_path / "文档" / "other.db")


def test_it_overwrites_nothing_and_is_made_once(vestbook, folders):
    theirs = folders["Desktop"] / f"vestbook{launcher_kind().suffix}"
    theirs.write_bytes(b"theirs")
    first, again, other = (made(vestbook, line)[0] for line in ("", "", "--by 经办人"))
    assert (first.stem, again.stem, other.stem) == ("vestbook (2)", "vestbook (2)", "vestbook (3)")
    assert theirs.read_bytes() == b"theirs"


def test_it_passes_its_options_on(vestbook):
    path, _ = made(vestbook, "--company 000001 --read-only --by 经办人 --folder '~/文档'")
    assert (path.parent.name, path.stem) == ("文档", "vestbook 000001 read-only")
    line = command_line(path)
    line = line if isinstance(line, str) else " ".join(line)
    assert line.endswith("--company 000001 --by 经办人 --lang en --read-only")


def test_what_could_never_open_is_refused(book, folders):
    Path("notes.txt").write_text("no ledger", encoding="utf-8")
    with Ledger(company="000002") as other:
        other.add("company", date="2020-01-02", code="000002", name="乙", board="main",
                  share_capital=10**8)  # fmt: skip
    for line, cause in {
        "": "--company",
        "--db notes.txt": "notes.txt",
        "--db nowhere/plans.db": "no such folder",
        "--db :memory:": "in memory",
        "--folder nowhere": "no such folder",
    }.items():
        assert cause in book(f"shortcut {line}", status=2).err
    assert list(folders["Desktop"].iterdir()) == []


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://office:s3cret@db.invalid/plans?schema=a",
        "postgresql://office@db.invalid/plans?password=s3cret&schema=a&sslpassword=s3cret",
    ],
)
def test_no_password_is_written(vestbook, monkeypatch, folders, url):
    monkeypatch.setattr(Ledger, "exists", lambda _: False)
    done = vestbook("shortcut --db", url)
    (path,) = folders["Desktop"].iterdir()
    assert "postgresql://office@db.invalid/plans?schema=a" in command_line(path)
    assert b"s3cret" not in path.read_bytes().replace(b"\0", b"") + done.data + done.err.encode()
    assert "pgpass" in done.err


def test_the_other_systems_quote_every_word():
    words = ["/opt/a b/python", AWKWARD, 'say "\\`x`"']
    assert entry_words(DesktopEntry("vestbook", words).content().decode()) == words
    if os.name == "posix":
        script = Launcher("vestbook", ["printf", "%s\n", *words]).content()
        assert subprocess.check_output(["sh"], input=script).decode().splitlines() == words


@pytest.mark.skipif(sys.platform != "win32", reason="asks the Windows shell")
def test_windows_says_where_the_desktop_is():
    import winreg

    key = r"Software\Microsoft\Windows\CurrentVersion\Explorer\Shell Folders"
    with winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as known:
        for ours, theirs in {"Desktop": "Desktop", "Documents": "Personal"}.items():
            assert real_folder(ours) == Path(winreg.QueryValueEx(known, theirs)[0])
