"""The engine's speed per beam, input checks included, as a ratio to structuralcodes' scalar EC2 `VRdc`."""

import subprocess
import sys
import tracemalloc
from functools import partial
from pathlib import Path

from timing import best_time, in_yardsticks, report, yardstick

import shearxl
from shearxl import udfs

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from beams import random_beams

COMPARED = "b=250; h=550; d=500; a=1500; Asl=3000; fy=500; fc=40; Vf=0.75; lf=60; df=0.8; fR1=4; fR3=4; VEd=150"
DRAWN = "b=300; h=600; cover=30; bars=4H25; concrete=C30/37; VEd=250"
PROVIDED = {
    "links": ("ec2_2004", DRAWN),
    "a fibre class": ("mc2010", DRAWN),
    "torsion": ("ec2_2004", f"{DRAWN}; TEd=20"),
}
SCALAR_CALLS = {
    "CSMF_SIMPLE": (125.0, 250.0, 215.0, 750.0, 1231.0, 470.0, 93.8, 1.0, 60.0, 0.8),
    "CSMF": (125.0, 250.0, 215.0, 750.0, 1231.0, 470.0, 93.8, 1.0, 60.0, 0.8),
    "SHEAR_RANKINE": (150.0, 250.0, 200.0, 450.0, 1964.0, 556.0, 126.2, 56.5, 150.0, 466.0),
    "SHEAR_PLASTIC": (150.0, 250.0, 200.0, 450.0, 1964.0, 556.0, 126.2, 56.5, 150.0, 466.0),
    "SHEAR_STM": (150.0, 250.0, 200.0, 450.0, 1964.0, 556.0, 126.2, 56.5, 150.0, 466.0, "Vf=2; lf=13; df=0.22"),
    "SHEAR_MODEL": ("csmf_simple", "b=125; h=250; d=215; a=750; Asl=1231; fc=93.8; Vf=1; lf=60; df=0.8"),
    "HINGE_POINTS": (200.0, 400.0, 351.0, 1080.0, 2098.0, 500.0, 49.9, 100.6, 210.0, 540.0),
    "SHEAR_SEGMENTAL": (250.0, 550.0, 500.0, 1500.0, 3750.0, 500.0, 40.0, 1.75, 101.0, 200.0, 500.0),
}


def array_call(model: str, count: int, **shares: float) -> float:
    beams = random_beams(count, **shares)
    return best_time(lambda: shearxl.evaluate(model, **beams).status, repeats=3) / count


def numerical_call(count: int) -> float:
    beams = random_beams(count)
    return in_yardsticks(lambda: shearxl.evaluate("segmental_numerical", **beams).status, 1, 25) / count


def scalar_call(name: str) -> float:
    return in_yardsticks(partial(getattr(udfs, name), *SCALAR_CALLS[name]))


def peak_memory(model: str) -> float:
    """GB allocated at the peak for a million beams: their inputs, strengths, statuses and notes."""
    tracemalloc.start()
    result = shearxl.evaluate(model, **random_beams(1_000_000))
    assert len(result.status) == len(result.note)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e9


def main() -> int:
    unit = yardstick()
    print(f"structuralcodes' VRdc takes {unit * 1e6:.2f} µs a beam")
    probe = "import sys, shearxl.udfs; sys.exit('scipy' in sys.modules)"
    met = [
        report("csmf_simple, a million beams", array_call("csmf_simple", 10**6, stirrups=0, fibres=1) / unit, 0.25),
        report("segmental, 100,000 beams", array_call("segmental", 100_000) / unit, 5),
        report("segmental_numerical, 500 beams", numerical_call(500), 100),
        report("estimate, 100,000 beams", array_call("estimate", 100_000) / unit, 3),
        report("one call of SHEAR_COMPARE", in_yardsticks(partial(udfs.SHEAR_COMPARE, COMPARED), 1, 60), 4000),
        *(report(f"one call of {name}", scalar_call(name), 100) for name in SCALAR_CALLS),
        *(
            report(f"one call of SHEAR_PROVIDE: {kind}", in_yardsticks(partial(udfs.SHEAR_PROVIDE, *call), 1, 60), 1000)
            for kind, call in PROVIDED.items()
        ),
        report("memory, segmental on a million beams", peak_memory("segmental"), 1, "GB"),
        report(
            "scipy loaded by `import shearxl.udfs`", subprocess.run([sys.executable, "-c", probe]).returncode, 0, ""
        ),
    ]
    for name in ("SHEAR_CHECK", "SHEAR_STEPS"):
        whole = in_yardsticks(partial(getattr(udfs, name), *SCALAR_CALLS["SHEAR_MODEL"]))
        print(f"One call of {name}: {whole:.3g}")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
