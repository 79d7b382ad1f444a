"""The AFGC recommendations for ultra-high-performance fibre concrete (2013). Every formula here is unconfirmed."""

import numpy as np

from shearxl.codes import axial, common, eurocode, residual
from shearxl.codes.common import factor, setting
from shearxl.core.arrays import EVERY_BEAM, NO_BEAM, ZERO, Array, anywhere, fill, known, maximum, minimum, where
from shearxl.core.status import Verdict
from shearxl.core.units import FORCE, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models.record import Checks, Limits, Model, Range, Step, constant

CLAUSE = "shear (unconfirmed)"
FLATTEST = np.sqrt(3)  # cot 30°


def _from_flexure(beam: Beam) -> Array:
    beam.note_beside_pass(
        beam.live, "the recommendations take the fibre stress from their own tests: give it as ff if known"
    )
    return residual.linear_law(*residual.first_and_third(beam), 1.5)


def _strut_angle(beam: Beam, ties: Array, VRdc: Array, struts: Array) -> Array:
    """30°, unless VEd would crush the web at that angle."""
    crushed = abs(beam.VEd) > struts / (FLATTEST + 1 / FLATTEST)
    if not anywhere(crushed):
        return eurocode.strut_angle(beam, FLATTEST, FLATTEST)
    steeper = eurocode.best_angle_beside(beam, maximum(ties, 1.0), VRdc, struts, FLATTEST)
    return eurocode.strut_angle(beam, where(crushed, steeper, FLATTEST), FLATTEST)


def _solve(beam: Beam) -> Array:
    b, fck, stirrups = beam.b, beam.fc, beam.has_stirrups
    gamma_c, z = factor(beam, "gamma_c", 1.5), eurocode.lever_arm(beam)
    reinforced = known(beam.Asl)
    beam.note_beside_pass(np.logical_not(reinforced), "Asl is not given, so the section is taken to have no bars")
    VRdc = where(reinforced, 0.21 * beam.d, 0.18 * axial.depth(beam)) / gamma_c * np.sqrt(fck) * b
    sigma_f = residual.tensile_strength(beam, _from_flexure, "fR1 and fR3")
    fibres, sigma_Rdf, tie_stress = sigma_f > 0, ZERO, ZERO
    beam.outside(residual.plain(beam), "the recommendations are for fibre concrete")
    if anywhere(fibres):
        with common.steps_only_for(beam, fibres):
            sigma_Rdf = sigma_f / (setting(beam, "K_fibre", 1.25) * factor(beam, "gamma_F", 1.3))
            beam.record(sigma_f=sigma_f, sigma_Rdf=sigma_Rdf)
    if anywhere(stirrups):
        with common.steps_only_for(beam, stirrups):
            tie_stress = beam.stirrup_stress() / factor(beam, "gamma_s", 1.15)
    struts = 2 * 1.14 * setting(beam, "alpha_cc", 0.85) / gamma_c * np.cbrt(fck * fck) * b * z
    cot = _strut_angle(beam, (sigma_Rdf + tie_stress) * b * z, VRdc, struts)
    VRdf, VRds, VRdmax = b * z * sigma_Rdf * cot, tie_stress * b * z * cot, struts / (cot + 1 / cot)
    V = VRdc + VRdf + VRds
    beam.record(VRdf=common.only(fibres, VRdf), VRds=common.only(stirrups, VRds))
    beam.record(VRdc=VRdc, VRdmax=VRdmax)
    common.check_spacing(beam, 0.75 * beam.d, "taken from Eurocode 2")
    common.short_span(beam)
    axial.not_counted(beam)
    return common.up_to_crushing(beam, V, common.sum_of(stirrups, fibres), VRdmax)


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    VRdc, VRdf, VRdmax = beam.step("VRdc"), fill(beam.step("VRdf"), 0.0), beam.step("VRdmax")
    bare, ties = minimum(VRdc + VRdf, VRdmax), maximum(VRdf + fill(beam.step("VRds"), 0.0), 1.0)
    cot_bars = eurocode.steepest_angle(beam, VEd - VRdc, ties)
    beam.record(cot_bars=cot_bars)
    common.leans_on(beam, EVERY_BEAM, "our reading of the AFGC recommendations")
    text = "there are no bars, and we do not check that the fibres alone carry MEd"
    beam.limit_verdict(Verdict.INCOMPLETE, (beam.Asl != beam.Asl) & (abs(beam.MEd) > 0), text)
    return Limits(
        crushing=VRdmax,
        bare=bare,
        compulsory=NO_BEAM,
        least=ZERO,
        across=eurocode.leg_spacing(beam),
        z=beam.step("lever_arm"),
        pull=0.5 * VEd * cot_bars,
        steel=1 / factor(beam, "gamma_s", 1.15),
        torsion=eurocode.negligible_torsion(beam, VEd, bare, VRd),
    )


MODEL = Model(
    id="afgc",
    title="French recommendations for ultra-high-performance fibre concrete",
    source="AFGC (2013)",
    standard="AFGC Ultra high performance fibre-reinforced concretes: Recommendations (2013)",
    solve=_solve,
    required=("b", "d", "fc"),
    optional=("h", "Asl", "a", "VEd", "NEd", "fR1", "fR3", "ff", *STIRRUPS),
    steps=(
        *eurocode.material_factors("unconfirmed"),
        common.partial_factor("gamma_F", "the fibres", 1.3, "unconfirmed"),
        Step("VRdc", FORCE, "Share of the matrix", CLAUSE),
        Step("sigma_f", STRESS, "Mean stress across the crack: ff, or else our estimate", CLAUSE),
        constant("K_fibre", NUMBER, "Fibre orientation factor K", "1.25, for global effects", 1, 3),
        Step("sigma_Rdf", STRESS, "Design fibre stress", CLAUSE),
        eurocode.lever_arm_step(),
        eurocode.strut_angle_step("√3, for the flattest angle of 30°; less where VEd would crush the web"),
        Step("VRdf", FORCE, "Share of the fibres", CLAUSE),
        eurocode.stirrup_step(CLAUSE),
        eurocode.long_term_factor("0.85"),
        Step("VRdmax", FORCE, "Crushing limit of the struts", CLAUSE),
        common.detailing_steps("", "0.75 d (ours)")[1],
        common.GOVERNS,
    ),
    ranges=(Range("fc", 150, 250), common.stirrup_grade(600)),
    conditions=(common.SLENDER, "fibres from ff or residual strengths", "not plain concrete"),
    equation="VRdc + VRdf + VRds, at most VRdmax",
    basis="design",
    checks=Checks(_limits, eurocode.BORROWED | {"strength": CLAUSE, "crushing": CLAUSE}, (eurocode.COT_BARS,)),
)
