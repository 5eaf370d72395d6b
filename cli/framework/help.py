"""A command's help. click's own knows one language, and measures Chinese by characters."""

import sys
from collections.abc import Iterator

import click

from cli.framework.command import SHARED_OPTIONS, Command, Section
from cli.framework.parameters import Option
from cli.rendering.canvas import PAGE_WIDTH
from cli.rendering.wrapping import padded, width_of
from cli.terminal.screen import Screen
from ledger.basics.text import Text

_WIDEST_TERM = 28


def _term(option: Option) -> str:
    names = ", ".join([*option.opts, *option.secondary_opts])
    if option.is_flag:
        return names
    choices = "|".join(getattr(option.type, "choices", ()))
    return f"{names} {option.metavar or choices or option.type.name.upper()}"


def _usage(ctx: click.Context) -> Text:
    words = [ctx.command_path]
    if isinstance(ctx.command, click.Group):
        words.append(ctx.command.subcommand_metavar)
    for one in ctx.command.params:
        if isinstance(one, click.Argument):
            name = one.human_readable_name + ("..." if one.nargs < 0 else "")
            words.append(name if one.required else f"[{name}]")
    return Text("Usage: ", "用法：") + " ".join(words) + Text(" [OPTIONS]", " [选项]")


def _option_sections(command: Command) -> Iterator[Section]:
    options = [one for one in command.params if isinstance(one, Option) and not one.hidden]
    for heading, shared in ((Text("Options", "选项"), False), (Text("General", "通用选项"), True)):
        chosen = [one for one in options if (one in SHARED_OPTIONS) == shared]
        yield heading, [(_term(one), one.words) for one in chosen]


def _lines(ctx: click.Context, command: Command, screen: Screen) -> Iterator[str]:
    yield screen.plain(_usage(ctx))
    for words in filter(None, (command.summary, command.details)):
        yield ""
        yield from screen.paragraph(words, "  ")
    own = [one for one in command.sections() if one[1]]
    options = [one for one in _option_sections(command) if one[1]]
    for sections in (own, options):
        widths = [width_of(term) for _, listed in sections for term, _ in listed]
        column = max((width for width in widths if width <= _WIDEST_TERM), default=0) + 4
        for heading, listed in sections:
            yield ""
            yield screen.plain(heading + Text(":", "："))
            for term, words in listed:
                lead = f"  {screen.plain(term)}  "
                if width_of(lead) > column:
                    yield lead.rstrip()
                    lead = ""
                yield from screen.paragraph(words, padded(lead, column), " " * column)
    if command.examples:
        yield ""
        yield screen.plain(Text("Examples:", "示例："))
        yield from (screen.plain(f"  vestbook {example}") for example in command.examples)


def show_help(ctx: click.Context) -> None:
    screen = Screen(sys.stdout)
    screen.width = min(screen.width, PAGE_WIDTH)
    if isinstance(ctx.command, Command):
        screen.write(_lines(ctx, ctx.command, screen))
