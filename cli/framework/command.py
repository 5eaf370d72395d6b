"""Commands and groups whose help and complaints are in the user's language."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import click

from cli.framework.parameters import File, Option, name_of
from cli.framework.session import session
from cli.language import language, language_named
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text

Section = tuple[Text, Sequence[tuple[str, Text]]]

_PASSWORD = r"(?i)(://[^\s:/]*:)\S+(?=@)|(\bpassword\s*=\s*)[^\s&]+"


def _remember(ctx: click.Context, parameter: click.Parameter, value: object) -> None:
    if value is not None:
        setattr(session(), str(parameter.name), value)
        session().typed.add(str(parameter.name))


def _vet_language(ctx: click.Context, parameter: click.Parameter, value: str | None) -> None:
    if value is not None and not language_named(value):
        cause = Text(f"--lang cannot be “{value}”.", f"--lang 不能为“{value}”。")
        raise Refused(Problem(cause, choose_from(value, ("zh", "en"))))


def _show_help(ctx: click.Context, parameter: click.Parameter | None, asked: bool) -> None:
    if asked and not ctx.resilient_parsing:
        from cli.framework.help import show_help

        show_help(ctx)
        ctx.exit()


def _shared(*names: str, **settings: Any) -> Option:
    return Option(names, expose_value=False, last_wins=True, **settings)


SHARED_OPTIONS = (
    _shared(
        "--db",
        metavar="FILE|URL",
        callback=_remember,
        shell_complete=File(reads=False).shell_complete,
        help=Text(
            "The ledger. Default: VESTBOOK_DB, else vestbook.db.",
            "台账文件或数据库地址。默认取 VESTBOOK_DB，否则为 vestbook.db。",
        ),
    ),
    _shared(
        "--company",
        metavar="CODE",
        callback=_remember,
        help=Text(
            "Which company, where there are several. Default: VESTBOOK_COMPANY.",
            "公司代码，库中有多家公司时填写。默认取 VESTBOOK_COMPANY。",
        ),
    ),
    _shared(
        "--lang",
        metavar="zh|en",
        callback=_vet_language,
        shell_complete=lambda ctx, _, begun: [one for one in ("zh", "en") if one.startswith(begun)],
        help=Text(
            "中文 or English. Default: VESTBOOK_LANG, else the system's.",
            "中文或 English。默认取 VESTBOOK_LANG，否则跟随系统。",
        ),
    ),
    _shared(
        "-h",
        "--help",
        is_flag=True,
        is_eager=True,
        callback=_show_help,
        help=Text("Show this help.", "显示本帮助。"),
    ),
)


def usage_problem(ctx: click.Context | None, cause: Text, remedy: Text | None = None) -> Refused:
    # A database's address, typed in the wrong place, is not repeated whole.
    cause = Text(*(re.sub(_PASSWORD, r"\1\2***", said) for said in (cause.en, cause.zh)))
    path = ctx.command_path if ctx else "vestbook"
    see = Text(f"See `{path} --help`.", f"用法见 {path} --help。")
    return Refused(Problem(cause, remedy + Text(" ", "") + see if remedy else see))


class Command(click.Command):
    """`summary` comes from the table that lists the command. `details` and `examples` follow it."""

    allow_extra_args = True

    def __init__(
        self,
        name: str | None = None,
        *,
        details: Text | None = None,
        examples: Sequence[str] = (),
        **settings: Any,
    ) -> None:
        super().__init__(name, add_help_option=False, **settings)
        self.params = [*self.params, *SHARED_OPTIONS]
        self.summary, self.details, self.examples = Text("", ""), details, examples

    def sections(self) -> Iterable[Section]:
        """Lists for the help to show above the options."""
        return ()

    def get_short_help_str(self, limit: int = 45) -> str:
        return self.summary.of(language())

    def _vet_options(self, ctx: click.Context, args: list[str]) -> None:
        """click would keep the last of two, and take `--dry-run` for the value of a `--note`."""
        try:
            values, _, given = self.make_parser(ctx).parse_args(list(args))
        except click.UsageError as error:
            error.ctx = ctx
            raise
        names = [name for one in self.params for name in one.opts if name.startswith("-")]
        for one, times in Counter(given).items():
            value = values.get(str(one.name))
            if any(word in names for word in (value if isinstance(value, list) else [value])):
                raise click.BadOptionUsage(name_of(one), "", ctx)
            if times > 1 and isinstance(one, Option) and not (one.multiple or one.last_wins):
                name = name_of(one)
                cause = Text(f"{name} is given {times} times.", f"{name} 出现了 {times} 次。")
                raise usage_problem(ctx, cause, Text("Keep one.", "请只保留一个。"))

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not ctx.resilient_parsing:
            self._vet_options(ctx, args)
        extra = super().parse_args(ctx, args)
        if extra and not (ctx.resilient_parsing or isinstance(self, click.Group)):
            words = " ".join(extra)
            cause = Text(f"“{words}” is not expected here.", f"多余的参数“{words}”。")
            remedy = Text("Put quotes around a value with spaces.", "含空格的值请加引号。")
            raise usage_problem(ctx, cause, remedy)
        return extra


class Group(Command, click.Group):
    """Its commands are made on demand: a subclass gives `sections` and `get_command`."""

    def unknown(self, name: str) -> Text:
        return Text(f"There is no command “{name}”.", f"没有“{name}”这个命令。")

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for _, listed in self.sections() for name, _ in listed]

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        self.no_args_is_help, self.invoke_without_command = False, True
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        status = super().invoke(ctx)
        if ctx.invoked_subcommand is None:
            if ctx.parent:
                name = self.subcommand_metavar
                raise usage_problem(ctx, Text(f"{name} is missing.", f"缺少 {name}。"))
            _show_help(ctx, None, True)
        return status

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        found = self.get_command(ctx, args[0])
        if found is None and not ctx.resilient_parsing:
            remedy = choose_from(args[0], self.list_commands(ctx))
            raise usage_problem(ctx, self.unknown(args[0]), remedy)
        return args[0], found, args[1:]


def command(
    details: Text | None = None, *, examples: Sequence[str] = ()
) -> Callable[[Callable[..., int | None]], Command]:
    """Makes a command of a function, which may return its exit status."""
    return click.command(cls=Command, details=details, examples=examples)
