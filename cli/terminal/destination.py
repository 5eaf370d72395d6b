"""Where an answer goes, and in which format."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cli.language import language
from cli.terminal.files import replacing, unused_name, vet_output
from cli.terminal.progress import progress
from cli.terminal.screen import Screen, reader_may_leave, warn
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text

if TYPE_CHECKING:
    from projections import Report
    from projections.volumes import LongDossier

FORMATS = ("table", "json", "csv", "xlsx", "html", "docx", "zip")
_BINARY = {"xlsx", "docx", "zip"}
_BY_SUFFIX = {f".{name}": name for name in FORMATS[1:]} | {".htm": "html"}
# A file with one of these endings would not open in the program that it calls up.
_NOT_WRITTEN = (".xls", ".xlsm", ".et", ".ods", ".pdf", ".doc", ".docm", ".wps")
_RECODED = Text(
    "Windows PowerShell's > and | garble this output. Use --output FILE instead.",
    "Windows PowerShell 的 > 和 | 会使这份输出变成乱码，请改用 --output 文件名。",
)


def _format_for(format: str | None, path: Path | None) -> str | None:
    suffix = path.suffix.lower() if path else ""
    implied = _BY_SUFFIX.get(suffix)
    if suffix in _NOT_WRITTEN:
        cause = Text(f"vestbook writes no {suffix} files.", f"不支持生成 {suffix} 文件。")
        remedy = Text(
            "End the name with .xlsx or .docx, or with .html for a page to print.",
            "请以 .xlsx 或 .docx 结尾；如需打印，可用 .html。",
        )
    elif implied and format and implied != format and _BINARY & {implied, format}:
        cause = Text(
            f"The name does not suit --format {format}.", f"文件名与 --format {format} 不符。"
        )
        remedy = Text(
            "Change the ending, or leave --format out.", "请修改扩展名，或去掉 --format。"
        )
    else:
        return format or implied
    raise Refused(Problem(cause, remedy, place=Place(file=str(path))))


def _shell_may_recode() -> bool:
    """PowerShell's `>` is a pipe, where cmd's is the file. Only a person is told, not a program."""
    with suppress(OSError, ValueError):
        if os.name == "nt" and sys.stderr.isatty():
            return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return False


class Destination:
    """`format` is None where the user chose none. `name` is for a file that they did not name."""

    def __init__(
        self, format: str | None = None, path: Path | None = None, name: str = "report"
    ) -> None:
        self.path, self.name = None if path == Path("-") else path, name
        self.format = _format_for(format, self.path)
        if self.path:
            vet_output(self.path)

    def send(self, report: Report[Any], usual: str = "table") -> None:
        from cli.rendering.captions import provenance
        from cli.rendering.formats import lines_of, render, usual_format
        from projections.volumes import LongDossier

        format, screen = self.format or usual_format(report) or usual, Screen(sys.stdout)
        if format == "table" and self.path is None:
            screen.write(lines_of(report, screen))
            return
        if format == "html" and isinstance(report, LongDossier):
            if self.path is None and sys.stdout.isatty():
                self.path = unused_name(f"{self.name}-{report.as_of}", ".html")
            if self.path and (self.path.is_file() or not self.path.exists()):
                self._with_volumes(report, self.path)
                return
        recoded = self.path is None and screen.encoding != "utf-8"
        with progress(Text("Writing the report", "正在生成报表")):
            content = render(report, format, language(), only_ascii=recoded)
        if format == "csv":
            self.text(chunk.decode() for chunk in content)
            warn(*report.notes, *provenance(report))
        elif format in (*_BINARY, "html"):
            self.document(content, f"{self.name}-{report.as_of}", f".{format}")
        else:
            self._write(content)

    def _with_volumes(self, report: LongDossier, path: Path) -> None:
        """The page comes last, so that it never links to what is not there."""
        from cli.rendering.formats import encoded
        from cli.rendering.pages.page import dossier_page, volume_pages
        from ledger.intake.files import writing

        folder = path.with_name(f"{path.stem}-trails")
        with progress(Text("Writing the report", "正在生成报表")):
            page = dossier_page(report, language(), folder.name)
            with writing(folder):
                folder.mkdir(exist_ok=True)
            for name, volume in volume_pages(report, language()):
                with replacing(folder / name) as file:
                    file.writelines(encoded([volume]))
        self._write(encoded([page]))
        warn(Text(f"Each person's trail is in {folder}", f"各人的变动过程见文件夹 {folder}"))

    def document(self, content: Iterable[bytes], stem: str, suffix: str) -> None:
        """What no terminal can show goes to a new file instead, named from `stem`."""
        if self.path is None and sys.stdout.isatty():
            self.path = unused_name(stem, suffix)
        self._write(content)

    def text(self, chunks: Iterable[str]) -> None:
        """UTF-8, except on a terminal, which gets what it can show."""
        if self.path is None and sys.stdout.isatty():
            screen = Screen(sys.stdout)
            lines = "".join(chunks).removeprefix("\ufeff").removesuffix("\n").split("\n")
            screen.write(screen.plain(line.removesuffix("\r")) for line in lines)
        else:
            self._write(chunk.encode(errors="backslashreplace") for chunk in chunks)

    def _write(self, content: Iterable[bytes]) -> None:
        if self.path is None:
            plain = True
            with reader_may_leave(sys.stdout):
                sys.stdout.flush()
                for chunk in content:
                    plain = plain and chunk.isascii()
                    sys.stdout.buffer.write(chunk)
            if not plain and _shell_may_recode():
                warn(_RECODED)
        else:
            with replacing(self.path) as file:
                file.writelines(content)
            warn(Text(f"Wrote {self.path}", f"已写入 {self.path}"))
