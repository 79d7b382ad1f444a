"""What the codes descended from Eurocode 2 share. Expression numbers are those of EN 1992-1-1:2004."""

from typing import NamedTuple

import numpy as np

from shearxl.codes import torsion
from shearxl.codes.common import (
    Branch,
    demand,
    is_slab,
    only,
    partial_factor,
    pull_with_concrete,
    setting,
    stirrups_count,
)
from shearxl.core.arrays import BLANK, Array, Value, anywhere, clip, fill, known, maximum, minimum, where
from shearxl.core.status import Status
from shearxl.core.units import FORCE, LENGTH, NUMBER, PERCENT, STRESS
from shearxl.inputs.beam import Beam
from shearxl.materials.concrete import fctm
from shearxl.models.record import ROUNDING, Step, constant, default

FCTM = default("fct", "fctm = 0.3 fck^(2/3); above 50 MPa, 2.12 ln(1 + (fck + 8)/10)")
FCTK = constant("fctk", STRESS, "Characteristic tensile strength", "0.7 fct", 0.3, 25)


COT_BARS = Step("cot_bars", NUMBER, "Least cot θ at which the web carries VEd", "")
CLAUSES = {
    "strength": "6.2.1",
    "crushing": "6.2.2(6); 6.2.3(3), Eq. 6.9",
    "tension": "6.2.3(7), Eq. 6.18; without stirrups 6.2.2(5)",
    "least_stirrups": "9.2.2(5); 6.2.1(4) (unconfirmed)",
    "spacing": "9.2.2(6)",
    "leg_spacing": "9.2.2(8); in slabs 9.3.2(5) (unconfirmed)",
    "torsion": "6.3.2(5), Eq. 6.31 (unconfirmed)",
}
BORROWED = {name: f"taken from EN 1992-1-1:2004, {clause}" for name, clause in CLAUSES.items()}


def lever_arm_step(rule: str = "0.9 d") -> Step:
    return constant("lever_arm", LENGTH, "Lever arm", rule, 15, 10_000)


def material_factors(clause: str) -> tuple[Step, Step]:
    return partial_factor("gamma_c", "concrete", 1.5, clause), partial_factor("gamma_s", "steel", 1.15, clause)


def long_term_factor(rule: str) -> Step:
    return constant("alpha_cc", NUMBER, "Long-term factor on strength", rule, 0.5, 1)


def strut_factor(rule: str) -> Step:
    return constant("nu_strut", NUMBER, "Factor ν for cracked concrete", rule, 0.1, 1)


def strut_angle_step(rule: str) -> Step:
    return constant("cot_theta", NUMBER, "Cotangent of the strut angle", rule, 0.5, 5)


def flattest_strut(rule: str) -> Step:
    return constant("cot_theta_max", NUMBER, "Greatest cot θ", rule, 1, 3)


def section_steps(clause: str) -> tuple[Step, Step]:
    return (
        Step("k", NUMBER, "Size factor", clause),
        Step("rho_l", PERCENT, "Tension steel ratio that counts", clause),
    )


def stirrup_step(equation: str) -> Step:
    return Step("VRds", FORCE, "Resistance of the stirrups", equation)


def lever_arm(beam: Beam, usual: Array | None = None) -> Array:
    z = setting(beam, "lever_arm", 0.9 * beam.d if usual is None else usual)
    if "lever_arm" in beam.values:
        beam.error(z > beam.d, "lever_arm = {z} is over d = {d}", z=LENGTH(z), d=LENGTH(beam.d))
    return z


def size_and_steel(beam: Beam, fck: Array) -> tuple[Array, Array]:
    """k, and k (100 ρl fck)^(1/3), with both caps of Expression 6.2."""
    k = minimum(1 + np.sqrt(200 / beam.d), 2.0)
    rho_l = minimum(beam.rho, 0.02)
    beam.record(k=k, rho_l=rho_l)
    return k, k * np.cbrt(100 * rho_l * fck)


def least_stress(k: Array, fck: Array, coefficient: Value = 0.035) -> Array:
    """vmin = 0.035 k^1.5 √fck (Expression 6.3N)."""
    return coefficient * k * np.sqrt(k * fck)


def mean_tensile_strength(beam: Beam) -> Array:
    """fctm (Table 3.1), which is also Model Code 2010's."""
    return setting(beam, "fct", fctm(beam.fc))


def strut_angle(beam: Beam, best: Value, most: Value) -> Array:
    """cot θ: the user's, which should lie from 1 to `most`, or else `best`."""
    given = beam.given("cot_theta")
    beam.outside(
        (given < 1) | (given > most * (1 + ROUNDING)),
        "cot_theta = {given} is outside the code's limits of 1 to {most}",
        given=NUMBER(given),
        most=NUMBER(most),
    )
    return beam.default("cot_theta", best)


class Truss(NamedTuple):
    V: Array
    branch: Array


def balanced_angle(ties: Array, struts: Array) -> Array:
    """The cot θ at which ties and struts fail together."""
    return np.sqrt(maximum(struts / ties - 1, 0.0))


