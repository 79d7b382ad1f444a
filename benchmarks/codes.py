"""The codes against structuralcodes, as ratios within one run: `python benchmarks/codes.py`."""

import sys
from functools import partial
from pathlib import Path

import numpy as np
from timing import best_time, in_yardsticks, report, yardstick

from shearxl import check, evaluate
from shearxl.codes import MODELS
from shearxl.udfs import SHEAR_CODE, SHEAR_VERDICT

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from beams import random_beams

BEAMS, LISTED = 100_000, 20_000
ONE = (300.0, 550.0, 500.0, 1500.0, 2500.0, 500.0)
CONCRETE = {"afgc": (160.0, 12.0, 12.0), "aashto_uhpc": (160.0, None, None)}  # fc, fR1 and fR3
LINKS = (101.0, 200.0, 500.0)
DRAWN = "b=300; h=600; cover=30; bars=4H25; links=H10@200; concrete=C30/37; VEd=250"


def loaded_beams() -> dict[str, np.ndarray]:
    """Beams under shear and bending, of which half have links."""
    mixed = random_beams(BEAMS, fibres=0)
    rng = np.random.default_rng(1)
    beams = {name: mixed[name] for name in ("b", "h", "d", "Asl", "fy", "fc", "Asv", "s", "fyv")}
    beams["VEd"] = mixed["b"] * mixed["d"] * rng.uniform(0.2, 2, BEAMS) / 1000
    beams["MEd"] = beams["VEd"] * mixed["d"] * rng.uniform(0, 2, BEAMS) / 1000
    return beams


def many_beams() -> list[bool]:
    """Time calls on arrays, and say which met their aims."""
    beams = loaded_beams()
    unit = yardstick()
    print(f"structuralcodes' VRdc takes {unit * 1e9:.0f} ns a beam. Times are multiples of that.")

    def verdicts(code: str, inputs: dict[str, np.ndarray]) -> float:
        return best_time(lambda: check(code, **inputs).verdict, 9) / BEAMS / unit

    plain = {name: beams[name] for name in ("b", "d", "Asl", "fc")}
    met = [report("ec2_2004, per beam of many", best_time(partial(evaluate, "ec2_2004", **plain)) / BEAMS / unit, 0.2)]
    met.append(report("Its verdict", verdicts("ec2_2004", beams), 0.3))
    listed = {name: values[:LISTED] for name, values in beams.items()}
    print(f"With every reason in words: {best_time(lambda: check('ec2_2004', **listed).reason) / LISTED / unit:.3g}")

    drawn = beams | {"cover": 20.0, "db": 16.0, "legs": 2.0, "Asl_T": 800.0}
    torque = beams["b"] ** 2 * beams["h"] * np.random.default_rng(2).uniform(0, 8e-7, BEAMS)  # most are designed for
    for model in MODELS:
        if "torsion_kind" in model.inputs:
            ratio = verdicts(model.id, drawn | {"TEd": torque}) / verdicts(model.id, drawn)
            met.append(report(f"A verdict of {model.id} with torsion, over one without", ratio, 2))
    return met


def one_beam() -> list[bool]:
    """Time single calls of the worksheet functions, and say which met their aims."""
    met = []
    for model in MODELS:
        options = "VEd=250; ft_cr=6; ft_loc=7; eps_loc=0.004" if model.id == "aashto_uhpc" else "VEd=250"
        call = partial(SHEAR_CODE, model.id, *ONE, *CONCRETE.get(model.id, (35.0, 3.0, 2.7)), *LINKS, options)
        met.append(report(f"SHEAR_CODE with {model.id}, one call", in_yardsticks(call, 5, 100), 100))
    plain = in_yardsticks(partial(SHEAR_VERDICT, "ec2_2004", DRAWN), 5, 100)
    twisted = in_yardsticks(partial(SHEAR_VERDICT, "ec2_2004", f"{DRAWN}; TEd=20; side_bars=2H16 EF"), 5, 100)
    met.append(report("SHEAR_VERDICT, one call", plain, 200))
    met.append(report("The same with torsion, over that", twisted / plain, 2))
    return met


if __name__ == "__main__":
    sys.exit(int(not all(many_beams() + one_beam())))
