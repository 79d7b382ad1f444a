"""Designing a building against checking it, as ratios within one run: `python benchmarks/design.py [CODE]`.

Each job is the whole command, from CSV files to a workbook, in a process of its own. The check is of the schedule that
the design wrote. Times are processor time.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import report

BEAMS, CASES, STATIONS = 2000, 10, 10


def write_building(folder: Path, beams: int) -> tuple[Path, Path]:
    """Continuous beams under uniform loads, of which a quarter carry torsion. No two are alike."""
    rng = np.random.default_rng(beams)
    forces, schedule = folder / f"forces-{beams}.csv", folder / f"beams-{beams}.csv"
    with forces.open("w") as export, schedule.open("w") as sizes:
        export.write("TABLE:  Element Forces - Beams\nStory,Beam,Output Case,Case Type,Station,P,V2,V3,T,M2,M3\n")
        export.write(",,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n")
        sizes.write("Story,Mark,b,h,Cover,Top bars,Bottom bars,Concrete\n")
        for beam in range(beams):
            b, h, span = rng.choice([300, 350, 400]), rng.choice([550, 600, 700, 800]), rng.integers(45, 85) / 10
            name = f"L{beam // 100 + 1},B{beam % 100 + 1}"
            sizes.write(f"{name},{b},{h},30,4H25,4H25,C32/40\n")
            load = rng.uniform(0.3, 0.9) * 0.7 * (h - 60) * 10 / span**2
            torsion = rng.uniform(0, 30) if beam % 4 == 0 else rng.uniform(0, 2)
            x = np.linspace(0, span, STATIONS)
            for case in range(CASES):
                w = load * rng.uniform(0.6, 1)
                left, right = -w * span**2 / rng.uniform(10, 24, 2)
                V = w * (span / 2 - x) + (right - left) / span
                M = w * x * (span - x) / 2 + left + (right - left) * x / span
                T = torsion * rng.uniform(0.6, 1)
                export.writelines(
                    f"{name},ULS{case + 1},Combination,{at:.3f},0,{-shear:.1f},0,{T:.1f},0,{moment:.1f}\n"
                    for at, shear, moment in zip(x, V, M, strict=True)
                )
    return forces, schedule


def measured(*arguments: object) -> tuple[float, float]:
    """A command's processor time in seconds, and its peak memory in GB."""
    command = [sys.executable, "-m", "shearxl", *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e6


def main(code: str = "ec2_2004") -> int:
    with tempfile.TemporaryDirectory() as name:
        folder, times = Path(name), []
        start = measured("--version")[0]
        for beams in (BEAMS // 10, BEAMS):
            forces, schedule = write_building(folder, beams)
            designed = folder / f"links-{beams}.xlsx"
            seconds, memory = measured("design", forces, "--beams", schedule, "--code", code, "-o", designed)
            times.append(seconds)
        check = measured("run", forces, "--beams", designed, "--models", code, "-o", folder / "checked.xlsx")[0]
    print(f"{code}, {BEAMS:,} beams, {BEAMS * CASES * STATIONS:,} rows: design {seconds:.1f} s, check {check:.1f} s")
    met = [
        report("The design, over the check", seconds / check, 3),
        report("Its peak memory", memory, 1, "GB"),
        report("Ten times the beams, after the start", (times[1] - start) / (times[0] - start), 12),
    ]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
