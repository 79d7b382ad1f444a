"""The commands' rows of `everything.py`. Each is a whole process, with a terminal as its standard error."""

import os
import pty
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import invented
from timing import Row, Timing

from shearxl.cli import build_parser

Arguments = Callable[[Path, int, int], list[Any]]  # from a folder for the files, a size and a seed


class Case(NamedTuple):
    """A command on one kind of input."""

    command: str
    job: str
    arguments: Arguments
    size: int | None = None  # of the usual input, or None if there is only one size


def _list(make: Callable[[int, int], invented.Beams], name: str, *options: str) -> Arguments:
    return lambda folder, size, seed: [invented.save(folder / name, invented.beam_list(make(size, seed))), *options]


def _beam(make: Callable[[int, int], invented.Beams], *options: str) -> Arguments:
    return lambda folder, size, seed: [*options, *invented.pairs(make(1, seed)[0])]


def _frame(name: str, links: bool, *options: str) -> Arguments:
    def arguments(folder: Path, size: int, seed: int) -> list[Any]:
        export, schedule = invented.frame(size, seed, links)
        beams = invented.save(folder / "schedule.csv", schedule)
        return [invented.save(folder / name, export), "--beams", beams, *options]

    return arguments


def _picked(folder: Path, size: int, seed: int) -> list[Any]:
    return ["ec2_2004", *_list(invented.drawn_beams, "list.xlsx", "--beam", "B7")(folder, size, seed)]


def _record(folder: Path, size: int, seed: int) -> list[Any]:
    return [invented.save(folder / "prism.csv", invented.bending_record(size, seed)), "fc=45", "-o", "fit.xlsx"]


def _words(text: str) -> Arguments:
    return lambda folder, size, seed: text.split()


SPAN = "--span L=6.4 support=300 gk=31 qk=18 b=300 h=650 cover=35 bars=4H25 dbv=10 fyv=500 concrete=C32/40"
CASES = (
    Case("run", "fibre beams, default models", _list(invented.fibre_beams, "list.xlsx"), 200),
    Case("run", "beams to a code", _list(invented.drawn_beams, "list.xlsx", "--models", "ec2_2004"), 500),
    Case("run", "beams to a code, CSV", _list(invented.drawn_beams, "a.csv", "--models", "aci318", "-o", "b.csv"), 500),
    Case("run", "beams of an export, CSV", _frame("forces.csv", True, "--models", "ec2_2004"), 100),
    Case("run", "beams of an export, xlsx", _frame("forces.xlsx", True, "--models", "ec2_2004"), 100),
    Case("design", "beams of an export", _frame("forces.csv", False, "--code", "ec2_2004"), 100),
    Case("design", "beams, with the pack", _frame("forces.csv", False, "--code", "ec2_2004", "--pack", "p.xlsx"), 20),
    Case("sheet", "a code", _beam(invented.drawn_beams, "ec2_2004")),
    Case("sheet", "a paper's model", _beam(invented.fibre_beams, "segmental")),
    Case("sheet", "a span", _words(f"ec2_2004 {SPAN}")),
    Case("sheet", "beams to pick one from", _picked, 500),
    Case("calc", "one beam", _beam(invented.drawn_beams, "ec2_2023")),
    Case("models", "the list", _words("")),
    Case("validate", "the published tests", _words("")),
    Case("validate", "tests to a workbook", _list(invented.tested_beams, "tests.xlsx", "-o", "report.xlsx"), 60),
    Case("validate", "tests to plots", _list(invented.tested_beams, "a.csv", "--models", "csmf", "--plots", "p"), 60),
    Case("templates", "all", _words("copies")),
    Case("addin", "the file", _words("shearxl.xlam")),
    Case("hinge", "one beam to a picture", _beam(invented.linked_beams, "-o", "curve.png")),
    Case("hinge", "beams to a workbook", _list(invented.linked_beams, "list.xlsx", "-o", "hinges.xlsx"), 100),
    Case("hinge", "beams to OpenSees", _list(invented.linked_beams, "list.xlsx", "-o", "hinges.py"), 100),
    Case("inverse", "points of a record", _record, 2000),
    Case("fe", "beam", _list(invented.fibre_beams, "list.csv"), 1),
)
IN_LIBREOFFICE = ("install", "doctor", "uninstall")  # every_template.py times these, as it sets up its LibreOffice


def uncovered() -> set[str]:
    """The commands that have no case."""
    (commands,) = (action.choices for action in build_parser()._actions if action.choices)
    return set(commands) - {case.command for case in CASES} - set(IN_LIBREOFFICE)


def timed(command: list[Any], **options: Any) -> Timing:
    """Run a process on a terminal. Its silences are scaled to processor time, in case the machine is busy."""
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    moments, shown = [time.monotonic()], b""
    process = subprocess.Popen(list(map(str, command)), stdout=terminal, stderr=terminal, **options)
    os.close(terminal)
    with suppress(OSError):  # which is how a terminal tells that the process has closed it
        while text := os.read(screen, 65_536):
            moments.append(time.monotonic())
            shown = shown[-500:] + text
    os.close(screen)
    _, status, usage = os.wait4(process.pid, 0)
    moments.append(time.monotonic())
    if status:
        raise RuntimeError(shown.decode(errors="replace").strip()[-300:])
    seconds = usage.ru_utime + usage.ru_stime
    silence = max(later - earlier for earlier, later in pairwise(moments))
    return Timing(seconds, silence * min(1, seconds / (moments[-1] - moments[0])))


def _run(case: Case, size: int, seed: int, start: float) -> Timing:
    with tempfile.TemporaryDirectory() as folder:
        arguments = case.arguments(Path(folder), size, seed)
        return timed([sys.executable, "-m", "shearxl", case.command, *arguments], cwd=folder)._replace(start=start)


def rows(seed: int, wanted: Callable[[str], bool]) -> Iterator[Row]:
    """A row for each case of the wanted commands."""
    cases = [case for case in CASES if wanted(case.command)]
    version = [sys.executable, "-m", "shearxl", "--version"]
    start = min(timed(version).seconds for _ in range(3)) if cases else 0.0
    for case in cases:
        yield Row(case.command, case.job, case.size, partial(_run, case, seed=seed, start=start))
