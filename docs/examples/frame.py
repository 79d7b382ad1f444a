"""Push over a two-storey frame in OpenSees, with and without shear hinges in its beams. N and mm.

    shearxl hinge frame-beams.csv --export-units N,mm -o hinges.py
    python frame.py hinges.py frame.png

The frame is made up: one bay, with short beams whose links are too far apart for their bars. Each beam bends in
double curvature, so its shear span is half its clear span, and it has a hinge at dv from each column's face.
"""

import os
import runpy
import sys

import openseespy.opensees as ops
from matplotlib.figure import Figure
from opensees_parts import (
    LINEAR,
    P_DELTA,
    add,
    fibre_section,
    load,
    member,
    new_model,
    node,
    push,
    set_up_analysis,
    shear_hinge,
    slip,
)

LEVELS = {"floor": 2400.0, "roof": 4800.0}  # the beams' names in the list, and their heights
CLEAR_SPAN, COLUMN_DEPTH = 1800.0, 400.0
BAY = CLEAR_SPAN + COLUMN_DEPTH
GRAVITY = 400e3  # on each column
STEP, STEPS = 0.25, 240


def add_beam(left, right, section, material, offset):
    """A beam between two joints, rigid within the columns. Returns its hinges' elements."""
    y, face = ops.nodeCoord(left, 2), COLUMN_DEPTH / 2
    start, end = node(face, y), node(BAY - face, y)
    for i, j in ((left, start), (end, right)):
        add(ops.element, "elasticBeamColumn", i, j, 1e6, 30e3, 5e10, LINEAR)
    first, second = (shear_hinge(x, y, material) for x in (face + offset, BAY - face - offset))
    member(start, first[0], section, 1)
    member(first[1], second[0], section, 4)
    member(second[1], end, section, 1)
    return first[2], second[2]


def pushover(hinges_file, with_hinges, direction=1):
    """Rows of roof displacement and base shear, and the row at which each beam passed its peak shear."""
    new_model()
    ops.logFile(os.devnull, "-noEcho")
    exported = runpy.run_path(hinges_file)
    if exported["UNITS"] != {"force": "N", "length": "mm"}:
        sys.exit("This model is in N and mm: export the hinges with --export-units N,mm")
    tags = exported["define_hinges"]()
    column = fibre_section(400.0, COLUMN_DEPTH, 350.0, 1964.0, 500.0, 35.0, Asc=1964.0, tension=False)
    beam = fibre_section(300.0, 400.0, 350.0, 1473.0, 500.0, 35.0, Asc=1473.0, tension=False)
    joints = [node(0, 0), node(BAY, 0)]
    for joint in joints:
        ops.fix(joint, 1, 1, 1)
    watched = {}
    for name, y in LEVELS.items():
        below, joints = joints, [node(0, y), node(BAY, y)]
        for bottom, top in zip(below, joints, strict=True):
            member(bottom, top, column, 6, P_DELTA)
        hinge = exported["HINGES"][tags[name]]
        elements = add_beam(*joints, beam, tags[name] if with_hinges else None, hinge["offset"])
        if with_hinges:
            watched[name] = elements, max(hinge["points"], key=lambda point: point[1])[0]

    load(dict.fromkeys(joints, (0.0, -GRAVITY)))
    set_up_analysis()
    if ops.analyze(10) != 0:
        sys.exit("The gravity analysis did not converge")
    ops.loadConst("-time", 0.0)
    lateral = load(dict.fromkeys(joints, (0.5, 0.0)))
    curve, failures = [(0.0, 0.0)], {}
    for displacement in push(joints[0], 1, direction * STEP, STEPS):
        for name, (elements, peak_slip) in watched.items():
            if max(map(slip, elements)) > peak_slip:
                failures.setdefault(name, len(curve) - 1)
        curve.append((displacement, ops.getLoadFactor(lateral)))
    return curve, failures


def main(hinges_file, picture=None):
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    for label, style in (("with shear hinges", "-"), ("without", "--")):
        curve, failures = pushover(hinges_file, style == "-")
        x, shear = zip(*((x, V / 1000) for x, V in curve), strict=True)
        print(f"{label}: peak {max(shear):.0f} kN; {shear[-1]:.0f} kN at {x[-1]:.0f} mm")
        axes.plot(x, shear, style, label=label)
        for name, row in failures.items():
            print(f"  the {name} beam fails in shear at {x[row]:.1f} mm")
            axes.plot(x[row], shear[row], "ko", markersize=4)
            axes.annotate(f"{name} beam fails", (x[row], shear[row]), (6, 0), textcoords="offset points")
    axes.set(xlabel="Roof displacement (mm)", ylabel="Base shear (kN)", xlim=0, ylim=0)
    axes.set_title("Two-storey frame (mean values)")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    if picture:
        figure.savefig(picture, dpi=100)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
