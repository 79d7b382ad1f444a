"""EN 1992-1-1:2023, section 8.2, with the steel fibres of the 2022 draft of Annex L."""

import numpy as np

from shearxl.codes import axial, common, eurocode, residual
from shearxl.codes.common import Branch, factor, only, setting
from shearxl.core.arrays import Array, anywhere, clip, fill, known, maximum, minimum, where
from shearxl.core.status import Status
from shearxl.core.units import FORCE, LENGTH, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.materials import concrete
from shearxl.models.defaults import AG, aggregate_size
from shearxl.models.record import Checks, Limits, Model, Range, Step, constant, default

SHARED_TRUSS = "the rule that adds the fibres to the stirrups' truss"


def _from_flexure(beam: Beam) -> Array:
    beam.need("fR3", reason="for the fibres' share")
    fck = beam.fc
    fctm = beam.default("fct", where(fck <= 50, concrete.tensile_strength(fck), 1.1 * np.cbrt(fck)))
    fctk = beam.default("fctk", 0.7 * fctm)
    residual.check_class(beam, "Table L.2")
    residual.at_least(beam, "fR1", beam.fR1, 0.5 * fctk, "half of fctk, which Annex L requires (Eq. L.1)")
    residual.at_most(beam, "fR3", beam.fR3, 10.4, "the highest class (Table L.2)")
    beam.note_beside_pass(
        beam.fR1 != beam.fR1, "fR1 is blank, so Annex L's rules for the least fibres were not all checked"
    )
    return 0.33 * beam.fR3


def _tension_over_shear(beam: Beam) -> Array:
    """N/|V|, positive in tension."""
    N = axial.force(beam)
    beam.need("VEd", N != 0, "with axial force")
    return -N / maximum(fill(abs(beam.VEd), 0.0), 1.0)


def _effective_depth(beam: Beam) -> Array:
    """kvp d. Where the moment is not known, tension gets the shortest shear span and compression does not count."""
    if "NEd" not in beam.values:
        return beam.d
    ratio = _tension_over_shear(beam)
    span = fill(abs(beam.MEd) / maximum(abs(beam.VEd), 1.0), beam.a)
    uncounted = (ratio < 0) & (span != span)
    beam.note_beside_pass(uncounted, "the axial compression is not counted, as MEd is not given")
    a_cs = maximum(fill(span, 0.0), beam.d)
    k_vp = where(uncounted, 1.0, maximum(1 + ratio * beam.d / (3 * a_cs), 0.1))
    beam.record(a_cs=only((ratio != 0) & np.logical_not(uncounted), a_cs), k_vp=only(ratio != 0, k_vp))
    return k_vp * beam.d


def _flattest_strut(beam: Beam) -> Array:
    usual = clip(2.5 - 0.1 * _tension_over_shear(beam), 1.0, 2.5) if "NEd" in beam.values else 2.5
    return setting(beam, "cot_theta_max", usual)


def _least_stirrups(beam: Beam) -> Array:
    """The least ρw fyk, for which enough fibres stand in (Eq. L.32)."""
    least = 0.08 * np.sqrt(beam.fc)
    return where(common.reaches(fill(beam.step("fFtu_ef"), 0.0), least), 0.0, least)


