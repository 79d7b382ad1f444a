"""RILEM TC 162-TDF (2003), the σ-ε design method. Every formula here is unconfirmed."""

import numpy as np

from shearxl.codes import axial, common, eurocode, residual
from shearxl.codes.common import factor, only, setting
from shearxl.core.arrays import EVERY_BEAM, Array, anywhere, fill, maximum, minimum, where
from shearxl.core.units import FORCE, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models.record import Checks, Limits, Model, Range, Step

CLAUSE = "standard method (unconfirmed)"


def _fibre_stress(beam: Beam) -> Array:
    """kf τfd."""
    b, tf = beam.b, beam.tf
    n = minimum((beam.bf - b) / tf, minimum(3.0, 3 * b / tf))
    k_flange = fill(minimum(1 + n * tf / b * tf / beam.d, 1.5), 1.0)
    fR4 = residual.fourth(beam)
    residual.at_least(beam, "fR4", fR4, 1.0, "the least that may count in shear")
    tau_fd = 0.18 / factor(beam, "gamma_F", 1.5) * fR4
    beam.record(k_flange=k_flange, tau_fd=tau_fd)
    return k_flange * tau_fd


def _least_stirrups(beam: Beam) -> Array:
    return where(common.reaches(fill(beam.step("fR4"), 0.0), 1.0), 0.0, 0.08 * np.sqrt(beam.fc))


def _solve(beam: Beam) -> Array:
    b, d, fck, stirrups = beam.b, beam.d, beam.fc, beam.has_stirrups
    gamma_c, z = factor(beam, "gamma_c", 1.5), eurocode.lever_arm(beam)
    k, v0 = eurocode.size_and_steel(beam, beam.fc)
    V = Vcd = 0.18 / gamma_c * v0 * b * d
    tested = residual.measured(beam)
    residual.flag_ignored(beam, tested, "fR4, or fR1 and fR3")
    Vfd = where(tested, 0.7 * k * beam.on(tested, _fibre_stress) * b * d, 0.0)
    if anywhere(stirrups):
        with common.steps_only_for(beam, stirrups):
            Vwd = beam.stirrup_stress() / factor(beam, "gamma_s", 1.15) * b * z
            beam.record(Vwd=Vwd)
        V = V + Vwd
    VRd2 = 0.5 * setting(beam, "nu_strut", maximum(0.7 - fck / 200, 0.5)) * fck / gamma_c * b * z
    beam.record(Vcd=Vcd, Vfd=only(tested, Vfd), VRd2=VRd2)

    common.has_minimum_stirrups(beam, _least_stirrups(beam), "taken from Eurocode 2")
    common.check_spacing(beam, 0.75 * d, "taken from Eurocode 2")
    common.short_span(beam)
    axial.not_counted(beam)
    return common.up_to_crushing(beam, V + Vfd, common.sum_of(stirrups, Vfd > 0), VRd2)


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    concrete = beam.step("Vcd") + fill(beam.step("Vfd"), 0.0)
    bare = minimum(concrete, beam.step("VRd2"))
    common.leans_on(beam, EVERY_BEAM, "our reading of the RILEM method")
    return Limits(
        crushing=beam.step("VRd2"),
        bare=bare,
        compulsory=common.is_beam(beam),
        least=common.least_ratio(beam, _least_stirrups(beam)),
        across=eurocode.leg_spacing(beam),
        z=beam.step("lever_arm"),
        pull=eurocode.added_pull(beam, VEd, concrete, beam.step("Vwd"), 1.0),
        steel=1 / factor(beam, "gamma_s", 1.15),
        torsion=eurocode.negligible_torsion(beam, VEd, bare, VRd),
    )


MODEL = Model(
    id="rilem",
    title="RILEM σ-ε method for steel-fibre concrete",
    source="RILEM TC 162-TDF (2003)",
    standard="RILEM TC 162-TDF: Test and design methods for steel fibre reinforced concrete, σ-ε design method (2003)",
    solve=_solve,
    required=("b", "d", "Asl", "fc"),
    optional=("a", "NEd", "fR1", "fR3", "bf", "tf", *STIRRUPS),
    steps=(
        *eurocode.material_factors("as Eurocode 2"),
        common.partial_factor("gamma_F", "the fibres", 1.5, "ours: the printed 0.12 is read as 0.18/1.5"),
        *eurocode.section_steps(CLAUSE),
        Step("Vcd", FORCE, "Share of the concrete", CLAUSE),
        residual.FR4,
        Step("k_flange", NUMBER, "Flange factor", CLAUSE),
        Step("tau_fd", STRESS, "Shear stress that the fibres add", CLAUSE),
        Step("Vfd", FORCE, "Share of the fibres", CLAUSE),
        eurocode.lever_arm_step(),
        Step("Vwd", FORCE, "Share of the stirrups", CLAUSE),
        eurocode.strut_factor("0.7 − fck/200, at least 0.5"),
        Step("VRd2", FORCE, "Crushing limit", CLAUSE),
        *common.detailing_steps("0.08 √fck/fyv (ours); 0 if fR4 ≥ 1 MPa", "0.75 d (ours)"),
        common.GOVERNS,
    ),
    ranges=(Range("fc", 12, 80), common.stirrup_grade(600)),
    conditions=(common.SLENDER, "fibres from residual strengths, with fR4 at least 1 MPa"),
    equation="Vcd + Vfd + Vwd, at most VRd2",
    basis="design",
    checks=Checks(_limits, eurocode.BORROWED | {"strength": CLAUSE, "crushing": CLAUSE}),
)
