"""What `shearxl doctor` reports, and running the programs that it asks."""

import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from shearxl.files import shipped
from shearxl.version import __version__

PATIENCE = 300  # seconds: a first start can be very slow under a virus scanner


class Finding(NamedTuple):
    text: str
    remedy: str = ""  # none if all is well
    blocks: bool = False  # the user may not be allowed to mend it


def report(findings: Sequence[Finding]) -> str:
    """The text to print: each finding with its remedy and, if one blocks the add-in, what works without it."""
    lines = [f"PROBLEM  {text}\n  To mend: {remedy}" if remedy else f"ok       {text}" for text, remedy, _ in findings]
    if any(finding.blocks for finding in findings):
        lines.append(
            "\nIf the add-in cannot run here, these need nothing installed in Excel:\n"
            f"  {shipped('templates') / 'functions.xlsx'}: the functions as named formulas, for Excel 365 or 2024\n"
            "  The other workbooks in that folder, and the calculation sheets that `shearxl sheet` writes"
        )
    return "\n".join(lines)


def run(command: Sequence[str | Path]) -> subprocess.CompletedProcess[str]:
    """Run a program to its end. One that cannot start, or hangs, counts as one that failed."""
    try:
        return subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=PATIENCE,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as fault:
        return subprocess.CompletedProcess(command, 1, "", str(fault))


def last_words(done: subprocess.CompletedProcess[str]) -> str:
    """The last line that a program printed, or its exit code if it printed nothing."""
    lines = [line.strip() for line in (done.stdout + "\n" + done.stderr).splitlines() if line.strip()]
    return lines[-1] if lines else f"exit code {done.returncode}"


def check_python(interpreter: str, folders: str, imports: str, reinstall: str) -> Finding:
    """Whether a Python, started as the add-in starts it, can load this release of the functions."""
    if not Path(interpreter).is_file():
        return Finding(f"The add-in's Python is gone: {interpreter}", reinstall)
    code = f"import sys; sys.path[:0] = filter(None, sys.argv[1].split(';')); import {imports}"
    done = run([interpreter, "-E", "-P", "-c", f"{code}; print(shearxl.__version__)", folders])
    if done.returncode:
        return Finding(
            f"{interpreter} cannot load the functions: {last_words(done)}",
            f"Install shearxl again, with its dependencies. {reinstall}",
        )
    if (version := done.stdout.split()[-1]) != __version__:
        return Finding(f"The add-in's Python has shearxl {version}, not {__version__}: {interpreter}", reinstall)
    return Finding(f"The add-in's Python loads shearxl {version}: {interpreter}")
