"""The codes against structuralcodes, as ratios within one run: `python benchmarks/codes.py`."""

import sys
from functools import partial
from pathlib import Path

import numpy as np
from timing import best_time, brief_time, report, yardstick

from shearxl import check, evaluate
from shearxl.codes import MODELS
from shearxl.sizing.provide import provide
from shearxl.udfs import SHEAR_CODE, SHEAR_PROVIDE, SHEAR_VERDICT

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from beams import random_beams

BEAMS, LISTED = 100_000, 20_000
ONE = (300.0, 550.0, 500.0, 1500.0, 2500.0, 500.0, 35.0, 3.0, 2.7, 101.0, 200.0, 500.0)
UHPC = "ft_cr=6; ft_loc=7; eps_loc=0.004; "
DRAWN = "b=300; h=600; cover=30; bars=4H25; links=H10@275; concrete=C30/37; VEd=250"


def main() -> int:
    mixed = random_beams(BEAMS, fibres=0)
    plain = {name: mixed[name] for name in ("b", "d", "Asl", "fc")}
    tied = plain | {name: mixed[name] for name in ("Asv", "s", "fyv")}
    unit = yardstick()
    print(f"structuralcodes' VRdc takes {unit * 1e9:.0f} ns a beam. Times are multiples of that.")

    def per_beam(beams: dict) -> float:
        return best_time(partial(evaluate, "ec2_2004", **beams)) / BEAMS / unit

    met = [report("ec2_2004, per beam of many", per_beam(plain), 0.2)]
    print(f"The same when half the beams have stirrups, which VRdc leaves out: {per_beam(tied):.3g}")

    rng = np.random.default_rng(1)
    loaded = tied | {
        "h": mixed["h"],
        "fy": mixed["fy"],
        "VEd": mixed["b"] * mixed["d"] * rng.uniform(0.2, 2, BEAMS) / 1000,
    }
    loaded["MEd"] = loaded["VEd"] * mixed["d"] * rng.uniform(0, 2, BEAMS) / 1000
    verdicts = best_time(lambda: check("ec2_2004", **loaded).verdict) / BEAMS / unit
    met.append(report("The verdict of ec2_2004, per beam of many", verdicts, 0.5))
    listed = {name: values[:LISTED] for name, values in loaded.items()}
    print(f"With every reason in words: {best_time(lambda: check('ec2_2004', **listed).reason) / LISTED / unit:.3g}")
    for code in ("ec2_2004", "ec2_2023"):
        print(f"What to provide to {code}: {best_time(partial(provide, code, listed), 3) / LISTED / unit:.3g}")

    def per_call(code: str, options: str | None) -> float:
        return brief_time(lambda: SHEAR_CODE(code, *ONE, options)) / unit

    for model in MODELS:
        strained = "V_strain" in {step.symbol for step in model.steps}
        options = UHPC if model.id == "aashto_uhpc" else ""
        loaded_call = per_call(model.id, options + "VEd=250" * strained)
        met.append(report(f"SHEAR_CODE with {model.id}, one call", loaded_call, 50))
        if strained:
            print(f"The same without VEd, when it iterates: {per_call(model.id, options):.3g}")
    print(f"SHEAR_VERDICT, one call: {brief_time(lambda: SHEAR_VERDICT('ec2_2004', DRAWN), 5, 50) / unit:.3g}")
    print(f"SHEAR_PROVIDE, one call: {brief_time(lambda: SHEAR_PROVIDE('ec2_2004', DRAWN), 1, 20) / unit:.3g}")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
