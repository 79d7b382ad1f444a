"""SHEAR_PROVIDE on ordinary beams that are drawn at random, in every code: `python benchmarks/provide.py [SEED]`."""

import random
import statistics
import sys
from collections import defaultdict
from functools import partial

from timing import in_yardsticks, report

from shearxl.codes import MODELS
from shearxl.udfs import SHEAR_PROVIDE

BEAMS = 30  # for each code, with torsion and again without. A half have fibres, and a fifth are in US units
UHPC = ("afgc", "aashto_uhpc")


def beam(draw: random.Random, code: str, twisted: bool, fibres: bool, in_inches: bool) -> str:
    """A beam from 250 × 400 to 600 × 900 mm, under a shear stress that ranges from slight to heavy."""
    b = draw.randrange(250, 601, 50)
    h = draw.choice([depth for depth in range(400, 901, 100) if depth >= b])
    strength = 4 if code in UHPC else 1
    VEd = b * h * draw.uniform(0.3, 2.2) * strength / 1000
    count = max(2, round(b * h * draw.uniform(0.008, 0.018) * strength**0.5 / 491))
    length, stress, force, moment = (25.4, 6.895, 4.448, 1.356) if in_inches else (1, 1, 1, 1)
    values = {"b": b / length, "h": h / length, "cover": draw.choice([25, 30, 40]) / length, "VEd": VEd / force}
    values["fc"] = (160 if code in UHPC else draw.choice([25, 30, 35, 40, 50])) / stress
    values["MEd"] = VEd * h * draw.uniform(0, 0.8) / 1000 / moment
    if twisted:
        values["TEd"] = b * b * h * draw.uniform(0.05, 0.7) / 1e6 / moment
    if code == "aashto_uhpc":
        values |= {"ft_cr": 6 / stress, "ft_loc": 7 / stress, "eps_loc": 0.004}
    elif code == "afgc" or fibres:
        fR1 = 12 if code == "afgc" else draw.choice([2, 3, 4, 5])
        values |= {"fR1": fR1 / stress, "fR3": fR1 * draw.choice([0.7, 0.9, 1.1]) / stress}
    bars = f"bars={count}#8; fy=60; units=US" if in_inches else f"bars={count}H25"
    return "; ".join([*(f"{name}={value:.4g}" for name, value in values.items()), bars])


def main() -> int:
    draw = random.Random(int(sys.argv[1]) if len(sys.argv) > 1 else 7)
    times = defaultdict(list)
    for code in MODELS:
        for twisted in (False, True):
            kind = "links" + ", torsion" * twisted + ", fibre class" * ("fR3" in code.inputs)
            for number in range(BEAMS):
                call = partial(SHEAR_PROVIDE, code.id, beam(draw, code.id, twisted, number % 2 == 1, number % 5 == 0))
                if not call().startswith("error"):  # such as torsion in a code whose rules for it we do not have
                    times[kind].append(in_yardsticks(call, 1, 9))
    met = []
    for kind, found in times.items():
        report(f"{kind}: median of {len(found)}", statistics.median(found), 1000)
        met.append(report(f"{kind}: worst", max(found), 1000))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
