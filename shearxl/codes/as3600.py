"""AS 3600:2018 with Amendment 2: the general method of 8.2, and the steel fibres of section 16."""

import numpy as np

from shearxl.codes import axial, common, residual, strain, torsion
from shearxl.codes.common import cotangent, factor, only, setting
from shearxl.core.arrays import Array, anywhere, clip, fill, known, maximum, minimum, where
from shearxl.core.units import DEGREES, FORCE, LENGTH, NUMBER, STRESS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import STIRRUPS
from shearxl.models.defaults import AG, aggregate_size
from shearxl.models.record import Checks, Limits, Model, Range, Step, constant

PRISM = 150.0  # mm: the width of an EN 14651 prism
LEAST = 0.08  # of √f′c, for ρv fyv
PHI_BARE, PHI_TIED, PHI_BARS = 0.7, 0.75, 0.85


def _from_flexure(beam: Beam) -> Array:
    k_3Db = setting(beam, "k_3Db", 1 / (1 + 0.19 * fill(beam.lf, 60.0) / PRISM))
    fR4, fR2, most = residual.fourth(beam), residual.second(beam), 0.36 * np.sqrt(beam.fc)
    f_05 = k_3Db * clip(0.37 * fR2 - 0.04 * fR4, 0.0, most)
    beam.record(f_05=f_05)
    return minimum(k_3Db * clip(0.4 * fR4 - 0.07 * fR2, 0.0, most), 0.9 * f_05)


def _aggregate_factor(beam: Beam) -> Array:
    return where(beam.fc > 65, 2.0, maximum(32 / (16 + aggregate_size(beam)), 0.8))


def _least_with_fibres(beam: Beam) -> Array:
    """What Vus + Vuf must reach. It is also the least cap on Vuf."""
    return maximum(0.1 * np.sqrt(beam.fc), 0.6) * beam.b * beam.d


def _across(beam: Beam) -> Array:
    """The fibres' stress that counts across the crack."""
    return 0.64 * beam.step("k_g") * beam.step("f_w")


def _before_size(beam: Beam) -> Array:
    """Vuc without the size effect, as with minimum stirrups."""
    return strain.interlock(beam.step("eps_x")) * strain.root_of_strength(beam.fc) * beam.b * beam.step("dv")


def _check_spacing(beam: Beam, V: Array) -> None:
    if anywhere(beam.has_stirrups):
        Vus_min = LEAST * np.sqrt(beam.fc) * beam.b * beam.step("dv") * cotangent(beam.step("theta"))
        Vu_min = _before_size(beam) + Vus_min
        beam.record(Vu_min=only(beam.has_stirrups, Vu_min))
        light = fill(abs(beam.VEd), V) <= beam.step("phi_v") * Vu_min
        most = where(light, minimum(0.75 * beam.h, 500.0), minimum(0.5 * beam.h, 300.0))
        common.check_spacing(beam, most, "8.3.2.2")


def _solve(beam: Beam) -> Array:
    b, fc, stirrups = beam.b, beam.fc, beam.has_stirrups
    dv, ties = strain.shear_depth(beam), common.stirrup_stress(beam)
    tied = common.has_minimum_stirrups(beam, LEAST * np.sqrt(fc), "8.2.1.6 and 8.2.1.7")
    phi = factor(beam, "phi_v", where(tied, PHI_TIED, PHI_BARE))
    phi_crush = setting(beam, "phi_crush", minimum(phi, 0.7) if beam.basis == "design" else phi)
    k_dg = _aggregate_factor(beam)
    size, root = where(tied, 1.0, strain.size_effect(k_dg * dv)), strain.root_of_strength(fc)
    beam.record(k_dg=only(np.logical_not(tied), k_dg))

    f_w = across = residual.tensile_strength(beam, _from_flexure, "fR2 and fR4, or fR1 and fR3")
    fibres, cap = f_w > 0, _least_with_fibres(beam)
    if anywhere(fibres):
        with common.steps_only_for(beam, fibres):
            setting(beam, "k_g", minimum(1 + 0.0067 * b * dv / 15_600, 1.6))
            beam.record(f_w=f_w)
            across = _across(beam)
            text = "the fibre stress at 1.5 mm holds only up to h = {h}"
            residual.beyond_scope(beam, beam.h > 1000, text, h=LENGTH(1000.0))
            residual.at_least(beam, "f′1.5", f_w, 0.4, "the lowest grade (16.3.3)")
            residual.at_most(beam, "f′1.5", f_w, 2.0, "the highest grade (16.3.3)")

    def resistance(_: Array, eps_x: Array) -> Array:
        kv, theta = strain.interlock(eps_x) * size, strain.crack_angle(eps_x)
        cot = cotangent(theta)
        Vuc, Vus = kv * root * b * dv, ties * b * dv * cot
        Vuf_max = maximum(Vuc, cap)
        Vuf = minimum(across * b * dv * cot, Vuf_max)
        Vu_max = 0.55 * 0.9 * fc * b * dv / (cot + 1 / cot)
        beam.record(kv=kv, theta=theta, Vuc=Vuc, Vus=only(stirrups, Vus), Vu_max=Vu_max)
        beam.record(Vuf_max=only(fibres, Vuf_max), Vuf=only(fibres, Vuf))
        return common.up_to_crushing(beam, phi * (Vuc + Vus + Vuf), common.sum_of(stirrups, fibres), phi_crush * Vu_max)

    common.short_span(beam)
    axial.flag_column(beam)
    V = strain.at_mid_depth(beam, dv, resistance, least_span=dv, capped=True)
    _check_spacing(beam, V)
    beam.note_beside_pass(
        beam.steps["governs"].index == common.Branch.CRUSHING,
        "the crushing limit is lower where the moment is smaller: check near the support too, with its MEd",
    )
    return V


