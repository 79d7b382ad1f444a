"""The codes' design values on tests of deep beams and short spans: `python benchmarks/deep_beams.py FILE.xlsx`.

The file is the database of Megahed (2024), Scientific Reports 14:14590, which we do not ship. The measured strengths
are taken as characteristic, and the span as twice the shear span.
"""

import sys
from pathlib import Path

import numpy as np
import openpyxl

from shearxl import check, evaluate
from shearxl.codes import MODELS

SPACING = 50.0  # mm: the file gives ratios alone, so the web bars are taken to be close
SHOWN = ("ec2_2004", "ec2_2023", "mc2010_mcft", "aci318", "csa_a23", "as3600", "is456")


def read(path: Path) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """The beams' inputs, and the shear at which each failed."""
    header, *rows = (
        openpyxl.load_workbook(path, read_only=True, data_only=True).worksheets[0].iter_rows(values_only=True)
    )

    def column(name: str) -> np.ndarray:
        return np.array([row[header.index(name)] for row in rows], float)

    b = column("b")
    beams = {name: column(name) for name in ("b", "h", "d", "a", "fy", "fyv")}
    beams |= {"fc": column("fck"), "Asl": column("rho") * b * beams["d"], "span": 2 * beams["a"], "ag": 16.0}
    beams |= {"Asv": column("rho_v") * b * SPACING, "s": SPACING, "Ash": column("rho_h") * b * SPACING, "sh": SPACING}
    return beams | {"bearing": column("w_bp"), "plate": column("w_tp")}, column("V")


def safe(ratios: np.ndarray) -> str:
    """How many of these ratios of test to design value are at least 1."""
    ratios = ratios[np.isfinite(ratios)]
    return f"{(ratios >= 1).sum()} of {ratios.size}; lowest {ratios.min():.2f}, mean {ratios.mean():.2f}"


def main(path: Path) -> None:
    """Print a table with a row for each code."""
    beams, V_test = read(path)
    at_failure = beams | {"VEd": V_test, "VEd_near": V_test, "MEd": V_test * beams["a"] / 1000}
    print("| Code | Safe, as a deep beam | Safe, as a section with any relief | Pass at their failure load |")
    print("| --- | --- | --- | --- |")
    for code in MODELS:
        if code.id in SHOWN:
            panel = evaluate(code.id, **beams, MEd_max=at_failure["MEd"])
            deep = panel.steps["governs"] == "the strut and tie"
            found = check(code.id, **at_failure, MEd_max=at_failure["MEd"])
            slender = (beams["span"] >= 3 * beams["h"]) & ~deep
            cells = (
                safe((V_test / panel.V)[deep]),
                safe((V_test / found.V)[slender]),
                f"{(found.verdict == 'pass').sum()} of {V_test.size}",
            )
            print(f"| `{code.id}` | {' | '.join(cells)} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