def _solve(beam: Beam) -> Array:
    b, d, fck = beam.b, beam.d, beam.fc
    gamma_V, gamma_s = factor(beam, "gamma_V", 1.4), factor(beam, "gamma_s", 1.15)
    z = eurocode.lever_arm(beam)
    ddg = minimum(16 + aggregate_size(beam) * minimum(60 / fck, 1.0) ** 2, 40.0)
    tau_c = 0.66 / gamma_V * np.cbrt(100 * beam.rho * fck * ddg / _effective_depth(beam))
    tau_min = 11 / gamma_V * np.sqrt(fck * ddg / (beam.fy / gamma_s * d))
    beam.record(ddg=ddg, tau_c=tau_c, tau_min=tau_min)
    tau = tau_plain = maximum(tau_c, tau_min)
    fcd = minimum(np.cbrt(40 / fck), 1.0) * setting(beam, "k_tc", 0.85) * fck / factor(beam, "gamma_c", 1.5)
    struts = setting(beam, "nu_strut", 0.5) * fcd

    fFtu_ef = fFtud = fFtu = residual.tensile_strength(beam, _from_flexure, "fR3")
    residual.check_direct(beam, 0.33 * 0.5, 0.33 * 10.4)
    fibres = fFtu > 0
    if anywhere(fibres):
        with common.steps_only_for(beam, fibres):
            fFtu_ef = setting(beam, "kappa_O", 0.5) * setting(beam, "kappa_G", 1.0) * fFtu
            fFtud = fFtu_ef / factor(beam, "gamma_SF", 1.5)
            eta = clip(1.2 - 0.5 * fFtu_ef, 0.4, 1.0)
            beam.record(fFtu=fFtu, fFtu_ef=fFtu_ef, fFtud=fFtud, eta=eta)
        tau = eta * tau + fFtud
    VRdc, V_plain, V_crush = tau * b * z, tau_plain * b * z, 0.5 * struts * b * z
    beam.record(VRdc=VRdc, fcd=fcd, V_crush=V_crush)
    branch = where(fibres, Branch.CONCRETE_AND_FIBRES, where(tau_min > tau_c, Branch.MINIMUM, Branch.CONCRETE))
    V, branch = minimum(VRdc, V_crush), where(V_crush < VRdc, Branch.CRUSHING, branch)

    least = 0.08 * np.sqrt(fck)
    common.has_minimum_stirrups(beam, _least_stirrups(beam), "12.2")
    if anywhere(beam.has_stirrups):
        with common.steps_only_for(beam, beam.has_stirrups):
            stress = beam.stirrup_stress()
            alone, together = stress / gamma_s, 0.75 * stress / gamma_s + fFtud
            shared = common.reaches(stress, least) & (together > alone)  # ours: a token stirrup makes no truss
            ties = where(shared, together, alone)
            beam.record(tie_stress=ties)
            truss = eurocode.truss(beam, ties, struts, z, _flattest_strut(beam))
            beam.note_only(Status.OK, shared & (truss.V > V), f"{SHARED_TRUSS} is unconfirmed")
            beam.note_beside_pass(
                fibres & np.logical_not(common.reaches(stress, least)),
                "the stirrups are too few to act with the fibres, which takes ρv fyv of {least}",
                least=STRESS(least),
            )
        how = where(shared & (truss.branch == Branch.STIRRUPS), Branch.FIBRES_AND_STIRRUPS, truss.branch)
        tied = beam.has_stirrups & (truss.V > V)
        V, branch = where(tied, truss.V, V), where(tied, how, branch)
    common.governs(beam, branch)
    beam.note_beside_pass(V < minimum(V_plain, V_crush), "the fibres lower the resistance, from {V}", V=FORCE(V_plain))
    if "gamma_c" in beam.values:
        beam.note_beside_pass(
            known(beam.given("gamma_c")), "gamma_c acts only on crushing: the concrete's shear takes gamma_V"
        )
    common.check_spacing(beam, 0.75 * d, "12.3")
    common.short_span(beam)
    axial.flag_column(beam)
    return V


def _without_the_fibres(beam: Beam) -> Array:
    """The resistance of the truss with the stirrups alone as its ties."""
    ties, struts = beam.rho_v * beam.fyv / beam.step("gamma_s"), beam.step("nu_strut") * beam.step("fcd")
    cot = fill(beam.given("cot_theta"), clip(eurocode.balanced_angle(ties, struts), 1.0, beam.step("cot_theta_max")))
    return ties * beam.b * beam.step("lever_arm") * cot


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    V_crush, z = beam.step("V_crush"), beam.step("lever_arm")
    bare = minimum(beam.step("VRdc"), V_crush)
    in_truss, fibres = beam.has_stirrups & (VEd > bare), beam.step("fFtud") > 0
    if anywhere(in_truss & fibres):
        common.leans_on(beam, in_truss & fibres & (VEd > _without_the_fibres(beam)), SHARED_TRUSS)
    return Limits(
        crushing=where(in_truss, eurocode.crushing_limit(beam, VEd, VRd), V_crush),
        bare=bare,
        compulsory=common.is_beam(beam),
        least=common.least_ratio(beam, _least_stirrups(beam)),
        across=eurocode.leg_spacing(beam),
        z=z,
        pull=eurocode.truss_pull(beam, VEd, bare, z),
        steel=1 / beam.step("gamma_s"),
        torsion=eurocode.negligible_torsion(beam, VEd, bare, VRd),
    )