def _limits(beam: Beam, VEd: Array, VRd: Array) -> Limits:
    dv, cot, root = beam.step("dv"), cotangent(beam.step("theta")), np.sqrt(beam.fc)
    phi, phi_bare = beam.step("phi_v"), factor(beam.scratch(), "phi_v", PHI_BARE)
    Vuc_bare = _before_size(beam) * strain.size_effect(_aggregate_factor(beam) * dv)
    k_s = clip((1000 - beam.h) / 700, 0.5, 1.0)
    V_compulsory = k_s * phi_bare * Vuc_bare
    beam.record(k_s=k_s, V_compulsory=V_compulsory)
    fibres, cap = known(beam.step("Vuf")), _least_with_fibres(beam)
    bare, concrete, least = phi_bare * Vuc_bare, phi * beam.step("Vuc"), common.least_ratio(beam, LEAST * root)
    if anywhere(fibres):
        Vuf_bare = minimum(_across(beam) * beam.b * dv * cot, maximum(Vuc_bare, cap))
        beam.record(Vuf_bare=only(fibres, Vuf_bare))
        Vuf = fill(beam.step("Vuf_bare"), 0.0)
        lesser = fibres & (VEd <= bare + phi_bare * (Vuf + fill(beam.step("Vus"), 0.0)))
        concrete, bare = where(lesser, minimum(bare, concrete), concrete), bare + phi_bare * Vuf
        beside_fibres = maximum(cap - Vuf, 0.0) / (beam.b * dv * cot * fill(beam.fyv, 500.0))
        least = where(fibres, fill(beam.given("rho_v_min"), beside_fibres), least)
    crushing = beam.step("phi_crush") * beam.step("Vu_max")
    return Limits(
        crushing=crushing,
        bare=minimum(bare, crushing),
        compulsory=(VEd > V_compulsory) | (beam.h >= 750),
        least=least,
        across=minimum(beam.h, 600.0),
        z=dv,
        pull=common.pull_with_concrete(VEd, concrete, cot),
        steel=PHI_BARS,
        torsion=torsion.threshold(beam, 0.33 * root, phi),
    )


CHECKS = Checks(
    _limits,
    {
        "strength": "8.2.3.1",
        "crushing": "8.2.3.3",
        "tension": "8.2.7; 8.2.8, with φ = 0.85 (unconfirmed)",
        "least_stirrups": "8.2.1.6; 8.2.1.7; with fibres section 16",
        "spacing": "8.3.2.2",
        "leg_spacing": "8.3.2.2",
        "torsion": "8.2.1.2 (unconfirmed)",
    },
    (
        Step("Vuf_bare", FORCE, "Share of the fibres without minimum stirrups", "Section 16"),
        Step("k_s", NUMBER, "Factor for the depth", "8.2.1.6"),
        Step("V_compulsory", FORCE, "Shear above which minimum stirrups are required", "8.2.1.6"),
    ),
    spares_slabs=False,
)

MODEL = Model(
    id="as3600",
    title="Australian standard, general method, with steel fibres",
    source="AS 3600:2018, Amendment 2",
    standard="AS 3600:2018 Concrete structures, with Amendment 2",
    solve=_solve,
    required=("b", "h", "d", "Asl", "fc"),
    optional=(*strain.INPUTS, "fR1", "fR3", "ff", "lf", *STIRRUPS),
    steps=(
        common.resistance_factor("phi_v", "shear", "0.75 with minimum stirrups, else 0.7", "Table 2.2.2"),
        common.resistance_factor("phi_crush", "web crushing", "the lesser of phi_v and 0.7", "Table 2.2.2"),
        strain.SHEAR_DEPTH,
        *strain.steps("8.2.4.2"),
        AG,
        Step("k_dg", NUMBER, "Aggregate factor", "8.2.4.2"),
        Step("kv", NUMBER, "Factor on the concrete's share", "8.2.4.2"),
        Step("theta", DEGREES, "Strut angle", "8.2.4.2"),
        Step("Vuc", FORCE, "Share of the concrete", "8.2.4"),
        residual.FR2,
        residual.FR4,
        constant("k_3Db", NUMBER, "Wall effect of the prism", "1/(1 + 0.19 lf/150); lf = 60 mm if blank", 0.5, 1),
        Step("f_05", STRESS, "Residual tensile strength at 0.5 mm, f′0.5", "16.3.3.5"),
        Step("f_w", STRESS, "Residual tensile strength at 1.5 mm, f′1.5", "16.3.3.5"),
        constant("k_g", NUMBER, "Size factor on the fibre stress", "1 + 0.0067 b dv/15,600, at most 1.6", 1, 1.6),
        Step("Vuf_max", FORCE, "Cap on the fibres' share", "Section 16"),
        Step("Vuf", FORCE, "Share of the fibres", "Section 16"),
        Step("Vus", FORCE, "Share of the stirrups", "8.2.5"),
        Step("Vu_max", FORCE, "Crushing limit of the struts", "8.2.3.3"),
        Step("Vu_min", FORCE, "Strength with minimum stirrups", "8.3.2.2"),
        *common.detailing_steps(
            "0.08 √f′c/fyv (8.2.1.7)", "min(0.5 h, 300 mm); min(0.75 h, 500 mm) up to φ Vu_min (8.3.2.2)"
        ),
        common.GOVERNS,
    ),
    ranges=(Range("fc", 20, 100), common.stirrup_grade(600)),
    conditions=(
        common.SLENDER,
        "fibres from residual strengths, with f′1.5 0.4 to 2 MPa and h at most 1000 mm",
        "εx under 0.003",
    ),
    equation="8.2.3: φ (Vuc + Vuf + Vus), at most φ Vu_max",
    basis="design",
    checks=CHECKS,
)
