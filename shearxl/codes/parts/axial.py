"""Axial force, and the stress that it causes. NEd is positive in compression."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.working import Working, row
from shearxl.core.arrays import NO_BEAM, ZERO, Array, Value, fill, known, maximum, minimum, where
from shearxl.core.units import AREA, FORCE, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import FLANGES

INPUTS = ("NEd", "h", *FLANGES)  # the flanges only share the axial force
NEGLIGIBLE = 0.01  # MPa on b d: the rounding noise of an analysis


@dataclass(kw_only=True)
class AxialStress(Working):
    """The mean stress from the axial force."""

    Ac: Array = row(AREA, "Area of the section", printed="A_c")
    sigma_cp: Array = row(STRESS, "Axial compression that counts", printed="σ_cp")


def force(beam: Beam) -> Array:
    """NEd, or 0 where it is blank."""
    return fill(beam.NEd, 0.0) if "NEd" in beam.values else ZERO


def depth(beam: Beam) -> Array:
    """h, or d in its place."""
    return fill(beam.h, beam.d)


def area(beam: Beam) -> Array:
    """The gross area, with any flanges."""
    Ac = beam.b * depth(beam)
    for width, thickness in (("bf", "tf"), ("bf2", "tf2")):
        if width in beam.values:
            Ac = Ac + fill((beam.given(width) - beam.b) * beam.given(thickness), 0.0)
    return Ac


def stress(beam: Beam, most: Array) -> Array:
    """σcp, at most `most`. Without h, tension acts on b d and compression does not count."""
    if "NEd" not in beam.values:
        return ZERO
    N = force(beam)
    sized = known(beam.h)
    beam.note_beside_pass((N > 0) & np.logical_not(sized), "the axial compression is not counted, as h is not given")
    Ac = area(beam)
    found = AxialStress(Ac=Ac, sigma_cp=minimum(N / Ac, where(sized, most, 0.0)))
    found.show(beam, N != 0)
    return found.sigma_cp


def matters(beam: Beam) -> Array:
    """Where the axial force is more than an analysis's noise."""
    return abs(force(beam)) > NEGLIGIBLE * beam.b * beam.d if "NEd" in beam.values else NO_BEAM


def pulls(beam: Beam) -> Array:
    """Where there is axial tension that matters."""
    return force(beam) < -NEGLIGIBLE * beam.b * beam.d if "NEd" in beam.values else NO_BEAM


def not_counted(beam: Beam) -> None:
    """For a code whose rule for axial force we do not have. Tension would lower its number, so it then gives none."""
    if "NEd" in beam.values:
        text = "NEd = {N} is not counted: we do not have this code's rule for axial force"
        beam.beyond(pulls(beam), f"{text}, and tension lowers the resistance", N=FORCE(beam.NEd))
        beam.outside(matters(beam) & (beam.NEd > 0), text, N=FORCE(beam.NEd))


def flag_column(beam: Beam) -> None:
    """The rules for beams credit compression, and none of them checks the section for it."""
    if "NEd" in beam.values:
        text = "NEd = {N} is over 0.4 fc on the section, which must be designed as a column"
        beam.outside(beam.NEd > 0.4 * beam.fc * area(beam), text, N=FORCE(beam.NEd))


def cracking_share(beam: Beam, strength: Array) -> Value:
    """What axial tension leaves of a cracking torque that rests on this tensile strength."""
    if "NEd" not in beam.values:
        return 1.0
    return np.sqrt(maximum(1 + minimum(force(beam), 0.0) / (area(beam) * strength), 0.0))
