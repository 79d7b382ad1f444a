"""CSA A23.3, the general method of 11.3.6.4. Equation numbers are those of the 2004 edition."""

import numpy as np

from shearxl.codes import axial, common, strain, torsion
from shearxl.codes.common import cotangent, factor, only, setting
from shearxl.core.arrays import Array, clip, fill, maximum, minimum, where
from shearxl.core.units import DEGREES, FORCE, LENGTH, NUMBER
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models.defaults import AG, aggregate_size
from shearxl.models.record import Checks, Limits, Model, Range, Step, constant

STRONGEST = 500.0  # MPa: the most that stirrups count for


def _crack_spacing(beam: Beam, dv: Array) -> Array:
    """sze without minimum stirrups. Cracks pass through the aggregate of strong concrete."""
    ag = aggregate_size(beam) * clip((70 - beam.fc) / 10, 0.0, 1.0)
    return maximum(35 / (15 + ag), 0.85) * dv


def _beta(eps_x: Array, sze: Array) -> Array:
    return maximum(strain.interlock(eps_x) * strain.size_effect(sze), 0.05)


def _solve(beam: Beam) -> Array:
    fc, stirrups, dv = beam.fc, beam.has_stirrups, strain.shear_depth(beam)
    phi_c, web = factor(beam, "phi_c", 0.65), beam.b * dv
    fyt = common.usable_strength(beam, STRONGEST)
    ties = factor(beam, "phi_s", 0.85) * where(stirrups, common.stirrup_stress(beam) / beam.fyv * fyt * web, 0.0)
    tied = common.has_minimum_stirrups(beam, 0.06 * np.sqrt(fc), "11.2.8", fyt)
    sze = setting(beam, "sze", where(tied, 300.0, _crack_spacing(beam, dv)))
    concrete, Vr_max = phi_c * strain.root_of_strength(fc) * web, 0.25 * phi_c * fc * web

    def resistance(_: Array, eps_x: Array) -> Array:
        beta, theta = _beta(eps_x, sze), strain.crack_angle(eps_x)
        Vc, Vs = beta * concrete, ties * cotangent(theta)
        beam.record(beta=beta, theta=theta, Vc=Vc, Vs=only(stirrups, Vs), Vr_max=Vr_max)
        return common.up_to_crushing(beam, Vc + Vs, common.sum_of(stirrups), Vr_max)

    V = strain.at_mid_depth(beam, dv, resistance, least_span=dv, capped=True)
    heavy = fill(abs(beam.VEd), V) > Vr_max / 2
    common.check_spacing(beam, minimum(0.7 * dv, 600.0) * where(heavy, 0.5, 1.0), "11.3.8")
    common.short_span(beam)
    axial.flag_column(beam)
    return V


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    dv, root = beam.step("dv"), np.sqrt(beam.fc)
    beta_bare = _beta(beam.step("eps_x"), fill(beam.given("sze"), _crack_spacing(beam, dv)))
    V_compulsory = beam.step("Vc") * beta_bare / beam.step("beta")
    beam.record(beta_bare=beta_bare, V_compulsory=V_compulsory)
    common.leans_on(beam, axial.matters(beam), "the rule for axial force")
    return Limits(
        crushing=beam.step("Vr_max"),
        bare=V_compulsory,
        compulsory=common.is_beam(beam) & (beam.h > 750),
        least=common.least_ratio(beam, 0.06 * root, STRONGEST),
        across=minimum(beam.d, 600.0),
        z=dv,
        pull=common.pull_with_stirrups(beam, VEd, V_compulsory, beam.step("Vs")),
        steel=beam.step("phi_s"),
        torsion=torsion.threshold(beam, 0.38 * beam.step("phi_c") * root, 1.0),
    )


CHECKS = Checks(
    _limits,
    {
        "strength": "11.3.1",
        "crushing": "11.3.3",
        "tension": "11.3.9.2 (unconfirmed)",
        "least_stirrups": "11.2.8",
        "spacing": "11.3.8",
        "leg_spacing": "taken from ACI 318-19, Table 9.7.6.2.2",
        "torsion": "11.2.9.1 (unconfirmed)",
    },
    (
        Step("beta_bare", NUMBER, "β without stirrups", "11.3.6.4"),
        Step("V_compulsory", FORCE, "Shear above which minimum stirrups are required", "11.2.8.1"),
    ),
)


MODEL = Model(
    id="csa_a23",
    title="Canadian standard, general method",
    source="CSA A23.3",
    standard="CSA A23.3 Design of concrete structures",
    solve=_solve,
    required=("b", "h", "d", "Asl", "fc"),
    optional=(*strain.INPUTS, *STIRRUPS),
    steps=(
        common.resistance_factor("phi_c", "concrete", "0.65", "8.4.2"),
        common.resistance_factor("phi_s", "steel", "0.85", "8.4.3"),
        strain.SHEAR_DEPTH,
        *strain.steps("11.3.6.4, Eq. 11-13"),
        AG,
        constant(
            "sze",
            LENGTH,
            "Crack spacing",
            "300 mm with minimum stirrups, else max(35/(15 + ag), 0.85) dv; ag falls to 0 from 60 to 70 MPa (11.3.6.4)",
            15,
            30_000,
        ),
        Step("beta", NUMBER, "Factor on the concrete's share", "11.3.4; 11.3.6.4, Eq. 11-11"),
        Step("theta", DEGREES, "Strut angle", "11.3.6.4, Eq. 11-12"),
        Step("Vc", FORCE, "Share of the concrete", "11.3.4, Eq. 11-6"),
        common.usable_strength_step("fyv, at most 500 MPa (8.5.1)"),
        Step("Vs", FORCE, "Share of the stirrups", "11.3.5, Eq. 11-7"),
        Step("Vr_max", FORCE, "Crushing limit", "11.3.3, Eq. 11-5"),
        *common.detailing_steps("0.06 √f′c/fyt (11.2.8)", "min(0.7 dv, 600 mm), halved above Vr_max/2 (11.3.8)"),
        common.GOVERNS,
    ),
    ranges=(Range("fc", 20, 80),),
    conditions=(common.SLENDER, "εx under 0.003"),
    ignores=("fibres",),
    equation="11.3.3: Vc + Vs, at most Vr_max",
    basis="design",
    checks=CHECKS,
)
