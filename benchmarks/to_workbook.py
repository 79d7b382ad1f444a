"""The time and memory of a command that turns a list into a workbook, beside openpyxl's load and save of that list."""

import contextlib
import io
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import openpyxl
from timing import best_time, report

from shearxl.cli import main


def measure(name: str, write_list: Callable[[Path, int], None], count: int, rows: str) -> bool:
    """Report both figures for the command `name`, and say whether they are within their limits."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, f"{rows}.xlsx")
        write_list(source, count)
        command = [name, str(source), "-o", str(Path(folder, "results.xlsx")), "--force"]
        subprocess.run([sys.executable, "-m", "shearxl", *command], capture_output=True, check=True)
        memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        with contextlib.redirect_stderr(io.StringIO()), contextlib.redirect_stdout(io.StringIO()):
            ours = best_time(lambda: main(command), 2)
        theirs = best_time(lambda: openpyxl.load_workbook(source).save(Path(folder, "copy.xlsx")), 3)
    print(f"{count:,} {rows}: {ours:.2f} s, against {theirs:.2f} s for openpyxl")
    return all([report(f"{name} to a workbook", ours / theirs, 8), report("Its memory", memory, 200, "MB")])
