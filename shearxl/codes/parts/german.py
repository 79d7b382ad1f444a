"""The German annex to EN 1992-1-1:2004, which `ec2_2004` takes with annex=DE and `dafstb` builds on."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.parts import links
from shearxl.codes.parts.settings import leans_on, setting, stronger_than
from shearxl.codes.parts.truss import Truss
from shearxl.codes.working import Working, row, row_of
from shearxl.core.arrays import Array, Value, clip, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, LENGTH
from shearxl.inputs.beam import Beam
from shearxl.models.record import constant

INPUTS = ("VEd", "cover", "dbv", "legs")
USUAL_COVER, DEEPEST_COVER = 35.0, 60.0  # mm, to the longitudinal bars
LEVER_ARM = "0.9 d, at most the greater of d − 2 c_vl and d − c_vl − 30 mm"
FLATTEST = "(1.2 + 1.4 σcp/fcd)/(1 − VRdcc/VEd), from 1 to 3; without VEd, 1.2 + 1.4 σcp/fcd"
SPACING = "0.7 h, 0.5 h above 0.3 VRdmax, 0.25 h above 0.6 VRdmax; at most 300 mm, or 200 mm there or above 50 MPa"
LEAST = 0.16  # of fctm, for ρw fyk
ALPHA = 0.85  # αcc and αct


@dataclass(kw_only=True)
class Cover(Working):
    """The cover that limits the lever arm."""

    c_vl: Array = row_of(
        constant("c_vl", LENGTH, "Cover to the compressed bars", "cover + dbv, or else 35 mm (German annex)", 5, 240)
    )


@dataclass(kw_only=True)
class Friction(Working):
    """The crack's friction, which allows a flatter strut under a lighter shear."""

    VRdcc: Array = row(FORCE, "Share of the crack's friction", "German annex, 6.2.3(2)", "V_Rd,cc")
    axial_share: Array  # σcp/fcd

    def flattest(self, shear: Array) -> Array:
        """The greatest cot θ, which falls as the shear grows. A blank shear gets no credit."""
        rest = fill(maximum(1 - self.VRdcc / shear, 0.01), 1.0)
        return clip((1.2 + 1.4 * self.axial_share) / rest, 1.0, 3.0)


def friction(beam: Beam, fck: Array, z: Array, axial_share: Array) -> Friction:
    """VRd,cc = 0.24 fck^(1/3) (1 − 1.2 σcp/fcd) b z."""
    return Friction(VRdcc=0.24 * np.cbrt(fck) * (1 - 1.2 * axial_share) * beam.b * z, axial_share=axial_share)


def least_coefficient(d: Array, gamma_c: Array) -> Array:
    """vmin over k^1.5 √fck."""
    return clip(0.0525 - 0.015 * (d - 600) / 200, 0.0375, 0.0525) / gamma_c


def strut_factor(fck: Array) -> Array:
    """ν."""
    return 0.75 * minimum(1.1 - fck / 500, 1.0)


def _lever_arm(d: Array, c_vl: Value) -> Array:
    return clip(maximum(d - 2 * c_vl, d - c_vl - 30), 0.1 * d, 0.9 * d)


def _link_size(beam: Beam) -> Array:
    """`dbv`, or what `Asv` and `legs` make it, or else blank."""
    return where(known(beam.legs), links.bar_size(beam), beam.dbv) if "legs" in beam.values else beam.dbv


def lever_arm(beam: Beam, beams: Array) -> Array:
    """z, as the cover limits it. That cover is shown for these `beams`."""
    cover = Cover(c_vl=setting(beam, "c_vl", fill(beam.cover + fill(_link_size(beam), 0.0), USUAL_COVER)))
    cover.show(beam, beams)
    return _lever_arm(beam.d, cover.c_vl)


def _depth(beam: Beam) -> Array:
    return fill(beam.h, beam.d + 50)


def share_of_crushing(beam: Beam, truss: Truss, V: Array, beside: Value = 0.0) -> Array:
    """VEd/VRd,max at the steepest strut that will do. Without VEd, the resistance `V` stands for it."""
    shear = fill(abs(beam.VEd), V)
    return shear / truss.crushing_at(truss.steepest(beam, shear - beside))


def spacing(beam: Beam, used: Value) -> Array:
    """The greatest spacing along the beam, where this share of the crushing limit is `used` (Table NA.9.1)."""
    cap = where((used > 0.6) | stronger_than(beam.fc, 50), 200.0, 300.0)
    return minimum(_depth(beam) * where(used > 0.6, 0.25, where(used > 0.3, 0.5, 0.7)), cap)


def leg_spacing(beam: Beam, used: Array) -> Array:
    """The same across the web (Table NA.9.2)."""
    return minimum(_depth(beam), where(used > 0.3, 600.0, 800.0) - where(stronger_than(beam.fc, 50), 200.0, 0.0))


def check_guesses(beam: Beam, beams: Array, truss: Truss, VEd: Array, VRd: Array) -> None:
    """Where these `beams` need the truss and the cover to the bars is a guess, they must hold with a deep one."""
    guessed = beams & np.logical_not(
        known(beam.cover + _link_size(beam)) | known(beam.given("c_vl")) | known(beam.given("lever_arm"))
    )
    deepest = fill(beam.cover + links.bar_size(beam), DEEPEST_COVER)
    shrunk = _lever_arm(beam.d, deepest) / _lever_arm(beam.d, fill(beam.cover, USUAL_COVER))
    lessened = VRd * shrunk ** maximum(truss.cot_theta_max / 1.2, 1.0)  # the flattest strut steepens too
    uncovered = guessed & (beam.cover != beam.cover)
    text = "the German annex limits the lever arm by the cover, which is not given"
    beam.limit_verdict(Verdict.INCOMPLETE, uncovered & (VEd > lessened), f"{text}: give cover")
    beam.limit_verdict(Verdict.PASS, uncovered & (shrunk < 1), f"{text}: it holds up to {{c}}", c=LENGTH(DEEPEST_COVER))
    text = "the German annex limits the lever arm by the cover to the bars, which includes the link: give dbv, or links"
    beam.limit_verdict(Verdict.INCOMPLETE, guessed & known(beam.cover) & (VEd > lessened), text)
    leans_on(beam, beams & stronger_than(beam.fc, 50), "the German annex's spacing of links above C50/60")
