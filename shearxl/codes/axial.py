"""Axial force: the stress that it causes, and the codes that cannot count it. NEd is positive in compression."""

import numpy as np

from shearxl.codes.common import only
from shearxl.core.arrays import ZERO, Array, fill, known, maximum, minimum, where
from shearxl.core.units import AREA, FORCE, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import FLANGES
from shearxl.models.record import Step

INPUTS = ("NEd", "h", *FLANGES)  # the flanges only share the axial force
NEGLIGIBLE = 0.01  # MPa on b d: the rounding noise of an analysis
AC = Step("Ac", AREA, "Area of the section", "")


def steps(clause: str) -> tuple[Step, Step]:
    return AC, Step("sigma_cp", STRESS, "Axial compression that counts", clause)


def force(beam: Beam) -> Array:
    return fill(beam.NEd, 0.0) if "NEd" in beam.values else ZERO


def depth(beam: Beam) -> Array:
    """h, or d in its place."""
    return fill(beam.h, beam.d)


def area(beam: Beam) -> Array:
    Ac = beam.b * depth(beam)
    for width, thickness in (("bf", "tf"), ("bf2", "tf2")):
        if width in beam.values:
            Ac = Ac + fill((beam.given(width) - beam.b) * beam.given(thickness), 0.0)
    return Ac


def stress(beam: Beam, most: Array) -> Array:
    """σcp, at most `most`. Without h, tension acts on b d and compression does not count."""
    if "NEd" not in beam.values:
        return ZERO
    N, Ac, sized = force(beam), area(beam), known(beam.h)
    beam.note_beside_pass((N > 0) & np.logical_not(sized), "the axial compression is not counted, as h is not given")
    sigma_cp = minimum(N / Ac, where(sized, most, 0.0))
    beam.record(Ac=only(N != 0, Ac), sigma_cp=only(N != 0, sigma_cp))
    return sigma_cp


def matters(beam: Beam) -> Array:
    return abs(force(beam)) > NEGLIGIBLE * beam.b * beam.d


def not_counted(beam: Beam) -> None:
    """For a code whose rule for axial force we do not have."""
    if "NEd" in beam.values:
        text = "NEd = {N} is not counted: we do not have this code's rule for axial force"
        beam.outside(matters(beam), text, N=FORCE(beam.NEd))


def flag_column(beam: Beam) -> None:
    """The rules for beams credit compression, and none of them checks the section for it."""
    if "NEd" in beam.values:
        text = "NEd = {N} is over 0.4 fc on the section, which must be designed as a column"
        beam.outside(beam.NEd > 0.4 * beam.fc * area(beam), text, N=FORCE(beam.NEd))


def cracking_share(beam: Beam, strength: Array) -> Array:
    """What axial tension leaves of a cracking torque that rests on this tensile strength."""
    if "NEd" not in beam.values:
        return ZERO + 1
    return np.sqrt(maximum(1 + minimum(force(beam), 0.0) / (area(beam) * strength), 0.0))
