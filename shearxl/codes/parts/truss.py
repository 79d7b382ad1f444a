"""The variable-angle truss of Eurocode 2. Equation numbers are those of EN 1992-1-1:2004."""

from dataclasses import dataclass

import numpy as np

from shearxl.codes.parts.branches import Branch, choose
from shearxl.codes.parts.chords import pull_with_concrete
from shearxl.codes.parts.links import UPRIGHT, Slope
from shearxl.codes.parts.settings import setting, stated_shear, withhold
from shearxl.codes.working import Working, row, row_of
from shearxl.core.arrays import EVERY_BEAM, Array, Value, anywhere, clip, fill, known, maximum, minimum, where
from shearxl.core.status import Status
from shearxl.core.units import FORCE, LENGTH, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.models.record import ROUNDING, constant

TINY = 1e-9
LEVER_ARM = constant("lever_arm", LENGTH, "Lever arm", "0.9 d", 15, 10_000)._replace(printed="z")
FLATTEST = constant("cot_theta_max", NUMBER, "Greatest cot θ", "", 1, 3)._replace(printed="cot θ_max")
ANGLE = constant("cot_theta", NUMBER, "Cotangent of the strut angle", "", 0.5, 5)._replace(printed="cot θ")


def VRds(ties: Array, cot: Value, slope: Slope = UPRIGHT) -> Array:
    """Resistance of the links, from `ties` = (Asw/s) z fywd (Eqs. 6.8 and 6.13)."""
    return ties * slope.across(cot)


def VRdmax(struts: Array, cot: Value, slope: Slope = UPRIGHT) -> Array:
    """Crushing limit, from `struts` = b z ν fcd (Eqs. 6.9 and 6.14)."""
    return struts / (cot + 1 / cot) if slope is UPRIGHT else struts * (cot + slope.cot) / (1 + cot * cot)


def balanced_angle(ties: Array, struts: Array, slope: Slope = UPRIGHT) -> Array:
    """The cot θ at which ties and struts fail together."""
    return np.sqrt(maximum(struts / maximum(ties * slope.sin, TINY) - 1, 0.0))


def needed_angle(shear: Array, ties: Array, slope: Slope = UPRIGHT) -> Array:
    """The cot θ at which the ties carry `shear`."""
    return shear / maximum(ties * slope.sin, TINY) - slope.cot


@dataclass(kw_only=True)
class Truss(Working):
    """A truss at the angle that gives its resistance."""

    lever_arm: Array = row_of(LEVER_ARM)
    cot_theta_max: Value = row_of(FLATTEST)
    cot_theta: Array = row_of(ANGLE)
    VRds: Array = row(FORCE, "Resistance of the links", printed="V_Rd,s")
    VRdmax: Array = row(FORCE, "Crushing limit of the struts", printed="V_Rd,max")
    ties: Array
    struts: Array
    slope: Slope

    @property
    def V(self) -> Array:
        """The resistance of the truss alone."""
        return minimum(self.VRds, self.VRdmax)

    def crushing_at(self, cot: Value) -> Array:
        """VRd,max at another angle."""
        return VRdmax(self.struts, cot, self.slope)

    def steepest(self, beam: Beam, shear: Array) -> Array:
        """The least cot θ at which the ties still carry `shear`, or the user's angle.

        A steeper strut eases both the struts and the bars, so if any allowed angle satisfies every rule, this one does.
        """
        return fill(beam.given("cot_theta"), clip(needed_angle(shear, self.ties, self.slope), 1.0, self.cot_theta))

    def crushing_limit(self, beam: Beam, holds: Array) -> Array:
        """VRd,max at the truss's angle where the beam `holds`. One that fails crushes only if it would at 45° too."""
        return where(holds, self.VRdmax, self.crushing_at(fill(beam.given("cot_theta"), 1.0)))


@dataclass(kw_only=True)
class BarsAngle(Working):
    """The strut angle for the tension in the bars."""

    cot_bars: Array = row(NUMBER, "Least cot θ at which the web carries VEd", "{tension}", "cot θ")


def lever_arm(beam: Beam, usual: Array | None = None) -> Array:
    """z: the user's, or else `usual`, or else 0.9 d."""
    z = setting(beam, "lever_arm", 0.9 * beam.d if usual is None else usual)
    if "lever_arm" in beam.values:
        beam.error(z > beam.d, "lever_arm = {z} is over d = {d}", z=LENGTH(z), d=LENGTH(beam.d))
    return z


