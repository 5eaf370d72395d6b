"""A shortcut that opens the ledger in a browser."""

import os
import re
import sys
from contextlib import suppress
from itertools import count
from pathlib import Path

from cli.commands.new import create
from cli.desktop.launchers import Launcher, launcher_kind
from cli.framework.command import command
from cli.framework.parameters import OUTPUT, flag, option
from cli.framework.session import session
from cli.language import language, language_asked
from cli.terminal.screen import say, warn
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from ledger.intake.files import refusal, writing

_SECRET = re.compile(r"(password|secret|scram_\w+)\s*=|://", re.IGNORECASE)
_UNFIT_FOR_A_NAME = re.compile(r'[\0-\x1f<>:"/\\|?*]')
_PASSWORD_FILE = r"%APPDATA%\postgresql\pgpass.conf" if os.name == "nt" else "~/.pgpass"


def _usual_ledger() -> Path:
    """A syncing folder would copy a ledger in mid-write, and put its people's data in a cloud."""
    documents = launcher_kind().folder("Documents")
    synced = any(part.lower().startswith("onedrive") for part in documents.resolve().parts)
    within = Path.home() if synced or not documents.is_dir() else documents
    return within / "vestbook-ledger" / "vestbook.db"


def _file_address(file: Path) -> str:
    """Windows fills in a `%NAME%` of a shortcut. In a URL it is `%25NAME%25`, which names none."""
    if str(file).count("%") < 2:
        return str(file)
    return "sqlite:///" + str(file).replace("%", "%25").replace("?", "%3F")


def _server_address(db: str) -> tuple[str, bool]:
    """The URL without its secrets, and whether it had any."""
    from sqlalchemy import make_url

    if not db.strip().lower().startswith("postgres"):
        cause = Text("A ledger in memory cannot be opened again.", "内存中的台账无法再次打开。")
        raise Refused(Problem(cause, Text("Name a file with --db.", "请用 --db 指定台账文件。")))
    url = make_url(db.strip())
    secrets = [
        key
        for key, values in url.normalized_query.items()
        if any(_SECRET.search(f"{key}={value}") for value in values)
    ]
    bare = url._replace(password=None).difference_update_query(secrets)
    return bare.render_as_string(), bool(url.password or secrets)


def _title(file: Path | None, company: str | None, read_only: bool) -> str:
    parts = (
        Text("vestbook", "股权激励台账").of(language()),
        file and file.stem != "vestbook" and file.stem[:60],
        company,
        read_only and Text("read-only", "只读").of(language()),
    )
    return _UNFIT_FOR_A_NAME.sub("_", " ".join(part for part in parts if part))


def _placed(launcher: Launcher, folder: Path) -> Path:
    """Under the first name that is free, unless an earlier one does the same already."""
    for number in count(1):
        path = folder / f"{launcher.title}{f' ({number})' * (number > 1)}{launcher.suffix}"
        if not os.path.lexists(path):
            create(path, launcher.content())
            path.chmod(path.stat().st_mode | 0o100)
            break
        with suppress(OSError):
            if path.is_file() and launcher.is_at(path):
                break
    return path


def _require(folder: Path, remedy: Text) -> None:
    if not folder.is_dir():
        cause = Text("There is no such folder.", "文件夹不存在。")
        raise refusal(Place(file=str(folder)), cause, remedy)


@command(
    Text(
        "A double click on it runs `vestbook serve`. With no --db, and no vestbook.db in this "
        "folder, the ledger is kept in vestbook-ledger under Documents. No file is overwritten, "
        "and no password is written into the shortcut.",
        "双击快捷方式即可在浏览器中打开台账。未指定 --db 且当前文件夹没有 vestbook.db 时，"
        "台账存放在“文档”下的 vestbook-ledger 文件夹。不会覆盖已有文件，也不会把密码写入快捷方式。",
    ),
    examples=["shortcut", "shortcut --db plans.db --read-only"],
)
@option(
    "--folder",
    type=OUTPUT,
    metavar="FOLDER",
    help=Text("Where to put it. Default: the desktop.", "快捷方式的存放位置，默认为桌面。"),
)
@flag("--read-only", help=Text("It opens the ledger for reading only.", "以只读方式打开台账。"))
@option(
    "--by",
    metavar="NAME",
    help=Text("Who records. Default: the login name.", "录入人，默认为系统用户名。"),
)
def shortcut(folder: Path | None, read_only: bool, by: str | None) -> None:
    kind, given = launcher_kind(), session()
    folder = (folder or kind.folder("Desktop")).absolute()
    _require(folder, Text("Name another with --folder.", "请用 --folder 另行指定。"))
    if not ("db" in given.typed or os.environ.get("VESTBOOK_DB") or Path(given.db).exists()):
        given.db = str(usual := _usual_ledger())
        with writing(usual.parent):
            usual.parent.mkdir(exist_ok=True)
    with given.open() as ledger:
        file = ledger.file and Path(os.path.abspath(ledger.file))  # noqa: PTH100
        if file:
            _require(file.parent, Text("Make it, or correct --db.", "请先建立，或核对 --db。"))
        db, had_password = (_file_address(file), False) if file else _server_address(given.db)
        # What would fail at every double click is refused now.
        if started := ledger.exists():
            ledger.head()

    # With -P, no file of the folder that it starts in is taken for a module.
    words = [sys.executable, "-P", "-m", "cli.desktop", "serve", "--db", db]
    passed_on = {"--company": given.company, "--by": by, "--lang": language_asked()}
    words += [word for pair in passed_on.items() if pair[1] for word in map(str, pair)]
    words += ["--read-only"] * read_only
    path = _placed(kind(_title(file, given.company, read_only), words), folder)

    say(Text("Shortcut: ", "快捷方式：") + str(path), Text("Ledger: ", "台账：") + str(file or db))
    warn(
        Text("Double-click the shortcut to open the ledger.", "双击快捷方式即可打开台账。")
        if started
        else Text(
            "There is no ledger there yet. Double-click the shortcut to start one.",
            "该位置尚无台账。双击快捷方式，按页面提示建立即可。",
        )
    )
    if had_password:
        warn(
            Text(
                f"The password was left out of the shortcut. Put it in {_PASSWORD_FILE}, as a "
                "line of the form host:port:database:user:password.",
                "密码未写入快捷方式。请按“主机:端口:数据库:用户名:密码”的格式"
                f"写入 {_PASSWORD_FILE}。",
            )
        )
