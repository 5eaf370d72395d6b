"""Completing commands and options with the Tab key."""

import click
from click.shell_completion import get_completion_class

from cli.framework.command import command
from cli.framework.parameters import Choice
from cli.terminal.screen import say
from ledger.basics.text import Text

_SET_UP = {
    "bash": ("~/.bashrc", 'eval "$(vestbook completion bash)"'),
    "zsh": ("~/.zshrc", 'eval "$(vestbook completion zsh)"'),
    "fish": ("~/.config/fish/config.fish", "vestbook completion fish | source"),
    "powershell": ("$PROFILE", "vestbook completion powershell | Out-String | Invoke-Expression"),
}
_SHELLS = {name: kind for name in _SET_UP if (kind := get_completion_class(name))}


@command(
    Text(
        f"Alone, it says how to turn completion on. With a SHELL ({', '.join(_SHELLS)}), it prints "
        "that shell's script.",
        f"不带参数时说明启用方法；指定 SHELL（{'、'.join(_SHELLS)}）时输出相应的脚本。",
    )
)
@click.argument("shell", metavar="SHELL", type=Choice(list(_SHELLS)), required=False)
def completion(shell: str | None) -> None:
    if shell:
        root = click.get_current_context().find_root().command
        script = _SHELLS[shell](root, {}, "vestbook", "_VESTBOOK_COMPLETE").source()
        click.echo(script.encode())
        return
    say(Text("Add one line to your shell's start-up file:", "在所用 shell 的启动文件中加入一行："))
    for name in _SHELLS:
        file, line = _SET_UP[name]
        say("", f"{name} ({file})", f"  {line}")
