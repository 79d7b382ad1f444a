"""The time and memory of `shearxl validate` to a workbook, for 2,000 tests and every default model.

    python benchmarks/validate.py [TESTS]

The time is processor time, over that of openpyxl's load and save of the same list in the same run.
"""

import sys
from pathlib import Path

import numpy as np
import openpyxl
from to_workbook import measure


def write_tests(path: Path, count: int) -> None:
    """Invented tests that all differ: three quarters with fibres, and a quarter with links."""
    rng = np.random.default_rng(1)
    book = openpyxl.Workbook()
    book.active.append(["id", "b", "h", "d", "a", "Asl", "fy", "fc", "Vf", "lf", "df", "Asv", "s", "fyv", "V_test"])
    for row in range(count):
        b, h = int(rng.integers(120, 350)), int(rng.integers(250, 700))
        d = h - 45
        section = [b, h, d, round(d * rng.uniform(2.5, 4)), round(b * d * rng.uniform(0.015, 0.035))]
        others = [round(rng.uniform(0.3, 1.5), 2), 60, 0.8] if row % 4 else [None] * 3
        others += [None] * 3 if row % 4 else [101, int(rng.integers(120, 200)), 500]
        strength = round(b * d * rng.uniform(1.8, 3) / 1000, 1)
        book.active.append([f"T{row + 1}", *section, 500, round(rng.uniform(30, 80), 1), *others, strength])
    book.save(path)


if __name__ == "__main__":
    sys.exit(not measure("validate", write_tests, int(sys.argv[1]) if len(sys.argv) > 1 else 2000, "tests"))
