"""The time and memory of `shearxl hinge` to a workbook, for a list of 2,000 beams.

    python benchmarks/hinges.py [BEAMS]

The time is processor time, over that of openpyxl's load and save of the same list in the same run.
"""

import contextlib
import io
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
from timing import best_time, report

from shearxl.cli import main


def write_list(path: Path, count: int) -> None:
    """Beams that all differ, two thirds of them with links."""
    rng = np.random.default_rng(1)
    book = openpyxl.Workbook()
    book.active.append(["Mark", "b", "h", "d", "a", "Asl", "fy", "fc", "Asv", "s", "fyv"])
    for row in range(count):
        b, h = int(rng.integers(200, 450)), int(rng.integers(400, 900))
        d = h - 55
        section = [b, h, d, round(d * rng.uniform(2.5, 5)), round(b * d * rng.uniform(0.008, 0.025))]
        links = [157, int(rng.integers(150, 300)), 500] if row % 3 else []
        book.active.append([f"B{row + 1}", *section, 500, round(rng.uniform(25, 60), 1), *links])
    book.save(path)


def measure(count: int) -> bool:
    """Report both figures, and say whether they are within their limits."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "beams.xlsx")
        write_list(source, count)
        command = ["hinge", str(source), "-o", str(Path(folder, "hinges.xlsx")), "--force"]
        subprocess.run([sys.executable, "-m", "shearxl", *command], capture_output=True, check=True)
        memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        with contextlib.redirect_stderr(io.StringIO()):
            ours = best_time(lambda: main(command), 2)
        theirs = best_time(lambda: openpyxl.load_workbook(source).save(Path(folder, "copy.xlsx")), 3)
    print(f"{count:,} beams: {ours:.2f} s, against {theirs:.2f} s for openpyxl")
    return all([report("hinge to a workbook", ours / theirs, 8), report("Its memory", memory, 200, "MB")])


if __name__ == "__main__":
    sys.exit(not measure(int(sys.argv[1]) if len(sys.argv) > 1 else 2000))
