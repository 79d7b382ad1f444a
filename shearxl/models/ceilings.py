"""Two limits that no beam passes and that few shear formulas know of: bending, and crushing of the web.

Both are ours, and neither changes a result. Put `STEPS` and `INPUTS` in the model's record, and pass its strength
through `noted`.
"""

import numpy as np

from shearxl.core.arrays import Array, Value, anywhere, fill, known, minimum
from shearxl.core.units import FORCE, LENGTH, STRESS
from shearxl.inputs.beam import Beam
from shearxl.materials.concrete import BLOCK_DEPTH, BLOCK_STRESS, CRUSHING_STRAIN
from shearxl.models.defaults import STEEL_MODULUS
from shearxl.models.record import Step

USUAL_YIELD = 500.0  # MPa, for the models that do not need fy
CRUSHING_STRESS = 0.25  # of fc, on b dv, as in CSA A23.3
LEVER_ARM = 0.9  # of d
INPUTS = ("Asl", "fy")
STEPS = (
    Step("x_bars", LENGTH, "Depth of the neutral axis at flexural failure, with the bars alone", "stress block (ours)"),
    Step("V_bars", FORCE, "Shear at flexural failure with the bars alone, for comparison", "stress block (ours)"),
)


def crushing_shear(beam: Beam) -> Array:
    """The shear in N at which the web is taken to crush, 0.25 fc b (0.9 d)."""
    return CRUSHING_STRESS * LEVER_ARM * beam.fc * beam.b * beam.d


def rectangle_axis(beam: Beam, fy: Value, top: Value, per_depth: Array, pull: Value = 0.0) -> Array:
    """The depth x of a rectangle's neutral axis at flexural failure, with the bars yielded or else elastic.

    `top` is the bars' stress at the top strain. The concrete's force is `per_depth` x − `pull`.
    """
    x_half = (beam.Asl * top - pull) / (2 * per_depth)
    elastic = np.sqrt(x_half * x_half + beam.Asl * top * beam.d / per_depth) - x_half
    return minimum((beam.Asl * fy + pull) / per_depth, elastic)


def note_flexure(beam: Beam, V: Array, Es: Array | float = STEEL_MODULUS) -> None:
    """Compare V with `flexure` for the web and the tension bars alone, which has a short closed form."""
    fy = fill(beam.fy, USUAL_YIELD) if "fy" in beam.values else USUAL_YIELD
    per_depth = BLOCK_STRESS * BLOCK_DEPTH * beam.fc * beam.b  # its force over x
    x = rectangle_axis(beam, fy, Es * CRUSHING_STRAIN, per_depth)
    V_bars = per_depth * x * (beam.d - BLOCK_DEPTH / 2 * x) / beam.a
    beam.record(x_bars=x, V_bars=V_bars)
    above = known(beam.Asl) & (V > V_bars)
    if anywhere(above):
        text = "flexure may govern: the bars alone, with fy = {fy}, fail in bending at a shear of {V}"
        beam.note_beside_pass(above, text, fy=STRESS(fy), V=FORCE(V_bars))


def note_crushing(beam: Beam, V: Array) -> None:
    """Warn, without stopping a pass, where the strength `V` is more than the web can carry."""
    limit = crushing_shear(beam)
    if anywhere(V > limit):
        text = "the web may crush first: the model has no such limit, and 0.25 fc b (0.9 d) is {V}"
        beam.note_beside_pass(V > limit, text, V=FORCE(limit))


def noted(beam: Beam, V: Array) -> Array:
    """V, with a note where it is above either limit."""
    if beam.keeps_words or beam.keeps_working:
        note_flexure(beam, V)
        note_crushing(beam, V)
    return V
