"""EN 1992-1-1:2004, section 6.2, with its recommended values or a national annex."""

import numpy as np

from shearxl.codes import annexes, axial, common, eurocode, german
from shearxl.codes.annexes import Annex
from shearxl.codes.common import Branch, factor, only, setting
from shearxl.core.arrays import Array, anywhere, maximum, minimum, where
from shearxl.core.units import FORCE, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.materials.concrete import fctm
from shearxl.models.defaults import AG
from shearxl.models.record import Checks, Limits, Model, Range, Step, constant


def _steel_factor(beam: Beam, annex: Annex) -> Array:
    return factor(beam, "gamma_s", annex.value(1.15, DK=1.2))


def _lever_arm(beam: Beam, annex: Annex) -> Array:
    usual, in_germany = 0.9 * beam.d, annex.is_("DE") & beam.has_stirrups
    if anywhere(in_germany):
        usual = where(in_germany, german.lever_arm(beam, in_germany), usual)
    return eurocode.lever_arm(beam, usual)


def _least_stirrups(beam: Beam, annex: Annex) -> Array:
    """The least ρw fyk."""
    usual, in_germany = 0.08 * np.sqrt(beam.fc), annex.is_("DE")
    return where(in_germany, german.LEAST * fctm(beam.fc), usual) if anywhere(in_germany) else usual


def _truss(beam: Beam, annex: Annex, struts: Array, fcd: Array, sigma_cp: Array) -> eurocode.Truss:
    ties, z = beam.stirrup_stress() / _steel_factor(beam, annex), _lever_arm(beam, annex)
    most, in_germany = annex.value(2.5, DK=2), annex.is_("DE")
    if anywhere(in_germany):
        most = where(in_germany, german.flattest_strut(beam, in_germany, z, sigma_cp / fcd), most)
    return eurocode.truss(beam, ties, struts, z, setting(beam, "cot_theta_max", most))


def _solve(beam: Beam) -> Array:
    annex, area = Annex.of(beam), beam.b * beam.d
    fck = annex.strength(beam.fc)
    gamma_c = factor(beam, "gamma_c", annex.value(1.5, DK=1.45))
    k, v0 = eurocode.size_and_steel(beam, fck)
    v_c = setting(beam, "CRdc", annex.concrete_coefficient(beam) / gamma_c) * v0
    v_min = setting(beam, "v_min", eurocode.least_stress(k, fck, annex.least_coefficient(beam.d, gamma_c)))
    fcd = setting(beam, "alpha_cc", annex.value(1.0, DE=german.ALPHA, IT=0.85, NO=0.85)) * fck / gamma_c
    v_Rdc, sigma_cp = maximum(v_c, v_min), axial.stress(beam, 0.2 * fcd)
    if "NEd" in beam.values:
        k_axial = annex.axial_coefficient(sigma_cp)
        v_Rdc = maximum(v_Rdc + k_axial * sigma_cp, 0.0)
        beam.record(k_axial=only(sigma_cp != 0, k_axial))
    VRdc = v_Rdc * area
    struts = setting(beam, "nu_strut", annex.strut_factor(fck)) * fcd
    V_crush = 0.5 * struts * area
    beam.record(fck_shear=only(fck < beam.fc, fck), v_c=v_c, VRdc=VRdc, fcd=fcd, V_crush=V_crush)
    V = minimum(VRdc, V_crush)
    branch = where(V_crush < VRdc, Branch.CRUSHING, where(v_min > v_c, Branch.MINIMUM, Branch.CONCRETE))

    s_max, in_germany = 0.75 * beam.d, annex.is_("DE")
    if anywhere(beam.has_stirrups):
        with common.steps_only_for(beam, beam.has_stirrups):
            truss = _truss(beam, annex, struts, fcd, sigma_cp)
        tied = beam.has_stirrups & (truss.V > V)
        V, branch = where(tied, truss.V, V), where(tied, truss.branch, branch)
        if anywhere(in_germany):
            s_max = where(in_germany, german.spacing(beam, german.share_of_crushing(beam, V)), s_max)
    common.governs(beam, branch)
    common.has_minimum_stirrups(beam, _least_stirrups(beam, annex), "9.2.2(5)")
    common.check_spacing(beam, s_max, "9.2.2(6)")
    common.short_span(beam)
    axial.flag_column(beam)
    return V


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    annex, V_crush = Annex.of(beam), beam.step("V_crush")
    bare, across, in_germany = minimum(beam.step("VRdc"), V_crush), eurocode.leg_spacing(beam), annex.is_("DE")
    in_truss = beam.has_stirrups & (VEd > bare)
    z = eurocode.bars_lever_arm(beam)
    if anywhere(in_germany & beam.has_stirrups):
        across = where(in_germany, german.leg_spacing(beam, german.share_of_crushing(beam, VRd)), across)
        german.doubt_cover(beam, in_germany & in_truss, VEd, VRd)
    annex.mark_unconfirmed(beam)
    return Limits(
        crushing=where(in_truss, eurocode.crushing_limit(beam, VEd, VRd), V_crush),
        bare=bare,
        compulsory=common.is_beam(beam),
        least=common.least_ratio(beam, _least_stirrups(beam, annex)),
        across=across,
        z=z,
        pull=eurocode.truss_pull(beam, VEd, bare, z),
        steel=1 / _steel_factor(beam, annex),
        torsion=eurocode.negligible_torsion(beam, VEd, bare, VRd, annex.value(1.0, DE=german.ALPHA, NO=0.85)),
    )


