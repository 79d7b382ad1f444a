"""The examples on the two pages about design give what the pages show."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from shearxl import udfs
from shearxl.cli import main

DOCS = Path(__file__).parents[2] / "docs"
SECTION, FRAME = ((DOCS / name).read_text(encoding="utf-8") for name in ("design.md", "frames.md"))
CELLS = dict(zip(("beam", "wall"), re.findall(r"```text\n(.*)\n```", SECTION), strict=True))


@pytest.mark.parametrize(("formula", "shown"), re.findall(r"^\| `=(.*)` \| `(.*)` \|$", SECTION, re.MULTILINE))
def test_a_formula_gives_what_the_page_shows(formula, shown):
    found = str(eval(formula.replace(" & ", " + "), vars(udfs) | CELLS))
    assert found.startswith(shown[:-1]) if shown.endswith("…") else found == shown


def test_the_frame_s_commands_and_python_give_what_the_page_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(DOCS / "examples" / "frame", tmp_path / "frame"))
    for command in re.findall(r"```console\nshearxl (.*)\n```", FRAME):
        assert main(shlex.split(command.partition(" --pack")[0])) == 0
    printed = capsys.readouterr().err.splitlines()
    assert {line for block in re.findall(r"```text\n([^`]*)```", FRAME) for line in block.splitlines()} <= set(printed)
    outcome = doctest.testfile(str(DOCS / "frames.md"), module_relative=False, encoding="utf-8")
    assert (outcome.attempted, outcome.failed) == (6, 0)
