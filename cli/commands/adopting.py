"""Taking over a running plan."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from cli.commands.recording import matching
from cli.framework.parameters import INPUT, option_for
from cli.framework.writes import write_command
from ledger.basics.text import Text
from ledger.intake.kinds import IMPORTS, READING
from projections.question import Parameter

if TYPE_CHECKING:
    from ledger import Ledger, Receipt

# Beside these, it takes the options of reading any sheet.
OPTIONS = (
    Parameter(
        "as_of",
        Text("As of", "台账截止日"),
        Text(
            "The register's day. Default: the one that it states.",
            "台账的截止日，默认取表中注明的日期。",
        ),
        "date",
    ),
    Parameter(
        "exercises",
        Text("Exercises", "行权明细"),
        Text("The broker's list of exercises, for options.", "股票期权自主行权的明细表。"),
        "input",
    ),
    Parameter(
        "odd_shares",
        Text("Take the odd shares", "零碎股以台账为准"),
        Text(
            "Take the register's odd shares, where the registrar handed them out otherwise.",
            "送转产生的零碎股与推算不同时，以台账为准。",
        ),
        "flag",
    ),
    *IMPORTS["grants"].options,
)


@write_command(
    Text(
        "SHEET is your own register: each grant, what each tranche released, and who left. Each "
        "FILE holds the plan's terms or the notices' dates, as events or as a sheet. The history "
        "is stored only if it agrees with every column. `vestbook template register` writes a "
        "workbook to start from.",
        "SHEET 为现有台账，列明每笔授予、各期数量和离职人员；FILE 为计划条款，以及历次公告的日期"
        "（事件文件或表格）。推算结果与台账各列全部一致才会写入。"
        "可用 vestbook template register 生成模板。",
    ),
    examples=[
        "adopt register.xlsx plan.yaml --dry-run",
        "adopt register.xlsx plan.yaml notices.xlsx --as-of 2025-12-31",
    ],
)
@click.argument("register", metavar="SHEET", type=INPUT)
@click.argument("files", metavar="FILE", type=INPUT, nargs=-1)
def adopt(ledger: Ledger, register: Path, files: Sequence[Path], **options: Any) -> Receipt:
    return ledger.adopt(register, [path for given in files for path in matching(given)], **options)


adopt.params[2:2] = map(option_for, (*OPTIONS, *READING))
