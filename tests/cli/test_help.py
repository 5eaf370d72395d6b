"""Help, languages and start-up."""

import re
from importlib.metadata import version
from typing import Literal, get_args, get_origin

import click
import pytest

from cli.commands.add import TYPES
from cli.main import COMMANDS
from ledger.intake.validation import input_form
from ledger.values.codec import field_types
from ledger.values.fields import described
from ledger.values.model import Model
from projections.catalogue import CATALOGUE
from tests.cli.support import ROOT, cells, process
from tests.public.surface import every_command


def imported(done):
    return set(re.findall(r"\| +(\w+)", done.stderr.decode()))


def test_every_help_fits_and_is_in_both_languages(vestbook):
    for path, command in every_command():
        english, chinese = (vestbook(f"{path} --help --lang {one}").out for one in ("en", "zh"))
        assert english.startswith(f"Usage: vestbook {path}")
        assert chinese.startswith(f"用法：vestbook {path}")
        assert not re.search("Usage|Options|Show this", chinese)
        assert max(map(cells, (english + chinese).splitlines())) <= 100, path
        options = [one for one in command.params if isinstance(one, click.Option)]
        assert all(re.search("[一-鿿]", one.words.zh) for one in options), path
        names = [name for one in options for name in one.opts]
        assert len(names) == len(set(names)), path


def test_the_command_alone_lists_the_commands(vestbook):
    names = {*COMMANDS, *(name.split()[0] for name in CATALOGUE)}
    assert set(re.findall(r"^  (\w+)  ", vestbook().out, re.MULTILINE)) == names


def parts(hint, seen):
    """The models and the choices within a field's type."""
    if get_origin(hint) is Literal:
        yield from get_args(hint)
    elif get_origin(hint) in (dict, tuple):
        for member in get_args(hint):
            yield from parts(member, seen)
    elif isinstance(hint, type) and issubclass(hint, Model) and hint not in seen:
        seen.append(hint)


def test_every_field_and_choice_has_its_chinese():
    models = [input_form(type) for type in TYPES]
    for model in models:
        for name, about in described(model).items():
            assert re.search("[一-鿿]", about.label.zh) and about.help.en, (model, name)
            assert set(parts(field_types(model)[name], models)) <= set(about.choices), (model, name)


def test_the_reference_has_every_command_and_option():
    page = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    for path, command in every_command():
        if not path.startswith("add "):
            names = [name for one in command.params for name in one.opts if name[:2] == "--"]
            for name in [path, *names] if path else names:
                assert re.search(f"`{name}[ `]", page), (path, name)


@pytest.mark.parametrize(
    ("environment", "line", "usage"),
    [
        ({"LANG": "zh_CN.UTF-8"}, "", "用法"),
        ({"LANG": "zh_CN.UTF-8", "LC_ALL": "C"}, "", "Usage"),
        ({"LANG": "en_US.UTF-8", "VESTBOOK_LANG": "zh"}, "", "用法"),
        ({"VESTBOOK_LANG": "zh"}, "--lang=en", "Usage"),
        ({"LANG": "fr_FR"}, "--lang zh-CN log", "用法"),
        ({"LANG": "fr_FR"}, "--lang zh log --lang en", "Usage"),
    ],
)
def test_the_choice_of_language(vestbook, monkeypatch, environment, line, usage):
    for name in ("VESTBOOK_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert vestbook(f"{line} --help").out.startswith(usage)


def test_version(vestbook):
    assert vestbook("--version").out.split() == ["vestbook", version("vestbook")]


@pytest.mark.parametrize("line", ["--help", "--version", "holdings --help", "add --help"])
def test_help_imports_nothing_heavy(vestbook, line):
    found = imported(process(*line.split(), python=("-X", "importtime")))
    assert "click" in found
    assert not found & {"sqlalchemy", "alembic", "pydantic"}


@pytest.mark.parametrize("format", ["json", "table"])
def test_a_query_imports_only_what_it_needs(book, format):
    found = imported(process("holdings", "--format", format, python=("-X", "importtime")))
    assert "sqlalchemy" in found
    assert not found & {"alembic", "pydantic", "jinja2", "xlsxwriter", "yaml", "holidays"}


def test_completion(vestbook):
    assert 'eval "$(vestbook completion bash)"' in vestbook("completion").out
    assert "_VESTBOOK_COMPLETE=zsh_complete" in vestbook("completion zsh").out
    typed = {"COMP_WORDS": "vestbook add dividend --per", "COMP_CWORD": "3"}
    done = process(env=typed | {"_VESTBOOK_COMPLETE": "bash_complete"})
    assert done.stdout.split() == [b"plain,--per-10", b"plain,--per-share"]
