"""`shearxl run` from xlsx to xlsx: a schedule beside openpyxl loading and saving it, and a join to an analysis.

The forces are read from xlsx and from CSV. Each job is a fresh process, so start-up is included.
Run on Linux: `python benchmarks/lists.py [--quick]`.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import xlsxwriter
from invented import save
from timing import as_installed, report

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from beams import random_beams

BEAMS = 20_000
JOINED, STATIONS, COMBINATIONS = 2000, 10, 10  # which make 200,000 rows of forces
PER_STOREY = 50
OPENPYXL = "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"


def write_list(path: Path, size: int) -> None:
    """A mark, a level, 13 inputs and a design force for each beam, rounded as an engineer would."""
    beams = random_beams(size)
    beams["VEd"] = beams["b"] * beams["d"] / 1000
    columns = [values.round(2 if name in ("Vf", "df") else 1).tolist() for name, values in beams.items()]
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "level", *beams])
        for row, values in enumerate(zip(*columns, strict=True), start=1):
            sheet.write_row(row, 0, [f"B{row}", f"Level {row % 40}", *values])


def write_join(path: Path, size: int) -> None:
    """ETABS's table of forces for continuous beams, and beside it their schedule, which names its storeys otherwise."""
    random = np.random.default_rng(1)
    with xlsxwriter.Workbook(path.with_suffix(".beams.xlsx")) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Level", "Mark", "Section", "Cover", "Top bars", "Bottom bars", "Links", "Concrete"])
        for beam in range(size):
            bars, links = f"{3 + beam % 2}H25", f"H10@{random.integers(4, 12) * 25}"
            place = [f"Level {beam // PER_STOREY + 1}", f"B{beam % PER_STOREY}"]
            sheet.write_row(beam + 1, 0, [*place, f"300x{500 + beam % 5 * 50}", 30, bars, "3H20", links, "C30/37"])
    rows: list[list[object]] = [
        ["Story", "Beam", "Output Case", "Station", "P", "V2", "V3", "T", "M2", "M3"],
        ["", "", "", "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"],
    ]
    for beam in range(size):
        place = [f"Story{beam // PER_STOREY + 1}", f"B{beam % PER_STOREY}"]
        for case, load in enumerate(random.uniform(20, 90, COMBINATIONS).tolist()):
            for x in np.linspace(0, 6, STATIONS).tolist():
                forces = (load / 9, load * (x - 3), 0.1, 0.2, 0.1, load * (x * (6 - x) / 2 - 3))
                rows.append([*place, f"ULS{case}", *(round(v, 3) for v in (x, *forces))])
    save(path, rows)


def measure(*arguments: object) -> tuple[float, float]:
    """A Python process's processor time in seconds, and its peak memory in GB."""
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{arguments} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e9


def make(folder: Path, kind: str, size: int, suffix: str = ".xlsx") -> Path:
    """In a process of its own, because a child's peak memory starts from its parent's."""
    path = folder / f"{kind}-{size}{suffix}"
    measure(__file__, "--write", kind, path, size)
    return path


def run(path: Path, *options: object) -> tuple[float, float]:
    return measure("-m", "shearxl", "run", path, "-o", path.with_name("results.xlsx"), "--models", "ec2_2004", *options)


def join(folder: Path, size: int, suffix: str) -> tuple[float, float]:
    forces = make(folder, "join", size, suffix)
    return run(forces, "--beams", forces.with_suffix(".beams.xlsx"))


def main() -> bool:
    with tempfile.TemporaryDirectory() as name, as_installed():
        folder = Path(name)
        os.environ["XDG_CACHE_HOME"] = str(folder / "cache")
        path = make(folder, "list", BEAMS)
        pairs = [(run(path), measure("-c", OPENPYXL, path, folder / "copy.xlsx")) for _ in range(3)]
        (seconds, memory), (theirs, _) = (min(runs) for runs in zip(*pairs, strict=True))
        print(f"{BEAMS:,} beams: {seconds:.1f} s and {memory:.2f} GB; openpyxl {theirs:.1f} s")
        met = [report(f"{BEAMS:,} beams with verdicts, over openpyxl's load and save", seconds / theirs, 0.6)]
        for suffix in () if "--quick" in sys.argv else (".xlsx", ".csv"):
            rows = JOINED * STATIONS * COMBINATIONS
            (short, _), (long, peak) = join(folder, JOINED // 4, suffix), join(folder, JOINED, suffix)
            print(
                f"{rows:,} rows of forces on {JOINED:,} beams, {suffix}: {long:.1f} s; a quarter of each: {short:.1f} s"
            )
            met += [
                report(f"{rows:,} rows of forces, time over that of a quarter", long / short, 4),
                report(f"{rows:,} rows of forces, peak memory", peak, 0.5, "GB"),
            ]
    return all(met)


if __name__ == "__main__":
    if "--write" in sys.argv:
        {"list": write_list, "join": write_join}[sys.argv[2]](Path(sys.argv[3]), int(sys.argv[4]))
    else:
        sys.exit(not main())
