"""The one rule for output files, on every command that has `-o`, and how a command ends when it is cut short."""

import argparse
import errno
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from shearxl import InputError
from shearxl.cli import build_parser, main
from shearxl.files import Output, is_untouched

DATA = Path(__file__).parents[1] / "data"
LIST = "Mark,b,h,cover,a,Bars,Links,fy,fyv,fc,VEd,V_test\nB1,300,600,30,2700,4H25,H10@200,500,500,30,200,400\n"
# Each command's arguments, and the kinds of file that it writes.
COMMANDS = {
    "run": (["beams.csv", "--models", "ec2_2004"], [".xlsx", ".csv", ".json"]),
    "design": (["beams.csv", "--code", "ec2_2004"], [".xlsx", ".csv"]),
    "sheet": (["csm", "beams.csv"], [".xlsx"]),
    "validate": (["beams.csv", "--models", "aci318"], [".xlsx", ".csv", ".json"]),
    "hinge": (["beams.csv"], [".xlsx", ".csv", ".py", ".tcl", ".png"]),
    "fe": (["b=150", "h=250", "d=219", "a=600", "Asl=600", "fy=500", "fc=40"], [".xlsx"]),
    "inverse": (["prism.csv", "fc=40"], [".xlsx"]),
}
TOO_SLOW_TO_RUN_TWICE = ("fe", "inverse")
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes, links and signals")


def commands_with_output():
    (commands,) = (action for action in build_parser()._actions if isinstance(action, argparse._SubParsersAction))
    return [name for name, parser in commands.choices.items() if "-o" in parser._option_string_actions]


CASES = [(name, suffix) for name in commands_with_output() for suffix in COMMANDS[name][1]]


@pytest.fixture(autouse=True)
def job(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "cache"))
    (folder := tmp_path / "job").mkdir()
    monkeypatch.chdir(folder)
    Path("beams.csv").write_text(LIST, encoding="utf-8")
    points = "".join(f"{step / 5},{15 - step / 4 if step else 0}\n" for step in range(20))
    Path("prism.csv").write_text(f"CMOD (mm),Load (kN)\n{points}", encoding="utf-8")
    return folder


def command(name, output, *more):
    return main([name, *COMMANDS[name][0], "-o", output, *more])


def listing():
    return sorted(path.name for path in Path().iterdir())


@pytest.mark.parametrize(("name", "suffix"), CASES)
def test_only_our_own_untouched_output_is_replaced(name, suffix, capsys):
    target = Path(f"out{suffix}")
    target.write_text("the user's own", encoding="utf-8")
    assert command(name, target.name) == 2 and "--force" in capsys.readouterr().err
    assert target.read_text(encoding="utf-8") == "the user's own"
    if name not in TOO_SLOW_TO_RUN_TWICE:
        assert command(name, target.name, "--force") == 0
        assert is_untouched(target)
    assert listing() == ["beams.csv", target.name, "prism.csv"]


@pytest.mark.parametrize("name", [name for name, suffix in CASES if suffix == ".csv"])
def test_an_input_is_never_replaced(name, capsys):
    assert command(name, "beams.csv", "--force") == 2 and "never" in capsys.readouterr().err
    assert Path("beams.csv").read_text(encoding="utf-8") == LIST


def test_our_output_is_kept_once_it_has_been_changed():
    assert [command("run", name) for name in ("out.csv", "out.xlsx") * 2] == [0] * 4
    with Path("out.csv").open("a", encoding="utf-8") as file:
        file.write("checked")
    openpyxl.load_workbook("out.xlsx").save("out.xlsx")
    assert [command("run", name) for name in ("out.csv", "out.xlsx")] == [2, 2]


def test_workbooks_of_earlier_releases_are_told_from_the_users_own():
    ours = ["format-1/results/results.xlsx", "format-2/results/joined.xlsx", "format-2/sheets/ec2_2004.xlsx"]
    assert all(is_untouched(DATA / name) for name in ours)
    with xlsxwriter.Workbook("hinges.xlsx") as book:  # as release 1.1.0 wrote them, with no author
        book.add_worksheet().write(0, 0, "Shear hinges, written by shearxl 1.1.0")
    assert is_untouched(Path("hinges.xlsx"))
    xlsxwriter.Workbook("own.xlsx").close()
    assert not is_untouched(Path("own.xlsx")) and not is_untouched(DATA / "format-2/sheets/calculation-aci.xlsx")


def test_a_file_that_is_saved_during_the_run_is_kept():
    with pytest.raises(InputError, match="someone's work"), Output(Path("out.csv")).writing() as draft:
        draft.write_text("ours", encoding="utf-8")
        Path("out.csv").write_text("theirs", encoding="utf-8")
    assert Path("out.csv").read_text(encoding="utf-8") == "theirs"


@posix
def test_a_mode_and_a_symbolic_link_are_kept(tmp_path):
    (real := tmp_path / "private.csv").touch(0o600)
    Path("out.csv").symlink_to(real)
    assert command("run", "out.csv") == 0
    assert Path("out.csv").is_symlink() and real.stat().st_mode & 0o777 == 0o600 and real.stat().st_size


@pytest.mark.parametrize(
    ("fault", "code", "words"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), 2, "Cannot write out.xlsx: No space left"),
        (MemoryError(), 2, "ran out of memory"),
        (KeyboardInterrupt(), 130, "shearxl: stopped"),
    ],
)
def test_a_write_that_is_cut_short_is_named_and_leaves_nothing(fault, code, words, tmp_path, monkeypatch, capsys):
    def fail(*_, **__):
        raise fault

    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(scratch))
    shutil.copy(DATA / "format-2/results/results.xlsx", "out.xlsx")
    monkeypatch.setattr("zipfile.ZipFile.write", fail)
    assert command("run", "out.xlsx") == code and words in capsys.readouterr().err.splitlines()[-1]
    assert Path("out.xlsx").read_bytes() == (DATA / "format-2/results/results.xlsx").read_bytes()
    assert listing() == ["beams.csv", "out.xlsx", "prism.csv"] and not list(scratch.iterdir())


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("argument", ["models", "--help"])
def test_printing_to_a_full_disk(argument):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([sys.executable, "-m", "shearxl", argument], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2 and done.stderr.count(b"\n") == 1 and b"No space left" in done.stderr


@posix
def test_ctrl_c_while_the_libraries_load():
    script = (
        "import os, runpy, sys\n"
        "def hook(event, about):\n"
        f"    if event == 'import' and about[0] == 'numpy': os.kill(os.getpid(), {signal.SIGINT:d})\n"
        "sys.addaudithook(hook)\n"
        "runpy.run_module('shearxl', run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", script, "models"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "shearxl: stopped\n")