def strut_angle(beam: Beam, best: Value, most: Value, beams: Array = EVERY_BEAM) -> Array:
    """cot θ: the user's, which for these `beams` should lie from 1 to `most`, or else `best`."""
    if "cot_theta" in beam.values:
        given = beam.given("cot_theta")
        text = "cot_theta = {given} is outside the code's limits of 1 to {most}"
        withhold(
            beam, beams & ((given < 1) | (given > most * (1 + ROUNDING))), text, given=NUMBER(given), most=NUMBER(most)
        )
    return beam.default("cot_theta", best)


def at_angle(z: Array, ties: Array, struts: Array, cot: Array, most: Value, slope: Slope = UPRIGHT) -> Truss:
    """The truss at a given cot θ."""
    return Truss(
        lever_arm=z,
        cot_theta_max=most,
        cot_theta=cot,
        VRds=VRds(ties, cot, slope),
        VRdmax=VRdmax(struts, cot, slope),
        ties=ties,
        struts=struts,
        slope=slope,
    )


def best(beam: Beam, z: Array, ties: Array, struts: Array, most: Array, slope: Slope) -> tuple[Truss, Array]:
    """The truss at its best angle, and what governs it.

    Its resistance is greatest where ties and struts fail together, or at the limit of cot θ nearest to that.
    """
    together = balanced_angle(ties, struts, slope)
    truss = at_angle(z, ties, struts, strut_angle(beam, clip(together, 1.0, most), most, ties > 0), most, slope)
    balanced = (truss.cot_theta == together) & np.logical_not(known(beam.given("cot_theta")))
    one = choose(truss.VRds <= truss.VRdmax, Branch.LINKS, Branch.CRUSHING)
    return truss, choose(balanced, Branch.LINKS_AND_CRUSHING, one)


def best_angle_beside(
    beam: Beam, ties: Array, beside: Array, struts: Array, most: Value, slope: Slope = UPRIGHT
) -> Array:
    """The cot θ at which the web crushes as the ties yield, where a share that does not grow with it is added to them.

    That share counts as the ties that give as much at the angle that VEd needs. Then the web carries VEd at this angle
    if it does at any.
    """
    needed = fill(clip(needed_angle(stated_shear(beam) - beside, ties, slope), 1.0, most), most)
    return clip(balanced_angle(ties + beside / slope.across(needed), struts, slope), 1.0, most)


def note_weak_bars(beam: Beam, truss: Truss, gamma_s: Array) -> None:
    """Without VEd there is no verdict, so say if the bars could not take the truss's pull."""
    if "fy" in beam.values and anywhere(beam.VEd != beam.VEd):
        pull = 0.5 * truss.V * (truss.cot_theta - truss.slope.cot)
        bars = beam.Asl * beam.fy / gamma_s
        text = "at this resistance the truss puts {pull} into bars that carry {bars}: give VEd for a verdict"
        beam.note_only(Status.OK, (beam.VEd != beam.VEd) & (pull > bars), text, pull=FORCE(pull), bars=FORCE(bars))


def shifted_pull(beam: Beam, VEd: Array, z: Array) -> Array:
    """The tension that shear adds to the bars of a member without links: V d/z (6.2.2(5))."""
    return VEd * beam.d / z


def pull(
    beam: Beam,
    truss: Truss,
    VEd: Array,
    z: Array,
    bare: Array,
    relied_on: Array,
    beside: Value = 0.0,
    eased: Value = 0.0,
) -> Array:
    """The tension that shear adds to the bars: 0.5 V (cot θ − cot α) (Eq. 6.18), or V d/z if that is less and will do.

    `beside` is a share of the resistance that is added to the links', and `eased` is cot α where the code counts it.
    """
    cot = truss.steepest(beam, VEd - beside)
    tied = 0.5 * VEd * (cot - eased)
    shifted = shifted_pull(beam, VEd, z)
    in_truss = relied_on & ((VEd > bare) | ((VEd <= truss.VRds + beside) & (tied < shifted)))
    BarsAngle(cot_bars=cot).show(beam, in_truss)
    return where(in_truss, tied, shifted)


def added_pull(beam: Beam, VEd: Array, z: Array, concrete: Array, VRds: Array, cot: Value, relied_on: Array) -> Array:
    """The same where the concrete's share is added to the links'. It counts only if the links need it."""
    tied = pull_with_concrete(VEd, where(VEd <= VRds, 0.0, concrete), cot)
    shifted = shifted_pull(beam, VEd, z)
    return where(relied_on, where(VEd <= concrete, minimum(tied, shifted), tied), shifted)
