"""The German annex to EN 1992-1-1:2004, which `ec2_2004` takes with annex=DE and `dafstb` builds on."""

import numpy as np

from shearxl.codes import common, eurocode
from shearxl.codes.common import only, setting
from shearxl.core.arrays import Array, clip, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, LENGTH
from shearxl.inputs.beam import Beam
from shearxl.models.record import Step, constant

INPUTS = ("VEd", "cover", "dbv")
USUAL_COVER, DEEPEST_COVER = 35.0, 60.0  # mm, to the longitudinal bars
COVER = constant("c_vl", LENGTH, "Cover to the compressed bars", "cover + dbv, or else 35 mm (German annex)", 5, 240)
FRICTION = Step("VRdcc", FORCE, "Share of the crack's friction", "German annex, 6.2.3(2)")
LEVER_ARM = "0.9 d, at most the greater of d − 2 c_vl and d − c_vl − 30 mm"
FLATTEST = "(1.2 + 1.4 σcp/fcd)/(1 − VRdcc/VEd), from 1 to 3; without VEd, 1.2 + 1.4 σcp/fcd"
SPACING = "0.7 h, 0.5 h above 0.3 VRdmax, 0.25 h above 0.6 VRdmax; at most 300 mm, or 200 mm there or above 50 MPa"
LEAST = 0.16  # of fctm, for ρw fyk
ALPHA = 0.85  # αcc and αct


def least_coefficient(d: Array, gamma_c: Array) -> Array:
    """vmin over k^1.5 √fck."""
    return clip(0.0525 - 0.015 * (d - 600) / 200, 0.0375, 0.0525) / gamma_c


def strut_factor(fck: Array) -> Array:
    return 0.75 * minimum(1.1 - fck / 500, 1.0)


def _lever_arm(d: Array, c_vl: Array | float) -> Array:
    return clip(maximum(d - 2 * c_vl, d - c_vl - 30), 0.1 * d, 0.9 * d)


def lever_arm(beam: Beam, mask: Array) -> Array:
    """z for the beams in `mask`, and blank for the rest."""
    c_vl = only(mask, setting(beam, "c_vl", only(mask, fill(beam.cover + fill(beam.dbv, 0.0), USUAL_COVER))))
    beam.record(c_vl=c_vl)
    return _lever_arm(beam.d, c_vl)


def flattest_strut(beam: Beam, mask: Array, z: Array, axial_share: Array) -> Array:
    """The greatest cot θ, which falls as VEd grows. `axial_share` is σcp/fcd."""
    VRdcc = 0.24 * np.cbrt(beam.fc) * (1 - 1.2 * axial_share) * beam.b * z
    beam.record(VRdcc=only(mask & known(common.demand(beam)), VRdcc))
    rest = fill(maximum(1 - VRdcc / common.demand(beam), 0.01), 1.0)
    return clip((1.2 + 1.4 * axial_share) / rest, 1.0, 3.0)


def _depth(beam: Beam) -> Array:
    return fill(beam.h, beam.d + 50)


def share_of_crushing(beam: Beam, V: Array, beside: Array | float = 0.0) -> Array:
    """VEd/VRdmax at the steepest strut that will do. Without VEd, the resistance stands for it."""
    shear = fill(abs(beam.VEd), V)
    return shear / eurocode.crushing_at(beam, eurocode.steepest_angle(beam, shear - beside, beam.step("VRds")))


def spacing(beam: Beam, used: Array) -> Array:
    """Along the beam (Table NA.9.1, unconfirmed)."""
    cap = where((used > 0.6) | (beam.fc > 50), 200.0, 300.0)
    return minimum(_depth(beam) * where(used > 0.6, 0.25, where(used > 0.3, 0.5, 0.7)), cap)


def leg_spacing(beam: Beam, used: Array) -> Array:
    """Across the web (Table NA.9.2, unconfirmed)."""
    return minimum(_depth(beam), where(used > 0.3, 600.0, 800.0) - where(beam.fc > 50, 200.0, 0.0))


def doubt_cover(beam: Beam, mask: Array, VEd: Array, VRd: Array) -> None:
    """Where the truss is needed and the cover is a guess, the beam must hold with the deepest that is likely."""
    guessed = mask & np.logical_not(known(beam.cover) | known(beam.given("c_vl")) | known(beam.given("lever_arm")))
    shrunk = _lever_arm(beam.d, DEEPEST_COVER) / _lever_arm(beam.d, USUAL_COVER)
    lessened = VRd * shrunk ** maximum(beam.step("cot_theta_max") / 1.2, 1.0)  # the flattest strut steepens too
    text = "the German annex limits the lever arm by the cover, which is not given"
    beam.limit_verdict(Verdict.INCOMPLETE, guessed & (VEd > lessened), f"{text}: give cover")
    beam.limit_verdict(Verdict.PASS, guessed & (shrunk < 1), f"{text}: it holds up to {{c}}", c=LENGTH(DEEPEST_COVER))
