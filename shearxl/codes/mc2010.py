"""fib Model Code 2010, 7.7.3.2: fibre concrete by the Eurocode form. Plain concrete belongs to `mc2010_mcft`."""

import numpy as np

from shearxl.codes import axial, common, eurocode, residual
from shearxl.codes.common import Branch, factor, setting
from shearxl.core.arrays import Array, anywhere, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, LENGTH, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models.record import Checks, Limits, Model, Range, Step, constant

SOURCE = "fib Model Code 2010"
STANDARD = "fib Model Code for Concrete Structures 2010"
RANGES = (Range("fc", 12, 120), common.stirrup_grade(600))
FIBRE_CONDITION = "fibres from fR1 and fR3, with fR1 at least 1 MPa and fR3 at least 0.5 fR1"
LEAST_FF = 0.21  # MPa: what fR1 = 1 and fR3 = 0.5 give at wu = 1.5 mm
BRITTLENESS = Step("eta_fc", NUMBER, "Brittleness factor", "Eq. 7.3-28")
DETAILING = (
    Step("least_stress", STRESS, "Stress that minimum stirrups must give, beside the fibres", "7.13.5, Eq. 7.7-14"),
    *common.detailing_steps("(0.08 √fck − fFtuk)/fyv (7.13.5, Eq. 7.7-14)", "min(0.75 d, 500 mm) (7.13.5)"),
)
FFTUK = Step("fFtuk", STRESS, "Residual tensile strength", "Eq. 5.6-6")
CLAUSES = {
    "tension": "7.3.3, as in Model Code 2020",
    "least_stirrups": "7.13.5; Eq. 7.7-14",
    "spacing": "7.13.5 (unconfirmed)",
    "leg_spacing": eurocode.BORROWED["leg_spacing"],
    "torsion": eurocode.BORROWED["torsion"],
}


def strut_strength(beam: Beam, gamma_c: Array) -> Array:
    """ηfc fck/γc, to be multiplied by the strain's factor kε."""
    eta_fc = minimum(np.cbrt(30 / beam.fc), 1.0)
    beam.record(eta_fc=eta_fc)
    return eta_fc * beam.fc / gamma_c


def check_detailing(beam: Beam, fFtuk: Array) -> Array:
    """Where the stirrups, helped by the fibres, reach the minimum."""
    common.check_spacing(beam, minimum(0.75 * beam.d, 500.0), "7.13.5")
    common.short_span(beam)
    axial.flag_column(beam)
    least_stress = maximum(0.08 * np.sqrt(beam.fc) - fFtuk, 0.0)
    beam.record(least_stress=least_stress)
    return common.has_minimum_stirrups(beam, least_stress, "7.13.5")


def _from_flexure(beam: Beam) -> Array:
    residual.check_class(beam, "5.6.3")
    return residual.linear_law(*residual.first_and_third(beam), setting(beam, "wu", 1.5))


def _flattest_strut(beam: Beam) -> Array:
    """Level I's limit on cot θ: 30°, or (unconfirmed) 40° in axial tension."""
    return where(axial.matters(beam) & (axial.force(beam) < 0), 1 / np.tan(np.radians(40)), np.sqrt(3))


def _explain_angle(beam: Beam, VEd: Array, VRd: Array) -> None:
    """Level I allows a flatter strut, but without the concrete's share. So whether to take one is the user's choice."""
    chosen, VRdF = beam.given("cot_theta"), beam.step("VRdF")
    cot = maximum(np.ceil(100 * (VEd - VRdF) / beam.step("VRds")) / 100, 1.0)
    would_do = (VEd > VRd) & (chosen != chosen) & (cot > 1) & (cot <= _flattest_strut(beam))
    text = "θ = 45° is our choice, and cot_theta={cot} would carry VEd"
    beam.limit_verdict(Verdict.FAIL, would_do & (VEd <= eurocode.crushing_at(beam, cot)), text, cot=NUMBER(cot))
    if "cot_theta" in beam.values:
        needed = VEd > VRdF + beam.step("VRds") / chosen
        common.leans_on(beam, (chosen > 1) & needed, "a strut flatter than 45° beside the whole of VRd,F")


