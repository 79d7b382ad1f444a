"""The DAfStb guideline for steel-fibre concrete (2012), on DIN EN 1992-1-1 with the German annex."""

from shearxl.codes import axial, common, eurocode, german, residual
from shearxl.codes.common import Branch, factor, only, setting
from shearxl.core.arrays import EVERY_BEAM, Array, anywhere, fill, known, maximum, minimum, where
from shearxl.core.units import FORCE, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import FLANGES, STIRRUPS
from shearxl.models.record import Checks, Limits, Model, Range, Step, constant

CLAUSE = "6.2"
L2_OVER_FR4 = 0.73  # L2 is 0.51 of the mean fR4, and the characteristic fR4 about 0.7 of it
NEEDS = "fcflk_L2, fR4, or fR1 and fR3"


def _from_class(beam: Beam) -> Array:
    given = beam.given("fcflk_L2")
    beam.note_beside_pass(
        given != given, "the class L2, which comes from another test, is estimated as 0.73 fR4: give fcflk_L2"
    )
    L2 = beam.default("fcflk_L2", L2_OVER_FR4 * beam.on(given != given, residual.fourth))
    residual.at_least(beam, "L2", L2, 0.6, "the lowest class for beams")
    residual.at_most(beam, "L2", L2, 3.0, "the highest class")
    return 0.37 * L2


def _residual_strength(beam: Beam) -> Array:
    """fctR,u, or 0 without fibres."""
    residual.check_direct(beam, 0.37 * 0.6, 0.37 * 3)
    has_class = known(beam.given("fcflk_L2"))
    beam.note_beside_pass(has_class & known(beam.ff), "ff = {ff} was used in place of fcflk_L2", ff=STRESS(beam.ff))
    classed = has_class & (beam.ff != beam.ff)
    basic = beam.on(classed, _from_class)
    basic = where(classed, basic, beam.on(~classed, lambda part: residual.tensile_strength(part, _from_class, NEEDS)))
    if not anywhere(basic > 0):
        return basic
    with common.steps_only_for(beam, basic > 0):
        tension_zone = beam.b * minimum(beam.d, 1500.0) / 1e6  # in m²
        size = setting(beam, "kappa_G", minimum(1 + 0.5 * tension_zone, 1.7))
        fctRu = setting(beam, "kappa_F", 0.5) * size * basic
        beam.record(fct0u=basic, fctRu=fctRu)
        text = "the guideline covers fibre concrete up to fc = {most}"
        residual.beyond_scope(beam, beam.fc > 50, text, most=STRESS(50.0))
    return fctRu


def _least_stirrups(beam: Beam) -> Array:
    return german.LEAST * maximum(eurocode.mean_tensile_strength(beam) - fill(beam.step("fctRu"), 0.0), 0.0)


def _solve(beam: Beam) -> Array:
    b, h, d, fck, stirrups = beam.b, beam.h, beam.d, beam.fc, beam.has_stirrups
    gamma_c, fctRu = factor(beam, "gamma_c", 1.5), _residual_strength(beam)
    fibres = fctRu > 0
    k, v0 = eurocode.size_and_steel(beam, fck)
    v_c = setting(beam, "CRdc", 0.15 / gamma_c) * v0
    v_min = setting(beam, "v_min", eurocode.least_stress(k, fck, german.least_coefficient(d, gamma_c)))
    fcd = setting(beam, "alpha_cc", german.ALPHA) * fck / gamma_c
    v_Rdc, sigma_cp = maximum(v_c, v_min), axial.stress(beam, 0.2 * fcd)
    if "NEd" in beam.values:
        v_Rdc = maximum(v_Rdc + 0.12 * sigma_cp, 0.0)
        text = "we do not have the fibres' rule under axial tension"
        residual.beyond_scope(beam, fibres & (sigma_cp < -axial.NEGLIGIBLE), text)
    VRdc, VRdcf = v_Rdc * b * d, 0.85 * fctRu * b * h / factor(beam, "gamma_F", 1.25)
    V = VRdc + VRdcf
    branch = where(fibres, Branch.CONCRETE_AND_FIBRES, where(v_min > v_c, Branch.MINIMUM, Branch.CONCRETE))

    z = eurocode.lever_arm(beam, german.lever_arm(beam, EVERY_BEAM))
    struts = b * z * setting(beam, "nu_strut", german.strut_factor(fck)) * fcd
    best = most = setting(beam, "cot_theta_max", german.flattest_strut(beam, stirrups, z, sigma_cp / fcd))
    if anywhere(stirrups):
        with common.steps_only_for(beam, stirrups):
            ties = beam.stirrup_stress() / factor(beam, "gamma_s", 1.15) * b * z
        best = eurocode.best_angle_beside(beam, ties, VRdcf, struts, most)
    cot = eurocode.strut_angle(beam, where(stirrups, best, 1.0), most)
    VRdmax = struts / (cot + 1 / cot)
    beam.record(cot_theta_max=only(stirrups, most))
    beam.record(v_c=v_c, VRdc=VRdc, VRdcf=only(fibres, VRdcf), fcd=fcd, VRdmax=VRdmax)
    if anywhere(stirrups):
        VRds = ties * cot
        beam.record(VRds=only(stirrups, VRds))
        V = maximum(VRdc, VRds) + VRdcf
        branch = where(VRds > VRdc, where(fibres, Branch.FIBRES_AND_STIRRUPS, Branch.STIRRUPS), branch)
        used = german.share_of_crushing(beam, minimum(V, VRdmax), VRdcf)
        common.check_spacing(beam, german.spacing(beam, used), "9.2.2")

    common.has_minimum_stirrups(beam, _least_stirrups(beam), "9.2.2")
    common.short_span(beam)
    axial.flag_column(beam)
    return common.up_to_crushing(beam, V, branch, VRdmax)


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    VRdcf, z = fill(beam.step("VRdcf"), 0.0), eurocode.bars_lever_arm(beam)
    bare = beam.step("VRdc") + VRdcf
    german.doubt_cover(beam, beam.has_stirrups & (VEd > bare), VEd, VRd)
    return Limits(
        crushing=eurocode.crushing_limit(beam, VEd, VRd),
        bare=bare,
        compulsory=common.is_beam(beam),
        least=common.least_ratio(beam, _least_stirrups(beam)),
        across=german.leg_spacing(beam, german.share_of_crushing(beam, VRd, VRdcf)),
        z=z,
        pull=eurocode.truss_pull(beam, VEd, bare, z, VRdcf),
        steel=1 / factor(beam, "gamma_s", 1.15),
        torsion=eurocode.negligible_torsion(beam, VEd, bare, VRd, german.ALPHA),
    )


