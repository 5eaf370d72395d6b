"""What can go wrong with a database, in the user's words."""

from enum import Enum

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text

_RETRY = Text(
    " A write is stored whole or not at all, and repeating it is safe.",
    "写入要么全部保存，要么完全不保存，可以放心重试。",
)
_CHECK_DB = Text("Check --db or VESTBOOK_DB.", "请检查 --db 或 VESTBOOK_DB。")


class Failure(Enum):
    """A cause and its remedy."""

    NO_LEDGER = (
        Text("There is no ledger here.", "此处没有台账。"),
        Text(
            "Check --db or VESTBOOK_DB, or start a ledger with `vestbook record`.",
            "请检查 --db 或 VESTBOOK_DB，或用 `vestbook record` 新建台账。",
        ),
    )
    NOT_A_LEDGER = (Text("This is not a vestbook ledger.", "这不是 vestbook 台账。"), _CHECK_DB)
    NEWER = (
        Text("This was written by a newer release of vestbook.", "它由更新版本的 vestbook 写入。"),
        Text("Install the latest release.", "请安装最新版本。"),
    )
    OLDER = (
        Text("The ledger is in an older format.", "台账使用的是旧版存储格式。"),
        Text("Run `vestbook upgrade`.", "请运行 `vestbook upgrade`。"),
    )
    BAD_ADDRESS = (
        Text("The ledger's address cannot be read.", "无法识别台账地址。"),
        Text(
            "Give a file's path, or postgresql://USER:PASSWORD@HOST:PORT/DATABASE. "
            "Write an @ in a password as %40.",
            "请填写文件路径，或 postgresql://用户名:密码@主机:端口/数据库名；"
            "密码中的 @ 请写成 %40。",
        ),
    )
    UNSUPPORTED = (
        Text("This kind of database is not supported.", "不支持这种数据库。"),
        Text("Use a SQLite file or PostgreSQL.", "请使用 SQLite 文件或 PostgreSQL。"),
    )
    NO_DRIVER = (
        Text(
            "PostgreSQL needs psycopg, which is not installed.", "未安装 PostgreSQL 驱动 psycopg。"
        ),
        Text('Run: pip install "psycopg[binary]"', '请运行：pip install "psycopg[binary]"'),
    )
    CANNOT_OPEN = (
        Text("The file cannot be opened.", "无法打开该文件。"),
        Text(
            "Check that the path names a file, in a folder that exists and that you may use.",
            "请确认该路径指向文件，且所在文件夹存在并有访问权限。",
        ),
    )
    CANNOT_CONNECT = (
        Text("Cannot connect to the database.", "无法连接数据库。"),
        Text(
            "Check that the server is running, and the host, database, user and password.",
            "请确认服务器已启动，并检查主机、数据库名、用户名和密码。",
        ),
    )
    DROPPED = (
        Text("The connection to the database was lost.", "与数据库的连接已中断。"),
        Text("Try again.", "请重试。") + _RETRY,
    )
    LOCKED = (
        Text("The ledger stayed locked by someone else.", "台账一直被其他用户或程序占用。"),
        Text(
            "Wait for them to finish, or close the program that holds it, and try again.",
            "请等待对方完成，或关闭占用台账的程序后重试。",
        ),
    )
    FULL = (
        Text("The disk is full or cannot be used.", "磁盘已满或无法读写。"),
        Text("Free some space or check the drive.", "请清理空间或检查磁盘。") + _RETRY,
    )
    READ_ONLY = (
        Text("The ledger is read-only.", "台账为只读。"),
        Text(
            "Use an account that may write to it (for a file, to its folder too).",
            "请使用有写入权限的账户（台账文件所在的文件夹也须可写）。",
        ),
    )
    UNRECOVERED = (
        Text(
            "An interrupted write must be undone, and the ledger is read-only.",
            "上次写入被中断，需要回滚，但台账为只读。",
        ),
        Text(
            "Run any query once from an account that may write. Do not delete the -journal file.",
            "请用有写入权限的账户运行一次任意查询，切勿删除 -journal 文件。",
        ),
    )
    FORBIDDEN = (
        Text("This database role is not allowed to do that.", "当前数据库角色没有该权限。"),
        Text(
            "Record as a role that may insert. Create and upgrade the ledger as its owner.",
            "录入事件请使用有写入权限的角色；新建和升级台账请使用所有者角色。",
        ),
    )
    SCHEMA_BARRED = (
        Text(
            "This database role may not use the schema that its search path names.",
            "当前数据库角色无权使用搜索路径（search_path）中指定的模式（schema）。",
        ),
        Text(
            "Have the role granted USAGE on that schema, or name another with ?schema=.",
            "请为该角色授予此模式的 USAGE 权限，或在地址后用 ?schema= 指定其他模式。",
        ),
    )
    NO_SCHEMA = (
        Text("The database has no such schema.", "数据库中没有指定的模式（schema）。"),
        Text(
            "Check its name, or create it with CREATE SCHEMA.",
            "请核对名称，或先用 CREATE SCHEMA 创建。",
        ),
    )
    TWO_FILES = (
        Text(
            "The address could mean either of two files, and both exist.",
            "该地址可指向两个文件，且两者都存在。",
        ),
        Text("Give the file's path in place of a URL.", "请直接填写文件路径，不要用 URL。"),
    )
    DAMAGED = (
        Text("The ledger is damaged.", "台账已损坏。"),
        Text(
            "Keep a copy of it, see what `vestbook replay` finds, and go back to a backup.",
            "请先保留一份副本，用 `vestbook replay` 检查，再从备份恢复。",
        ),
    )
    NO_BACKUP = (
        Text(
            "The backup cannot be written, so nothing was upgraded.", "无法写入备份，因此未升级。"
        ),
        Text(
            "Check that the folder may be written to and has room for a copy.",
            "请确认该文件夹可写，且空间足够存放一份副本。",
        ),
    )
    UNSTORABLE = (
        Text(
            "A name or code holds a character that cannot be stored.",
            "名称或代码含有无法存储的字符。",
        ),
        Text("Remove line breaks and control characters.", "请删去换行符和控制字符。"),
    )
    OTHER = (
        Text("The database reported an error.", "数据库报告了错误。"),
        Text("Put that right and try again.", "请排除故障后重试。") + _RETRY,
    )

    def at(self, name: str, detail: object = "") -> Refused:
        """The refusal for the ledger `name`, with the first line of what the database said."""
        cause, remedy = self.value
        if said := str(detail).strip():
            line = " ".join(said.splitlines()[0].split())
            line = "".join(c if c.isprintable() else "\ufffd" for c in line[:300])
            cause += Text(f" ({line})", f"（{line}）")
        return Refused(Problem(cause, remedy, place=Place(file=name)))
