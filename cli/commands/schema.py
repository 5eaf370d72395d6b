"""The JSON Schema of an event file."""

import json
from pathlib import Path

from cli.framework.command import command
from cli.framework.parameters import OUTPUT, option
from cli.language import language
from cli.terminal.destination import Destination
from ledger.basics.text import Text


@command(
    Text(
        "With it, an editor completes fields, explains them and marks mistakes. Save it beside a "
        "YAML file, and begin that file with: # yaml-language-server: $schema=events.schema.json",
        "编辑器可据此补全字段、显示说明并标出错误。将其保存在 YAML 文件旁，并在该文件首行写上："
        "# yaml-language-server: $schema=events.schema.json",
    ),
    examples=["schema --output events.schema.json"],
)
@option("-o", "--output", type=OUTPUT, help=Text("Write to this file.", "写入该文件。"))
def schema(output: Path | None) -> None:
    from ledger.intake.schema import event_file_schema

    # Escaped, it survives a shell that recodes what it redirects.
    text = json.dumps(event_file_schema(language()), indent=2, ensure_ascii=output is None)
    Destination("json", output).text([text, "\n"])
