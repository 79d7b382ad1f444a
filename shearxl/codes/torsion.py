"""The torsion that a code lets one neglect. We do not design for more. Only the web's rectangle counts."""

from shearxl.codes import axial
from shearxl.codes.common import only
from shearxl.core.arrays import BLANK, Array, maximum, minimum
from shearxl.core.status import Verdict
from shearxl.core.units import LENGTH, MOMENT
from shearxl.inputs.beam import Beam
from shearxl.models.record import Step

TINY = 1e-9
STEPS = (Step("t_ef", LENGTH, "Wall thickness for torsion", ""), Step("T_cr", MOMENT, "Cracking torque", ""))


def threshold(beam: Beam, cracking: Array, phi: Array | float) -> Array:
    """A quarter of φ Tcr, with Tcr = `cracking` Acp²/pcp (ACI 318, AS 3600, CSA A23.3 and AASHTO)."""
    if "TEd" not in beam.values:
        return BLANK
    b, h = beam.b, axial.depth(beam)
    Tcr = cracking * (b * h) ** 2 / (2 * (b + h)) * axial.cracking_share(beam, cracking)
    beam.record(T_cr=only(abs(beam.TEd) > 0, Tcr))
    return 0.25 * phi * Tcr


def eurocode(beam: Beam, fctd: Array, VEd: Array, VRdc: Array, VRd: Array) -> Array:
    """The torsion that satisfies TEd/TRd,c + VEd/VRd,c ≤ 1 (EN 1992-1-1:2004, Eq. 6.31).

    That allows none once stirrups are needed. So the other codes' quarter of the cracking torque is neglected too,
    as far as the resistance has room for the shear that the torsion adds to the web's two faces.
    """
    b, h = beam.b, axial.depth(beam)
    t_ef = b * h / (2 * (b + h))
    Ak = (b - t_ef) * (h - t_ef)
    TRdc = 2 * Ak * t_ef * fctd * axial.cracking_share(beam, fctd)
    beam.record(t_ef=only(abs(beam.TEd) > 0, t_ef), T_cr=only(abs(beam.TEd) > 0, TRdc))
    uncracked = TRdc * (1 - VEd / maximum(VRdc, TINY))
    slight = minimum(0.25 * TRdc, (VRd - VEd) * (b - t_ef))
    beam.limit_verdict(
        Verdict.PASS,
        abs(beam.TEd) > maximum(uncracked, 0.01 * TRdc),
        "TEd = {T} is neglected by our own rule: under a quarter of the cracking torque, with resistance to spare",
        T=MOMENT(abs(beam.TEd)),
    )
    return maximum(maximum(uncracked, slight), 0.0)