def _solve(beam: Beam) -> Array:
    b, fck = beam.b, beam.fc
    gamma_c = factor(beam, "gamma_c", 1.5)
    fFtuk = residual.tensile_strength(beam, _from_flexure, "fR1 and fR3")
    residual.check_direct(beam, LEAST_FF)
    beam.outside(
        residual.plain(beam),
        "Eq. 7.7-5 is for fibre concrete: mc2010_mcft has the Model Code's rules for plain concrete",
    )
    fctk = setting(beam, "fctk", 0.7 * eurocode.mean_tensile_strength(beam))
    k, v0 = eurocode.size_and_steel(beam, beam.fc)
    v_F = 0.18 / gamma_c * v0 * np.cbrt(1 + 7.5 * fFtuk / fctk)
    v_min = setting(beam, "v_min", eurocode.least_stress(k, fck))
    v_RdF = maximum(v_F, v_min)
    if "NEd" in beam.values:
        v_RdF = maximum(v_RdF + 0.15 * axial.stress(beam, 0.2 * fck / gamma_c), 0.0)
    V = v_RdF * b * beam.d
    beam.record(fFtuk=fFtuk, v_F=v_F, VRdF=V)

    z, cot = eurocode.lever_arm(beam), eurocode.strut_angle(beam, 1.0, _flattest_strut(beam))
    stirrups = beam.has_stirrups
    if anywhere(stirrups):
        with common.steps_only_for(beam, stirrups):
            VRds = beam.stirrup_stress() / factor(beam, "gamma_s", 1.15) * b * z * cot
            beam.record(VRds=VRds)
        V = V + VRds
    VRdmax = 0.55 * strut_strength(beam, gamma_c) * b * z / (cot + 1 / cot)
    beam.record(VRdmax=VRdmax)
    check_detailing(beam, fFtuk)
    floor = (v_min > v_F) & np.logical_not(stirrups)
    return common.up_to_crushing(beam, V, where(floor, Branch.MINIMUM, common.sum_of(stirrups, fFtuk > 0)), VRdmax)


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    VRdF, VRdmax, z = beam.step("VRdF"), beam.step("VRdmax"), beam.step("lever_arm")
    bare = minimum(VRdF, VRdmax)
    if anywhere(beam.has_stirrups):
        _explain_angle(beam, VEd, VRd)
    return Limits(
        crushing=VRdmax,
        bare=bare,
        compulsory=common.is_beam(beam),
        least=common.least_ratio(beam, beam.step("least_stress")),
        across=eurocode.leg_spacing(beam),
        z=z,
        pull=eurocode.added_pull(beam, VEd, VRdF, beam.step("VRds"), beam.step("cot_theta")),
        steel=1 / factor(beam, "gamma_s", 1.15),
        torsion=eurocode.negligible_torsion(beam, VEd, bare, VRd),
    )


MODEL = Model(
    id="mc2010",
    title="Model Code 2010 for fibre concrete, Eurocode form",
    source=SOURCE,
    standard=STANDARD,
    solve=_solve,
    required=("b", "d", "Asl", "fc"),
    optional=("a", "fR1", "fR3", "ff", *STIRRUPS, *axial.INPUTS),
    steps=(
        *eurocode.material_factors("4.5.2"),
        constant("wu", LENGTH, "Ultimate crack width", "1.5 mm (7.7.3.2.2)", 0.1, 2.5),
        FFTUK,
        eurocode.FCTM,
        eurocode.FCTK,
        *eurocode.section_steps("7.7.3.2.2"),
        Step("v_F", STRESS, "Shear strength of the fibre concrete", "7.7.3.2.2, Eq. 7.7-5"),
        constant("v_min", STRESS, "Least shear stress on b d", "0.035 k^1.5 √fck (7.7.3.2.2)", 0, 3),
        *axial.steps("7.7.3.2.2"),
        Step("VRdF", FORCE, "Resistance of the fibre concrete", "7.7.3.2.2, Eq. 7.7-5"),
        eurocode.lever_arm_step(),
        eurocode.strut_angle_step("1 (ours); Level I allows up to √3, or 1.19 in tension (unconfirmed)"),
        eurocode.stirrup_step("Eq. 7.3-29"),
        BRITTLENESS,
        Step("VRdmax", FORCE, "Crushing limit of the struts", "Eqs. 7.3-26 and 7.3-37"),
        *DETAILING,
        common.GOVERNS,
    ),
    ranges=RANGES,
    conditions=(common.SLENDER, FIBRE_CONDITION, "not plain concrete"),
    equation="7.7.3.2: VRdF + VRds, at most VRdmax",
    basis="design",
    checks=Checks(_limits, CLAUSES | {"strength": "7.7.3.2", "crushing": "Eq. 7.3-26"}),
)