CLAUSES = {
    "strength": "8.2.1",
    "crushing": "8.2.3, Eq. 8.44",
    "tension": "8.2.3, Eqs. 8.50 to 8.53",
    "least_stirrups": "12.2; Eq. L.32",
    "spacing": "12.3 (unconfirmed)",
    "leg_spacing": "12.3 (unconfirmed)",
    "torsion": eurocode.BORROWED["torsion"],
}


MODEL = Model(
    id="ec2_2023",
    title="Eurocode 2, second generation, with steel fibres",
    source="EN 1992-1-1:2023; fibres from the 2022 draft of Annex L",
    standard="EN 1992-1-1:2023 Eurocode 2: Design of concrete structures, Part 1-1, with the 2022 draft of Annex L",
    solve=_solve,
    required=("b", "d", "Asl", "fy", "fc"),
    optional=("a", "fR1", "fR3", "ff", *STIRRUPS, "NEd", "VEd", "MEd"),
    steps=(
        common.partial_factor("gamma_V", "shear without stirrups", 1.4, "4.3.3"),
        *eurocode.material_factors("4.3.3"),
        eurocode.lever_arm_step(),
        AG,
        Step("ddg", LENGTH, "Roughness of the crack", "8.2.1(4)"),
        Step("a_cs", LENGTH, "Effective shear span, M/V and at least d", "8.2.2, Eq. 8.30"),
        Step("k_vp", NUMBER, "Factor on d for the axial force", "8.2.2, Eq. 8.31"),
        Step("tau_c", STRESS, "Shear strength of the concrete", "8.2.2, Eq. 8.27"),
        Step("tau_min", STRESS, "Least shear strength of the concrete", "8.2.1(4), Eq. 8.20"),
        default("fct", "fctm = 0.3 fck^(2/3); above 50 MPa, 1.1 fck^(1/3)"),
        eurocode.FCTK,
        Step("fFtu", STRESS, "Residual tensile strength", "Annex L"),
        constant("kappa_O", NUMBER, "Fibre orientation factor", "0.5 (Annex L)", 0.1, 1.7),
        constant("kappa_G", NUMBER, "Size factor on the fibre stress", "1 (ours; Eq. L.6 allows up to 1.5)", 1, 1.7),
        Step("fFtu_ef", STRESS, "Effective residual strength", "Annex L"),
        common.partial_factor("gamma_SF", "the fibres", 1.5, "Table L.1"),
        Step("fFtud", STRESS, "Design residual strength", "Annex L"),
        Step("eta", NUMBER, "Share of the concrete beside the fibres", "Eq. L.20"),
        Step("VRdc", FORCE, "Resistance without stirrups", "Eqs. 8.27 and L.19"),
        constant(
            "k_tc", NUMBER, "Factor for sustained load and age", "0.85; 1 if loaded after three months (5.1.6)", 0.5, 1
        ),
        Step("fcd", STRESS, "Design compressive strength", "5.1.6"),
        eurocode.strut_factor("0.5 (8.2.3(6))"),
        Step("V_crush", FORCE, "Crushing limit at 45°", "Eq. 8.44 (ours without stirrups)"),
        Step("tie_stress", STRESS, "Stress of the ties", "8.2.3; with fibres Annex L (unconfirmed)"),
        eurocode.flattest_strut("2.5; in tension 2.5 − 0.1 N/V, at least 1 (8.2.3(4))"),
        eurocode.strut_angle_step("the best from 1 to cot_theta_max (Eq. 8.41)"),
        Step("VRds", FORCE, "Resistance of the ties", "8.2.3, Eq. 8.42"),
        Step("VRdmax", FORCE, "Crushing limit of the struts", "8.2.3, Eq. 8.44"),
        *common.detailing_steps("0.08 √fck/fyv (12.2); 0 if fFtu,ef ≥ 0.08 √fck (Eq. L.32)", "0.75 d (12.3)"),
        common.GOVERNS,
    ),
    ranges=(Range("fc", 12, 100), Range("fy", None, 700), common.stirrup_grade(700)),
    conditions=(
        common.SLENDER,
        "fibres from fR3, with fR1 at least 1 MPa and 0.5 fctk, and fR3 from 0.5 fR1 to 10.4 MPa",
    ),
    equation="8.2: the greater of VRdc and min(VRds, VRdmax)",
    basis="design",
    checks=Checks(_limits, CLAUSES, (eurocode.COT_BARS,)),
)
