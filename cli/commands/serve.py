"""The ledger in a browser."""

import gc
import signal
import sys
from contextlib import closing, suppress
from threading import Thread, current_thread, main_thread

import click

from cli.examples import NAMES, USUAL
from cli.framework.command import command
from cli.framework.parameters import Choice, flag, option
from cli.framework.session import session
from cli.language import language_asked
from cli.terminal.screen import say, warn
from ledger.basics.text import Text

_KEPT_MIB = 512


@command(
    Text(
        "It serves one user, on this machine alone. The first line printed is the address, which "
        "signs the browser in. The pages are in Chinese unless --lang says otherwise.",
        "只供本机的一位用户使用。输出的第一行是网址，打开即可进入。尚无台账时，页面会引导建立。",
    ),
    examples=["serve", "serve --demo", "serve --db plans.db --read-only"],
)
@option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help=Text("0 takes any free port.", "端口，0 表示任选空闲端口。"),
)
@flag("--no-browser", help=Text("Do not open a browser.", "不自动打开浏览器。"))
@flag("--read-only", help=Text("Refuse every write.", "只读，拒绝一切录入。"))
@option(
    "--demo",
    type=Choice(NAMES),
    is_flag=False,
    flag_value=USUAL,
    metavar="[EXAMPLE]",
    help=Text("Open an example, which is not saved.", "打开示例台账，退出后不保存。"),
)
@option(
    "--by",
    metavar="NAME",
    help=Text(
        "Who records. Default: VESTBOOK_USER, else the login name.",
        "录入人。默认取 VESTBOOK_USER，否则为系统用户名。",
    ),
)
def serve(
    port: int | None, no_browser: bool, read_only: bool, demo: str | None, by: str | None
) -> None:
    import webbrowser

    from cli.web.server import listening
    from cli.web.site import Site

    ledger = session().open(by, keep=_KEPT_MIB)
    with closing(Site(ledger, language_asked() or "zh", read_only=read_only)) as site:
        if demo:
            site.show_example(demo)
        else:
            # A ledger that cannot be read is refused here, where its user is looking.
            ledger.exists()
        server, address = listening(site, port)
        # A server lives long enough to need the collector, and a replay is slow if it runs often.
        gc.set_threshold(200_000, 2, 2)
        gc.enable()
        say(address)
        warn(
            Text(
                "Keep this window open while you work. Ctrl-C stops it.",
                "使用期间请勿关闭本窗口。按 Ctrl-C 退出。",
            )
        )
        if not no_browser:
            Thread(target=webbrowser.open, args=[address], daemon=True).start()
        if current_thread() is main_thread():
            signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        with suppress(KeyboardInterrupt), closing(server):
            server.run()