MODEL = Model(
    id="ec2_2004",
    title="Eurocode 2, first generation",
    source="EN 1992-1-1:2004",
    standard="EN 1992-1-1:2004 Eurocode 2: Design of concrete structures, Part 1-1",
    solve=_solve,
    required=("b", "d", "Asl", "fc"),
    optional=("a", "fy", *STIRRUPS, *axial.INPUTS, *german.INPUTS),
    steps=(
        annexes.STEP,
        common.partial_factor("gamma_c", "concrete", 1.5, "Table 2.1N; DK 1.45"),
        common.partial_factor("gamma_s", "steel", 1.15, "Table 2.1N; DK 1.2"),
        Step("fck_shear", STRESS, "Strength that the annex counts", "3.1.2(2)"),
        *eurocode.section_steps("6.2.2(1)"),
        AG,
        constant("CRdc", NUMBER, "Coefficient for the concrete", "0.18/γc (6.2.2(1)), or the annex's", 0.05, 0.3),
        Step("v_c", STRESS, "Shear strength of the concrete", "6.2.2(1), Eq. 6.2.a"),
        constant("v_min", STRESS, "Least shear stress on b d", "0.035 k^1.5 √fck (Eq. 6.3N), or the annex's", 0, 3),
        eurocode.long_term_factor("1 (3.1.6(1)); 0.85 for DE, and unconfirmed for IT and NO"),
        Step("fcd", STRESS, "Design compressive strength", "3.1.6(1)"),
        *axial.steps("6.2.2(1)"),
        Step("k_axial", NUMBER, "Coefficient k1 for axial stress", "6.2.2(1)"),
        Step("VRdc", FORCE, "Resistance without stirrups", "6.2.2(1), Eq. 6.2"),
        eurocode.strut_factor("0.6 (1 − fck/250) (Eq. 6.6N), or the annex's"),
        Step("V_crush", FORCE, "Crushing limit without stirrups", "6.2.2(6), Eq. 6.5"),
        german.COVER,
        eurocode.lever_arm_step("0.9 d (6.2.3(1)); less for DE, by the cover"),
        german.FRICTION,
        eurocode.flattest_strut("2.5 (Eq. 6.7N); DK 2; DE from VEd"),
        eurocode.strut_angle_step("the best from 1 to cot_theta_max (6.2.3(2))"),
        eurocode.stirrup_step("6.2.3(3), Eq. 6.8"),
        Step("VRdmax", FORCE, "Crushing limit of the struts", "6.2.3(3), Eq. 6.9"),
        *common.detailing_steps(
            "0.08 √fck/fyv (9.2.2(5)); DE 0.16 fctm/fyv", "0.75 d (9.2.2(6)); DE Table NA.9.1 (unconfirmed)"
        ),
        common.GOVERNS,
    ),
    ranges=(Range("fc", 12, 90), common.stirrup_grade(600)),
    conditions=(common.SLENDER,),
    ignores=("fibres",),
    equation="6.2: the greater of VRdc and min(VRds, VRdmax)",
    basis="design",
    checks=Checks(_limits, eurocode.CLAUSES, (eurocode.COT_BARS,)),
)