def best_angle_beside(beam: Beam, ties: Array, beside: Array, struts: Array, most: Value) -> Array:
    """cot θ at which the web crushes as the ties yield. Each is a force at cot θ = 1.

    The share `beside` them does not grow with cot θ, so it counts as the ties that give as much at the angle that VEd
    needs. Then the web carries VEd at this angle if it does at any.
    """
    needed = fill(clip((demand(beam) - beside) / ties, 1.0, most), most)
    return clip(balanced_angle(ties + beside / needed, struts), 1.0, most)


def truss(beam: Beam, ties: Array, struts: Array, z: Array, most: Array) -> Truss:
    """The variable-angle truss (Expressions 6.8 and 6.9), for a tie stress ρw fywd and a strut stress ν fcd.

    Its resistance is greatest where ties and struts fail together, or at the limit of cot θ nearest to that.
    """
    together = balanced_angle(ties, struts)
    cot = strut_angle(beam, clip(together, 1.0, most), most)
    VRds = ties * beam.b * z * cot
    VRdmax = struts * beam.b * z / (cot + 1 / cot)
    beam.record(VRds=VRds, VRdmax=VRdmax)
    if "fy" in beam.values:
        pull, bars = 0.5 * minimum(VRds, VRdmax) * cot, beam.Asl * beam.fy / beam.step("gamma_s")
        text = "at this resistance the truss puts {pull} into bars that carry {bars}: give VEd for a verdict"
        beam.note_only(Status.OK, (pull > bars) & (beam.VEd != beam.VEd), text, pull=FORCE(pull), bars=FORCE(bars))
    one = where(VRds <= VRdmax, Branch.STIRRUPS, Branch.CRUSHING)
    balanced = (cot == together) & np.logical_not(known(beam.given("cot_theta")))
    return Truss(minimum(VRds, VRdmax), where(balanced, Branch.STIRRUPS_AND_CRUSHING, one))


def steepest_angle(beam: Beam, shear: Array, ties: Array) -> Array:
    """The least cot θ at which ties that carry `ties` at the working's angle still carry `shear`, or the user's angle.

    A steeper strut eases both the struts and the bars, so if any allowed angle satisfies every rule, this one does.
    """
    cot = beam.step("cot_theta")
    return fill(beam.given("cot_theta"), clip(cot * shear / ties, 1.0, cot))


def crushing_at(beam: Beam, cot: Value) -> Array:
    """The working's VRdmax, at another angle."""
    cot_theta = beam.step("cot_theta")
    return beam.step("VRdmax") * (cot_theta + 1 / cot_theta) / (cot + 1 / cot)


def crushing_limit(beam: Beam, VEd: Array, VRd: Array) -> Array:
    """VRdmax at the working's angle. A beam that fails is said to crush only if it would at 45° too."""
    return where(VEd <= VRd, beam.step("VRdmax"), crushing_at(beam, fill(beam.given("cot_theta"), 1.0)))


def bars_lever_arm(beam: Beam) -> Array:
    """z for the moment, which the German annex's limit on the truss does not shorten."""
    return fill(beam.given("lever_arm"), 0.9 * beam.d)


def truss_pull(beam: Beam, VEd: Array, bare: Array, z: Array, beside: Value = 0.0) -> Array:
    """The tension that shear adds to the bars: 0.5 V cot θ (Eq. 6.18), or V d/z where no stirrups are needed.

    `beside` is a share of the resistance that is added to the stirrups'.
    """
    shifted = VEd * beam.d / z
    if not anywhere(beam.has_stirrups):
        return shifted
    VRds = beam.step("VRds")
    cot_bars = steepest_angle(beam, VEd - beside, VRds)
    eases = (VEd <= VRds + beside) & (0.5 * VEd * cot_bars < shifted)
    in_truss = stirrups_count(beam, VEd, bare) & ((VEd > bare) | eases)
    beam.record(cot_bars=only(in_truss, cot_bars))
    return where(in_truss, 0.5 * VEd * cot_bars, shifted)


def added_pull(beam: Beam, VEd: Array, concrete: Array, stirrups: Array, cot: Value) -> Array:
    """The same where the concrete's share is added to the stirrups'. It counts only if the stirrups need it."""
    tied = pull_with_concrete(VEd, where(VEd <= stirrups, 0.0, concrete), cot)
    shifted = VEd * beam.d / beam.step("lever_arm")
    least = where(VEd <= concrete, minimum(tied, shifted), tied)
    return where(stirrups_count(beam, VEd, concrete), least, shifted)


def leg_spacing(beam: Beam) -> Array:
    """The greatest spacing across the web (9.2.2(8) and 9.3.2(5))."""
    return where(is_slab(beam), 1.5 * beam.d, minimum(0.75 * beam.d, 600.0))


def negligible_torsion(beam: Beam, VEd: Array, bare: Array, VRd: Array, alpha_ct: Value = 1.0) -> Array:
    if "TEd" not in beam.values:
        return BLANK
    fctd = alpha_ct * 0.7 * fctm(beam.fc) / beam.step("gamma_c")
    return torsion.eurocode(beam, fctd, VEd, bare, where(stirrups_count(beam, VEd, bare), VRd, bare))
