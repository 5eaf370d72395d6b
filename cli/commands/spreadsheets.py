"""Importing the office's spreadsheets, and blank ones to fill in."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from cli.framework.command import command
from cli.framework.parameters import INPUT, OUTPUT, Choice, option, option_for
from cli.framework.writes import write_command
from cli.language import language
from cli.terminal.files import unused_name, vet_output
from cli.terminal.screen import say
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from ledger.intake.kinds import IMPORTS, KINDS, READING

if TYPE_CHECKING:
    from ledger import Ledger, Receipt

_CHINESE = {key: kind.name.zh for key, kind in IMPORTS.items()} | {"register": "台账"}
_KINDS = Text(
    f"KIND is one of: {', '.join(KINDS)}. ",
    f"KIND 可选：{'、'.join(f'{kind}（{_CHINESE[kind]}）' for kind in KINDS)}。",
)


@write_command(
    _KINDS
    + Text(
        "FILE is CSV, text, xlsx, xls, ods or DBF, with Chinese or English headers. The "
        "command says what it read and what it skipped.",
        "支持 CSV、文本、xlsx、xls、ods 和 DBF，表头中英文均可。导入时会说明读取和跳过的内容。",
    ),
    examples=[
        "import grants roster.xlsx --plan RS --date 2024-07-18 --dry-run",
        "import ratings ratings.csv --year 2024 --column grade=F",
        "import ratings all-staff.xlsx --date 2025-04-18 --skip-outsiders --default-grade A",
        "import waivers paid.xlsx --tranche 1 --date 2025-08-01",
    ],
)
@click.argument("kind", metavar="KIND", type=Choice(KINDS, _CHINESE))
@click.argument("file", metavar="FILE", type=INPUT)
def import_(ledger: Ledger, kind: str, file: Path, **options: Any) -> Receipt:
    return ledger.import_file(kind, file, **options)


_OWN = {one.name: one for kind in IMPORTS.values() for one in kind.options}
import_.params[2:2] = map(option_for, (*_OWN.values(), *READING))


@command(
    _KINDS
    + Text(
        "KIND register is the sheet that `adopt` reads. No file is ever replaced.",
        "register（台账）是 adopt 所用的模板。不会覆盖已有文件。",
    ),
    examples=["template grants --output roster.xlsx"],
)
@click.argument("kind", metavar="KIND", type=Choice([*KINDS, "register"], _CHINESE))
@option(
    "-o",
    "--output",
    type=OUTPUT,
    help=Text("The new workbook. Default: KIND.xlsx.", "新工作簿的文件名，默认为 KIND.xlsx。"),
)
def template(kind: str, output: Path | None) -> None:
    from ledger.adoption.template import register_template
    from ledger.intake.templates import save_template, template_bytes

    path = output or unused_name(kind, ".xlsx")
    vet_output(path)
    if path.exists():
        # It may be the same template, filled in.
        cause, remedy = (
            Text("The file exists.", "文件已存在。"),
            Text("Name another file.", "请换一个文件名。"),
        )
        raise Refused(Problem(cause, remedy, place=Place(file=str(path))))
    adopting = kind == "register"
    save_template(
        register_template(language()) if adopting else template_bytes(kind, language()), path
    )
    name = f'"{path}"' if " " in str(path) else path
    say(
        Text(f"Wrote {path}. Fill it in, then run: ", f"已写入 {path}。填好后运行：")
        + (
            f"vestbook adopt {name} plan.yaml --as-of DATE"
            if adopting
            else f"vestbook import {kind} {name}"
        )
    )
