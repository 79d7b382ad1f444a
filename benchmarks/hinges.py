"""The time and memory of `shearxl hinge` to a workbook, for a list of 2,000 beams.

    python benchmarks/hinges.py [BEAMS]

The time is processor time, over that of openpyxl's load and save of the same list in the same run.
"""

import sys
from pathlib import Path

import numpy as np
import openpyxl
from to_workbook import measure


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


if __name__ == "__main__":
    sys.exit(not measure("hinge", write_list, int(sys.argv[1]) if len(sys.argv) > 1 else 2000, "beams"))
