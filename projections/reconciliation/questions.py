"""The catalogue's entry for checking the ledger against itself, and against a statement."""

from typing import TYPE_CHECKING

from ledger.basics.text import Text
from ledger.intake.kinds import READING
from projections.question import CHECKING, Parameter, Question

if TYPE_CHECKING:
    from projections.reconciliation.replay import replay as replay


QUESTIONS = (
    Question(
        "replay",
        "reconciliation.replay:replay",
        Text("Verification", "校验与核对"),
        Text(
            "Verify the ledger, and reconcile it with a statement.",
            "重算并校验台账，或与对方的表格核对。",
        ),
        CHECKING,
        [
            Parameter(
                "against",
                Text("Statement", "对方的表格"),
                Text(
                    "Compare with this statement: the registrar's list, or your own sheet.",
                    "与该表格核对，如登记结算机构的名册或自己的表格。",
                ),
                "input",
            ),
            *READING,
            Parameter(
                "corrections",
                Text("Corrections", "更正文件"),
                Text(
                    "Write the events that would correct odd shares to this file, for review.",
                    "把零碎股的更正事件写入该文件，供审核后录入。",
                ),
                "output",
            ),
            Parameter(
                "expect",
                Text("Earlier head", "以往的校验码"),
                Text(
                    "Prove that the head on an earlier report is still in the chain.",
                    "验证以往报告上的校验码仍在链中。",
                ),
            ),
        ],
        Text(
            "It rebuilds everything from the first event, and checks the hash chain, the share "
            "balance and each settlement. It exits with 1 for any damage or difference, and never "
            "changes the ledger.",
            "从第一个事件起全部重算，检查哈希链、股份平衡和历次办理结果。"
            "发现损坏或差异时退出码为 1。不会改动台账。",
        ),
        ["replay", "replay --against registrar.xlsx --as-of 2025-12-31"],
        finds=lambda report: bool(report.rows),
    ),
)