CLAUSES = eurocode.CLAUSES | {"spacing": "Table NA.9.1 (unconfirmed)", "leg_spacing": "Table NA.9.2 (unconfirmed)"}

MODEL = Model(
    id="dafstb",
    title="German guideline for steel-fibre concrete",
    source="DAfStb Richtlinie Stahlfaserbeton (2012)",
    standard="DAfStb-Richtlinie Stahlfaserbeton (2012), with DIN EN 1992-1-1 and its national annex",
    solve=_solve,
    required=("b", "h", "d", "Asl", "fc"),
    optional=("a", "fR1", "fR3", "ff", *STIRRUPS, "NEd", *FLANGES, *german.INPUTS),
    steps=(
        *eurocode.material_factors("DIN EN 1992-1-1"),
        common.partial_factor("gamma_F", "the fibres", 1.25, "the guideline"),
        *eurocode.section_steps("6.2.2"),
        constant("CRdc", NUMBER, "Coefficient for the concrete", "0.15/γc", 0.05, 0.3),
        Step("v_c", STRESS, "Shear strength of the concrete", "6.2.2(1)"),
        constant("v_min", STRESS, "Least shear stress on b d", "(0.0525 to 0.0375)/γc k^1.5 √fck, by d", 0, 3),
        eurocode.long_term_factor("0.85"),
        Step("fcd", STRESS, "Design compressive strength", "3.1.6"),
        *axial.steps("6.2.2(1)"),
        Step("VRdc", FORCE, "Share of the concrete", "6.2.2(1)"),
        residual.FR4,
        constant("fcflk_L2", STRESS, "Characteristic residual flexural strength, class L2", "0.73 fR4", 0.1, 60),
        Step("fct0u", STRESS, "Basic residual tensile strength", "performance classes"),
        constant("kappa_G", NUMBER, "Size factor on the fibre stress", "1 + 0.5 b d in m², at most 1.7", 1, 1.7),
        constant("kappa_F", NUMBER, "Fibre orientation factor", "0.5", 0.1, 1),
        Step("fctRu", STRESS, "Residual tensile strength", CLAUSE),
        Step("VRdcf", FORCE, "Share of the fibres", CLAUSE),
        german.COVER,
        eurocode.lever_arm_step(german.LEVER_ARM),
        german.FRICTION,
        eurocode.flattest_strut(german.FLATTEST),
        eurocode.strut_angle_step("the best from 1 to cot_theta_max"),
        eurocode.stirrup_step("6.2.3(3)"),
        eurocode.strut_factor("0.75 min(1.1 − fck/500, 1)"),
        Step("VRdmax", FORCE, "Crushing limit of the struts", CLAUSE),
        eurocode.FCTM,
        *common.detailing_steps("0.16 (fct − fctR,u)/fyv", f"{german.SPACING} (unconfirmed)"),
        common.GOVERNS,
    ),
    ranges=(Range("fc", 12, 100), common.stirrup_grade(500)),
    conditions=(common.SLENDER, "fibres from residual strengths, with L2 0.6 to 3 MPa and fc at most 50 MPa"),
    equation="max(VRdc, VRds) + VRdcf, at most VRdmax",
    basis="design",
    checks=Checks(_limits, CLAUSES, (eurocode.COT_BARS,)),
)
