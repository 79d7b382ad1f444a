"""The commands on the codes' pages give the verdicts and resistances that those pages state."""

import re
import shlex
from pathlib import Path

import pytest

from shearxl.cli import main

PAGES = sorted((Path(__file__).parents[2] / "docs" / "codes").glob("*.md"))
EXAMPLES = [
    pytest.param(command, " ".join(words.split()), id=f"{page.stem}-{number}")
    for page in PAGES
    for number, (command, words) in enumerate(
        re.findall(r"```\nshearxl (calc .*)\n```\n\n((?:.+\n)+)", page.read_text(encoding="utf-8"))
    )
]


@pytest.mark.parametrize(("command", "words"), EXAMPLES)
def test_an_example_gives_the_verdict_and_the_resistance_that_its_page_states(command, words, capsys):
    assert main(shlex.split(command)) == 0
    printed = capsys.readouterr().out
    verdict = "incomplete" if "`incomplete`" in words else "pass"
    assert printed.splitlines()[-1].startswith(f"verdict: {verdict}")
    for resistance in re.findall(r"(?:resistance of|φV[nu] (?:=|is)) ([\d.]+ (?:kN|kip))", words):
        assert f"V = {resistance}" in printed
